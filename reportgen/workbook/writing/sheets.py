"""The template's sheets for input, and its listing of the catalogue."""

import math
from collections.abc import Mapping, Sequence

from openpyxl.comments import Comment
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from reportgen.messages import LANGUAGES, Message, _, text_of
from reportgen.workbook.catalogue import listings
from reportgen.workbook.schema import CATALOGUE, TABLES, describe, topics
from reportgen.workbook.schema.cases import CLEARANCE_RULES, EQUIPMENT, RATINGS, STANDARD_CASE_NAMES
from reportgen.workbook.schema.column import Column, Keyword, Keywords, Naming, Numeric, SheetSchema, english
from reportgen.workbook.schema.line import CONDUCTORS, LINES, PROJECT, PROJECT_HEADERS
from reportgen.workbook.writing import style
from reportgen.workbook.writing.style import CellValue

Rows = Sequence[Mapping[str, CellValue]]

_LAST_ROW = 10_000
_NAME_WIDTH, _NOTES_WIDTH, _WIDEST_NAME = 22, 70, 45
# Characters that fit across a landscape page at a size that can still be read.
_PAGE_WIDTH = 240
_OWN_TERRAINS = _(
    "The list has the built-in terrains. You may type any other that the sheet {sheet} defines.",
    sheet=CLEARANCE_RULES.name,
)
_STATUSES = {
    "from table": _("from table"),
    "partly derived": _("partly derived"),
    "unconfirmed": _("unconfirmed"),
    "typical": _("typical"),
}


def write_table(target: Worksheet, sheet: SheetSchema, rows: Rows, language: str) -> None:
    """Writes a sheet's headers, notes and drop-downs, and `rows`: dicts by English header, in the schema's units."""
    groups = topics.column_groups(sheet)
    columns = topics.in_order(groups)
    _refuse_unknown(rows, [column.header() for column in columns])
    _write_headers(target, groups, language)
    total_width = 0
    for index, column in enumerate(columns, 1):
        letter, header = get_column_letter(index), column.header()
        values = [_translated(column, row.get(header), language) for row in rows]
        target.column_dimensions[letter].width = width = _width(column, values, language)
        target.column_dimensions[letter].alignment = _alignment(column)
        total_width += width
        if _holds_text(column):
            target.column_dimensions[letter].number_format = style.TEXT_FORMAT
        _offer_choices(target, column, f"{letter}2:{letter}{_LAST_ROW}", language)
        for number, value in enumerate(values, 2):
            if value is not None:
                _write_value(target, number, index, column, value)
    target.row_dimensions[1].height = 3 * style.LINE_HEIGHT + 3
    target.freeze_panes = "B2"
    target.print_title_rows, target.print_title_cols = "1:1", "A:A"
    style.fit_to_page_width(target, pages=math.ceil(total_width / _PAGE_WIDTH))


def write_project(target: Worksheet, rows: Rows, language: str) -> None:
    """Writes the sheet Project, filled from `rows`, which hold a Name and a Value each."""
    values = {str(row["Name"]): row["Value"] for row in rows}
    _refuse_unknown([values], [column.header() for column in PROJECT.columns])
    values.setdefault("Language", language)
    for index, header in enumerate(PROJECT_HEADERS, 1):
        style.paint(style.put(target, 1, index, header.text(language)), style.OPTIONAL, "left")
    for number, column in enumerate(PROJECT.columns, 2):
        label = style.put(target, number, 1, column.header(language))
        style.paint(label, style.rank(column), "left")
        label.font, label.comment = style.font(bold=True), _note(column, language)
        cell = style.put(target, number, 2, values.get(column.header()))
        cell.number_format = "yyyy-mm-dd" if column.content == "date" else style.TEXT_FORMAT
        if isinstance(column.content, Numeric):
            cell.number_format = "General"
        cell.border, cell.alignment = style.BOX, Alignment(horizontal="left", vertical="center")
        target.row_dimensions[number].height = 20
        if column.field == "language":
            _drop_down(target, cell.coordinate, _listed(LANGUAGES, language))
    target.column_dimensions["A"].width = max(len(column.header(language)) for column in PROJECT.columns) + 4
    target.column_dimensions["B"].width = _NOTES_WIDTH
    style.fit_to_page_width(target)


def write_catalogue(target: Worksheet, language: str) -> None:
    numbers = [each for each in CONDUCTORS.columns if any(each.field in listing.values for listing in listings())]
    words = (CONDUCTORS["name"].name, _("Code"), CONDUCTORS["material"].name, _("Status"))
    headers = [word.text(language) for word in words] + [column.header(language) for column in numbers]
    for index, header in enumerate(headers, 1):
        style.paint(style.put(target, 1, index, header), style.OPTIONAL)
        target.column_dimensions[get_column_letter(index)].width = 19 if index <= len(words) else 13
    for number, listing in enumerate(listings(), 2):
        entry, material = listing.entry, describe.keyword(CONDUCTORS["material"], listing.material)
        for index, word in enumerate((entry.name, entry.code, material, _STATUSES[entry.status]), 1):
            cell = style.put(target, number, index, text_of(word, language) or None)
            cell.number_format, cell.alignment = style.TEXT_FORMAT, style.LEFT
        for index, column in enumerate(numbers, len(words) + 1):
            cell = style.put(target, number, index, listing.values.get(column.field))
            cell.number_format = "0.0#E+0" if column.field == "expansion" else "General"
            cell.alignment = style.CENTRED
            if column.field in listing.derived:
                cell.font = style.font(colour=style.DERIVED_INK, italic=True)
    remark = _("Values in italics are derived, not copied from a published table. Changes made here have no effect.")
    style.put(target, len(listings()) + 3, 1, remark.text(language))
    target.row_dimensions[1].height = 3 * style.LINE_HEIGHT + 3
    target.freeze_panes, target.print_title_rows = "B2", "1:1"
    style.fit_to_page_width(target)


