"""Rows within a table that hold none of its data: remarks, subheadings, totals and the numbers of the columns."""

import math
import re
from collections import Counter
from functools import cached_property

from reportgen.model.names import fold
from reportgen.workbook.reading.cells import cell_text, holds_number, is_error_value, is_merged_across
from reportgen.workbook.reading.grid import Cell, Grid
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.vocabulary import plain_letters
from reportgen.workbook.schema.column import Column, Name
from reportgen.workbook.schema.line import LINES
from reportgen.workbook.schema.spellings import REMARK_WORDS, TOTALS

_TOTALS = frozenset(map(plain_letters, TOTALS))


def totals_a_route(row: Row) -> bool:
    """Under cells merged down a route, its total can pass for one more section."""
    return row.sheet is LINES and plain_letters(row.text("name") or "").strip(" :") in _TOTALS


def numbers_the_columns(cells: dict[int, Cell]) -> bool:
    """1, 2, 3, … under the header, as official tables have it."""
    texts = [cell_text(cell).strip("().") for _index, cell in sorted(cells.items())]
    return len(texts) >= 3 and any(texts == [str(first + n) for n in range(len(texts))] for first in (0, 1))


class Asides:
    """Only a row that has failed as data is asked about, so a line named Total is still a line."""

    def __init__(self, grid: Grid, columns: dict[int, Column], numbers: list[int]) -> None:
        self._grid, self._columns, self._numbers = grid, columns, numbers

    def includes(self, row: Row) -> bool:
        cells = {index: cell for index, cell in self._grid.rows[row.number].items() if not is_merged_across(cell)}
        first = min(cells)
        label = cell_text(cells[first]) if isinstance(cells[first].value, str) else ""
        if is_error_value(label):
            return False
        inputs = [index for index in cells if index in self._columns and self._columns[index].content != "text"]
        if len(inputs) <= 1 and all(self._is_remark(index, cells[index], row) for index in inputs):
            return True
        if not any(column.required and column.field not in row.values for column in row.sheet.columns):
            return False
        return self._is_labelled(label, first, row) or all(self._is_sum(index, cells[index]) for index in inputs)

    def _is_remark(self, index: int, cell: Cell, row: Row) -> bool:
        """A lone text, unless it may be the start of one more row of a line or tower."""
        column, text = self._columns[index], cell_text(cell)
        if not isinstance(cell.value, str) or is_error_value(text):
            return False
        if is_merged_across(self._grid.rows[row.number].get(index + 1, cell)) or len(text.split()) > 5:
            return True
        if isinstance(column.content, Name):
            return index == min(self._columns) and self._uses[index, fold(text)] == 1
        return column.field in row.broken and not holds_number(cell)

    def _is_labelled(self, label: str, index: int, row: Row) -> bool:
        """As “Total”, “Prepared by:” and “* estimated” are. A row that also names a tower or a case is data."""
        word = plain_letters(re.split(r"[^\w∑]", label)[0])
        if not (label.endswith(":") or label.startswith("*") or word in _TOTALS or word in REMARK_WORDS):
            return False
        others = (column for at, column in self._columns.items() if at != index and column.content != "text")
        return label.endswith(":") or not any(isinstance(row.values.get(column.field), str) for column in others)

    def _is_sum(self, index: int, cell: Cell) -> bool:
        """It equals the sum of all the other numbers in its column."""
        count, total = self._totals.get(index, (0, 0.0))
        return isinstance(cell.value, float) and count > 2 and total != 0 and math.isclose(2 * cell.value, total)

    @cached_property
    def _uses(self) -> Counter[tuple[int, str]]:
        rows = (self._grid.rows[number] for number in self._numbers)
        return Counter(
            (index, fold(cell_text(cell))) for cells in rows for index, cell in cells.items() if index in self._columns
        )

    @cached_property
    def _totals(self) -> dict[int, tuple[int, float]]:
        totals: dict[int, tuple[int, float]] = {}
        for number in self._numbers:
            for index, cell in self._grid.rows[number].items():
                if isinstance(cell.value, float):
                    count, total = totals.get(index, (0, 0.0))
                    totals[index] = count + 1, total + cell.value
        return totals
