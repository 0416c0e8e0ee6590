"""The chapter on conductors: each kind of wire on the tower, and its bundle as one equivalent conductor."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from reportgen.derivation.choices import held_to
from reportgen.derivation.functions import cos, root, sin
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.key_aliases import also_under
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.tower import conductor, steel
from reportgen.methods.tower.conductor import ConductorData
from reportgen.methods.tower.geometry import Geometry, Position
from reportgen.model.conductor import Identity
from reportgen.model.given import Origin
from reportgen.model.line import Wire
from reportgen.model.names import fold
from reportgen.model.problems import Errors
from reportgen.units import MM, OHM_PER_KM


@dataclass(frozen=True)
class Bundle:
    """`count` sub-conductors on a circle of radius `circle`. Of a single conductor, `radius` and `gmr` are its own.

    `wire_resistance` is what the impedances take: `r20` or, of an earth wire, that times a typed AC factor.
    With a `permeability` the GMR is tiny, so the hand method takes an earth wire's `radius` and adds `internal_flux`.
    """

    role: Message
    data: ConductorData
    count: Symbol
    spacing: Symbol | None
    circle: Symbol | None
    wire_radius: Symbol
    wire_gmr: Symbol
    wire_resistance: Symbol
    radius: Symbol
    gmr: Symbol
    r20: Symbol
    permeability: Symbol | None

    @property
    def internal_flux(self) -> Term | None:
        """What the flux inside the steel adds to the logarithm in the self inductance."""
        if self.permeability is None:
            return None
        return self.permeability / (4 * self.count) if self.circle else self.permeability / 4

    @property
    def drop(self) -> Term | None:
        """The drop from the bundle's middle to its lowest sub-conductor; None for one wire or a level pair."""
        return self.circle * cos(PI / self.count) if self.circle and self.count.value > 2 else None

    def lowest_wire(self, middle: Term) -> Term:
        """Returns the height of the lowest sub-conductor, from that of the bundle's middle."""
        return middle - drop if (drop := self.drop) else middle

    @property
    def resistance(self) -> Term:
        """The resistance of the whole bundle, whose sub-conductors are in parallel."""
        return self.wire_resistance / self.count if self.circle else self.wire_resistance


Bundles: TypeAlias = dict[Position, Bundle]


def work_bundles(sheet: Sheet, geometry: Geometry, inputs: Inputs) -> Bundles:
    """Works each kind of wire once, and returns the bundle at each position. Like wires share one Bundle."""
    sheet.chapter(
        _("Conductors and bundles"),
        _(
            "The radius of a conductor decides its capacitance; the smaller equivalent radius (GMR), which allows "
            "for the flux inside it, decides its inductance. A bundle acts as one thicker conductor."
        ),
    )
    bundles: Bundles = {}
    errors = Errors()
    as_named = _kinds(geometry, by_name=True)
    for positions, role, prefix, index in _kinds(geometry, by_name=_adopts_for_a_wire(sheet, geometry)):
        sheet.heading(_("{role}: {name}", role=role, name=positions[0].wire.conductor.name))
        scope = sheet.scope(prefix)
        former = [named_prefix for named, _role, named_prefix, _index in as_named if named[0] in positions]
        with errors.collected(), also_under(scope, sheet, former):
            bundle = _work_bundle(scope, [each.wire for each in positions], role, index, inputs)
            bundles |= dict.fromkeys(positions, bundle)
    errors.raise_any()
    return bundles


def distinct_bundles(bundles: Bundles, positions: Sequence[Position]) -> list[Bundle]:
    """Returns the bundles at these positions, each kind once."""
    return list({id(bundles[position]): bundles[position] for position in positions}.values())


def named_apart(bundles: Bundles, phases: Sequence[Position], bundle: Bundle) -> list[str]:
    """Returns the key prefixes of a bundle's phases, where the phases call their conductors by different names."""
    groups = _alike(phases, by_name=True)
    return [f"{group[0].key}." for group in groups if len(groups) > 1 and bundles[group[0]] is bundle]


def _adopts_for_a_wire(sheet: Sheet, geometry: Geometry) -> bool:
    """Whether a value is adopted under one wire's key. It must not reach the wires that have another name."""
    wires = [f".{fold(each.key)}." for each in geometry.phases + geometry.others + geometry.earth_wires]
    return any(wire in key for key in sheet.derivation.adoptions for wire in wires)


