"""What the user says about a register: its columns, its sheets and the tolerances."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from reportgen.messages import _
from reportgen.workbook.reading.cells import not_a_choice
from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.registers.fields import FIELDS, RegisterField

_COMPARED = tuple(key for key, each in FIELDS.items() if each.tolerance is not None)


@dataclass(frozen=True)
class Choices:
    """`columns` pairs a field's key with a header or a column's letter, or with "" to leave that field out."""

    columns: tuple[tuple[str, str], ...] = ()
    tolerances: Mapping[str, float] = field(default_factory=dict)
    sheets: tuple[str, ...] = ()
    encoding: str | None = None

    def tolerance(self, compared: RegisterField) -> float:
        """Returns the field's tolerance in per cent: the user's, or else its own."""
        return self.tolerances.get(compared.key, compared.tolerance or 0)


def parse_columns(entries: Iterable[str]) -> tuple[tuple[str, str], ...]:
    columns = []
    for entry in entries:
        key, equals, header = (part.strip() for part in entry.partition("="))
        if not equals:
            raise Unreadable(_("“{text}” names no column. Write it like x1=F or x1=F [Ω/km].", text=quoted(entry)))
        if key.lower() not in FIELDS:
            raise not_a_choice(key, tuple(FIELDS))
        columns.append((key.lower(), header))
    return tuple(columns)


def parse_tolerances(entries: Iterable[str]) -> dict[str, float]:
    """Reads entries such as x1=2 as per cent by field. A bare number holds for all that have none of their own."""
    general: dict[str, float] = {}
    own: dict[str, float] = {}
    for entry in entries:
        key, equals, number = (part.strip() for part in entry.lower().rpartition("="))
        if equals and key not in _COMPARED:
            raise not_a_choice(key, _COMPARED)
        try:
            percent = float(number.removesuffix("%").replace(",", "."))
        except ValueError:
            percent = math.nan
        if not 0 <= percent <= 100:
            message = _("“{text}” is not a tolerance. Give 0 to 100 per cent, like 2 or x1=2.", text=quoted(entry))
            raise Unreadable(message)
        if equals:
            own[key] = percent
        else:
            general = dict.fromkeys(_COMPARED, percent)
    return general | own
