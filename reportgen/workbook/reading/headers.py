"""Decides which column each heading stands for, and what is wrong or doubtful about it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, error, warning
from reportgen.units import Unit
from reportgen.workbook.reading.cells import cell_text, holds_number, is_error_value, unit_of
from reportgen.workbook.reading.grid import Grid, GridCell, Unreadable
from reportgen.workbook.reading.layout import ColumnHead
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.titles import Title, is_unit_of, split
from reportgen.workbook.reading.vocabulary import OWN_MARK, find_keyword, lengthens, resembling
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import Column, Keywords, Naming, Numeric, SheetSchema

_SAMPLE = 50


@dataclass
class Header:
    """A `problem` touches every row that has something under this header."""

    place: Place
    column: Column | None = None
    unit: Unit | None = None
    problem: Problem | None = None


def read_headers(grid: Grid, headings: dict[int, ColumnHead], last_row: int, sheet: SheetSchema) -> dict[int, Header]:
    """Returns the header of each column by its index. Cells under a header with no `column` are not read."""
    titles = {index: each.title for index, each in headings.items() if each.title and _can_be(each.title)}
    exact = {title.column for title in titles.values() if title.exact}
    headers: dict[int, Header] = {}
    found: dict[Column, Header] = {}
    for index, title in titles.items():
        column, heading = title.column, headings[index]
        if (column in exact and not title.exact) or (column in found and column.content == "text"):
            continue
        place = replace(grid.place(heading.row, index), column=column.name)
        header = headers[index] = known_header(place, title, heading.other_unit)
        first = found.setdefault(column, header)
        if first is not header:
            message = _(
                "The column {column} is already in {cell}. Delete one of the two.",
                column=column.name,
                cell=first.place.cell or "",
            )
            first.problem = header.problem = error(header.place, message)
    absent = [column for column in sheet.columns if column not in found]
    for index, heading in headings.items():
        if index not in headers:
            below = (cells[index] for number, cells in grid.rows.items() if number > last_row and index in cells)
            headers[index] = _unknown(grid.place(heading.row, index), heading.text, absent, islice(below, _SAMPLE))
    return headers


def _can_be(title: Title) -> bool:
    """“Section [mm²]” is not the name of a section, though “Conductor [mm²]” does hold names such as 240/40."""
    if not isinstance(title.column.content, Naming | Keywords) or not kinds.ANY.label(title.addition):
        return True
    return title.column.field in ("conductor", "earth_wire") and kinds.AREA.label(title.addition) is not None


def known_header(place: Place, title: Title, other_unit: str = "") -> Header:
    """Returns a known column's header, with the unit that its title names or what is wrong in its brackets."""
    column, addition = title.column, title.addition
    if isinstance(column.content, Numeric) and addition:
        try:
            unit = unit_of(addition, column.content)
        except Unreadable as refusal:
            return Header(place, column, problem=error(place, refusal.message))
        if other_unit and unit_of(other_unit, column.content) is not unit:
            message = _("This header names two units, {one} and {other}. Keep one.", one=addition, other=other_unit)
            return Header(place, column, problem=error(place, message))
        return Header(place, column, unit)
    if not addition or column.content == "text" or (isinstance(column.content, Naming) and kinds.AREA.label(addition)):
        return Header(place, column)
    if column.content == "complex":
        message = _("The header {column} takes no unit. Remove “{text}”.", column=column.name, text=quoted(addition))
        return Header(place, column, problem=error(place, message))
    message = _(
        "This column is read as {column}.¶If it is your own, start its name with {mark}; if not, remove “{text}”.",
        column=column.name,
        mark=OWN_MARK,
        text=quoted(addition),
    )
    return Header(place, column, problem=warning(place, message))


def _unknown(place: Place, text: str, absent: list[Column], cells: Iterable[GridCell]) -> Header:
    if text.startswith(OWN_MARK) and not is_error_value(text):
        return Header(place)
    meant = resembling(split(text)[0], ((column.name, column) for column in absent))
    if meant is None:
        message = _(
            "“{text}” is not a column of this sheet, so it is not read.¶If it is your own, start its name with {mark}.",
            text=quoted(text),
            mark=OWN_MARK,
        )
        return Header(place, problem=warning(place, message))
    if _passes_for(meant, text, cells):
        message = _(
            "“{text}” is not a column of this sheet. Did you mean “{meant}”? "
            "If it is your own, start its name with {mark}.",
            text=quoted(text),
            meant=meant.name,
            mark=OWN_MARK,
        )
        return Header(place, meant, problem=error(place, message))
    message = _("“{text}” is not read.¶Did you mean “{meant}”?", text=quoted(text), meant=meant.name)
    return Header(place, problem=warning(place, message))


def _passes_for(meant: Column, text: str, cells: Iterable[GridCell]) -> bool:
    """Tells whether unit and content fit too. “Power [MW]” is no misspelt Tower, “Circuit breaker” no Circuit."""
    name, unit = split(text)
    if unit and kinds.ANY.label(unit) and not is_unit_of(unit, meant):
        return False
    match meant.content:
        case Numeric() as number:
            is_another = lengthens(name, meant.name) and bool(number.unit.label) and not unit  # Wind zone
            return not is_another and any(map(holds_number, cells))
        case Keywords() as keywords:
            return any(find_keyword(cell_text(cell), keywords) for cell in cells)
        case "text":
            return False
    return not lengthens(name, meant.name)  # Conductor maker
