"""The Project sheet: names down a column with each value to the right, or along a row with each value below."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from reportgen.messages import _
from reportgen.model.given import Given, Place
from reportgen.model.line import Project
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.cells import cell_text, unmerged
from reportgen.workbook.reading.filling import fill, settle_bare, warn_of_unusual
from reportgen.workbook.reading.grid import FaultyValue, Grid, GridCell
from reportgen.workbook.reading.headers import Header, known_header
from reportgen.workbook.reading.hidden import all_hidden_warnings
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.struck_through import struck_warnings
from reportgen.workbook.reading.titles import Title, parse_title
from reportgen.workbook.reading.vocabulary import OWN_MARK, is_word, resembling
from reportgen.workbook.schema.column import Numeric
from reportgen.workbook.schema.line import PROJECT, PROJECT_HEADERS


class _Entry(NamedTuple):
    """`place` is the label's; `row` and `column` are the value's."""

    label: str
    place: Place
    cell: GridCell
    row: int
    column: int


def read_project(grid: Grid) -> tuple[Project, dict[str, Given], list[Problem]]:
    """Returns the documents' title block, the sheet's numbers by field, and its problems."""
    row = Row(PROJECT, 0, Place(grid.name), {})
    used: dict[int, list[int]] = {}
    found = list(_entries(grid))
    entries = [entry for entry in found if not entry.label.startswith(OWN_MARK)]
    exact = {title.column for entry in entries if (title := parse_title(entry.label, PROJECT)) and title.exact}
    for entry in entries:
        title = parse_title(entry.label, PROJECT)
        if title is None or (title.column in exact and not title.exact):
            if not isinstance(entry.cell.value, FaultyValue):
                row.own.append(_unknown_entry(entry.label, entry.place))
        elif title.column.field in row.cells:
            message = _("{name} is given twice. Delete one of the two rows.", name=title.column.name)
            row.own.append(error(entry.place, message))
        else:
            row.cells[title.column.field] = replace(grid.place(entry.row, entry.column), column=title.column.name)
            used.setdefault(entry.row, []).append(entry.column)
            _fill(row, title, entry)
    warn_of_unusual(row)
    row.own += [*_stray_numbers(grid, found), *struck_warnings(grid)]
    date = row.values.get("date")
    project = Project(
        **{column.field: row.text(column.field) or "" for column in PROJECT.columns if column.content == "text"},
        date=date if isinstance(date, datetime.date) else None,
        language=row.text("language") or Project.language,
        logo=None,
    )
    numbers = {field: value for field, value in row.values.items() if isinstance(value, Given)}
    of_hidden = all_hidden_warnings(grid, used, min(grid.rows))
    return project, numbers, list(dict.fromkeys(row.problems + of_hidden))


def _stray_numbers(grid: Grid, entries: list[_Entry]) -> Iterator[Problem]:
    """A limit that no label claims would make no check. A row that has its value may hold other numbers beside it."""
    claimed = {entry.row for entry in entries}
    message = _("This number belongs to no name, so it is not read.¶Put its name in the cell to its left.")
    for number, cells in grid.rows.items():
        for index, cell in cells.items():
            if number not in claimed and isinstance(cell.value, float):
                yield warning(grid.place(number, index), message)


def _fill(row: Row, title: Title, entry: _Entry) -> None:
    """A number's label names its unit, as the header of a column does."""
    column = title.column
    header = known_header(entry.place, title) if isinstance(column.content, Numeric) else Header(entry.place)
    if header.problem:
        row.own.append(header.problem)
    elif fill(row, column, entry.cell, header):
        settle_bare([row], column, header)


def _entries(grid: Grid) -> Iterator[_Entry]:
    rows = {number: unmerged(cells) for number, cells in sorted(grid.rows.items())}
    # A narrow empty column may part the names from the values. Beside a column of values, a further one holds hints.
    wide_rows = [cells for cells in rows.values() if len(cells) > 1]
    filled = sorted({index for cells in wide_rows for index in cells})
    headed = _headed_columns(rows)
    value_columns = dict(pairwise(filled)) | headed
    value_row = 0
    for number, cells in rows.items():
        if number == value_row:
            continue
        labels = [index for index, cell in cells.items() if _is_name(cell)]
        below = rows.get(number + 1, {})
        is_lone_label = len(cells) == 1 and cells.keys() == below.keys() and not value_columns and _lacks_value(cells)
        is_header = len(labels) > len(cells) / 2 and (len(labels) > 1 or is_lone_label)
        if is_header and not any(map(_is_name, below.values())):
            value_row = number + 1
            for index in filter(below.__contains__, cells):
                yield _Entry(cell_text(cells[index]), grid.place(number, index), below[index], value_row, index)
        else:
            unknown = [index for index in cells if index in headed][:1] or list(cells)[:1]
            yield from _entries_in_row(grid, number, cells, labels or unknown, value_columns)


def _headed_columns(rows: dict[int, dict[int, GridCell]]) -> dict[int, int]:
    """Maps each column of names to its column of values, if a row says which they are."""
    for cells in rows.values():
        names, values = (
            [index for index, cell in cells.items() if is_word(cell_text(cell), word)] for word in PROJECT_HEADERS
        )
        if names and values:
            return dict(zip(names, values, strict=False))
    return {}


def _entries_in_row(
    grid: Grid, number: int, cells: dict[int, GridCell], labels: list[int], value_columns: dict[int, int]
) -> Iterator[_Entry]:
    taken = 0
    for index in labels:
        if index == taken:  # the title may well be “Project”
            continue
        label, place, beside = cell_text(cells[index]), grid.place(number, index), value_columns.get(index, 0)
        name, _colon, value = label.partition(":")
        if value.strip() and parse_title(name, PROJECT):
            yield _Entry(name, place, GridCell(value), number, index)
        elif beside in cells and not is_word(cell_text(cells[beside]), PROJECT_HEADERS[1]):
            taken = beside
            yield _Entry(label, place, cells[beside], number, beside)


def _lacks_value(cells: dict[int, GridCell]) -> bool:
    return not any(cell_text(cell).partition(":")[2].strip() for cell in cells.values())


def _is_name(cell: GridCell) -> bool:
    return parse_title(cell_text(cell).partition(":")[0], PROJECT) is not None


def _unknown_entry(label: str, place: Place) -> Problem:
    meant = resembling(label, ((column.name, column.name) for column in PROJECT.columns))
    if meant is not None:
        return warning(place, _("“{text}” is not read.¶Did you mean “{meant}”?", text=quoted(label), meant=meant))
    names = tuple(column.name for column in PROJECT.columns)
    return warning(place, _("“{text}” is not read.¶This sheet takes: {names}.", text=quoted(label), names=names))
