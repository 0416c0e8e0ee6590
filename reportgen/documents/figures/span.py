"""A span from the side, with its sags and the safety height. Heights and lengths have different scales."""

from dataclasses import dataclass

from reportgen.derivation.pictures import SpanPicture
from reportgen.documents.figures.axes import COLOURS, DASHES, legend
from reportgen.documents.figures.canvas import CHAIN, GREY, LIGHT, Canvas
from reportgen.messages import Amount, Argument, Message, _
from reportgen.typeset.drawing import BLACK, Drawing, Point
from reportgen.units import M

_WIDTH, _HEIGHT, _TALLEST, _POINTS = 340, 115, 230, 40
_OBSTACLE_WIDTH = 0.025  # half of it, as a share of the span


@dataclass(frozen=True)
class _View:
    """Turns a share of the span into a place on the page. `upwards` is in points a metre."""

    heights: tuple[float, float]
    ground_rise: float
    upwards: float

    def at(self, share: float, above_ground: float) -> Point:
        return share * _WIDTH, -(share * self.ground_rise + above_ground) * self.upwards

    def hanging(self, share: float, sag: float) -> Point:
        start, end = self.heights
        return self.at(share, start + share * (end - start) - 4 * sag * share * (1 - share))


def draw_span(picture: SpanPicture, language: str) -> Drawing:
    canvas, view = Canvas(language), _view(picture)
    _draw_ground_and_towers(canvas, view)
    entries: list[tuple[Argument, int | None, tuple[float, ...] | None]] = []
    colours = COLOURS[: len(picture.sags)]
    for (title, sag), dash, colour in zip(reversed(picture.sags), DASHES, colours, strict=False):
        curve = [view.hanging(index / _POINTS, sag) for index in range(_POINTS + 1)]
        canvas.line(*curve, width=1, colour=colour, dash=dash)
        entries.append((_("{state}: sag {sag}", state=title, sag=Amount(sag, M)), None, dash))
    place, top = picture.clearance_at / picture.length, picture.obstacle_height or 0
    if picture.obstacle_height is not None:
        _draw_obstacle(canvas, view, place, top)
    if picture.safety_height is not None:
        canvas.line(*_safety_line(picture, view, top + picture.safety_height), width=0.8, dash=CHAIN)
        entries.append((_("safety height {height}", height=Amount(picture.safety_height, M)), None, CHAIN))
    _draw_clearance(canvas, picture, view, place, top)

    deepest = max(sag for _title, sag in picture.sags)
    lowest = (view.at(0, 0), view.at(1, 0), view.at(place, top), view.hanging(0.5, deepest))
    under = max(y for _x, y in lowest) + 11
    canvas.arrow((0, under), (_WIDTH, under), both=True)
    canvas.text((_WIDTH / 2, under + 7), _length_label(picture), "middle")
    canvas.text((0, under + 21), Message("$h_c$: {what}", (("what", _clearance_label(picture)),)))
    legend(canvas, (0, under + 32), entries, _WIDTH + 40, (*colours, BLACK))
    return canvas.drawing()


def _view(picture: SpanPicture) -> _View:
    """Chooses the vertical scale. A slope makes the drawing taller, so that the towers and the sag stay legible."""
    heights, top = (picture.height, picture.end_height), picture.obstacle_height or 0
    ground_rise = picture.rise - (heights[1] - heights[0])
    above = max(*heights, *(sag for _title, sag in picture.sags), top + (picture.safety_height or 0))
    whole = above + abs(ground_rise) - min(top, 0)
    return _View(heights, ground_rise, min(_HEIGHT / above, _TALLEST / whole))


def _draw_ground_and_towers(canvas: Canvas, view: _View) -> None:
    canvas.line(view.at(-0.04, 0), view.at(1.04, 0), width=1)
    # Hatching that ran along a rising slope would vanish in it.
    lean = 4 if view.ground_rise > 0 else -4
    for step in range(-1, 58):
        x, y = view.at(step / 56, 0)
        canvas.line((x, y), (x + lean, y + 4), width=0.4, colour=GREY)
    for end, height in enumerate(view.heights):
        x, tip = view.at(end, height)
        left, right = (view.at(end + side / _WIDTH, 0) for side in (-4, 4))
        canvas.line(left, (x, tip - 6), right, width=0.8, colour=GREY)
        canvas.circle((x, tip), 1.6)
    canvas.line(view.hanging(0, 0), view.hanging(1, 0), width=0.4, colour=LIGHT)
    start, finish = view.heights
    canvas.text((-8, view.at(0, start / 2)[1]), Amount(start, M), "end")
    if finish != start:
        canvas.text((_WIDTH + 8, view.at(1, finish / 2)[1]), Amount(finish, M))


def _draw_clearance(canvas: Canvas, picture: SpanPicture, view: _View, place: float, top: float) -> None:
    """Draws the clearance's arrow, with its symbol in the longer of the two parts that the safety line cuts."""
    whole = picture.clearance
    canvas.arrow(view.at(place, top), view.at(place, top + whole), both=True)
    cut = min(picture.safety_height or 0, whole)
    x, y = view.at(place, top + (cut if cut > whole / 2 else cut + whole) / 2)
    is_right = place <= 0.5
    canvas.text((x + (4 if is_right else -4), y), Message("$h_c$"), "start" if is_right else "end")


def _draw_obstacle(canvas: Canvas, view: _View, place: float, top: float) -> None:
    """Draws the obstacle; only its top if it lies below the towers' feet, as a road in a valley does."""
    left, right, level = place - _OBSTACLE_WIDTH, place + _OBSTACLE_WIDTH, view.at(place, top)[1]
    roof = (left * _WIDTH, level), (right * _WIDTH, level)
    if top > 0:
        canvas.line(view.at(left, 0), *roof, view.at(right, 0), width=1.2)
    else:
        canvas.line(*roof, width=2.5)


def _safety_line(picture: SpanPicture, view: _View, height: float) -> tuple[Point, Point]:
    if picture.obstacle_height is None:
        return view.at(0, height), view.at(1, height)
    x, y = view.at(picture.clearance_at / picture.length, height)
    reach = 3 * _OBSTACLE_WIDTH * _WIDTH
    return (max(0, x - reach), y), (min(_WIDTH, x + reach), y)


def _length_label(picture: SpanPicture) -> Argument:
    length = Amount(picture.length, M)
    if picture.rise:
        return _("{length}, height difference {rise}", length=length, rise=Amount(picture.rise, M))
    return length


def _clearance_label(picture: SpanPicture) -> Argument:
    clearance, distance = Amount(picture.clearance, M), Amount(picture.clearance_at, M)
    if picture.obstacle_height is not None:
        top = Amount(picture.obstacle_height, M)
        return _(
            "clearance {height} over an obstacle {top} high, {distance} from the start",
            height=clearance,
            top=top,
            distance=distance,
        )
    if picture.height != picture.end_height:
        return _("clearance {height}, {distance} from the start", height=clearance, distance=distance)
    return _("clearance {height}", height=clearance)
