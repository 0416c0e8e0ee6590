"""Lines on the circuits of one tower. A tower's name may be only a type, so only a named line gives its data."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.messages import Amount, Message, _
from reportgen.model.given import Given
from reportgen.model.line import Neighbour, Section
from reportgen.model.names import fold
from reportgen.units import KM, OHM
from reportgen.workbook.assembly.named import NamedRows
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.line import LINES, TOWERS

_COLUMN = LINES["neighbours"].name
_SAME_LENGTH = 0.02


class _Stretch(NamedTuple):
    """A section of a route, by its position."""

    route: Route
    position: int

    @property
    def row(self) -> Row:
        return self.route.rows[self.position]

    @property
    def section(self) -> Section:
        section = self.route.sections[self.position]
        assert section
        return section

    @property
    def buses(self) -> set[str]:
        """The folded names of the section's buses. At the route's ends, the line's name may give them."""
        legs, (start, end) = self.route.order.legs, self.route.order.ends
        leg = next(each for each in legs if each.row == self.position)
        return {fold(start if leg is legs[0] else leg.start), fold(end if leg is legs[-1] else leg.end)} - {""}


def join_neighbours(routes: Mapping[str, Route], named: NamedRows) -> None:
    """Strings each named circuit as its own line has it. `routes` is by folded name."""
    beside: dict[_Stretch, list[Route]] = {}
    for route in routes.values():
        for position, row in enumerate(route.rows):
            if others := _named_in(row, route, routes, named):
                route.neighbours += [other for other in others if other not in route.neighbours]
                if all(route.sections) and all(all(other.sections) for other in others):
                    beside[_Stretch(route, position)] = others
    found: list[tuple[_Stretch, _Stretch]] = []
    paired: dict[Route, set[_Stretch]] = defaultdict(set)
    for own, others in beside.items():
        for other in others:
            if opposite := _opposite(own, other, beside, paired[own.route]):
                found.append((own, opposite))
                paired[own.route].add(opposite)
    # It is enough for one of two rows to name the other.
    unasked = [
        (opposite, own)
        for own, opposite in found
        if own.route not in beside.get(opposite, ()) and _are_as_long(own.section.length.si, opposite.section.length.si)
    ]
    joined = [pair for pair in found + unasked if _join(*pair)]
    further = _join_neighbours_of_neighbours(joined)
    for own, opposites in _by_stretch(joined + further).items():
        _share_earth_wire_sag(own, opposites)
    for own, opposite in found + further:
        _compare(own, opposite)


def _by_stretch(pairs: Sequence[tuple[_Stretch, _Stretch]]) -> dict[_Stretch, list[_Stretch]]:
    """Returns, for each section on a tower, the sections that are paired with it."""
    others: dict[_Stretch, list[_Stretch]] = defaultdict(list)
    for own, opposite in pairs:
        if own.section.tower:
            others[own].append(opposite)
    return dict(others)


def _join_neighbours_of_neighbours(joined: Sequence[tuple[_Stretch, _Stretch]]) -> list[tuple[_Stretch, _Stretch]]:
    """Joins a neighbour's neighbours too, since they hang on the same towers. Returns the new pairs."""
    beside, further = _by_stretch(joined), []
    for own, direct in beside.items():
        waiting = list(direct)
        while waiting:
            for other in beside.get(waiting.pop(), ()):
                taken = {own.section.circuit.magnitude, *(each.circuit for each in own.section.neighbours)}
                if other.route is not own.route and other.section.circuit.magnitude not in taken and _join(own, other):
                    further.append((own, other))
                    waiting.append(other)
    return further


def names_in(text: str, routes: Mapping[str, Route]) -> list[str]:
    """Splits a cell of neighbours at its semicolons, unless the whole text is a line's name."""
    return [text] if fold(text) in routes else [name.strip() for name in text.split(";") if name.strip()]


