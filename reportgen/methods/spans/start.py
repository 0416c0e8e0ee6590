"""The state from which the others are worked: the limit that governs, or a surveyed sag."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.choices import above, choose, pick, provided, select, unchanged, which_least
from reportgen.derivation.functions import least, sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.procedures import root_of
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.spans import shape, span_state
from reportgen.methods.spans.span_state import COLDEST, ICING, Course, Known, Loading, StrungSpan
from reportgen.methods.spans.tautness import work_tautness
from reportgen.methods.spans.tension import cubic, cubic_root, state_of
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model.cases import Condition
from reportgen.units import CELSIUS, KN, M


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
    return Known(rope.with_creep(loading), rope.bare, tension, (tension,), tautness)


def from_limits(sheet: Sheet, rope: StrungSpan, limits: Sequence[TensionLimit]) -> Known:
    if len(limits) > 1:
        sheet.say(
            _(
                "The tautness $K$ tells by how much the chord is longer than the unstressed conductor at 20 °C, and is "
                "the same in every state. Each limit allows a certain tautness, and the least breaks no other limit."
            )
        )
    origins = tuple(dict.fromkeys(each.tension for each in limits))
    restating = sheet.restating(*origins)
    allowed = [work_tautness(restating, rope, each.loading, each.tension) for each in limits]
    which = which_least(allowed)
    governing = limits[int(which.value)]
    message = _(
        "The governing limit is {tension}, {when}.", tension=governing.tension.amount, when=governing.loading.when
    )
    sheet.unfolded.say(message)
    return Known(
        select(which, [rope.with_creep(each.loading) for each in limits]),
        pick(which, [each.loading.weight for each in limits]),
        pick(which, [each.tension for each in limits]),
        origins,
        pick(which, allowed),
    )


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
    temperature = choose(ice_governs, rope.with_creep(icy), rope.with_creep(cold))
    weight = pick(ice_governs, [cold.weight, icy.weight])
    still_governs = unchanged(ice_governs)
    from_the_other = cubic_root(*cubic(rope, temperature, weight, tension, loading))
    formula = choose(still_governs, tension, root_of(from_the_other, KN))
    caption = _("Horizontal tension {when}", when=loading.when)
    own = sheet.alias(loading.key_of("tension"), caption, tension.standing_for(formula))
    state = state_of(sheet.scope("", folded=True), rope, loading, own)
    return Known(temperature, weight, own.standing_for(choose(still_governs, own, tension)), (tension,), state=state)


def whether_ice_governs(sheet: Sheet, rope: StrungSpan, tension: Symbol) -> Term:
    has_ice = above(rope.iced, rope.bare)
    if not has_ice.value:
        return provided(unchanged(has_ice), Number(0))
    cooling = Number(ICING, CELSIUS) - Number(COLDEST, CELSIUS)
    formula = tension / rope.cosine * sqrt(24 * rope.expansion * cooling / (rope.iced**2 - rope.bare**2))
    caption = _("Critical span: in longer ones ice governs, in shorter ones cold")
    critical = sheet.step("critical_span", caption, "a_c", formula, M)
    return choose(has_ice, above(rope.ruling_span, critical), Number(0))
