"""The chapter on sag and clearances: the first span of each kind in full, and every span's table and drawing."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.derivation.choices import least_of, unchanged, which_least
from reportgen.derivation.key_aliases import also_under
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import DomainError, Symbol
from reportgen.messages import _
from reportgen.methods.section import WorkedSection
from reportgen.methods.spans import clearance, display, profile
from reportgen.methods.spans.allowance import (
    Clearances,
    Hung,
    Required,
    SpanAllowance,
    show_governing,
    work_allowance,
    work_clearance_currents,
)
from reportgen.methods.spans.given_sag import work_given_sag
from reportgen.methods.spans.hanging import Hanging, Setting
from reportgen.methods.spans.sags import Sags, work_sags
from reportgen.methods.spans.span_state import Course
from reportgen.methods.spans.stringing import add_stringing_tables
from reportgen.methods.thermal.rating import RatedCase
from reportgen.methods.tower.circuit import Circuit
from reportgen.methods.tower.conductor import ConductorData
from reportgen.methods.tower.geometry import Position
from reportgen.model.cases import Span
from reportgen.model.line import Line
from reportgen.model.problems import Errors, InputError, error

_TABULATED = (
    *("critical_span", "critical_temperature", "knee_temperature", "sag_max", "sag_greatest"),
    *("strings.sag_greatest", "weight_span", "safety_height"),
    *("clearance", "max_temperature", "min_crossarm_height", "min_crossarm_height_old_rule"),
    *("horizontal_utilisation", "utilisation"),
)


class _WorkedSpan(NamedTuple):
    """`hangings` is by the names of the conductors. One that `is_clear` has earned the tick for its height."""

    setting: Setting
    hangings: dict[str, Hanging]
    allowance: SpanAllowance | None
    is_clear: bool


def work_spans(sheet: Sheet, line: Line, sections: Sequence[WorkedSection], cases: Sequence[RatedCase]) -> Clearances:
    if not line.spans:
        return Clearances()
    _introduce(sheet, line)
    by_name = {each.section.name: each for each in sections}
    worked, errors = list[_WorkedSpan](), Errors()
    for span in line.spans:
        kind = ("span", span.max_sag is None, span.measured_sag is None, not span.tension_section)
        scope = sheet.like_case(kind, prefix=f"span.{span.name}.", title=_("span {name}", name=span.name))
        with errors.collected():
            worked.append(_work_or_blame(scope.about(span.place), line, span, by_name[span.section]))
    errors.raise_any()
    if len(worked) > 1:
        sheet.heading(_("All spans"))
        caption = _("Clearance")
        if any(span.obstacle_height for span in line.spans):
            caption = _("Clearance to the obstacle or, without one, to the ground")
        columns = [(span.name, f"span.{span.name}.") for span in line.spans]
        captions = {"clearance": caption, "weight_span": _("Least weight span of the tower at the span's end")}
        sheet.tabulate(_("The spans side by side"), columns, _TABULATED, captions)
    show_governing(sheet, [each.allowance for each in worked if each.allowance])
    temperatures: dict[str, list[Symbol]] = {}
    for each in worked:
        if each.allowance:
            temperatures.setdefault(by_name[each.setting.span.section].prefix, []).append(each.allowance.temperature)
    allowances = {each.setting.span.name: each.allowance for each in worked}
    lowest = {prefix: least_of(each) for prefix, each in temperatures.items()}
    currents = work_clearance_currents(sheet, lowest, {each.prefix: each.rated for each in sections}, cases, allowances)
    _add_stringing(sheet, line, worked)
    without = [each for each in worked if each.allowance is None]
    names = [each.setting.span.name for each in without]
    return Clearances(
        list(allowances), lowest, currents, names, [each.setting.span.name for each in without if not each.is_clear]
    )


def _add_stringing(sheet: Sheet, line: Line, worked: Sequence[_WorkedSpan]) -> None:
    first_spans: dict[str, _WorkedSpan] = {}
    for each in worked:
        if each.setting.span.tension_section and each.hangings:
            first_spans.setdefault(each.setting.span.tension_section, each)
    for each in first_spans.values():
        for conductor, hanging in each.hangings.items():
            add_stringing_tables(sheet, line.name, conductor, each.setting, hanging)


def _introduce(sheet: Sheet, line: Line) -> None:
    introduction = _(
        "The conductor is strung so that its stress just reaches the permitted value in the worst cold or ice. "
        "Its sag at every other temperature follows from that, and must leave the safety height below it."
    )
    if line.conditions or any(span.measured_sag for span in line.spans):
        introduction = _(
            "The conductor is strung as tight as all its limits allow, or hangs as it was surveyed. Its sag in every "
            "other state follows from that, and must leave the safety height below it."
        )
    sheet.chapter(_("Sag and clearances"), introduction)
    sheet.assume(
        _(
            "Sags are those of a parabola unless stated. Creep and wind count only where they are given. The ground "
            "runs straight between the towers' feet."
        )
    )
    if any(span.tension_section for span in line.spans):
        sheet.assume(
            _(
                "The rows of a tension section are its spans in order. Its strings are plumb in the survey, or else "
                "on the new conductor at 10 °C. Tensions are those of the ruling span."
            )
        )


def _setting(sheet: Sheet, line: Line, span: Span, worked: WorkedSection) -> Setting:
    circuit = worked.circuit
    course = profile.work_course(sheet, span, sheet.inputs(_("Spans"), span.name), circuit)
    members = [(span, course)]
    if span.tension_section:
        sheet.steered_by(span.cell("tension_section"))
        members = []
        for number, each in enumerate((each for each in line.spans if each.tension_section == span.tension_section), 1):
            aside = Sheet.scratch()
            own = course if each is span else profile.work_course(aside, each, aside.inputs(_("Spans"), ""), circuit)
            members.append((each, Course(own.span.renamed(f"a_{number}"), own.rise, own.cosine.renamed(f"c_{number}"))))
    rated = [Symbol.of("ϑ_c", case.conductor_temperature) for case in line.ratings]
    return Setting(span, course, members, line.conditions, rated, worked.voltage, Symbol.of("n", worked.section.bundle))


def _work_or_blame(sheet: Sheet, line: Line, span: Span, worked: WorkedSection) -> _WorkedSpan:
    try:
        return _work_span(sheet, line, span, worked)
    except (DomainError, OverflowError):
        if sheet.derivation.adoptions:
            raise  # The adopted values are blamed.
        message = _(
            "No conductor can hang like this. Check the span's length, its stress or measured sag, and the limits "
            "and loads on the sheet {sheet}.",
            sheet=_("Conditions"),
        )
        raise InputError([error(span.cell("measured_sag" if span.measured_sag else "max_stress"), message)]) from None


def _work_span(sheet: Sheet, line: Line, span: Span, worked: WorkedSection) -> _WorkedSpan:
    sheet.unfolded.heading(_("Span {name}", name=span.name))
    inputs, circuit = sheet.inputs(_("Spans"), span.name), worked.circuit
    setting = _setting(sheet, line, span, worked)
    hangings: dict[str, Hanging] = {}
    phases: list[Position] = []
    others: list[Hung] = []
    if circuit:
        sheet, phases, others = _nearest_to_ground(sheet, setting, circuit, hangings)
    side, drop = profile.work_profile(sheet, span, inputs, setting.course, circuit, phases)
    if span.max_sag:
        sags = work_given_sag(sheet, setting, _conductor_of(worked, phases))
    elif circuit:
        with also_under(sheet, sheet, _named_apart(phases)):
            sags = _of_phase(sheet, setting, circuit, phases[0], hangings)
    else:
        (rope,) = worked.ropes.values()
        sags = work_sags(sheet, setting, rope.data, rope.radius)
        assert sags.hanging
        hangings[rope.data.conductor.name] = sags.hanging
    side = side and replace(side, is_catenary=sags.is_catenary)
    return _WorkedSpan(setting, hangings, *_judge(sheet, setting, worked, sags, side, drop, others))


def _conductor_of(worked: WorkedSection, phases: Sequence[Position]) -> tuple[ConductorData, Symbol] | None:
    """That of the lowest phase, with its radius."""
    if worked.circuit:
        bundle = worked.circuit.bundles[phases[0]]
        return bundle.data, bundle.wire_radius
    return next(((rope.data, rope.radius) for rope in worked.ropes.values()), None)


def _judge(
    sheet: Sheet,
    setting: Setting,
    worked: WorkedSection,
    sags: Sags,
    side: profile.Profile | None,
    drop: Symbol | None,
    others: Sequence[Hung],
) -> tuple[SpanAllowance | None, bool]:
    """Writes the checks, the table and the drawing, and tells if it is clear. `others` are of other conductors."""
    span, shown = setting.span, sheet.unfolded
    inputs = sheet.inputs(_("Spans"), span.name)
    safety = clearance.safety_height(sheet, span, inputs, worked.voltage)
    if safety:
        clearance.work_crossarm(sheet, span, inputs, safety, sags.deepest, sags.by_old_rule, drop)
    below = ground = None
    if side:
        below, ground = profile.work_clearances(shown if span.obstacle_height else sheet, side, sags.deepest)
    height = clearance.check_clearance(shown, span, below, safety)
    on_ground = None
    if ground and span.obstacle_height:
        ground = least_of(
            [ground, *(profile.work_clearances(each.sheet, each.profile, each.sags.deepest)[1] for each in others)]
        )
        on_ground = clearance.check_beside_obstacle(shown, span, inputs, ground, worked.voltage)
    if worked.circuit:
        clearance.report_lower_wires(shown, worked.circuit)
    if clearance.is_over_a_building(span):
        safety = None  # It is not counted from the ground, as the table and the drawing would show it.
    clearance.check_object(shown, span, inputs, worked.voltage, setting, sags)
    # An adopted sag does not tell how the sag changes with the temperature.
    of_states = None if sheet.adoption("sag_greatest") else safety
    allowance = None
    if side and of_states and sags.hanging:
        allowance = work_allowance(span.name, Hung(sheet, side, sags), others, Required(of_states, on_ground))
    if sags.states:
        with_ticks = None if height and height.doubt else of_states
        shown.add(display.table(sheet.scope("", folded=True), span, sags, side, with_ticks))
    if side:
        shown.figure(
            _("Span {name}, lowest phase; heights and lengths have different scales", name=span.name),
            display.picture(side, sags, safety),
        )
    return allowance, bool(height and height.is_met)


def _named_apart(phases: Sequence[Position]) -> list[str]:
    """The key prefix of the lowest phase under each name, if one conductor goes by several."""
    lowest = {phase.wire.conductor.name: f"{phase.label}." for phase in reversed(phases)}
    return list(lowest.values()) if len(lowest) > 1 else []


def _of_phase(sheet: Sheet, setting: Setting, circuit: Circuit, phase: Position, hangings: dict[str, Hanging]) -> Sags:
    bundle = circuit.bundles[phase]
    sags = work_sags(sheet, setting, bundle.data, bundle.wire_radius)
    assert sags.hanging
    hangings[phase.wire.conductor.name] = sags.hanging
    return sags


def _nearest_to_ground(
    sheet: Sheet, setting: Setting, circuit: Circuit, hangings: dict[str, Hanging]
) -> tuple[Sheet, list[Position], list[Hung]]:
    """The phases of the conductor that comes lowest, and the sheet on which to work them. The others are worked here.

    Unlike conductors sag differently, so the lowest at the tower need not be the lowest at mid-span.
    """
    by_conductor: dict[str, list[Position]] = {}
    for phase in sorted(circuit.geometry.phases, key=lambda each: each.at_tower.value):
        by_conductor.setdefault(phase.wire.conductor.name, []).append(phase)
    kinds, span = list(by_conductor.values()), setting.span
    if span.max_sag or len(kinds) == 1 or len(circuit.phase_bundles) == 1:
        return sheet, [phase for phases in kinds for phase in phases], []
    if setting.survey:
        labels = tuple(phase.label for phases in kinds[1:] for phase in phases)
        why = _("they have another conductor than the lowest phase, whose sag was measured.")
        sheet.not_checked(_("Clearance of {wires}", wires=labels), why)
        return sheet, kinds[0], []

    def hang(scope: Sheet, phases: list[Position], found: dict[str, Hanging]) -> Hung:
        scope.chapter(_("Phase {phase}", phase=phases[0].label), _("This phase has another conductor."))
        sags, aside = _of_phase(scope, setting, circuit, phases[0], found), Sheet.scratch()
        side, _drop = profile.work_profile(aside, span, aside.inputs(_("Spans"), ""), setting.course, circuit, phases)
        assert side
        return Hung(scope, replace(side, is_catenary=sags.is_catenary), sags)

    trials = [hang(Sheet.scratch(), phases, {}) for phases in kinds]
    which = which_least([each.profile.clearance(each.sags.deepest) for each in trials])
    nearest = kinds[int(which.value)]
    sheet.unfolded.say(
        _(
            "The phases have unlike conductors. {phase} comes nearest to the ground, and is the one shown.",
            phase=nearest[0].label,
        )
    )
    sheet, others = replace(sheet, condition=unchanged(which)), []
    for phases in kinds:
        if phases is not nearest:
            label = phases[0].label
            others.append(hang(replace(sheet.scope(f"{label}.", True, label), nested=True), phases, hangings))
    return sheet, nearest, others
