"""The mutual zero-sequence impedance of each pair of exported lines: where along them it lies, and with which sign."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from reportgen.exports.branches import Branch, Export
from reportgen.messages import Amount, _
from reportgen.model.names import fold
from reportgen.record.line import RecordedNeighbour
from reportgen.units import KM

_COLUMN = _("Shares tower with")
_SAME_IMPEDANCE = 0.03  # Two lines may state lengths 2 % apart.


class Stretch(NamedTuple):
    """Where a line runs beside another: the kilometres from its first bus, and the names of the two points."""

    branch: Branch
    start: float
    end: float
    places: tuple[str, str]
    has_gaps: bool = False


class CoupledPair(NamedTuple):
    """Two coupled lines. `impedance`, in Ω, is for currents side by side, and `length` is the shared km."""

    first: Stretch
    second: Stretch
    impedance: complex
    length: float
    is_opposed: bool


def couplings_of(export: Export) -> list[CoupledPair]:
    """Returns each coupled pair once, for a format that holds couplings, and reports those left out."""
    couplings = []
    for first, second in _pairs(export):
        if lacking := next((each for each in (first, second) if not each.has_zero_sequence), None):
            message = _(
                "The coupling of {one} and {other} is left out, since this line lacks R0 or X0. Give both.",
                one=first.name,
                other=second.name,
            )
            export.report(lacking, message)
        else:
            couplings.append(_coupling(export, first, second))
    return couplings


def report_lost_couplings(export: Export) -> None:
    """Warns, for a format that holds no couplings, of the lines that have one."""
    if names := tuple(branch.name for branch in export.branches if branch.record.neighbours):
        message = _(
            "This format cannot hold the mutual coupling of these lines, so earth faults on them come out wrong: "
            "{lines}. For those, export to PSS/E, CGMES or OpenDSS.",
            lines=names,
        )
        export.warn(message)


def report_unnamed_neighbours(export: Export) -> None:
    """Warns of lines beside a circuit that has no name, and so cannot be coupled with them."""
    for branch in export.branches:
        if any(section.has_unnamed_neighbour for section in branch.record.sections):
            message = _(
                "The circuit beside this line is not named, so the two are not coupled in the export, and earth faults "
                "on them come out wrong. Enter that circuit as a line, and name it in {column}.",
                column=_COLUMN,
            )
            export.report(branch, message, "neighbours")


def stretch_beside(branch: Branch, name: str) -> Stretch | None:
    """Returns the part of a line from its first to its last section beside the named line, if any."""
    sections = branch.record.sections
    shared = [index for index, each in enumerate(sections) if fold(name) in map(fold, each.neighbours)]
    if not shared:
        return None
    first, last = shared[0], shared[-1]
    distances = [0.0, *accumulate(each.length for each in sections)]
    # An adopted length of the route is not the sum of its sections.
    start, end = (branch.length * (distances[index] / distances[-1]) for index in (first, last + 1))
    ends = branch.ends or ("", "")
    places = (
        ends[0] if first == 0 else sections[first].start,
        ends[1] if last == len(sections) - 1 else sections[last].end,
    )
    return Stretch(branch, start, end, places, has_gaps=len(shared) <= last - first)


def are_opposed(first: Branch, second: Branch) -> bool | None:
    """Says whether two lines run opposite ways, by the shared points or else the stations. None if unknown."""
    points = _stretch_or_whole(first, second).places, _stretch_or_whole(second, first).places
    stations = first.ends or ("", ""), second.ends or ("", "")
    for own, other in (points, stations):
        along, against = _meet(own, other), _meet(own, other[::-1])
        if along != against:
            return against
    return None


def _meet(own: tuple[str, ...], other: tuple[str, ...]) -> bool:
    return any(one and fold(one) == fold(another) for one, another in zip(own, other, strict=True))


def _stretch_or_whole(branch: Branch, other: Branch) -> Stretch:
    return stretch_beside(branch, other.name) or Stretch(branch, 0, branch.length, branch.ends or ("", ""))


def _pairs(export: Export) -> Iterator[tuple[Branch, Branch]]:
    """Yields each pair of exported neighbours once. The first of a pair always states the coupling."""
    by_name = {fold(branch.name): branch for branch in export.branches}
    seen: set[frozenset[Branch]] = set()
    for branch in export.branches:
        for neighbour in branch.record.neighbours:
            other = by_name.get(fold(neighbour.name))
            if other is None or other.frequency != branch.frequency:
                message = _(
                    "This export has no line {line} of the same frequency, so the coupling with it is left out, and "
                    "earth faults come out wrong. Export the two together or, if that line is gone, revise this one.",
                    line=neighbour.name,
                )
                export.report(branch, message, "neighbours")
            elif (pair := frozenset((branch, other))) not in seen:
                seen.add(pair)
                yield branch, other


def _stated(branch: Branch, other: Branch) -> RecordedNeighbour | None:
    return next((each for each in branch.record.neighbours if fold(each.name) == fold(other.name)), None)


def _coupling(export: Export, first: Branch, second: Branch) -> CoupledPair:
    stated = _agreed(export, first, second)
    stretches = _stretch_or_whole(first, second), _stretch_or_whole(second, first)
    for stretch, other in zip(stretches, (second, first), strict=True):
        if stretch.has_gaps:
            message = _(
                "This line runs beside {line} in separate stretches. Their coupling is written as one, from {start} "
                "to {end}, which is right only for faults outside that part.",
                line=other.name,
                start=Amount(stretch.start, KM),
                end=Amount(stretch.end, KM),
            )
            export.report(stretch.branch, message, "neighbours")
    is_opposed = are_opposed(first, second)
    if is_opposed is None:
        message = _(
            "This line and {line} have no station in common, so they are taken to run the same way. If they do not, "
            "the coupling has the wrong sign. Name the ends of the shared section alike in both lines' {first} and "
            "{second}.",
            line=second.name,
            first=_("From"),
            second=_("To"),
        )
        export.report(first, message, "neighbours")
    length = min(stated.length.magnitude.real, *(each.end - each.start for each in stretches))
    return CoupledPair(*stretches, stated.z0.magnitude, length, bool(is_opposed))


def _agreed(export: Export, first: Branch, second: Branch) -> RecordedNeighbour:
    """Returns the one value that a model takes of the two that the lines state. An adopted one goes first."""
    own, theirs = _stated(first, second), _stated(second, first)
    assert own
    if theirs is None:
        message = _(
            "{line} states a coupling with this line, which states none. It is written with the value of {line}. "
            "Give it for both lines, with {column} in each shared section.",
            line=first.name,
            column=_COLUMN,
        )
        export.report(second, message, "neighbours")
        return own
    if second.record.adopted and not first.record.adopted:
        first, second, own, theirs = second, first, theirs, own
    if abs(own.z0.magnitude - theirs.z0.magnitude) > _SAME_IMPEDANCE * abs(own.z0.magnitude):
        message = _(
            "The mutual impedance is {value} by this line and {other_value} by {line}. The first is written. Give both "
            "lines the same data for the towers that they share.",
            value=own.z0.amount,
            other_value=theirs.z0.amount,
            line=second.name,
        )
        export.report(first, message, "neighbours")
    return own