def _named_in(row: Row, route: Route, routes: Mapping[str, Route], named: NamedRows) -> list[Route]:
    text = row.text("neighbours")
    if text is None:
        return []
    others: list[Route] = []
    for name in names_in(text, routes):
        other = routes.get(fold(name))
        if other is None:
            named.report_unknown(row, "neighbours", name)
        elif other is route:
            row.fail("neighbours", _("A line cannot be its own neighbour. Enter each circuit as a line of its own."))
        elif other not in others:
            others.append(other)
    if len(others) > 1 and row.is_blank("tower"):
        row.fail("neighbours", _("A section without a tower has one R0m and X0m, and so one neighbour. Name one."))
    return others


def _opposite(
    own: _Stretch, other: Route, beside: Mapping[_Stretch, list[Route]], paired: set[_Stretch]
) -> _Stretch | None:
    """Returns the section of the other line that runs beside this one."""
    section = own.section
    candidates = [_Stretch(other, position) for position in range(len(other.rows))]
    if section.tower:
        on_tower = [each for each in candidates if each.section.tower == section.tower]
        candidates = [each for each in on_tower if each.section.circuit.magnitude != section.circuit.magnitude]
    if not candidates:
        message = _(
            "{line} has no row on another circuit of the tower “{tower}”. Give both lines this tower, each with its "
            "own number in {column}.",
            line=other.name,
            tower=section.tower or "",
            column=LINES["circuit"].name,
        )
        own.row.fail("neighbours", message)
        return None

    def unlikeness(each: _Stretch) -> tuple[bool, bool, bool, int, float, bool, bool]:
        has_other_ends = len(each.buses & own.buses) < 2
        is_other_kind = bool(each.section.tower) != bool(section.tower)
        is_unnamed = own.route not in beside.get(each, ())
        gap = abs(each.section.length.si - section.length.si)
        meetings = len(each.buses & own.buses) if _are_as_long(each.section.length.si, section.length.si) else 0
        has_other_name = fold(each.section.name) != fold(section.name)
        return has_other_ends, is_unnamed, is_other_kind, -meetings, gap, each in paired, has_other_name

    return min(candidates, key=unlikeness)


def _join(own: _Stretch, opposite: _Stretch) -> bool:
    """Puts the opposite circuit's wires on this section's tower. Returns False if it cannot take them."""
    section, other = own.section, opposite.section
    circuit = int(other.circuit.magnitude) if section.tower else None
    if not section.tower and other.tower and own.row.is_blank("neighbours"):
        return False
    if section.tower and not other.tower:
        return False
    if taken := next((each for each in section.neighbours if each.circuit == circuit), None):
        if taken.name != opposite.route.name and not own.row.is_blank("neighbours"):
            message = _(
                "{one} and {other} would both be the same circuit beside this section. Check their {column}, and split "
                "the section where the neighbour changes.",
                one=taken.name,
                other=opposite.route.name,
                column=LINES["circuit"].name,
            )
            own.row.fail("neighbours", message)
        return False
    theirs = {wire.label: wire for wire in other.phases}
    wires = tuple(theirs[wire.label] if circuit and wire.circuit == circuit else wire for wire in section.wires)
    neighbours = (*section.neighbours, Neighbour(opposite.route.name, circuit, other.name))
    cells = dict(section.cells)
    if own.row.is_blank("neighbours") and not section.neighbours:
        cells["neighbours"] = other.cell("neighbours")
    own.route.sections[own.position] = replace(section, wires=wires, neighbours=neighbours, cells=cells)
    if opposite.route not in own.route.neighbours:
        own.route.neighbours.append(opposite.route)
    return True


def _share_earth_wire_sag(own: _Stretch, others: Sequence[_Stretch]) -> None:
    """The lines share their earth wires. These hang as one row says or, if none does, like the first circuit."""
    section = own.section
    if "earth_wire_sag" in own.row.values:
        return
    leader = min(own, *others, key=lambda each: (each.row.is_blank("earth_wire_sag"), each.section.circuit.magnitude))
    if leader != own:
        sag = leader.row.given_or("earth_wire_sag", leader.row.given("sag"))
        wires = tuple(replace(wire, sag=sag) if wire.is_earth else wire for wire in section.wires)
        own.route.sections[own.position] = replace(section, wires=wires, earth_wire_sag=sag)


