"""What a rating starts from: the conductor, the weather of the case, and the resistance at a temperature."""

from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.derivation.choices import above, choose
from reportgen.derivation.functions import sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.constants import MU_0, ZERO_CELSIUS
from reportgen.methods.sources import USUAL_FIT
from reportgen.methods.tower.conductor import ConductorData, temperature_coefficient, warming
from reportgen.methods.tower.steel import core_loss, given_ac_factor
from reportgen.model.cases import RatingCase
from reportgen.model.line import Section
from reportgen.model.problems import InputError, error
from reportgen.units import KELVIN, OHM_PER_KM, ONE

_SKIN_FORMULA_LIMIT = 2.8
_NOT_EMPIRICAL = (
    "sun",
    "wind_angle",
    "altitude",
    "slope",
    "emissivity",
    "absorptivity",
    "day",
    "solar_time",
    "albedo",
    "clearness",
)
_CAPTIONS: dict[str, tuple[Message, str]] = {
    "ambient": (_("Air temperature"), "ϑ_a"),
    "conductor_temperature": (_("Highest conductor temperature"), "ϑ_c"),
    "wind": (_("Wind speed"), "v"),
    "wind_angle": (_("Angle between wind and conductor"), "δ"),
    "sun": (_("Solar irradiance"), "E_s"),
    "altitude": (_("Altitude"), "y"),
    "slope": (_("Slope of the span"), "β"),
    "emissivity": (_("Emissivity"), "ε"),
    "absorptivity": (_("Absorptivity"), "α_s"),
    "duration": (_("Duration"), "t_k"),
    "preload": (_("Phase current before the overload"), "I_pre"),
    "day": (_("Day of the year"), "N"),
    "solar_time": (_("Solar time"), "t_s"),
    "albedo": (_("Albedo"), "F"),
    "clearness": (_("Clearness of the sky"), "N_s"),
    "current": (_("Phase current"), "I_ph"),
}


@dataclass(frozen=True)
class Rope:
    """One sub-conductor of a phase, and how many of them there are."""

    data: ConductorData
    radius: Symbol
    r20: Symbol
    count: Symbol
    frequency: Symbol
    second_prefixes: tuple[str, ...] = ()  # of the phases that call it by another name

    def of_phase(self, current: Term) -> Term:
        """Returns the whole phase's current, from one sub-conductor's."""
        return choose(above(self.count, 1), self.count * current, current)

    def share(self, whole: Term) -> Term:
        """Divides by the number of sub-conductors: a phase's current into one's, or one's resistance into a phase's."""
        return choose(above(self.count, 1), whole / self.count, whole)


class Sky(NamedTuple):
    """What fixes the sun on a section. Without a `bearing` the conductor lies square to the sun."""

    day: Symbol
    solar_time: Symbol
    latitude: Symbol
    bearing: Symbol | None


class Weather:
    """A case's inputs as symbols. Each is listed in the given data when a method first asks for it.

    With a `sky`, the sun is worked from that and not taken from the case.
    """

    def __init__(self, case: RatingCase, inputs: Inputs) -> None:
        self.case, self._inputs = case, inputs
        self._symbols: dict[str, Symbol] = {}
        self._replaced: dict[str, Symbol] = {}
        self.sky: Sky | None = None
        self.air, self.limit = self["ambient"], self["conductor_temperature"]
        self.can_cool = above(self.limit, self.air)

    def __getitem__(self, field: str) -> Symbol:
        if field in self._replaced:
            return self._replaced[field]
        if field not in self._symbols:
            caption, name = _CAPTIONS[field]
            if field in _NOT_EMPIRICAL and self.case.method.value == "empirical":
                caption = _("{quantity}, not in the empirical formula", quantity=caption)
            self._symbols[field] = self._inputs.take(caption, name, getattr(self.case, field))
        return self._symbols[field]

    def __setitem__(self, field: str, worked: Symbol) -> None:
        self._symbols[field] = worked

    def preload_share(self) -> Symbol:
        """Returns the preload as a share of the continuous rating, and lists it in the given data."""
        assert self.case.preload
        return self._inputs.take(_("Preload, as a share of the continuous rating"), "k_pre", self.case.preload)

    def varied(self, sky: Sky | None, **replaced: Symbol) -> "Weather":
        """Returns the same case under that sky, with other symbols for some of its fields."""
        twin = copy(self)
        twin.sky, twin._replaced = sky, self._replaced | replaced
        twin.air, twin.limit = twin["ambient"], twin["conductor_temperature"]
        twin.can_cool = above(twin.limit, twin.air)
        return twin

    def on(self, section: Section, inputs: Inputs) -> "Weather":
        """Returns the case under a section's own sky, if it has a date. `inputs` are the section's."""
        if self.case.day is None:
            return self
        if section.latitude is None:
            message = _("The sun on a given date depends on the line's latitude. Give it here.")
            raise InputError([error(section.cell("latitude"), message)])
        return self.varied(Sky(self["day"], self["solar_time"], *latitude_and_bearing(section, inputs)))


