"""Expression trees. Building one computes its value and checks its dimension; the same tree is later printed."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

from reportgen.derivation import dimensions
from reportgen.messages import Amount, Message
from reportgen.messages.numerals import result_digits, typed_digits
from reportgen.model.given import Given
from reportgen.units import ONE, Dimension, Quantity, Unit

Operand: TypeAlias = "Term | float"
# In place of a step's position: a result that no step gives, and that is still rounded like one.
NO_STEP = -1
_CANCELLED = 1e-13


class DomainError(ArithmeticError):
    """An operation has no value for these operands, such as the root of a negative number."""


class Op(NamedTuple):
    """An operation, by its printed name. `detail` is what else printing needs, such as a root's degree.

    `on_arrays` does for whole numpy arrays what `compute` does for numbers. Without it, they go element by element.
    """

    name: str
    compute: Callable[..., Any]
    detail: Any = None
    on_arrays: Callable[..., Any] | None = None


def without_noise(rest: complex, whole: complex) -> complex:
    """What is left when equal values cancel is floating-point noise, which no pocket calculator could reproduce."""
    return rest * 0 if abs(rest) < _CANCELLED * abs(whole) else rest


def _add(left: complex, right: complex) -> complex:
    return without_noise(left + right, left)


def _power(base: complex, exponent: float) -> complex:
    return base**exponent if isinstance(base, complex) else math.pow(base, exponent)


ADD = Op("+", _add, on_arrays=operator.add)
SUM = Op("+", lambda *values: reduce(_add, values), on_arrays=lambda *values: reduce(operator.add, values))
SUBTRACT = Op("−", lambda left, right: _add(left, -right), on_arrays=operator.sub)
MULTIPLY = Op("·", operator.mul, on_arrays=operator.mul)
DIVIDE = Op("/", operator.truediv, on_arrays=operator.truediv)
POWER = Op("^", _power, on_arrays=operator.pow)
NEGATE = Op("negate", operator.neg, on_arrays=operator.neg)
ABSOLUTE = Op("abs", abs, on_arrays=abs)


class Term:
    """A quantity and how it came about. `value` is in SI units: a float or, for a phasor, a complex number."""

    __slots__ = ("dimension", "value")
    value: Any
    dimension: Dimension

    def __add__(self, other: Operand) -> "Term":
        return _sum(ADD, self, term(other))

    def __radd__(self, other: float) -> "Term":
        return term(other) + self

    def __sub__(self, other: Operand) -> "Term":
        return _sum(SUBTRACT, self, term(other))

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __mul__(self, other: Operand) -> "Term":
        right = term(other)
        return Operation(MULTIPLY, (self, right), dimensions.product(self.dimension, right.dimension))

    def __rmul__(self, other: float) -> "Term":
        return term(other) * self

    def __truediv__(self, other: Operand) -> "Term":
        right = term(other)
        return Operation(DIVIDE, (self, right), dimensions.quotient(self.dimension, right.dimension))

    def __rtruediv__(self, other: float) -> "Term":
        return term(other) / self

    def __pow__(self, other: Operand) -> "Term":
        exponent = term(other)
        dimensions.require(exponent.dimension, ONE.dimension, "exponent")
        return Operation(POWER, (self, exponent), dimensions.power(self.dimension, exponent.value))

    def __neg__(self) -> "Term":
        return Operation(NEGATE, (self,), self.dimension)

    def __abs__(self) -> "Term":
        return Operation(ABSOLUTE, (self,), self.dimension)

    def to(self, unit: Unit) -> Any:
        """Returns the magnitude in `unit`, which must be of the same dimension."""
        dimensions.require(self.dimension, unit.dimension, f"conversion to {unit.name!r}")
        return self.value / unit.factor


class Number(Term):
    """A literal, printed in full both in the formula and with the numbers put in."""

    __slots__ = ("magnitude", "unit")

    def __init__(self, magnitude: float, unit: Unit = ONE) -> None:
        self.magnitude, self.unit = magnitude, unit
        self.value, self.dimension = magnitude * unit.factor, unit.dimension


class Constant(Term):
    """π or j: a letter that stays a letter when the numbers are put in."""

    __slots__ = ("letter",)

    def __init__(self, letter: str, value: complex) -> None:
        self.letter, self.value, self.dimension = letter, value, ONE.dimension


class Symbol(Term):
    """A named quantity: the input `given`, or the result of the step at position `step`, computed from `definition`.

    An adopted value is an input too; `displaced` is the expression whose result it replaced.
    A `doubt` says why the true value may be another. No check that rests on such a symbol can be met.
    """

    __slots__ = ("definition", "displaced", "doubt", "given", "magnitude", "name", "step", "unit")

    def __init__(
        self, name: str, magnitude: Any, unit: Unit, definition: Term | None = None, step: int | None = None
    ) -> None:
        self.name, self.magnitude, self.unit, self.definition, self.step = name, magnitude, unit, definition, step
        self.value, self.dimension = magnitude * unit.factor, unit.dimension
        self.displaced: Term | None = None
        self.given: Given | None = None
        self.doubt: Message | None = None

    @staticmethod
    def of(name: str, given: Given) -> "Symbol":
        """Returns an input as a symbol, without listing it in the given data."""
        symbol = Symbol(name, given.magnitude, given.unit)
        symbol.given, symbol.doubt = given, given.doubt
        return symbol

    @staticmethod
    def named(name: str, expression: Term, unit: Unit, step: int | None = None) -> "Symbol":
        """Returns the expression's result as a symbol, without making a step of it."""
        return Symbol(name, expression.to(unit), unit, expression, step)

    def renamed(self, name: str) -> "Symbol":
        return Symbol(name, self.magnitude, self.unit, self, self.step)

    def doubted(self, why: Message | None) -> "Symbol":
        """Returns the same value with this doubt, which takes the tick from every check that rests on it."""
        symbol = self.renamed(self.name)
        symbol.doubt = why
        return symbol

    def standing_for(self, general: Term) -> "Symbol":
        """Prints as this symbol, which is what `general` comes to with these inputs. A replay works `general`."""
        return Symbol(self.name, self.magnitude, self.unit, general, self.step)

    @property
    def quantity(self) -> Quantity:
        return self.unit.quantity(self.magnitude)

    @property
    def digits(self) -> int:
        """Inputs are printed as typed, results to the usual number of digits."""
        is_result = self.step is not None or isinstance(self.magnitude, complex)
        return result_digits(self.magnitude) if is_result else typed_digits(self.magnitude)

    @property
    def amount(self) -> Amount:
        """The value with its unit and digits, for a message or a table."""
        return Amount(self.magnitude, self.unit, self.digits)


class PhysicalConstant(Symbol):
    """A named number that belongs to nature or to the method, not to the workbook."""

    __slots__ = ()


class Operation(Term):
    """An operation on other terms. Raises DomainError if it has no value for them."""

    __slots__ = ("op", "operands")

    def __init__(self, op: Op, operands: tuple[Term, ...], dimension: Dimension) -> None:
        self.op, self.operands, self.dimension = op, operands, dimension
        try:
            self.value = op.compute(*[operand.value for operand in operands])
        except ValueError as cause:
            raise DomainError(f"{op.name} of {[operand.value for operand in operands]}") from cause


def term(operand: Operand) -> Term:
    """Returns a term as it is, and a bare number as a literal."""
    return operand if isinstance(operand, Term) else Number(operand)


def _sum(op: Op, left: Term, right: Term) -> Term:
    if left.dimension != right.dimension:
        dimensions.require(right.dimension, left.dimension, f"operand of {op.name}")
    return Operation(op, (left, right), left.dimension)


PI = Constant("π", math.pi)
J = Constant("j", 1j)
