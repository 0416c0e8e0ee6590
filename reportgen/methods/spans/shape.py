"""The curve in which a conductor hangs: a parabola or, where that is not close enough, the catenary."""

from reportgen.derivation.choices import choose, equal
from reportgen.derivation.functions import cosh, ln, sinh, sqrt
from reportgen.derivation.procedures import zero_of
from reportgen.derivation.replay import Curve
from reportgen.derivation.terms import Symbol, Term
from reportgen.methods.spans.span_state import Course, StrungSpan
from reportgen.units import KN

# By how much the parabola's sag may differ from the catenary's. A plain span keeps it longer, as by hand.
PARABOLA_LIMIT, DESIGN_PARABOLA_LIMIT = 0.01, 0.004


def parabola_sag(course: Course, weight: Term, tension: Term) -> Term:
    return weight * course.span**2 / (8 * tension * course.cosine)


def catenary_sag(course: Course, parameter: Term) -> Term:
    """At mid-span. The parameter is the horizontal tension over the weight."""
    half = course.span / (2 * parameter)
    level = parameter * (cosh(half) - 1)
    return choose(equal(course.rise, 0), level, level * sqrt(1 + (course.rise / (2 * parameter * sinh(half))) ** 2))


def sag_of(rope: StrungSpan, weight: Term, tension: Term) -> Term:
    return (
        catenary_sag(rope.course, tension / weight) if rope.is_catenary else parabola_sag(rope.course, weight, tension)
    )


def tension_for(rope: StrungSpan, course: Course, sag: Term) -> Term:
    """That of the bare conductor which sags so much in a span of this course."""
    by_parabola = rope.bare * course.span**2 / (8 * sag * course.cosine)
    if not rope.is_catenary:
        return by_parabola
    trial = Symbol.named("H", by_parabola, KN)
    return zero_of(
        Curve([trial], [sag - catenary_sag(course, trial / rope.bare)]), by_parabola / 2, by_parabola * 50, KN
    )


def depth_at(course: Course, sag: Term, distance: Term, is_catenary: bool) -> Term:
    """Below the chord, at a distance from the start, if it is `sag` at mid-span."""
    length = course.span
    if not is_catenary:
        return 4 * sag * distance * (length - distance) / length**2
    # The parameter sets only the curve's form here, so the parabola's is close enough.
    parameter = length**2 / (8 * sag * course.cosine)
    steepness = course.rise / (2 * parameter * sinh(length / (2 * parameter)))
    at_start = ln(steepness + sqrt(1 + steepness**2)) - length / (2 * parameter)
    depth = course.rise * distance / length - parameter * (cosh(at_start + distance / parameter) - cosh(at_start))
    return depth * sag / catenary_sag(course, parameter)
