"""The looks of an .ods file's cells and runs of text. A number style is turned into the Excel format of like effect."""

import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

from reportgen.workbook.reading.formats.cell_style import (
    GENERAL,
    LEAST_HEIGHT,
    LEAST_WIDTH,
    WHITE,
    CellStyle,
    Font,
    from_hex,
)
from reportgen.workbook.reading.formats.number_formats import LONGEST_FORMAT, NumberFormat, NumberFormats
from reportgen.workbook.reading.formats.package import attributes_of

TAGS = ("style", "number-style", "percentage-style", "currency-style", "text-style")
_MOST_STYLES = 200_000
_MOST_ANCESTORS = 20
_MOST_RULES = 20
_LONGEST_VALUE = 40
_LINE_THROUGH = ("text-line-through-style", "text-line-through-type")  # LibreOffice may write either alone.
_TEXT_PROPERTIES = (*_LINE_THROUGH, "text-position", "color", "use-window-font-color")
_PROPERTIES = {"text-properties": _TEXT_PROPERTIES, "table-cell-properties": ("background-color",)}
_POINTS = {"pt": 1.0, "pc": 12.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_CHARACTER_WIDTH = 5.25  # In points.


class _Style(NamedTuple):
    """`rules` are the styles that its conditional formats apply."""

    parent: str | None
    properties: dict[str, str]
    rules: tuple[str, ...] = ()


class _NumberStyle(NamedTuple):
    """`others` are the conditions under which other styles take its place, with their names."""

    code: str
    others: list[tuple[str, str]]
    is_text: bool


class OdsStyles:
    """`hidden` names the styles of the sheets, rows and columns that cannot be seen."""

    def __init__(self) -> None:
        self.hidden: set[str | None] = set()
        self._cells: dict[str | None, _Style] = {}
        self._texts: dict[str | None, dict[str, str]] = {}
        self._numbers: dict[str | None, _NumberStyle] = {}
        self._names: dict[str | None, str] = {}
        self._looks: dict[str | None, tuple[CellStyle, bool]] = {}
        self._misleading: dict[str | None, bool] = {}
        self._formats = NumberFormats()
        self._count = 0

    def note(self, element: Element) -> None:
        self._count += 1
        if self._count > _MOST_STYLES:
            raise ValueError("too many styles")
        own = attributes_of(element)
        name, maps = own["name"], [attributes_of(each) for each in element.findall("map")[:_MOST_RULES]]
        if element.tag != "style":
            others = [(each["condition"], each["apply-style-name"]) for each in maps[:3]]
            self._numbers[name] = _NumberStyle(_code(element), others, element.tag == "text-style")
            return
        properties = _properties(element)
        if own.get("family") == "table-cell":
            properties |= {key: own[key] for key in ("data-style-name",) if key in own}
            rules = tuple(each["apply-style-name"] for each in maps)
            self._cells[name] = _Style(own.get("parent-style-name"), properties, rules)
            self._names[own.get("display-name", name)] = name
        elif own.get("family") == "text":
            self._texts[name] = properties
        elif any(_is_hidden(attributes_of(child)) for child in element):
            self.hidden.add(name)

    def look(self, name: str | None) -> tuple[CellStyle, bool]:
        """Returns the cell style of this name, and whether one of its conditional formats can mislead."""
        if name not in self._cells:
            name = "Default"
        if name not in self._looks:
            rules = self._cells[name].rules if name in self._cells else ()
            self._looks[name] = self._look(name), any(map(self.can_mislead, rules))
        return self._looks[name]

    def can_mislead(self, name: str | None) -> bool:
        """Tells whether the style that a conditional format applies can strike, hide or change a value."""
        name = self._names.get(name, name)
        if name in self._cells and name not in self._misleading:
            self._misleading[name] = self._look(name).can_mislead
        return self._misleading.get(name, False)

    def font(self, name: str | None, around: Font) -> Font:
        """Returns the font of a run of text. What its style does not set stays as it is around it."""
        return _font(self._texts[name], around) if name in self._texts else around

    def _look(self, name: str | None) -> CellStyle:
        properties: dict[str, str] = {}
        for _generation in range(_MOST_ANCESTORS):
            if name not in self._cells:
                break
            properties = self._cells[name].properties | properties
            name = self._cells[name].parent
        fill = from_hex(properties.get("background-color", "")) or WHITE
        return CellStyle(_font(properties, Font()), fill, self._format(properties.get("data-style-name")))

    def _format(self, name: str | None) -> NumberFormat:
        style = self._numbers.get(name)
        if style is None:
            return GENERAL
        sections = []
        for condition, other in style.others:
            relation = condition[:_LONGEST_VALUE].removeprefix("value()").replace("!=", "<>")
            sections.append(f"[{relation}]{self._numbers[other].code if other in self._numbers else '0'}")
        if style.is_text and "@" not in style.code:  # Only a fourth section can be for text and not show it.
            sections += ["General", "-General", "General"][len(sections) :]
        return self._formats.get(";".join([*sections, style.code]) or '""')


def _properties(style: Element) -> dict[str, str]:
    found: dict[str, str] = {}
    for child in style:
        wanted = _PROPERTIES.get(child.tag, ())
        found |= {key: value[:_LONGEST_VALUE] for key, value in attributes_of(child).items() if key in wanted}
    if lines := [found.pop(key) for key in _LINE_THROUGH if key in found]:
        found["line-through"] = "none" if "none" in lines else "solid"
    if "color" in found:
        found.setdefault("use-window-font-color", "false")
    return found


def _font(properties: dict[str, str], font: Font) -> Font:
    if line := properties.get("line-through"):
        font = font._replace(is_struck=line != "none")
    if position := properties.get("text-position"):
        is_raised, is_lowered = (bool(re.match(start, position)) for start in ("super|[1-9]", "sub|-[1-9]"))
        font = font._replace(is_raised=is_raised, is_lowered=is_lowered)
    if is_automatic := properties.get("use-window-font-color"):
        font = font._replace(colour=None if is_automatic == "true" else from_hex(properties.get("color", "")))
    return font


def _is_hidden(properties: dict[str, str]) -> bool:
    for key, least in (("row-height", LEAST_HEIGHT), ("column-width", LEAST_WIDTH * _CHARACTER_WIDTH)):
        size = re.fullmatch(r"(\d+(?:\.\d*)?)(\w\w)", properties.get(key, "")[:_LONGEST_VALUE])
        if size and size[2] in _POINTS and float(size[1]) * _POINTS[size[2]] < least:
            return True
    return properties.get("display") == "false"


def _code(style: Element) -> str:
    code = ""
    for child in style:
        if child.tag in ("text", "currency-symbol"):
            text = _quoted(child.text)
            code += text.replace("%", '"%"') if style.tag == "percentage-style" else text
        elif child.tag == "text-content":
            code += "@"
        elif child.tag in ("number", "scientific-number", "fraction"):
            attributes = attributes_of(child)
            is_padding = attributes.get("min-integer-digits") == attributes.get("decimal-places") == "0"
            place = "?" if is_padding else "0"
            code += place + "".join(_quoted(each.text) + place for each in child.findall("embedded-text"))
            if float(attributes.get("display-factor", 1)) != 1:
                code += ","
        code = code[:LONGEST_FORMAT]
    return code


def _quoted(text: str | None) -> str:
    return '"' + (text or "")[:LONGEST_FORMAT].replace('"', "″") + '"'
