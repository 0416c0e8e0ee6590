"""The functions that formulas are written with."""

import cmath
import math
import operator
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from typing import Any

import numpy as np

from reportgen.derivation import dimensions
from reportgen.derivation.choices import piecewise as piecewise  # Programs import it from here too.
from reportgen.derivation.terms import SUM, Op, Operand, Operation, Term, term, without_noise
from reportgen.units import ONE, Unit


def _of_a_number(
    name: str, real: Callable[[float], float], phasor: Callable[[complex], complex], on_arrays: Callable[[Any], Any]
) -> Callable[[Term], Term]:
    op = Op(name, lambda value: phasor(value) if isinstance(value, complex) else real(value), on_arrays=on_arrays)

    def function(argument: Term) -> Term:
        dimensions.require(argument.dimension, ONE.dimension, f"argument of {name}")
        return Operation(op, (argument,), ONE.dimension)

    return function


def _keeping_dimension(name: str, compute: Callable[..., Any], on_arrays: Callable[..., Any]) -> Callable[..., Term]:
    op = Op(name, compute, on_arrays=on_arrays)

    def function(*arguments: Term) -> Term:
        for argument in arguments[1:]:
            dimensions.require(argument.dimension, arguments[0].dimension, f"argument of {name}")
        return Operation(op, arguments, arguments[0].dimension)

    return function


def _extreme(name: str, of_numbers: Callable[..., float], of_arrays: np.ufunc) -> Callable[..., Term]:
    def compute(*values: float) -> float:
        # Python's own max and min would pass over a value that a replay could not work out.
        return math.nan if any(map(math.isnan, values)) else of_numbers(values)

    return _keeping_dimension(name, compute, lambda *values: reduce(of_arrays, values))


ln = _of_a_number("ln", math.log, cmath.log, np.log)
exp = _of_a_number("exp", math.exp, cmath.exp, np.exp)
sin = _of_a_number("sin", math.sin, cmath.sin, np.sin)
# cos 90° must be 0, not 6·10⁻¹⁷.
cos = _of_a_number("cos", lambda angle: math.sin(math.pi / 2 - angle), cmath.cos, np.cos)
tan = _of_a_number("tan", math.tan, cmath.tan, np.tan)
arcsin = _of_a_number("arcsin", math.asin, cmath.asin, np.arcsin)
arctan = _of_a_number("arctan", math.atan, cmath.atan, np.arctan)
sinh = _of_a_number("sinh", math.sinh, cmath.sinh, np.sinh)
cosh = _of_a_number("cosh", math.cosh, cmath.cosh, np.cosh)
tanh = _of_a_number("tanh", math.tanh, cmath.tanh, np.tanh)
arcosh = _of_a_number("arcosh", math.acosh, cmath.acosh, np.arccosh)

real = _keeping_dimension("Re", lambda value: without_noise(value.real, value), np.real)
# An unknown value is a real NaN, whose imaginary part would be 0.
imaginary = _keeping_dimension(
    "Im",
    lambda value: math.nan if cmath.isnan(value) else without_noise(value.imag, value),
    lambda values: np.where(np.isnan(values), math.nan, np.imag(values)),
)
conjugate = _keeping_dimension("conjugate", lambda value: value.conjugate(), np.conjugate)
atan2 = _keeping_dimension("atan2", math.atan2, np.arctan2)  # of two pure numbers
_greatest = _extreme("max", max, np.maximum)
_least = _extreme("min", min, np.minimum)


def greatest(*arguments: Term) -> Term:
    """Returns max(…), printed with all its arguments. `greatest_of` prints only the one that wins."""
    return _greatest(*arguments) if len(arguments) > 1 else arguments[0]


def least(*arguments: Term) -> Term:
    """Returns min(…), printed with all its arguments. `least_of` prints only the one that wins."""
    return _least(*arguments) if len(arguments) > 1 else arguments[0]


@cache
def _root(degree: int) -> Op:
    def compute(radicand: complex) -> complex:
        return radicand ** (1 / degree) if isinstance(radicand, complex) else math.pow(radicand, 1 / degree)

    return Op("root", compute, degree, lambda radicand: radicand ** (1 / degree))


def root(radicand: Operand, degree: int) -> Term:
    inside = term(radicand)
    if degree == 1:
        return inside
    return Operation(_root(degree), (inside,), dimensions.power(inside.dimension, 1 / degree))


def sqrt(radicand: Operand) -> Term:
    return root(radicand, 2)


def total(terms: Iterable[Term]) -> Term:
    """Returns one flat sum, since a route may have more sections than Python has stack."""
    first, *others = terms
    for other in others:
        dimensions.require(other.dimension, first.dimension, "operand of +")
    return Operation(SUM, (first, *others), first.dimension) if others else first


def product(terms: Iterable[Term]) -> Term:
    return reduce(operator.mul, terms)


def geometric_mean(terms: Sequence[Term]) -> Term:
    return root(product(terms), len(terms))


def mean(terms: Sequence[Term]) -> Term:
    return total(terms) / len(terms) if len(terms) > 1 else terms[0]


def phasor(magnitude: Term, angle: Term) -> Term:
    """Returns the complex quantity magnitude ∠ angle."""
    dimensions.require(angle.dimension, ONE.dimension, "angle of a phasor")
    op = Op("∠", cmath.rect, on_arrays=lambda size, angle: size * np.exp(1j * angle))
    return Operation(op, (magnitude, angle), magnitude.dimension)


def in_unit(quantity: Term, unit: Unit) -> Term:
    """Returns the bare number of `quantity` in `unit`, as an empirical formula wants it. It prints as r [mm]."""
    dimensions.require(quantity.dimension, unit.dimension, f"in_unit({unit.name!r})")
    return Operation(_scaling("in unit", unit, lambda value: value / unit.factor), (quantity,), ONE.dimension)


def with_unit(number: Term, unit: Unit) -> Term:
    """Gives the bare result of an empirical formula the unit in which it comes out."""
    dimensions.require(number.dimension, ONE.dimension, f"with_unit({unit.name!r})")
    return Operation(_scaling("with unit", unit, lambda value: value * unit.factor), (number,), unit.dimension)


def _scaling(name: str, unit: Unit, scale: Callable[[Any], Any]) -> Op:
    return Op(name, scale, unit, on_arrays=scale)
