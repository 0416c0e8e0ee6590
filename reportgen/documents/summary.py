"""summary.xlsx: a row for each line, for each rating, for each problem and for each finding."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from reportgen.documents.marks import Marked, legend, marked
from reportgen.documents.overall import BuiltLine
from reportgen.messages import Amount, Argument, Message, _, printable, sentences, text_of, with_unit
from reportgen.messages.numerals import DIGITS
from reportgen.model.captions import PARAMETERS
from reportgen.model.problems import SEVERITIES, Problem
from reportgen.record.contents import HEADLINES, MUTUAL
from reportgen.record.line import Entry, LineRecord
from reportgen.record.verdicts import Verdicts, findings
from reportgen.system.spreadsheets import reproducible_bytes

SummaryRow: TypeAlias = Sequence[Argument | None]
_HEADER_FONT, _HEADER_FILL = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="24384F")
_WRAPPED = Alignment(horizontal="left", indent=1, wrap_text=True)
_OVER_NUMBERS = Alignment(horizontal="right", vertical="top", wrap_text=True)
_WIDEST_COLUMN, _COLUMNS_ON_A_PAGE = 90, 12
_FIRST_EXCEL_DAY = datetime.date(1900, 3, 1)  # Spreadsheets cannot show an earlier one, or disagree about it.
_EXCEL_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read a typed _x0041_ as A.


def summary_xlsx(lines: Sequence[BuiltLine], problems: Sequence[tuple[str, Problem]], language: str) -> bytes:
    book = Workbook(write_only=True)
    add_sheet(book, _("Parameters"), _parameter_header(), map(_parameter_row, lines), language)
    ratings = (row for line in lines for row in _rating_rows(line.record))
    add_sheet(book, _("Ratings"), _rating_header(), ratings, language)
    header = [_("Workbook"), _("Severity"), _("Line"), _("Sheet"), _("Cell"), _("Message"), _("Column")]
    add_sheet(book, _("Problems"), header, (_problem_row(*each) for each in problems), language)
    found = [(line.record.name, each.label, each.account) for line in lines for each in findings(line.record)]
    if found:
        add_sheet(book, _("Findings"), [_("Line"), _("Finding"), _("Message")], found, language)
    return reproducible_bytes(book)


def _parameter_header() -> SummaryRow:
    return [
        *(_("Line"), with_unit(_("Voltage"), "kV"), with_unit(_("Length"), "km"), with_unit(_("Frequency"), "Hz")),
        *(with_unit(key.upper(), each.per_km.label) for key, each in PARAMETERS.items()),
        *(with_unit(key.upper(), each.total.label) for key, each in PARAMETERS.items()),
        *_headline_header(),
        *(_("Failed checks"), _("Warnings"), _("Input fingerprint"), _("Notes")),
        # Programs may read the columns above by their position, so further ones go to the end.
        *(_("Not checked"), _("Checks met"), _("Adopted values")),
        *(_("References beyond tolerance"), _("Marks"), _("Id")),
        *(_("Conductor"), _("Tower"), with_unit("R0m", "Ω"), with_unit("X0m", "Ω"), "Z0m"),
    ]


def _parameter_row(built: BuiltLine) -> SummaryRow:
    record, verdicts = built.record, Verdicts.of(built.record)
    parameters = [record.parameters.get(key, (None, None)) for key in PARAMETERS]
    numbers = [
        *(_real(record, each) for each in (record.voltage, record.length, record.frequency)),
        *(_real(record, per_km) for per_km, _total in parameters),
        *(_real(record, total) for _per_km, total in parameters),
        *_headline_cells(record),
    ]
    mutuals = _mutuals(record)
    only = mutuals[0] if len(mutuals) == 1 else None
    mutual = [_real(record, only), _real(record, only and replace(only, magnitude=only.magnitude.imag))]
    listed = tuple(_("{source}: {value}", source=each.caption, value=marked(record, each)) for each in mutuals)
    conductors = tuple(dict.fromkeys(name for each in record.sections for name in each.conductors))
    towers = tuple(dict.fromkeys(each.tower for each in record.sections if each.tower))
    legend_text = _legend([*numbers, *(marked(record, each) for each in mutuals)])
    return [
        *(record.name, *numbers),
        *(verdicts.not_met, len(built.problems), record.fingerprint, "\n".join(record.notes) or None),
        *(verdicts.not_checked, verdicts.met, len(record.adopted)),
        *(sum(not each.agrees for each in record.comparisons), legend_text, record.id or None),
        *(conductors or None, towers or None, *mutual, listed or None),
    ]


def _mutuals(record: LineRecord) -> list[Entry]:
    """Returns the mutual impedance with each neighbour. They do not add up, so only a lone one gets numeric cells."""
    unnamed = [each for each in record.further if each.key.startswith(MUTUAL.key)]
    return [*unnamed, *(each.z0 for each in record.neighbours)]


def _headline_header() -> Iterable[Argument]:
    for key, headline in HEADLINES.items():
        if headline.unit:
            yield with_unit(headline.caption, headline.unit.label)
        else:
            yield from (f"Re {key}", f"Im {key}")


def _headline_cells(record: LineRecord) -> Iterable[float | Marked | None]:
    for key, headline in HEADLINES.items():
        entry = record.headlines.get(key)
        yield _real(record, entry)
        if not headline.unit:
            yield _real(record, entry and replace(entry, magnitude=entry.magnitude.imag))


def _rating_header() -> SummaryRow:
    return [
        *(_("Line"), _("Case"), _("Method")),
        *(with_unit(_("Ambient"), "°C"), with_unit(_("Conductor temperature"), "°C")),
        *(with_unit(_("Duration"), "min"), with_unit(_("Thermal current of a sub-conductor"), "A")),
        *(with_unit(_("Permitted phase current"), "A"), with_unit(_("Permitted apparent power"), "MVA")),
        *(_("Limited by"), _("Next limit"), _("Marks")),
        *(with_unit(_("Steady phase current that the clearances allow"), "A"), _("Notes")),
    ]


def _rating_rows(record: LineRecord) -> Iterable[SummaryRow]:
    for rating in record.ratings:
        weather = (rating.ambient, rating.conductor_temperature) if rating.current else (None, None)
        amounts = (*weather, rating.duration, rating.current, rating.phase_current, rating.power)
        numbers, by_clearance = [_real(record, each) for each in amounts], _real(record, rating.clearance_current)
        yield [
            *(record.name, rating.title, rating.method if rating.current else None, *numbers),
            *(rating.limited_by, rating.next_limit, _legend([*numbers, by_clearance]), by_clearance),
            record.clearance.account() if record.clearance and rating.clearance_current else None,
        ]


def _problem_row(book: str, problem: Problem) -> SummaryRow:
    sheets = tuple(dict.fromkeys(place.sheet for place in problem.places if place.sheet))
    cells = problem.where if problem.other_places else problem.place.cell
    severity, lines = SEVERITIES[problem.severity], problem.which_lines or None
    return book, severity, lines, sheets or None, cells, problem.message, problem.columns or None


def _real(record: LineRecord, amount: Amount | None) -> float | Marked | None:
    shown = marked(record, amount)
    return shown if shown is None or isinstance(shown, Marked) else shown.magnitude.real


def _legend(numbers: Iterable[object]) -> Argument | None:
    return sentences(*meanings) if (meanings := legend(numbers)) else None


def add_sheet(
    book: Workbook,
    name: Message,
    header: SummaryRow,
    rows: Iterable[SummaryRow],
    language: str,
    wrap: bool = False,
    header_lines: int = 3,
) -> None:
    """Adds a table that is ready to filter and print. No text in it is taken for a formula."""
    sheet = book.create_sheet(name.text(language))
    given = [header, *rows]
    table = [[_content(value, language) for value in row] for row in given]
    numeric = []
    for index, (heading, *values) in enumerate(zip(*table, strict=True), start=1):
        texts = [*str(heading).split(), *(value for value in values if isinstance(value, str))]
        longest = max([10, *map(len, texts)])
        sheet.column_dimensions[get_column_letter(index)].width = min(longest + 4, _WIDEST_COLUMN)
        numeric.append(any(isinstance(value, int | float | datetime.date) for value in (heading, *values)))
    sheet.freeze_panes = "B2"
    sheet.print_title_rows, sheet.print_title_cols = "1:1", "A:A"
    sheet.page_setup.paperSize, sheet.page_setup.orientation = 9, "landscape"  # A4
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = math.ceil(len(header) / _COLUMNS_ON_A_PAGE), 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.row_dimensions[1].height = 16 * header_lines
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(table)}"
    for number, row in enumerate(table):
        cells = [WriteOnlyCell(sheet, value) for value in row]  # type: ignore[arg-type]  # It takes dates too.
        for cell, value, shown, is_numeric in zip(cells, row, given[number], numeric, strict=True):
            if isinstance(value, str):
                cell.data_type = "s"  # Or a leading = would make a formula of it.
            elif isinstance(value, float) and float(f"{value:.{DIGITS + 2}g}") != value:
                exponent = int(f"{value:e}".partition("e")[2])
                cell.number_format = "0." + "0" * max(DIGITS - 1 - exponent, 1)
            if isinstance(shown, Marked):  # In the format, so that the cell stays a number.
                cell.number_format = f'"{shown.marks} "{cell.number_format}'
            if number == 0:
                header_cell(cell, shown, language)
                if is_numeric:
                    cell.alignment = _OVER_NUMBERS
            elif wrap and isinstance(value, str):
                cell.alignment = _WRAPPED
        sheet.append(cells)


def header_cell(cell: Cell, title: Argument | None, language: str) -> Cell:
    """Gives a cell its title and the look of a header."""
    cell.value = _content(title, language)
    cell.data_type = "s"
    cell.font, cell.fill = _HEADER_FONT, _HEADER_FILL
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell


def _content(value: Argument | None, language: str) -> str | float | datetime.date | None:
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, datetime.date):
        return value if value >= _FIRST_EXCEL_DAY else value.isoformat()
    if isinstance(value, Marked):
        return value.magnitude.real
    return _EXCEL_ESCAPE.sub("_x005F_", printable(text_of(value, language)))
