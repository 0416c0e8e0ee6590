"""A span whose greatest sag is given. That holds at one temperature, and a hotter rating adds to it."""

from dataclasses import replace

from reportgen.derivation.choices import above, at_most, choose, greatest_of, provided
from reportgen.derivation.doubts import unknown
from reportgen.derivation.functions import greatest
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, Argument, _
from reportgen.methods.spans import shape, span_state, start, tension
from reportgen.methods.spans.hanging import Hanging, Setting
from reportgen.methods.spans.loads import GRAVITY, has_sag_data, work_loads
from reportgen.methods.spans.sags import DEEPEST, Sags, warn_if_tight
from reportgen.methods.spans.span_state import WARM, WARM_TEMPERATURE, State
from reportgen.methods.spans.uplift import check_uplift
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model import subjects
from reportgen.model.given import Blank
from reportgen.units import CELSIUS, KELVIN, PERCENT, M


def work_given_sag(sheet: Sheet, setting: Setting, conductor: tuple[ConductorData, Symbol] | None) -> Sags:
    """`conductor` is the lowest phase's with its radius, if it is known."""
    span = setting.span
    assert span.max_sag
    if span.max_stress or any(condition.has_limit for condition in setting.conditions):
        why = _("only the span's greatest sag is given.")
        sheet.not_checked(_("Tension within the conditions' limits"), why, subjects.TENSION)
    sheet.settle(subjects.TENSION)
    sheet.assume(_("A span whose greatest sag is given gets no check of its tension."))
    check_uplift(sheet, setting, None, ())
    sheet.pass_over([span.cell("length")], _("The greatest sag alone gives the clearance."))
    inputs = sheet.inputs(_("Spans"), span.name)
    sag = sheet.alias("sag_max", _("Greatest sag"), inputs.take(_("Greatest sag"), "f_max", span.max_sag), role=RESULT)
    curves: list[tuple[Argument, float]] = [(_("as given"), sag.value)]
    temperature = None
    if span.measured_at:
        temperature = inputs.take(_("Temperature at which that sag holds"), "ϑ_m", span.measured_at)
    if conductor:
        _warn_of_tension(sheet, setting, conductor, sag, temperature)
        # In a tension section the growth of the sag depends on the other spans too, which its own does not fix.
        if setting.has_suspension_towers or not has_sag_data(conductor[0].conductor):
            conductor = None
    if not (temperature and conductor and setting.rated):
        deepest = _as_given(setting, sag, temperature, conductor)
        return Sags(sag, sheet.alias("sag_greatest", DEEPEST, deepest, role=RESULT), [], curves)
    hanging = _hanging(sheet, setting, conductor, sag, temperature)
    hot = _hottest(sheet, setting, hanging)
    if hot.sag.value > sag.value:
        curves.append((hot.loading.title, hot.sag.value))
    deepest = sheet.step("sag_greatest", DEEPEST, "f_g", greatest(sag, hot.sag), M, role=RESULT)
    return Sags(sag, deepest, [hot], curves, hanging)


def _warn_of_tension(
    sheet: Sheet, setting: Setting, conductor: tuple[ConductorData, Symbol], sag: Symbol, temperature: Symbol | None
) -> None:
    """Its ice is not known, so no tick can be earned. But too small a sag shows in the bare conductor's tension."""
    wire = conductor[0].conductor
    if not (wire.mass and wire.rated_strength):
        return
    if has_sag_data(wire):
        aside, unlisted = _aside(conductor)
        hanging = _hanging(aside, setting, unlisted, sag, temperature or Symbol.named("ϑ_m", WARM_TEMPERATURE, CELSIUS))
        pull: Term = tension.change_state(aside, hanging.rope, hanging.known, span_state.cold(hanging.rope)).tension
    else:
        # In the parabola, sag and tension may change places.
        pull = shape.parabola_sag(setting.course, Symbol.of("m′", wire.mass) * GRAVITY, sag)
    share = Symbol.named("u", pull / Symbol.of("F_r", wire.rated_strength), PERCENT)
    warn_if_tight(sheet, setting.span, "max_sag", share)


def _as_given(
    setting: Setting, sag: Symbol, temperature: Symbol | None, conductor: tuple[ConductorData, Symbol] | None
) -> Symbol:
    """The old rules give the sag for 40 °C. So if its `temperature` is blank, a check must hold for that too."""
    if not setting.rated:
        return sag
    hottest = greatest_of(setting.rated)
    if temperature and hottest.value <= temperature.value:
        return sag.standing_for(provided(at_most(hottest, temperature), sag))
    if temperature is None and hottest.value <= WARM:
        return sag
    if setting.has_suspension_towers:
        message = _(
            "the greatest sag may not hold at the rated temperature. In a tension section, give it for that "
            "temperature, or give one span's sag as {column}.",
            column=_("Measured sag"),
        )
        return sag.doubted(message)
    if conductor is None:
        return sag.doubted(
            _(
                "the greatest sag may not hold at the rated temperature. Give it for that temperature, with {column}, "
                "or give the conductor's data for sag.",
                column=_("Measured at"),
            )
        )
    meaning = _("if the greatest sag is that at {temperature}", temperature=Amount(WARM, CELSIUS))
    blank = Blank(setting.span.cell("measured_at"), _("Measured at"), (0, hottest.value - WARM), meaning)
    cooler = unknown("Δϑ_m", 0, KELVIN, blank)
    aside, unlisted = _aside(conductor)
    hanging = _hanging(aside, setting, unlisted, sag, Symbol.named("ϑ_m", hottest - cooler, CELSIUS))
    return sag.standing_for(choose(above(cooler, 0), _hottest(aside, setting, hanging).sag, sag))


def _aside(conductor: tuple[ConductorData, Symbol]) -> tuple[Sheet, tuple[ConductorData, Symbol]]:
    """A sheet that is not printed, and the conductor with its data kept out of the given data."""
    data, radius = conductor
    aside = Sheet.scratch()
    return aside, (replace(data, inputs=aside.inputs(_("Conductors"), "")), radius)


def _hanging(
    sheet: Sheet, setting: Setting, conductor: tuple[ConductorData, Symbol], sag: Symbol, temperature: Symbol
) -> Hanging:
    span, courses = setting.span, [course for _span, course in setting.members]
    rope = work_loads(sheet, span, sheet.inputs(_("Spans"), span.name), setting.course, courses, *conductor)
    return Hanging(rope, start.from_survey(sheet, rope, setting.course, sag, temperature), [], [])


def _hottest(sheet: Sheet, setting: Setting, hanging: Hanging) -> State:
    """The bare conductor at the highest rated temperature."""
    loading = span_state.bare_at(greatest_of(setting.rated), hanging.rope)
    return tension.change_state(sheet, hanging.rope, hanging.known, loading)
