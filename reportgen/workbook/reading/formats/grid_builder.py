"""Fills a grid within the file's budget."""

from reportgen.messages import _
from reportgen.workbook.reading.grid import FaultyValue, Grid, GridCell
from reportgen.workbook.reading.limits import LONGEST_TEXT, Budget

LAST_COLUMN = 16_384
LAST_ROW = 16_777_216  # Of LibreOffice's very large sheets.
_TOO_LONG = GridCell(
    FaultyValue(_("This cell holds more than {most} characters. Shorten its text.", most=LONGEST_TEXT))
)


class Filling:
    """Takes cells, merges and hidden spans in any order. Raises ValueError for a place that no sheet has."""

    def __init__(self, name: str, budget: Budget, *, is_hidden: bool) -> None:
        budget.sheets.spend()
        self._grid = Grid(name, is_hidden=is_hidden)
        self._budget = budget
        self._merges: list[tuple[int, int, int, int]] = []
        self._hidden_rows = bytearray()
        self._hidden_columns = bytearray()
        self.hides_zeros = False

    def put(self, row: int, column: int, cell: GridCell) -> None:
        _require_on_sheet(row, column)
        self._budget.cells.spend()
        if isinstance(cell.value, str):
            self._budget.characters.spend(len(cell.value))
            if len(cell.value) > LONGEST_TEXT:
                cell = _TOO_LONG
        elif self.hides_zeros and cell.value == 0 and isinstance(cell.value, float) and not cell.sight:
            cell = cell._replace(sight="unseen")
        if cell.sight:
            self._grid.has_disguises = True
        rows = len(self._grid.rows)
        self._grid.put(row, column, cell)
        if len(self._grid.rows) > rows:
            self._budget.rows.spend()

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        _require_on_sheet(top, left)
        if bottom < top or right < left:
            raise ValueError("a merged range ends before it begins")
        self._budget.merges.spend()
        self._merges.append((top, left, min(bottom, LAST_ROW), min(right, LAST_COLUMN)))

    def hide_rows(self, first: int, last: int) -> None:
        _mark(self._hidden_rows, first, min(last, LAST_ROW))

    def hide_columns(self, first: int, last: int) -> None:
        _mark(self._hidden_columns, first, min(last, LAST_COLUMN))

    def doubt(self, top: int, left: int, bottom: int, right: int) -> None:
        """Notes that a conditional format can mislead in this range."""
        known = self._grid.conditional or (top, left, bottom, right)
        self._grid.conditional = min(top, known[0]), min(left, known[1]), max(bottom, known[2]), max(right, known[3])

    def finish(self) -> Grid:
        grid = self._grid
        for top, left, bottom, right in self._merges:
            searched = min(bottom - top, len(grid.rows))
            self._budget.cells.spend(searched + len(grid.filled_rows(top, bottom)) * (right - left))
            grid.merge(top, left, bottom, right)
        # Merging leaves cells out of order.
        grid.rows = {number: dict(sorted(grid.rows.pop(number).items())) for number in sorted(grid.rows)}
        if grid.has_disguises:
            self._set_struck_aside()
        grid.hidden_rows = _marked(self._hidden_rows, set(grid.rows))
        grid.hidden_columns = _marked(self._hidden_columns, set().union(*grid.rows.values()))
        return grid

    def _set_struck_aside(self) -> None:
        grid = self._grid
        for number, cells in list(grid.rows.items()):
            if struck := [index for index, cell in cells.items() if cell.sight == "struck"]:
                grid.struck[number] = {index: cells.pop(index) for index in struck}
            if not cells:
                del grid.rows[number]
        for top, left, bottom, _right in self._merges:
            if bottom > top:
                struck_rows = grid.struck.keys() & grid.filled_rows(top, bottom)
                grid.merged_down |= {(number, left) for number in struck_rows}


def _require_on_sheet(row: int, column: int) -> None:
    if not (0 < row <= LAST_ROW and 0 < column <= LAST_COLUMN):
        raise ValueError(f"no sheet has row {row}, column {column}")


def _mark(flags: bytearray, first: int, last: int) -> None:
    """Flags a span of rows or columns. Each takes only a byte, since people hide all the rows below a table."""
    if 0 < first <= last:
        flags.extend(bytes(max(0, first - len(flags))))
        flags[first : last + 1] = b"\1" * (last + 1 - first)


def _marked(flags: bytearray, numbers: set[int]) -> set[int]:
    return {number for number in numbers if number < len(flags) and flags[number]}
