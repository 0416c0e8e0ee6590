"""What PSS/E and MATPOWER share: numbered buses, one frequency, and branches in per unit."""

from collections import Counter
from typing import NamedTuple

from reportgen.exports.branches import Branch, Bus, Export
from reportgen.exports.buses import islands_of, report_buses
from reportgen.exports.numbering import bus_numbers, circuit_ids, refuse_contradictions
from reportgen.messages import Amount, _
from reportgen.units import HZ

LOAD_BUS, SWING_BUS = 1, 3  # the codes of both formats
_LEAST_RATE = 0.001  # MVA


class PerUnit(NamedTuple):
    """A branch in per unit of `base` Ω. `b` and `g` are the whole line's; `rates` are in MVA, 0 for none."""

    branch: Branch
    start: int
    end: int
    circuit: str
    base: float
    r: float
    x: float
    b: float
    g: float
    rates: tuple[float, ...]


class Network(NamedTuple):
    """The numbered buses and the branches. `references` has one bus of each island, for its swing bus."""

    numbers: dict[Bus, int]
    references: list[int]
    rows: list[PerUnit]


def admit(export: Export) -> None:
    """Keeps the lines of the commonest frequency whose numbers agree."""
    counts = Counter(branch.frequency for branch in export.branches)
    frequency = max(counts, key=lambda each: (counts[each], each))
    for branch in export.branches:
        if branch.frequency != frequency:
            message = _(
                "This format holds one frequency, {frequency}, so this line is left out. Export it from a workbook "
                "of its own.",
                frequency=Amount(frequency, HZ),
            )
            export.leave_out(branch, message)
    refuse_contradictions(export)


def network(export: Export) -> Network:
    """Numbers the buses and circuits, and puts every line in per unit of the export's base power."""
    report_buses(export)
    numbers, circuits = bus_numbers(export), circuit_ids(export)
    rows = []
    for branch in export.branches:
        base = branch.voltage**2 / export.base_mva
        r, x = (branch.total(key) / base for key in ("r1", "x1"))
        b, g = (branch.total(key) * 1e-6 * base for key in ("b1", "g1"))
        start, end = (numbers[bus] for bus in branch.buses)
        rows.append(PerUnit(branch, start, end, circuits[branch], base, r, x, b, g, _rates(export, branch)))
    references = sorted(min(numbers[bus] for bus in island) for island in islands_of(export.branches))
    return Network(numbers, references, rows)


def _rates(export: Export, branch: Branch) -> tuple[float, ...]:
    if branch.rates is None:
        return 0, 0, 0
    if not all(limit.power for limit in branch.rates):
        export.report(branch, _("A rating of 0 A is written as 0.001 MVA, since this format reads 0 as no limit."))
    return tuple(limit.power or _LEAST_RATE for limit in branch.rates)
