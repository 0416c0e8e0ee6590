"""The sizes, in points, and the colours of drawn text, read from the shipped stylesheets so that they stand once."""

import math
import re

from reportgen.system.resources import TEMPLATES
from reportgen.typeset.grid import TableStyle

_A4_WIDTH, _POINTS_PER_MM = 210, 72 / 25.4
_CSS = "".join((TEMPLATES / f"{name}.css").read_text("utf-8") for name in ("document", "dossier", "parameters"))


def _declared(selector: str, name: str) -> list[str]:
    """Returns the property's value in each rule that starts a line with exactly this selector."""
    return re.findall(rf"^{re.escape(selector)} {{[^}}]*?\s{name}: ([^;}}]+)", _CSS, re.MULTILINE)


def _numbers(value: str) -> list[float]:
    return [float(number) for number in re.findall(r"[\d.]+", value)]


def _number(selector: str, name: str, position: int = 0) -> float:
    """Returns a number of a CSS property without its sign and unit, such as 0.9 for `font-size: .9em`."""
    return _numbers(_declared(selector, name)[0])[position]


def _colour(selector: str, name: str = "color") -> str:
    """Returns the colour with which a CSS property ends."""
    return _declared(selector, name)[0].split()[-1]


def _text_width(page_margins: str) -> float:
    """Returns the width between the margins, rounded down to half a point so that no drawing sticks out."""
    _top, right, _bottom, left = _numbers(page_margins)
    return math.floor(2 * (_A4_WIDTH - left - right) * _POINTS_PER_MM) / 2


TEXT_WIDTH, SHEET_WIDTH = map(_text_width, _declared("@page", "margin"))  # of the dossier and the parameter sheet
TOWER_WIDTH = _number(".pair > .tower", "width") + _number(".pair > .tower", "padding-left")
BODY, LINE_HEIGHT, INK = _number("html", "font"), _number("html", "font", 1), _colour("html")
STEP, STEP_COLOUR = BODY * _number(".step, .check", "font-size"), _colour(".step, .check")
_FORMULA = ".step > div, .step > svg, .check > div, .check > svg"
FORMULA_GAP, FORMULA_INDENT = _number(_FORMULA, "margin"), _number(_FORMULA, "margin", 3)
CAPTION = BODY * _number(".caption, figcaption", "font-size")
CONTENTS = BODY * _number("nav a", "font-size")
CONTENTS_GAP = BODY * _number("nav .pair > div + div", "padding-left")
ITEM, ITEM_LINE_HEIGHT = BODY * _number(".item", "font-size"), _number(".item", "line-height")
ITEM_HANG = ITEM * _number(".item", "text-indent")
LIKEWISE, LIKEWISE_COLOUR = BODY * _number(".likewise", "font-size"), _colour(".likewise")
LIKEWISE_VALUE = LIKEWISE * _number(".likewise > span", "font-size")
LIKEWISE_GAP = LIKEWISE_VALUE * _number(".likewise > span", "margin-left")
LIKEWISE_WIDTH = TEXT_WIDTH - _number(".likewise", "margin", 3)
PAIR_GAP = BODY * _number(".pair > div + div", "padding-left")
LEAST_TABLE_SHARE = _number(".table > .data", "min-width") / 100
# These three are shares of the size of the text around them.
INDEX, ORIGIN = _number("sub", "font-size"), _number(".data small", "font-size")
INDEX_DROP = INDEX * _number("sub", "vertical-align")
ORIGIN_COLOUR, FAILED_COLOUR = _colour(".data small"), _colour(".failed")
TABLE = TableStyle(
    size=BODY * _number(".data", "font-size"),
    line_height=LINE_HEIGHT,
    padding_down=_number(".data th, .data td", "padding"),
    padding_across=_number(".data th, .data td", "padding", 1),
    header_padding=_number(".data th + th:not(.label)", "padding-left"),
    outer_rule=_number(".data th", "border-top"),
    inner_rule=_number(".data th", "border-bottom"),
    rule_colour=_colour(".data", "border-bottom"),
    header_fill=_colour(".data th", "background"),
    stripe_fill=_colour(".table tr:nth-child(even) td", "background"),
)
