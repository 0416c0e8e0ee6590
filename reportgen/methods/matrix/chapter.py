"""The chapter on the matrix method: the phase matrices, the sequence values and the unbalance."""

import cmath
import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations_with_replacement

import numpy as np

from reportgen.derivation.elements import MatrixBlock
from reportgen.derivation.functions import imaginary, mean, real
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.roles import RESULT, Role
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.matrix import carson
from reportgen.methods.matrix.carson import Phasors, Reals
from reportgen.methods.matrix.line_constants import LineConstants, line_constants
from reportgen.methods.matrix.reduction import work_reduction
from reportgen.methods.matrix.wires import TowerWires, take_apart
from reportgen.methods.parameter_set import Values
from reportgen.methods.sources import CARSON
from reportgen.methods.tower.circuit import EARTH, Circuit, earth_resistivity
from reportgen.methods.tower.geometry import Position, phase_pairs
from reportgen.model.captions import PARAMETERS
from reportgen.units import NF_PER_KM, OHM_PER_KM, PERCENT, Unit

Entries = dict[tuple[Position, Position], Symbol]
_EARTH_MODELS = {
    "Carson": (carson.converged, _("Carson, to convergence")),
    "first order": (carson.first_order, _("Carson, first order")),
}
_LARGEST_PRINTED_PRIMITIVE = 5
_A = cmath.rect(1, 2 * math.pi / 3)
_POSITIVE_SEQUENCE = np.array([1, _A**2, _A])


def work_matrix(sheet: Sheet, circuit: Circuit) -> Values:
    """Works the phase matrices and returns the sequence values; a circuit of one or two phases has none."""
    tower = take_apart(circuit)
    model = circuit.section.earth_model
    earth, model_name = _EARTH_MODELS[model.value]
    circuit.inputs.state(_("Earth model of the matrix method"), model_name, model.origin)
    _introduce(sheet, tower, model_name)
    solve = partial(line_constants, earth=earth)
    matrices = procedure("matrix method", solve, tower.wires, circuit.frequency, earth_resistivity(circuit))
    constants: LineConstants = matrices.value

    if len(tower.phases) < len(tower.owners) <= _LARGEST_PRINTED_PRIMITIVE:
        sheet.add(_block(_("Impedance matrix of all the wires"), "Z′", constants.primitive, OHM_PER_KM, tower.owners))
    caption = _("Impedance matrix of the phases, after the reduction")
    sheet.add(_block(caption, "Z′_ph", constants.impedance, OHM_PER_KM, tower.phases))
    sheet.add(_block(_("Capacitance matrix of the phases"), "C′_ph", constants.capacitance, NF_PER_KM, tower.phases))
    phases = circuit.geometry.phases
    z, c = _entries(sheet, phases, matrices)
    if len(phases) < 3:
        sheet.say(_("A circuit of one or two phases has no sequence values; these matrices are its parameters."))
        return {}
    values = _sequence_values(sheet, phases, z, c)
    values |= _mutual_zero_sequence(sheet, circuit, matrices)
    if circuit.geometry.earth_wires:
        values["reduction_factor"] = work_reduction(sheet, tower, matrices)
    unbalance = sheet.scope("", folded=circuit.section.transposed.value == "yes")
    _unbalance(unbalance, matrices, values)
    return values


def _introduce(sheet: Sheet, tower: TowerWires, model: Message) -> None:
    sheet.chapter(
        _("Matrix method"),
        _(
            "Every sub-conductor and earth wire is a wire of its own, at its mean height: {count} in all. Their "
            "impedances are those above a perfect plane, from the ratio $H$/$d$ of the distances to an image and to a "
            "wire, plus the earth's correction ({model}). Their potential coefficients come from the same ratios.",
            count=len(tower.owners),
            model=model,
        ),
    )
    sheet.say(
        _(
            "Earth wires are at zero volts and the sub-conductors of a phase share one voltage, so Kron's reduction "
            "leaves one row for each phase. The capacitances are the inverse of the potential coefficients."
        )
    )
    sheet.assume(EARTH)


def _block(caption: Message, name: str, matrix: Phasors | Reals, unit: Unit, wires: Sequence[Position]) -> MatrixBlock:
    return MatrixBlock(caption, name, (matrix / unit.factor).tolist(), unit, tuple(wire.label for wire in wires))


def _entries(sheet: Sheet, phases: Sequence[Position], matrices: Term) -> tuple[Entries, Entries]:
    """Makes a step of each of the line's own impedances and capacitances in the matrices, so that each has a key."""
    role = RESULT if len(phases) < 3 else Role.INTERMEDIATE
    pairs = list(combinations_with_replacement(enumerate(phases), 2))
    impedances, capacitances = {}, {}
    folded = sheet.scope("matrix.z.", folded=True).citing(CARSON)
    for (i, first), (k, second) in pairs:
        caption = _("Impedance matrix, entry {first}–{second}", first=first.label, second=second.label)
        entry = part(matrices, partial(_impedance, i, k), OHM_PER_KM)
        key, name = f"{first.key}.{second.key}", f"Z′_{first.index}{second.index}"
        impedances[first, second] = folded.step(key, caption, name, entry, OHM_PER_KM, role=role)
    folded = sheet.scope("matrix.c.", folded=True)
    for (i, first), (k, second) in pairs:
        caption = _("Capacitance matrix, entry {first}–{second}", first=first.label, second=second.label)
        entry = part(matrices, partial(_capacitance, i, k), NF_PER_KM)
        key, name = f"{first.key}.{second.key}", f"C′_{first.index}{second.index}"
        capacitances[first, second] = folded.step(key, caption, name, entry, NF_PER_KM, role=role)
    return impedances, capacitances


