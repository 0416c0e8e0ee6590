"""What PSS/E and MATPOWER share: numbered buses, one frequency, and branches in per unit."""

from typing import NamedTuple

from reportgen.exports.branches import Branch, Bus, Export
from reportgen.messages import Amount, _
from reportgen.units import HZ


class PerUnit(NamedTuple):
    """`b` and `g` are the whole line's, and `rates` in MVA, with 0 for none."""

    branch: Branch
    start: int
    end: int
    r: float
    x: float
    b: float
    g: float
    rates: tuple[float, ...]


def network(export: Export) -> tuple[list[Bus], list[PerUnit]]:
    """Bus n is at index n − 1."""
    frequency = export.branches[0].frequency
    for branch in export.branches:
        if branch.frequency != frequency:
            message = _(
                "This format holds one frequency, {frequency}, so this line is left out. Export it from a workbook "
                "of its own.",
                frequency=Amount(frequency, HZ),
            )
            export.report(branch, message, is_error=True)
        elif branch.rates and not all(limit.power for limit in branch.rates):
            export.report(branch, _("A rating of 0 A is written as 0.001 MVA, since this format reads 0 as no limit."))
    export.branches = [branch for branch in export.branches if branch.frequency == frequency]
    buses = export.buses()
    numbers = {bus: number for number, bus in enumerate(buses, start=1)}
    rows = []
    for branch in export.branches:
        base = branch.voltage**2 / export.base_mva
        r, x = (branch.total(key) / base for key in ("r1", "x1"))
        b, g = (branch.total(key) * 1e-6 * base for key in ("b1", "g1"))
        rates = tuple(max(limit.power, 0.001) for limit in branch.rates) if branch.rates else (0, 0, 0)
        rows.append(PerUnit(branch, numbers[branch.buses[0]], numbers[branch.buses[1]], r, x, b, g, rates))
    return buses, rows
