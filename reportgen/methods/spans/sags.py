"""A span's states from cold to hot and in each condition, its greatest sag, and the checks on its tension."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.derivation.choices import at_most, greatest_of, provided, which_greatest
from reportgen.derivation.elements import Step
from reportgen.derivation.functions import greatest
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.spans import span_state, tension
from reportgen.methods.spans.hanging import Hanging, Setting, work_hanging
from reportgen.methods.spans.span_state import COLDEST, WARM, WARM_TEMPERATURE, Loading, State, StrungSpan
from reportgen.methods.spans.strings import RealStrings, lower_of, work_strings
from reportgen.methods.spans.tautness import work_knee
from reportgen.methods.spans.uplift import check_uplift
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model import subjects
from reportgen.model.cases import Span
from reportgen.model.problems import InputError, error
from reportgen.units import CELSIUS, PERCENT, M

KNEE_UNLIKELY = 100  # °C
_TABLE_STEP = 20  # K
_USUAL_UTILISATION = 50  # %
_NOISE = 1e-9  # of a root search
DEEPEST = _("Greatest sag, the rated temperatures included")


class Sags(NamedTuple):
    """`by_old_rule` is the greater of the warm and the iced sag. `states` run from cold to hot, then the conditions."""

    by_old_rule: Symbol
    deepest: Symbol
    states: list[State]
    curves: list[tuple[Argument, float]]
    hanging: Hanging | None = None
    strings: RealStrings | None = None

    @property
    def is_catenary(self) -> bool:
        return bool(self.hanging and self.hanging.rope.is_catenary)


def work_sags(sheet: Sheet, setting: Setting, data: ConductorData, radius: Symbol) -> Sags:
    earlier = len(sheet.derivation.steps)
    sheet, hanging = work_hanging(sheet, setting, data, radius)
    if setting.has_suspension_towers:
        _refuse_adoptions(list(sheet.derivation.steps.values())[earlier:])
    rope, known, rated = hanging.rope, hanging.known, setting.rated
    usual = {}
    for loading in _loadings(rope, rated):
        if known.state and loading.key == known.state.loading.key:
            usual[loading.key] = known.state
        else:
            usual[loading.key] = tension.change_state(
                sheet.scope("", folded=loading.key != str(WARM)), rope, known, loading
            )
    sheet.say(_("The other states follow in the same way; the table below has them."))
    in_conditions = [
        tension.change_state(sheet.scope("", folded=True), rope, known, each) for each in hanging.conditions
    ]
    sheet.reveal(state.drop for state in in_conditions if state.loading.swing)
    states = [*usual.values(), *in_conditions, *_when_new(sheet, setting, hanging)]
    if rope.core:
        work_knee(sheet, rope, known)
    else:
        tension.critical_temperature(sheet, rope, usual["iced"])
        _say_if_knee_is_ignored(sheet, data, states)
    warm, icy, hottest = usual[str(WARM)], usual["iced"], list(usual.values())[-1]
    if hottest is warm and rated:
        sag = warm.sag.standing_for(provided(at_most(greatest(*rated), WARM_TEMPERATURE), warm.sag))
        hottest = replace(warm, sag=sag, drop=sag)
    caption = _("Greatest sag by the old rule: warm or iced")
    by_old_rule = sheet.restating(*known.origins).step("sag_max", caption, "f_max", greatest(warm.sag, icy.sag), M)
    candidates = [warm, icy, hottest, *in_conditions]
    lowest = span_state.one_of(which_greatest([state.drop for state in candidates]), candidates)
    tension.check_with_catenary(sheet.scope("", folded=rope.is_catenary), rope, lowest, setting.span)
    _check_strength(sheet, setting, hanging, data, states)
    if setting.survey:
        _check_limits(sheet, hanging, states)

    curves = [((warm if warm.sag.value >= icy.sag.value else icy).loading.title, by_old_rule.value)]
    formula = greatest(by_old_rule, hottest.sag, *(state.drop for state in in_conditions))
    if lowest.drop.value > by_old_rule.value:
        curves.append((lowest.loading.title, lowest.drop.value))
        deepest = sheet.step("sag_greatest", DEEPEST, "f_g", formula, M, role=RESULT)
    else:
        deepest = sheet.alias("sag_greatest", DEEPEST, by_old_rule.standing_for(formula), role=RESULT)
    sags = Sags(by_old_rule, deepest, states, curves, hanging)
    return _in_tension_section(sheet, setting, hanging, sags) if setting.has_suspension_towers else sags


def _in_tension_section(sheet: Sheet, setting: Setting, hanging: Hanging, sags: Sags) -> Sags:
    """Checks for uplift, and lowers the sags to those on the real strings. An adopted sag already allows for them."""
    check_uplift(sheet, setting, hanging, sags.states)
    if sheet.adoption("sag_greatest"):
        return sags
    strings = work_strings(sheet, setting, hanging, sags.states)
    deepest = lower_of(strings.is_known, sags.deepest, strings.deepest)
    curves = list(sags.curves)
    if deepest.value > sags.deepest.value:
        curves = [curves[0], (_("on the real strings"), deepest.value)]
    return sags._replace(deepest=deepest, states=strings.states, curves=curves, strings=strings)


def _say_if_knee_is_ignored(sheet: Sheet, data: ConductorData, states: Sequence[State]) -> None:
    if data.conductor.has_steel_core and any(each.loading.temperature.value > KNEE_UNLIKELY for each in states):
        message = _(
            "Sags above 100 °C ignore the knee point, as the core's modulus and expansion are not given. "
            "They may be too great."
        )
        sheet.unfolded.say(message)


def _refuse_adoptions(steps: Sequence[Step]) -> None:
    """These fix the tension of a whole tension section, but each span works them anew."""
    message = _(
        "The other spans of the tension section would not follow this value. Change the inputs or give a measured "
        "sag, and only compare this."
    )
    if problems := [error(step.adopted.cell("quantity"), message) for step in steps if step.adopted]:
        raise InputError(problems)


def _loadings(rope: StrungSpan, rated: Sequence[Symbol]) -> list[Loading]:
    """From cold to hot: the iced state, the table's round temperatures, and the rated ones."""
    top = max([WARM, *(each.value for each in rated)])
    listed = {*range(COLDEST, int(top) + 1, _TABLE_STEP), *(each.value for each in rated)}
    temperatures: dict[float, Term] = {each: Number(each, CELSIUS) for each in listed}
    if top > WARM:
        temperatures[top] = greatest_of(rated)
    loadings = [span_state.iced(rope), *(span_state.bare_at(each, rope) for each in temperatures.values())]
    return sorted(loadings, key=lambda loading: loading.temperature.value)


