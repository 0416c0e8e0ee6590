"""One number of the register against its calculated counterpart."""

import math
from dataclasses import dataclass
from typing import Literal

from reportgen.compare.calculated import Calculated
from reportgen.messages import Message
from reportgen.workbook.reading.registers.fields import Scale
from reportgen.workbook.reading.registers.reader import RegisterRow, RegisterValue

_NOISE = 1e-9


@dataclass(eq=False)
class Difference:
    """`there` is the register's number and `here` the calculated one, both in `scale`. `tolerance` is a share."""

    line: Calculated
    row: RegisterRow
    value: RegisterValue
    scale: Scale
    there: float
    here: float
    marks: str
    tolerance: float
    is_explained: bool = False
    hints: tuple[Message, ...] = ()

    @property
    def key(self) -> str:
        return self.value.field.key

    @property
    def ratio(self) -> float | None:
        return self.there / self.here if self.here else None

    @property
    def agrees(self) -> bool:
        return abs(self.there - self.here) <= (self.tolerance + _NOISE) * abs(self.here)

    @property
    def verdict(self) -> Literal["agrees", "explained", "differs"]:
        if self.agrees:
            return "agrees"
        return "explained" if self.is_explained else "differs"

    @property
    def gravity(self) -> float:
        """Returns how far the two numbers lie apart, for sorting. A tenth is as bad as tenfold."""
        return abs(math.log(self.ratio)) if self.ratio and self.ratio > 0 else math.inf
