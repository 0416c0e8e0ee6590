"""LineCodes for OpenDSS, in a file to `redirect`: one for each line, and one of six phases for each coupled pair."""

from collections.abc import Callable, Sequence
from itertools import combinations

from reportgen.exports.branches import Branch, Export
from reportgen.exports.couplings import CoupledPair, Stretch, couplings_of
from reportgen.exports.marks import marks_of
from reportgen.exports.names import identifiers, plain
from reportgen.messages import _
from reportgen.record.line import PhaseMatrices
from reportgen.version import __version__

_LONGEST_NAME = 60
_LEAST_CURRENT = 0.001  # A
_SAME_POINT = 1e-6  # km


def write(export: Export) -> list[bytes]:
    couplings = couplings_of(export)
    _report_third_circuits(export, couplings)
    pair_names = [f"{each.first.branch.name}_and_{each.second.branch.name}" for each in couplings]
    codes = identifiers([*(each.name for each in export.branches), *pair_names], _LONGEST_NAME)
    own_codes = dict(zip(export.branches, codes, strict=False))
    lines = [f"! LineCodes written by reportgen {__version__}: ohm/km and nF/km"]
    for branch, code in own_codes.items():
        lines += ["", *_line(export, branch, code)]
    for coupling, code in zip(couplings, codes[len(own_codes) :], strict=True):
        lines += ["", *_pair(export, coupling, code, own_codes)]
        message = _(
            "For earth faults on {one} and {other}, use the six-phase LineCode {code}.",
            one=coupling.first.branch.name,
            other=coupling.second.branch.name,
            code=code,
        )
        export.notes.append(message)
    return ["\n".join([*lines, ""]).encode("ascii")]


def mean_matrices(branch: Branch) -> PhaseMatrices | None:
    """Returns the matrices averaged by length, if the line has the same one or two phases all the way."""
    parts = [(each.length, each.matrices) for each in branch.record.sections if each.matrices]
    if len(parts) < len(branch.record.sections) or len({matrices.phases for _km, matrices in parts}) != 1:
        return None
    first = parts[0][1]
    entries = range(len(first.impedances))
    length = sum(km for km, _matrices in parts)
    return PhaseMatrices(
        first.phases,
        tuple(sum(km * each.impedances[entry] for km, each in parts) / length for entry in entries),
        tuple(sum(km * each.capacitances[entry] for km, each in parts) / length for entry in entries),
    )


def _line(export: Export, branch: Branch, code: str) -> list[str]:
    lines = [f"! {plain(branch.name)}: {branch.voltage:g} kV, {branch.length:g} km", *_marks(export, branch)]
    if branch.record.id:
        lines.append(f"! Id: {plain(branch.record.id)}")
    if matrices := mean_matrices(branch):
        phases, z, c = len(matrices.phases), matrices.impedances, matrices.capacitances
        lines.append(f"! Phases: {', '.join(matrices.phases)}")
        # Of two phases the entries are 11, 12 and 22, so row + column counts them.
        settings = _matrices(phases, lambda row, column: z[row + column], lambda row, column: c[row + column])
    else:
        lines += _stand_ins(export, branch)
        values = _sequence_values(branch)
        phases, settings = 3, " ".join(f"{key}={value:.9g}" for key, value in values.items())
    if branch.rates:
        lines.append(f"! {plain(branch.ratings_text)}")
        if not (branch.rates.continuous.current and branch.rates.short_time.current):
            export.report(branch, _("A rating of 0 A is written as 0.001 A, since this format reads 0 as no limit."))
    if branch.per_km.get("g1"):
        export.report(branch, _("OpenDSS has no shunt conductance, so G1 is left out."))
    return [*lines, _line_code(code, phases, settings, [branch])]


def _marks(export: Export, branch: Branch) -> list[str]:
    return [f"! {plain(mark.text(export.language))}" for mark in marks_of(branch.record)]


def _sequence_values(branch: Branch) -> dict[str, float]:
    """Returns the values per km. The positive sequence stands in for a lacking one, or OpenDSS's default would."""
    return {key: branch.per_km.get(key, branch.per_km[f"{key[0]}1"]) for key in ("r1", "x1", "r0", "x0", "c1", "c0")}


