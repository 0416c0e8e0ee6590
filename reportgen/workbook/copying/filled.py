"""The template, filled with copied rows."""

from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO

from openpyxl.drawing.image import Image

from reportgen.model.source import SourceRevision
from reportgen.system.spreadsheets import reproducible_bytes
from reportgen.units import Unit
from reportgen.workbook.copying.entries import CopiedCell, Entries, exactly, with_unit
from reportgen.workbook.copying.original import Original
from reportgen.workbook.schema import topics
from reportgen.workbook.schema.column import Column, Numeric, SheetSchema, english
from reportgen.workbook.schema.line import LINES, PROJECT
from reportgen.workbook.template import template_book
from reportgen.workbook.writing.sheets import Rows
from reportgen.workbook.writing.stamp import write_stamp
from reportgen.workbook.writing.style import CellValue

_LOGO_AT, _LOGO_BOX = "D2", (300, 150)  # pixels


def filled_bytes(
    sheets: Mapping[SheetSchema, Sequence[Entries]], titled: Original, sources: Iterable[SourceRevision]
) -> bytes:
    """Returns the template with these rows and a stamp. Project, logo and language are those of `titled`."""
    language, logo = titled.book.project.language, titled.book.project.logo
    units = {sheet: _header_units(sheet, rows) for sheet, rows in sheets.items()}
    filled = {english(sheet.name): _rows(sheet, rows, units[sheet]) for sheet, rows in sheets.items()}
    book = template_book(language, filled | {english(PROJECT.name): _project_rows(titled)})
    for sheet, by_column in units.items():
        columns = topics.in_order(topics.column_groups(sheet))
        for column, unit in by_column.items():
            header = f"{column.name.text(language)} [{unit.label}]"
            book[sheet.name.text(language)].cell(1, columns.index(column) + 1, header)
    if logo:
        book[PROJECT.name.text(language)].add_image(_picture(logo), _LOGO_AT)
    write_stamp(book, sources, language)
    book.active = lines = book[LINES.name.text(language)]
    for target in book.worksheets:
        target.sheet_view.tabSelected = target is lines
    return reproducible_bytes(book)


def _picture(logo: bytes) -> Image:
    picture = Image(BytesIO(logo))
    scale = min(1, _LOGO_BOX[0] / picture.width, _LOGO_BOX[1] / picture.height)
    picture.width, picture.height = round(picture.width * scale), round(picture.height * scale)
    return picture


def _project_rows(original: Original) -> Rows:
    limits = {field: exactly(given.magnitude) for field, given in original.limits.items()}
    values = vars(original.book.project) | limits
    return [{"Name": column.header(), "Value": values.get(column.field) or None} for column in PROJECT.columns]


def _header_units(sheet: SheetSchema, rows: Sequence[Entries]) -> dict[Column, Unit]:
    """Returns the unit of each column whose numbers were all typed in one that is not the template's."""
    found = {}
    for column in sheet.columns:
        entries = (row[column.field] for row in rows if column.field in row)
        units = {entry.unit for entry in entries if entry.meaning is not None}
        unit = units.pop() if len(units) == 1 else None
        if isinstance(column.content, Numeric) and unit and unit.label and unit is not column.content.unit:
            found[column] = unit
    return found


def _rows(sheet: SheetSchema, rows: Sequence[Entries], units: Mapping[Column, Unit]) -> Rows:
    headers = {column.field: column.header() for column in sheet.columns}
    return [{headers[field]: _value(entry, sheet[field], units) for field, entry in row.items()} for row in rows]


def _value(entry: CopiedCell, column: Column, units: Mapping[Column, Unit]) -> CellValue:
    if not (isinstance(entry.value, float) and isinstance(column.content, Numeric)):
        return entry.value
    if entry.unit in (None, units.get(column, column.content.unit)):
        return exactly(entry.value)
    return with_unit(entry.value, entry.unit or column.content.unit)
