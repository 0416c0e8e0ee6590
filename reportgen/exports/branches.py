"""A line as an export needs it, from its record: bare numbers, its buses and its rates."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.exports.rates import ExportedRating, RateChoice, Rates, limits_of, rates_of
from reportgen.messages import Amount, Message, _
from reportgen.model.given import Place
from reportgen.model.line import Line
from reportgen.model.names import fold
from reportgen.model.problems import Problem
from reportgen.record.line import LineRecord
from reportgen.units import CELSIUS

LEAST_END_TEMPERATURE = 80.0  # °C


@dataclass(frozen=True, order=True)
class Bus:
    """A station at one voltage in kV. `key` is its folded name, so spellings do not make two buses."""

    name: str = field(compare=False)
    key: str
    voltage: float

    @property
    def title(self) -> str:
        return f"{self.name} {self.voltage:g} kV"


@dataclass(frozen=True, eq=False)
class Branch:
    """A line to export. `per_km` has the known keys of PARAMETERS; `ends` is None if they cannot be told."""

    record: LineRecord
    name: str
    voltage: float
    frequency: float
    length: float
    per_km: dict[str, float]
    limits: tuple[ExportedRating, ...]
    rates: Rates | None
    ends: tuple[str, str] | None
    is_guessed: tuple[bool, bool]
    place: Place
    cells: Mapping[str, Place]
    find_line: Callable[[], Line | None] | None = None  # for a format that needs more than the record

    def total(self, key: str) -> float:
        """Returns a parameter of the whole line, such as "x1" in Ω."""
        return self.per_km[key] * self.length

    @property
    def key(self) -> str:
        """Returns what the line is known by, through a renaming if it can be. No folded name holds a space."""
        if self.record.id:
            return f"id {fold(self.record.id)}"
        return f"mrid {fold(self.record.mrid)}" if self.record.mrid else fold(self.name)

    @property
    def buses(self) -> tuple[Bus, Bus]:
        """Returns the buses at the two ends. A line whose ends are not known gets two of its own."""
        if self.ends:
            first, second = (Bus(name, fold(name), self.voltage) for name in self.ends)
        else:
            first, second = (Bus(f"{self.name} {end}", f"{self.key}{end}", self.voltage) for end in "12")
        return first, second

    @property
    def has_zero_sequence(self) -> bool:
        return {"r0", "x0"} <= self.per_km.keys()

    @property
    def zero_susceptance(self) -> float:
        """Returns the zero-sequence susceptance of the whole line, in S."""
        return 2 * math.pi * self.frequency * self.total("c0") * 1e-9

    @property
    def ratings_text(self) -> str:
        return "; ".join(f"{limit.case}: {limit.current:.1f} A" for limit in self.limits)


@dataclass
class Export:
    """What a format is asked to write, the problems that it meets, and `notes` on what it did that is no problem."""

    branches: list[Branch]
    language: str = "en"
    base_mva: float = 100
    choice: RateChoice = field(default_factory=RateChoice)
    end_temperature: float | None = None
    problems: list[Problem] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    def report(self, branch: Branch, message: Message, column: str = "") -> None:
        """Warns about a line, at its cell in `column` if that is known."""
        self.problems.append(Problem("warning", branch.cells.get(column, branch.place), message, branch.name))

    def leave_out(self, branch: Branch, message: Message, column: str = "") -> None:
        """Takes a line out of the export, with an error that says why."""
        self.problems.append(Problem("error", branch.cells.get(column, branch.place), message, branch.name))
        self.drop(branch)

    def drop(self, branch: Branch) -> None:
        self.branches = [each for each in self.branches if each is not branch]

    def warn(self, message: Message) -> None:
        """Warns about the export as a whole."""
        self.problems.append(Problem("warning", Place(), message))

    def end_temperature_of(self, branch: Branch) -> float:
        """Returns the conductor's °C at the end of a fault, at which the minimum fault current is worked."""
        if self.end_temperature is not None:
            return self.end_temperature
        rated = [each.conductor_temperature.magnitude.real for each in branch.record.ratings if each.current]
        return max([LEAST_END_TEMPERATURE, *rated])

    def note_end_temperature(self) -> None:
        """Notes how the end temperature was chosen, unless the user gave it."""
        if self.end_temperature is None:
            message = _(
                "The conductors' temperature at the end of a fault is taken as their highest rated one, and at least "
                "{temperature}.",
                temperature=Amount(LEAST_END_TEMPERATURE, CELSIUS, 2),
            )
            self.notes.append(message)


def branch_of(record: LineRecord, place: Place, cells: Mapping[str, Place] | None = None) -> Branch:
    """Returns a record as a line to export. Its problems point at `cells`, or else at `place`."""
    start, end = record.ends
    has_ends = bool(start and end and fold(start) != fold(end))
    limits = limits_of(record)
    return Branch(
        record=record,
        name=record.name,
        voltage=record.voltage.magnitude.real,
        frequency=record.frequency.magnitude.real,
        length=record.length.magnitude.real,
        per_km={key: each.per_km.magnitude.real for key, each in record.parameters.items()},
        limits=limits,
        rates=rates_of(limits, RateChoice()),
        ends=(start, end) if has_ends else None,
        is_guessed=(has_ends and not record.from_bus, has_ends and not record.to_bus),
        place=place,
        cells=cells or {},
    )
