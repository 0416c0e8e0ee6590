"""A line's record: plain data, with no tie to the derivation, so it is cheap to keep and to send to another process."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from reportgen.messages import Amount, Argument, Message, _
from reportgen.messages.numerals import typed_digits
from reportgen.model.cases import STANDARD_KINDS, Duty, Season, StandardCase, is_for_winter
from reportgen.units import KM

if TYPE_CHECKING:
    from reportgen.units import Quantity

_ABSOLUTE_ZERO = -273  # °C


@dataclass(frozen=True, kw_only=True)
class Entry(Amount):
    """A result with its key, caption and symbol. `value` (in SI), `amount` and `quantity` are as a symbol's."""

    key: str
    caption: Message
    name: str

    @property
    def value(self) -> complex:
        return self.magnitude * self.unit.factor

    @property
    def amount(self) -> Amount:
        return Amount(self.magnitude, self.unit, self.digits)

    @property
    def quantity(self) -> "Quantity":
        return self.unit.quantity(self.magnitude)


class RecordedParameter(NamedTuple):
    per_km: Entry
    total: Entry | None


class RecordedHours(NamedTuple):
    """A case against the weather record. The currents are per phase; those of the hours are before series limits."""

    hours: Entry
    hours_below: Entry
    static: Entry
    least: Entry
    median: Entry


@dataclass(frozen=True, kw_only=True)
class RecordedRating:
    """`current` is one sub-conductor's thermal current; `phase_current` and `power` are what the line may carry.

    A line without a bare conductor has no `current`, and the weather then means nothing for it.
    """

    case: str
    standard: StandardCase | None
    title: Argument
    is_example: bool
    method: Argument
    ambient: Amount
    conductor_temperature: Amount
    duration: Amount | None
    current: Entry | None
    phase_current: Entry
    power: Entry
    limited_by: Argument | None
    next_limit: Argument | None
    in_record: RecordedHours | None = None
    given_current: Amount | None = None
    temperature: Entry | None = None  # at `given_current`
    clearance_current: Entry | None = None  # only where the clearances allow less than the rating
    wind: Amount | None = None
    wind_angle: Amount | None = None  # None if the method takes none
    sun: Amount | None = None  # None if the method takes none, or works it out from the day and the hour
    preload: Amount | None = None
    doubt: Argument | None = None  # why the line may not be able to carry it

    @property
    def season(self) -> Season | None:
        return STANDARD_KINDS[self.standard].season if self.standard else None

    @property
    def is_for_winter(self) -> bool:
        """Says whether the rating holds in cold air only. Without a bare conductor the air does not matter."""
        return self.current is not None and is_for_winter(self.season, self.ambient.magnitude.real)

    @property
    def duty(self) -> Duty | None:
        return STANDARD_KINDS[self.standard].duty if self.standard else None


class RecordedClearance(NamedTuple):
    """Where the clearance is used up first. There is no `span` if one lacks its clearance at any temperature."""

    temperature: Entry
    span: str | None

    def account(self, temperature: Amount | None = None) -> Message:
        """Says which span runs out of clearance, and when. A given `temperature` is printed, with its marks."""
        if self.span is None or self.temperature.magnitude.real <= _ABSOLUTE_ZERO:
            return _("A span lacks its clearance at any temperature.")
        return _(
            "Span {name} uses up its clearance at a conductor temperature of {temperature}.",
            name=self.span,
            temperature=temperature or self.temperature.amount,
        )


class TerminalLimit(NamedTuple):
    """The lowest Current limit, which is all that is known of a line without ratings."""

    phase_current: Amount
    power: Amount


class RecordedCheck(NamedTuple):
    """A check that was judged. `account` is its caption with the numbers compared."""

    caption: Argument
    passed: bool
    account: Argument
    subject: Argument | None = None


class RecordedUnchecked(NamedTuple):
    caption: Argument
    why: Argument

    @property
    def account(self) -> Message:
        return Message("{check}: {why}", (("check", self.caption), ("why", self.why)))


class RecordedNeighbour(NamedTuple):
    """A named line on the same towers: the mutual zero-sequence impedance with it, and the length beside it."""

    name: str
    z0: Entry
    length: Entry


