"""The tower to scale, with the height and the offset of every wire. Its steelwork is only a sketch."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from reportgen.derivation.pictures import TowerPicture, WireMark
from reportgen.documents.figures.canvas import CHAIN, DOTTED, GREY, LIGHT, SIZE, WHITE, Canvas, Rectangle, spread
from reportgen.messages import symbol
from reportgen.typeset.drawing import BLACK, Drawing, Point, Style

Projection = Callable[[float, float], Point]
_DIMENSION_ROOM = 62
_ROOM_PER_LABEL = 20  # With less, the other circuits' labels would cover each other.
_INSULATOR = 7.0
_DIMENSION_GAP = 11.5


def draw_tower(picture: TowerPicture, language: str, width: float = 440, height: float = 235) -> Drawing:
    wires = picture.wires
    top = max(wire.height for wire in wires)
    left, right = min(0, *(wire.x for wire in wires)), max(0, *(wire.x for wire in wires))
    scale = min((height - 55) / top, (width - _DIMENSION_ROOM - 30) / max(right - left, top / 5))

    def at(x: float, h: float) -> Point:
        return x * scale, -h * scale

    canvas = Canvas(language)
    edge_left, edge_right = min(left * scale, -top * scale / 12) - 22, max(right * scale, top * scale / 12) + 24
    _steelwork(canvas, wires, at, top * scale)
    canvas.line((0, 6), (0, -top * scale - 8), width=0.4, colour=GREY, dash=CHAIN)
    canvas.reserve_line((0, 0), (0, -top * scale))
    canvas.ground(edge_left, edge_right + 4, 0)
    _heights(canvas, wires, at, edge_right)
    _offsets(canvas, wires, at)
    for wire in wires:
        draw_wire(canvas, wire, at(wire.x, wire.height))
    is_crowded = width / len(wires) < _ROOM_PER_LABEL
    for wire in (each for each in wires if each.own or not is_crowded):
        _name(canvas, wire, at(wire.x, wire.height), [at(each.x, each.height) for each in wires])
    return canvas.drawing(width)


def _name(canvas: Canvas, wire: WireMark, centre: Point, centres: Sequence[Point]) -> None:
    """Names a wire on the side away from the tower, even over a dimension line, unless another wire is there."""
    x, y = centre
    style: Style = "bold" if wire.own else "regular"
    side, reach = -1 if wire.x < 0 else 1, 5 + canvas.width_of(wire.label, style=style)
    if any(0 <= side * (each[0] - x) < reach + 3 and abs(each[1] - y) < SIZE for each in centres if each != centre):
        canvas.label(centre, wire.label, gap=6, prefer=(side, -1), style=style)
    else:
        canvas.text((x + 5 * side, y), wire.label, "end" if side < 0 else "start", style=style, backed=True)


def draw_wire(canvas: Canvas, wire: WireMark, centre: Point, colour: str = BLACK) -> None:
    """Draws, larger than life, a dot for each sub-conductor, and a ring for an earth wire."""
    colour = colour if wire.own else GREY
    if wire.count == 1:
        canvas.circle(centre, 2.2, WHITE if wire.is_earth else colour, colour)
        return
    reach = 1.9 + 0.3 * wire.count
    for index in range(wire.count):
        angle = math.pi * (2 * index + 1) / wire.count
        canvas.circle((centre[0] + reach * math.sin(angle), centre[1] + reach * math.cos(angle)), 1.1, colour, colour)


def _steelwork(canvas: Canvas, wires: Sequence[WireMark], at: Projection, tall: float) -> None:
    phases = [at(wire.x, wire.height) for wire in wires if not wire.is_earth]
    peaks = [at(wire.x, wire.height) for wire in wires if wire.is_earth]
    arm_top = min(y for _x, y in phases) - _INSULATOR
    centre_hung = [y for x, y in phases if abs(x) < tall / 40]
    widest = max(abs(x) for x, _y in phases)
    legs = (-widest / 2, widest / 2) if centre_hung and widest > tall / 10 else (0.0,)
    foot, head = tall / (14 if len(legs) == 1 else 40), tall / 70
    for leg in legs:
        shares = [1 - (1 - panel / 10) ** 1.3 for panel in range(11)]  # The panels get shorter towards the top.
        levels = [(arm_top * share, foot + (head - foot) * share) for share in shares]
        for (y0, half0), (y1, half1) in pairwise(levels):
            corners = (leg - half0, y0), (leg - half1, y1), (leg + half0, y0), (leg + half1, y1)
            canvas.line(*corners, corners[0], width=0.5, colour=LIGHT)
    if len(legs) > 1:
        beam = min(centre_hung) - _INSULATOR
        canvas.rectangle(Rectangle(legs[0], beam, legs[1], beam + 2), colour=LIGHT, width=0.7)
    for x, y in phases:
        canvas.line((x, y - _INSULATOR), (x, y), width=1.4, colour=LIGHT)
        if len(legs) > 1 and abs(x) < legs[1] and y == min(centre_hung):
            continue
        leg = min(legs, key=lambda each: abs(each - x))
        canvas.line((leg, y - _INSULATOR + 4), (x, y - _INSULATOR), (leg, y - _INSULATOR), width=0.7, colour=LIGHT)
    for x, y in peaks:
        leg = min(legs, key=lambda each: abs(each - x))
        base = max(y, arm_top)
        canvas.line((leg - head, base), (x, y), (leg + head, base), width=0.7, colour=LIGHT)


def _heights(canvas: Canvas, wires: Sequence[WireMark], at: Projection, edge: float) -> None:
    heights = sorted({wire.height for wire in wires}, reverse=True)
    levels = [at(0, height)[1] for height in heights]
    canvas.arrow((edge, 0), (edge, levels[0] - 12))
    canvas.reserve_line((edge, 0), (edge, levels[0] - 12))
    canvas.text((edge, levels[0] - 19), symbol("h"), "middle")
    for height, y, label_y in zip(heights, levels, spread(levels, _DIMENSION_GAP), strict=True):
        start = min(at(wire.x, height)[0] for wire in wires if wire.height == height)
        canvas.line((start, y), (edge, y), width=0.4, colour=GREY, dash=DOTTED)
        canvas.reserve_line((start, y), (edge, y))
        canvas.line((edge - 2, y), (edge + 2, y), (edge + 7, label_y), width=0.4)
        canvas.text((edge + 9, label_y), float(round(height, 3)))


def _offsets(canvas: Canvas, wires: Sequence[WireMark], at: Projection) -> None:
    offsets = sorted({wire.x for wire in wires} | {0.0})
    places = [at(offset, 0)[0] for offset in offsets]
    canvas.arrow((places[0] - 6, 11), (places[-1] + 16, 11))
    canvas.text((places[-1] + 19, 10), symbol("x"))
    for offset, x, label_x in zip(offsets, places, spread(places, _DIMENSION_GAP), strict=True):
        if highest := max((wire.height for wire in wires if wire.x == offset and offset), default=0):
            canvas.line(at(offset, highest), (x, 11), width=0.4, colour=GREY, dash=DOTTED)
        canvas.line((x, 9), (x, 13), (label_x, 20), width=0.4)
        canvas.text((label_x, 22), float(round(offset, 3)), "end", upright=False)
