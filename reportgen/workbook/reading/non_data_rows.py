"""Rows within a table that hold none of its data: remarks, subheadings, totals and the numbers of the columns."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from reportgen.model.given import Given
from reportgen.model.names import fold
from reportgen.workbook.reading.cells import cell_text, holds_number, is_error_value, is_merged_across, unmerged
from reportgen.workbook.reading.grid import Grid, GridCell
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.vocabulary import plain_letters
from reportgen.workbook.schema.column import Column, Naming
from reportgen.workbook.schema.line import LINES
from reportgen.workbook.schema.spellings import REMARK_WORDS, TOTALS

_TOTALS = frozenset(map(plain_letters, TOTALS))


def numbers_the_columns(cells: dict[int, GridCell], *, strictly: bool = False) -> bool:
    """Tells whether a row is the 1, 2, 3, … under an official header. Unless `strictly`, (0), (1), (2) is too."""
    texts = [cell_text(cell) for _index, cell in sorted(cells.items())]
    counting = [str(number) for number in range(len(texts) + 1)]
    if strictly:
        return len(texts) >= 3 and [text.rstrip(".") for text in texts] == counting[1:]
    return len(texts) >= 3 and [text.strip("().") for text in texts] in (counting[1:], counting[:-1])


def repeats_header(grid: Grid, number: int, header_rows: Iterable[int]) -> bool:
    """Tells whether a row is a copy of a header row, as on each page of a long table."""
    return grid.rows[number] in map(grid.rows.get, header_rows)


def says_total(name: str, *, strictly: bool = False) -> bool:
    """Tells whether a name is a word such as “Total”. Unless `strictly`, its accents and script do not count."""
    if strictly:
        return name.casefold().rstrip(":") in TOTALS
    return plain_letters(name).strip(" :") in _TOTALS


class NonDataRows:
    def __init__(self, grid: Grid, columns: dict[int, Column], numbers: list[int]) -> None:
        self._grid, self._columns, self._row_numbers = grid, columns, numbers

    def includes(self, row: Row, above: Sequence[Row], *, is_complete: bool) -> bool:
        """Tells whether a row is a remark or a total. One that `is_complete` has all that its table requires."""
        return self._is_complete_total(row, above) or (not is_complete and self._is_no_data(row))

    def _is_complete_total(self, row: Row, above: Sequence[Row]) -> bool:
        """A total can pass for data: under cells merged down a route, or where every column is summed."""
        if row.sheet is LINES and says_total(row.text("name") or ""):
            return bool(above) and above[-1].text("line") == row.text("line")
        if not says_total(row.text(row.sheet.columns[0].field) or ""):
            return False
        cells = self._grid.rows[row.number]
        others = [index for index in cells if index in self._columns and self._columns[index].content != "text"][1:]
        return bool(others) and all(self._is_sum(index, cells[index], least=1) for index in others)

    def _is_no_data(self, row: Row) -> bool:
        cells = unmerged(self._grid.rows[row.number])
        first = min(cells)
        label = cell_text(cells[first]) if isinstance(cells[first].value, str) else ""
        if is_error_value(label):
            return False
        inputs = [index for index in cells if index in self._columns and self._columns[index].content != "text"]
        if len(inputs) <= 1 and all(self._is_remark(index, cells[index], row) for index in inputs):
            return True
        if not any(column.required and not row.is_read(column.field) for column in row.sheet.columns):
            return False
        is_all_sums = all(cells[index].value and self._is_sum(index, cells[index]) for index in inputs)
        return is_all_sums or self._is_labelled(label, first, row)

    def _is_remark(self, index: int, cell: GridCell, row: Row) -> bool:
        """Tells whether a lone text is a remark, and not the start of one more row of a line or tower."""
        column, text = self._columns[index], cell_text(cell)
        if not isinstance(cell.value, str) or is_error_value(text):
            return False
        if is_merged_across(self._grid.rows[row.number].get(index + 1, cell)) or len(text.split()) > 5:
            return True
        if isinstance(column.content, Naming):
            return index == min(self._columns) and self._uses[index, fold(text)] == 1
        return (column.field in row.broken or column.field in row.notations) and not holds_number(cell)

    def _is_labelled(self, label: str, index: int, row: Row) -> bool:
        """Tells whether the row starts like “Total”, “Prepared by:” or “* estimated”, and names no tower or case."""
        word = plain_letters(re.split(r"[^\w∑]", label)[0])
        # Vir and Izvor are places too, and a remark holds no numbers.
        is_remark = label.startswith("*") or word in REMARK_WORDS
        has_numbers = any(isinstance(value, Given) for value in row.values.values())
        if not (label.endswith(":") or word in _TOTALS or (is_remark and not has_numbers)):
            return False
        others = (column for at, column in self._columns.items() if at != index and column.content != "text")
        return label.endswith(":") or not any(isinstance(row.values.get(column.field), str) for column in others)

    def _is_sum(self, index: int, cell: GridCell, least: int = 2) -> bool:
        """Tells whether the cell is the sum of the other numbers in its column, which must be at `least` so many."""
        count, total = self._column_sums.get(index, (0, 0.0))
        return isinstance(cell.value, float) and count > least and math.isclose(2 * cell.value, total)

    @cached_property
    def _uses(self) -> Counter[tuple[int, str]]:
        """Counts how often each text stands in each column."""
        rows = (self._grid.rows[number] for number in self._row_numbers)
        return Counter((index, fold(cell_text(cell))) for cells in rows for index, cell in cells.items())

    @cached_property
    def _column_sums(self) -> dict[int, tuple[int, float]]:
        totals: dict[int, tuple[int, float]] = {}
        for number in self._row_numbers:
            for index, cell in self._grid.rows[number].items():
                if isinstance(cell.value, float):
                    count, total = totals.get(index, (0, 0.0))
                    totals[index] = count + 1, total + cell.value
        return totals
