"""The state from which the others are worked: the limit that governs, or a surveyed sag."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.choices import above, choose, pick, provided, select, unchanged, which_least
from reportgen.derivation.elements import Deferred, Element, Paragraph, Table
from reportgen.derivation.functions import least, sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.procedures import root_of
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.spans import shape, span_state
from reportgen.methods.spans.span_state import COLDEST, ICING, Course, Known, Loading, StrungSpan
from reportgen.methods.spans.tautness import work_tautness
from reportgen.methods.spans.tension import cubic, cubic_root, state_of
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model.cases import Condition
from reportgen.units import CELSIUS, KN, M

_FINAL = Number(1)
_COMPARED_AT = Number(10, CELSIUS)


class TensionLimit(NamedTuple):
    loading: Loading
    tension: Symbol


def own_limits(sheet: Sheet, rope: StrungSpan, max_stress: Symbol) -> list[TensionLimit]:
    """A span's own Max stress holds in the cold and under the usual ice."""
    tension = sheet.step("max_tension", _("Highest horizontal tension"), "H_max", max_stress * rope.area, KN)
    return [TensionLimit(span_state.cold(rope), tension), TensionLimit(span_state.iced(rope), tension)]


def condition_limit(
    sheet: Sheet, condition: Condition, loading: Loading, inputs: Inputs, rope: StrungSpan, data: ConductorData
) -> TensionLimit:
    """`sheet` is scoped to the condition."""
    bounds: list[Term] = []
    if condition.max_tension:
        bounds.append(inputs.take(_("Highest horizontal tension"), "H_max", condition.max_tension))
    if condition.max_stress:
        bounds.append(inputs.take(_("Highest horizontal stress"), "σ_max", condition.max_stress) * rope.area)
    if condition.max_share:
        data.require({"rated_strength": _("its rated strength")}, _("a limit given as a share of it"))
        assert data.conductor.rated_strength
        strength = data.take(_("Rated strength"), "F_r", data.conductor.rated_strength)
        caption = _("Highest horizontal tension, as a share of the rated strength")
        bounds.append(inputs.take(caption, "s_max", condition.max_share) * strength)
    name = f"H_max,{loading.index}"
    return TensionLimit(loading, sheet.step("max_tension", _("Highest horizontal tension"), name, least(*bounds), KN))


def from_survey(sheet: Sheet, rope: StrungSpan, course: Course, sag: Symbol, temperature: Symbol) -> Known:
    loading = Loading("survey", _("the survey"), temperature, rope.bare)
    caption = _("Horizontal tension at the known sag")
    tension = sheet.step("tension_survey", caption, "H_m", shape.tension_for(rope, course, sag), KN)
    tautness = None if rope.has_cubic else work_tautness(sheet, rope, loading, tension)
    return Known(temperature, _FINAL, rope.bare, tension, (tension,), tautness)


def from_limits(sheet: Sheet, rope: StrungSpan, limits: Sequence[TensionLimit]) -> Known:
    """Returns the state of the limit that leaves the conductor slackest, and so breaks no other."""
    origins = tuple(dict.fromkeys(each.tension for each in limits))
    # The cubic has no use for the tautness, so the dossier compares the limits by a table of tensions.
    restating = sheet.restating(*origins).scope("", folded=rope.has_cubic)
    if len(limits) > 1:
        restating.say(
            _(
                "The tautness $K$ tells by how much the chord is longer than the unstressed conductor at 20 °C, and is "
                "the same in every state. Each limit allows a certain tautness, and the least breaks no other limit."
            )
        )
    allowed = [work_tautness(restating, rope, each.loading, each.tension) for each in limits]
    which = which_least(allowed)
    if len(limits) > 1 and rope.has_cubic:
        sheet.add(Deferred(lambda: _limits_compared(rope, limits)))
    governing = limits[int(which.value)]
    message = _(
        "The governing limit is {tension}, {when}.", tension=governing.tension.amount, when=governing.loading.when
    )
    sheet.unfolded.say(message)
    return Known(
        select(which, [each.loading.temperature for each in limits]),
        select(which, [Number(each.loading.is_final) for each in limits]),
        pick(which, [each.loading.weight for each in limits]),
        pick(which, [each.tension for each in limits]),
        origins,
        pick(which, allowed),
    )


def _limits_compared(rope: StrungSpan, limits: Sequence[TensionLimit]) -> list[Element]:
    """Takes each limit to one and the same state, as is done by hand."""
    common, rows = span_state.bare_at(_COMPARED_AT, rope), []
    for loading, tension in limits:
        known = Known(loading.temperature, Number(loading.is_final), loading.weight, tension, ())
        allowed = root_of(cubic_root(*cubic(rope, known, common)), KN)
        rows.append((loading.title, loading.weight, tension, Amount(allowed.to(KN), KN)))
    explanation = _(
        "The change-of-state equation takes each limit to the bare conductor at 10 °C. The limit that allows the "
        "least tension there governs."
    )
    header = (_("State"), _("Resultant load"), _("Limit"), _("Tension at 10 °C"))
    return [Paragraph(explanation), Table(_("The limits compared"), header, tuple(rows))]


def by_critical_span(sheet: Sheet, rope: StrungSpan, tension: Symbol) -> Known:
    """The usual way by hand, where a span has only its own Max stress."""
    cold, icy = span_state.cold(rope), span_state.iced(rope)
    ice_governs = whether_ice_governs(sheet, rope, tension)
    loading = icy if ice_governs.value else cold
    sheet.say(
        _(
            "With a ruling span of {span}, the highest stress is reached {when}.",
            span=rope.ruling_span.amount,
            when=loading.when,
        )
    )
    temperature = choose(ice_governs, icy.temperature, cold.temperature)
    weight = pick(ice_governs, [cold.weight, icy.weight])
    still_governs = unchanged(ice_governs)
    from_the_other = cubic_root(*cubic(rope, Known(temperature, _FINAL, weight, tension, ()), loading))
    formula = choose(still_governs, tension, root_of(from_the_other, KN))
    caption = _("Horizontal tension {when}", when=loading.when)
    own = sheet.alias(loading.key_of("tension"), caption, tension.standing_for(formula))
    state = state_of(sheet.scope("", folded=True), rope, loading, own)
    at_limit = own.standing_for(choose(still_governs, own, tension))
    return Known(temperature, _FINAL, weight, at_limit, (tension,), state=state)


def whether_ice_governs(sheet: Sheet, rope: StrungSpan, tension: Symbol) -> Term:
    has_ice = above(rope.iced, rope.bare)
    if not has_ice.value:
        return provided(unchanged(has_ice), Number(0))
    cooling = Number(ICING, CELSIUS) - Number(COLDEST, CELSIUS)
    formula = tension / rope.cosine * sqrt(24 * rope.expansion * cooling / (rope.iced**2 - rope.bare**2))
    caption = _("Critical span: in longer ones ice governs, in shorter ones cold")
    critical = sheet.step("critical_span", caption, "a_c", formula, M)
    return choose(has_ice, above(rope.ruling_span, critical), Number(0))
