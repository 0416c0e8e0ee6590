"""Results that no closed formula gives: roots, matrix operations and integrations. Each keeps its operands."""

import cmath
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from reportgen.derivation.roots import find_root
from reportgen.derivation.terms import Op, Operation, Term
from reportgen.units import ONE, Unit

_HALVINGS = 36


class Procedure(Operation):
    """It prints as its result alone. Its value may be a record of several numbers, but never a bare numpy array."""

    __slots__ = ()


def procedure(name: str, compute: Callable[..., Any], *operands: Term, unit: Unit = ONE) -> Term:
    """Returns what `compute` makes of the operands' SI values. It must use nothing else that depends on an input."""

    def unless_unknown(*values: Any) -> Any:
        if any(isinstance(value, float | complex) and cmath.isnan(value) for value in values):
            return math.nan
        return compute(*values)

    return Procedure(Op(name, unless_unknown), operands, unit.dimension)


def zero_of(curve: Term, low: Term, high: Term, unit: Unit) -> Term:
    """Returns where a Curve with one rising result passes through zero. It is quick on arrays too."""

    def of_numbers(at: Callable[[float], list[float]], start: float, end: float) -> float:
        return find_root(lambda x: at(x)[0], start, end).value

    return Procedure(Op("zero", of_numbers, on_arrays=_bisect), (curve, low, high), unit.dimension)


def _bisect(at: Callable[[Any], list[Any]], low: Any, high: Any) -> Any:
    is_bracketed = (at(np.asarray(low))[0] <= 0) & (at(np.asarray(high))[0] >= 0)
    for _step in range(_HALVINGS):
        middle = np.asarray((low + high) / 2)
        is_above = at(middle)[0] > 0
        low, high = np.where(is_above, low, middle), np.where(is_above, middle, high)
    return np.where(is_bracketed, (low + high) / 2, math.nan)


def part(whole: Term, take: Callable[[Any], complex], unit: Unit = ONE) -> Term:
    """Returns one number, in SI, out of the record that a procedure gave."""
    return procedure("part", take, whole, unit=unit)


def root_of(search: Term, unit: Unit) -> Term:
    """Returns the root that a procedure found with `find_root`."""
    return part(search, lambda root: root.value, unit)


def residual_of(search: Term, unit: Unit) -> Term:
    """Returns what is left of the function at the root that a procedure found."""
    return part(search, lambda root: root.residual, unit)
