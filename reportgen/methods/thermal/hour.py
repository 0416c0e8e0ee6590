"""One hour of a weather record on one section, as steps. The same steps then run on all the hours at once."""

import math
from typing import NamedTuple

import numpy as np

from reportgen.derivation.choices import greatest_of, held_to, least_of
from reportgen.derivation.functions import arcsin, in_unit, least, sin, with_unit
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.matrix.carson import Reals
from reportgen.methods.thermal.balance import work_balance
from reportgen.methods.thermal.conditions import Sky, bearing, latitude_and_bearing
from reportgen.methods.thermal.current import STANDARDS
from reportgen.methods.thermal.rating import RatedCase, RatedSection
from reportgen.model.given import Given, Origin
from reportgen.model.weather import WeatherRecord
from reportgen.units import CELSIUS, DEGREE, HOUR, M_PER_S, ONE, W_PER_M2

_READINGS = {
    "ambient": (_("Air temperature"), "ϑ_a", CELSIUS),
    "wind": (_("Wind speed"), "v", M_PER_S),
    "direction": (_("Wind direction"), "χ_v", DEGREE),
    "sun": (_("Solar irradiance"), "E_s", W_PER_M2),
    "day": (_("Day of the year"), "N", ONE),
    "clock": (_("Time (UTC)"), "t_UTC", HOUR),
}
# It permits no current either, and unlike the −273 °C of a span that never has its clearance it suits the formulas.
_COLDER_THAN_ANY_AIR = Symbol.named("ϑ_max", Number(-70, CELSIUS), CELSIUS)


class Hour(NamedTuple):
    """The phase current in one hour, and the `readings` that differ from hour to hour, by name."""

    readings: dict[str, Symbol]
    phase_current: Term


def readings_of(record: WeatherRecord) -> dict[str, Reals]:
    """Returns the record's columns, with the day of the year and the hour of the day, in their printed units."""
    days = record.times.astype("datetime64[D]")
    new_years = days.astype("datetime64[Y]")
    return {
        "ambient": record.ambient,
        "wind": record.wind,
        "direction": record.direction,
        "sun": record.sun,
        "day": (days - new_years) / np.timedelta64(1, "D") + 1,
        "clock": (record.times - days) / np.timedelta64(1, "h"),
    }


def givens_of(record: WeatherRecord, readings: dict[str, Reals], hour: int) -> dict[str, Given]:
    """Returns one hour's readings as inputs that know their cells. The blank ones are left out."""
    givens = {}
    for name, (_caption, _symbol, unit) in _READINGS.items():
        value = float(readings[name][hour])
        if not math.isnan(value):
            place = record.cell(name if name in record.letters else "times", hour)
            givens[name] = Given(value, unit, Origin("cell", place))
    return givens


def limit_of(rated: RatedSection, rated_case: RatedCase) -> Symbol:
    """Returns the case's conductor temperature or, if that is lower, the one that the section's clearances allow."""
    limit = rated_case.weather.limit
    if rated.by_clearance is None:
        return limit
    lower = least_of([limit, greatest_of([rated.by_clearance, _COLDER_THAN_ANY_AIR])])
    return lower if lower.value < limit.value else held_to(limit, lower - limit)


def work_hour(
    sheet: Sheet, rated: RatedSection, rated_case: RatedCase, givens: dict[str, Given], inputs: Inputs
) -> Hour:
    """Works a section's phase current in one hour's weather. The air must be cooler than the case's limit."""
    case, readings = rated_case.weather, dict[str, Symbol]()

    def read(name: str) -> Symbol:
        caption, symbol, _unit = _READINGS[name]
        readings[name] = inputs.take(caption, symbol, givens[name])
        return readings[name]

    section = rated.section
    replaced = {"ambient": read("ambient"), "wind": read("wind")}
    if "direction" in givens and (line_bearing := bearing(section, rated.inputs)):
        formula = arcsin(abs(sin(read("direction") - line_bearing)))
        replaced["wind_angle"] = sheet.step("wind_angle", _("Angle between wind and conductor"), "δ", formula, DEGREE)
    sky = None
    if "sun" in givens:
        replaced["sun"] = read("sun")
    elif section.latitude and section.longitude:
        longitude = rated.inputs.take(_("Longitude"), "λ_g", section.longitude)
        formula = read("clock") + with_unit(in_unit(longitude, DEGREE) / 15, HOUR)
        solar_time = sheet.step("solar_time", _("Solar time"), "t_s", formula, HOUR)
        sky = Sky(read("day"), solar_time, *latitude_and_bearing(section, rated.inputs))
    else:
        sky = case.on(section, rated.inputs).sky
    limit = limit_of(rated, rated_case)
    weather = case.varied(sky, conductor_temperature=limit, **replaced)
    # The empirical formula knows no sun and fails in light wind.
    standard = STANDARDS.get(case.case.method.value, STANDARDS["CIGRE 601"])
    own = {id(rope): balance for each in rated_case.sections.values() for rope, balance in each.balances}
    if limit.value < case.limit.value:
        own = {}  # Their resistances hold at the case's temperature.
    currents = []
    for key, rope in rated.ropes.items():
        scope = sheet if len(rated.ropes) == 1 else sheet.scope(f"{key}.", title=key)
        balance = work_balance(scope, rope, weather, standard, like=own.get(id(rope)))
        currents.append(rope.of_phase(balance.current))
    return Hour(readings, least(*currents))
