"""The irradiance on a conductor under a clear sky, from the place, the day and the time."""

from typing import NamedTuple

from reportgen.derivation.choices import above, choose
from reportgen.derivation.functions import arcsin, atan2, cos, greatest, in_unit, sin, sqrt, tan, with_unit
from reportgen.derivation.roles import Source
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.sources import CIGRE_601, IEEE_738
from reportgen.methods.thermal.conditions import Sky, Weather
from reportgen.units import DEGREE, HOUR, ONE, W_PER_M2, M

_IRRADIANCE = _("Effective irradiance on the conductor")
_DARK = Number(0, W_PER_M2)
# The flux in W/m² in clear air, by powers of the sun's altitude in degrees.
_IEEE_FLUX = (-42.2391, 63.8044, -1.9220, 3.46921e-2, -3.61118e-4, 1.94318e-6, -4.07608e-9)


class _Position(NamedTuple):
    """Where the sun stands. `incidence` is the sine of the angle between its rays and the conductor."""

    altitude: Symbol
    incidence: Term

    def by_day(self, by_day: Term, at_night: Term = _DARK) -> Term:
        """Chooses the first value while the sun is above the horizon, and the second at night."""
        return choose(above(self.altitude, 0), by_day, at_night)


def by_cigre(sheet: Sheet, sky: Sky, weather: Weather) -> Symbol:
    """After CIGRE 601 a conductor takes the direct beam, the sky's diffuse light, and what the ground reflects."""
    sun = _position(sheet, sky, 23.3, CIGRE_601)
    height, albedo = sin(sun.altitude), weather["albedo"]
    # The untaken branch must have a value too, and the denominator vanishes 18° below the horizon.
    formula = weather["clearness"] * Number(1280, W_PER_M2) * height / (_if_positive(height) + 0.314)
    caption = _("Direct irradiance at sea level")
    at_sea = sheet.step("beam_at_sea", caption, "I_B0", sun.by_day(formula), W_PER_M2, source=CIGRE_601.at("(10)"))
    formula = at_sea + 1.4e-4 * in_unit(weather["altitude"], M) * (Number(1367, W_PER_M2) - at_sea)
    caption = _("Direct irradiance at the line's altitude")
    beam = sheet.step("beam", caption, "I_B", sun.by_day(formula), W_PER_M2, source=CIGRE_601.at("(11)"))
    formula = greatest(_DARK, Number(430.5, W_PER_M2) - 0.3288 * beam) * height
    caption = _("Diffuse irradiance from the sky")
    diffuse = sheet.step("diffuse", caption, "I_d", sun.by_day(formula), W_PER_M2, source=CIGRE_601.at("(13)"))
    formula = beam * (sun.incidence + PI / 2 * albedo * height) + diffuse * (1 + PI / 2 * albedo)
    return sheet.step("irradiance", _IRRADIANCE, "E_s", sun.by_day(formula), W_PER_M2, source=CIGRE_601.at("(9)"))


def by_ieee(sheet: Sheet, sky: Sky, weather: Weather) -> Symbol:
    """After IEEE 738 a conductor takes the flux in clear air, which rises with the sun's and the line's altitude."""
    sun = _position(sheet, sky, 23.46, IEEE_738)
    degrees = in_unit(sun.altitude, DEGREE)
    constant, linear, *higher = _IEEE_FLUX
    formula = constant + linear * degrees
    for power, coefficient in enumerate(higher, start=2):
        term = abs(coefficient) * degrees**power
        formula = formula + term if coefficient > 0 else formula - term
    caption = _("Polynomial of the sun's altitude, for clear air")
    fit = sheet.step("flux_polynomial", caption, "q_s", sun.by_day(formula, Number(0)), ONE, source=IEEE_738.at("(18)"))
    formula = greatest(_DARK, with_unit(fit, W_PER_M2))
    caption = _("Heat flux at sea level, in clear air")
    flux = sheet.step("flux", caption, "Q_s", formula, W_PER_M2, source=IEEE_738.at("(18)"))
    y = in_unit(weather["altitude"], M)
    formula = flux * (1 + 1.148e-4 * y - 1.108e-8 * y**2) * sun.incidence
    return sheet.step("irradiance", _IRRADIANCE, "E_s", formula, W_PER_M2, source=IEEE_738.at("(8), (19), (20)"))


def _if_positive(value: Term) -> Term:
    return choose(above(value, 0), value, Number(0))


def _position(sheet: Sheet, sky: Sky, tilt: float, source: Source) -> _Position:
    sheet, latitude = sheet.citing(source), sky.latitude
    formula = Number(tilt, DEGREE) * sin(Number(360, DEGREE) * (284 + sky.day) / 365)
    declination = sheet.step("declination", _("Declination of the sun"), "δ_s", formula, DEGREE)
    formula = Number(15, DEGREE) * (in_unit(sky.solar_time, HOUR) - 12)
    hour = sheet.step("hour_angle", _("Hour angle"), "ω_s", formula, DEGREE)
    formula = arcsin(sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(hour))
    altitude = sheet.step("sun_altitude", _("Altitude of the sun"), "γ_s", formula, DEGREE)
    if sky.bearing is None:
        sheet.assume(_("A section without a bearing is taken to lie square to the sun, which heats it most."))
        return _Position(altitude, Number(1))
    formula = Number(180, DEGREE) + atan2(sin(hour), sin(latitude) * cos(hour) - cos(latitude) * tan(declination))
    azimuth = sheet.step("sun_azimuth", _("Azimuth of the sun"), "χ_s", formula, DEGREE)
    formula = sqrt(1 - (cos(altitude) * cos(azimuth - sky.bearing)) ** 2)
    caption = _("Sine of the angle between the sun's rays and the conductor")
    return _Position(altitude, sheet.step("incidence", caption, "s_η", formula, ONE))
