"""Boxes: pieces of a formula that know their size. A box starts at x = 0 on its baseline; y runs downwards."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from reportgen.typeset.drawing import BLACK, Path, Segment, Shape, Style, Text, moved_segment
from reportgen.typeset.fonts import extents

_TOUCHING = 1e-6


class GlyphRun(NamedTuple):
    text: str
    size: float
    style: Style
    link: str | None
    width: float


class Outline(NamedTuple):
    """A filled shape."""

    segments: tuple[Segment, ...]


class Box(NamedTuple):
    """`parts` are (x, y, part). They are drawn `scale` times their own size; the box's measures allow for that."""

    width: float
    ascent: float = 0.0
    descent: float = 0.0
    parts: tuple[tuple[float, float, "Box | GlyphRun | Outline"], ...] = ()
    scale: float = 1.0


@lru_cache(maxsize=4096)
def text_box(text: str, size: float, style: Style = "regular", link: str | None = None) -> Box:
    width, ascent, descent, _, _ = extents(text, style)
    run = GlyphRun(text, size, style, link, width * size)
    return Box(run.width, ascent * size, descent * size, ((0.0, 0.0, run),))


def outline_box(width: float, top: float, bottom: float, segments: Iterable[Segment]) -> Box:
    return Box(width, -top, bottom, ((0.0, 0.0, Outline(tuple(segments))),))


def polygon(*corners: tuple[float, float]) -> list[Segment]:
    return [("M", *corners[0]), *(("L", x, y) for x, y in corners[1:]), ("Z",)]


def rule(width: float, thickness: float) -> Box:
    """Returns a horizontal bar, centred on the baseline."""
    half = thickness / 2
    return outline_box(width, -half, half, polygon((0, -half), (width, -half), (width, half), (0, half)))


def beside(boxes: Iterable[Box]) -> Box:
    x = ascent = descent = 0.0
    parts: list[tuple[float, float, Box | GlyphRun | Outline]] = []
    for box in boxes:
        # Most are one run of text, which is quicker to reach without its box.
        is_single = len(box.parts) == 1 and box.scale == 1
        dx, dy, part = box.parts[0] if is_single else (0.0, 0.0, box)
        parts.append((x + dx, dy, part))
        x += box.width
        ascent, descent = max(ascent, box.ascent), max(descent, box.descent)
    return Box(x, ascent, descent, tuple(parts))


def arranged(width: float, *parts: tuple[float, float, Box]) -> Box:
    """Returns one box that holds the `parts`, each at its own (x, y)."""
    ascent = max([box.ascent - y for _, y, box in parts], default=0.0)
    descent = max([box.descent + y for _, y, box in parts], default=0.0)
    return Box(width, ascent, descent, parts)


def at_least(box: Box, ascent: float, descent: float) -> Box:
    """Returns the box, made at least so high and so deep."""
    return Box(box.width, max(box.ascent, ascent), max(box.descent, descent), box.parts, box.scale)


def scaled(box: Box, factor: float) -> Box:
    return Box(box.width * factor, box.ascent * factor, box.descent * factor, box.parts, box.scale * factor)


def shapes(box: Box, x: float, y: float) -> tuple[Shape, ...]:
    """Draws the box with its baseline from (x, y): text in reading order and in the fewest runs, then one path."""
    runs: list[tuple[float, float, GlyphRun]] = []
    segments: list[Segment] = []
    _collect(box, x, y, 1.0, runs, segments)
    texts = _merged(runs)
    return (*texts, Path(tuple(segments), stroke=None, fill=BLACK)) if segments else tuple(texts)


def _collect(
    box: Box, x: float, y: float, scale: float, runs: list[tuple[float, float, GlyphRun]], segments: list[Segment]
) -> None:
    scale *= box.scale
    for dx, dy, part in box.parts:
        left, baseline = x + dx * scale, y + dy * scale
        if type(part) is GlyphRun:
            run = part if scale == 1 else part._replace(size=part.size * scale, width=part.width * scale)
            runs.append((left, baseline, run))
        elif isinstance(part, Outline):
            segments += [moved_segment(segment, left, baseline, scale) for segment in part.segments]
        elif isinstance(part, Box):
            _collect(part, left, baseline, scale, runs, segments)


def _merged(runs: list[tuple[float, float, GlyphRun]]) -> list[Text]:
    groups: list[tuple[float, float, tuple[float, Style, str | None], list[str]]] = []
    end, baseline, last_look = 0.0, 0.0, None
    for x, y, (text, size, style, link, width) in runs:
        look = (size, style, link)
        if look == last_look and abs(x - end) + abs(y - baseline) < _TOUCHING:
            groups[-1][3].append(text)
        else:
            groups.append((x, y, look, [text]))
        end, baseline, last_look = x + width, y, look
    return [
        Text(x, y, text, size, style, BLACK, 0.0, link)
        for x, y, (size, style, link), pieces in groups
        if (text := "".join(pieces)).strip()
    ]