def _when_new(sheet: Sheet, setting: Setting, hanging: Hanging) -> list[State]:
    """Before creep the conductor is tighter than the span's own Max stress, which holds after it."""
    rope, own = hanging.rope, [each for each in hanging.limits if each.loading.number is None]
    if not (rope.has_creep and own) or setting.survey:
        return []
    folded = sheet.scope("", folded=True)
    states = [tension.change_state(folded, rope, hanging.known, each.loading.initial) for each in own]
    formula = greatest(*(state.tension for state in states)) / own[0].tension - 1
    caption = _("By how much the new conductor exceeds the highest stress, until it has crept")
    excess = sheet.restating(own[0].tension).step("initial_excess", caption, "Δσ", formula, PERCENT)
    if sheet.folded and excess.value > 0:
        sheet.unfolded.say(_("{caption}: {value}.", caption=caption, value=excess.amount))
    return states


def _check_limits(sheet: Sheet, hanging: Hanging, states: Sequence[State]) -> None:
    by_key = {state.loading.key_of("tension"): state for state in states}
    for loading, highest in hanging.limits:
        caption = _("Tension within its limit {when}", when=loading.when)
        sheet.unfolded.check(
            caption, by_key[loading.key_of("tension")].tension, "≤", highest, subject=subjects.TENSION_LIMITS
        )


def _check_strength(
    sheet: Sheet, setting: Setting, hanging: Hanging, data: ConductorData, states: Sequence[State]
) -> None:
    span, rope = setting.span, hanging.rope
    if data.conductor.rated_strength is None:
        why = _("no rated strength is given for {name}.", name=data.conductor.name)
        sheet.not_checked(_("Tension within the rated strength"), why, subjects.TENSION)
        return
    strength = data.take(_("Rated strength"), "F_r", data.conductor.rated_strength)
    tightest = span_state.one_of(which_greatest([state.tension for state in states]), states)
    if any(condition.max_share for condition in setting.conditions):
        caption = _("Share of the rated strength in the horizontal tension, to which the limits apply")
        share = tightest.tension / strength
        sheet.step("horizontal_utilisation", caption, "u_H", share, PERCENT, restates=[tightest.tension])
    force = tension.support_tension(sheet.unfolded, rope, tightest)
    if not setting.survey:
        force = _or_when_new(sheet, hanging, force)
    caption = _("Share of the rated strength that is used at the upper tower")
    used = sheet.step("utilisation", caption, "u", force / strength, PERCENT, restates=[force])
    sheet.say(_("The check below is against the full breaking load, with no safety factor."))
    check = sheet.unfolded.check(_("Tension within the rated strength"), force, "≤", strength, subject=subjects.TENSION)
    if check.passed:
        warn_if_tight(sheet, span, "max_stress", used)


def warn_if_tight(sheet: Sheet, span: Span, field: str, used: Symbol) -> None:
    """`used` is the share of the rated strength, and `field` the cell that sets it."""
    if used.magnitude > _USUAL_UTILISATION:
        message = _(
            "Span {name} uses {share} of the conductor's rated strength, more than half.¶Check the stress against "
            "your rules.",
            name=span.name,
            share=used.amount,
        )
        sheet.warn(span.cell(field), message)


def _or_when_new(sheet: Sheet, hanging: Hanging, crept: Symbol) -> Symbol:
    """The greatest force at the tower, if the new conductor meets the cold, the ice or a condition before it creeps."""
    rope, known = hanging.rope, hanging.known
    loadings = [
        each.initial for each in (span_state.cold(rope), span_state.iced(rope), *hanging.conditions) if each.is_final
    ]

    def force_in(scope: Sheet, loading: Loading) -> Symbol:
        state = tension.change_state(scope.scope("", folded=True), rope, known, loading)
        scope.reveal([state.tension, state.sag])
        return tension.support_tension(scope, rope, state)

    forces = [force_in(Sheet.scratch(), each) for each in loadings]
    which = which_greatest(forces)
    if rope.has_creep and forces[int(which.value)].value > crept.value * (1 + _NOISE):
        shown = force_in(sheet.scope("new.").unfolded, loadings[int(which.value)])
        return shown.standing_for(greatest(crept, *forces))
    return crept.standing_for(rope.if_crept(greatest(crept, *forces), crept))
