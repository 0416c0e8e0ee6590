"""The buses at which the exported lines meet, and the islands that they form."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import compress

from reportgen.exports.branches import Branch, Bus, Export
from reportgen.messages import Amount, _
from reportgen.messages.numerals import typed_digits
from reportgen.units import KV


def buses_of(branches: Sequence[Branch]) -> list[Bus]:
    """Returns the lines' buses in the order of their names, each in its commonest spelling."""
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    found = [bus for branch in branches for bus in branch.buses]
    for bus in found:
        spellings[bus.key][bus.name] += 1
    names = {key: max(sorted(counts), key=counts.__getitem__) for key, counts in spellings.items()}
    return [Bus(names[bus.key], bus.key, bus.voltage) for bus in sorted(set(found))]


def islands_of(branches: Sequence[Branch]) -> list[list[Bus]]:
    """Returns the groups of buses that the lines connect with one another."""
    unvisited = {bus: bus for bus in buses_of(branches)}  # any spelling finds the commonest
    adjacent: defaultdict[Bus, list[Bus]] = defaultdict(list)
    for start, end in (branch.buses for branch in branches):
        adjacent[start].append(end)
        adjacent[end].append(start)
    islands = []
    for first in list(unvisited):
        island, waiting = [], [first]
        while waiting:
            if bus := unvisited.pop(waiting.pop(), None):
                island.append(bus)
                waiting += adjacent[bus]
        if island:
            islands.append(sorted(island))
    return islands


def note_guessed_buses(export: Export) -> None:
    guessed: set[Bus] = set()
    for branch in export.branches:
        guessed.update(compress(branch.buses, branch.is_guessed))
    if titles := tuple(bus.title for bus in buses_of(export.branches) if bus in guessed):
        export.notes.append(_("Buses guessed from the lines' names: {buses}.", buses=titles))


def report_buses(export: Export) -> None:
    """Reports guessed buses, lines without known ends, and islands within one voltage."""
    note_guessed_buses(export)
    for branch in export.branches:
        if branch.ends is None:
            message = _(
                "The line's ends cannot be told from its name, so it gets two buses of its own. Fill in {first} "
                "and {second}.",
                first=_("From"),
                second=_("To"),
            )
            export.report(branch, message)
    # An export has no transformers, so each voltage is an island in any case.
    by_voltage: defaultdict[float, list[list[Bus]]] = defaultdict(list)
    for island in islands_of([branch for branch in export.branches if branch.ends]):
        by_voltage[island[0].voltage].append(island)
    for voltage, islands in sorted(by_voltage.items()):
        if len(islands) > 1:
            _largest, *others = sorted(islands, key=len, reverse=True)
            message = _(
                "The lines of {voltage} form {number} islands. These buses lie outside the largest: {buses}. If they "
                "should meet, spell their stations alike in {first} and {second}.",
                voltage=Amount(voltage, KV, typed_digits(voltage)),
                number=len(islands),
                buses=tuple(bus.name for island in others for bus in island),
                first=_("From"),
                second=_("To"),
            )
            export.warn(message)
