"""A CGMES 2.4.15 equipment (EQ) file. An id depends on a name alone, so it stays the same from export to export."""

import math
import uuid
from collections.abc import Mapping
from xml.etree import ElementTree

from reportgen.exports.branches import Branch, Bus, Export
from reportgen.messages import printable
from reportgen.model.names import fold

_NAMESPACES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "cim": "http://iec.ch/TC57/2013/CIM-schema-cim16#",
    "entsoe": "http://entsoe.eu/CIM/SchemaExtension/3/1#",
    "md": "http://iec.ch/TC57/61970-552/ModelDescription/1#",
}
_PROFILES = ("EquipmentCore", "EquipmentOperation", "EquipmentShortCircuit")
_IDS = uuid.uuid5(uuid.NAMESPACE_URL, "urn:reportgen")
_UNDATED = "2000-01-01T00:00:00Z"  # The header needs one, and the same input must give the same bytes.
_LONGEST_NAME, _LONGEST_DESCRIPTION = 32, 256


class Link(str):
    """A reference to another resource, as opposed to a literal."""


class _Model:
    def __init__(self) -> None:
        self.root = ElementTree.Element("rdf:RDF", {f"xmlns:{prefix}": uri for prefix, uri in _NAMESPACES.items()})
        self._made: set[str] = set()
        self._names: set[tuple[str, str]] = set()

    def add(
        self, kind: str, key: str, name: str, properties: Mapping[str, str | float], is_place: bool = False
    ) -> Link:
        """Makes the object unless it is there already. Names of places and lines are kept distinct when shortened."""
        identity = f"_{uuid.uuid5(_IDS, f'{kind}/{key}')}"
        if identity not in self._made:
            self._made.add(identity)
            short = printable(name)[:_LONGEST_NAME]
            if is_place and (short != name or (kind, short) in self._names):
                short = f"{short[: _LONGEST_NAME - 7]}~{identity[1:7]}"
            self._names.add((kind, short))
            element = ElementTree.SubElement(self.root, f"cim:{kind}", {"rdf:ID": identity})
            _fill(element, {"IdentifiedObject.name": short, **properties})
        return Link(f"#{identity}")


def write(export: Export) -> bytes:
    model = _Model()
    content = uuid.uuid5(_IDS, " ".join(branch.fingerprint for branch in export.branches))
    header = ElementTree.SubElement(model.root, "md:FullModel", {"rdf:about": f"urn:uuid:{content}"})
    _fill(header, {"md:Model.scenarioTime": _UNDATED, "md:Model.created": _UNDATED, "md:Model.version": "1"})
    _fill(header, {"md:Model.modelingAuthoritySet": "urn:reportgen"})
    for profile in _PROFILES:
        _fill(header, {"md:Model.profile": f"http://entsoe.eu/CIM/{profile}/3/1"})
    region = model.add("GeographicalRegion", "", "Region", {})
    region = model.add("SubGeographicalRegion", "", "Region", {"SubGeographicalRegion.Region": region})
    nodes = {bus: _node(model, bus, region) for bus in export.buses()}
    for branch in export.branches:
        _line(model, branch, nodes, region)
    ElementTree.indent(model.root)
    document: bytes = ElementTree.tostring(model.root, "UTF-8", xml_declaration=True)
    return document + b"\n"


def _fill(element: ElementTree.Element, properties: Mapping[str, str | float]) -> None:
    for name, value in properties.items():
        child = ElementTree.SubElement(element, name if ":" in name else f"cim:{name}")
        if isinstance(value, Link):
            child.set("rdf:resource", value)
        else:
            child.text = value if isinstance(value, str) else f"{value:.9g}"


def _base_voltage(model: _Model, kilovolts: float) -> Link:
    return model.add("BaseVoltage", f"{kilovolts:g}", f"{kilovolts:g} kV", {"BaseVoltage.nominalVoltage": kilovolts})


def _node(model: _Model, bus: Bus, region: Link) -> Link:
    substation = model.add("Substation", bus.key, bus.name, {"Substation.Region": region}, is_place=True)
    key, name = f"{bus.key}/{bus.voltage:g}", f"{bus.name} {bus.voltage:g} kV"
    properties = {"VoltageLevel.Substation": substation, "VoltageLevel.BaseVoltage": _base_voltage(model, bus.voltage)}
    level = model.add("VoltageLevel", key, name, properties, is_place=True)
    return model.add(
        "ConnectivityNode", key, name, {"ConnectivityNode.ConnectivityNodeContainer": level}, is_place=True
    )


def _line(model: _Model, branch: Branch, nodes: Mapping[Bus, Link], region: Link) -> None:
    key = fold(branch.name)
    values = {
        "r": branch.total("r1"),
        "x": branch.total("x1"),
        "bch": branch.total("b1") * 1e-6,
        "gch": branch.total("g1") * 1e-6,
    }
    values |= {name: branch.total(name) for name in ("r0", "x0") if name in branch.per_km}
    if "c0" in branch.per_km:
        values |= {"b0ch": 2 * math.pi * branch.frequency * branch.total("c0") * 1e-9, "g0ch": 0}
    description = printable(f"{branch.frequency:g} Hz; {branch.name}; {branch.ratings_text}")
    properties: dict[str, str | float] = {
        "IdentifiedObject.description": description[:_LONGEST_DESCRIPTION],
        "Equipment.EquipmentContainer": model.add("Line", key, branch.name, {"Line.Region": region}, is_place=True),
        "ConductingEquipment.BaseVoltage": _base_voltage(model, branch.voltage),
        "Conductor.length": branch.length,
        **{f"ACLineSegment.{name}": value for name, value in values.items()},
    }
    segment = model.add("ACLineSegment", key, branch.name, properties, is_place=True)
    for number, bus in enumerate(branch.buses, start=1):
        properties = {
            "ACDCTerminal.sequenceNumber": number,
            "Terminal.ConductingEquipment": segment,
            "Terminal.ConnectivityNode": nodes[bus],
        }
        _limits(model, branch, f"{key}/{number}", model.add("Terminal", f"{key}/{number}", bus.name, properties))


def _limits(model: _Model, branch: Branch, key: str, terminal: Link) -> None:
    """The permanent limit, and the lowest temporary one of each duration."""
    if branch.rates is None:
        return
    limits = model.add("OperationalLimitSet", key, "Ratings", {"OperationalLimitSet.Terminal": terminal})
    timed = sorted((limit for limit in branch.limits if limit.minutes), key=lambda limit: limit.current)
    for limit in (branch.rates[0], *timed):
        kind = "tatl" if limit.minutes else "patl"
        name = f"TATL {limit.minutes:g} min" if limit.minutes else "PATL"
        properties: dict[str, str | float] = {
            "entsoe:OperationalLimitType.limitType": Link(f"{_NAMESPACES['entsoe']}LimitTypeKind.{kind}"),
            "OperationalLimitType.direction": Link(f"{_NAMESPACES['cim']}OperationalLimitDirectionKind.absoluteValue"),
        }
        if limit.minutes:
            properties["OperationalLimitType.acceptableDuration"] = 60 * limit.minutes
        properties = {
            "OperationalLimit.OperationalLimitSet": limits,
            "OperationalLimit.OperationalLimitType": model.add("OperationalLimitType", name, name, properties),
            "CurrentLimit.value": limit.current,
        }
        model.add("CurrentLimit", f"{key}/{name}", limit.case, properties)
