"""The Project sheet, whose names run down a column with each value to the right."""

import datetime

from reportgen.messages import LANGUAGES, _
from reportgen.model.given import Place
from reportgen.model.line import Project
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.cells import cell_text
from reportgen.workbook.reading.grid import Fault, Grid
from reportgen.workbook.reading.headers import Header
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.tables import fill
from reportgen.workbook.reading.vocabulary import OWN_MARK, find_column, is_word, resembling
from reportgen.workbook.schema.line import PROJECT, PROJECT_HEADERS


def read_project(grid: Grid) -> tuple[Project, list[Problem]]:
    row = Row(PROJECT, 0, Place(grid.name), {})
    for number in sorted(grid.rows):
        _read_entry(grid, number, row)
    language = row.text("language")
    if language is not None and language not in LANGUAGES:
        message = _(
            "This release cannot write documents in “{language}”. Use one of: {languages}.",
            language=language,
            languages=LANGUAGES,
        )
        row.fail("language", message)
    date = row.values.get("date")
    project = Project(
        **{column.field: row.text(column.field) or "" for column in PROJECT.columns if column.content == "text"},
        date=date if isinstance(date, datetime.date) else None,
        language=language if language is not None and language in LANGUAGES else Project.language,
    )
    return project, row.problems


def _read_entry(grid: Grid, number: int, row: Row) -> None:
    cells = grid.rows[number]
    index = min(cells)
    label, cell, place = cell_text(cells[index]), cells.get(index + 1), grid.place(number, index)
    if cell is None or label.startswith(OWN_MARK) or is_word(cell_text(cell), PROJECT_HEADERS[1]):
        return
    column = find_column(label, PROJECT)
    if column is None:
        if not isinstance(cell.value, Fault):
            row.own.append(_unknown_entry(label, place))
    elif find_column(cell_text(cell), PROJECT):
        message = _("The names on this sheet go down one column, each with its value to the right. Rearrange them.")
        row.own.append(error(place, message))
    elif column.field in row.cells:
        row.own.append(error(place, _("{name} is given twice. Delete one of the two rows.", name=column.name)))
    else:
        row.cells[column.field] = grid.place(number, index + 1)
        fill(row, column, cell, Header(place))


def _unknown_entry(label: str, place: Place) -> Problem:
    meant = resembling(label, ((column.name, column.name) for column in PROJECT.columns))
    if meant is not None:
        return warning(place, _("“{text}” is not read. Did you mean “{meant}”?", text=quoted(label), meant=meant))
    names = tuple(column.name for column in PROJECT.columns)
    return warning(place, _("“{text}” is not read. This sheet takes: {names}.", text=quoted(label), names=names))
