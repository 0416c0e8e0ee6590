"""The R–X plane, with the line and the load."""

import math

from reportgen.documents.figures.axes import nice_ticks
from reportgen.documents.figures.canvas import DASHED, LIGHT, Canvas
from reportgen.messages import _
from reportgen.typeset.drawing import Drawing, Point

_WIDTH, _ROOM, _ARC_PIECES, _SHADE = 440, 1.15, 24, "#e6e9ee"


def plane_scale(line: complex, load: float | None, height: float) -> float:
    """Returns the points to an ohm, which are the same along both axes."""
    reaches = ((_WIDTH, max(line.real, load or 0)), (height, line.imag))
    return min((room / (_ROOM * ohms) for room, ohms in reaches if ohms > 0), default=1)


def draw_impedance_plane(line: complex, load: float | None, language: str, height: float) -> Drawing:
    """Draws the line's impedance, and the circle of `load` ohms outside which a load of any power factor lies."""
    canvas, scale = Canvas(language), plane_scale(line, load, height)
    arc = _arc(load * scale, height) if load else []
    if arc:
        canvas.line(*arc, (arc[-1][0], -height), (_WIDTH, -height), (_WIDTH, 0), fill=_SHADE, colour=None)
    _grid(canvas, scale, height)
    tip = (line.real * scale, -line.imag * scale)
    canvas.arrow((0, 0), tip, width=1.4)
    canvas.text((tip[0] + 6, min(tip[1], -7)), _("line, $Z_1$"), backed=True)
    if arc:
        canvas.line(*arc, width=1, dash=DASHED)
        canvas.text((arc[0][0] + 5, -8), _("load"))
    return canvas.drawing()


def _arc(radius: float, height: float) -> list[Point]:
    widest = math.asin(min(height / radius, 1))
    angles = (widest * index / _ARC_PIECES for index in range(_ARC_PIECES + 1))
    return [(radius * math.cos(angle), -radius * math.sin(angle)) for angle in angles]


def _grid(canvas: Canvas, scale: float, height: float) -> None:
    for tick in nice_ticks(0, _WIDTH / scale, most=20):
        along = tick * scale
        if along <= _WIDTH:
            canvas.line((along, 0), (along, -height), width=0.3, colour=LIGHT)
            canvas.text((along, 7), tick, "middle")
        if along <= height:
            canvas.line((0, -along), (_WIDTH, -along), width=0.3, colour=LIGHT)
            canvas.text((-4, -along), tick, "end")
    canvas.line((0, -height), (0, 0), (_WIDTH, 0), width=0.7)
    canvas.text((_WIDTH / 2, 17), "R [Ω]", "middle")
    canvas.text((-26, -height / 2), "X [Ω]", "middle", upright=False)
