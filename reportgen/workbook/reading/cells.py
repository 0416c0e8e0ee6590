"""Stage 3: a cell as the number, keyword, name, date or unit that its column asks for."""

import datetime
import re
import unicodedata
from typing import NamedTuple, TypeAlias

from reportgen.messages import _
from reportgen.units import ONE, PERCENT, Unit
from reportgen.workbook.reading.grid import Cell, Fault, Unreadable
from reportgen.workbook.reading.numbers import parse_complex, parse_real, quoted
from reportgen.workbook.reading.vocabulary import find_keyword, resembling
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import Column, Keywords, Name, Number
from reportgen.workbook.schema.describe import legal_range

LONGEST_NAME = 200
# Beyond these a product of a few inputs could leave the range of a float.
_SMALLEST, _LARGEST = 1e-30, 1e30
_ROUNDING = 1e-12
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0_]+[!?]|GETTING_DATA|#+)|Err:\d+")
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_DATES = (
    re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)"),
    re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})\.?"),
)


class Reading(NamedTuple):
    """A value whose column fixes no unit, with the unit that its cell names, if any."""

    value: complex
    unit: Unit | None


Value: TypeAlias = float | str | datetime.date | Unit | Reading


class NoUnit(Exception):
    """Neither the cell nor its header names a unit."""


def read_cell(cell: Cell, column: Column, header_unit: Unit | None = None) -> Value:
    if isinstance(cell.value, Fault):
        raise Unreadable(cell.value.message)
    if isinstance(cell.value, str) and _SPREADSHEET_ERROR.fullmatch(cell.value.strip()):
        raise Unreadable(_("This cell shows the error {text}. Mend its formula, or type the value.", text=cell.value))
    if column.content == "date":
        return _date(cell)
    if isinstance(cell.value, datetime.date) and column.content != "text":
        raise Unreadable(
            _(
                "This cell holds a date or a time, which Excel makes of entries such as 24.9 or 1/2. "
                "Set its format to Number, or to Text for a name, and type it again."
            )
        )
    match column.content:
        case Number() as number:
            return _in_range(_number(cell, number, header_unit), column, number)
        case Keywords() as keywords:
            return _keyword(cell_text(cell), keywords)
        case Name():
            return _name(cell)
        case "unit":
            return _any_unit(cell_text(cell))
        case "complex":
            return _reading(cell)
    return cell_text(cell)


def cell_text(cell: Cell) -> str:
    match cell.value:
        case str(text):
            return unicodedata.normalize("NFC", _CONTROLS.sub("", text)).strip()
        case bool(truth):
            return str(truth).upper()
        case float(number):
            return f"{number:.15g}"
        case datetime.date() as date:
            return date.isoformat()
    return ""


def unit_of(text: str, number: Number) -> Unit:
    unit = kinds.find_unit(text, number.kind)
    if unit is not None:
        return unit
    if number.unit is ONE:
        raise Unreadable(_("This column takes a pure number. Remove “{text}”.", text=quoted(text)))
    raise Unreadable(
        _("“{text}” is not a unit for this column. Use one of: {units}.", text=quoted(text), units=number.kind.labels)
    )


def _number(cell: Cell, number: Number, header_unit: Unit | None) -> float:
    unit = header_unit
    if isinstance(cell.value, float):
        value = cell.value
        if cell.as_percent:
            if "%" not in number.kind.labels:
                raise Unreadable(_("This cell is formatted as a percentage. Set its format to Number and check it."))
            return kinds.convert(value, ONE, number.unit)
        shown = kinds.find_unit(cell.suffix, number.kind) if cell.suffix else None
        if shown is not None and unit is not None and shown is not unit:
            raise Unreadable(
                _("This cell's format shows the unit {unit}, and its header another. Change one.", unit=shown.label)
            )
    else:
        value, typed_unit = parse_real(cell_text(cell), fractions=number.fractions)
        if typed_unit:
            unit = unit_of(typed_unit, number)
    if unit is None and number.unit is not ONE:
        raise NoUnit
    return kinds.convert(value, unit or ONE, number.unit)


def _in_range(value: float, column: Column, number: Number) -> float:
    _require_finite(value)
    is_legal = number.low - _ROUNDING * abs(number.low) <= value <= number.high
    if not is_legal or (number.positive and value == 0) or (number.is_whole and not value.is_integer()):
        raise Unreadable(
            _(
                "{column} cannot be {value}. Check the number and its unit. Allowed: {range}.",
                column=column.name,
                value=number.amount(value),
                range=legal_range(number),
            )
        )
    return value + 0.0  # −0 becomes 0


def _require_finite(value: complex) -> None:
    if not all(part == 0 or _SMALLEST <= abs(part) <= _LARGEST for part in (value.real, value.imag)):
        raise Unreadable(_("This number is too large or too small to calculate with. Check its power of ten."))


def _keyword(text: str, keywords: Keywords) -> str:
    keyword = find_keyword(text, keywords)
    if keyword is not None:
        return keyword
    meant = resembling(text, ((word, word) for word in keywords.words))
    if meant is None:
        raise Unreadable(
            _("“{text}” is not a choice here. Use one of: {words}.", text=quoted(text), words=keywords.words)
        )
    raise Unreadable(
        _(
            "“{text}” is not a choice here. Did you mean “{meant}”? The choices are: {words}.",
            text=quoted(text),
            meant=meant,
            words=keywords.words,
        )
    )


def _name(cell: Cell) -> str:
    name = " ".join(cell_text(cell).split())
    if not 0 < len(name) <= LONGEST_NAME:
        raise Unreadable(_("A name takes from 1 to {most} printable characters. Type it again.", most=LONGEST_NAME))
    return name


def _any_unit(text: str) -> Unit:
    unit = kinds.find_unit(text.strip("[]"), kinds.ANY)
    if unit is None:
        raise Unreadable(
            _("“{text}” is not a known unit. Write it like m, Ω/km, nF/km, kV or Mvar.", text=quoted(text))
        )
    return unit


def _reading(cell: Cell) -> Reading:
    if isinstance(cell.value, float):
        reading = (
            Reading(kinds.convert(cell.value, ONE, PERCENT), PERCENT) if cell.as_percent else Reading(cell.value, None)
        )
    else:
        value, typed_unit = parse_complex(cell_text(cell))
        reading = Reading(value, _any_unit(typed_unit) if typed_unit else None)
    _require_finite(reading.value)
    return reading


def _date(cell: Cell) -> datetime.date:
    text = cell_text(cell)
    refusal = Unreadable(_("“{text}” is not a date. Type it like 24. 9. 2026 or 2026-09-24.", text=quoted(text)))
    for pattern in _DATES:
        if match := pattern.fullmatch(text):
            try:
                return datetime.date(int(match["year"]), int(match["month"]), int(match["day"]))
            except ValueError:
                raise refusal from None
    raise refusal
