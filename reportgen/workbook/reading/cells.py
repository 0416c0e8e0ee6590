"""Stage 3: a cell as the number, keyword, name, date or unit that its column asks for."""

import datetime
import math
import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from reportgen.messages import Argument, Message, _
from reportgen.model.names import fold
from reportgen.units import ONE, PERCENT, Unit
from reportgen.workbook.reading.dates import parse_date
from reportgen.workbook.reading.grid import MERGED_ACROSS, FaultyValue, GridCell, Unreadable
from reportgen.workbook.reading.notation import parse_circuit, parse_feet_and_inches, parse_plate, parse_voltage
from reportgen.workbook.reading.numbers import parse_complex, parse_real, quoted, starts_with_number
from reportgen.workbook.reading.vocabulary import find_keyword, resembling
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import Column, Keywords, Naming, Numeric
from reportgen.workbook.schema.describe import legal_range
from reportgen.workbook.schema.spellings import DITTO, NOTHING

LONGEST_NAME = 200
# Beyond these a product of a few inputs could leave the range of a float.
_SMALLEST, _LARGEST = 1e-30, 1e30
_ROUNDING = 1e-12
# Pasted as text, an error keeps the name that it has in the spreadsheet's language: #SKLIC!, #ŠTEV!, #N/V, #N/D.
_SPREADSHEET_ERROR = re.compile(r"#(N/[A-Z]|[^\W\d][\w/.]*[!?]|GETTING_DATA|#+)|(Err|Nap|Greška): ?\d+", re.IGNORECASE)
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_DASHES = "-−–—‒‑‐/"


class Reading(NamedTuple):
    """A value whose column fixes no unit, with the unit that its cell names, if any."""

    value: complex
    unit: Unit | None


Value: TypeAlias = float | str | datetime.date | Unit | Reading


class NoUnit(Exception):
    """Neither the cell nor its header names a unit for `value`."""

    def __init__(self, value: float) -> None:
        self.value = value


def read_cell(cell: GridCell, column: Column, header_unit: Unit | None = None, mark: str | None = None) -> Value:
    """Returns the value that the column asks for. Raises Unreadable, or NoUnit for a number without one."""
    require_value(cell)
    if isinstance(cell.value, str) and is_error_value(cell.value):
        raise Unreadable(_("This cell shows the error {text}. Mend its formula, or type the value.", text=cell.value))
    if column.content == "date":
        return parse_date(cell_text(cell))
    if isinstance(cell.value, datetime.date) and column.content != "text":
        message = _(
            "This cell holds a date or a time, which Excel makes of entries such as 24.9 or 1/2. "
            "Set its format to Number, or to Text for a name, and type it again."
        )
        raise Unreadable(message)
    match column.content:
        case Numeric() as number:
            return _number(cell, column, number, header_unit, mark)
        case Keywords() as keywords:
            return _keyword(cell_text(cell), keywords)
        case Naming():
            return _name(_as_typed(cell))
        case "unit":
            return _any_unit(cell_text(cell))
        case "complex":
            return _reading(cell, mark)
    return _as_typed(cell)


def require_value(cell: GridCell) -> None:
    """Raises Unreadable if the spreadsheet itself has no value for the cell."""
    if isinstance(cell.value, FaultyValue):
        raise Unreadable(cell.value.message)


def number_and_unit(cell: GridCell, parse: Callable[[str], tuple[float, str]]) -> tuple[float, str]:
    """Returns a cell's number with the unit that its format shows, or else what `parse` finds in its text."""
    require_value(cell)
    return (cell.value, cell.suffix) if isinstance(cell.value, float) else parse(cell_text(cell))


def _as_typed(cell: GridCell) -> str:
    if isinstance(cell.value, str):  # with its control characters, which the documents show by number
        return unicodedata.normalize("NFC", cell.value.replace("\r", "")).strip()
    return cell_text(cell)


def cell_text(cell: GridCell) -> str:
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


