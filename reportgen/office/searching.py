"""What the register is asked, and the forms in which its text is searched and sorted."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass

from anyascii import anyascii

from reportgen.archive.revision import Revision
from reportgen.model.names import fold
from reportgen.office.register import VERDICTS, ListedLine

SORTS = ("id", "line", "voltage", "length", "conductor", "x1", "summer", "winter", "verdict", "revision")


@dataclass(frozen=True)
class Query:
    """What to list: with no `day`, latest revisions. `sort` is one of SORTS, and `verdict` a key of VERDICTS."""

    text: str = ""
    day: datetime.date | None = None
    voltage: float | None = None
    verdict: str = ""
    with_withdrawn: bool = False
    sort: str = "line"
    is_descending: bool = False

    @property
    def words(self) -> list[str]:
        """Returns the words that a line must all hold, simplified as the searched text is."""
        text = re.sub(r"(?<=\d)\s+(?=(?:kV|km|A)\b)", "", self.text, flags=re.IGNORECASE)  # 20 kV is one word.
        return [word for word in dict.fromkeys(map(searchable, text.split())) if word]


def searchable(text: str) -> str:
    """Simplifies a text, so that Zupanja finds Županja, Dakovo and Djakovo find Đakovo, and 0,4 finds 0.4."""
    plain = anyascii(fold(text)).lower().replace("-", "").replace("dj", "d").replace(",", ".")
    return re.sub(r"(?<![\d.])(?=\d+kv)", "#", plain)  # Marks where a voltage begins, or 20 kV would find 220 kV.


def searched_text(row: ListedLine, history: Sequence[Revision]) -> str:
    """Returns all that the search looks through for this line, one field to a line of text."""
    revision = row.revision
    ratings = filter(None, (row.rating("summer"), row.rating("winter"), row.other_rating))
    figures = filter(None, (row.voltage, row.length, row.x1, *(each.current for each in ratings)))
    wires = (wire for section in revision.inputs()["sections"].values() for wire in section.get("wires", {}).values())
    fields = [
        *(wire["conductor"]["name"] for wire in wires),
        *(text for each in history for text in (each.line, each.id)),
        *(row.id, row.from_bus, row.to_bus, *row.conductors, *row.texts),
        *(revision.author, revision.reason, revision.valid_from.isoformat(), *(act.name for act in revision.acts)),
        *(each.amount.text() for each in figures),
    ]
    return "\n".join(map(searchable, dict.fromkeys(fields)))


def sort_keys(row: ListedLine) -> dict[str, str | float | None]:
    """Returns what the line is sorted by, for each name in SORTS. None comes last in either direction."""
    summer, winter = row.rating("summer"), row.rating("winter")
    return {
        "id": _in_order(row.id),
        "line": _in_order(row.revision.line),
        "voltage": row.voltage.value,
        "length": row.length.value,
        "conductor": _in_order(" ".join(row.conductors)),
        "x1": row.x1.value if row.x1 else None,
        "summer": summer.current.value if summer else None,
        "winter": winter.current.value if winter else None,
        "verdict": list(VERDICTS).index(row.kinds[0]),
        "revision": row.revision.number,
    }


def _in_order(text: str) -> str | None:
    """Returns a sort key that puts L9 before L10."""
    return re.sub("[0-9]+", lambda number: number[0].zfill(12), anyascii(fold(text)).lower()) or None
