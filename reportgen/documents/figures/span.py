"""A span from the side, with its sags and the safety height. Heights are drawn larger than lengths."""

from reportgen.derivation.pictures import SpanPicture
from reportgen.documents.figures.axes import DASHES, legend
from reportgen.documents.figures.canvas import CHAIN, GREY, LIGHT, Canvas
from reportgen.messages import Amount, Argument, _
from reportgen.typeset.drawing import Drawing, Point
from reportgen.units import M

_WIDTH, _HEIGHT, _POINTS = 340, 135, 40


def draw_span(picture: SpanPicture, language: str) -> Drawing:
    height, greatest = picture.height, max(sag for _title, sag in picture.sags)
    upwards = _HEIGHT / (max(height, greatest, picture.safety_height or 0) + abs(picture.rise))

    def at(share: float, above_ground: float) -> Point:
        return share * _WIDTH, -(share * picture.rise + above_ground) * upwards

    canvas = Canvas(language)
    canvas.line(at(-0.04, 0), at(1.04, 0), width=1)
    for step in range(-1, 58):
        x, y = at(step / 56, 0)
        canvas.line((x, y), (x - 4, y + 4), width=0.4, colour=GREY)
    for end in (0, 1):
        (x, foot), (_x, top) = at(end, 0), at(end, height)
        canvas.line((x - 4, foot), (x, top - 6), (x + 4, foot), width=0.8, colour=GREY)
        canvas.circle((x, top), 1.6)
    canvas.line(at(0, height), at(1, height), width=0.4, colour=LIGHT)
    canvas.text((-8, at(0, height / 2)[1]), Amount(height, M), "end")

    entries: list[tuple[Argument, int | None, tuple[float, ...] | None]] = []
    for (title, sag), dash in zip(reversed(picture.sags), DASHES, strict=False):
        shares = [index / _POINTS for index in range(_POINTS + 1)]
        canvas.line(*(at(share, height - 4 * sag * share * (1 - share)) for share in shares), width=1, dash=dash)
        entries.append((_("{state}: sag {sag}", state=title, sag=Amount(sag, M)), None, dash))
    if picture.safety_height is not None:
        canvas.line(at(0, picture.safety_height), at(1, picture.safety_height), width=0.8, dash=CHAIN)
        entries.append((_("safety height {height}", height=Amount(picture.safety_height, M)), None, CHAIN))
    clearance = height - greatest
    canvas.arrow(at(0.5, 0), at(0.5, clearance), both=True)
    under = max(at(0.38, 0)[1], at(0.62, 0)[1], at(0.5, clearance)[1]) + 11
    canvas.text((_WIDTH / 2, under), _("clearance {height}", height=Amount(clearance, M)), "middle")

    bottom = max(at(0, 0)[1], at(1, 0)[1], under) + 11
    canvas.arrow((0, bottom), (_WIDTH, bottom), both=True)
    canvas.text((_WIDTH / 2, bottom + 7), Amount(picture.length, M), "middle")
    legend(canvas, (0, bottom + 21), entries, _WIDTH + 40)
    return canvas.drawing()
