"""Marks on the numbers that rest on an adopted value, or on one that a reference or measurement disputes."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from reportgen.messages import Amount, Message, _, decimal_mark
from reportgen.messages.numerals import DIGITS, parts
from reportgen.record.line import Entry, LineRecord
from reportgen.record.verdicts import ADOPTED_MARK, DISPUTED_MARK
from reportgen.units import DEGREE

T = TypeVar("T")
A = TypeVar("A", bound=Amount)
_MEANINGS = {
    ADOPTED_MARK: _("{mark}\u00a0Rests on an adopted value.", mark=ADOPTED_MARK),
    DISPUTED_MARK: _(
        "{mark}\u00a0Rests on a value from which a reference or measurement departs beyond its tolerance.",
        mark=DISPUTED_MARK,
    ),
}


@dataclass(frozen=True, kw_only=True)
class Marked(Amount):
    """An amount with its marks. They stand in front, so that a column of numbers stays flush right."""

    marks: str

    def text(self, language: str = "en") -> str:
        return f"{self.marks}\u00a0{super().text(language)}"


@dataclass(frozen=True, kw_only=True)
class _Padded(Marked):
    def text(self, language: str = "en") -> str:
        number, space, unit = Amount.text(self, language).partition("\u00a0")
        mark = decimal_mark(language)
        missing = DIGITS - len(number.replace(mark, "").lstrip("−0"))
        if missing > 0:
            number += ("" if mark in number else mark) + "0" * missing
        return "\u00a0".join(filter(None, (self.marks, number + space + unit)))


def padded(cell: T) -> T | Marked:
    """Adds the trailing zeros that an exact number drops, so that it matches the others in its column."""
    if not isinstance(cell, Amount) or isinstance(cell.magnitude, complex) or not cell.magnitude:
        return cell
    return _Padded(cell.magnitude, cell.unit, cell.digits, marks=cell.marks if isinstance(cell, Marked) else "")


def marks_of(record: LineRecord, key: str) -> str:
    """Returns the marks of the result with this key, which are none unless it rests on such a value."""
    marked_keys = {ADOPTED_MARK: record.rests_on_adopted, DISPUTED_MARK: record.rests_on_disputed}
    return "".join(mark for mark, keys in marked_keys.items() if key in keys)


def marked(record: LineRecord, cell: T) -> T | Marked:
    """Gives an entry of the record its marks. Any other cell comes back as it is."""
    return with_marks(cell, marks_of(record, cell.key)) if isinstance(cell, Entry) else cell


def with_marks(amount: A, marks: str) -> A | Marked:
    return Marked(amount.magnitude, amount.unit, amount.digits, marks=marks) if marks else amount


def polar(amount: Amount) -> Message:
    """Returns a complex amount as size and angle, with the marks that it has."""
    size = with_marks(Amount(abs(amount.magnitude), amount.unit), amount.marks if isinstance(amount, Marked) else "")
    angle = math.degrees(cmath.phase(complex(*parts(complex(amount.magnitude)))))
    return _("{size} ∠ {angle}", size=size, angle=Amount(angle, DEGREE))


def legend(cells: Iterable[object]) -> list[Message]:
    """Returns a sentence that explains each mark that these cells carry."""
    used = "".join(cell.marks for cell in cells if isinstance(cell, Marked))
    return [meaning for mark, meaning in _MEANINGS.items() if mark in used]
