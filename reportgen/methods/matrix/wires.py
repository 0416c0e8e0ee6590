"""A tower's bundles, taken apart into single wires."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.derivation.procedures import procedure
from reportgen.derivation.terms import Number, Term
from reportgen.methods.matrix.carson import Reals
from reportgen.methods.matrix.line_constants import Wires
from reportgen.methods.tower.circuit import Circuit
from reportgen.methods.tower.geometry import Position
from reportgen.units import M

_SINGLE = Number(0, M)


class TowerWires(NamedTuple):
    """Every sub-conductor and earth wire on a tower, as a wire of its own. The value of `wires` is a Wires.

    `owners` has each wire's position, and `phases` are in the order of the reduced matrices.
    """

    wires: Term
    owners: list[Position]
    phases: tuple[Position, ...]


def take_apart(circuit: Circuit, height: Callable[[Position], Term] = lambda position: position.h) -> TowerWires:
    """Splits each bundle into its sub-conductors, at its mean height unless another `height` is given."""
    positions = circuit.geometry.positions
    phases = circuit.geometry.phases + circuit.geometry.others
    counts = [position.wire.count for position in positions]
    owners = [position for position in positions for _each in range(position.wire.count)]
    joined = np.array([[float(owner is phase) for phase in phases] for owner in owners])
    operands: list[Term] = []
    for position in positions:
        bundle = circuit.bundles[position]
        operands += [position.x, height(position), bundle.circle or _SINGLE]
        operands += [bundle.wire_radius, bundle.wire_gmr, bundle.wire_resistance]
    return TowerWires(procedure("wires", partial(_wires, counts, joined), *operands), owners, phases)


def _wires(counts: list[int], joined: Reals, *values: float) -> Wires:
    rows = []
    for count, (x, h, circle, *own) in zip(counts, np.reshape(values, (len(counts), -1)).tolist(), strict=True):
        for index in range(count):
            angle = math.pi * (2 * index + 1) / count  # From straight down, so that the lowest side is level.
            rows.append((x + circle * math.sin(angle), h - circle * math.cos(angle), *own))
    xs, hs, radii, gmrs, resistances = np.array(rows).T
    return Wires(xs, hs, radii, gmrs, resistances, joined)
