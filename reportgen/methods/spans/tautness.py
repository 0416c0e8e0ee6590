"""The tautness: by how much the chord exceeds the unstressed conductor at 20 °C. It is the same in every state.

It tells which limit governs. It is printed only where no cubic gives the tension: beyond the knee point, and in a
catenary.
"""

from reportgen.derivation.choices import choose
from reportgen.derivation.functions import cosh, greatest, least, sinh, sqrt
from reportgen.derivation.procedures import zero_of
from reportgen.derivation.replay import Curve
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import _
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.spans.span_state import Known, Loading, StrungSpan, bare_at
from reportgen.units import CELSIUS, KN, ONE, M


def work_tautness(sheet: Sheet, rope: StrungSpan, loading: Loading, tension: Symbol, key: str = "tautness") -> Symbol:
    pull, length = _mean_tension(sheet, rope, loading, tension, key)
    strain = pull / rope.stiffness + rope.expansion * (rope.with_creep(loading) - REFERENCE_TEMPERATURE)
    if rope.core:
        of_core = pull / rope.core.stiffness + rope.core.expansion * (loading.temperature - REFERENCE_TEMPERATURE)
        caption = _("Stretch {when}: of the whole conductor or, if less, of the core alone", when=loading.when)
        strain = sheet.step(loading.key_of(f"{key}_strain"), caption, "ε", least(strain, of_core), ONE)
    if length:
        formula = (1 + strain) * rope.ruling_span / (rope.cosine * length) - 1
    else:
        formula = strain - _excess(rope, loading.weight, tension)
    caption = _("Tautness with this tension {when}", when=loading.when)
    return sheet.step(loading.key_of(key), caption, f"K_{loading.index}", formula, ONE)


def tension_at(rope: StrungSpan, known: Known, loading: Loading) -> Term:
    return _where_as_taut(rope, known, loading, known.tension.renamed("H"))


def temperature_at(sheet: Sheet, rope: StrungSpan, known: Known, tension: Symbol) -> Term:
    """That at which the bare conductor, after creep, has this tension."""
    if rope.has_cubic:
        form = (rope.ruling_span * rope.cosine) ** 2 / 24
        slackening = form * ((rope.bare / tension) ** 2 - (known.weight / known.tension) ** 2)
        easing = (known.tension - tension) / (rope.stiffness * rope.cosine)
        whole = known.temperature + 1 / rope.expansion * (slackening + easing)
        return choose(known.is_final, whole, rope.if_crept(whole - rope.creep, whole))
    assert known.tautness
    loading = Loading("limit", _("that tension"), REFERENCE_TEMPERATURE, rope.bare)
    pull, length = _mean_tension(sheet, rope, loading, tension, "clearance")
    if length:
        formula = (1 + known.tautness) * rope.cosine * length / rope.ruling_span - 1
    else:
        formula = known.tautness + _excess(rope, rope.bare, tension)
    strain = sheet.step("allowed_strain", _("Stretch of the conductor at that tension"), "ε", formula, ONE)
    warming = (strain - pull / rope.stiffness) / rope.expansion
    warming = rope.if_crept(warming - rope.creep, warming)
    if rope.core:
        warming = greatest(warming, (strain - pull / rope.core.stiffness) / rope.core.expansion)
    return REFERENCE_TEMPERATURE + warming


def work_knee(sheet: Sheet, rope: StrungSpan, known: Known) -> None:
    core = rope.core
    assert core

    def knee(scope: Sheet, tension: Symbol) -> Term:
        pull, _length = _mean_tension(scope, rope, bare_at(REFERENCE_TEMPERATURE, rope), tension, "knee")
        stretch = pull / core.stiffness - pull / rope.stiffness
        stretch = rope.if_crept(stretch - rope.expansion * rope.creep, stretch)
        return REFERENCE_TEMPERATURE + stretch / (rope.expansion - core.expansion)

    trial, sheet = known.tension.renamed("H"), sheet.restating(*known.origins)
    found = _where_as_taut(rope, known, bare_at(knee(Sheet.scratch(), trial), rope), trial)
    caption = _("Tension at the knee point, found so that the aluminium carries none of it")
    tension = sheet.step("knee_tension", caption, "H_k", found, KN)
    formula = knee(Sheet.scratch(), tension)
    sheet.step("knee_temperature", _("Temperature of the knee point"), "ϑ_kn", formula, CELSIUS)


def _where_as_taut(rope: StrungSpan, known: Known, loading: Loading, trial: Symbol) -> Term:
    assert known.tautness
    surplus = work_tautness(Sheet.scratch(), rope, loading, trial) - known.tautness
    return zero_of(Curve([trial], [surplus]), loading.weight * rope.ruling_span / 10, rope.stiffness / 10, KN)


def _excess(rope: StrungSpan, weight: Term, tension: Term) -> Term:
    """Of the parabola's length over its chord."""
    return (rope.ruling_span * rope.cosine * weight) ** 2 / (24 * tension**2)


def _mean_tension(
    sheet: Sheet, rope: StrungSpan, loading: Loading, tension: Symbol, key: str
) -> tuple[Term, Symbol | None]:
    """Along the conductor. For a catenary, its length too."""
    if not rope.is_catenary:
        return tension / rope.cosine, None
    span, key = rope.ruling_span, loading.key_of(key)
    half = sheet.step(
        f"{key}_u", _("Half the span over the catenary's parameter"), "u_c", span * loading.weight / (2 * tension), ONE
    )
    level = sheet.step(f"{key}_level", _("Length of a level catenary"), "L_0", span * sinh(half) / half, M)
    formula = sqrt(level**2 + (span / rope.cosine) ** 2 - span**2)
    length = sheet.step(f"{key}_length", _("Length of the conductor"), "L", formula, M)
    formula = tension / (2 * length) * (span + (2 * length**2 / level - level) * cosh(half))
    return sheet.step(f"{key}_mean", _("Mean tension along the conductor"), "F_m", formula, KN), length