def is_error_value(text: str) -> bool:
    return _SPREADSHEET_ERROR.fullmatch(text.strip()) is not None


def holds_number(cell: GridCell) -> bool:
    return starts_with_number(cell.value) if isinstance(cell.value, str) else isinstance(cell.value, float)


def is_dash(cell: GridCell) -> bool:
    return isinstance(cell.value, str) and not cell.value.strip().strip(_DASHES)


def says_nothing(cell: GridCell) -> bool:
    """Tells whether the cell holds only a dash, n/a or the like."""
    return is_dash(cell) or (isinstance(cell.value, str) and cell.value.strip().casefold() in NOTHING)


def is_merged_across(cell: GridCell) -> bool:
    """Tells whether the cell lies under its left neighbour, with which it is merged."""
    return cell == MERGED_ACROSS


def unmerged(cells: dict[int, GridCell]) -> dict[int, GridCell]:
    """Returns a row's cells from the left, without those that lie under a merged neighbour."""
    return {index: cell for index, cell in sorted(cells.items()) if not is_merged_across(cell)}


def is_legal(value: float, number: Numeric) -> bool:
    """Tells whether a value, in the column's unit, is one that the column allows at all."""
    is_too_small = (number.positive and value == 0) or 0 < abs(value) < _SMALLEST
    if is_too_small or (number.is_whole and not value.is_integer()):
        return False
    return number.low - _ROUNDING * abs(number.low) <= value <= number.high


def unit_of(text: str, number: Numeric) -> Unit:
    unit = kinds.find_unit(text, number.kind)
    if unit is not None:
        return unit
    if number.unit is ONE:
        raise Unreadable(_("This column takes a pure number. Remove “{text}”.", text=quoted(text)))
    message = _(
        "“{text}” is not a unit for this column. Use one of: {units}.", text=quoted(text), units=number.kind.labels
    )
    raise Unreadable(message)


def _number(
    cell: GridCell, column: Column, number: Numeric, header_unit: Unit | None, mark: str | None
) -> float | Reading:
    """Returns the number in the column's unit, or a Reading if it is a total in a column of values per length."""
    typed, unit_text = number_and_unit(cell, lambda text: _number_in_text(text, number, mark))
    if isinstance(cell.value, float):
        own_unit = _shown_unit(cell, number, header_unit)
    else:
        own_unit = unit_of(unit_text, number) if unit_text else None
    unit = own_unit or header_unit
    if unit is None and number.unit is not ONE:
        raise NoUnit(typed + 0.0)
    if unit and number.in_total and unit.dimension == number.in_total.unit.dimension:
        return Reading(_converted(typed, unit, column, number.in_total, bool(own_unit)), number.in_total.unit)
    return _converted(typed, unit or ONE, column, number, bool(own_unit))


def _number_in_text(text: str, number: Numeric, mark: str | None) -> tuple[float, str]:
    """Returns the number in a text, and its unit as typed."""
    if number.notation == "circuit" and (circuit := parse_circuit(text)):
        return float(circuit), ""
    if number.kind is kinds.LENGTH and (feet := parse_feet_and_inches(text, mark)) is not None:
        return feet, "ft"
    if number.notation == "voltage":
        text = parse_voltage(text, mark).in_service
    if number.notation == "plate" and (plate := parse_plate(text)):
        between_lines, unit = parse_real(plate, mark=mark)
        return between_lines / math.sqrt(3), unit
    if number.kind is kinds.PERCENTAGE:
        text = text.removeprefix("±").removeprefix("+/-")
    return parse_real(text, fractions=number.fractions, mark=mark)


def _converted(typed: float, unit: Unit, column: Column, number: Numeric, is_own_unit: bool) -> float:
    value = kinds.convert(typed, unit, number.unit)
    if not is_legal(value, number):
        require_finite(value)
        raise Unreadable(_out_of_range(value, column, number, () if is_own_unit else _likelier_units(typed, number)))
    return value + 0.0  # −0 becomes 0


