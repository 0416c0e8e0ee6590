"""One rating case on one section: the thermal current by the case's method, and the power that it allows."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.derivation.functions import least, sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Argument, Message, _
from reportgen.methods.thermal import cigre
from reportgen.methods.thermal.balance import work_balance
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.empirical import work_empirical
from reportgen.model.cases import RatingCase, RatingMethod, StandardCase
from reportgen.model.line import Section
from reportgen.results import Rating
from reportgen.units import AMPERE, MVA

METHODS: dict[RatingMethod, Argument] = {"CIGRE 601": "CIGRE 601", "IEEE 738": "IEEE 738", "empirical": _("empirical")}
STANDARD_CASES: dict[StandardCase, Message] = {
    "summer continuous": _("summer continuous"),
    "summer short-time": _("summer short-time"),
    "winter continuous": _("winter continuous"),
    "winter short-time": _("winter short-time"),
}
THERMAL_CURRENT = _("Thermal current of a sub-conductor")
PHASE_CURRENT = _("Permitted phase current")
POWER = _("Permitted apparent power")


@dataclass(frozen=True)
class RatedSection:
    """`ropes` has one entry unless the phases are unlike; its keys are then their wires' keys."""

    section: Section
    inputs: Inputs
    voltage: Symbol
    phases: int
    ropes: dict[str, Rope]


def title(case: RatingCase) -> Argument:
    return STANDARD_CASES[case.standard] if case.standard and case.name == case.standard else case.name


def rate_section(sheet: Sheet, rated: RatedSection, weather: Weather) -> Rating:
    """`sheet` is scoped to the case."""
    if len(rated.ropes) == 1:
        (rope,) = rated.ropes.values()
        current = _thermal_current(sheet, rope, weather)
    else:
        currents = {key: _thermal_current(sheet.scope(f"{key}."), rope, weather) for key, rope in rated.ropes.items()}
        weakest = min(currents, key=lambda key: currents[key].value * rated.ropes[key].count.value)
        rope, current = rated.ropes[weakest], carry_over(sheet, f"{weakest}.", sheet)

    allowed: Term = rope.count * current if rope.count.value > 1 else current
    limited_by = _("conductor {name}", name=rope.data.conductor.name)
    if rated.section.current_limit:
        limit = rated.inputs.take(_("Current limit of the terminal equipment"), "I_lim", rated.section.current_limit)
        if limit.value < allowed.value:
            limited_by = _("terminal equipment")
        allowed = least(allowed, limit)
    phase_current = sheet.step("phase_current", PHASE_CURRENT, "I_max", allowed, AMPERE)
    power = sheet.step("power", POWER, "S_max", _power(sheet, rated, phase_current), MVA)
    case = weather.case
    return Rating(case, title(case), METHODS[case.method.value], current, phase_current, power, limited_by)


def carry_over(
    source: Sheet, prefix: str, target: Sheet, keys: Sequence[str] = ("convection", "radiation", "solar")
) -> Symbol:
    """Gives the results of the weakest part to the whole, and returns its thermal current."""
    for key in (*keys, "current"):
        if step := source.derivation.steps.get(source.prefix + prefix + key):
            symbol = target.alias(key, step.caption, step.symbol)
    return symbol


def _power(sheet: Sheet, rated: RatedSection, current: Symbol) -> Term:
    if rated.phases == 3:
        return sqrt(3) * rated.voltage * current
    if rated.phases == 2:
        sheet.assume(_("A circuit of two wires is rated as one loop, with the nominal voltage between its wires."))
        return rated.voltage * current
    sheet.assume(_("A circuit of one wire is rated as one phase of a three-phase system."))
    return rated.voltage / sqrt(3) * current


def _thermal_current(sheet: Sheet, rope: Rope, weather: Weather) -> Symbol:
    case = weather.case
    if weather.limit.value <= weather.air.value:
        reason = _(
            "Case {case} permits no current: the air, at {air}, is no cooler than the conductor's limit of {limit}.",
            case=title(case),
            air=weather.air.amount,
            limit=weather.limit.amount,
        )
        _explain_zero(sheet, case, reason)
        return sheet.step("current", THERMAL_CURRENT, "I_th", Number(0, AMPERE), AMPERE)
    if case.method.value == "empirical":
        current = work_empirical(sheet, rope, weather)
        work_balance(sheet.scope("cigre.", folded=True), rope, weather, cigre.cooling)
        return current
    balance = work_balance(sheet, rope, weather, cigre.cooling)
    if balance.loss.value <= 0:
        reason = _(
            "Case {case} permits no current: sun and air alone heat the conductor above its limit of {limit}.",
            case=title(case),
            limit=weather.limit.amount,
        )
        _explain_zero(sheet, case, reason)
    return balance.current


def _explain_zero(sheet: Sheet, case: RatingCase, reason: Message) -> None:
    sheet.unfolded.say(reason, prominent=True)
    sheet.warn(case.conductor_temperature.place, reason)
