"""An .ods file as grids.

The XML is read directly. The libraries hold all of it in memory, or cannot tell a broken cell from a blank.
"""

import datetime
import re
from itertools import groupby
from xml.etree.ElementTree import Element

from reportgen.workbook.reading.formats import ods_styles, values
from reportgen.workbook.reading.formats.cell_style import GENERAL, CellStyle, Font, Run
from reportgen.workbook.reading.formats.grid_builder import LAST_COLUMN, LAST_ROW, Filling
from reportgen.workbook.reading.formats.package import Package
from reportgen.workbook.reading.formats.refusals import OTHER_DOCUMENT, PASSWORD
from reportgen.workbook.reading.grid import FaultyValue, Grid, GridCell, Unreadable, column_number
from reportgen.workbook.reading.limits import LONGEST_TEXT, Budget

_OFFICE, _TABLE, _TEXT, _CONFIG = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "config")
)
_CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_CALC_TYPE = _CALC + "value-type"
_ADDRESS = re.compile(r"\.\$?([A-Z]{1,3})\$?(\d{1,8})(?=[: ]|$)")
_CELLS = ("table-cell", "covered-table-cell")
# These hold tables and cells that are not the sheet's.
_ASIDE = ("shapes", "dde-links", "tracked-changes")
_SHOWN_NUMBER = re.compile(r"[-−+]?[.,]?\d(?:[\d.,'’/\s]*\d)?[.,]?(?:[Ee][-+]?\d+)?")
_SHOWN_ERROR = re.compile(r"#\w.*|\w+:\d{3}")
_TRUTHS = {"TRUE": True, "FALSE": False, "of:=TRUE()": True, "of:=FALSE()": False}


def read_ods(package: Package) -> list[Grid]:
    if b"encryption-data" in package.head("META-INF/manifest.xml"):
        raise Unreadable(PASSWORD)
    if "mimetype" in package and b"spreadsheet" not in package.head("mimetype"):
        raise Unreadable(OTHER_DOCUMENT)
    package.survey(["content.xml"], b"office:value-type=")
    return _OdsDocument(package).grids()


