"""PSS/E version 33: a RAW file of buses and branches, and a sequence file of their zero sequence and mutuals."""

from collections.abc import Iterable, Mapping

from reportgen.exports.branches import Branch, Export
from reportgen.exports.couplings import CoupledPair, Stretch, couplings_of
from reportgen.exports.marks import brief_marks
from reportgen.exports.names import identifiers, plain
from reportgen.exports.per_unit import LOAD_BUS, SWING_BUS, Network, PerUnit, network
from reportgen.messages import _
from reportgen.version import __version__

_AFTER_BRANCHES = (
    *("TRANSFORMER", "AREA", "TWO-TERMINAL DC", "VSC DC LINE", "IMPEDANCE CORRECTION", "MULTI-TERMINAL DC"),
    *("MULTI-SECTION LINE", "ZONE", "INTER-AREA TRANSFER", "OWNER", "FACTS DEVICE", "SWITCHED SHUNT", "GNE DEVICE"),
    "INDUCTION MACHINE",
)
_AFTER_MUTUALS = ("ZERO SEQ. TRANSFORMER", "ZERO SEQ. SWITCHED SHUNT", "ZERO SEQ. FIXED SHUNT", "INDUCTION MACHINE")
_PLACEHOLDER = "RG"  # Not the id 1, which a real machine at that bus is likely to have.
_CHANGE_CASE = 1  # 0 would reset the sequence data of everything else in the case.


def write(export: Export) -> list[bytes]:
    """Returns the RAW file and the sequence file."""
    case = network(export)
    return ["\r\n".join([*lines, "Q", ""]).encode("ascii") for lines in (_raw(export, case), _sequence(export, case))]


def _raw(export: Export, case: Network) -> list[str]:
    lines = [
        f"0, {export.base_mva:.9g}, 33, 0, 0, {export.branches[0].frequency:.9g}",
        f"Lines written by reportgen {__version__}",
        "Rates in MVA: A continuous; B short-time; C emergency",
    ]
    names = identifiers((bus.name for bus in case.numbers), 12, "A-Za-z0-9 _-")
    for (bus, number), name in zip(case.numbers.items(), names, strict=True):
        kind = SWING_BUS if number in case.references else LOAD_BUS
        lines.append(f"{number}, '{name:<12}', {bus.voltage:.9g}, {kind}, 1, 1, 1, 1.0, 0.0, 1.1, 0.9, 1.1, 0.9")
    lines += _end_markers("BUS", "LOAD", "FIXED SHUNT")
    machine = _numbers((0, 0, 9999, -9999, 1, 0, export.base_mva, 0, 1, 0, 0, 1, 1, 100, 9999, -9999, 1, 1))
    lines += [f"{number}, '{_PLACEHOLDER}', {machine} / placeholder" for number in case.references]
    lines += _end_markers("GENERATOR")
    for row in case.rows:
        numbers = _numbers((row.r, row.x, row.b, *row.rates, row.g / 2, 0, row.g / 2, 0))
        lines.append(f"{_branch_id(row)}, {numbers}, 1, 1, {row.branch.length:.9g}, 1, 1.0 / {_comment(export, row)}")
    return lines + _end_markers("BRANCH", *_AFTER_BRANCHES)


def _sequence(export: Export, case: Network) -> list[str]:
    lines = [f"{_CHANGE_CASE}, 33 / Lines written by reportgen {__version__}", *_end_markers("GENERATOR", "LOAD")]
    for row in case.rows:
        if row.branch.has_zero_sequence:
            lines.append(_zero_sequence(export, row))
        else:
            export.report(row.branch, _("This line lacks R0 or X0, so the sequence file leaves it out."))
    lines += _end_markers("ZERO SEQ. NON-TRANSFORMER BRANCH")
    rows = {row.branch: row for row in case.rows}
    lines += [_mutual(export, coupling, rows) for coupling in couplings_of(export)]
    return lines + _end_markers("ZERO SEQ. MUTUAL", *_AFTER_MUTUALS)


def _zero_sequence(export: Export, row: PerUnit) -> str:
    branch, susceptance = row.branch, 0.0
    if "c0" in branch.per_km:
        susceptance = branch.zero_susceptance * row.base
    else:
        export.report(branch, _("This line has no C0, so its zero sequence is exported without capacitance."))
    numbers = _numbers((branch.total("r0") / row.base, branch.total("x0") / row.base, susceptance, 0, 0, 0, 0))
    return f"{_branch_id(row)}, {numbers} / {_comment(export, row)}"


def _mutual(export: Export, coupling: CoupledPair, rows: Mapping[Branch, PerUnit]) -> str:
    """Returns a coupling's record. The buses' order gives the polarity, so an opposed line is named backwards."""
    first, second = rows[coupling.first.branch], rows[coupling.second.branch]
    impedance = coupling.impedance * export.base_mva / (first.branch.voltage * second.branch.voltage)
    start, end = _fractions_of_length(coupling.second)
    if coupling.is_opposed:
        second = second._replace(start=second.end, end=second.start)
        start, end = 1 - end, 1 - start
    numbers = _numbers((impedance.real, impedance.imag, *_fractions_of_length(coupling.first), start, end))
    return f"{_branch_id(first)}, {_branch_id(second)}, {numbers}"


def _fractions_of_length(stretch: Stretch) -> tuple[float, float]:
    return stretch.start / stretch.branch.length, stretch.end / stretch.branch.length


def _branch_id(row: PerUnit) -> str:
    return f"{row.start}, {row.end}, '{row.circuit:<2}'"


def _comment(export: Export, row: PerUnit) -> str:
    text = " | ".join([plain(row.branch.name), *brief_marks(row.branch.record, export.language)])
    return text.replace("'", " ").replace('"', " ")


def _numbers(values: Iterable[float]) -> str:
    return ", ".join(f"{value:.9g}" for value in values)


def _end_markers(*parts: str) -> list[str]:
    return [f"0 / END OF {part} DATA" for part in parts]
