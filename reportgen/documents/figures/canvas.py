"""A surface to draw figures on. It grows to hold what is drawn, and keeps labels clear of each other."""

import math
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Literal, NamedTuple

from reportgen.derivation.notation import variable
from reportgen.messages import Argument, pieces, printable
from reportgen.typeset.drawing import BLACK, Drawing, Path, Point, Segment, Shape, Style, Text, moved
from reportgen.typeset.fonts import text_width

GREY, LIGHT, WHITE = "#666666", "#b8b8b8", "#ffffff"
DASHED, DOTTED, CHAIN = (4.0, 2.0), (1.0, 1.6), (7.0, 2.0, 1.0, 2.0)
SIZE = 8.5
_MARGIN = 2.0
_KAPPA = 0.5523  # Four Bézier curves with handles this long make a circle.
Anchor = Literal["start", "middle", "end"]
_SHIFT = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlap(self, other: "Rectangle") -> float:
        """Returns the area that the two share."""
        left, top, right, bottom = other
        if left >= self.right or right <= self.left or top >= self.bottom or bottom <= self.top:
            return 0.0
        return (min(self.right, right) - max(self.left, left)) * (min(self.bottom, bottom) - max(self.top, top))


class Canvas:
    def __init__(self, language: str) -> None:
        self.language = language
        self._shapes: list[Shape] = []
        self._points: list[Point] = []
        self._taken: list[Rectangle] = []

    def line(
        self,
        *points: Point,
        width: float = 0.5,
        colour: str | None = BLACK,
        dash: tuple[float, ...] = (),
        fill: str | None = None,
    ) -> None:
        """Draws straight lines through the points; with `fill`, a closed polygon."""
        segments: list[Segment] = [("L" if index else "M", x, y) for index, (x, y) in enumerate(points)]
        self._shapes.append(Path((*segments, ("Z",)) if fill else tuple(segments), colour, fill, width, dash))
        self._points += points

    def rectangle(self, box: Rectangle, fill: str = WHITE, colour: str | None = BLACK, width: float = 0.8) -> None:
        left, top, right, bottom = box
        self.line((left, top), (right, top), (right, bottom), (left, bottom), fill=fill, colour=colour, width=width)

    def circle(self, centre: Point, radius: float, fill: str | None = BLACK, colour: str = BLACK) -> None:
        (x, y), r, k = centre, radius, _KAPPA * radius
        segments: tuple[Segment, ...] = (
            ("M", x + r, y),
            ("C", x + r, y + k, x + k, y + r, x, y + r),
            ("C", x - k, y + r, x - r, y + k, x - r, y),
            ("C", x - r, y - k, x - k, y - r, x, y - r),
            ("C", x + k, y - r, x + r, y - k, x + r, y),
            ("Z",),
        )
        self._shapes.append(Path(segments, colour, fill, 0.7))
        self.reserve(Rectangle(x - r, y - r, x + r, y + r))

    def arrow(
        self, start: Point, end: Point, width: float = 0.5, dash: tuple[float, ...] = (), both: bool = False
    ) -> None:
        self.line(start, end, width=width, dash=dash)
        length = math.dist(start, end)
        if length < 1:
            return
        head = min(4 + 2 * width, length / 2)
        for tail, tip in [(start, end), (end, start)] if both else [(start, end)]:
            dx, dy = (tip[0] - tail[0]) / length * head, (tip[1] - tail[1]) / length * head
            x, y = tip[0] - dx, tip[1] - dy
            self.line(tip, (x + dy / 4, y - dx / 4), (x - dy / 4, y + dx / 4), fill=BLACK, width=0.3)

    def ground(self, left: float, right: float, y: float) -> None:
        self.line((left, y), (right, y), width=1)
        for step in range(int((right - left) / 6)):
            x = left + 5 + 6 * step
            self.line((x, y), (x - 4, y + 4), width=0.4, colour=GREY)

    def width_of(self, text: Argument, size: float = SIZE, style: Style = "regular") -> float:
        return sum(text_width(run, size * scale, used) for run, used, scale in self._runs(text, style))

    def text(
        self,
        at: Point,
        text: Argument,
        anchor: Anchor = "start",
        size: float = SIZE,
        style: Style = "regular",
        colour: str = BLACK,
        upright: bool = True,
        backed: bool = False,
    ) -> None:
        """Writes with the middle of the digits level with `at`. Text that is not `upright` reads upwards.

        Text that is `backed` hides the lines behind it.
        """
        width = self.width_of(text, size, style)
        along = -_SHIFT[anchor] * width
        (x, y), half = at, size / 2
        if upright:
            box = Rectangle(x + along, y - half, x + along + width, y + half)
        else:
            box = Rectangle(x - half, y - along - width, x + half, y - along)
        self.reserve(box)
        if backed:
            self.rectangle(box, colour=None)
        for run, run_style, scale in self._runs(text, style):
            drop = size * (0.33 if scale == 1 else 0.52)
            origin = (x + along, y + drop) if upright else (x + drop, y - along)
            self._shapes.append(Text(*origin, run, size * scale, run_style, colour, 0 if upright else 90))
            along += text_width(run, size * scale, run_style)

    def label(
        self, near: Point, text: Argument, gap: float = 5, prefer: Point = (1, -1), style: Style = "regular"
    ) -> None:
        """Writes beside a point, in the direction nearest to `prefer` in which it covers least."""
        width = self.width_of(text) + 2
        directions = [direction for direction in product((-1, 0, 1), repeat=2) if any(direction)]
        directions.sort(key=lambda direction: math.dist(direction, prefer))
        covered: dict[Point, float] = {}
        for reach, (dx, dy) in product((gap, 2 * gap + 3, 3 * gap + 6), directions):
            x = near[0] + dx * (reach * (0.6 if dy else 1) + width / 2)
            y = near[1] + dy * (reach * (0.6 if dx else 1) + SIZE / 2)
            box = Rectangle(x - width / 2, y - SIZE / 2, x + width / 2, y + SIZE / 2)
            covered[x, y] = sum(map(box.overlap, self._taken))
            if not covered[x, y]:
                break
        self.text(min(covered, key=covered.__getitem__), text, "middle", style=style)

    def reserve(self, box: Rectangle) -> None:
        """Keeps later labels off an area, and makes the drawing large enough to hold it."""
        self._taken.append(box)
        self._points += [(box.left, box.top), (box.right, box.bottom)]

    def reserve_line(self, start: Point, end: Point) -> None:
        """Keeps later labels off a line."""
        steps = max(int(math.dist(start, end) / 3), 1)
        for step in range(steps + 1):
            x, y = (a + (b - a) * step / steps for a, b in zip(start, end, strict=True))
            self._taken.append(Rectangle(x - 1, y - 1, x + 1, y + 1))

    def drawing(self, widest: float = 480) -> Drawing:
        """Returns all that was drawn, moved to the origin and, only if it must be, made smaller."""
        xs, ys = zip(*self._points, strict=True)
        left, top = min(xs) - _MARGIN, min(ys) - _MARGIN
        width, height = max(xs) + _MARGIN - left, max(ys) + _MARGIN - top
        scale = min(1.0, widest / width)
        shapes = tuple(moved(shape, -left * scale, -top * scale, scale) for shape in self._shapes)
        return Drawing(width * scale, height * scale, shapes)

    def _runs(self, text: Argument, style: Style) -> Iterable[tuple[str, Style, float]]:
        for run, is_symbol in pieces(text, self.language):
            if not is_symbol:
                yield printable(run).replace("\n", " "), style, 1
                continue
            symbol = variable(run)
            yield symbol.base, "italic", 1
            if symbol.index:
                yield symbol.index, "regular", 0.72


def spread(wanted: Sequence[float], gap: float) -> list[float]:
    """Returns the ascending positions, moved as little as will keep them `gap` apart."""
    groups: list[list[float]] = []

    def start(group: list[float]) -> float:
        return sum(group) / len(group) - gap * (len(group) - 1) / 2

    for position in wanted:
        groups.append([position])
        while len(groups) > 1 and start(groups[-2]) + gap * len(groups[-2]) > start(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    return [start(group) + gap * index for group in groups for index in range(len(group))]
