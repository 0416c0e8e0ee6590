"""Ticks, markers and legends. Series differ in shape and dash, never in colour alone."""

import math
from collections.abc import Sequence
from itertools import cycle

from reportgen.documents.figures.canvas import WHITE, Canvas
from reportgen.messages import Argument, text_of
from reportgen.typeset.drawing import BLACK, Point

DASHES = ((), (5.0, 2.5), (1.0, 2.0), (7.0, 2.0, 1.0, 2.0))
# Each is lighter than the one before, so that they differ in grey too.
COLOURS = ("#14284b", "#b2182b", "#1b8a6b", "#d98c00")
_POLYGONS = (
    ((-2.3, -2.3), (2.3, -2.3), (2.3, 2.3), (-2.3, 2.3)),
    ((0, -3.2), (3, 2.2), (-3, 2.2)),
    ((0, -3.3), (3.3, 0), (0, 3.3), (-3.3, 0)),
    ((0, 3.2), (3, -2.2), (-3, -2.2)),
    ((3.2, 0), (-2.2, 3), (-2.2, -3)),
)
_LONGEST_ENTRY = 60


def nice_ticks(low: float, high: float, most: int = 7) -> list[float]:
    """Returns round values that span `low` to `high`."""
    if high - low <= 1e-9 * abs(high):
        low, high = low - (abs(low) or 1) / 100, high + (abs(high) or 1) / 100
    decade = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor * most >= high - low)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [float(f"{index * step:.10g}") for index in range(first, last + 1)]


def marker(canvas: Canvas, at: Point, kind: int, filled: bool) -> None:
    """Draws a data point, whose shape `kind` chooses."""
    fill, shape = BLACK if filled else WHITE, kind % (len(_POLYGONS) + 1)
    if shape == 0:
        canvas.circle(at, 2.6, fill)
    else:
        canvas.line(*((at[0] + dx, at[1] + dy) for dx, dy in _POLYGONS[shape - 1]), fill=fill, width=0.7)


def legend(
    canvas: Canvas,
    at: Point,
    entries: Sequence[tuple[Argument, int | None, tuple[float, ...] | None]],
    width: float,
    colours: Sequence[str] = (BLACK,),
) -> None:
    """Draws a legend in rows of at most `width`. Each entry is a title with either a kind of marker or a dash."""
    x, y = at
    for (title, kind, dash), colour in zip(entries, cycle(colours)):
        text = text_of(title, canvas.language)
        shown = title if len(text) <= _LONGEST_ENTRY else text[:_LONGEST_ENTRY] + "…"
        sample = 10 if dash is None else 24
        needed = sample + canvas.width_of(shown)
        if x > at[0] and x + needed > at[0] + width:
            x, y = at[0], y + 11
        if kind is not None:
            marker(canvas, (x + 3, y), kind, filled=False)
        if dash is not None:
            canvas.line((x, y), (x + 20, y), width=1.2, colour=colour, dash=dash)
        canvas.text((x + sample, y), shown)
        x += needed + 14
