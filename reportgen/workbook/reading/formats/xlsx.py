"""An .xlsx or .xlsm file as grids.

The XML is read directly. openpyxl gives a formula or its value but not both, drops merged cells in its fast mode,
and finds no sheets in strict OOXML.
"""

import datetime
import posixpath
import re
from itertools import islice, product
from xml.etree.ElementTree import Element

from reportgen.messages import _
from reportgen.workbook.reading.formats import values
from reportgen.workbook.reading.formats.cell_style import LEAST_HEIGHT, LEAST_WIDTH, CellStyle, Run
from reportgen.workbook.reading.formats.grid_builder import LAST_COLUMN, LAST_ROW, Filling
from reportgen.workbook.reading.formats.package import Package, attributes_of
from reportgen.workbook.reading.formats.refusals import OTHER_DOCUMENT
from reportgen.workbook.reading.formats.xlsx_styles import MOST_ENTRIES, XlsxStyles
from reportgen.workbook.reading.grid import Grid, GridCell, Unreadable, column_number
from reportgen.workbook.reading.limits import Budget

_TRUE = ("1", "true")
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_PLAIN = CellStyle()
_XLSXWRITER = "124519"


def read_xlsx(package: Package) -> list[Grid]:
    main = dict(relations(package, "").values()).get("officeDocument")
    if main is not None and main.endswith(".bin"):
        raise Unreadable(_("This is a binary .xlsb workbook, which is not read. Save it as .xlsx."))
    if main is None or main.startswith(("word/", "ppt/", "visio/")):
        raise Unreadable(OTHER_DOCUMENT)
    return _Workbook(package, main).grids()


