"""The thermal current of one conductor in one case: by the case's method, with the other methods as a check."""

from typing import NamedTuple

from reportgen.derivation.choices import at_most
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Argument, Message, _
from reportgen.methods.thermal import cigre, empirical, ieee
from reportgen.methods.thermal.balance import Balance, no_current, work_balance
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.transient import work_transient
from reportgen.model.captions import RATING_METHOD_NAMES
from reportgen.model.cases import RatingCase, RatingMethod, case_title
from reportgen.model.problems import InputError, error
from reportgen.units import CELSIUS

# A method's part in the keys, where it is the check on another.
CHECK_KEYS: dict[RatingMethod, str] = {"CIGRE 601": "cigre", "IEEE 738": "ieee", "empirical": "empirical"}
STANDARDS = {"CIGRE 601": cigre.STANDARD, "IEEE 738": ieee.STANDARD}
_EMPIRICAL_EXCESS = 1.1
_HIGHEST_TEMPERATURE = 100  # °C; above it hard-drawn aluminium, its alloy and copper lose strength


class ThermalCurrent(NamedTuple):
    """A sub-conductor's permitted current, and its heat balance unless the air is too warm for one.

    For the empirical formula, `balance` is that of CIGRE 601.
    """

    current: Symbol
    balance: Balance | None


def title(case: RatingCase) -> Argument:
    """Returns the name under which a rating case is printed."""
    return case_title(case.name, case.standard)


def work_thermal_current(sheet: Sheet, rope: Rope, weather: Weather) -> ThermalCurrent:
    """Works what one sub-conductor may carry in a case: for good or, if the case has a duration, for that long."""
    case, method = weather.case, weather.case.method.value
    if method == "empirical" and case.duration:
        message = _(
            "The empirical formula knows only steady states. Choose CIGRE 601 or IEEE 738, or clear the duration."
        )
        raise InputError([error(case.duration.place, message)])
    _warn_of_annealing(sheet, rope, case)
    if not weather.can_cool.value:
        reason = _("the air, at {air}, is no cooler than the conductor's limit.", air=weather.air.amount)
        _explain_zero(sheet, weather, reason)
        return ThermalCurrent(no_current(sheet, at_most(weather.limit, weather.air)), None)
    if method == "empirical":
        current = empirical.work_empirical(sheet, rope, weather)
        balance = _other_methods(sheet, rope, weather)["CIGRE 601"]
        _warn_of_high_empirical(sheet, case, current, balance.current)
        return ThermalCurrent(current, balance)

    steps = sheet.like_case(("heat balance", method), ("heat balance", method, weather.sky is None))
    balance = work_balance(steps, rope, weather, STANDARDS[method], "steady_current" if case.duration else "current")
    _other_methods(sheet, rope, weather)
    if balance.loss.value <= 0:
        _explain_zero(sheet, weather, _("sun and air alone heat the conductor above its limit."))
    if not case.duration:
        return ThermalCurrent(balance.current, balance)
    if steps.folded:
        sheet.say(
            _(
                "The heat balance at the limit is worked as above, and gives the steady current {current}.",
                current=balance.current.amount,
            )
        )
    short_time = work_transient(sheet, rope, weather, balance)
    if not short_time.value and balance.loss.value > 0:
        reason = _(
            "the preload of {preload} alone takes the conductor to its limit.", preload=weather["preload"].amount
        )
        _explain_zero(sheet, weather, reason)
    return ThermalCurrent(short_time, balance)


def _other_methods(sheet: Sheet, rope: Rope, weather: Weather) -> dict[str, Balance]:
    balances: dict[str, Balance] = {}
    for method, key in CHECK_KEYS.items():
        if method == weather.case.method.value:
            continue
        check = sheet.scope(f"{key}.", folded=True, title=RATING_METHOD_NAMES[method])
        if method in STANDARDS:
            check.heading(_("As a check: {method}", method=RATING_METHOD_NAMES[method]))
            balances[method] = work_balance(check, rope, weather, STANDARDS[method])
        elif empirical.holds_in(weather):
            check.heading(_("As a check: {method}", method=RATING_METHOD_NAMES[method]))
            empirical.work_empirical(check, rope, weather)
    return balances


def _warn_of_annealing(sheet: Sheet, rope: Rope, case: RatingCase) -> None:
    conductor = rope.data.conductor
    highest = conductor.highest_temperature
    if highest is None and conductor.material.value != "steel":
        highest = rope.data.default("highest_temperature", _HIGHEST_TEMPERATURE, CELSIUS)
    if highest and case.conductor_temperature.si > highest.si:
        message = _(
            "Conductor {name} is rated above the {highest} that it may bear, and would lose strength.¶Lower the "
            "temperature or, for a high-temperature conductor, give the maker's {column} on the sheet {sheet}.",
            name=conductor.name,
            highest=highest.amount,
            column=_("Highest temperature"),
            sheet=_("Conductors"),
        )
        sheet.warn(case.conductor_temperature.place, message)


def _warn_of_high_empirical(sheet: Sheet, case: RatingCase, current: Symbol, by_cigre: Symbol) -> None:
    if current.value > _EMPIRICAL_EXCESS * by_cigre.value:
        message = _(
            "In case {case} the empirical formula gives {current}, but CIGRE 601, which allows for the sun and the "
            "wind's angle, only {other}.¶Choose CIGRE 601.",
            case=title(case),
            current=current.amount,
            other=by_cigre.amount,
        )
        sheet.warn(case.method.origin.place, message)


def _explain_zero(sheet: Sheet, weather: Weather, reason: Message) -> None:
    case = weather.case
    message = _(
        "Case {case} ({limit}) permits no current: {reason}",
        case=title(case),
        limit=weather.limit.amount,
        reason=reason,
    )
    sheet.unfolded.say(message, prominent=True)
    sheet.warn(case.conductor_temperature.place, message)
