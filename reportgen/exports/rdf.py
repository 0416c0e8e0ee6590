"""The objects of a CGMES 2.4.15 file. An id depends on a key alone, so it stays the same from export to export."""

import uuid
from collections.abc import Iterable, Mapping
from typing import TypeAlias
from xml.etree import ElementTree

from reportgen.messages import printable

NAMESPACES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "cim": "http://iec.ch/TC57/2013/CIM-schema-cim16#",
    "entsoe": "http://entsoe.eu/CIM/SchemaExtension/3/1#",
    "md": "http://iec.ch/TC57/61970-552/ModelDescription/1#",
}
_IDS = uuid.uuid5(uuid.NAMESPACE_URL, "urn:reportgen")
_UNDATED = "2000-01-01T00:00:00Z"  # The header needs one, and the same input must give the same bytes.
_LONGEST_NAME = 32

Properties: TypeAlias = dict[str, str | float]


class Link(str):
    """A reference to another resource, as opposed to a literal."""


class Model:
    def __init__(self) -> None:
        self._root = ElementTree.Element("rdf:RDF", {f"xmlns:{prefix}": uri for prefix, uri in NAMESPACES.items()})
        self._made: set[str] = set()
        self._names: set[tuple[str, str]] = set()

    def add(
        self,
        kind: str,
        key: str,
        name: str,
        properties: Mapping[str, str | float],
        distinct_name: bool = False,
        identity: str = "",
    ) -> Link:
        """Adds the object unless it is there, and links to it. A `distinct_name` stays so when it is shortened."""
        own = str(uuid.uuid5(_IDS, f"{kind}/{key}"))
        identity = identity or f"_{own}"
        if identity not in self._made:
            self._made.add(identity)
            short = printable(name)[:_LONGEST_NAME]
            if distinct_name and (short != name or (kind, short) in self._names):
                short = f"{short[: _LONGEST_NAME - 7]}~{own[:6]}"
            self._names.add((kind, short))
            element = ElementTree.SubElement(self._root, f"cim:{kind}", {"rdf:ID": identity})
            _fill(element, {"IdentifiedObject.name": short, **properties})
        return Link(f"#{identity}")

    def finish(self, profiles: Iterable[str]) -> bytes:
        """Returns the file. The model's id follows from its content, since importers skip one they have seen."""
        content = uuid.uuid5(_IDS, ElementTree.tostring(self._root, "unicode"))
        header = ElementTree.Element("md:FullModel", {"rdf:about": f"urn:uuid:{content}"})
        _fill(header, {"md:Model.scenarioTime": _UNDATED, "md:Model.created": _UNDATED, "md:Model.version": "1"})
        _fill(header, {"md:Model.modelingAuthoritySet": "urn:reportgen"})
        for profile in profiles:
            _fill(header, {"md:Model.profile": f"http://entsoe.eu/CIM/{profile}/3/1"})
        self._root.insert(0, header)
        ElementTree.indent(self._root)
        document: bytes = ElementTree.tostring(self._root, "UTF-8", xml_declaration=True)
        return document + b"\n"


def _fill(element: ElementTree.Element, properties: Mapping[str, str | float]) -> None:
    for name, value in properties.items():
        child = ElementTree.SubElement(element, name if ":" in name else f"cim:{name}")
        if isinstance(value, Link):
            child.set("rdf:resource", value)
        else:
            child.text = value if isinstance(value, str) else f"{value:.9g}"
