"""Finds a table's header row, and the column and unit that each header names."""

import re
from dataclasses import dataclass

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, error, warning
from reportgen.units import Unit
from reportgen.workbook.reading.cells import cell_text, unit_of
from reportgen.workbook.reading.grid import Cell, Grid, Unreadable
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.vocabulary import OWN_MARK, find_column, resembling
from reportgen.workbook.schema.column import Column, Number, Sheet


@dataclass
class Header:
    """A `problem` touches every row that has something under this header."""

    place: Place
    column: Column | None = None
    unit: Unit | None = None
    problem: Problem | None = None


def find_header_row(grid: Grid, sheet: Sheet) -> int | None:
    """The first row that names two columns, unless it only groups the headers below it. Titles may stand above."""
    best, most = None, 0
    for number in sorted(grid.rows):
        named = len(_named_columns(grid.rows[number], sheet))
        if named > most:
            best, most = number, named
        elif most >= 2:
            break
    return best


def is_header_row(cells: dict[int, Cell], sheet: Sheet) -> bool:
    if any(isinstance(cell.value, float) for cell in cells.values()):
        return False
    columns = _named_columns(cells, sheet)
    return len(columns) >= 2 and any(isinstance(column.content, Number) for column in columns)


def read_headers(grid: Grid, number: int, sheet: Sheet) -> dict[int, Header]:
    """By column index. Cells under a header with no `column` are not read."""
    texts = {index: text for index, cell in sorted(grid.rows[number].items()) if (text := cell_text(cell))}
    headers: dict[int, Header] = {}
    found: dict[Column, Header] = {}
    for index, text in texts.items():
        name, unit_text = _split(text)
        column = find_column(name, sheet)
        if column is None:
            continue
        header = headers[index] = _known(grid.place(number, index), column, unit_text)
        first = found.setdefault(column, header)
        if first is not header:
            message = _(
                "The column {column} is already in {cell}. Delete one of the two.",
                column=column.name,
                cell=first.place.cell or "",
            )
            first.problem = header.problem = error(header.place, message)
    absent = [column for column in sheet.columns if column not in found]
    for index, text in texts.items():
        if index not in headers:
            headers[index] = _unknown(grid.place(number, index), text, absent)
    return headers


def _split(text: str) -> tuple[str, str]:
    """A header's name, and the unit in its brackets."""
    text = text.strip(" *")
    for opening, closing in ("[]", "()"):
        if text.endswith(closing) and opening in text:
            name, _bracket, unit = text[:-1].partition(opening)
            return name, unit.strip()
    return text, ""


def _named_columns(cells: dict[int, Cell], sheet: Sheet) -> set[Column]:
    found = (find_column(_split(cell_text(cell))[0], sheet) for cell in cells.values())
    return {column for column in found if column is not None}


def _known(place: Place, column: Column, unit_text: str) -> Header:
    if not unit_text:
        return Header(place, column)
    if isinstance(column.content, Number):
        try:
            return Header(place, column, unit_of(unit_text, column.content))
        except Unreadable as refusal:
            return Header(place, column, problem=error(place, refusal.message))
    if unit_text == "-":
        return Header(place, column)
    message = _("The header {column} takes no unit. Remove “{text}”.", column=column.name, text=quoted(unit_text))
    return Header(place, column, problem=error(place, message))


def _unknown(place: Place, text: str, absent: list[Column]) -> Header:
    if re.match(rf"{OWN_MARK}(?![A-Z/0]+[!?]$|N/A$)", text):
        return Header(place)
    meant = resembling(_split(text)[0], ((column.name, column) for column in absent))
    if meant is None:
        message = _(
            "“{text}” is not a column of this sheet, so it is not read. If it is your own, start its name with {mark}.",
            text=quoted(text),
            mark=OWN_MARK,
        )
        return Header(place, problem=warning(place, message))
    message = _(
        "“{text}” is not a column of this sheet. Did you mean “{meant}”? "
        "If it is your own, start its name with {mark}.",
        text=quoted(text),
        meant=meant.name,
        mark=OWN_MARK,
    )
    if meant.content == "text":
        return Header(place, problem=warning(place, message))
    return Header(place, meant, problem=error(place, message))
