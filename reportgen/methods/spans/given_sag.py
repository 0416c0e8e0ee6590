"""A span whose greatest sag is given. That holds at one temperature, and a hotter rating adds to it."""

from dataclasses import replace

from reportgen.derivation.choices import above, at_most, choose, greatest_of, provided
from reportgen.derivation.doubts import unknown
from reportgen.derivation.functions import greatest
from reportgen.derivation.meaning import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Amount, Argument, _
from reportgen.methods.spans import start, strung, tension
from reportgen.methods.spans.hanging import Hanging, Setting
from reportgen.methods.spans.loads import has_sag_data, work_loads
from reportgen.methods.spans.sags import DEEPEST, Sags
from reportgen.methods.spans.strung import WARM, State
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model import subjects
from reportgen.model.given import Blank
from reportgen.units import CELSIUS, KELVIN, M


def work_given_sag(sheet: Sheet, setting: Setting, conductor: tuple[ConductorData, Symbol] | None) -> Sags:
    """`conductor` is the lowest phase's with its radius, if it is known."""
    span = setting.span
    assert span.max_sag
    if span.max_stress or any(condition.has_limit for condition in setting.conditions):
        why = _("only the span's greatest sag is given.")
        sheet.not_checked(_("Tension within the conditions' limits"), why, subjects.TENSION)
    sheet.settle(subjects.TENSION)
    sheet.steered_by(span.cell("length"))  # It is drawn, even where the sag alone gives the clearance.
    inputs = sheet.inputs(_("Spans"), span.name)
    sag = sheet.alias("sag_max", _("Greatest sag"), inputs.take(_("Greatest sag"), "f_max", span.max_sag), role=RESULT)
    curves: list[tuple[Argument, float]] = [(_("as given"), sag.value)]
    temperature = None
    if span.measured_at:
        temperature = inputs.take(_("Temperature at which that sag holds"), "ϑ_m", span.measured_at)
    if conductor and not has_sag_data(conductor[0].conductor):
        conductor = None
    if not (temperature and conductor and setting.rated):
        deepest = _as_given(setting, sag, temperature, conductor)
        return Sags(sag, sheet.alias("sag_greatest", DEEPEST, deepest, role=RESULT), [], curves)
    hanging, hot = _warmed(sheet, setting, conductor, sag, temperature)
    if hot.sag.value > sag.value:
        curves.append((hot.loading.title, hot.sag.value))
    deepest = sheet.step("sag_greatest", DEEPEST, "f_g", greatest(sag, hot.sag), M, role=RESULT)
    return Sags(sag, deepest, [hot], curves, hanging)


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
    data, radius = conductor
    aside = Sheet.scratch()
    unlisted = replace(data, inputs=aside.inputs(_("Conductors"), ""))
    _hanging, hot = _warmed(aside, setting, (unlisted, radius), sag, Symbol.named("ϑ_m", hottest - cooler, CELSIUS))
    return sag.standing_for(choose(above(cooler, 0), hot.sag, sag))


def _warmed(
    sheet: Sheet, setting: Setting, conductor: tuple[ConductorData, Symbol], sag: Symbol, temperature: Symbol
) -> tuple[Hanging, State]:
    """The bare conductor at the highest rated temperature."""
    span, courses = setting.span, [course for _span, course in setting.members]
    rope = work_loads(sheet, span, sheet.inputs(_("Spans"), span.name), setting.course, courses, *conductor)
    known = start.from_survey(sheet, rope, setting.course, sag, temperature)
    hot = tension.change_state(sheet, rope, known, strung.bare_at(greatest_of(setting.rated), rope))
    return Hanging(rope, known, [], []), hot