def _compare(own: _Stretch, opposite: _Stretch) -> None:
    """Warns where the two lines describe their shared stretch differently, so that their mutual impedances differ."""
    here, there = _length_beside(own.route, opposite.route), _length_beside(opposite.route, own.route)
    # In the order of the names, so that both lines give one and the same warning.
    (one, length), (other, other_length) = sorted([(own.route.name, here), (opposite.route.name, there)])
    if not _are_as_long(here, there):
        message = _(
            "{one} runs beside {other} for {length}, but {other} beside {one} for {other_length}.¶Split both lines "
            "into sections where they part, and fill in {column} in each shared one.",
            one=one,
            other=other,
            length=Amount(length / KM.factor, KM),
            other_length=Amount(other_length / KM.factor, KM),
            column=_COLUMN,
        )
        _warn_both(own, opposite, "neighbours", message)
    wires, others = (Counter(wire.conductor.identity for wire in each.section.earth_wires) for each in (own, opposite))
    if own.section.tower and wires != others:
        message = _(
            "{one} and {other} share their towers, but name different earth wires.¶Name the same in both.",
            one=one,
            other=other,
        )
        _warn_both(own, opposite, "earth_wire", message)
    for field in ("earth_resistivity", "earth_wire_sag") if own.section.tower else ("r0m", "x0m"):
        mine, theirs = _per_metre(own.section, field), _per_metre(opposite.section, field)
        if mine and theirs and not math.isclose(mine, theirs, rel_tol=_SAME_LENGTH):
            message = _(
                "{one} and {other} run side by side, but differ in {column}, and so in their mutual impedance.¶Give "
                "both the same.",
                one=one,
                other=other,
                column=LINES[field].name,
            )
            _warn_both(own, opposite, field, message)


def _per_metre(section: Section, field: str) -> float | None:
    """Returns a value in SI. R0m and X0m that are given for the whole section are divided by its length."""
    given: Given | None = getattr(section, field)
    if given is None:
        return None
    return given.si / section.length.si if given.unit is OHM else given.si


def _warn_both(own: _Stretch, opposite: _Stretch, field: str, message: Message) -> None:
    for each in (own, opposite):
        each.row.warn(field, message)


def _length_beside(route: Route, other: Route) -> float:
    sections = (section for section in route.sections if section)
    return sum(section.length.si for section in sections if any(each.name == other.name for each in section.neighbours))


def _are_as_long(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_SAME_LENGTH)


def warn_of_unlike_neighbours(rows: Sequence[tuple[Row, Section | None]]) -> None:
    """Warns where a line assumes another circuit on its tower to be unlike every row that uses that circuit."""
    on_towers = [(row, section) for row, section in rows if section and section.tower]
    users: dict[tuple[str | None, int], dict[object, Row]] = defaultdict(dict)
    for row, section in on_towers:
        own = int(section.circuit.magnitude)
        if not section.neighbours:  # A row that names its neighbour is not the neighbour of any other.
            users[section.tower, own].setdefault(_circuit_key(section, own), row)
    for row, section in on_towers:
        for circuit in sorted({wire.circuit for wire in section.wires if wire.circuit is not None}):
            known = users.get((section.tower, circuit))
            is_named = any(each.circuit == circuit for each in section.neighbours)
            if known and not is_named and _circuit_key(section, circuit) not in known:
                message = _(
                    "Row {row} gives circuit {circuit} of this tower another voltage, conductor or bundle than is "
                    "assumed here.¶If the two lines share their towers, name the other in {column}; if not, give "
                    "this line its own copy of the tower, under a new name, on the sheet {sheet}.",
                    column=_COLUMN,
                    row=next(iter(known.values())).number,
                    circuit=circuit,
                    sheet=TOWERS.name,
                )
                row.warn("tower", message)


def _circuit_key(section: Section, circuit: int) -> object:
    """Returns a key that is equal for circuits of the same voltage, conductors and bundles."""
    wires = [wire for wire in section.wires if wire.circuit == circuit]
    return tuple((_si(wire.voltage), wire.conductor.identity, wire.count, _si(wire.bundle_spacing)) for wire in wires)


def _si(given: Given | None) -> float | None:
    return given.si if given else None
