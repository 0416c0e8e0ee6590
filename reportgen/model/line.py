"""A line: its sections, their wires, and the project that it belongs to."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from reportgen.messages import Message
from reportgen.model.cases import Condition, Equipment, LoadCase, Measurement, RatingCase, Reference, Span
from reportgen.model.conductor import Conductor
from reportgen.model.ends import RouteOrder, resolve_route
from reportgen.model.given import Choice, Given, Origin, Record
from reportgen.model.names import fold
from reportgen.model.problems import Problem
from reportgen.model.protection import Fault, Relay
from reportgen.model.source import SourceRevision
from reportgen.model.typed import Question, TypedCell
from reportgen.model.weather import WeatherRecord


@dataclass(frozen=True, kw_only=True)
class Project:
    """The title block. A line's own has that line's document number, if it has one."""

    title: str = ""
    organisation: str = ""
    document_number: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    date: datetime.date | None = None
    language: str = "en"
    logo: bytes | None = None  # a PNG


@dataclass(frozen=True, kw_only=True)
class Wire(Record):
    """A row of Towers, with the line's conductor, bundle, sag and voltage wherever the row has none of its own.

    `label` is L1, L2, L3, E, E1, E2, …. An earth wire has neither `circuit` nor `voltage`.
    """

    label: str
    circuit: int | None
    x: Given
    h: Given
    conductor: Conductor
    bundle: Given
    bundle_spacing: Given | None
    sag: Given
    voltage: Given | None
    highest_voltage: Given | None = None

    @property
    def is_earth(self) -> bool:
        return self.circuit is None

    @property
    def count(self) -> int:
        """The number of sub-conductors in the wire's bundle."""
        return int(self.bundle.magnitude)


@dataclass(frozen=True)
class Neighbour:
    """A line beside a section, and its circuit on the section's tower if there is one.

    `opposite` is the name of that line's section there.
    """

    name: str
    circuit: int | None = None
    opposite: str = ""


@dataclass(frozen=True, kw_only=True)
class Section(Record):
    """A row of Lines. It has either a `tower` with `wires`, or per-km values (`r1` … `c0`) and no wires.

    `conductor`, `bundle` and `bundle_spacing` are the row's; on a tower the wires' own are the ones that count.
    A per-km value may be the whole section's instead, as its unit says.
    """

    name: str
    voltage: Given
    length: Given
    tower: str | None
    circuit: Given
    wires: tuple[Wire, ...]
    conductor: Conductor | None
    bundle: Given
    bundle_spacing: Given | None
    sag: Given
    earth_wire_sag: Given
    sag_factor: Given
    earth_resistivity: Given
    frequency: Given
    transposed: Choice[Literal["yes", "no"]]
    method: Choice[Literal["hand", "matrix"]]
    earth_model: Choice[Literal["Carson", "first order"]]
    r1: Given | None
    x1: Given | None
    l1: Given | None
    c1: Given | None
    r0: Given | None
    x0: Given | None
    c0: Given | None
    g1: Given
    current_limit: Given | None
    notes: str
    from_bus: str = ""
    to_bus: str = ""
    kind: Choice[Literal["overhead", "cable"]] = field(default=Choice("overhead", Origin("default")))
    b1: Given | None = None
    b0: Given | None = None
    r0m: Given | None = None
    x0m: Given | None = None
    highest_voltage: Given | None = None
    neighbours: tuple[Neighbour, ...] = ()
    latitude: Given | None = None
    longitude: Given | None = None
    bearing: Given | None = None

    @property
    def is_cable(self) -> bool:
        return self.kind.value == "cable"

    @property
    def is_rated_cable(self) -> bool:
        """Whether the current limit is the section's own rating. On an overhead one it is the terminal equipment's."""
        return self.is_cable and self.current_limit is not None

    @property
    def phases(self) -> tuple[Wire, ...]:
        """The wires of the line's own circuit, in the order L1, L2, L3."""
        own = (wire for wire in self.wires if wire.circuit == self.circuit.magnitude)
        return tuple(sorted(own, key=lambda wire: wire.label))

    @property
    def earth_wires(self) -> tuple[Wire, ...]:
        return tuple(wire for wire in self.wires if wire.is_earth)


@dataclass(frozen=True, kw_only=True)
class Line(Record):
    """A route with all that its dossier needs. Its sections share one voltage and one frequency.

    `warnings` are those from reading the rows that it uses. `neighbours` are the lines on its towers, with
    just what their parameters, ratings and spans need. The fields from `id` on name it in the utility's other systems.
    """

    name: str
    project: Project
    sections: tuple[Section, ...]
    ratings: tuple[RatingCase, ...] = ()
    spans: tuple[Span, ...] = ()
    load_cases: tuple[LoadCase, ...] = ()
    measurements: tuple[Measurement, ...] = ()
    references: tuple[Reference, ...] = ()
    warnings: tuple[Problem, ...] = ()
    equipment: tuple[Equipment, ...] = ()
    neighbours: tuple["Line", ...] = ()
    id: str = ""
    from_number: Given | None = None
    to_number: Given | None = None
    circuit_id: str = ""
    mrid: str = ""
    weather: WeatherRecord | None = None
    relays: tuple[Relay, ...] = ()
    faults: tuple[Fault, ...] = ()
    conditions: tuple[Condition, ...] = ()
    electric_limit: Given | None = None
    magnetic_limit: Given | None = None
    readings: tuple[Message, ...] = ()  # how the workbook's notation was understood
    typed: tuple[TypedCell, ...] = ()
    questions: tuple[Question, ...] = ()

    @property
    def route(self) -> RouteOrder:
        """The order of the sections and the buses at the line's ends."""
        return resolve_route(self.name, [(each.from_bus, each.to_bus) for each in self.sections])

    @property
    def voltage(self) -> Given:
        return self.sections[0].voltage

    @property
    def frequency(self) -> Given:
        return self.sections[0].frequency


@dataclass(frozen=True)
class Book:
    """A workbook as read: its sound lines, every problem, and the names of the lines that an error kept out."""

    project: Project
    lines: tuple[Line, ...]
    problems: tuple[Problem, ...]
    left_out: tuple[str, ...] = ()
    sources: tuple[SourceRevision, ...] = ()  # only in a workbook that the archive wrote

    def with_logo(self, logo: bytes) -> "Book":
        lines = tuple(replace(line, project=replace(line.project, logo=logo)) for line in self.lines)
        return replace(self, project=replace(self.project, logo=logo), lines=lines)

    def __iter__(self) -> Iterator[Line]:
        return iter(self.lines)

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, which: str | int) -> Line:
        if isinstance(which, int):
            return self.lines[which]
        for line in self.lines:
            if fold(line.name) == fold(which):
                return line
        raise KeyError(which)