def _refuse_unknown(rows: Rows, headers: Sequence[str]) -> None:
    if unknown := {header for row in rows for header in row} - set(headers):
        raise KeyError(*sorted(unknown))


def _write_headers(target: Worksheet, groups: Sequence[topics.Group[Column]], language: str) -> None:
    index = 0
    for number, group in enumerate(groups):
        for column in group.members:
            index += 1
            header = style.put(target, 1, index, column.header(language))
            style.paint(header, style.rank(column, number - 1))
            header.comment = _note(column, language, group.topic)
            if number and column is group.members[0]:
                header.border = style.GROUP_START


def _translated(column: Column, value: CellValue, language: str) -> CellValue:
    """Translates keywords only: a name, even a standard case's, is part of the results' keys."""
    words = column.content.words if isinstance(column.content, Keywords) else ()
    return next((text_of(word, language) for word in words if english(word) == value), value)


def _holds_text(column: Column) -> bool:
    """Tells whether cells need the text format. In any other, a spreadsheet makes a date of 4-9 or 12/20."""
    return not isinstance(column.content, Numeric) and column.content not in ("date", "time", "complex")


def _write_value(target: Worksheet, number: int, index: int, column: Column, value: CellValue) -> None:
    cell = style.put(target, number, index, value)
    cell.alignment = _alignment(column)
    if _holds_text(column):
        cell.number_format = style.TEXT_FORMAT
    if column.content == "time":
        cell.number_format = "yyyy-mm-dd hh:mm"
    if column.content == "text":
        style.fit_height(target, number, str(value), _NOTES_WIDTH)


def _alignment(column: Column) -> Alignment:
    if column.content == "text":
        return style.WRAPPED
    return style.LEFT if isinstance(column.content, Naming) else style.CENTRED


def _width(column: Column, values: Sequence[CellValue], language: str) -> int:
    longest_word = max(map(len, column.header(language).split()))
    match column.content:
        case "text":
            return _NOTES_WIDTH
        case Naming():
            return min(max([_NAME_WIDTH, *(len(str(value)) + 4 for value in values)]), _WIDEST_NAME)
        case Keywords(words):
            return max(longest_word, *(len(text_of(word, language)) for word in words)) + 4
        case Numeric():
            return max(longest_word + 3, 11)
        case "time":
            return 20
    return 14


def _note(column: Column, language: str, topic: Message | None = None) -> Comment:
    lines = [_("Optional: {topic}", topic=topic), column.note] if topic else [column.note]
    if column.required:
        lines.append(_("Required."))
    elif (blank := describe.if_blank(column)) is not None:
        lines.append(_("If blank: {default}.", default=blank))
    allowed = LANGUAGES if column.field == "language" else describe.allowed(column)
    if allowed is not None:
        lines.append(_("Allowed: {values}.", values=allowed))
    texts = [line.text(language) for line in lines]
    return Comment("\n".join(texts), "reportgen", width=340, height=24 + 19 * sum(len(t) // 42 + 1 for t in texts))


def _offer_choices(target: Worksheet, column: Column, cells: str, language: str) -> None:
    if isinstance(column.content, Keywords):
        hint = _OWN_TERRAINS.text(language) if column.content.is_open else None
        _drop_down(target, cells, _listed(column.content.words, language), hint)
    elif column in (RATINGS["name"], EQUIPMENT["case"]):
        _drop_down(target, cells, _listed(STANDARD_CASE_NAMES.words, language))
    elif column.content == Naming(of=english(CATALOGUE)):
        _drop_down(target, cells, _first_column(CATALOGUE, language, len(listings()) + 1))
    elif column is LINES["neighbours"]:
        _drop_down(target, cells, _names_on(LINES.name, language))
    elif isinstance(column.content, Naming) and column.content.of:
        source = next(sheet.name for sheet in TABLES if english(sheet.name) == column.content.of)
        _drop_down(target, cells, _names_on(source, language))


def _names_on(sheet_name: Message, language: str) -> str:
    names = _first_column(sheet_name, language, _LAST_ROW)
    return f"OFFSET({names},0,0,MAX(1,COUNTA({names})),1)"


def _first_column(sheet_name: Message, language: str, last_row: int) -> str:
    return f"{quote_sheetname(sheet_name.text(language))}!$A$2:$A${last_row}"


def _listed(words: Sequence[Keyword], language: str) -> str:
    return '"' + ",".join(text_of(word, language) for word in words) + '"'


def _drop_down(target: Worksheet, cells: str, source: str, hint: str | None = None) -> None:
    """Adds a list that offers and never refuses, since the reader takes more spellings than a list can hold."""
    validation = DataValidation(type="list", formula1=source, allow_blank=True, showErrorMessage=False)
    validation.prompt, validation.showInputMessage = hint, hint is not None
    validation.add(cells)
    target.add_data_validation(validation)