def latitude_and_bearing(section: Section, inputs: Inputs) -> tuple[Symbol, Symbol | None]:
    """Returns a section's latitude and, if it is given, its bearing."""
    assert section.latitude
    return inputs.take(_("Latitude"), "φ", section.latitude), bearing(section, inputs)


def bearing(section: Section, inputs: Inputs) -> Symbol | None:
    """Returns the compass direction in which a section runs, or None if it is not given."""
    return inputs.take(_("Bearing of the line"), "χ_l", section.bearing) if section.bearing else None


def absolute_temperatures(sheet: Sheet, weather: Weather) -> tuple[Symbol, Symbol]:
    """Works the temperatures of the conductor and of the air in kelvin."""
    conductor, air = sheet.like_steps(
        [
            ("conductor_kelvin", _("Absolute temperature of the conductor"), "T_c", weather.limit + ZERO_CELSIUS),
            ("air_kelvin", _("Absolute temperature of the air"), "T_a", weather.air + ZERO_CELSIUS),
        ],
        KELVIN,
    )
    return conductor, air


def dc_resistance(sheet: Sheet, rope: Rope, temperature: Symbol) -> Symbol:
    """Works a sub-conductor's d.c. resistance, which rises linearly from that at 20 °C."""
    formula = rope.r20 * warming(temperature_coefficient(rope.data), temperature)
    caption = _("D.c. resistance of a sub-conductor at its temperature")
    return sheet.step("dc_resistance", caption, "R′_ϑ", formula, OHM_PER_KM)


def ac_resistance(sheet: Sheet, rope: Rope, temperature: Symbol) -> Symbol:
    """Raises the d.c. resistance by the given AC factor or else by the skin effect and the loss in a steel core."""
    direct = dc_resistance(sheet, rope, temperature)
    conductor, core = rope.data.conductor, None
    factor = given_ac_factor(sheet, rope.data, rope.r20)
    if factor is None:
        formula = sqrt(2 * MU_0 * rope.frequency / direct)
        x = sheet.step("skin_argument", _("Argument of the skin effect"), "x_s", formula, ONE)
        formula = 1 + x**4 / (192 + 0.8 * x**4)
        factor = sheet.step("ac_factor", _("AC factor from the skin effect"), "k_ac", formula, ONE, source=USUAL_FIT)
        core = core_loss(sheet, rope.data)
        if x.value > _SKIN_FORMULA_LIMIT:
            message = _(
                "Conductor {name} is too thick for the skin-effect formula, which holds for $x_s$ up to {limit}.¶"
                "Give its AC factor.",
                name=conductor.name,
                limit=_SKIN_FORMULA_LIMIT,
            )
            sheet.warn(conductor.cell("ac_factor"), message)
    formula = core * factor * direct if core else factor * direct
    return sheet.step("resistance", _("A.c. resistance of a sub-conductor"), "R′_ac", formula, OHM_PER_KM)
