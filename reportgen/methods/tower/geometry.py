"""The chapter on geometry: where each wire hangs on average, and the distances between the phases."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from reportgen.derivation.elements import Name, Table
from reportgen.derivation.functions import geometric_mean, sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.pictures import TowerPicture, WireMark
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import _
from reportgen.model.line import Section, Wire
from reportgen.units import M


@dataclass(frozen=True, eq=False)
class Position:
    """A wire at its mean height `h`, and `at_tower`. `label` names it in text, `key` in keys and `index` in symbols."""

    wire: Wire
    label: str
    key: str
    index: str
    x: Symbol
    h: Symbol
    at_tower: Symbol

    @property
    def at_mid_span(self) -> Term:
        """The wire's height at mid-span, a whole sag below that at the tower."""
        sag = Symbol.of("f", self.wire.sag)
        if not (sag.value or self.wire.is_earth):
            sag.doubt = _("a line on these towers has no sag, so its wires may hang lower than is known.")
        return self.at_tower - sag

    def distance_to(self, other: "Position") -> Term:
        return sqrt((self.x - other.x) ** 2 + (self.h - other.h) ** 2)

    def distance_to_image_of(self, other: "Position") -> Term:
        """Returns the distance to the other wire's mirror image, as far below the ground as that wire is above it."""
        return sqrt((self.x - other.x) ** 2 + (self.h + other.h) ** 2)


@dataclass(frozen=True)
class Geometry:
    """The wires on a tower: the line's own `phases`, the `others` of further circuits, and the earth wires.

    `distances` are between the own phases, and `gmd` is their geometric mean if there are three.
    """

    phases: tuple[Position, ...]
    others: tuple[Position, ...]
    earth_wires: tuple[Position, ...]
    distances: dict[tuple[Position, Position], Symbol]
    gmd: Symbol | None

    @property
    def positions(self) -> tuple[Position, ...]:
        return self.phases + self.others + self.earth_wires

    @property
    def tower(self) -> TowerPicture:
        return TowerPicture(self.marks(self.positions))

    def other_circuits(self) -> list[tuple[int, tuple[Position, ...], str]]:
        """Returns each further three-phase circuit's number, phases and suffix in keys. The first has no suffix."""
        numbers = dict.fromkeys(p.wire.circuit for p in self.others if p.wire.circuit is not None)
        circuits = [(number, tuple(p for p in self.others if p.wire.circuit == number)) for number in numbers]
        complete = [(number, phases) for number, phases in circuits if len(phases) == 3]
        return [(number, phases, f".{number}" if index else "") for index, (number, phases) in enumerate(complete)]

    def marks(self, positions: Iterable[Position]) -> tuple[WireMark, ...]:
        """Returns what a drawing needs to know of these wires."""
        return tuple(
            WireMark(p.label, p.x.value, p.wire.h.si, p.h.value, p.wire.count, p.wire.is_earth, p not in self.others)
            for p in positions
        )


def work_geometry(sheet: Sheet, section: Section, inputs: Inputs) -> Geometry:
    """Works each wire's mean height over the span, and the distances between the line's own phases."""
    sheet.chapter(
        _("Geometry"),
        _(
            "A wire sags between its towers, so every distance is taken at its mean height over the span. "
            "The coordinate $x$ is measured from the tower's axis, and the height $h$ from the ground."
        ),
    )
    positions = _positions(sheet, section, inputs)
    phases = tuple(p for p in positions if p.wire.circuit == section.circuit.magnitude)
    earth_wires = tuple(p for p in positions if p.wire.is_earth)
    others = tuple(p for p in positions if p not in phases and p not in earth_wires)

    distances = {}
    for first, second in phase_pairs(phases):
        pair = first.index + second.index
        caption = _("Distance between {first} and {second}", first=first.label, second=second.label)
        distances[first, second] = sheet.step(f"hand.d{pair}", caption, f"d_{pair}", first.distance_to(second), M)
    gmd = None
    if len(phases) == 3:
        caption = _("Geometric mean distance between the phases")
        gmd = sheet.step("hand.gmd", caption, "D_m", geometric_mean(list(distances.values())), M)
    geometry = Geometry(phases, others, earth_wires, distances, gmd)
    _list_tower(sheet, section, geometry)
    return geometry


