"""A row of Lines, with its tower and conductors, as a section."""

import math
from collections.abc import Mapping, Sequence

from reportgen.messages import Message, _
from reportgen.model.conductor import Conductor
from reportgen.model.given import Given, Origin
from reportgen.model.line import Section, Wire
from reportgen.model.problems import error, warning
from reportgen.units import ONE
from reportgen.workbook.assembly.conductors import Conductors
from reportgen.workbook.assembly.named import errors_of, require_both
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.assembly.towers import Tower, Towers, circuit_of, is_earth
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.line import LINES, PER_KM_FIELDS

_LEAST_SPACING_MM = 1
# Registers list these for every line, whether its parameters are calculated or given.
_OF_A_TOWER = ("earth_wire", "bundle", "sag", "sag_factor", "earth_resistivity", "transposed", "method", "earth_model")
_NO_SPACING = _(
    "A bundle needs the distance between its sub-conductors, such as 400 mm. Enter it as {column}, minding the unit.",
    column=LINES["bundle_spacing"].name,
)


def read_section(row: Row, position: int, towers: Towers, conductors: Conductors) -> Section | None:
    """Checks a row of Lines and returns its section, or None if it or a row that it refers to has an error."""
    if is_cable(row) and _has_overhead_parts(row):
        return None
    tower = towers.named_in(row)
    conductor = conductors.named_in(row, "conductor", _phases_of(row, tower))
    earth_wire = conductors.named_in(row, "earth_wire")
    _check_source_of_parameters(row)
    if row.is_blank("tower") and _lacks_spacing(row.optional("bundle"), row):
        row.fail("bundle_spacing", _NO_SPACING)
    if tower is not None:
        _check_circuit(row, tower)
        _check_conductors(row, tower)
        _check_bundles_on(row, tower)
        if row.is_blank("sag"):
            message = _(
                "No sag is given, so the wires are taken at their height at the tower.¶"
                "Enter the mid-span sag, or 0 if the heights already allow for it."
            )
            row.warn("sag", message)
    if not row.is_sound:
        return None
    wires: tuple[Wire, ...] = ()
    if tower is None:
        row.if_unused.update(dict.fromkeys(_OF_A_TOWER, "mark"), conductor="nothing")
    else:
        wires = tuple(_wire(each, row, tower, conductor, earth_wire) for each in tower.rows)
        _account_for_wires(row, wires, {"conductor": conductor, "earth_wire": earth_wire})
    return record_from(
        row,
        Section,
        leave_out=("from_number", "to_number"),  # They are the whole line's.
        name=row.text("name") or str(position),
        tower=None if tower is None else tower.name,
        wires=wires,
        conductor=conductor,
        earth_wire_sag=row.given_or("earth_wire_sag", row.given("sag")),
        notes=row.text("notes") or "",
        from_bus=row.text("from_bus") or "",
        to_bus=row.text("to_bus") or "",
    )


def _phases_of(row: Row, tower: Tower | None) -> list[Row]:
    circuit = row.optional("circuit")
    if tower is None or circuit is None:
        return []
    return [wire for wire in tower.rows if circuit_of(wire) == circuit.magnitude]


def has_conductor(row: Row) -> bool:
    """Tells whether a row of Lines names a conductor, or a tower that must have one."""
    return not (row.is_blank("tower") and row.is_blank("conductor"))


def is_cable(row: Row) -> bool:
    return row.text("kind") == "cable"


def _has_overhead_parts(row: Row) -> bool:
    typed = [field for field in ("tower", "conductor", "earth_wire") if field in row.values]
    for field in typed:
        message = _(
            "A cable is given by its R1, X1 and C1, not by a tower or a bare conductor. Clear this cell; the cable's "
            "type can go into {column}.",
            column=LINES["notes"].name,
        )
        row.fail(field, message)
    return bool(typed)


def _check_source_of_parameters(row: Row) -> None:
    typed = [field for field in PER_KM_FIELDS if field in row.values]
    if "tower" in row.values and typed:
        message = _(
            "A line with a tower has its per-km values calculated. Clear {columns} or the tower; "
            "to compare or adopt a value, enter it as a reference.",
            columns=tuple(LINES[field].name for field in typed),
        )
        row.fail(typed[0], message)
    elif is_cable(row) and all(map(row.is_blank, PER_KM_FIELDS)):
        row.fail("r1", _("A cable is given by its R1, X1 and C1. Fill them in."))
    elif all(row.is_blank(field) for field in ("tower", *PER_KM_FIELDS)):
        message = _(
            "This line has neither a tower nor per-km values. Fill in {tower}, or values such as {columns}.",
            tower=LINES["tower"].name,
            columns=tuple(LINES[field].name for field in ("r1", "x1", "c1")),
        )
        row.fail("tower", message)
    else:
        require_both(row, "r0m", "x0m")


def _lacks_spacing(bundle: Given | None, source: Row) -> bool:
    if bundle is None or bundle.magnitude == 1 or "bundle_spacing" in source.broken:
        return False
    spacing = source.optional("bundle_spacing")
    return spacing is None or spacing.magnitude < _LEAST_SPACING_MM


