"""Cooling by convection and radiation after IEEE 738-2012."""

from reportgen.derivation.functions import cos, greatest, in_unit, sin, sqrt, with_unit
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol
from reportgen.messages import _
from reportgen.methods.sources import IEEE_738
from reportgen.methods.thermal import sun
from reportgen.methods.thermal.balance import Standard, Surroundings
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.units import CELSIUS, KELVIN, KG_PER_M3, KG_PER_M_S, ONE, W_PER_M, W_PER_M_K, M

_HIGHEST_REYNOLDS = 50_000


def cooling(sheet: Sheet, rope: Rope, weather: Weather, around: Surroundings) -> tuple[Symbol, Symbol]:
    """Returns the heat per metre lost by convection, as the greatest of three fits, and by radiation."""
    t = in_unit(around.film, CELSIUS)
    formula = with_unit(0.02424 + 7.477e-5 * t - 4.407e-9 * t**2, W_PER_M_K)
    caption = _("Thermal conductivity of the air")
    conductivity = sheet.step("air_conductivity", caption, "λ", formula, W_PER_M_K, source=IEEE_738.at("(15a)"))
    formula = with_unit(1.458e-6 * (t + 273) ** 1.5 / (t + 383.4), KG_PER_M_S)
    caption = _("Dynamic viscosity of the air")
    viscosity = sheet.step("air_viscosity", caption, "μ", formula, KG_PER_M_S, source=IEEE_738.at("(13a)"))
    formula = around.diameter * around.density * weather["wind"] / viscosity
    reynolds = sheet.step("reynolds", _("Reynolds number"), "Re", formula, ONE, source=IEEE_738.at("(2c)"))
    _warn_beyond_range(sheet, weather, reynolds)
    angle = weather["wind_angle"]
    formula = 1.194 - cos(angle) + 0.194 * cos(2 * angle) + 0.368 * sin(2 * angle)
    caption = _("Factor for the wind's direction")
    direction = sheet.step("wind_factor", caption, "K_δ", formula, ONE, source=IEEE_738.at("(4a)"))

    rise, diameter = weather.limit - weather.air, in_unit(around.diameter, M)
    formula = direction * (1.01 + 1.35 * reynolds**0.52) * conductivity * rise
    caption = _("Convection by the fit for light wind")
    light = sheet.step("convection_light", caption, "P_c1", formula, W_PER_M, source=IEEE_738.at("(3a)"))
    formula = direction * 0.754 * reynolds**0.6 * conductivity * rise
    caption = _("Convection by the fit for strong wind")
    strong = sheet.step("convection_strong", caption, "P_c2", formula, W_PER_M, source=IEEE_738.at("(3b)"))
    formula = 3.645 * sqrt(in_unit(around.density, KG_PER_M3)) * diameter**0.75 * in_unit(rise, KELVIN) ** 1.25
    formula = with_unit(formula, W_PER_M)
    caption = _("Convection in still air")
    still = sheet.step("convection_still", caption, "P_cn", formula, W_PER_M, source=IEEE_738.at("(5a)"))
    caption = _("Heat lost by convection, by wind or by buoyancy, whichever takes more")
    convection = sheet.step("convection", caption, "P_c", greatest(light, strong, still), W_PER_M, source=IEEE_738)

    conductor, air = (((in_unit(each, CELSIUS) + 273) / 100) ** 4 for each in (weather.limit, weather.air))
    formula = with_unit(Number(17.8) * diameter * weather["emissivity"] * (conductor - air), W_PER_M)
    return convection, sheet.step("radiation", _("Heat lost by radiation"), "P_r", formula, W_PER_M, source=IEEE_738)


STANDARD = Standard(cooling, sun.by_ieee, solar=IEEE_738.at("(8)"), density=IEEE_738.at("(14a)"))


def _warn_beyond_range(sheet: Sheet, weather: Weather, reynolds: Symbol) -> None:
    case = weather.case
    if case.method.value != "IEEE 738":
        return
    if reynolds.value > _HIGHEST_REYNOLDS:
        message = _(
            "At this wind the Reynolds number is beyond the {limit} up to which the fits of IEEE 738 "
            "are used here.¶Check the wind speed.",
            limit=_HIGHEST_REYNOLDS,
        )
        sheet.warn(case.wind.place, message)