def _kinds(geometry: Geometry, by_name: bool) -> list[tuple[list[Position], Message, str, str]]:
    """Groups the wires that are alike, each group with its role, its prefix in keys and its index in symbols."""
    phases = _alike(geometry.phases + geometry.others, by_name)
    earth = _alike(geometry.earth_wires, by_name)
    own = [group for group in phases if group[0] in geometry.phases]
    kinds = []
    for group in phases + earth:
        if own == [group]:
            kinds.append((group, _("Phase conductor"), "hand.", ""))
        elif earth == [group]:
            kinds.append((group, _("Earth wire"), "hand.earth_wire.", "w"))
        else:
            wires = tuple(position.label for position in group)
            role = _("Earth wire {wires}", wires=wires) if group in earth else _("Conductor of {wires}", wires=wires)
            kinds.append((group, role, f"hand.{group[0].key}.", group[0].index))
    return kinds


def _alike(positions: Sequence[Position], by_name: bool) -> list[list[Position]]:
    groups: dict[tuple[Identity | str, int, float | None], list[Position]] = {}
    for position in positions:
        wire = position.wire
        spacing = wire.bundle_spacing.si if wire.bundle_spacing and wire.count > 1 else None
        kind = wire.conductor.name if by_name else wire.conductor.identity
        groups.setdefault((kind, wire.count, spacing), []).append(position)
    return list(groups.values())


def _shape(alike: Sequence[Wire]) -> list[Term]:
    """Returns what a replay must leave as it is: the number of wires, and that their spacings are equal."""
    counts = {id(wire.bundle): wire.bundle for wire in alike}
    spacings = {id(wire.bundle_spacing): wire.bundle_spacing for wire in alike if wire.bundle_spacing}
    symbols = [Symbol.of("s", spacing) for spacing in spacings.values()]
    differences = [symbol - symbols[0] for symbol in symbols[1:]]
    return [*(Symbol.of("n", count) for count in counts.values()), *differences]


def _work_bundle(sheet: Sheet, alike: Sequence[Wire], role: Message, index: str, inputs: Inputs) -> Bundle:
    wire = alike[0]
    inputs.state(role, wire.conductor.name, Origin("cell", wire.cell("conductor")))
    data = conductor.describe(sheet, wire.conductor, index)
    r = conductor.radius(sheet, data)
    permeability = steel.permeability(sheet, data)
    with_gmr = sheet.scope("", folded=wire.is_earth and permeability is not None)
    gmr = conductor.equivalent_radius(with_gmr, data, r, permeability)
    if sheet.adoption("gmr") or sheet.adoption("bundle_gmr"):
        permeability = None
    r20 = conductor.resistance(sheet, data)
    shape = _shape(alike)
    r, gmr, r20 = held_to(r, *shape), held_to(gmr, *shape), held_to(r20, *shape)
    resistance = _with_ac_factor(sheet, data, r20) if wire.is_earth else r20
    for_capacitance = _("Equivalent radius of the bundle, for capacitance")
    for_inductance = _("Equivalent radius of the bundle, for inductance")
    if wire.count == 1 and index:
        n = Symbol.of(data.name("n"), wire.bundle)
    else:
        n = inputs.take(_("Sub-conductors in a bundle"), data.name("n"), wire.bundle)
    if wire.count == 1:
        radius = sheet.alias("bundle_radius", for_capacitance, r)
        bundle_gmr = sheet.alias("bundle_gmr", for_inductance, gmr)
        return Bundle(role, data, n, None, None, r, gmr, resistance, radius, bundle_gmr, r20, permeability)

    assert wire.bundle_spacing
    s = inputs.take(_("Bundle spacing"), data.name("s"), wire.bundle_spacing)
    caption = _("Radius of the circle through the sub-conductors")
    a = sheet.step("bundle_circle", caption, data.name("a"), s / (2 * sin(PI / n)), MM)
    others = a ** (wire.count - 1) if wire.count > 2 else a
    radius = sheet.step("bundle_radius", for_capacitance, data.name("r_b"), root(n * r * others, wire.count), MM)
    bundle_gmr = with_gmr.step("bundle_gmr", for_inductance, data.name("r′_b"), root(n * gmr * others, wire.count), MM)
    return Bundle(role, data, n, s, a, r, gmr, resistance, radius, bundle_gmr, r20, permeability)


def _with_ac_factor(sheet: Sheet, data: ConductorData, r20: Symbol) -> Symbol:
    factor = steel.given_ac_factor(sheet, data, r20)
    if factor is None:
        return r20
    return sheet.step("r_ac", _("A.c. resistance of the earth wire"), data.name("R′_ac"), factor * r20, OHM_PER_KM)
