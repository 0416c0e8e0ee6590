"""A tension section on suspension strings of their real length, as exact catenaries. All is in SI units.

Where the spans on its two sides pull unequally, a string leans until its load balances the difference:
(H₂ − H₁)/V = u/√(l² − u²), with u the clamp's shift along the line. Arrays have a row for each span or clamp, and a
column for each state.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.derivation.terms import DomainError
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.matrix.carson import Reals

_PRECISION, _MOST_STEPS = 1e-10, 200
_RIGID = 1e-3  # m. A post insulator has no string, and the equations need one.
# Of the conductor's weight over the wind span. A lifted clamp does not hang at all; with this it gives way freely.
_LEAST_LOAD = 0.02


class Metal(NamedTuple):
    """A conductor's E·A and expansion. Beyond the knee point its core's take their place, if they are known."""

    stiffness: float
    expansion: float
    core_stiffness: float | None = None
    core_expansion: float = 0


class Strings(NamedTuple):
    """A section's spans from clamp to clamp, and the strings between them with their weight for one conductor."""

    spans: Sequence[float]
    rises: Sequence[float]
    lengths: Sequence[float]
    weights: Sequence[float]


class Loads(NamedTuple):
    """For each state, the conductor's temperature, its load per metre, and its creep as a warming."""

    temperatures: Sequence[float]
    weights: Sequence[float]
    creeps: Sequence[float]


class Balance(NamedTuple):
    """Each span's horizontal tension, and its sag at mid-span below the chord between the plumb clamps."""

    tensions: Reals
    sags: Reals
    shifts: Reals


class _Catenaries:
    def __init__(self, spans: Reals, rises: Reals, tensions: Reals, weights: Reals) -> None:
        parameter = tensions / weights
        half = spans / (2 * parameter)
        level_length = 2 * parameter * np.sinh(half)
        middle = np.arcsinh(rises / level_length)
        self.length = level_length * np.cosh(middle)
        self.sag = parameter * np.cosh(middle) * (np.cosh(half) - 1)
        self.mean_tension = tensions * (spans + parameter * np.sinh(2 * half) * np.cosh(2 * middle)) / (2 * self.length)
        self.load_at_start = tensions * np.sinh(half - middle)
        self.load_at_end = tensions * np.sinh(half + middle)


def balance(strings: Strings, metal: Metal, plumb_tension: float, plumb: Loads, states: Loads) -> Balance:
    """Solves all the `states` by Newton's method. In the one state `plumb`, every string hangs straight down.

    Raises DomainError if they find no balance.
    """
    spans, rises, lengths, string_weights = (np.array(each, dtype=float)[:, None] for each in strings)
    lengths, weights = np.maximum(lengths, _RIGID), np.array(states.weights)
    strung = _Catenaries(spans, rises, np.full(spans.shape, plumb_tension), np.array(plumb.weights))
    unstressed = strung.length / (1 + _strain(metal, strung.mean_tension, plumb)[0])
    least_load = _LEAST_LOAD * weights * (spans[:-1] + spans[1:]) / 2

    tensions = np.tile(plumb_tension * weights / plumb.weights[0], (len(spans), 1))
    shifts = np.zeros((len(lengths), len(weights)))
    for _step in range(_MOST_STEPS):
        hanging = np.sqrt(lengths**2 - shifts**2)
        lifts = _with_fixed_ends(shifts**2 / (lengths + hanging))
        moved = spans + np.diff(_with_fixed_ends(shifts), axis=0)
        curves = _Catenaries(moved, rises + np.diff(lifts, axis=0), tensions, weights)
        strain, stiffness = _strain(metal, curves.mean_tension, states)
        loads = np.maximum(curves.load_at_end[:-1] + curves.load_at_start[1:] + string_weights / 2, least_load)

        # Each span is a spring: `pull` would make its conductor fit it, and it gains `springs` for each metre more.
        cosine = moved / curves.length
        flexibility = weights**2 * moved**3 * cosine / (12 * tensions**3) + unstressed / (stiffness * cosine)
        pull, springs = (curves.length - unstressed * (1 + strain)) / flexibility, cosine / flexibility
        unbalanced = np.diff(tensions + pull, axis=0) - loads * shifts / hanging
        further = _solve_chain(springs, loads * lengths**2 / hanging**3, unbalanced)
        change = pull + springs * np.diff(_with_fixed_ends(further), axis=0)
        if np.all(np.abs(change) <= _PRECISION * tensions):
            return Balance(tensions, curves.sag - (lifts[:-1] + lifts[1:]) / 2, shifts)

        share = _safe_share(change / tensions, further / (lengths - np.sign(further) * shifts))
        tensions, shifts = tensions + share * change, shifts + share * further
    raise DomainError("the strings find no balance")


def _strain(metal: Metal, force: Reals, states: Loads) -> tuple[Reals, Reals | float]:
    """Returns the stretch from the unstressed length at 20 °C, and the E·A that resists more of it."""
    warming = np.array(states.temperatures) - REFERENCE_TEMPERATURE.value
    of_whole = force / metal.stiffness + metal.expansion * (warming + np.array(states.creeps))
    if metal.core_stiffness is None:
        return of_whole, metal.stiffness
    of_core = force / metal.core_stiffness + metal.core_expansion * warming
    return np.minimum(of_whole, of_core), np.where(of_core < of_whole, metal.core_stiffness, metal.stiffness)


def _with_fixed_ends(of_clamps: Reals) -> Reals:
    """Adds the two tension towers, which do not move."""
    fixed = np.zeros((1, of_clamps.shape[1]))
    return np.concatenate([fixed, of_clamps, fixed])


def _solve_chain(springs: Reals, restoring: Reals, forces: Reals) -> Reals:
    """Returns the shifts of clamps that are joined by springs. The equations are tridiagonal, so one sweep does it."""
    diagonal, forces = springs[:-1] + springs[1:] + restoring, forces.copy()
    for clamp in range(1, len(forces)):
        factor = springs[clamp] / diagonal[clamp - 1]
        diagonal[clamp] -= factor * springs[clamp]
        forces[clamp] += factor * forces[clamp - 1]
    shifts = forces / diagonal
    for clamp in reversed(range(len(forces) - 1)):
        shifts[clamp] += springs[clamp + 1] * shifts[clamp + 1] / diagonal[clamp]
    return shifts


def _safe_share(of_tensions: Reals, of_room: Reals) -> Reals:
    """Returns, for each state, how much of a step takes no more than half of any tension or of a string's reach."""
    greatest = np.maximum((-of_tensions).max(axis=0), np.abs(of_room).max(axis=0))
    share: Reals = 0.5 / np.maximum(greatest, 0.5)
    return share
