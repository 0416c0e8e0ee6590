"""A column of a weather record's readings as numbers. Each different cell is read once."""

import math
import re

from anyascii import anyascii

from reportgen.messages import Message, _
from reportgen.model.problems import Problem
from reportgen.workbook.reading.cells import NoUnit, cell_text, read_cell, says_nothing
from reportgen.workbook.reading.grid import GridCell, Unreadable
from reportgen.workbook.reading.header_problems import missing_unit
from reportgen.workbook.reading.headers import Header
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.schema import weather
from reportgen.workbook.schema.column import Column

_DEGREES = {letters: 22.5 * number for number, letters in enumerate(weather.COMPASS)}
_FROM_SLAVIC = str.maketrans(weather.SLAVIC_LETTERS)


def is_gap(cell: GridCell) -> bool:
    return says_nothing(cell) or (isinstance(cell.value, str) and _word(cell) in weather.NO_READING)


def _word(cell: GridCell) -> str:
    return anyascii(cell_text(cell)).lower()


class Observations:
    """`values` are in the column's unit, and NaN for no reading. The other cells are `refused`."""

    def __init__(self, column: Column, header: Header, cells: set[GridCell], mark: str | None) -> None:
        self._column, self._header, self._mark = column, header, mark
        self._bare: list[float] = []
        words = {_word(cell) for cell in cells if isinstance(cell.value, str)}
        self._is_english = any(word in _DEGREES for word in words - {"s"})
        self._is_slavic = any(_slavic(word) in _DEGREES for word in words - {"s"})
        self._markers: tuple[float, ...] = weather.NO_READING_NUMBERS
        if column.field != "sun":
            self._markers += weather.NO_READING_UNLESS_SUN
        self.values: dict[GridCell | None, float] = {}
        self.refused: dict[GridCell | None, Message] = {}
        for cell in cells:
            try:
                self.values[cell] = self._read(cell)
            except Unreadable as refusal:
                self.refused[cell] = refusal.message

    def unit_problems(self) -> list[Problem]:
        return [missing_unit(self._header.place, self._column, self._bare)] if self._bare else []

    def _read(self, cell: GridCell) -> float:
        if cell.value in self._markers or is_gap(cell):
            return math.nan
        if isinstance(cell.value, str) and (value := self._from_word(cell)) is not None:
            return value
        try:
            read = read_cell(cell, self._column, self._header.unit, self._mark)
        except NoUnit as bare:
            self._bare.append(bare.value)
            return bare.value
        assert isinstance(read, float)
        return read

    def _from_word(self, cell: GridCell) -> float | None:
        word = _word(cell)
        if re.fullmatch(r"-?\d+([.,]\d+)?", word):
            return math.nan if float(word.replace(",", ".")) in self._markers else None
        if self._column.field == "wind" and word in weather.CALM:
            return 0.0
        if self._column.field != "direction":
            return None
        if word in weather.CALM + weather.VARIABLE:
            return math.nan
        if word not in _DEGREES and _slavic(word) not in _DEGREES:
            return _DEGREES.get(_initials(word))
        if self._is_english == self._is_slavic:
            message = _(
                "This column does not show whether “{text}” is English, where S is south, or a language in which "
                "S is north. Use one language's letters throughout, or degrees.",
                text=quoted(cell_text(cell)),
            )
            raise Unreadable(message)
        return _DEGREES[word if self._is_english else _slavic(word)]


def _slavic(word: str) -> str:
    """Returns a Slavic compass point in English letters, and nothing if the word has other letters."""
    return word.translate(_FROM_SLAVIC) if set(word) <= weather.SLAVIC_LETTERS.keys() else ""


def _initials(word: str) -> str:
    """Returns the English initials of a compass point: north-west and sjeverozapad are both nw."""
    for letter, spellings in weather.COMPASS_WORDS.items():
        word = re.sub(spellings, letter.upper(), word)
    return re.sub(r"[- ]", "", word).swapcase()
