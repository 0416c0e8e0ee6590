"""The greatest field on the conductors' surface, against the field at which corona sets in."""

import math
import operator
from collections.abc import Sequence
from functools import partial

import numpy as np

from reportgen.derivation.choices import choose, greatest_of, select, which_greatest
from reportgen.derivation.doubts import unknown
from reportgen.derivation.functions import in_unit, sqrt, total, with_unit
from reportgen.derivation.inputs import indexed
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import NO_STEP, PhysicalConstant, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.constants import TWO_PI_EPSILON
from reportgen.methods.fields.supply import directions, divisors, highest_voltages, nominal_voltages
from reportgen.methods.matrix.line_constants import Wires, charges
from reportgen.methods.matrix.wires import TowerWires, take_apart
from reportgen.methods.sources import PEEK, STANDARD_ATMOSPHERE
from reportgen.methods.tower.circuit import Circuit
from reportgen.methods.tower.geometry import Position
from reportgen.model import subjects
from reportgen.model.cases import RatingCase
from reportgen.model.given import Blank
from reportgen.units import CM, KV, KV_PER_CM, NF_PER_KM, ONE, UC_PER_M, M

SURFACE = PhysicalConstant("m_0", 0.82, ONE)


def air_density(sheet: Sheet, cases: Sequence[RatingCase]) -> Symbol:
    """Returns the air's density relative to that at sea level, at the highest altitude of the line's cases."""
    altitude = greatest_of([Symbol.of("y", case.altitude) for case in cases])
    formula = (1 - 2.25577e-5 * in_unit(altitude, M)) ** 4.25588
    caption = _("Relative density of the air at the line's altitude")
    scope = sheet.scope("", folded=not altitude.value)
    return scope.step("corona.air_density", caption, "δ_a", formula, ONE, source=STANDARD_ATMOSPHERE)


def work_corona(sheet: Sheet, circuit: Circuit, density: Symbol) -> None:
    """Checks that the phase nearest to corona stays below its onset, at the nominal and the highest voltage."""
    sheet.assume(
        _(
            "Corona onset is by Peek's formula, in fair weather, for a stranded surface ($m_0$ = 0.82) and the "
            "standard atmosphere at the highest altitude of the rating cases."
        )
    )
    tower = take_apart(circuit)
    phases, corona = circuit.geometry.phases, sheet.scope("corona.")
    # One adopted gradient would leave the other voltage's as it is.
    by_charge = corona.restating()
    voltages = nominal_voltages(tower.phases)
    to_earth = _to_earth(tower, voltages)
    caption = _("Voltage to earth; the phases are 120° apart") if len(phases) == 3 else _("Voltage to earth")
    own_to_earth = by_charge.step("voltage", caption, "U_e", to_earth[0], KV)
    to_earth = [own_to_earth] * len(phases) + to_earth[len(phases) :]
    coefficients = procedure("capacitance coefficients", _coefficients, tower.wires)
    nominal = _charges(tower, phases, coefficients, to_earth)
    onsets = [_onset(circuit, phase, density) for phase in phases]
    worst = which_greatest(
        [_gradient(circuit, phase, abs(q)) / onset for phase, q, onset in zip(phases, nominal, onsets, strict=True)]
    )

    def at_worst_phase(charge: Symbol) -> Term:
        return select(worst, [_gradient(circuit, phase, charge) for phase in phases])

    label = phases[int(worst.value)].label
    caption = _("Charge on {phase}, the phase nearest to corona, from the capacitance matrix", phase=label)
    summed = select(worst, nominal)
    if circuit.geometry.others:  # So long a sum cannot be broken between the bars of its size.
        summed = by_charge.step("charge_phasor", caption, "q", summed, UC_PER_M)
        caption = _("Size of the charge")
    charge = by_charge.step("charge", caption, "q", abs(summed), UC_PER_M)
    caption = _("Greatest surface gradient, r.m.s.")
    gradient = by_charge.step("gradient", caption, "E_max", at_worst_phase(charge), KV_PER_CM)
    caption = _("Gradient at which corona sets in, r.m.s.")
    onset = corona.step("onset_gradient", caption, "E_0", select(worst, onsets), KV_PER_CM, role=RESULT, source=PEEK)
    highest = highest_voltages(tower.phases)
    judged = gradient if highest else gradient.standing_for(gradient * _unknown_rise(circuit))
    corona.check(_("No corona at nominal voltage"), judged, "≤", onset, subject=subjects.CORONA)
    if highest:
        voltage = Amount(highest[0].to(KV), KV)
        formula = abs(select(worst, _charges(tower, phases, coefficients, _to_earth(tower, highest), "m")))
        alike = procedure("rise alike", _rise_alike, *(m / n for m, n in zip(highest, voltages, strict=True)))
        caption, place = _("Charge at {voltage}", voltage=voltage), by_charge.scope("", folded=True)
        charge = place.step("charge_highest", caption, "q_m", formula, UC_PER_M)
        if not alike.value:
            message = _(
                "With every circuit at its highest voltage, the same sum gives $q_m$ = {charge}.", charge=charge.amount
            )
            corona.say(message)
        if phases[0].wire.highest_voltage:
            caption = _("Greatest surface gradient at the highest system voltage, as given")
        else:
            caption = _("Greatest surface gradient at the standard highest system voltage")
        formula = choose(alike, gradient * highest[0] / voltages[0], at_worst_phase(charge))
        gradient = by_charge.step("gradient_highest", caption, "E_max,m", formula, KV_PER_CM)
        caption = _("No corona at the highest system voltage, {voltage}", voltage=voltage)
        corona.check(caption, gradient, "≤", onset, subject=subjects.CORONA)


