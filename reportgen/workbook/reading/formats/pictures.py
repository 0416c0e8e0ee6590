"""The pictures that lie over a sheet of an .xlsx or .ods file. Those of an .xls file are not read."""

import posixpath
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from reportgen.workbook.reading.formats.package import Package, attributes_of
from reportgen.workbook.reading.formats.xlsx import relations


def pictures_on(book: Path, sheet: str, most: int, longest: int) -> list[bytes]:
    """Returns at most `most` of a sheet's pictures, each cut off after `longest` bytes."""
    content = book.read_bytes()
    if not content.startswith(b"PK"):
        return []
    package = Package(content)
    parts = _in_ods(package, sheet) if "content.xml" in package else _in_xlsx(package, sheet)
    return [package.start_of(part, longest) for part in islice(parts, most)]


def _in_xlsx(package: Package, sheet: str) -> Iterator[str]:
    workbook = dict(relations(package, "").values())["officeDocument"]
    listed = next(each for each in package.elements(workbook, heads=("sheet",)) if each.get("name") == sheet)
    _kind, part = relations(package, workbook)[attributes_of(listed).get("id", "")]
    for kind, drawing in _relations_if_any(package, part).values():
        if kind == "drawing":
            images = _relations_if_any(package, drawing)
            for picture in package.elements(drawing, heads=("blip",)):
                yield images[attributes_of(picture).get("embed", "")][1]


def _relations_if_any(package: Package, part: str) -> dict[str, tuple[str, str]]:
    folder, name = posixpath.split(part)
    return relations(package, part) if f"{folder}/_rels/{name}.rels" in package else {}


def _in_ods(package: Package, sheet: str) -> Iterator[str]:
    if b"Pictures/" not in package.head("META-INF/manifest.xml"):
        return
    name = ""
    for element in package.elements("content.xml", whole=("frame",), heads=("table",)):
        if element.tag == "table":
            name = attributes_of(element).get("name", "")
        elif name == sheet and element.find("object") is None and (images := element.findall("image")):
            yield attributes_of(images[-1]).get("href", "")  # A vector picture is followed by its likeness in pixels.
