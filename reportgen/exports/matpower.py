"""A MATPOWER case, version 2, of buses and branches alone."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from reportgen.exports.branches import Export
from reportgen.exports.couplings import report_lost_couplings
from reportgen.exports.marks import marks_of
from reportgen.exports.names import identifiers, plain
from reportgen.exports.per_unit import LOAD_BUS, SWING_BUS, network
from reportgen.version import __version__

_NAME_CHARACTERS = "A-Za-z0-9 _-"
_LONGEST_NAME = 60


def write(export: Export) -> list[bytes]:
    numbers, references, rows = network(export)
    report_lost_couplings(export)
    # A branch has no conductance here, so each end's half goes to its bus, in MW at nominal voltage.
    shunts: defaultdict[int, float] = defaultdict(float)
    for row in rows:
        for end in (row.start, row.end):
            shunts[end] += row.g / 2 * export.base_mva
    bus_rows = []
    for bus, number in numbers.items():
        kind = SWING_BUS if number in references else LOAD_BUS
        bus_rows.append((number, kind, 0, 0, shunts[number], 0, 1, 1, 0, bus.voltage, 1, 1.1, 0.9))
    generator_rows = [(number, 0, 0, 0, 0, 1, export.base_mva, 1, 0, 0) for number in references]
    branch_rows = [(row.start, row.end, row.r, row.x, row.b, *row.rates, 0, 0, 1, -360, 360) for row in rows]
    lines = [
        "function mpc = lines",
        f"% Written by reportgen {__version__}. Frequency {export.branches[0].frequency:.9g} Hz.",
        "% Rates in MVA: A continuous, B short-time, C emergency. The generators are placeholders of 0 MW,",
        "% since each island needs a reference bus.",
        *_marks(export),
        "mpc.version = '2';",
        f"mpc.baseMVA = {export.base_mva:.9g};",
        *_matrix("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin", bus_rows),
        *_matrix("gen", "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin", generator_rows),
        *_matrix("branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax", branch_rows),
        *_texts("bus_name", _names(bus.name for bus in numbers)),
        *_texts("branch_name", _names(row.branch.name for row in rows)),
        *_texts("branch_circuit", [row.circuit for row in rows]),
    ]
    return ["\n".join([*lines, ""]).encode("ascii")]


def _marks(export: Export) -> list[str]:
    return [
        f"% Line {plain(branch.name)}: {plain(mark.text(export.language))}"
        for branch in export.branches
        for mark in marks_of(branch.record)
    ]


def _matrix(name: str, header: str, rows: Sequence[Sequence[float]]) -> list[str]:
    body = ["\t" + "\t".join(f"{value:.9g}" for value in row) + ";" for row in rows]
    return ["", "%\t" + header.replace(" ", "\t"), f"mpc.{name} = [", *body, "];"]


def _names(names: Iterable[str]) -> list[str]:
    return identifiers(names, _LONGEST_NAME, _NAME_CHARACTERS)


def _texts(name: str, texts: list[str]) -> list[str]:
    return ["", f"mpc.{name} = {{", *(f"\t'{each}';" for each in texts), "};"]