def _unknown_rise(circuit: Circuit) -> Symbol:
    """Returns the highest voltage over the nominal one as an unknown, for a voltage that is no standard one."""
    meaning = _("for a quarter above the nominal voltage")
    blank = Blank(circuit.section.cell("highest_voltage"), _("Highest voltage"), (1, 1.25), meaning)
    return unknown("k_m", 1, ONE, blank)


def _to_earth(tower: TowerWires, voltages: Sequence[Term]) -> list[Term]:
    return [voltage / divisor for voltage, divisor in zip(voltages, divisors(tower.phases), strict=True)]


def _charges(
    tower: TowerWires, own: Sequence[Position], coefficients: Term, to_earth: Sequence[Term], index: str = ""
) -> list[Term]:
    """Returns the phasor of the charge on each of the line's own phases, which are the first on the tower."""
    voltages = []
    for phase, size, direction in zip(tower.phases, to_earth, directions(tower.phases).tolist(), strict=True):
        turned = procedure("phasor", partial(operator.mul, direction), size, unit=KV)
        voltages.append(Symbol.named(indexed(f"U_{phase.index}", index), turned, KV))

    def coefficient(row: int, column: int) -> Symbol:
        entry = part(coefficients, lambda rows: rows[row][column], NF_PER_KM)
        return Symbol.named(f"C′_{own[row].index}{tower.phases[column].index}", entry, NF_PER_KM, NO_STEP)

    return [
        total(coefficient(row, column) * voltage for column, voltage in enumerate(voltages)) for row in range(len(own))
    ]


def _coefficients(wires: Wires) -> list[list[float]]:
    """Returns the capacitance matrix: the charge on each phase for one volt on each phase in turn."""
    one_volt_each = np.eye(wires.joined.shape[1], dtype=np.complex128)
    rows: list[list[float]] = (wires.joined.T @ charges(wires, one_volt_each)).real.tolist()
    return rows


def _rise_alike(*ratios: float) -> float:
    return float(all(math.isclose(ratio, ratios[0]) for ratio in ratios))


def _gradient(circuit: Circuit, phase: Position, charge: Term) -> Term:
    """Returns the greatest field on a phase's surface. In a bundle, the other sub-conductors raise it."""
    bundle = circuit.bundles[phase]
    n, r = bundle.count, bundle.wire_radius
    if bundle.circle is None:
        return charge / (TWO_PI_EPSILON * r)
    return charge / (TWO_PI_EPSILON * n * r) * (1 + (n - 1) * r / bundle.circle)


def _onset(circuit: Circuit, phase: Position, density: Symbol) -> Term:
    """Returns the surface gradient at which corona sets in, by Peek's formula."""
    radius = in_unit(circuit.bundles[phase].wire_radius, CM)
    return with_unit(21.1 * SURFACE * density * (1 + 0.301 / sqrt(density * radius)), KV_PER_CM)
