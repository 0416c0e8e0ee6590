"""Impedance and capacitance matrices from the wires' positions, in SI units."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reportgen.methods.constants import MU_0, TWO_PI_EPSILON
from reportgen.methods.matrix.carson import Phasors, Reals, converged


class Wires(NamedTuple):
    """One entry for each sub-conductor. `joined[i, p]` is 1 if it belongs to phase p; an earth wire's row is all 0."""

    x: Reals
    h: Reals
    radius: Reals
    gmr: Reals
    resistance: Reals
    joined: Reals


class LineConstants(NamedTuple):
    """The impedance matrix of all the wires, `primitive`, and the matrices of the phases that it reduces to."""

    primitive: Phasors
    impedance: Phasors
    capacitance: Reals


def line_constants(
    wires: Wires, frequency: float, resistivity: float, earth: Callable[[Phasors], Phasors] = converged
) -> LineConstants:
    """Works the matrices per metre: those above a perfect plane, with the `earth` correction on the impedances."""
    omega_mu = 2 * math.pi * frequency * MU_0.value
    to_image = _to_images(wires)
    potential = _potential(wires, to_image)
    correction = earth(to_image * math.sqrt(omega_mu / resistivity))
    primitive = omega_mu / math.pi * (correction + 0.5j * _logarithms(wires, to_image, wires.gmr))
    primitive += np.diag(wires.resistance)
    # Earth wires are at zero volts and the sub-conductors of a phase share a voltage: Kron's reduction does both.
    admittance = wires.joined.T @ np.linalg.solve(primitive, wires.joined)
    capacitance = wires.joined.T @ np.linalg.solve(potential, wires.joined)
    return LineConstants(primitive, np.linalg.inv(admittance).astype(complex, copy=False), capacitance)


def reduction_factor(wires: Wires, constants: LineConstants, phases: int) -> complex:
    """Returns the part of a fault current that returns through the earth, if the first `phases` share it equally."""
    is_earth_wire = ~wires.joined.any(axis=1)
    coupling = to_phases(wires, constants, phases)[is_earth_wire]
    return complex(1 - np.linalg.solve(constants.primitive[np.ix_(is_earth_wire, is_earth_wire)], coupling).sum())


def to_phases(wires: Wires, constants: LineConstants, phases: int) -> Phasors:
    """Returns each wire's mean mutual impedance to the first `phases`."""
    own = wires.joined[:, :phases]
    means: Phasors = constants.primitive @ (own / own.sum(axis=0)).mean(axis=1)
    return means


def charges(wires: Wires, phase_voltages: Phasors) -> Phasors:
    """Returns the charge per metre on each wire, from the phases' voltages to earth."""
    potential = _potential(wires, _to_images(wires))
    return np.linalg.solve(potential, wires.joined @ phase_voltages).astype(complex, copy=False)


def _potential(wires: Wires, to_image: Phasors) -> Reals:
    return _logarithms(wires, to_image, wires.radius) / float(TWO_PI_EPSILON.value)


def _to_images(wires: Wires) -> Phasors:
    """Returns the vector from each wire to each wire's image, as H·e^(jθ)."""
    return np.add.outer(wires.h, wires.h) + 1j * np.subtract.outer(wires.x, wires.x)


def _logarithms(wires: Wires, to_image: Phasors, own_distance: Reals) -> Reals:
    """Returns ln(H/d) for each pair of wires, with a wire's radius or GMR as its distance from itself."""
    between = np.hypot(np.subtract.outer(wires.h, wires.h), to_image.imag) + np.diag(own_distance)
    logarithms: Reals = np.log(np.abs(to_image) / between)
    return logarithms
