"""Stage 1: an .xlsx file as grids.

The XML is read directly. openpyxl gives a formula or its value but not both, drops merged cells in its fast mode,
and finds no sheets in strict OOXML.
"""

import datetime
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import iterparse
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from reportgen.messages import _
from reportgen.workbook.reading.grid import Cell, Fault, Grid, Unreadable

MAX_UNPACKED_MEGABYTES = 200
_OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"
_LAST_COLUMN = 16_384
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError, LookupError, ValueError, RuntimeError)
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_FORMAT_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_NEVER_CALCULATED = Fault(
    _("This formula has never been calculated. Open the workbook in Excel, let it calculate, and save it.")
)


class _Format(NamedTuple):
    is_date: bool = False
    as_percent: bool = False
    suffix: str = ""


def read_xlsx(content: bytes) -> list[Grid]:
    if content.startswith(_OLD_OR_ENCRYPTED):
        raise Unreadable(
            _("This is an old .xls workbook, or one with a password. Save it as .xlsx, without a password.")
        )
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            return list(_Package(archive).grids())
    except _DAMAGE as damage:
        raise Unreadable(
            _("This file is not an .xlsx workbook, or it is damaged. Open it in Excel and save it as .xlsx.")
        ) from damage


class _Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 1_000_000:
            raise Unreadable(
                _(
                    "This workbook unpacks to more than {size} MB. Copy the filled cells into a new one.",
                    size=MAX_UNPACKED_MEGABYTES,
                )
            )
        self._archive = archive
        workbook = dict(self._relations("").values())["officeDocument"]
        self._parts = self._relations(workbook)
        by_kind = dict(self._parts.values())
        self._sheets: list[tuple[str, str]] = []
        self._epoch = datetime.date(1899, 12, 30)
        self._awaits_calculation = False
        self._read_workbook(workbook)
        self._strings = [_text(item) for _tag, item in self._elements(by_kind.get("sharedStrings"), "si")]
        self._formats = self._read_formats(by_kind.get("styles"))

    def grids(self) -> Iterator[Grid]:
        for name, relation in self._sheets:
            kind, path = self._parts[relation]
            if kind == "worksheet":
                yield self._grid(name, path)

    def _elements(self, path: str | None, *tags: str) -> Iterator[tuple[str, Element]]:
        if path is None:
            return
        with self._archive.open(path) as part:
            for _event, element in iterparse(part):
                element.tag = _local(element.tag)
                if element.tag in tags:
                    yield element.tag, element
                    element.clear()

    def _relations(self, path: str) -> dict[str, tuple[str, str]]:
        """Id → the kind and path of each part that `path` refers to."""
        folder, name = posixpath.split(path)
        relations = {}
        for _tag, relation in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            target = posixpath.normpath(posixpath.join(folder, relation.attrib["Target"])).lstrip("/")
            relations[relation.attrib["Id"]] = posixpath.basename(relation.attrib["Type"]), target
        return relations

    def _read_workbook(self, path: str) -> None:
        for tag, element in self._elements(path, "sheet", "workbookPr", "calcPr"):
            attributes = {_local(name): value for name, value in element.attrib.items()}
            if tag == "sheet":
                self._sheets.append((attributes["name"], attributes["id"]))
            elif attributes.get("date1904") in ("1", "true"):
                self._epoch = datetime.date(1904, 1, 1)
            elif attributes.get("fullCalcOnLoad") in ("1", "true"):
                self._awaits_calculation = True

    def _read_formats(self, path: str | None) -> dict[str, _Format]:
        codes = dict(BUILTIN_FORMATS)
        formats = {}
        for tag, group in self._elements(path, "numFmts", "cellXfs"):
            for index, element in enumerate(group):
                number = int(element.get("numFmtId", "0"))
                if tag == "numFmts":
                    codes[number] = element.get("formatCode", "")
                else:
                    formats[str(index)] = _format(codes.get(number, ""))
        return formats

    def _grid(self, name: str, path: str) -> Grid:
        grid = Grid(name)
        row = 0
        for tag, element in self._elements(path, "row", "mergeCell"):
            if tag == "mergeCell":
                left, top, right, bottom = range_boundaries(element.attrib["ref"])
                if left and top and right and bottom:
                    grid.merge(top, left, bottom, right)
                continue
            row, column = int(element.get("r", row + 1)), 0
            for child in element:
                address = child.get("r")
                column = coordinate_to_tuple(address)[1] if address and address[-1].isdigit() else column + 1
                if column > _LAST_COLUMN:
                    raise ValueError(address)
                if len(child) and (cell := self._cell(child)) is not None:
                    grid.put(row, column, cell)
        return grid

    def _cell(self, element: Element) -> Cell | None:
        kind, stored = element.get("t", "n"), element.findtext("v")
        if kind == "inlineStr":
            return Cell("".join(_text(item) for item in element.iterfind("is")))
        if element.find("f") is not None:
            # XlsxWriter stores 0 for each formula, and asks Excel to calculate on opening.
            is_placeholder = stored == "0" and self._awaits_calculation
            if stored is None or is_placeholder or (not stored and kind != "str"):
                return Cell(_NEVER_CALCULATED)
        if not stored:
            return None
        match kind:
            case "s":
                return Cell(self._strings[int(stored)])
            case "str" | "e":
                return Cell(stored)
            case "b":
                return Cell(stored in ("1", "true"))
            case "d":
                return Cell(datetime.date.fromisoformat(stored[:10]) if "-" in stored else self._epoch)
        shown = self._formats.get(element.get("s", "0"), _Format())
        if not shown.is_date:
            return Cell(float(stored), shown.as_percent, shown.suffix)
        try:
            return Cell(self._epoch + datetime.timedelta(days=float(stored)))
        except OverflowError:
            return Cell(Fault(_("This cell is formatted as a date but holds none. Change its format.")))


def _local(name: str) -> str:
    """Without its namespace, which differs between strict and transitional OOXML."""
    return name.rpartition("}")[2]


def _text(item: Element) -> str:
    """A plain or rich string. A raised run stays raised: 10 with a raised 3 is not 103."""
    runs = [item.findtext("t", "")]
    for run in item.iterfind("r"):
        is_raised = run.find("rPr/vertAlign[@val='superscript']") is not None
        runs.append(run.findtext("t", "").translate(str.maketrans("-−0123456789", "⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹") if is_raised else {}))
    return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[1], 16)), "".join(runs))


def _format(code: str) -> _Format:
    code = code.split(";")[0]
    suffix = "".join(quoted + escaped for quoted, escaped in _FORMAT_LITERAL.findall(code)).strip()
    bare = _FORMAT_LITERAL.sub("", code)
    return _Format(is_date_format(bare), "%" in bare, suffix)
