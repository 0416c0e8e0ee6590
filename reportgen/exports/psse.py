"""A PSS/E RAW file, version 33, of buses and branches alone."""

from collections import Counter

from reportgen.exports.branches import Export
from reportgen.exports.names import identifiers, plain
from reportgen.exports.per_unit import network
from reportgen.version import __version__

_BEFORE_BRANCHES = ("LOAD", "FIXED SHUNT", "GENERATOR")
_AFTER_BRANCHES = (
    *("TRANSFORMER", "AREA", "TWO-TERMINAL DC", "VSC DC LINE", "IMPEDANCE CORRECTION", "MULTI-TERMINAL DC"),
    *("MULTI-SECTION LINE", "ZONE", "INTER-AREA TRANSFER", "OWNER", "FACTS DEVICE", "SWITCHED SHUNT", "GNE DEVICE"),
    "INDUCTION MACHINE",
)
_CIRCUIT_IDS = [
    *map(str, range(1, 100)),
    *(a + b for a in "ABCDEFGHIJKLMNOPQRSTUVWXYZ" for b in "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
]


def write(export: Export) -> bytes:
    buses, rows = network(export)
    lines = [
        f"0, {export.base_mva:.9g}, 33, 0, 0, {export.branches[0].frequency:.9g}",
        f"Lines written by reportgen {__version__}",
        "Rates in MVA: A continuous; B short-time; C emergency",
    ]
    for number, (bus, name) in enumerate(
        zip(buses, identifiers((bus.name for bus in buses), 12, "A-Za-z0-9 _-"), strict=True), start=1
    ):
        lines.append(f"{number}, '{name:<12}', {bus.voltage:.9g}, 1, 1, 1, 1, 1.0, 0.0, 1.1, 0.9, 1.1, 0.9")
    lines += _ends("BUS", *_BEFORE_BRANCHES)
    parallel: Counter[frozenset[int]] = Counter()
    for row in rows:
        pair = frozenset((row.start, row.end))
        circuit = _CIRCUIT_IDS[parallel[pair]] if parallel[pair] < len(_CIRCUIT_IDS) else str(parallel[pair])
        parallel[pair] += 1
        numbers = ", ".join(f"{value:.9g}" for value in (row.r, row.x, row.b, *row.rates, row.g / 2, 0, row.g / 2, 0))
        comment = plain(row.branch.name).replace("'", " ").replace('"', " ")
        lines.append(
            f"{row.start}, {row.end}, '{circuit:<2}', {numbers}, 1, 1, {row.branch.length:.9g}, 1, 1.0 / {comment}"
        )
    lines += [*_ends("BRANCH", *_AFTER_BRANCHES), "Q", ""]
    return "\r\n".join(lines).encode("ascii")


def _ends(*parts: str) -> list[str]:
    return [f"0 / END OF {part} DATA" for part in parts]
