"""The short empirical formula of Slovenian teaching sheets, of the Schurig–Frick kind."""

from reportgen.derivation.choices import choose
from reportgen.derivation.functions import in_unit, sqrt, with_unit
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Number, Symbol
from reportgen.messages import Amount, _
from reportgen.methods.sources import EXERCISE_SHEET
from reportgen.methods.thermal.conditions import Rope, Weather, absolute_temperatures, dc_resistance
from reportgen.units import AMPERE, KELVIN, M_PER_S, MM, OHM_PER_KM, ONE

LIMITS = _("The empirical formula knows no sun and fails in still air. Its small radiation term is unconfirmed.")
_LEAST_WIND = Amount(0.5, M_PER_S)


def holds_in(weather: Weather) -> bool:
    """Whether the wind is strong enough for the formula, which knows no natural convection."""
    return bool(weather["wind"].to(M_PER_S) >= _LEAST_WIND.magnitude)


def work_empirical(sheet: Sheet, rope: Rope, weather: Weather) -> Symbol:
    """Works a sub-conductor's steady current from one term for radiation and one for wind, without any sun."""
    sheet.say(LIMITS)
    sheet.assume(LIMITS)
    if not holds_in(weather):
        message = _("The empirical formula fails in wind below {wind}.¶Choose CIGRE 601.", wind=_LEAST_WIND)
        sheet.warn(weather.case.wind.place, message)

    resistance = in_unit(dc_resistance(sheet, rope, weather.limit), OHM_PER_KM)
    conductor, air = (in_unit(temperature, KELVIN) for temperature in absolute_temperatures(sheet, weather))
    r, wind = in_unit(rope.radius, MM), in_unit(weather["wind"], M_PER_S)
    sheet = sheet.citing(EXERCISE_SHEET)
    radiation = sheet.step("radiation_term", _("Radiation term"), "k_s", 11.15 * (air / 1000) ** 3, ONE)
    formula = 181.4 * sqrt(wind) / (conductor**0.123 * sqrt(2 * r))
    convection = sheet.step("convection_term", _("Convection term"), "k_v", formula, ONE)
    formula = with_unit(sqrt(2 * PI * r / resistance * (radiation + convection) * (conductor - air)), AMPERE)
    formula = choose(weather.can_cool, formula, Number(0, AMPERE))
    return sheet.step("current", _("Steady thermal current of a sub-conductor"), "I_th", formula, AMPERE)
