"""The sheet by which a workbook from the archive remembers the revisions that it came from."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import astuple

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, error
from reportgen.model.source import SourceRevision
from reportgen.workbook.reading.cells import cell_text
from reportgen.workbook.reading.grid import Grid, GridCell
from reportgen.workbook.reading.vocabulary import is_word

STAMP = _("Archive stamp")
EXPLANATION = _("Leave this sheet as it is: by it the archive notices if a colleague has revised a line meanwhile.")
# The fields of a SourceRevision, in order. Those after the fourth are for the program alone.
HEADERS = (_("Line"), _("Id"), _("Folder"), _("Revision"))
COLUMNS = 7
# It begins the check sum, which stands above the headers, and tells the sheet under any name.
_MARK = "reportgen-stamp-1:"


def stamp_rows(sources: Iterable[SourceRevision]) -> list[list[str]]:
    """Returns the stamp's rows as the texts that the reader will see in them."""
    return [[cell_text(GridCell(str(value))) for value in astuple(source)] for source in sources]


def check_sum(rows: Iterable[list[str]]) -> str:
    """Returns a checksum under which the rows may be sorted, but none changed or lost."""
    return _MARK + hashlib.sha256(json.dumps(sorted(rows)).encode()).hexdigest()[:16]


def is_stamp(grid: Grid) -> bool:
    """Tells the stamp by its name or, if it was renamed, by its checksum."""
    return is_word(grid.name, STAMP) or _row_of_check_sum(grid) is not None


def read_stamps(grids: Iterable[Grid]) -> tuple[tuple[SourceRevision, ...], list[Problem]]:
    """Returns the revisions that the stamps name, and an error for each stamp that was changed."""
    sources: list[SourceRevision] = []
    errors = []
    for grid in filter(is_stamp, grids):
        try:
            sources += _sources(grid)
        except ValueError:
            message = _(
                "This sheet was changed, so the archive cannot tell which revisions the workbook came from. Undo the "
                "change, or download the workbook again. If you delete the sheet, nothing guards a colleague's work."
            )
            errors.append(error(Place(grid.name), message))
    return tuple(sources), errors


def _row_of_check_sum(grid: Grid) -> int | None:
    return next((number for number in range(1, 10) if _texts(grid, number)[0].startswith(_MARK)), None)


def _texts(grid: Grid, number: int) -> list[str]:
    cells = grid.rows.get(number, {})
    return [cell_text(cells[index]) if index in cells else "" for index in range(1, COLUMNS + 1)]


def _sources(grid: Grid) -> Sequence[SourceRevision]:
    top = _row_of_check_sum(grid)
    if top is None:
        raise ValueError("no check sum")
    rows = [_texts(grid, number) for number in sorted(grid.rows) if number > top + 1]
    if check_sum(rows) != _texts(grid, top)[0]:
        raise ValueError("another check sum")
    return [SourceRevision(line, line_id, key, int(number), *digests) for line, line_id, key, number, *digests in rows]
