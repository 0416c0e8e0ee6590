"""What is struck through is left out, and whoever signs the result is told."""

from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise

from reportgen.messages import _
from reportgen.model.names import fold
from reportgen.model.problems import Problem, warning
from reportgen.workbook.reading.cells import cell_text, is_dash, is_merged_across
from reportgen.workbook.reading.grid import FaultyValue, Grid
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema import describe
from reportgen.workbook.schema.column import REMARKS, Column, SheetSchema
from reportgen.workbook.schema.line import TOWERS


def struck_warnings(grid: Grid) -> list[Problem]:
    """Returns a warning for each struck cell, for a sheet that is not read as a table of the schema."""
    problems = []
    for number, cells in grid.struck.items():
        readable = (index for index, cell in cells.items() if not isinstance(cell.value, FaultyValue))
        problems += [_left_out(grid, number, index) for index in readable]
    return problems


def _left_out(grid: Grid, number: int, index: int) -> Problem:
    message = _("This cell is struck through, so it is not read.¶Clear it, or remove the strike-through.")
    return warning(grid.place(number, index), message)


class StruckCells:
    """A table's struck cells. `rows` are struck as a whole, though a remark or a merged cell in them may be live."""

    def __init__(self, grid: Grid, sheet: SheetSchema, columns: Mapping[int, Column], header_rows: range) -> None:
        self._grid, self._columns, self._carries_names = grid, columns, sheet is TOWERS
        self._inputs = {index for index, column in columns.items() if column.content != "text"}
        self._owner = sheet.columns[0].field  # The line or tower that a row belongs to.
        self._owner_index = next((index for index, column in columns.items() if column.field == self._owner), 0)
        self.rows = {number for number in grid.struck if number >= header_rows.stop and self._is_whole(number)}
        self._headers: dict[int, Problem] = {}
        message = _("This column is struck through, so it is not read.¶Delete it, or remove the strike-through.")
        for number in header_rows:
            for index, cell in grid.struck.get(number, {}).items():
                if index not in columns and not is_merged_across(cell):
                    self._headers[index] = warning(grid.place(number, index), message)
        self._nameless = self._below_struck_names() if self._carries_names and self.rows else set()

    def leave_out_cells(self, row: Row) -> None:
        """Takes a row's struck cells as blank, unless it needs them or would pass to another line or tower."""
        if row.number in self._nameless:
            row.refuse(self._owner, _("The name above this cell is struck through with its row. Type the name here."))
        for index in self._grid.struck.get(row.number, ()):
            column = self._columns.get(index)
            if index in self._headers:
                row.inherited.append(self._headers[index])
            elif column is not None and column is not REMARKS:
                self._leave_out(row, index, column)

    def warnings(self, live: Sequence[Row]) -> list[Problem]:
        """Returns the warnings about struck rows and columns. A line or tower that lost a row carries one too."""
        owners = {fold(row.text(self._owner) or ""): row for row in live}
        problems = []
        for name, numbers in self._runs():
            problems.append(self._row_warning(numbers[0], numbers[-1]))
            if self._carries_names and not name and (above := bisect(live, numbers[0], key=lambda row: row.number)):
                live[above - 1].inherited.append(problems[-1])
            elif name in owners:
                owners[name].inherited.append(problems[-1])
        return [*self._headers.values(), *problems]

    def _is_whole(self, number: int) -> bool:
        live = self._grid.rows.get(number, {})
        own = (live[index] for index in self._inputs & live.keys() if (number, index) not in self._grid.merged_down)
        return not self._inputs.isdisjoint(self._grid.struck[number]) and all(map(is_dash, own))

    def _below_struck_names(self) -> set[int]:
        """Returns the rows that would take the name of the tower before theirs."""
        grid, index = self._grid, self._owner_index
        named = {number for number in self.rows if index in grid.struck[number]}
        live = {number for number in grid.rows.keys() - self.rows if not self._inputs.isdisjoint(grid.rows[number])}
        pairs = pairwise(sorted(named | live))
        return {below for above, below in pairs if above in named and below in live and index not in grid.rows[below]}

    def _leave_out(self, row: Row, index: int, column: Column) -> None:
        default = describe.if_blank(column)
        if column.required or column.field == self._owner:
            message = _(
                "{column} is struck through, but the rest of its row is not. "
                "Type the value that holds, or strike the whole row through.",
                column=column.name,
            )
            row.refuse(column.field, message)
        elif default is None:
            row.own.append(_left_out(self._grid, row.number, index))
        else:
            message = _(
                "{column} is struck through and counts as blank, which here means: {default}.¶"
                "Type the value that you mean, or clear the cell.",
                column=column.name,
                default=default,
            )
            row.warn(column.field, message)

    def _runs(self) -> Iterable[tuple[str, list[int]]]:
        """Yields each run of adjacent struck rows that have one name."""
        keyed = groupby(enumerate(sorted(self.rows)), lambda each: (self._name(each[1]), each[1] - each[0]))
        return ((name, [number for _position, number in run]) for (name, _offset), run in keyed)

    def _name(self, number: int) -> str:
        cell = (self._grid.rows.get(number, {}) | self._grid.struck[number]).get(self._owner_index)
        return "" if cell is None else fold(cell_text(cell))

    def _row_warning(self, first: int, last: int) -> Problem:
        if first == last:
            message = _("This row is struck through, so it is not read.¶Delete it, or remove the strike-through.")
        else:
            message = _(
                "Rows {first} to {last} are struck through, so they are not read.¶"
                "Delete them, or remove the strike-through.",
                first=first,
                last=last,
            )
        return warning(self._grid.place(first, min(self._grid.struck[first])), message)
