"""Reads a workbook into the model, through four stages: file, tables, cells, lines."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from reportgen.messages import _
from reportgen.model.given import Given, Place
from reportgen.model.line import Book, Project
from reportgen.model.problems import Problem, error
from reportgen.workbook.assembly.lines import Assembly
from reportgen.workbook.logo import logo_from_sheet
from reportgen.workbook.reading.files import read_file
from reportgen.workbook.reading.grid import Grid, Unreadable
from reportgen.workbook.reading.project import read_project
from reportgen.workbook.reading.sheets import assign_sheets
from reportgen.workbook.reading.tables import read_tables
from reportgen.workbook.reading.vocabulary import find_sheet
from reportgen.workbook.schema.line import LINES, PROJECT
from reportgen.workbook.stamp import is_stamp, read_stamps


def load(path: str | os.PathLike[str]) -> Book:
    """Reads a workbook. Bad input never raises: it is a problem in the book, and keeps out the lines it touches."""
    try:
        return book_of(read_file(Path(path)), Path(path))
    except Unreadable as refusal:
        return Book(Project(), (), (error(Place(), refusal.message),))


def book_of(grids: Sequence[Grid], path: Path) -> Book:
    """Makes the book from a file's grids. Only the logo is read from `path`."""
    assigned, problems = assign_sheets([grid for grid in grids if not is_stamp(grid)])
    project, field_limits, project_problems = Project(), dict[str, Given](), list[Problem]()
    if PROJECT in assigned:
        grid, name_errors = assigned[PROJECT]
        project, field_limits, project_problems = read_project(grid)
        project_problems += name_errors
    sources, stamp_errors = read_stamps(grids)
    project_problems += stamp_errors  # Without its stamp, any line could undo a colleague's work.
    # A sheet that holds only the picture has no cells, and so is not among those assigned.
    if sheet := next((grid.name for grid in grids if find_sheet(grid.name) is PROJECT), None):
        logo, logo_problems = logo_from_sheet(path, sheet)
        project = replace(project, logo=logo)
        problems += logo_problems
    tables = read_tables(assigned)
    if not tables[LINES].rows and not tables[LINES].unreadable:
        message = _("There is no line to calculate. Enter one on a sheet named {sheet}.", sheet=LINES.name)
        tables[LINES].problems.append(error(Place(tables[LINES].name), message))
        tables[LINES].unreadable = True
    lines, left_out = Assembly(tables).lines(project, field_limits, project_problems)
    problems += project_problems
    for table in tables.values():
        problems += table.problems + [problem for row in table.rows for problem in row.problems]
    order = {grid.name: index for index, grid in enumerate(grids)}
    lines = [replace(line, warnings=_in_order(line.warnings, order)) for line in lines]
    return Book(project, tuple(lines), _in_order(problems, order), tuple(left_out), sources)


def _in_order(problems: Iterable[Problem], sheet_order: dict[str, int]) -> tuple[Problem, ...]:
    """Returns each problem once, as the eye meets them: by sheet, row and column."""

    def position(problem: Problem) -> tuple[int, int, int, str]:
        letters = re.sub(r"\d", "", problem.place.cell or "")
        row = int((problem.place.cell or "0").removeprefix(letters))
        return sheet_order.get(problem.place.sheet or "", -1), row, len(letters), letters

    return tuple(sorted(dict.fromkeys(problems), key=position))