def _shown_unit(cell: GridCell, number: Numeric, header_unit: Unit | None) -> Unit | None:
    if cell.as_percent:
        if "%" not in number.kind.labels:
            raise Unreadable(_("This cell is formatted as a percentage. Set its format to Number and check it."))
        return ONE
    shown = kinds.find_unit(cell.suffix, number.kind) if cell.suffix else None
    if shown is None or shown is ONE:
        return None
    if header_unit is not None and shown is not header_unit:
        message = _("This cell's format shows the unit {unit}, and its header another. Change one.", unit=shown.label)
        raise Unreadable(message)
    return shown


def _likelier_units(typed: float, number: Numeric) -> tuple[str, ...]:
    """Returns the units in which the number would be legal, as mm is for a tower 26600 high."""
    units = (kinds.find_unit(label, number.kind) for label in number.kind.labels if label in kinds.OFTEN_MEANT)
    alike = (unit for unit in units if unit and unit.dimension == number.unit.dimension)
    return tuple(unit.label for unit in alike if is_legal(kinds.convert(typed, unit, number.unit), number))


def _out_of_range(value: float, column: Column, number: Numeric, likelier: tuple[str, ...]) -> Message:
    if likelier:
        return _(
            "{column} cannot be {value}. If the number is in another unit ({units}), type that unit after it. Change "
            "the header's unit only if the whole column is in it, and check its neighbours too. Allowed: {range}.",
            column=column.name,
            value=number.amount(value),
            units=likelier,
            range=legal_range(number),
        )
    return _(
        "{column} cannot be {value}. Check the number and its unit. Allowed: {range}.",
        column=column.name,
        value=number.amount(value),
        range=legal_range(number),
    )


def require_finite(value: complex) -> None:
    if not all(part == 0 or _SMALLEST <= abs(part) <= _LARGEST for part in (value.real, value.imag)):
        raise Unreadable(_("This number is too large or too small to calculate with. Check its power of ten."))


def not_a_choice(text: str, words: tuple[Argument, ...]) -> Unreadable:
    return Unreadable(_("“{text}” is not a choice here. Use one of: {words}.", text=quoted(text), words=words))


def _keyword(text: str, keywords: Keywords) -> str:
    keyword = find_keyword(text, keywords)
    if keyword is not None:
        return keyword
    if keywords.is_open:
        return _name(text)
    meant = resembling(text, ((word, word) for word in keywords.words))
    if meant is None:
        raise not_a_choice(text, keywords.words)
    message = _(
        "“{text}” is not a choice here. Did you mean “{meant}”? The choices are: {words}.",
        text=quoted(text),
        meant=meant,
        words=keywords.words,
    )
    raise Unreadable(message)


@lru_cache(maxsize=1024)
def _name(text: str) -> str:
    name = " ".join(text.split())
    if not 0 < len(name) <= LONGEST_NAME:
        raise Unreadable(_("A name takes from 1 to {most} printable characters. Type it again.", most=LONGEST_NAME))
    if fold(name) in DITTO:
        raise Unreadable(_("“{text}” is not a name. Repeat the name in each row.", text=name))
    return name


def _any_unit(text: str) -> Unit:
    unit = kinds.find_unit(text.strip("[]"), kinds.ANY)
    if unit is None:
        message = _("“{text}” is not a known unit. Write it like m, Ω/km, nF/km, kV or Mvar.", text=quoted(text))
        raise Unreadable(message)
    return unit


def _reading(cell: GridCell, mark: str | None) -> Reading:
    if isinstance(cell.value, float) and cell.as_percent:
        reading = Reading(kinds.convert(cell.value, ONE, PERCENT), PERCENT)
    elif isinstance(cell.value, float):
        reading = Reading(cell.value, None)
    else:
        value, typed_unit = parse_complex(cell_text(cell), mark=mark)
        reading = Reading(value, _any_unit(typed_unit) if typed_unit else None)
    require_finite(reading.value)
    return reading
