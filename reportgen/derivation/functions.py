"""The functions that formulas are written with."""

import cmath
import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from typing import Any

from reportgen.derivation import dimensions
from reportgen.derivation.terms import SUM, Op, Operand, Operation, Term, term, without_noise
from reportgen.units import ONE, Unit


def _of_a_number(
    name: str, real: Callable[[float], float], phasor: Callable[[complex], complex]
) -> Callable[[Term], Term]:
    op = Op(name, lambda value: phasor(value) if isinstance(value, complex) else real(value))

    def function(argument: Term) -> Term:
        dimensions.require(argument.dimension, ONE.dimension, f"argument of {name}")
        return Operation(op, (argument,), ONE.dimension)

    return function


def _keeping_dimension(name: str, compute: Callable[..., Any]) -> Callable[..., Term]:
    op = Op(name, compute)

    def function(*arguments: Term) -> Term:
        for argument in arguments[1:]:
            dimensions.require(argument.dimension, arguments[0].dimension, f"argument of {name}")
        return Operation(op, arguments, arguments[0].dimension)

    return function


ln = _of_a_number("ln", math.log, cmath.log)
sin = _of_a_number("sin", math.sin, cmath.sin)
# cos 90° must be 0, not 6·10⁻¹⁷.
cos = _of_a_number("cos", lambda angle: math.sin(math.pi / 2 - angle), cmath.cos)
arctan = _of_a_number("arctan", math.atan, cmath.atan)
sinh = _of_a_number("sinh", math.sinh, cmath.sinh)
cosh = _of_a_number("cosh", math.cosh, cmath.cosh)
tanh = _of_a_number("tanh", math.tanh, cmath.tanh)
arcosh = _of_a_number("arcosh", math.acosh, cmath.acosh)

real = _keeping_dimension("Re", lambda value: without_noise(value.real, value))
imaginary = _keeping_dimension("Im", lambda value: without_noise(value.imag, value))
conjugate = _keeping_dimension("conjugate", lambda value: value.conjugate())
_greatest = _keeping_dimension("max", max)
_least = _keeping_dimension("min", min)


def greatest(*arguments: Term) -> Term:
    return _greatest(*arguments) if len(arguments) > 1 else arguments[0]


def least(*arguments: Term) -> Term:
    return _least(*arguments) if len(arguments) > 1 else arguments[0]


@cache
def _root(degree: int) -> Op:
    return Op("root", lambda x: x ** (1 / degree) if isinstance(x, complex) else math.pow(x, 1 / degree), degree)


def root(radicand: Operand, degree: int) -> Term:
    inside = term(radicand)
    return Operation(_root(degree), (inside,), dimensions.power(inside.dimension, 1 / degree)) if degree > 1 else inside


def sqrt(radicand: Operand) -> Term:
    return root(radicand, 2)


def total(terms: Iterable[Term]) -> Term:
    """One flat sum, since a route may have more sections than Python has stack."""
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
    dimensions.require(angle.dimension, ONE.dimension, "angle of a phasor")
    return Operation(Op("∠", cmath.rect), (magnitude, angle), magnitude.dimension)


def in_unit(quantity: Term, unit: Unit) -> Term:
    """The bare number of `quantity` in `unit`, as an empirical formula wants it. Prints as r [mm]."""
    dimensions.require(quantity.dimension, unit.dimension, f"in_unit({unit.name!r})")
    return Operation(Op("in unit", lambda value: value / unit.factor, unit), (quantity,), ONE.dimension)


def with_unit(number: Term, unit: Unit) -> Term:
    """The result of an empirical formula, which comes out in `unit`."""
    dimensions.require(number.dimension, ONE.dimension, f"with_unit({unit.name!r})")
    return Operation(Op("with unit", lambda value: value * unit.factor, unit), (number,), unit.dimension)


def piecewise(selector: Term, bounds: Sequence[float], branches: Sequence[Term]) -> Term:
    """A table of formulas: each further branch holds from its bound (in SI) upwards. Prints the one that applies."""
    for branch in branches:
        dimensions.require(branch.dimension, branches[0].dimension, "branch of piecewise")

    def choose(value: float) -> int:
        return bisect_right(bounds, value)

    op = Op("piecewise", lambda value, *results: results[choose(value)], choose)
    return Operation(op, (selector, *branches), branches[0].dimension)
