"""How one conductor hangs in one span: its loads, the state that is known, and the curve that is close enough."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from reportgen.derivation.choices import above, unchanged
from reportgen.derivation.functions import greatest, least
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.spans import shape, span_state, start
from reportgen.methods.spans.loads import work_condition, work_loads
from reportgen.methods.spans.span_state import WARM_TEMPERATURE, Course, Known, Loading, StrungSpan
from reportgen.methods.spans.start import TensionLimit
from reportgen.methods.spans.tension import change_state
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model.cases import Condition, Span


@dataclass(frozen=True)
class Setting:
    """`members` are all the spans of the tension section, and `rated` the conductor temperatures of the ratings."""

    span: Span
    course: Course
    members: Sequence[tuple[Span, Course]]
    conditions: Sequence[Condition]
    rated: Sequence[Symbol]
    voltage: Symbol
    bundle: Symbol

    @property
    def is_plain(self) -> bool:
        """Whether only its own Max stress sets its tension, and only mid-span matters."""
        span = self.span
        has_more = self.conditions or span.tension_section or span.measured_sag or _looks_off_middle(span)
        return span.creep.is_default and not has_more

    @property
    def position(self) -> int:
        """The span's place among the members of its tension section, from 0."""
        return [span for span, _course in self.members].index(self.span)

    @property
    def has_suspension_towers(self) -> bool:
        return len(self.members) > 1

    @property
    def survey(self) -> tuple[Span, Course] | None:
        return next((each for each in self.members if each[0].measured_sag), None)


class Hanging(NamedTuple):
    rope: StrungSpan
    known: Known
    conditions: list[Loading]
    limits: list[TensionLimit]


def work_hanging(sheet: Sheet, setting: Setting, data: ConductorData, radius: Symbol) -> tuple[Sheet, Hanging]:
    """The sheet that is returned holds for as long as the choice of the curve does."""
    is_catenary = _is_too_slack(setting, _hang(Sheet.scratch(), setting, data, radius, is_catenary=False))
    holds = unchanged(is_catenary)
    sheet = replace(sheet, condition=sheet.condition * holds if sheet.condition else holds)
    if is_catenary.value:
        sheet.unfolded.say(_("The parabola is not close enough here, so the catenary gives the results."))
    return sheet, _hang(sheet, setting, data, radius, bool(is_catenary.value))


def _is_too_slack(setting: Setting, trial: Hanging) -> Term:
    rope, aside = trial.rope, Sheet.scratch()
    hottest = span_state.bare_at(greatest(WARM_TEMPERATURE, *setting.rated), rope)
    loadings = [hottest, span_state.iced(rope), *trial.conditions]
    parameter = least(*(change_state(aside, rope, trial.known, each).tension / each.weight for each in loadings))
    # Beyond this the hyperbolic functions would overflow, and the answer is plain anyway.
    parameter = greatest(parameter, *(course.span / 100 for _span, course in setting.members))
    ratios = [
        shape.catenary_sag(course, parameter) / shape.parabola_sag(course, Number(1), parameter)
        for _span, course in setting.members
    ]
    for span, course in setting.members:
        if _looks_off_middle(span):
            ratios += _lopsidedness(course, parameter)
    limit = shape.PARABOLA_LIMIT if setting.is_plain and not rope.core else shape.DESIGN_PARABOLA_LIMIT
    return above(greatest(*(abs(ratio - 1) for ratio in ratios)), Number(limit))


def _looks_off_middle(span: Span) -> bool:
    return bool(span.obstacle_at or span.start_height or span.end_height)


def _lopsidedness(course: Course, parameter: Term) -> list[Term]:
    """An inclined catenary is not symmetrical. It is furthest from the parabola about a fifth from an end."""
    sag, fifth = shape.parabola_sag(course, Number(1), parameter), course.span / 5
    return [
        1 + (shape.depth_at(course, sag, distance, True) - shape.depth_at(course, sag, distance, False)) / sag
        for distance in (fifth, course.span - fifth)
    ]


def _hang(sheet: Sheet, setting: Setting, data: ConductorData, radius: Symbol, is_catenary: bool) -> Hanging:
    span, courses = setting.span, [course for _span, course in setting.members]
    inputs = sheet.inputs(_("Spans"), span.name)
    rope = replace(work_loads(sheet, span, inputs, setting.course, courses, data, radius), is_catenary=is_catenary)
    if any(each.ice_load or each.ice_thickness for each in setting.conditions):
        message = _(
            "The span's own ice $w_ice$ counts only in the state “{state}”, which gives the critical temperature and "
            "the old rule's sag. A condition bears the ice that is given for it instead.",
            state=span_state.iced(rope).title,
        )
        sheet.say(message)
    own = []
    if span.max_stress:
        own = start.own_limits(sheet, rope, inputs.take(_("Highest horizontal stress"), "σ_max", span.max_stress))
    loadings, limits = [], list(own)
    for number, condition in enumerate(setting.conditions, start=1):
        scope = sheet.scope(f"condition.{condition.name}.", title=condition.name)
        column = sheet.inputs(_("Conditions"), condition.name)
        loads = (condition.wind_pressure, condition.ice_thickness, condition.ice_load, condition.added_load)
        if condition.has_limit or any(loads):
            scope.say(_("Condition “{name}”, index {index}:", name=condition.name, index=f"c{number}"))
        loadings.append(work_condition(scope, condition, number, column, rope, radius))
        if condition.has_limit:
            limits.append(start.condition_limit(scope, condition, loadings[-1], column, rope, data))
    if setting.survey:
        known = _surveyed(sheet, rope, *setting.survey)
        has_initial_state = span.tension_section or not all(each.is_final for each in loadings)
        if rope.creep.value and not has_initial_state:
            message = _(
                "This adds nothing to the sag, as the survey is taken to be after creep.¶Clear it. For a newly strung "
                "conductor, give its tension as an initial limit on {sheet} in place of the survey.",
                sheet=_("Conditions"),
            )
            sheet.warn(span.creep.place, message)
    elif limits == own and rope.has_cubic:
        known = start.by_critical_span(sheet, rope, own[0].tension)
    else:
        if limits == own and not rope.core:
            start.whether_ice_governs(sheet.scope("", folded=True).restating(), rope, own[0].tension)
        known = start.from_limits(sheet, rope, limits)
    return Hanging(rope, known, loadings, limits)


def _surveyed(sheet: Sheet, rope: StrungSpan, span: Span, course: Course) -> Known:
    assert span.measured_sag and span.measured_at
    inputs = sheet.inputs(_("Spans"), span.name)
    sag = inputs.take(_("Measured sag"), "f_m", span.measured_sag)
    temperature = inputs.take(_("Temperature during the survey"), "ϑ_m", span.measured_at)
    sheet.unfolded.say(_("All states are worked from the sag measured in span {name}, taken as final.", name=span.name))
    return start.from_survey(sheet, rope, course, sag, temperature)