class _Workbook:
    def __init__(self, package: Package, path: str) -> None:
        self._package = package
        self._parts = relations(package, path)
        self._sheets: list[tuple[str, str, bool]] = []
        self._epoch = values.EPOCH
        self._is_calculated = False  # Excel and LibreOffice always say how they calculate.
        self._is_from_excel = False
        self._read_workbook(path)
        package.survey((sheet for _name, sheet, _is_hidden in self._sheets), b"</v>", b"</is>")
        by_kind = dict(self._parts.values())
        self._styles = XlsxStyles(package, by_kind.get("styles"), by_kind.get("theme"))
        self._strings = self._read_strings(by_kind.get("sharedStrings"))

    def grids(self) -> list[Grid]:
        return [self._grid(*sheet) for sheet in self._sheets]

    def _read_workbook(self, path: str) -> None:
        budget = Budget()
        for element in self._package.elements(path, heads=("sheet", "workbookPr", "calcPr", "fileVersion")):
            attributes = attributes_of(element)
            if element.tag == "calcPr":
                # XlsxWriter stores 0 for each formula, and asks Excel to calculate unless it is set to manual.
                is_manual = attributes.get("calcId") == _XLSXWRITER and attributes.get("calcOnSave") == "0"
                self._is_calculated = not is_manual and attributes.get("fullCalcOnLoad") not in _TRUE
            elif element.tag == "fileVersion":
                self._is_from_excel = attributes.get("appName") == "xl"
            elif attributes.get("date1904") in _TRUE:
                self._epoch = values.EPOCH_1904
            elif element.tag == "sheet" and attributes["id"]:  # An old macro module is listed without a part.
                budget.sheets.spend()
                kind, part = self._parts[attributes["id"]]
                if kind == "worksheet":
                    self._sheets.append((attributes["name"], part, attributes.get("state", "visible") != "visible"))

    def _read_strings(self, path: str | None) -> list[str | list[Run]]:
        budget, strings = Budget(), list[str | list[Run]]()
        for item in self._package.elements(path, whole=("si",)):
            text = self._text(item)
            runs = [(text, None)] if isinstance(text, str) else text
            budget.cells.spend(len(runs))
            budget.characters.spend(sum(len(piece) for piece, _font in runs))
            strings.append(text)
        return strings

    def _text(self, item: Element) -> str | list[Run]:
        """Returns a string item as plain text, or as runs if it has fonts of its own."""
        plain = _unescaped(item.findtext("t", ""))
        runs: list[Run] = []
        for run in item.findall("r"):
            font = run.find("rPr")
            runs.append((_unescaped(run.findtext("t", "")), None if font is None else self._styles.font(font)))
        return [(plain, None), *runs] if runs else plain

    def _grid(self, name: str, path: str, is_hidden: bool) -> Grid:
        sheet = Filling(name, self._package.budget, is_hidden=is_hidden)
        awaited: set[tuple[int, int]] = set()
        row = column = 0
        row_style: str | None = None
        column_styles: list[str] = []
        whole, heads = ("c", "conditionalFormatting"), ("row", "col", "mergeCell", "sheetView")
        for element in self._package.elements(path, whole, heads):
            if element.tag == "c":
                address = element.get("r")
                row, column = _position(address) if address else (row, column + 1)
                style = element.get("s") or self._inherited_style(row_style, column_styles, column)
                cell = self._cell(element, self._styles.cells.get(style, _PLAIN)) if len(element) else None
                if cell is values.NEVER_CALCULATED:
                    awaited.update(self._array_of(element))
                elif awaited and (row, column) in awaited and not (cell and cell.value):
                    cell = values.NEVER_CALCULATED
                awaited.discard((row, column))
                if cell is not None:
                    sheet.put(row, column, cell)
            elif element.tag == "row":
                row, column = int(element.get("r", row + 1)), 0
                row_style = element.get("s") if element.get("customFormat") in _TRUE else None
                if _is_hidden(element, "ht", LEAST_HEIGHT):
                    sheet.hide_rows(row, row)
            else:
                self._note_layout(element, sheet, column_styles)
        for row, column in awaited:
            sheet.put(row, column, values.NEVER_CALCULATED)
        return sheet.finish()

    def _inherited_style(self, row_style: str | None, column_styles: list[str], column: int) -> str:
        """Excel gives each cell its own style. In other files, LibreOffice shows the row's or the column's strike."""
        style = row_style or (column_styles[column] if column < len(column_styles) else "0")
        return style if not self._is_from_excel and self._styles.cells.get(style, _PLAIN).font.is_struck else "0"

    def _note_layout(self, element: Element, sheet: Filling, column_styles: list[str]) -> None:
        if element.tag == "col":
            first, last = (min(int(element.get(end, "0")), LAST_COLUMN) for end in ("min", "max"))
            column_styles += ["0"] * (first - len(column_styles))
            column_styles += [element.get("style", "0")] * (last + 1 - len(column_styles))
            if _is_hidden(element, "width", LEAST_WIDTH):
                sheet.hide_columns(first, last)
        elif element.tag == "sheetView":
            sheet.hides_zeros = element.get("showZeros", "1") not in _TRUE
        elif element.tag == "mergeCell":
            if bounds := _bounds(element.attrib["ref"]):
                sheet.merge(*bounds)
        elif any(map(self._can_mislead, element.findall("cfRule"))):
            for area in (element.get("sqref") or element.findtext("sqref", "")).split():
                sheet.doubt(*_bounds(area if ":" in area else f"{area}:{area}") or (1, 1, LAST_ROW, LAST_COLUMN))

    def _can_mislead(self, rule: Element) -> bool:
        """A rule that refers to another sheet holds its own format."""
        own = rule.find("dxf")
        return rule.get("dxfId") in self._styles.misleading_rules if own is None else self._styles.can_mislead(own)

    def _array_of(self, element: Element) -> list[tuple[int, int]]:
        """Returns the cells that an array formula fills. Only the first of them holds the formula."""
        formula = element.find("f[@t='array']")
        if formula is None or not (bounds := _bounds(formula.get("ref", ""))):
            return []
        rows, columns = range(bounds[0], bounds[2] + 1), range(bounds[1], bounds[3] + 1)
        self._package.budget.cells.spend(len(rows) * len(columns))
        return list(product(rows, columns))

    def _cell(self, element: Element, look: CellStyle) -> GridCell | None:
        kind, stored = element.get("t", "n"), element.findtext("v")
        if kind == "inlineStr" and (item := element.find("is")) is not None:
            return self._text_cell(self._text(item), look)
        if element.find("f") is not None:
            is_missing = stored is None or (not stored and kind != "str")
            is_placeholder = stored in ("0", "0.0", "") and not self._is_calculated
            if is_missing or is_placeholder:
                return look.applied(values.NEVER_CALCULATED)
        if not stored:
            return None
        match kind:
            case "n":
                return look.number(float(stored), self._epoch)
            case "s" if int(stored) >= 0:
                return self._text_cell(self._strings[int(stored)], look)
            case "str" | "inlineStr":
                return look.text(_unescaped(stored))
            case "e":
                return look.applied(values.broken(stored))
            case "b":
                return look.applied(GridCell(stored in _TRUE))
            case "d":
                date = datetime.date.fromisoformat(stored[:10]) if "-" in stored else self._epoch
                return look.applied(GridCell(date, seconds=values.seconds_of_day(stored)))
        raise ValueError(f"a cell of type {kind}")

    def _text_cell(self, text: str | list[Run], look: CellStyle) -> GridCell:
        if isinstance(text, str):
            return look.text(text)
        # Many cells can share one string, and what is struck in it is not counted with the cell.
        self._package.budget.cells.spend(len(text) - 1)
        self._package.budget.characters.spend(sum(len(piece) for piece, _font in text))
        return look.rich_text(text)


def relations(package: Package, path: str) -> dict[str, tuple[str, str]]:
    """Returns, by Id, the kind and path of each part that `path` refers to."""
    folder, name = posixpath.split(path)
    listed = package.elements(posixpath.join(folder, "_rels", f"{name}.rels"), heads=("Relationship",))
    relations = {}
    for relation in islice(listed, MOST_ENTRIES):
        target = posixpath.normpath(posixpath.join(folder, relation.attrib["Target"])).lstrip("/")
        relations[relation.attrib["Id"]] = posixpath.basename(relation.attrib["Type"]), target
    return relations


def _is_hidden(element: Element, size: str, least: float) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size) or least) < least


def _position(address: str) -> tuple[int, int]:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]), column_number(letters)


def _bounds(reference: str) -> tuple[int, int, int, int] | None:
    """Returns a range's top, left, bottom and right, or None for one cell or for whole rows or columns."""
    match = re.fullmatch(r"([A-Z]+\d+):([A-Z]+\d+)", reference.replace("$", "").upper())
    if match is None:
        return None
    (top, bottom), (left, right) = map(sorted, zip(_position(match[1]), _position(match[2]), strict=True))
    return top, left, bottom, right


def _unescaped(text: str) -> str:
    return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
