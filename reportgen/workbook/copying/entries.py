"""A cell on its way to another workbook, where it must mean the same under another header and beside other cells."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeAlias

from reportgen.model.given import Given
from reportgen.units import ONE, Unit
from reportgen.workbook.reading.cells import Reading, Value, cell_text, read_cell
from reportgen.workbook.reading.grid import GridCell, Unreadable
from reportgen.workbook.reading.numbers import parse_real
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.column import Column, Numeric
from reportgen.workbook.writing.style import CellValue

# A workbook's decimal mark follows from all its cells together.
_MARKS = (None, ".", ",")


@dataclass(frozen=True)
class CopiedCell:
    """`value` is to be written. `unit` is set for a plain number, which a header or its cell must then name.

    Entries are equal if they have the same `meaning`.
    """

    meaning: object
    value: CellValue = field(compare=False)
    unit: Unit | None = field(default=None, compare=False)

    @classmethod
    def of(cls, value: CellValue) -> "CopiedCell":
        """Returns the entry for a text, a date, or a number in the template's unit."""
        return cls(value, value)


# By field. A blank has no entry.
Entries: TypeAlias = dict[str, CopiedCell]


def entry_of(row: Row, column: Column, cell: GridCell, header_unit: Unit | None) -> CopiedCell | None:
    """Returns a cell in a form that means the same in another workbook, or None if it holds nothing."""
    value = row.values.get(column.field)
    if column.field in row.dashed:
        return CopiedCell(None, cell_text(cell))
    if isinstance(value, Given):
        return _number(value, column, cell, header_unit)
    if isinstance(value, Reading):
        return CopiedCell(value, _reading(value, column, cell))
    if isinstance(value, Unit) or column.field in row.notations:
        return CopiedCell(value, cell_text(cell))
    return CopiedCell.of(value) if isinstance(value, str | datetime.date) else None


def with_unit(number: float, unit: Unit) -> str:
    """Writes a number and its unit as a cell's text, with all its digits."""
    return f"{_digits(number)} {unit.label}".strip()


def exactly(number: float) -> float | str:
    """Returns the number, or its text if it needs more than the 15 digits that a spreadsheet keeps."""
    return number if float(f"{number:.15g}") == number else _digits(number)


def _digits(number: float) -> str:
    """Writes a number so that its mark is clear: 1.125 could be taken for 1125, and 1.1250 cannot."""
    text = repr(number).removesuffix(".0")
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _number(given: Given, column: Column, cell: GridCell, header_unit: Unit | None) -> CopiedCell:
    assert isinstance(column.content, Numeric)
    standard, unit = column.content.unit, header_unit or column.content.unit
    meaning = given.magnitude if given.unit is standard else Reading(given.magnitude, given.unit)
    plain = _plain_number(cell)
    if plain is not None and _means(GridCell(plain), column, unit, meaning):
        return CopiedCell(meaning, plain, unit)
    if plain is None and isinstance(cell.value, str):
        for text in (cell_text(cell), f"{cell_text(cell)} {unit.label}"):
            if _means(GridCell(text), column, standard, meaning):
                # Without a unit of its own, the text ties its column to the template's.
                return CopiedCell(meaning, text)
    return CopiedCell(meaning, given.magnitude, given.unit)


def _plain_number(cell: GridCell) -> float | None:
    if isinstance(cell.value, float):
        return cell.value
    with suppress(Unreadable):
        number, rest = parse_real(cell_text(cell))
        return None if rest else number
    return None


def _means(cell: GridCell, column: Column, header_unit: Unit | None, meaning: Value) -> bool:
    try:
        return all(read_cell(cell, column, header_unit, mark) == meaning for mark in _MARKS)
    except Unreadable:
        return False


def _reading(reading: Reading, column: Column, cell: GridCell) -> CellValue:
    if isinstance(cell.value, str) and _means(cell, column, None, reading):
        return cell_text(cell)
    value = reading.value
    if isinstance(value, complex):
        number = f"{_digits(value.real)}{'-' if value.imag < 0 else '+'}j{_digits(abs(value.imag))}"
        return f"{number} {(reading.unit or ONE).label}".strip()
    return with_unit(value, reading.unit) if reading.unit else exactly(value)
