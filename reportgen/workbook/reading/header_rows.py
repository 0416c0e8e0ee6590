"""The rows that head any table, whatever its words: which can be a header, and what stands over each column."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import takewhile

from reportgen.workbook.reading.cells import cell_text, holds_number, is_merged_across, unmerged
from reportgen.workbook.reading.grid import Grid, GridCell

_ROWS_SEARCHED, _DEEPEST, _WIDEST = 30, 3, 256
_BARE_NUMBER = re.compile(r"[-+]?[\d.,]+")


def can_be_header(cells: dict[int, GridCell], *, may_start_with_digits: bool = False) -> bool:
    """Tells a header from data, which has a number. If headers `may_start_with_digits`, “110 kV” is no number."""
    if may_start_with_digits:
        return not any(_BARE_NUMBER.fullmatch(cell_text(cell)) for cell in cells.values())
    return not any(map(holds_number, cells.values()))


def possible_headers(grid: Grid) -> Iterator[Sequence[int]]:
    """Yields each run of up to three rows near the top that holds neither data nor a title, one cell at the left."""
    numbers = sorted(grid.rows)[:_ROWS_SEARCHED]
    untitled = {number for number in numbers if unmerged(grid.rows[number]).keys() != {1}}
    fitting = {number for number in untitled if can_be_header(grid.rows[number], may_start_with_digits=True)}
    for start in range(len(numbers)):
        run = list(takewhile(fitting.__contains__, numbers[start : start + _DEEPEST]))
        for depth in range(1, len(run) + 1):
            yield run[:depth]


def row_texts(cells: dict[int, GridCell]) -> dict[int, str]:
    return {index: text for index, cell in cells.items() if (text := cell_text(cell))}


def group_texts(cells: dict[int, GridCell], headed: Collection[int] | None = None) -> dict[int, str]:
    """Returns the text that a row puts over each column. A cell merged sideways stands over all of its columns.

    Given the columns that are `headed` lower down, only a cell above one of them is a group. CSV keeps no merges,
    so in a row without any, a group then also reaches over the blank cells to its right.
    """
    has_merges = any(map(is_merged_across, cells.values()))
    texts, group = {}, ""
    for index in sorted({*cells, *(headed or ())}):
        if index in cells and not is_merged_across(cells[index]):
            texts[index] = cell_text(cells[index])
            group = texts[index] if headed is None or index in headed else ""
        elif index in cells or not has_merges:
            texts[index] = group
        else:
            group = ""
    return texts


def stacked_texts(grid: Grid, rows: Sequence[int]) -> dict[int, tuple[str, ...]]:
    """Returns the different texts that the header `rows` put over each column, from the top down."""
    stacks: defaultdict[int, list[str]] = defaultdict(list)
    for number in reversed(rows):
        for index, typed in group_texts(grid.rows[number], stacks).items():
            text = " ".join(typed.split())
            if text and index <= _WIDEST and text not in stacks[index]:
                stacks[index].insert(0, text)
    return {index: tuple(stacks[index]) for index in sorted(stacks)}
