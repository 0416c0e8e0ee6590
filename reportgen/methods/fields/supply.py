"""The voltages and currents that the wires are taken to carry."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.derivation.functions import sqrt
from reportgen.derivation.procedures import procedure
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.methods.highest_voltage import highest_voltage
from reportgen.methods.matrix.carson import Phasors
from reportgen.methods.matrix.line_constants import Wires, charges
from reportgen.methods.matrix.wires import TowerWires
from reportgen.methods.tower.geometry import Position


class Charged(NamedTuple):
    """The wires, and the charge per metre on each."""

    wires: Wires
    charges: Phasors


def nominal_voltages(phases: Sequence[Position]) -> list[Term]:
    """Returns the nominal line-to-line voltage of each phase's circuit."""
    return [Symbol.of("U_n", phase.wire.voltage) for phase in phases if phase.wire.voltage]


def highest_voltages(phases: Sequence[Position]) -> list[Term] | None:
    """Returns the highest system voltage of each phase's circuit, or None unless all are known."""
    wires = (phase.wire for phase in phases)
    highest = [highest_voltage(wire.voltage, wire.highest_voltage) for wire in wires if wire.voltage]
    return [each for each in highest if each] if all(highest) else None


def charged(tower: TowerWires, voltages: Sequence[Term]) -> Term:
    """Solves for the wires' charges, from each phase's line-to-line voltage. The term's value is a Charged."""
    return procedure("charges", partial(_charged, tower.phases), tower.wires, *voltages)


def _charged(phases: Sequence[Position], wires: Wires, *voltages: float) -> Charged:
    to_earth = np.array(voltages) / [each.value for each in divisors(phases)] * directions(phases)
    return Charged(wires, charges(wires, to_earth))


def divisors(phases: Sequence[Position]) -> list[Term]:
    """Returns each phase's voltage between lines over that to earth: √3, or 2 in a loop of two wires."""
    sizes = Counter(phase.wire.circuit for phase in phases)
    return [Number(2) if sizes[phase.wire.circuit] == 2 else sqrt(3) for phase in phases]


def directions(phases: Sequence[Position]) -> Phasors:
    """Returns a unit phasor for each phase: L1, L2 and L3 are 120° apart, and the two wires of a loop opposed."""
    sizes, seen = Counter(phase.wire.circuit for phase in phases), set()
    angles = []
    for phase in phases:
        circuit = phase.wire.circuit
        if sizes[circuit] == 2:
            angles.append(math.pi if circuit in seen else 0)
        else:
            angles.append(-2 * math.pi / 3 * (int(phase.wire.label[1]) - 1))
        seen.add(circuit)
    return np.array([cmath.rect(1, angle) for angle in angles])
