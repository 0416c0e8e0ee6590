"""Plain words as shapes, for captions and table cells. Lines break at spaces only."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from reportgen.typeset.drawing import BLACK, Path, Shape, Style, Text
from reportgen.typeset.fonts import text_width

LINE_HEIGHT, BASELINE = 1.3, 0.92  # in ems
_SPACE = re.compile(r"([ \t\n]+)")


class Run(NamedTuple):
    """`drop` lowers an index below the baseline."""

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
    """`space` is the one before it, if there is one."""

    space: Run | None
    runs: list[Run]
    width: float


def words(runs: Iterable[Run]) -> list[Word]:
    groups: list[tuple[Run | None, list[Run]]] = [(None, [])]
    for run in runs:
        for index, text in enumerate(_SPACE.split(run.text)):
            if index % 2:
                groups.append((Run(" ", *run[1:]), []))
            elif text:
                groups[-1][1].append(Run(text, *run[1:]))
    return [Word(space, parts, sum(part.width for part in parts)) for space, parts in groups if parts]


def width_of(line: Sequence[Word]) -> float:
    return sum(word.width for word in line) + sum(word.space.width for word in line[1:] if word.space)


def wrapped(text: Sequence[Word], width: float) -> list[list[Word]]:
    lines: list[list[Word]] = [[]]
    for word in text:
        if lines[-1] and width_of([*lines[-1], word]) > width + 1e-6:
            lines.append([])
        lines[-1].append(word)
    return lines


def line_shapes(line: Sequence[Word], x: float, baseline: float) -> Iterator[Shape]:
    """In as few runs as can be, so that a phrase can be searched for."""
    merged: list[Run] = []
    for index, word in enumerate(line):
        for run in [word.space, *word.runs] if index and word.space else word.runs:
            if merged and merged[-1][1:] == run[1:]:
                merged[-1] = Run(merged[-1].text + run.text, *run[1:])
            else:
                merged.append(run)
    for run in merged:
        yield Text(x, baseline + run.drop, run.text, run.size, run.style, run.colour)
        if run.underlined:
            y = baseline + 0.14 * run.size
            yield Path((("M", x, y), ("L", x + run.width, y)), run.colour, width=0.045 * run.size)
        x += run.width