class _OdsDocument:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._styles = ods_styles.OdsStyles()
        for style in package.elements("styles.xml" if "styles.xml" in package else None, whole=ods_styles.TAGS):
            self._styles.note(style)
        settings = package.elements("settings.xml" if "settings.xml" in package else None, whole=("config-item",))
        zeros = (each.text for each in settings if each.get(_CONFIG + "name") == "ShowZeroValues")
        self._hides_zeros = next(zeros, "true") == "false"
        # LibreOffice, OpenOffice and Microsoft Office calculate; a library that writes .ods does not.
        has_meta = "meta.xml" in package or b'"meta.xml"' in package.head("META-INF/manifest.xml")
        generators = package.elements("meta.xml" if has_meta else None, whole=("generator",))
        self._is_calculated = any("office" in (each.text or "").lower() for each in generators)

    def grids(self) -> list[Grid]:
        grids: list[Grid] = []
        table: _Table | None = None
        heads = ("table", "table-column", "table-row")
        whole = (*ods_styles.TAGS, *_CELLS, "conditional-format")
        for element in self._package.elements("content.xml", frozenset(whole), heads, skip=_ASIDE):
            if table and element.tag in _CELLS:
                self._add_cells(element, table)
            elif element.tag in ods_styles.TAGS:
                self._styles.note(element)
            elif element.tag == "table":
                if table:
                    grids.append(table.sheet.finish())
                table = _Table(element.attrib[_TABLE + "name"], self._package.budget, self._is_hidden(element))
                table.sheet.hides_zeros = self._hides_zeros
            elif table is None:
                raise ValueError("a cell outside any table")
            elif element.tag == "table-column":
                table.add_columns(element, self._is_hidden(element))
            elif element.tag == "table-row":
                table.add_rows(element, self._is_hidden(element))
            else:
                self._note_rules(element, table.sheet)
        if table:
            grids.append(table.sheet.finish())
        # LibreOffice keeps copies of other files' sheets, named 'file'#sheet, for the formulas that refer to them.
        return [grid for grid in grids if not re.match(r"'.+'#", grid.name)]

    def _is_hidden(self, element: Element) -> bool:
        is_collapsed = element.get(_TABLE + "visibility", "visible") != "visible"
        return is_collapsed or element.get(_TABLE + "style-name") in self._styles.hidden

    def _note_rules(self, element: Element, sheet: Filling) -> None:
        names = {rule.get(_CALC + "apply-style-name") or rule.get(_CALC + "style") for rule in element}
        if any(map(self._styles.can_mislead, names - {None})):
            corners = _ADDRESS.findall(element.get(_CALC + "target-range-address", ""))
            for letters, digits in corners:
                row, column = int(digits), column_number(letters)
                sheet.doubt(row, column, row, column)
            if not corners:
                sheet.doubt(1, 1, LAST_ROW, LAST_COLUMN)

    def _add_cells(self, element: Element, table: "_Table") -> None:
        is_filled = len(element) or _OFFICE + "value-type" in element.attrib or _TABLE + "formula" in element.attrib
        if not is_filled:
            table.add_cells(element, None, table.next_columns(element))
            return
        for name, columns in table.styles_of(element):
            look, has_misleading_rule = self._styles.look(name)
            table.add_cells(element, self._cell(element, look), columns)
            if has_misleading_rule:
                table.doubt(columns)

    def _cell(self, element: Element, look: CellStyle) -> GridCell | None:
        paragraphs = element.findall("p")
        runs: list[Run] = []
        if len(paragraphs) == 1 and not len(paragraphs[0]):  # Nearly every cell is this plain.
            shown = paragraphs[0].text or ""
        else:
            for paragraph in paragraphs:
                if runs:
                    runs.append(("\n", look.font))
                self._add_runs(paragraph, look.font, runs)
            shown = "".join(text for text, _font in runs)
        cell = self._stored(element, shown, look)
        if cell is None or not isinstance(cell.value, str):
            return cell and look.applied(cell)
        is_rich = runs and any(font is not look.font for _text, font in runs)
        return look.rich_text(runs) if is_rich else look.text(cell.value)

    def _stored(self, element: Element, shown: str, look: CellStyle) -> GridCell | None:
        kind, formula = element.get(_OFFICE + "value-type"), element.get(_TABLE + "formula")
        if kind is None and element.find("p") is None:
            return values.NEVER_CALCULATED if formula else None
        if "error" in (kind, element.get(_CALC_TYPE)):
            return values.broken(shown or element.get(_OFFICE + "string-value", ""))
        match kind:
            case "float" | "percentage" | "currency":
                return self._number(element, shown, formula, look)
            case "boolean":
                return GridCell(element.attrib[_OFFICE + "boolean-value"] in ("true", "1"))
            case "date":
                stored = element.attrib[_OFFICE + "date-value"]
                try:
                    return GridCell(datetime.date.fromisoformat(stored[:10]), seconds=values.seconds_of_day(stored))
                except ValueError:
                    return values.NO_DATE
            case "time":
                return GridCell(values.EPOCH, seconds=values.seconds_of_day(element.get(_OFFICE + "time-value", "")))
        text = element.get(_OFFICE + "string-value") or shown
        return values.NEVER_CALCULATED if formula and not text and not self._is_calculated else GridCell(text)

    def _number(self, element: Element, shown: str, formula: str | None, look: CellStyle) -> GridCell:
        if formula and not element.get(_OFFICE + "value"):
            return values.NEVER_CALCULATED
        number = float(element.attrib[_OFFICE + "value"])
        # A truth value without a format of its own is stored as 1 or 0.
        if (truth := _TRUTHS.get(formula or "", _TRUTHS.get(shown))) is not None:
            return GridCell(truth)
        if formula and number == 0:
            if _SHOWN_ERROR.fullmatch(shown):  # OpenOffice stores an error as 0.
                return values.broken(shown)
            if not self._is_calculated:
                return values.NEVER_CALCULATED
        formatted = look.format.cell(number, values.EPOCH)
        if formatted.sight or isinstance(formatted.value, FaultyValue):
            return formatted
        if element.get(_OFFICE + "value-type") == "percentage":
            return GridCell(number, as_percent=True)
        if look.format is not GENERAL:
            return GridCell(number, suffix=formatted.suffix)
        suffix = _SHOWN_NUMBER.sub("", shown, count=1).strip()
        self._package.budget.characters.spend(len(suffix))
        return GridCell(number, suffix=suffix)

    def _add_runs(self, element: Element, font: Font, runs: list[Run]) -> None:
        match element.tag:
            case "s":
                count = min(_count(element, _TEXT + "c"), LONGEST_TEXT + 1)
                self._package.budget.characters.spend(count)
                runs.append((" " * count, font))
            case "tab":
                runs.append(("\t", font))
            case "line-break":
                runs.append(("\n", font))
            case "annotation":
                pass
            case _:
                font = self._styles.font(element.get(_TEXT + "style-name"), font)
                runs.append((element.text or "", font))
                for child in element:
                    self._add_runs(child, font, runs)
                    runs.append((child.tail or "", font))


