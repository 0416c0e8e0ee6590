"""The text of one header, as the column that it names and what it says of the unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.workbook.reading.vocabulary import find_column, find_keyword, is_template_name
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import Column, Keywords, Numeric, SheetSchema
from reportgen.workbook.schema.weather import CLOCK, WEATHER

_LONGEST = 200
_BRACKETS = (("[", "]"), ("(", ")"), ("{", "}"))
# What stands between a name and a unit without brackets: Length, km; Length / km; Length in km; Dolžina v km.
_BEFORE_UNIT = re.compile(r"\s+(?:in|v|u)\s+|[\s,/_:–-]+", re.IGNORECASE)


class Title(NamedTuple):
    """`addition` follows the name: a unit or a remark. A title that is not `exact` yields to one that is."""

    column: Column
    addition: str
    exact: bool


@lru_cache(maxsize=4096)
def parse_title(text: str, sheet: SheetSchema) -> Title | None:
    """Returns the column that a header's text names, with its unit or remark, or None if it names none."""
    if len(text) > _LONGEST:
        return None
    if sheet is WEATHER and (title := _weather_title(text)):
        return title
    name, addition = split(text)
    if column := find_column(name, sheet):
        if _restates(addition, column, sheet):
            addition = ""
        is_sound = not addition or is_unit_of(addition, column)
        return Title(column, addition, is_sound and is_template_name(name, column))
    if column := find_column(text, sheet):  # a name with brackets of its own
        return Title(column, "", is_template_name(text, column))
    for gap in _BEFORE_UNIT.finditer(text):
        name, addition = text[: gap.start()], text[gap.end() :]
        column = find_column(name, sheet)
        # A pure number has the empty label, so the 1 of “Circuit 1” is no unit.
        if column and isinstance(column.content, Numeric) and column.content.kind.label(addition):
            return Title(column, addition, is_template_name(name, column))
    return None


def _weather_title(text: str) -> Title | None:
    """A clock may stand anywhere in a header of times, or alone. And there is only one temperature."""
    name, addition = split(text)
    if name.strip().casefold() in ("temperature", "temperatura", "temp", "t"):
        return Title(WEATHER["ambient"], addition, False)
    if not CLOCK.search(text):
        return None
    bare_name = CLOCK.sub("", name).strip(" ,_-")
    column = find_column(bare_name, WEATHER) if bare_name else WEATHER["times"]
    if column is None or column.field not in ("times", "day"):
        return None
    clock = " ".join([*(match[0] for match in CLOCK.finditer(name)), addition]).strip()
    return Title(column, clock, is_template_name(bare_name, column))


def split(text: str) -> tuple[str, str]:
    """Returns a header's name, and what stands in its brackets."""
    text = text.strip(" *:.\n\t")
    for opening, closing in _BRACKETS:
        if text.endswith(closing) and opening in text:
            name, _bracket, unit = text[:-1].partition(opening)
            return name, unit.strip()
    return text, ""


def unbracketed(text: str) -> str:
    """Returns the unit in a cell that holds nothing else: km, [km] or (km)."""
    name, unit = split(text)
    return text if name else unit


def is_unit_of(text: str, column: Column) -> bool:
    if column.content == "time":
        return CLOCK.fullmatch(text) is not None
    return isinstance(column.content, Numeric) and column.content.kind.label(text) is not None


def _restates(addition: str, column: Column, sheet: SheetSchema) -> bool:
    """Tells whether the brackets say nothing new, as in “Transposed (yes/no)”, “Tower [-]” and “Steber (Tower)”."""
    if not addition or is_unit_of(addition, column):
        return False
    if find_column(addition, sheet) is column:
        return True
    words = re.split("[/,;]", addition)
    if isinstance(column.content, Keywords) and all(find_keyword(word, column.content) for word in words):
        return True
    return not isinstance(column.content, Numeric) and kinds.COUNT.label(addition) is not None