def _impedance(row: int, column: int, constants: LineConstants) -> complex:
    return complex(constants.impedance[row, column])


def _capacitance(row: int, column: int, constants: LineConstants) -> float:
    return float(constants.capacitance[row, column])


def _sequence_values(sheet: Sheet, phases: Sequence[Position], z: Entries, c: Entries) -> Values:
    sheet.heading(_("Sequence values"))
    sheet.say(
        _(
            "They come from the circuit's own 3 × 3 block, averaged as on a transposed line. "
            "Any other circuit carries no current and is at earth potential."
        )
    )
    own, between = [(phase, phase) for phase in phases], phase_pairs(phases)
    matrix = sheet.scope("matrix.")
    zs = matrix.step("z_self", _("Mean self impedance"), "Z′_s", mean([z[pair] for pair in own]), OHM_PER_KM)
    zm = matrix.step("z_mutual", _("Mean mutual impedance"), "Z′_m", mean([z[pair] for pair in between]), OHM_PER_KM)
    z1 = matrix.step("z1", _("Positive-sequence impedance"), "Z′_1", zs - zm, OHM_PER_KM)
    z0 = matrix.step("z0", _("Zero-sequence impedance"), "Z′_0", zs + 2 * zm, OHM_PER_KM)
    parts = {"r1": real(z1), "x1": imaginary(z1), "r0": real(z0), "x0": imaginary(z0)}
    steps = [(key, PARAMETERS[key].caption, PARAMETERS[key].per_km_name, value) for key, value in parts.items()]
    values = dict(zip(parts, matrix.like_steps(steps, OHM_PER_KM), strict=True))
    cs = matrix.step("c_self", _("Mean diagonal capacitance"), "C′_s", mean([c[pair] for pair in own]), NF_PER_KM)
    caption = _("Mean off-diagonal capacitance")
    cm = matrix.step("c_off_diagonal", caption, "C′_k", mean([c[pair] for pair in between]), NF_PER_KM)
    values["c1"] = matrix.step("c1", PARAMETERS["c1"].caption, "C′_1", cs - cm, NF_PER_KM)
    values["c0"] = matrix.step("c0", PARAMETERS["c0"].caption, "C′_0", cs + 2 * cm, NF_PER_KM)
    return values | {"z1": z1, "z0": z0}


def _mutual_zero_sequence(sheet: Sheet, circuit: Circuit, matrices: Term) -> Values:
    values = {}
    for number, phases, suffix in circuit.geometry.other_circuits():
        columns = [3 + circuit.geometry.others.index(phase) for phase in phases]
        caption = _(
            "Mutual zero-sequence impedance with circuit {number}: a third of the nine entries' sum", number=number
        )
        key, mutual = f"z0_mutual{suffix}", part(matrices, partial(_third_of_block, columns), OHM_PER_KM)
        values[key] = sheet.step(f"matrix.{key}", caption, "Z′_0m", mutual, OHM_PER_KM)
    return values


def _third_of_block(columns: list[int], constants: LineConstants) -> complex:
    return complex(constants.impedance[:3, columns].sum()) / 3


def _to_negative_sequence(constants: LineConstants) -> complex:
    return complex(_POSITIVE_SEQUENCE @ (constants.impedance[:3, :3] @ _POSITIVE_SEQUENCE) / 3)


def _to_zero_sequence(matrix: Phasors | Reals) -> complex:
    return complex((matrix[:3, :3] @ _POSITIVE_SEQUENCE).mean())


def _unbalance(sheet: Sheet, matrices: Term, values: Values) -> None:
    sheet.heading(_("Unbalance without transposition"))
    sheet.say(
        _(
            "Unequal entries couple the sequences. The couplings below are entries of the matrices transformed to "
            "symmetrical components. Each factor is the negative- or zero-sequence share that a positive-sequence "
            "supply drives, with the far end short-circuited (currents) or the neutral isolated (voltage)."
        )
    )
    matrix = sheet.scope("matrix.")
    caption = _("Coupling from the positive to the negative sequence")
    z21 = matrix.step("z21", caption, "Z′_2←1", part(matrices, _to_negative_sequence, OHM_PER_KM), OHM_PER_KM)
    caption = _("Coupling from the positive to the zero sequence")
    coupling = part(matrices, lambda constants: _to_zero_sequence(constants.impedance), OHM_PER_KM)
    z01 = matrix.step("z01", caption, "Z′_0←1", coupling, OHM_PER_KM)
    caption = _("Capacitive coupling from the positive to the zero sequence")
    coupling = part(matrices, lambda constants: _to_zero_sequence(constants.capacitance), NF_PER_KM)
    c01 = matrix.step("c01", caption, "C′_0←1", coupling, NF_PER_KM)
    for key, caption, name, share in (
        ("unbalance_negative", _("Negative-sequence current unbalance"), "m_2", z21 / values["z1"]),
        ("unbalance_zero", _("Zero-sequence current unbalance"), "m_0", z01 / values["z0"]),
        ("unbalance_voltage", _("Displacement of the neutral"), "u_0", c01 / values["c0"]),
    ):
        matrix.step(key, caption, name, abs(share), PERCENT, role=RESULT)