class _Table:
    """Keeps the place in a table, where one element may stand for a million equal rows or cells."""

    def __init__(self, name: str, budget: Budget, is_hidden: bool) -> None:
        self.sheet = Filling(name, budget, is_hidden=is_hidden)
        self._budget = budget
        self._described = range(1, 1)
        self._rows = range(1, 1)
        self._columns = range(1, 1)
        self._row_style: str | None = None
        self._column_styles: list[str | None] = [None]

    def add_columns(self, element: Element, is_hidden: bool) -> None:
        self._described = _following(self._described, element, "number-columns-repeated")
        count = min(self._described.stop, LAST_COLUMN + 1) - len(self._column_styles)
        self._column_styles += [element.get(_TABLE + "default-cell-style-name")] * count
        if is_hidden:
            self.sheet.hide_columns(self._described[0], self._described[-1])

    def add_rows(self, element: Element, is_hidden: bool) -> None:
        self._rows = _following(self._rows, element, "number-rows-repeated")
        self._columns = range(1, 1)
        self._row_style = element.get(_TABLE + "default-cell-style-name")
        if is_hidden:
            self.sheet.hide_rows(self._rows[0], self._rows[-1])

    def next_columns(self, element: Element) -> range:
        self._columns = _following(self._columns, element, "number-columns-repeated")
        return self._columns

    def styles_of(self, element: Element) -> list[tuple[str | None, range]]:
        """Returns the next cells' columns by style. Without their own, they take their row's or column's."""
        columns = self.next_columns(element)
        if own := element.get(_TABLE + "style-name") or self._row_style:
            return [(own, columns)]
        names = self._column_styles[columns.start : columns.stop]
        if len(names) == len(columns) == 1:
            return [(names[0], columns)]
        if len(names) < len(columns):
            names.append(None)
        found, start = [], columns.start
        for name, group in groupby(names):
            found.append((name, range(start, start + len(list(group)))))
            start = found[-1][1].stop
        if len(found) > 1:  # Each style reads the cell anew.
            self._budget.tags.spend(len(found) * len(list(element.iter())))
            self._budget.characters.spend(len(found) * sum(map(len, element.itertext())))
        self._budget.tags.spend(len(names))
        return [(name, range(part.start, columns.stop if part.stop == start else part.stop)) for name, part in found]

    def doubt(self, columns: range) -> None:
        self.sheet.doubt(self._rows.start, columns.start, self._rows.stop - 1, columns.stop - 1)

    def add_cells(self, element: Element, cell: GridCell | None, columns: range) -> None:
        height = _count(element, _TABLE + "number-rows-spanned")
        width = _count(element, _TABLE + "number-columns-spanned")
        is_merged = height * width > 1
        if cell is not None and cell.value == "":
            cell = None
        if cell is None and not is_merged:
            return
        if len(self._rows) * len(columns) > 1000:
            Budget().cells.spend(len(self._rows) * len(columns))  # Spares the time of filling up to the limit.
        for row in self._rows:
            for column in columns:
                if cell is not None:
                    self.sheet.put(row, column, cell)
                if is_merged:
                    self.sheet.merge(row, column, row + height - 1, column + width - 1)


def _following(before: range, element: Element, attribute: str) -> range:
    return range(before.stop, before.stop + _count(element, _TABLE + attribute))


def _count(element: Element, attribute: str) -> int:
    count = int(element.get(attribute, 1))
    if count < 0:
        raise ValueError("a negative count")
    return count
