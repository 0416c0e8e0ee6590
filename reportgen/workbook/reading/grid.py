"""A sheet as any file format delivers it: filled cells by row and column, both counted from 1."""

import datetime
import re
from collections.abc import Collection, Iterable, Iterator, Set
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from reportgen.messages import Message, _
from reportgen.model.given import Place
from reportgen.model.names import fold


class Unreadable(Exception):
    """A file or a cell cannot be used. `message` gives the cause and the mend."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


@dataclass(frozen=True)
class FaultyValue:
    """Stands in place of a value that the spreadsheet itself does not have."""

    message: Message


class GridCell(NamedTuple):
    """`suffix` is the text that the number format adds. A number shown `as_percent` is stored as its hundredth.

    By `sight`, the cell is struck through, has had its struck characters trimmed off, or holds what cannot be seen.
    A date has its time of day in `seconds`.
    """

    value: str | float | bool | datetime.date | FaultyValue
    as_percent: bool = False
    suffix: str = ""
    sight: Literal["", "struck", "trimmed", "unseen"] = ""
    seconds: int = 0


MERGED_ACROSS = GridCell(
    FaultyValue(_("This cell is merged with its neighbour to the left. Unmerge them and fill each."))
)


@dataclass
class Grid:
    """`hidden_rows` and `hidden_columns` name only those with a filled cell.

    Cells that are `struck` through are not in `rows`. `merged_down` is kept only for the rows that have such cells.
    `has_disguises` says that some cell has a `sight`. `conditional` is the top, left, bottom and right around all
    conditional formats that can mislead.
    """

    name: str
    rows: dict[int, dict[int, GridCell]] = field(default_factory=dict)
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, dict[int, GridCell]] = field(default_factory=dict)
    merged_down: set[tuple[int, int]] = field(default_factory=set)
    has_disguises: bool = False
    conditional: tuple[int, int, int, int] | None = None

    def place(self, row: int, column: int) -> Place:
        return Place(self.name, f"{column_letters(column)}{row}")

    def put(self, row: int, column: int, cell: GridCell) -> None:
        if not isinstance(cell.value, str) or any(map(fold, cell.value)):
            self.rows.setdefault(row, {})[column] = cell

    def filled_columns(self, rows: Iterable[int], columns: Set[int]) -> dict[int, list[int]]:
        """Returns, for each of the `rows`, those of the `columns` in which it has a cell."""
        return {number: sorted(self.rows[number].keys() & columns) for number in rows}

    def cells_at(self, rows: Iterable[int], columns: Collection[int]) -> Iterator[GridCell]:
        """Yields the filled cells where the `rows` cross the `columns`."""
        for number in rows:
            yield from filter(None, map(self.rows[number].get, columns))

    def filled_rows(self, top: int, bottom: int) -> list[int]:
        spanned = range(top, bottom + 1)
        if len(spanned) < len(self.rows):
            return [number for number in spanned if number in self.rows]
        return [number for number in self.rows if number in spanned]

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """A cell merged downwards counts in each of its rows. Merged sideways, it has no one column."""
        first = self.rows.get(top, {}).get(left)
        across = MERGED_ACROSS
        if first is not None and first.sight == "struck":
            across = across._replace(sight="struck")
        for number in self.filled_rows(top, bottom):
            row = self.rows[number]
            # LibreOffice can keep values under a merged cell, where nobody sees them.
            for column in range(left, right + 1):
                row.pop(column, None)
            if first is not None and (row or number == top):
                row |= {left: first} | dict.fromkeys(range(left + 1, right + 1), across)
            if not row:
                del self.rows[number]


@lru_cache(maxsize=16_384)
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("not a column")
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper())))


def column_letters(column: int) -> str:
    """Returns the letters of a column, such as AB for 28. openpyxl does this too, but is slow to import."""
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before > 0 else "") + chr(ord("A") + last)
