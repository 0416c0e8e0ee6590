"""What font, fill and number format do to a cell as the eye reads it, in the same way for every format."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from reportgen.workbook.reading.formats.number_formats import NumberFormat
from reportgen.workbook.reading.grid import GridCell

Colour: TypeAlias = tuple[int, ...]  # Red, green and blue.
BLACK: Colour = (0, 0, 0)
WHITE: Colour = (255, 255, 255)
GENERAL = NumberFormat()
# Below these nothing can be read in a row, in points, or in a column, in characters.
LEAST_HEIGHT, LEAST_WIDTH = 3.0, 0.5
_LEAST_CONTRAST = 16
_RAISED = str.maketrans("+-−–0123456789", "⁺⁻⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Font(NamedTuple):
    """A `colour` of None is unknown, or follows the fill."""

    is_struck: bool = False
    is_raised: bool = False
    is_lowered: bool = False
    colour: Colour | None = None


# A piece of text, with its font unless that is the cell's.
Run: TypeAlias = tuple[str, Font | None]


@dataclass(frozen=True)
class CellStyle:
    """A `fill` of None is a pattern or unknown."""

    font: Font = Font()  # noqa: RUF009 - it is immutable
    fill: Colour | None = WHITE
    format: NumberFormat = GENERAL

    @property
    def can_mislead(self) -> bool:
        return self._alters or self.format.can_mislead

    def number(self, number: float, epoch: datetime.date) -> GridCell:
        return self.applied(self.format.cell(number, epoch))

    def text(self, text: str) -> GridCell:
        return self.applied(GridCell(text) if self.format is GENERAL else self.format.text_cell(text))

    def applied(self, cell: GridCell) -> GridCell:
        if not self._alters:
            return cell
        return cell._replace(sight="struck" if self.font.is_struck else "unseen")

    def rich_text(self, runs: Iterable[Run]) -> GridCell:
        pieces = [(text, font or self.font) for text, font in runs if text]
        live = [(text, font) for text, font in pieces if not font.is_struck]
        if not any(text.strip() for text, _font in live):
            return GridCell(_joined(pieces), sight="struck")
        cell = self.format.text_cell(_joined(live))
        if any(font.is_struck and text.strip() for text, font in pieces):
            return self.format.text_cell(_joined(live).strip())._replace(sight="trimmed")
        if any(self._hides(font) and text.strip() for text, font in live):
            return cell._replace(sight="unseen")
        return cell

    @cached_property
    def _alters(self) -> bool:
        return self.font.is_struck or self._hides(self.font)

    def _hides(self, font: Font) -> bool:
        if font.colour is None or self.fill is None:
            return False
        return all(abs(ink - ground) < _LEAST_CONTRAST for ink, ground in zip(font.colour, self.fill, strict=True))


def from_hex(text: str) -> Colour | None:
    """Returns the colour that is written as #RRGGBB or AARRGGBB."""
    return tuple(bytes.fromhex(text[-6:])) if re.fullmatch("[0-9A-Fa-f]{6}", text[-6:]) else None


def _joined(pieces: list[tuple[str, Font]]) -> str:
    """10 with a raised or lowered 3 is not 103, but L with a lowered 1 is L1."""
    texts = [" "]
    for text, font in pieces:
        if font.is_raised:
            texts.append(text.translate(_RAISED))
        elif font.is_lowered and not texts[-1][-1].isalpha():
            texts.append(text.translate(_LOWERED))
        else:
            texts.append(text)
    return "".join(texts[1:])
