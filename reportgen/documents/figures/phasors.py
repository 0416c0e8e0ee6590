"""A phasor diagram. Voltages share one scale, and currents another."""

import cmath
import math

from reportgen.derivation.pictures import PhasorPicture
from reportgen.documents.figures.canvas import CHAIN, DASHED, GREY, Canvas
from reportgen.messages import Amount, _, symbol
from reportgen.messages.numerals import parts
from reportgen.typeset.drawing import Drawing
from reportgen.units import DEGREE

_WIDEST, _TALLEST = 250, 110
_CURRENT_SHARE = 0.55


def draw_phasors(picture: PhasorPicture, language: str) -> Drawing:
    canvas = Canvas(language)
    arrows = []
    for group, longest, dash in ((picture.voltages, _WIDEST, ()), (picture.currents, _CURRENT_SHARE * _WIDEST, DASHED)):
        drawn = [each for each in group if each.value]
        if drawn:
            steepest = max(abs(each.value.imag) for each in drawn)
            scale = min(longest / max(abs(each.value) for each in drawn), _TALLEST / (steepest or 1e-30))
            arrows += [(each, (each.value.real * scale, -each.value.imag * scale), dash) for each in drawn]
    canvas.line((-10, 0), (_WIDEST + 6, 0), width=0.3, colour=GREY, dash=CHAIN)
    canvas.reserve_line((0, 0), (_WIDEST, 0))
    for _phasor, tip, dash in arrows:
        canvas.arrow((0, 0), tip, width=0.9, dash=dash)
        canvas.reserve_line((0, 0), tip)
    for each, tip, dash in arrows:
        # Away from the other phasor of its kind, which often lies close.
        phases = [cmath.phase(other.value) for other, _tip, kind in arrows if kind == dash]
        is_upper = cmath.phase(each.value) >= max(phases)
        angle = Amount(round(math.degrees(cmath.phase(complex(*parts(each.value)))), 2), DEGREE, 5)
        polar = _("{size} ∠ {angle}", size=Amount(abs(each.magnitude), each.unit), angle=angle)
        text = _("{name} = {value}", name=symbol(each.name), value=polar)
        canvas.label(tip, text, prefer=(1 if tip[0] >= 0 else -1, -0.6 if is_upper else 0.6))
    return canvas.drawing()
