"""How a line's main values moved over its revisions."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.archive.revision import ArchiveError, Revision
from reportgen.messages import Amount, Argument, Message, _, deviation, symbol
from reportgen.office.register import ListedLine, ListedValue, row_of

_PARAMETERS = {"per_km.r1": symbol("R′_1"), "per_km.x1": symbol("X′_1"), "per_km.x0": symbol("X′_0")}
_TITLES = (_("Voltage"), _("Length"), *_PARAMETERS.values(), _("Summer"), _("Winter"), _("Other rating"))


class Point(NamedTuple):
    """One value of one revision. `change` is from the revision before, and None if the printed number is the same."""

    amount: Amount | None
    change: Message | None


class Trend(NamedTuple):
    """The table of main values: a step for each revision but withdrawals, with a point for each title."""

    titles: list[Argument]
    steps: list[tuple[ListedLine, list[Point]]]


def trend_of(history: Sequence[Revision], failures: list[ArchiveError]) -> Trend:
    """Tabulates the main values of a line's revisions. A damaged one goes into `failures` instead."""
    rows = []
    for revision in history:
        try:
            if not revision.is_withdrawal:
                rows.append(row_of(revision))
        except ArchiveError as failure:
            failures.append(failure)
    table = [_figures(row) for row in rows]
    columns = [index for index in range(len(_TITLES)) if any(figures[index] for figures in table)]
    table_before = table[:1] + table  # The first revision is compared with itself.
    steps = [
        (row, [_point(before[index], figures[index]) for index in columns])
        for row, before, figures in zip(rows, table_before, table, strict=False)
    ]
    return Trend([_TITLES[index] for index in columns], steps)


def _figures(row: ListedLine) -> list[ListedValue | None]:
    ratings = (row.rating("summer"), row.rating("winter"), row.other_rating)
    currents = (each.current if each else None for each in ratings)
    return [row.voltage, row.length, *map(row.values.get, _PARAMETERS), *currents]


def _point(before: ListedValue | None, after: ListedValue | None) -> Point:
    if not (after and before and before.value):
        return Point(after.amount if after else None, None)
    old, new = (each._replace(marks="", is_padded=False).amount.text() for each in (before, after))
    return Point(after.amount, None if old == new else deviation(after.value / before.value - 1))
