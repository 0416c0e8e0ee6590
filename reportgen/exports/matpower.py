"""A MATPOWER case, version 2, of buses and branches alone."""

from collections import defaultdict
from collections.abc import Sequence

from reportgen.exports.branches import Export
from reportgen.exports.names import identifiers
from reportgen.exports.per_unit import network
from reportgen.version import __version__

_NAME_CHARACTERS = "A-Za-z0-9 _-"
_LONGEST_NAME = 60


def write(export: Export) -> bytes:
    buses, rows = network(export)
    # A branch has no conductance here, so each end's half goes to its bus, in MW at nominal voltage.
    shunts: defaultdict[int, float] = defaultdict(float)
    for row in rows:
        for end in (row.start, row.end):
            shunts[end] += row.g / 2 * export.base_mva
    bus_rows = [
        (number, 3 if number == 1 else 1, 0, 0, shunts[number], 0, 1, 1, 0, bus.voltage, 1, 1.1, 0.9)
        for number, bus in enumerate(buses, start=1)
    ]
    branch_rows = [(row.start, row.end, row.r, row.x, row.b, *row.rates, 0, 0, 1, -360, 360) for row in rows]
    lines = [
        "function mpc = lines",
        f"% Written by reportgen {__version__}. Frequency {export.branches[0].frequency:.9g} Hz.",
        "% Rates in MVA: A continuous, B short-time, C emergency. The one generator is a placeholder of 0 MW,",
        "% since the format needs a reference bus.",
        "mpc.version = '2';",
        f"mpc.baseMVA = {export.base_mva:.9g};",
        *_matrix("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin", bus_rows),
        *_matrix(
            "gen", "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin", [(1, 0, 0, 0, 0, 1, export.base_mva, 1, 0, 0)]
        ),
        *_matrix("branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax", branch_rows),
        *_names("bus_name", [bus.name for bus in buses]),
        *_names("branch_name", [row.branch.name for row in rows]),
    ]
    return "\n".join([*lines, ""]).encode("ascii")


def _matrix(name: str, header: str, rows: Sequence[Sequence[float]]) -> list[str]:
    body = ["\t" + "\t".join(f"{value:.9g}" for value in row) + ";" for row in rows]
    return ["", "%\t" + header.replace(" ", "\t"), f"mpc.{name} = [", *body, "];"]


def _names(name: str, names: list[str]) -> list[str]:
    return [
        "",
        f"mpc.{name} = {{",
        *(f"\t'{each}';" for each in identifiers(names, _LONGEST_NAME, _NAME_CHARACTERS)),
        "};",
    ]
