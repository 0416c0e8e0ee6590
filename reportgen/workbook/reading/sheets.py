"""Finds each sheet of the schema among a workbook's grids."""

from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.grid import Grid
from reportgen.workbook.reading.layout import find_header_row
from reportgen.workbook.reading.vocabulary import OWN_MARK, find_sheet, is_word, resembling
from reportgen.workbook.schema import SHEETS, UNREAD_SHEETS
from reportgen.workbook.schema.column import SheetSchema


def assign_sheets(grids: Sequence[Grid]) -> tuple[dict[SheetSchema, tuple[Grid, list[Problem]]], list[Problem]]:
    """Returns each sheet's grid with the errors in its name, and warnings about the grids that are not read."""
    assigned: dict[SheetSchema, tuple[Grid, list[Problem]]] = {}
    unknown, unread = [], []
    for grid in grids:
        if grid.struck and not grid.rows and find_sheet(grid.name):
            message = _("This sheet is struck through, so it is not read.¶Delete it, or remove the strike-through.")
            unread.append(warning(Place(grid.name), message))
        if not grid.rows or grid.name.startswith(OWN_MARK):
            continue
        sheet = find_sheet(grid.name)
        if sheet in assigned and sheet is not None:
            message = _("Two sheets are named {sheet}. Join them, or rename one.", sheet=sheet.name)
            assigned[sheet][1].append(error(Place(grid.name), message))
        elif sheet is not None:
            assigned[sheet] = grid, []
        elif not any(is_word(grid.name, name) for name in UNREAD_SHEETS):
            unknown.append(grid)
    for grid in unknown:
        meant = resembling(grid.name, ((sheet.name, sheet) for sheet in SHEETS if sheet not in assigned))
        # “Project costs” is no misspelt Project: it has none of its names.
        if meant is None or find_header_row(grid, meant) is None:
            message = _(
                "A sheet of this name is not read.¶If it is your own, start its name with {mark}.", mark=OWN_MARK
            )
            unread.append(warning(Place(grid.name), message))
        else:
            message = _(
                "This sheet's name is not known. Did you mean “{meant}”? "
                "If it is your own, start its name with {mark}.",
                meant=meant.name,
                mark=OWN_MARK,
            )
            assigned[meant] = grid, [error(Place(grid.name), message)]
    return assigned, unread
