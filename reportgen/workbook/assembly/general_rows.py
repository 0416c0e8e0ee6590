"""Rows that name no line. They hold for every line without rows of its own, and must not drop out in silence."""

from collections.abc import Sequence

from reportgen.messages import _, cut_short
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, warning
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.reading.grid import column_number
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import find_keyword
from reportgen.workbook.schema.cases import STANDARD_CASE_NAMES

_MOST_NAMED = 8


def general_rows(table: SheetRows) -> list[Row]:
    return [row for row in table.rows if row.is_blank("line")]


def warn_of_dropped(own: Sequence[Row], general: Sequence[Row]) -> None:
    """A line's own rows replace all the general ones, which one who adds a row may not expect."""
    if not own:
        return
    names = {_name_key(row) for row in own}
    if dropped := tuple(row.name() for row in general if row.text("name") and _name_key(row) not in names):
        message = _(
            "A line with rows of its own takes none of the general ones, so it lacks these: {names}.¶Repeat them for "
            "this line, with its own values.",
            names=cut_short(dropped, _MOST_NAMED),
        )
        own[0].warn("line", message)


def unclaimed(general: Sequence[Row], routes: Sequence[Route]) -> list[Problem]:
    """Warnings for the rows that no line has taken."""
    if not general or not all(row.is_sound for row in general):
        return []
    first = general[0]
    if any(first in route.cases[first.sheet] for route in routes):
        return []
    message = _(
        "This row holds for no line: each has rows of its own here, or nothing that such a row applies to.¶Repeat "
        "it for a line, give what it applies to, or delete it."
    )
    return [warning(min(row.cells.values(), key=_column_of), message) for row in general]


def _name_key(row: Row) -> str:
    """The four standard cases are known in any language."""
    name = row.text("name") or ""
    return find_keyword(name, STANDARD_CASE_NAMES) or fold(name)


def _column_of(place: Place) -> int:
    return column_number((place.cell or "").rstrip("0123456789"))
