"""The picture that explains x, h, sag and bundle spacing."""

import math
from functools import cache
from io import BytesIO

from PIL import Image, ImageDraw, ImageFont

from reportgen.messages import _, text_of
from reportgen.system.resources import FONTS
from reportgen.workbook.schema.column import Keyword
from reportgen.workbook.schema.line import LINES, TOWERS

WIDTH, HEIGHT = 860, 330
# Drawn large and then reduced, since Pillow does not smooth its lines.
_DRAWN, _STORED = 4, 2
_GROUND = 292
_INK, _STEEL, _WIRE, _MEASURE = "#202020", "#8C8C8C", "#1F3864", "#B5420F"

Point = tuple[float, float]


@cache
def tower_sketch(language: str) -> bytes:
    """Returns the sketch as a PNG, to be shown at WIDTH × HEIGHT."""
    pen = _Pen(language)
    _tower(pen, 170)
    _span(pen, 385, 645)
    _bundle(pen, (770, 165))
    png = BytesIO()
    pen.image.resize((WIDTH * _STORED, HEIGHT * _STORED), Image.Resampling.BOX).save(png, "PNG")
    return png.getvalue()


class _Pen:
    def __init__(self, language: str) -> None:
        self.image = Image.new("RGB", (WIDTH * _DRAWN, HEIGHT * _DRAWN), "white")
        self._draw = ImageDraw.Draw(self.image)
        self._font = ImageFont.truetype(BytesIO((FONTS / "ReportgenSerif-Regular.ttf").read_bytes()), 15 * _DRAWN)
        self._language = language

    def line(self, *points: Point, colour: str = _STEEL, width: float = 1.5) -> None:
        self._draw.line([(x * _DRAWN, y * _DRAWN) for x, y in points], colour, round(width * _DRAWN), "curve")

    def dashes(self, start: Point, end: Point) -> None:
        steps = round(math.dist(start, end) / 4)
        points = [_between(start, end, step / steps) for step in range(steps + 1)]
        for dash in zip(points[::2], points[1::2], strict=False):
            self.line(*dash, width=0.75)

    def wire(self, centre: Point, radius: float = 4.5) -> None:
        x, y = centre
        self._draw.ellipse([each * _DRAWN for each in (x - radius, y - radius, x + radius, y + radius)], _WIRE)

    def text(self, at: Point, word: Keyword, anchor: str = "mm", colour: str = _INK) -> None:
        self._draw.text((at[0] * _DRAWN, at[1] * _DRAWN), text_of(word, self._language), colour, self._font, anchor)

    def dimension(self, start: Point, end: Point, word: Keyword, offset: Point, anchor: str = "mm") -> None:
        """Draws a dimension line with two arrowheads, and its label at `offset` from its middle."""
        self.line(start, end, colour=_MEASURE, width=1)
        for tip, tail in ((start, end), (end, start)):
            x, y = _between(tip, tail, 8 / math.dist(tip, tail))
            across, along = (y - tip[1]) / 3, (x - tip[0]) / 3
            corners = (tip, (x + across, y - along), (x - across, y + along))
            self._draw.polygon([(a * _DRAWN, b * _DRAWN) for a, b in corners], _MEASURE)
        x, y = _between(start, end, 0.5)
        self.text((x + offset[0], y + offset[1]), word, anchor, _MEASURE)


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _tower(pen: _Pen, axis: float) -> None:
    top = 26

    def leg(side: int, y: float) -> Point:
        return axis + side * 24 * (y - top) / (_GROUND - top), y

    pen.line((20, _GROUND), (320, _GROUND), colour=_INK)
    pen.line(leg(-1, _GROUND), (axis, top), leg(1, _GROUND))
    for side in (1, -1):
        pen.line(*(leg(side * (-1) ** step, y) for step, y in enumerate(range(_GROUND, 50, -26))), width=0.75)
    pen.dashes((axis, 6), (axis, _GROUND + 6))
    pen.wire((axis, top), 3.5)
    pen.text((axis + 9, top - 3), "E", "lm")
    for label, x, y in (("L1", -72, 78), ("L2", 88, 118), ("L3", -100, 158)):
        side = 1 if x > 0 else -1
        pen.line(leg(side, y - 16), (axis + x, y), leg(side, y))
        pen.line((axis + x, y), (axis + x, y + 22), width=2.5)
        pen.wire((axis + x, y + 22))
        pen.text((axis + x + side * 19, y + 22), label)
    x_name = TOWERS["x"].name
    pen.dashes((axis - 100, 186), (axis - 100, 232))
    pen.dimension((axis - 100, 226), (axis, 226), _("{x} negative", x=x_name), (-11, 13))
    pen.dimension((axis, 190), (axis + 88, 190), _("{x} positive", x=x_name), (7, 13))
    pen.dimension((axis + 88, 145), (axis + 88, _GROUND), TOWERS["h"].name, (11, 0))
    pen.text((axis, _GROUND + 22), _("The tower, seen along the line"))


def _span(pen: _Pen, left: float, right: float) -> None:
    hung, sag, middle = 140, 70, (left + right) / 2
    pen.line((left - 30, _GROUND), (right + 25, _GROUND), colour=_INK)
    for x in (left, right):
        pen.line((x - 10, _GROUND), (x, hung - 50), (x + 10, _GROUND))
        pen.wire((x, hung), 3.5)
    shares = [step / 40 for step in range(41)]
    pen.line(*((left + (right - left) * t, hung + 4 * sag * t * (1 - t)) for t in shares), colour=_WIRE, width=2)
    pen.dashes((left - 28, hung), (right, hung))
    pen.dimension((middle, hung), (middle, hung + sag), LINES["sag"].name, (8, 0), "lm")
    pen.dimension((left - 22, hung), (left - 22, _GROUND), TOWERS["h"].name, (-11, 0))
    pen.text((middle, _GROUND + 22), _("A span, seen from the side"))


def _bundle(pen: _Pen, centre: Point) -> None:
    x, y = centre
    corners = [(x - 42, y + 24), (x + 42, y + 24), (x, y - 49)]
    for index, corner in enumerate(corners):
        pen.dashes(corners[index - 1], corner)
    for corner in corners:
        pen.wire(corner, 8)
    pen.line((x - 5, y), (x + 5, y), colour=_MEASURE, width=1)
    pen.line((x, y - 5), (x, y + 5), colour=_MEASURE, width=1)
    pen.dimension((x - 42, y + 46), (x + 42, y + 46), LINES["bundle_spacing"].name, (0, 15))
    pen.text((x, y - 78), _("{x} and {h} are its centre's", x=TOWERS["x"].name, h=TOWERS["h"].name))
    pen.text((x, _GROUND + 22), _("A bundle of three"))
