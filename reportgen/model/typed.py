"""What the reader found typed for a line. Nothing counts as used, or as judged, until a calculation shows it to be."""

from typing import NamedTuple

from reportgen.messages import Message
from reportgen.model.given import Place


class TypedCell(NamedTuple):
    """A cell that must reach a result or a check. If it does not, it warns, unless it `is_harmless`.

    `counts` tells the user when a cell of its column is used, and `row_counts` when its `row` is used at all.
    """

    place: Place
    is_harmless: bool = False
    counts: Message | None = None
    row: Place | None = None
    row_counts: Message | None = None


class Question(NamedTuple):
    """A check that the workbook asks for. A verdict on its `subject` answers it, if that is about all its `rows`.

    Until then it is not checked, under this `caption` and for the reason `why`.
    """

    subject: Message
    rows: tuple[Place, ...]
    caption: Message
    why: Message


class UnusedCell(NamedTuple):
    place: Place
    why: Message