class PhaseMatrices(NamedTuple):
    """The matrices of a circuit of one or two phases: the entries 11, 12 and 22, in Ω/km and nF/km."""

    phases: tuple[str, ...]
    impedances: tuple[complex, ...]
    capacitances: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class RecordedSection:
    """`start` and `end` name its ends in the line's direction, and are "" if not known.

    `length` is in km, `area` (of the thinnest phase) in mm², and `temperature_coefficient` in 1/K.
    """

    name: str
    start: str
    end: str
    length: float
    is_cable: bool
    has_conductor: bool
    has_current_limit: bool
    area: float | None
    temperature_coefficient: float | None
    neighbours: tuple[str, ...]
    has_unnamed_neighbour: bool
    matrices: PhaseMatrices | None
    tower: str = ""
    conductors: tuple[str, ...] = ()  # of the phases; a bundle as "2 × name"


class RecordedAdoption(NamedTuple):
    key: str
    title: Argument
    adopted: Amount
    computed: Amount | None


class RecordedComparison(NamedTuple):
    key: str
    source: Argument
    deviation: float | None
    agrees: bool
    title: Argument


@dataclass(frozen=True, kw_only=True)
class LineRecord:
    """What is known of a line as a whole. `id`, `from_bus` and `to_bus` are as typed, and "" if blank.

    `parameters` is by r1, x1, …, and `headlines` by key; what the line lacks is left out.
    `sections` run from `from_bus` to `to_bus`.

    results.json holds less than a calculation does. So in a stored line's record `computed` is None, an adopted
    value's title is its key, and checks and limits are text in the documents' language. The first release stored
    no limits.
    """

    name: str
    id: str
    fingerprint: str
    voltage: Amount
    frequency: Amount
    length: Entry
    from_bus: str
    to_bus: str
    from_number: int | None
    to_number: int | None
    circuit_id: str
    mrid: str
    sections: tuple[RecordedSection, ...]
    notes: tuple[str, ...]
    methods: tuple[Message, ...]
    has_tower: bool
    parameters: dict[str, RecordedParameter]
    r1_ac: RecordedParameter | None
    matrix: tuple[Entry, ...]
    headlines: dict[str, Entry]
    further: tuple[Entry, ...]
    neighbours: tuple[RecordedNeighbour, ...]
    ratings: tuple[RecordedRating, ...]
    terminal_limit: TerminalLimit | None
    checks: tuple[RecordedCheck, ...]
    unchecked: tuple[RecordedUnchecked, ...]
    adopted: tuple[RecordedAdoption, ...]
    comparisons: tuple[RecordedComparison, ...]
    rests_on_adopted: frozenset[str]  # keys
    rests_on_disputed: frozenset[str]
    clearance: RecordedClearance | None = None  # only if a case lets the conductor get hotter
    for_relays: tuple[Entry, ...] = ()  # k0 in the neighbours' other states, then Z1 and Z0
    weather_source: str = ""
    ends: tuple[str, str] = ("", "")  # `from_bus` and `to_bus` or, where those are blank, the halves of the name

    @property
    def failed_checks(self) -> tuple[RecordedCheck, ...]:
        return tuple(check for check in self.checks if not check.passed)

    @property
    def subjects_checked(self) -> tuple[Argument, ...]:
        """Names what was checked, each once. A check that declares no subject is named by its caption."""
        return tuple(dict.fromkeys(check.subject or check.caption for check in self.checks))

    @property
    def without_limit(self) -> tuple[str, ...]:
        """Names the sections of which a Current limit says nothing."""
        return tuple(each.name for each in self.sections if each.has_conductor or not each.has_current_limit)

    @property
    def cables(self) -> list[tuple[str, Amount]]:
        """Returns the name and length of each section that is a cable."""
        cables = [each for each in self.sections if each.is_cable]
        return [(each.name, Amount(each.length, KM, typed_digits(each.length))) for each in cables]

    @property
    def least_power(self) -> Entry | None:
        """Returns the lowest power that any of the line's ratings permits."""
        return min((rating.power for rating in self.ratings), key=lambda power: power.magnitude.real, default=None)

    def main_entries(self) -> Iterator[Entry]:
        """Yields the results that even the shortest outputs print."""
        yield self.length
        for parameter in self.parameters.values():
            yield from filter(None, parameter)
        yield from self.headlines.values()
        for rating in self.ratings:
            yield from filter(None, (rating.phase_current, rating.power, rating.clearance_current))

    def entries(self) -> Iterator[Entry]:
        """Yields the main results, then the further ones of the parameter sheet."""
        yield from self.main_entries()
        yield from filter(None, self.r1_ac or ())
        yield from (*self.matrix, *self.further)
        yield from (entry for each in self.neighbours for entry in (each.z0, each.length))
        yield from (rating.current for rating in self.ratings if rating.current)
