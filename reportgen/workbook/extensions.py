"""Puts back what a sheet kept in `extLst`, which openpyxl drops: newer drop-downs, formats and sparklines."""

import re
import zipfile
from collections.abc import Iterator
from io import BytesIO
from xml.dom import minidom

from openpyxl.reader.excel import ExcelReader
from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS

# The cells are nearly all of a sheet, and are not parsed again.
_CELLS = re.compile(rb"<((?:\w+:)?sheetData)>.*</\1>", re.DOTALL)
_NO_CELLS = b"<sheetData/>"


def with_extensions(copy: bytes, original: bytes) -> bytes:
    """Returns `copy`, which openpyxl saved of `original`, with the extensions of each sheet put back."""
    originals = _sheet_parts(original)
    sources = {part: originals[name] for name, part in _sheet_parts(copy).items() if name in originals}
    result = BytesIO()
    with (
        zipfile.ZipFile(BytesIO(original)) as before,
        zipfile.ZipFile(BytesIO(copy)) as after,
        zipfile.ZipFile(result, "w") as target,
    ):
        for entry in after.infolist():
            content = after.read(entry)
            if entry.filename in sources:
                content = _restored(content, before.read(sources[entry.filename]))
            target.writestr(entry, content)
    return result.getvalue()


def _sheet_parts(content: bytes) -> dict[str, str]:
    reader = ExcelReader(BytesIO(content), keep_links=False)
    reader.read_manifest()
    reader.read_workbook()
    return {
        sheet.name: link.target
        for sheet, link in reader.parser.find_sheets()
        if link.Type.endswith("/worksheet") and link.target in reader.valid_files
    }


def _restored(copy: bytes, original: bytes) -> bytes:
    if b"extLst" not in original:
        return copy
    source, target = _without_cells(original), _without_cells(copy)
    # Extensions use the root's prefixes, some of which an older program is told to ignore.
    for name, value in source.attributes.items():
        if (name.startswith("xmlns:") or name.endswith(":Ignorable")) and not target.hasAttribute(name):
            target.setAttribute(name, value)
    _move_extensions(source, target)
    # A data bar is in two halves, and its rule holds the id of the other.
    rules = {rule.getAttribute("priority"): rule for rule in _rules(target)}
    for rule in _rules(source):
        if rule.getAttribute("priority") in rules:
            _move_extensions(rule, rules[rule.getAttribute("priority")])
    cells = _CELLS.search(copy)
    return target.toxml().encode().replace(_NO_CELLS, cells[0] if cells else _NO_CELLS, 1)


def _without_cells(sheet: bytes) -> minidom.Element:
    root = minidom.parseString(_CELLS.sub(_NO_CELLS, sheet, count=1)).documentElement
    assert root is not None
    return root


def _rules(sheet: minidom.Element) -> list[minidom.Element]:
    return [rule for each in _children(sheet, "conditionalFormatting") for rule in _children(each, "cfRule")]


def _children(parent: minidom.Element, name: str) -> Iterator[minidom.Element]:
    for child in list(parent.childNodes):
        if isinstance(child, minidom.Element) and (child.namespaceURI, child.localName) == (SHEET_MAIN_NS, name):
            yield child


def _move_extensions(source: minidom.Element, target: minidom.Element) -> None:
    for extensions in _children(source, "extLst"):
        for extension in filter(_needs_another_part, _children(extensions, "ext")):
            extensions.removeChild(extension)
        if any(_children(extensions, "ext")):
            target.appendChild(extensions)


def _needs_another_part(extension: minidom.Element) -> bool:
    """Tells whether it refers to a part that the copy lacks, as a slicer does. Excel would call that damage."""
    return any(each.hasAttributeNS(REL_NS, "id") for each in extension.getElementsByTagName("*"))
