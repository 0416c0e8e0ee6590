"""Plain words as shapes, for captions and table cells. Lines break at spaces only."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from reportgen.typeset.drawing import BLACK, Path, Shape, Style, Text
from reportgen.typeset.fonts import text_width

_BASELINE_DROP = 0.27  # in ems below the middle of a line, in the shipped fonts
_SPACE = re.compile(r"[ \t\n]+")
_LOOK = attrgetter("size", "style", "colour", "drop", "underlined")


class Run(NamedTuple):
    """A piece of text in one style. `drop` lowers an index below the baseline."""

    text: str
    size: float
    style: Style = "regular"
    colour: str = BLACK
    drop: float = 0.0
    underlined: bool = False

    @property
    def width(self) -> float:
        return text_width(self.text, self.size, self.style)


class Word(NamedTuple):
    """Text inside which a line cannot break, with the space before it if there is one."""

    space: Run | None
    runs: list[Run]
    width: float


def baseline(size: float, line_height: float) -> float:
    """Returns how far a line's baseline lies below its top. `line_height` is in ems."""
    return (line_height / 2 + _BASELINE_DROP) * size


def words(runs: Iterable[Run]) -> list[Word]:
    """Splits runs at their spaces. A word may hold several runs, as a symbol with its index does."""
    found: list[Word] = []
    space: Run | None = None
    parts: list[Run] = []
    width = 0.0
    for run in runs:
        for index, piece in enumerate(_SPACE.split(run.text)):
            if index:
                if parts:
                    found.append(Word(space, parts, width))
                space, parts, width = Run(" ", *run[1:]), [], 0.0
            if piece:
                parts.append(Run(piece, *run[1:]))
                width += parts[-1].width
    return [*found, Word(space, parts, width)] if parts else found


def width_of(line: Sequence[Word]) -> float:
    return sum(word.width for word in line) + sum(word.space.width for word in line[1:] if word.space)


def wrapped(text: Sequence[Word], width: float) -> list[list[Word]]:
    """Breaks words into lines of at most `width`, filling each in turn."""
    lines: list[list[Word]] = [[]]
    filled = 0.0
    for word in text:
        filled += word.width + (word.space.width if lines[-1] and word.space else 0.0)
        if lines[-1] and filled > width + 1e-6:
            lines.append([])
            filled = word.width
        lines[-1].append(word)
    return lines


def line_shapes(line: Sequence[Word], x: float, y: float) -> Iterator[Shape]:
    """Draws a line on the baseline `y` in as few runs as can be, so that a phrase can be searched for."""
    runs: list[Run] = []
    for word in line:
        if runs and word.space:
            runs.append(word.space)
        runs += word.runs
    for look, alike in groupby(runs, _LOOK):
        run = Run("".join([each.text for each in alike]), *look)
        yield Text(x, y + run.drop, run.text, run.size, run.style, run.colour)
        if run.underlined:
            below = y + 0.14 * run.size
            yield Path((("M", x, below), ("L", x + run.width, below)), run.colour, width=0.045 * run.size)
        x += run.width
