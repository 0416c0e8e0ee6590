"""What is asked of a line: ratings, spans, load cases, measurements and references."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from reportgen.messages import Argument, Message, _
from reportgen.model.given import Choice, Given, Record
from reportgen.model.months import parse_months
from reportgen.units import Unit

RatingMethod: TypeAlias = Literal["CIGRE 601", "IEEE 738", "empirical"]
Terrain: TypeAlias = Literal["inaccessible", "vehicles", "roof", "balcony", "road"]
_COOLEST_SUMMER = 20  # °C
GROUND_TERRAINS = ("inaccessible", "vehicles")
LineModel: TypeAlias = Literal["exact pi", "approximate pi", "exact T", "approximate T"]
StandardCase: TypeAlias = Literal["summer continuous", "summer short-time", "winter continuous", "winter short-time"]
Season: TypeAlias = Literal["summer", "winter"]
Duty: TypeAlias = Literal["continuous", "short-time"]


class StandardKind(NamedTuple):
    title: Message
    season: Season
    duty: Duty


def is_for_winter(season: Season | None, air: float) -> bool:
    """Tells whether a case is for winter: by its season or, if it has none, by its `air` in °C."""
    return season == "winter" or (season is None and air < _COOLEST_SUMMER)


STANDARD_KINDS: dict[StandardCase, StandardKind] = {
    "summer continuous": StandardKind(_("summer continuous"), "summer", "continuous"),
    "summer short-time": StandardKind(_("summer short-time"), "summer", "short-time"),
    "winter continuous": StandardKind(_("winter continuous"), "winter", "continuous"),
    "winter short-time": StandardKind(_("winter short-time"), "winter", "short-time"),
}


_SEASON_MONTHS: dict[Season, str] = {"summer": "4-9", "winter": "10-3"}


def case_title(name: str, standard: StandardCase | None) -> Argument:
    """Returns a case's name for print. A standard case's English name is translated, and any other stays."""
    return STANDARD_KINDS[standard].title if standard and name == standard else name


@dataclass(frozen=True, kw_only=True)
class RatingCase(Record):
    """The weather and the limit for one thermal rating. `standard` is set for the parameter sheet's four cases.

    `is_example` marks the cases that a line gets when the workbook has none for it.
    `duration` and `preload` are both set or both None. A `preload` in per cent is of the continuous rating.
    """

    name: str
    standard: StandardCase | None
    is_example: bool
    method: Choice[RatingMethod]
    ambient: Given
    conductor_temperature: Given
    wind: Given
    wind_angle: Given
    sun: Given
    altitude: Given
    slope: Given
    emissivity: Given
    absorptivity: Given
    duration: Given | None
    preload: Given | None
    day: Given | None = None  # of the year; with `solar_time` and the section's latitude it gives the sun
    solar_time: Given | None = None
    albedo: Given | None = None
    clearness: Given | None = None
    current: Given | None = None
    months: Choice[str] | None = None

    @property
    def month_numbers(self) -> frozenset[int]:
        """The months of a weather record that the case is for: as typed, else its season's, else all."""
        if self.months:
            return parse_months(self.months.value)
        return parse_months(_SEASON_MONTHS[self.season] if self.season else "1-12")

    @property
    def season(self) -> Season | None:
        return STANDARD_KINDS[self.standard].season if self.standard else None

    @property
    def duty(self) -> Duty | None:
        return STANDARD_KINDS[self.standard].duty if self.standard else None


@dataclass(frozen=True, kw_only=True)
class Equipment(Record):
    """An element in series with the line. `case` is the name of one of the line's cases, or "" for all of them.

    `sections` are those whose own rating it is, as a cable's.
    """

    name: str
    rating: Given
    case: str = ""
    sections: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ClearanceRule(Record):
    """What a terrain needs, up to a nominal `voltage`."""

    voltage: Given
    height: Given
    distance: Given | None


@dataclass(frozen=True, kw_only=True)
class Span(Record):
    """A span whose sag and clearance are checked, in the section named `section`. With `max_sag`, no tension is worked.

    The spans of a `tension_section` have the same stress, ice and creep. `ground_rule` holds beside an obstacle.
    Where the ground's terrain is not known, it is the mildest rule that could.
    """

    name: str
    section: str
    length: Given
    height_difference: Given
    ruling_span: Given
    max_stress: Given | None
    ice_factor: Given
    max_sag: Given | None
    terrain: Choice[str] | None  # a Terrain, or one that the workbook defines
    safety_height: Given | None
    insulator_length: Given | None
    object_distance: Given | None
    ice_load: Given | None
    rule: ClearanceRule | None
    creep: Given
    tension_section: str = ""
    measured_sag: Given | None = None
    measured_at: Given | None = None
    start_height: Given | None = None
    end_height: Given | None = None
    obstacle_height: Given | None = None
    obstacle_at: Given | None = None
    ground_terrain: Choice[str] | None = None
    ground_rule: ClearanceRule | None = None
    strictest_ground_rule: ClearanceRule | None = None
    object_from: Choice[Literal["at rest", "swung"]] | None = None


@dataclass(frozen=True, kw_only=True)
class Condition(Record):
    """A state of the weather for every span of a line, perhaps with a limit on the horizontal tension."""

    name: str
    temperature: Given
    ice_load: Given | None
    ice_thickness: Given | None
    ice_density: Given
    wind_pressure: Given | None
    added_load: Given | None
    max_tension: Given | None
    max_stress: Given | None
    max_share: Given | None
    state: Choice[Literal["final", "initial"]]

    @property
    def has_limit(self) -> bool:
        """Whether the condition limits the tension, as a force, a stress or a share of the rated strength."""
        return bool(self.max_tension or self.max_stress or self.max_share)


@dataclass(frozen=True, kw_only=True)
class Transformer(Record):
    name: str
    rated_power: Given
    primary_voltage: Given
    secondary_voltage: Given
    uk: Given
    pk: Given
    p0: Given
    i0: Given


@dataclass(frozen=True, kw_only=True)
class LoadCase(Record):
    """An operating state. The method judges which givens go together; a `length` of None is the line's own."""

    name: str
    model: Choice[LineModel]
    transformer: Transformer | None
    parallel: Given
    length: Given | None
    sending_voltage: Given | None
    receiving_voltage: Given | None
    power_at: Choice[Literal["receiving", "sending"]]
    p: Given | None
    q: Given | None
    s: Given | None
    power_factor: Given | None
    load_type: Choice[Literal["inductive", "capacitive"]]
    load_r: Given | None
    load_l: Given | None
    voltage_band: Given
    conductor_temperature: Given


@dataclass(frozen=True, kw_only=True)
class Measurement(Record):
    name: str
    u1: Given
    u1_angle: Given
    i1: Given
    i1_angle: Given
    u2: Given
    u2_angle: Given
    i2: Given
    i2_angle: Given
    tolerance: Given | None = None


@dataclass(frozen=True, kw_only=True)
class Reference(Record):
    """A value from elsewhere for the step whose key is `quantity`. `value` is in `unit`; a blank source is ""."""

    quantity: str
    value: complex
    unit: Unit
    source: str
    use: Choice[Literal["compare", "adopt"]]
    tolerance: Given