def _check_bundles_on(row: Row, tower: Tower) -> None:
    for wire in tower.rows:
        if wire.text("label") is None:
            continue
        counted, spaced = _source("bundle", wire, row), _source("bundle_spacing", wire, row)
        if not _lacks_spacing(counted.optional("bundle"), spaced):
            continue
        at_fault = wire if counted is wire and spaced.is_blank("bundle_spacing") else spaced
        if at_fault is row:
            row.fail("bundle_spacing", _NO_SPACING)
        else:
            # Only this line is spoilt: another on the same tower may give a spacing.
            row.inherited.append(error(wire.cell("bundle_spacing"), _NO_SPACING))
    _doubt_inherited_bundle(row, tower)
    spacing = row.optional("bundle_spacing")
    if spacing and spacing.magnitude and all(each.is_blank("bundle") for each in (row, *tower.rows)):
        message = _(
            "A spacing is given but {column} is blank, so each phase is one conductor.¶Enter the number.",
            column=LINES["bundle"].name,
        )
        row.warn("bundle", message)


def _doubt_inherited_bundle(row: Row, tower: Tower) -> None:
    """A 110 kV circuit under a 400 kV line is hardly a bundle too."""
    bundle, voltage = row.optional("bundle"), row.optional("voltage")
    if not (bundle and voltage and bundle.magnitude > 1 and row.is_blank("neighbours")):
        return
    for wire in tower.rows:
        own = tower.voltages.get(circuit_of(wire) or 0)
        if own and own.si < voltage.si and wire.is_blank("bundle"):
            message = _(
                "A circuit of a lower voltage is taken to be a bundle, like the line above it.¶Give its number of "
                "sub-conductors here, even if it is 1."
            )
            row.inherited.append(warning(wire.cell("bundle"), message))


def _source(field: str, wire: Row, line: Row) -> Row:
    """Returns the row whose bundle or spacing counts for a wire."""
    return line if wire.is_blank(field) and not is_earth(wire) else wire


def _check_circuit(row: Row, tower: Tower) -> None:
    circuit, voltage = row.optional("circuit"), row.optional("voltage")
    if circuit is None or errors_of(tower.rows):
        return
    own = int(circuit.magnitude)
    circuits = sorted({number for wire in tower.rows if (number := circuit_of(wire))})
    if not circuits:
        row.fail("tower", _("The tower “{tower}” has no phases. Add rows for L1, L2 and L3.", tower=tower.name))
    elif own not in circuits:
        message = _(
            "The tower “{tower}” has no circuit {circuit}. Use one of: {circuits}.",
            tower=tower.name,
            circuit=own,
            circuits=tuple(circuits),
        )
        row.fail("circuit", message)
    elif voltage and own in tower.voltages and not math.isclose(tower.voltages[own].si, voltage.si):
        message = _(
            "This line's circuit has {voltage} in {cell}. Correct one of the two voltages, or the circuit.",
            voltage=tower.voltages[own].amount,
            cell=str(tower.voltages[own].place),
        )
        row.fail("voltage", message)


def _check_conductors(row: Row, tower: Tower) -> None:
    bare = [wire for wire in tower.rows if wire.text("label") and wire.is_blank("conductor")]
    if row.is_blank("conductor") and not all(map(is_earth, bare)):
        message = _("The phases need a conductor. Name it in the column {column}.", column=LINES["conductor"].name)
        row.fail("conductor", message)
    if row.is_blank("earth_wire") and any(map(is_earth, bare)):
        message = _(
            "The tower “{tower}” has an earth wire. Name its conductor in the column {column}.",
            tower=tower.name,
            column=LINES["earth_wire"].name,
        )
        row.fail("earth_wire", message)


def _account_for_wires(row: Row, wires: Sequence[Wire], named: Mapping[str, Conductor | None]) -> None:
    """A conductor that the row names is used if one of the line's wires is of that kind, whoever names it there."""
    own = [wire for wire in wires if wire.circuit == row.given("circuit").magnitude]
    for field, candidates in (("conductor", own), ("earth_wire", [wire for wire in wires if wire.is_earth])):
        conductor = named[field]
        if conductor and any(wire.conductor.identity == conductor.identity for wire in candidates):
            row.if_unused[field] = "nothing"


def _wire(wire: Row, line: Row, tower: Tower, phase: Conductor | None, earth_wire: Conductor | None) -> Wire:
    circuit = circuit_of(wire)
    conductor = tower.conductors[wire] or (earth_wire if circuit is None else phase)
    assert conductor is not None
    bundle = _source("bundle", wire, line).optional("bundle") or Given(1.0, ONE, Origin("default", wire.cell("bundle")))
    spaced = _source("bundle_spacing", wire, line)
    sag, voltage = line.given("sag"), None
    if circuit is None:
        sag = line.given_or("earth_wire_sag", sag)
    elif circuit == line.given("circuit").magnitude:
        voltage = line.given("voltage")
    else:
        voltage = tower.voltages.get(circuit) or wire.given_or("voltage", line.given("voltage"))
    cells = wire.cells | {
        "bundle": bundle.place,
        "bundle_spacing": spaced.cell("bundle_spacing"),
        "sag": sag.place if "earth_wire_sag" in line.values else line.cell("sag"),
    }
    if wire.is_blank("conductor"):
        cells["conductor"] = line.cell("earth_wire" if circuit is None else "conductor")
    return record_from(
        wire,
        Wire,
        cells=cells,
        label=wire.name("label"),
        circuit=circuit,
        conductor=conductor,
        bundle=bundle,
        bundle_spacing=spaced.optional("bundle_spacing") if bundle.magnitude > 1 else None,
        sag=sag,
        voltage=voltage,
    )


def needs_conductor(section: Row) -> Message:
    """Returns the error for a rating or a span whose section names no conductor."""
    return _(
        "This row needs the line's conductor, and row {row} of {sheet} names none. Name it there, or delete this row.",
        row=section.number,
        sheet=LINES.name,
    )
