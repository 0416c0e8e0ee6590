"""Bus numbers and circuit ids: the planner's own where they are typed, and otherwise made up from the names."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, product
from string import ascii_uppercase, digits
from typing import NamedTuple

from reportgen.exports.branches import Branch, Bus, Export
from reportgen.exports.buses import buses_of
from reportgen.messages import _

_COLUMNS = ("from_number", "to_number")


class _Claim(NamedTuple):
    """A line's word that one of its buses has this number."""

    branch: Branch
    column: str
    bus: Bus
    number: int


def refuse_contradictions(export: Export) -> None:
    """Leaves out both of two lines whose bus numbers or circuit ids clash, as nothing tells which is right."""
    named = {claim.number: claim.bus.name for claim in _claims(export.branches) if claim.branch.ends}
    export.branches = [_ended_by_numbers(branch, named) for branch in export.branches]
    claims = list(_claims(export.branches))
    by_bus: defaultdict[Bus, list[_Claim]] = defaultdict(list)
    by_number: defaultdict[int, list[_Claim]] = defaultdict(list)
    for claim in claims:
        by_bus[claim.bus].append(claim)
        by_number[claim.number].append(claim)
    for claim in claims:
        related = (*by_bus[claim.bus], *by_number[claim.number])
        rival = next((each for each in related if (each.bus, each.number) != (claim.bus, claim.number)), None)
        if rival:
            message = _(
                "Here {bus} is bus {number}, but in {line} {other_bus} is bus {other_number}, so this line is left "
                "out. Give each bus one number and, in {first} and {second}, one name.",
                bus=claim.bus.title,
                number=claim.number,
                line=rival.branch.name,
                other_bus=rival.bus.title,
                other_number=rival.number,
                first=_("From"),
                second=_("To"),
            )
            export.leave_out(claim.branch, message, claim.column)
    for branches in _parallel_groups(export.branches):
        _refuse_shared_circuit_ids(export, branches)


def bus_numbers(export: Export) -> dict[Bus, int]:
    """Returns each bus's number, typed or else made up, in the order of the numbers."""
    typed = {claim.bus: claim.number for claim in _claims(export.branches)}
    taken = set(typed.values())
    free = (number for number in count(1) if number not in taken)
    numbers = {bus: typed[bus] if bus in typed else next(free) for bus in buses_of(export.branches)}
    if made_up := tuple(bus.title for bus in numbers if bus not in typed):
        message = _(
            "{which} are made up, and in a real case would overwrite other buses. To update such a case, fill in "
            "{first} and {second}.",
            which=_("The bus numbers of {buses}", buses=made_up) if typed else _("The bus numbers"),
            first=_("From number"),
            second=_("To number"),
        )
        export.warn(message)
    return dict(sorted(numbers.items(), key=lambda item: item[1]))


def circuit_ids(export: Export) -> dict[Branch, str]:
    """Returns each line's circuit id: the typed one, or else the first that is free between its buses."""
    numbered = {claim.bus for claim in _claims(export.branches)}
    ids = {}
    for branches in _parallel_groups(export.branches):
        free = _free_ids({branch.record.circuit_id.upper() for branch in branches})
        for branch in branches:
            ids[branch] = branch.record.circuit_id.upper() or next(free)
            if len(branches) > 1 and not branch.record.circuit_id and numbered.issuperset(branch.buses):
                message = _(
                    "Several lines join these buses, and this one's circuit id, {id}, is made up. Fill in {column}.",
                    id=ids[branch],
                    column=_("Circuit id"),
                )
                export.report(branch, message, "circuit_id")
    return ids


def _parallel_groups(branches: Iterable[Branch]) -> list[list[Branch]]:
    groups: defaultdict[frozenset[Bus], list[Branch]] = defaultdict(list)
    for branch in branches:
        groups[frozenset(branch.buses)].append(branch)
    return list(groups.values())


def _claims(branches: Iterable[Branch]) -> Iterator[_Claim]:
    for branch in branches:
        numbers = (branch.record.from_number, branch.record.to_number)
        for column, bus, number in zip(_COLUMNS, branch.buses, numbers, strict=True):
            if number is not None:
                yield _Claim(branch, column, bus, number)


def _ended_by_numbers(branch: Branch, named: dict[int, str]) -> Branch:
    """Gives a line without named ends the ends that its two bus numbers stand for."""
    start, end = branch.record.from_number, branch.record.to_number
    if branch.ends or start is None or end is None or start == end:
        return branch
    return replace(branch, ends=(named.get(start, str(start)), named.get(end, str(end))))


def _refuse_shared_circuit_ids(export: Export, parallel: Sequence[Branch]) -> None:
    typed = [branch for branch in parallel if branch.record.circuit_id]
    for branch in typed:
        own = branch.record.circuit_id.upper()
        rivals = [each for each in typed if each is not branch and each.record.circuit_id.upper() == own]
        if rivals:
            message = _(
                "{line} joins the same buses under the same {column}, so this line is left out. Give each its own.",
                line=rivals[0].name,
                column=_("Circuit id"),
            )
            export.leave_out(branch, message, "circuit_id")


def _free_ids(taken: set[str]) -> Iterator[str]:
    lettered = ("".join(pair) for pair in product(ascii_uppercase, digits + ascii_uppercase))
    candidates = chain(map(str, range(1, 100)), lettered, map(str, count(100)))
    return (each for each in candidates if each not in taken)