def _stand_ins(export: Export, branch: Branch) -> list[str]:
    lacking = [key for key in ("r0", "x0", "c0") if key not in branch.per_km]
    if not lacking:
        return []
    message = _(
        "OpenDSS needs {keys}, which this line lacks, so the positive-sequence values stand in. Do not use "
        "it for earth faults.",
        keys=tuple(key.upper() for key in lacking),
    )
    export.report(branch, message)
    return [f"! Not known, and set to the positive sequence's: {', '.join(lacking)}. Not for earth faults."]


def _line_code(code: str, phases: int, settings: str, branches: Sequence[Branch]) -> str:
    rates = [branch.rates for branch in branches if branch.rates]
    normal = min((each.continuous.current or _LEAST_CURRENT for each in rates), default=0)
    emergency = min((each.short_time.current or _LEAST_CURRENT for each in rates), default=0)
    return (
        f"New LineCode.{code} nphases={phases} basefreq={branches[0].frequency:.9g} units=km {settings} "
        f"normamps={normal:.7g} emergamps={emergency:.7g}"
    )


def _matrices(phases: int, impedance: Callable[[int, int], complex], capacitance: Callable[[int, int], float]) -> str:
    def lower_triangle(entry: Callable[[int, int], float]) -> str:
        return " | ".join(" ".join(f"{entry(row, column):.9g}" for column in range(row + 1)) for row in range(phases))

    resistances = lower_triangle(lambda row, column: impedance(row, column).real)
    reactances = lower_triangle(lambda row, column: impedance(row, column).imag)
    return f"rmatrix=[{resistances}] xmatrix=[{reactances}] cmatrix=[{lower_triangle(capacitance)}]"


def _pair(export: Export, coupling: CoupledPair, code: str, own_codes: dict[Branch, str]) -> list[str]:
    """Returns a six-phase LineCode. Each circuit keeps its line's mean values, so the parts add up to the line."""
    branches = (coupling.first.branch, coupling.second.branch)
    circuits = [_sequence_values(branch) for branch in branches]
    for branch in branches:
        if 0 < len(branch.record.cables) < len(branch.record.sections):
            message = _(
                "The six-phase LineCode has this route's mean values, cable included, so it holds only for faults at "
                "the route's ends.¶For faults along it, enter its sections as lines of their own."
            )
            export.report(branch, message, "neighbours")

    # Rows and columns 0 to 2 are the first circuit's phases, so `// 3` gives the circuit.
    def in_phases(letter: str, row: int, column: int) -> float:
        if row // 3 != column // 3:
            return 0
        zero, positive = (circuits[row // 3][f"{letter}{sequence}"] for sequence in "01")
        return (zero + 2 * positive) / 3 if row == column else (zero - positive) / 3

    def impedance(row: int, column: int) -> complex:
        if row // 3 != column // 3:
            return coupling.impedance / coupling.length / 3
        return complex(in_phases("r", row, column), in_phases("x", row, column))

    return [
        f"! Two lines with their zero-sequence coupling, for a Line of {coupling.length:.9g} km",
        _circuit_comment("1-3", coupling.first, False, own_codes),
        *_marks(export, branches[0]),
        _circuit_comment("4-6", coupling.second, coupling.is_opposed, own_codes),
        *_marks(export, branches[1]),
        _line_code(code, 6, _matrices(6, impedance, lambda row, column: in_phases("c", row, column)), branches),
    ]


def _circuit_comment(phases: str, stretch: Stretch, is_reversed: bool, own_codes: dict[Branch, str]) -> str:
    branch = stretch.branch
    near, far = (stretch.end, stretch.start) if is_reversed else (stretch.start, stretch.end)
    return (
        f"! Phases {phases}: {plain(branch.name)}, bus1 at {near:g} km and bus2 at {far:g} km from "
        f"{plain(branch.buses[0].name)}. Any rest of its {branch.length:g} km takes {own_codes[branch]}."
    )


def _report_third_circuits(export: Export, couplings: Sequence[CoupledPair]) -> None:
    stretches: dict[Branch, list[Stretch]] = {}
    for stretch in (each for coupling in couplings for each in (coupling.first, coupling.second)):
        stretches.setdefault(stretch.branch, []).append(stretch)
    for branch, own in stretches.items():
        if any(min(a.end, b.end) - max(a.start, b.start) > _SAME_POINT for a, b in combinations(own, 2)):
            message = _(
                "This line runs beside several lines at once, and a six-phase LineCode couples it with only one. For "
                "earth faults, export to PSS/E or CGMES."
            )
            export.report(branch, message, "neighbours")
