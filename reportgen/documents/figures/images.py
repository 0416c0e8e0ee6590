"""The wires and their mirror images in the ground, with one distance of each kind."""

import math
from collections.abc import Sequence

from reportgen.derivation.pictures import ImagesPicture, WireMark
from reportgen.documents.figures.canvas import DASHED, GREY, Canvas
from reportgen.documents.figures.tower import draw_wire
from reportgen.messages import Message, _, symbol
from reportgen.typeset.drawing import Drawing, Point

_WIDTH, _HALF_HEIGHT = 190, 76


def draw_images(picture: ImagesPicture, language: str) -> Drawing:
    wires = picture.wires
    left, right = min(wire.x for wire in wires), max(wire.x for wire in wires)
    upwards = _HALF_HEIGHT / max(wire.mean_height for wire in wires)
    # Stretched sideways, or the distances to the images would lie on top of each other.
    across = min(_WIDTH / max(right - left, 0.1), 12 * upwards)

    def at(wire: WireMark, side: int = 1) -> Point:
        return (wire.x - (left + right) / 2) * across, -side * wire.mean_height * upwards

    canvas = Canvas(language)
    canvas.ground(-_WIDTH / 2 - 45, _WIDTH / 2 + 45, 0)
    canvas.reserve_line((-_WIDTH, 1), (_WIDTH, 1))
    canvas.text((_WIDTH / 2 + 50, 0), _("ground"), colour=GREY)
    first, *others = wires
    distances: list[tuple[Point, Message, float]] = [(at(first, -1), _("2$h$"), 0.72)]
    if others:
        second = max(others, key=lambda wire: abs(wire.x - first.x))
        distances += [
            (at(second), symbol("d"), _freest_share(at(first), at(second), [*map(at, wires)])),
            (at(second, -1), symbol("H"), 0.72),
        ]
    for end, _name, _share in distances:
        canvas.line(at(first), end, dash=DASHED if end[1] > 0 else ())
        canvas.reserve_line(at(first), end)
    for wire in wires:
        draw_wire(canvas, wire, at(wire))
        draw_wire(canvas, wire, at(wire, -1), GREY)
    for wire in wires:
        outwards = 1 if at(wire)[0] >= 0 else -1
        canvas.label(at(wire), wire.label, gap=7, prefer=(outwards, 0), style="bold")
        canvas.label(at(wire, -1), wire.label + "*", gap=7, prefer=(outwards, 0))
    for end, name, share in distances:
        x, y = (a + (b - a) * share for a, b in zip(at(first), end, strict=True))
        canvas.label((x, y), name, gap=3, prefer=(1, -1))
    return canvas.drawing()


def _freest_share(start: Point, end: Point, wires: Sequence[Point]) -> float:
    """Returns the share of a distance at which its name is farthest from every wire."""

    def room(share: float) -> float:
        place = [a + (b - a) * share for a, b in zip(start, end, strict=True)]
        return min(math.dist(place, wire) for wire in wires)

    return max((0.5, 0.25, 0.75), key=room)
