"""A route resolved: its sections in order and its two ends, from their From and To and its name. A blank is ""."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple, TypeAlias

from reportgen.model.line_names import halves
from reportgen.model.names import fold

Ends: TypeAlias = tuple[str, str]
# For ends without a name. No bus can be called so, as names are at most 200 characters long.
_START, _END = "<" * 201, ">" * 201


class Leg(NamedTuple):
    """A section, by its position among the rows, with its ends in the route's direction."""

    row: int
    start: str
    end: str


class RouteOrder(NamedTuple):
    """`legs` run from the From end. `typed_ends` are as the rows have them, and `ends` take the rest from the name."""

    legs: tuple[Leg, ...]
    typed_ends: Ends
    ends: Ends


def resolve_route(name: str, sections: Sequence[Ends]) -> RouteOrder:
    """Orders a route's sections as their From and To chain them, and otherwise as their rows stand."""
    named = halves(name)
    start, end = _typed_ends(sections, named)
    ends = start or named[0], end or named[1]
    rows = _chained_rows(sections, start, end)
    if rows is None:
        rows = _ends_outermost(sections, start, end)

    def joint(bus: str) -> str:
        return "" if fold(bus) in (fold(start), fold(end)) else bus

    joints = [joint(before.end) or joint(after.start) for before, after in pairwise(rows)]
    legs = map(Leg, (leg.row for leg in rows), [start, *joints], [*joints, end])
    return RouteOrder(tuple(legs), (start, end), ends)


def _typed_ends(sections: Sequence[Ends], named: Ends) -> Ends:
    """Returns the buses at which no two sections meet. They are the route's ends, and may stand in any row."""
    starts = [start for start, _end in sections if start]
    ends = [end for _start, end in sections if end]
    if all(start and end for start, end in sections):
        meetings = _meetings(sections)
        outer = [bus for bus in chain(*_distinct(sections)) if meetings[fold(bus)] == 1]
        if len(outer) == 2:
            first, second = outer
            is_backwards = first in ends and second in starts
            if (first in starts) == (second in starts):  # The rows point both ways, so only the name can tell.
                is_backwards = (fold(second), fold(first)) == (fold(named[0]), fold(named[1]))
            return (second, first) if is_backwards else (first, second)
    inner = {fold(bus) for bus in starts} & {fold(bus) for bus in ends}
    first = next((bus for bus in starts if fold(bus) not in inner), "")
    last = next((bus for bus in reversed(ends) if fold(bus) not in inner), "")
    return first, last


def _chained_rows(sections: Sequence[Ends], start: str, end: str) -> list[Leg] | None:
    """Returns the one order that the buses allow, or None. A blank From or To is the route's own end."""
    here, last = start or _START, end or _END
    left = [Leg(row, first or here, second or last) for row, (first, second) in enumerate(sections)]
    legs = []
    while left:
        following = [leg for leg in left if fold(here) in (fold(leg.start), fold(leg.end))]
        if len(following) != 1:
            return None
        (leg,) = following
        there = leg.end if fold(leg.start) == fold(here) else leg.start
        legs.append(Leg(leg.row, here, there))
        left.remove(leg)
        here = there
    return legs if fold(here) == fold(last) else None


def _ends_outermost(sections: Sequence[Ends], start: str, end: str) -> list[Leg]:
    """Keeps the rows' order, but puts first one that names only the route's start, and last one with only its end."""

    def rank(leg: Leg) -> int:
        is_first = bool(start) and fold(leg.start) == fold(start)
        is_last = bool(end) and fold(leg.end) == fold(end)
        return int(is_last) - int(is_first)

    legs = [Leg(row, *buses) for row, buses in enumerate(sections)]
    ranks = [rank(leg) for leg in legs]
    return sorted(legs, key=rank) if ranks.count(-1) <= 1 and ranks.count(1) <= 1 else legs


def branching_bus(sections: Sequence[Ends]) -> str | None:
    """Returns a bus at which three or more sections meet, if there is one."""
    meetings = _meetings(sections)
    return next((bus for bus in chain(*sections) if bus and meetings[fold(bus)] > 2), None)


def is_one_chain(sections: Sequence[Ends]) -> bool:
    """Tells whether sections that all name both their ends form a single path."""
    distinct = _distinct(sections)
    return len(_meetings(sections)) == len(distinct) + 1


def _distinct(sections: Sequence[Ends]) -> list[Ends]:
    """Returns the sections, with those between the same two buses counted once."""
    by_buses: dict[tuple[str, ...], Ends] = {}
    for section in sections:
        buses = [fold(bus) for bus in section]
        by_buses.setdefault(tuple(sorted(buses) if all(buses) else buses), section)
    return list(by_buses.values())


def _meetings(sections: Sequence[Ends]) -> Counter[str]:
    return Counter(fold(bus) for bus in chain(*_distinct(sections)) if bus)
