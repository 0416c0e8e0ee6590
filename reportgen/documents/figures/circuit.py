"""An equivalent circuit with its values."""

from reportgen.derivation.pictures import CircuitPicture
from reportgen.documents.figures.canvas import WHITE, Canvas, Rectangle
from reportgen.messages import symbol
from reportgen.typeset.drawing import Drawing

_SLOT, _DEPTH, _LEAD = 80, 50, 16
_LONG, _SHORT = 13, 5


def draw_circuit(picture: CircuitPicture, language: str) -> Drawing:
    canvas = Canvas(language)
    right = _SLOT * len(picture.branches) + _LEAD
    left = -_LEAD
    if picture.ratio:
        left = -50
        for lead, centre in ((left, -18), (0, -7)):
            for rail, towards in ((0, 1), (_DEPTH, -1)):
                canvas.line((lead, rail), (centre, rail), (centre, _DEPTH / 2 - 9 * towards), width=0.8)
            canvas.circle((centre, _DEPTH / 2), 9, fill=None)
        canvas.text((-12, -24), symbol(picture.ratio.name), "middle")
        canvas.text((-12, -13), picture.ratio.amount, "middle", size=8)
    for rail in (0, _DEPTH):
        canvas.line((0 if picture.ratio else left, rail), (right, rail), width=0.8)
    for index, (in_series, value) in enumerate(picture.branches):
        x, middle = _SLOT * (index + 0.5), _DEPTH / 2
        if in_series:
            canvas.rectangle(Rectangle(x - _LONG, -_SHORT, x + _LONG, _SHORT))
        else:
            canvas.line((x, 0), (x, _DEPTH), width=0.8)
            canvas.rectangle(Rectangle(x - _SHORT, middle - _LONG, x + _SHORT, middle + _LONG))
            canvas.circle((x, 0), 1.2)
            canvas.circle((x, _DEPTH), 1.2)
        top = -24 if in_series else _DEPTH + 10
        canvas.text((x, top), symbol(value.name), "middle")
        canvas.text((x, top + 11), value.amount, "middle", size=8)
    for x, name, side in ((left, "V_s", -1), (right, "V_r", 1)):
        canvas.circle((x, 0), 2, WHITE)
        canvas.circle((x, _DEPTH), 2, WHITE)
        canvas.arrow((x, 7), (x, _DEPTH - 7))
        canvas.text((x + 4 * side, _DEPTH / 2), symbol(name), "start" if side > 0 else "end")
    return canvas.drawing()
