"""The looks of an .xlsx file's cells, conditional formats and runs of text."""

from collections import defaultdict
from xml.etree.ElementTree import Element

from reportgen.workbook.reading.formats.cell_style import BLACK, GENERAL, WHITE, CellStyle, Colour, Font, from_hex
from reportgen.workbook.reading.formats.number_formats import NumberFormats
from reportgen.workbook.reading.formats.package import Package

# Excel stops at about 65,000 cell formats.
MOST_ENTRIES = 200_000
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
_SYSTEM_COLOURS = {"64": BLACK, "65": WHITE}


class XlsxStyles:
    """`cells` and `misleading_rules` go by the index with which a sheet refers to them."""

    def __init__(self, package: Package, path: str | None, theme_path: str | None) -> None:
        self._theme: dict[str, Colour | None] = {"0": WHITE, "1": BLACK}
        for scheme in package.elements(theme_path, whole=("clrScheme",), skip=("extraClrSchemeLst",)):
            for index, name in enumerate(_THEME_ORDER):
                if (colour := scheme.find(f"{name}/*")) is not None:
                    self._theme[str(index)] = from_hex(colour.get("lastClr") or colour.get("val", ""))
        # The file's own palette stands after the fonts and fills that use it.
        palette = next(package.elements(path, whole=("indexedColors",)), ())
        self._palette = [from_hex(each.get("rgb", "")) for each in palette]
        self._formats = NumberFormats()
        self.cells: dict[str, CellStyle] = {}
        self.misleading_rules: set[str] = set()
        self._read(package, path)

    def font(self, element: Element) -> Font:
        """Returns the font of a cell, a conditional format or a run of text."""
        strike, position, colour = (element.find(tag) for tag in ("strike", "vertAlign", "color"))
        script = "" if position is None else position.get("val")
        is_struck = strike is not None and strike.get("val", "1") in ("1", "true")
        return Font(is_struck, script == "superscript", script == "subscript", self._colour(colour))

    def can_mislead(self, rule: Element) -> bool:
        """Tells whether the `dxf` of a conditional format can strike a value through, hide it or change it."""
        font, code = rule.find("font"), rule.find("numFmt")
        fill = WHITE if rule.find("fill") is None else self._colour(rule.find("fill/patternFill/bgColor"))
        shown = GENERAL if code is None else self._formats.get(code.get("formatCode"))
        return CellStyle(Font() if font is None else self.font(font), fill, shown).can_mislead

    def _read(self, package: Package, path: str | None) -> None:
        fonts: dict[str, Font] = {}
        fills: dict[str, Colour | None] = {}
        codes: dict[int, str] = {}
        cells: list[tuple[str, str, int]] = []
        counts = defaultdict[str, int](int)
        whole, heads = ("font", "fill", "dxf"), ("numFmt", "xf")
        for element in package.elements(path, whole, heads, skip=("cellStyleXfs", "extLst")):
            index, number = str(counts[element.tag]), int(element.get("numFmtId", "0"))
            counts[element.tag] += 1
            if sum(counts.values()) > MOST_ENTRIES:
                raise ValueError("too many formats")
            if element.tag == "font":
                fonts[index] = self.font(element)
            elif element.tag == "fill":
                fills[index] = self._fill(element)
            elif element.tag == "numFmt":
                codes[number] = element.get("formatCode", "")
            elif element.tag == "xf":
                cells.append((element.get("fontId", "0"), element.get("fillId", "0"), number))
            elif self.can_mislead(element):
                self.misleading_rules.add(index)
        formats = {number: self._formats.get(codes.get(number), number) for number in {each[2] for each in cells}}
        for position, (font, fill, number) in enumerate(cells):
            self.cells[str(position)] = CellStyle(fonts.get(font, Font()), fills.get(fill, WHITE), formats[number])

    def _fill(self, element: Element) -> Colour | None:
        pattern = element.find("patternFill")
        if pattern is None:
            return None
        kind = pattern.get("patternType", "none")
        if kind == "none":
            return WHITE
        return self._colour(pattern.find("fgColor")) if kind == "solid" else None

    def _colour(self, element: Element | None) -> Colour | None:
        if element is None:
            return None
        if "theme" in element.attrib:
            colour = self._theme.get(element.attrib["theme"])
        elif "indexed" in element.attrib:
            colour = self._indexed(element.attrib["indexed"])
        else:
            colour = from_hex(element.get("rgb", ""))
        tint = float(element.get("tint", "0"))
        if colour is None or not tint:
            return colour
        towards = 255 if tint > 0 else 0
        return tuple(round(part + abs(tint) * (towards - part)) for part in colour)

    def _indexed(self, index: str) -> Colour | None:
        if index in _SYSTEM_COLOURS or not index.isdecimal():
            return _SYSTEM_COLOURS.get(index)
        if not self._palette:
            from xlrd.formatting import excel_default_palette_b8 as usual

            self._palette = [*usual[:8], *usual]
        return self._palette[int(index)] if int(index) < len(self._palette) else None