def phase_pairs(phases: Sequence[Position]) -> list[tuple[Position, Position]]:
    """Returns each pair of phases, in the customary order 12, 23, 13."""
    pairs = list(combinations(phases, 2))
    return [pairs[0], pairs[2], pairs[1]] if len(pairs) == 3 else pairs


def _positions(sheet: Sheet, section: Section, inputs: Inputs) -> list[Position]:
    own = int(section.circuit.magnitude)
    circuits = [own, *sorted({wire.circuit for wire in section.wires if wire.circuit is not None} - {own})]
    wires = sorted(section.wires, key=lambda w: (circuits.index(w.circuit) if w.circuit else len(circuits), w.label))
    names = [_names(wire, circuits, len(section.earth_wires)) for wire in wires]

    sags = _sags(section, wires, inputs)
    at_tower = [Symbol.of(f"h_{name.subscript}", wire.h) for wire, name in zip(wires, names, strict=True)]
    has_sag = any(sag.value for sag in sags)
    if has_sag:
        factor = inputs.take(_("Sag factor"), "k_f", section.sag_factor)
    else:
        factor = Symbol.of("k_f", section.sag_factor)
    steps = []
    for name, height, sag in zip(names, at_tower, sags, strict=True):
        caption = _("Mean height of {wire}", wire=name.label)
        steps.append((f"hand.height.{name.key}", caption, f"h_m{name.subscript}", height - factor * sag))
    if has_sag:
        means = sheet.like_steps(steps, M)
    else:
        sheet.say(_("The line's sag $f_p$ is zero, so the heights are used as given. No span's sag counts here."))
        means = [
            sheet.alias(key, caption, height.standing_for(formula))
            for (key, caption, _name, formula), height in zip(steps, at_tower, strict=True)
        ]
    return [
        Position(wire, *name, Symbol.of(f"x_{name.subscript}", wire.x), mean, height)
        for wire, name, mean, height in zip(wires, names, means, at_tower, strict=True)
    ]


def _sags(section: Section, wires: Sequence[Wire], inputs: Inputs) -> list[Symbol]:
    """Returns each wire's sag. The earth wires and a named neighbour hang at their own."""
    own = inputs.take(_("Sag at mid-span"), "f_p", section.sag)
    named = {each.circuit: each.name for each in section.neighbours}
    sags = []
    for wire in wires:
        if wire.is_earth:
            sags.append(inputs.take(_("Sag of the earth wire"), "f_w", section.earth_wire_sag))
        elif wire.circuit in named:
            caption = _("Sag of {line}", line=named[wire.circuit])
            sags.append(inputs.take(caption, f"f_p,{wire.circuit}", wire.sag))
        else:
            sags.append(own)
    return sags


class _WireNames(NamedTuple):
    label: str
    key: str
    subscript: str


def _names(wire: Wire, circuits: list[int], earth_wires: int) -> _WireNames:
    """Names a wire for text, keys and symbols. The wires of a further circuit get a prime."""
    number = wire.label[1:]
    if wire.circuit is None:
        return _WireNames(wire.label, wire.label, f"w{number}" if earth_wires > 1 else "w")
    order = circuits.index(wire.circuit)
    if order == 0:
        return _WireNames(wire.label, wire.label, number)
    mark = "′" * order if len(circuits) <= 4 else f"/{wire.circuit}"
    return _WireNames(wire.label + mark, f"{wire.label}/{wire.circuit}", number + mark)


def _list_tower(sheet: Sheet, section: Section, geometry: Geometry) -> None:
    title = _("Tower {name}", name=section.tower or "")
    header = (_("Wire"), _("Circuit"), Name("x"), Name("h"))
    rows = tuple((p.label, p.wire.circuit, p.wire.x, p.wire.h) for p in geometry.positions)
    sheet.given(Table(title, header, rows, labels=2), geometry.tower)
