"""A CGMES 2.4.15 equipment (EQ) file."""

import re
from collections import defaultdict
from collections.abc import Mapping

from reportgen.exports.branches import Branch, Bus, Export
from reportgen.exports.buses import buses_of, report_buses
from reportgen.exports.cgmes_limits import LimitSet, add_limits, limit_sets, note_limits
from reportgen.exports.couplings import CoupledPair, couplings_of
from reportgen.exports.marks import brief_marks
from reportgen.exports.rdf import Link, Model, Properties
from reportgen.messages import _, printable

_LONGEST_DESCRIPTION = 256


def admit(export: Export) -> None:
    """Keeps the lines that can have an id of their own. An archive may hold lines from several workbooks."""
    owners: defaultdict[str, list[Branch]] = defaultdict(list)
    for branch in export.branches:
        identity = _typed_identity(branch)
        if not re.fullmatch("[A-Za-z0-9_.-]*", identity):
            message = _(
                "An mRID holds only the letters A to Z, digits, and - _ . so this line is left out. Copy it from "
                "your model again."
            )
            export.leave_out(branch, message, "mrid")
            continue
        owners[f"key {branch.key}"].append(branch)
        if identity:
            owners[f"rdf {identity.lower()}"].append(branch)
    for branches in owners.values():
        for branch in branches:
            if rival := next((each for each in branches if each is not branch), None):
                message = _(
                    "{line} has the same Id or mRID, so this line is left out. Give each its own.", line=rival.name
                )
                export.leave_out(branch, message, "mrid")


def write(export: Export) -> list[bytes]:
    model = Model()
    region = model.add("GeographicalRegion", "", "Region", {})
    region = model.add("SubGeographicalRegion", "", "Region", {"SubGeographicalRegion.Region": region})
    report_buses(export)
    nodes = {bus: _node(model, bus, region) for bus in buses_of(export.branches)}
    sets = {branch: limit_sets(export, branch) for branch in export.branches}
    first_terminals = {}
    for branch in export.branches:
        segment = _segment(model, export, branch, region)
        first_terminals[branch] = _terminals(model, branch, segment, nodes, sets[branch])[0]
    for coupling in couplings_of(export):
        _mutual(model, coupling, first_terminals)
    export.note_end_temperature()
    note_limits(export, sets.values())
    return [model.finish(_profiles(export))]


def _profiles(export: Export) -> list[str]:
    profiles = ["EquipmentCore", "EquipmentOperation"]
    lacking = tuple(each.name for each in export.branches if not (each.has_zero_sequence and "c0" in each.per_km))
    if not lacking:
        return [*profiles, "EquipmentShortCircuit"]
    message = _(
        "The file does not claim the short-circuit profile, since these lines lack R0, X0 or C0: {lines}. For earth "
        "faults, give all three.",
        lines=lacking,
    )
    export.warn(message)
    return profiles


def _typed_identity(branch: Branch) -> str:
    """Returns the rdf:ID, which is the mRID behind an underscore. A user may type either, or a reference."""
    if not branch.record.mrid:
        return ""
    return "_" + branch.record.mrid.removeprefix("urn:uuid:").removeprefix("#").removeprefix("_")


def _base_voltage(model: Model, kilovolts: float) -> Link:
    return model.add("BaseVoltage", f"{kilovolts:g}", f"{kilovolts:g} kV", {"BaseVoltage.nominalVoltage": kilovolts})


def _node(model: Model, bus: Bus, region: Link) -> Link:
    substation = model.add("Substation", bus.key, bus.name, {"Substation.Region": region}, distinct_name=True)
    key = f"{bus.key}/{bus.voltage:g}"
    properties = {"VoltageLevel.Substation": substation, "VoltageLevel.BaseVoltage": _base_voltage(model, bus.voltage)}
    level = model.add("VoltageLevel", key, bus.title, properties, distinct_name=True)
    container = {"ConnectivityNode.ConnectivityNodeContainer": level}
    return model.add("ConnectivityNode", key, bus.title, container, distinct_name=True)


def _segment(model: Model, export: Export, branch: Branch, region: Link) -> Link:
    values = {
        "r": branch.total("r1"),
        "x": branch.total("x1"),
        "bch": branch.total("b1") * 1e-6,
        "gch": branch.total("g1") * 1e-6,
    }
    values |= {name: branch.total(name) for name in ("r0", "x0") if name in branch.per_km}
    if "c0" in branch.per_km:
        values |= {"b0ch": branch.zero_susceptance, "g0ch": 0}
    values["shortCircuitEndTemperature"] = export.end_temperature_of(branch)
    line = model.add("Line", branch.key, branch.name, {"Line.Region": region}, distinct_name=True)
    properties: Properties = {
        "IdentifiedObject.description": _description(export, branch),
        "Equipment.EquipmentContainer": line,
        "ConductingEquipment.BaseVoltage": _base_voltage(model, branch.voltage),
        "Conductor.length": branch.length,
        **{f"ACLineSegment.{name}": value for name, value in values.items()},
    }
    identity = _typed_identity(branch)
    return model.add("ACLineSegment", branch.key, branch.name, properties, distinct_name=True, identity=identity)


def _description(export: Export, branch: Branch) -> str:
    """Returns the line's description, with the marks early, where they are never cut off."""
    marks = brief_marks(branch.record, export.language)
    parts = (f"{branch.frequency:g} Hz", *marks, branch.name, branch.record.id, branch.ratings_text)
    return printable("; ".join(filter(None, parts)))[:_LONGEST_DESCRIPTION]


def _terminals(
    model: Model, branch: Branch, segment: Link, nodes: Mapping[Bus, Link], sets: list[LimitSet]
) -> list[Link]:
    terminals = []
    for number, bus in enumerate(branch.buses, start=1):
        key = f"{branch.key}/{number}"
        properties: Properties = {
            "ACDCTerminal.sequenceNumber": number,
            "Terminal.ConductingEquipment": segment,
            "Terminal.ConnectivityNode": nodes[bus],
        }
        terminals.append(model.add("Terminal", key, bus.name, properties))
        add_limits(model, sets, key, terminals[-1])
    return terminals


def _mutual(model: Model, coupling: CoupledPair, first_terminals: Mapping[Branch, Link]) -> None:
    """Adds a coupling. The standard measures from terminal 1, so opposed lines get a negative impedance."""
    first, second = coupling.first, coupling.second
    impedance = -coupling.impedance if coupling.is_opposed else coupling.impedance
    values: Properties = {
        "First_Terminal": first_terminals[first.branch],
        "Second_Terminal": first_terminals[second.branch],
        "r0": impedance.real,
        "x0": impedance.imag,
        "b0ch": 0,
        "g0ch": 0,
        "distance11": first.start,
        "distance12": first.end,
        "distance21": second.start,
        "distance22": second.end,
    }
    key = " and ".join(sorted((first.branch.key, second.branch.key)))
    properties = {f"MutualCoupling.{name}": value for name, value in values.items()}
    model.add("MutualCoupling", key, f"{first.branch.name} / {second.branch.name}", properties, distinct_name=True)
