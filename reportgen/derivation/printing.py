"""From an expression tree to notation: once in symbols, once with the numbers put in."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from reportgen.derivation.choices import Selection
from reportgen.derivation.notation import (
    Brackets,
    Digits,
    Fraction,
    Node,
    Operator,
    Power,
    Radical,
    UnitLabel,
    Upright,
    row,
    variable,
)
from reportgen.derivation.terms import Constant, Number, Operation, Symbol, Term
from reportgen.messages.numerals import DIGITS, MINUS, localised, numeral, parts
from reportgen.units import DEGREE, ONE, Unit

_LITERAL_DIGITS = 12


class Binding(IntEnum):
    """How tightly printed notation holds together. An operand that binds too loosely for its place gets brackets."""

    OWN_BRACKETS = 0  # a complex number or a phasor, bracketed wherever it is an operand
    SUM = 1
    SIGNED = 2
    PRODUCT = 3
    ATOM = 4


class Printed(NamedTuple):
    """Notation, and the `value` that a reader would get from it, rounding included."""

    node: Node
    binding: Binding
    value: Any

    def at_least(self, binding: Binding) -> Node:
        """Returns the notation, in brackets if it binds more loosely than its place needs."""
        return self.node if self.binding >= binding else Brackets(self.node)


@dataclass(frozen=True)
class Printer:
    """Turns terms into notation, with this decimal `mark`. With `digits` set, values stand for the symbols."""

    mark: str = "."
    link: Callable[[Symbol], str | None] = lambda symbol: None
    digits: int | None = None

    def with_numbers(self, digits: int) -> "Printer":
        return Printer(self.mark, self.link, digits)

    def print(self, term: Term) -> Printed:
        if isinstance(term, Operation):
            return self._operation(term)
        if isinstance(term, Symbol):
            if self.digits is not None:
                return self.amount(term.magnitude, term.unit, max(self.digits, term.digits))
            name = variable(term.name, isinstance(term.value, complex), self.link(term))
            return Printed(name, Binding.ATOM, term.value)
        if isinstance(term, Number):
            return self.amount(term.magnitude, term.unit, _LITERAL_DIGITS)
        assert isinstance(term, Constant)
        return Printed(Upright(term.letter), Binding.ATOM, term.value)

    def amount(self, magnitude: complex, unit: Unit, digits: int = DIGITS) -> Printed:
        return _amount(magnitude, unit, digits, self.mark)

    def polar(self, magnitude: complex, unit: Unit) -> Node:
        """Returns a complex value as size ∠ angle."""
        angle = math.degrees(cmath.phase(complex(*parts(magnitude))))
        return row(self.amount(abs(magnitude), unit).node, Operator("∠"), self.amount(angle, DEGREE).node)

    def _operation(self, term: Operation) -> Printed:
        op = term.op
        if isinstance(term, Selection):
            return self.print(term.taken)
        if op.name == "in unit" and self.digits is not None:
            quantity = term.operands[0]
            typed = quantity.digits if isinstance(quantity, Symbol) else DIGITS
            return self.amount(term.value, ONE, max(self.digits, typed))
        operands = [self.print(operand) for operand in term.operands]
        if op.name == "with unit":
            return _with_unit(operands[0], op.detail)
        node, binding = _arrange(op.name, op.detail, operands)
        try:
            value = op.compute(*[operand.value for operand in operands])
        except (ArithmeticError, ValueError):
            value = math.nan  # Rounded too far to be redone; the caller then asks for more digits.
        return Printed(node, binding, value)


@lru_cache(maxsize=2048, typed=True)
def _amount(magnitude: complex, unit: Unit, digits: int, mark: str) -> Printed:
    """Prints a number with its unit. It is cached, since a result is printed in every step that uses it."""
    number = _complex(magnitude, digits, mark) if isinstance(magnitude, complex) else _real(magnitude, digits, mark)
    return _with_unit(number, unit)


def _real(value: float, digits: int, mark: str) -> Printed:
    rounded = numeral(value, digits)
    node: Node = Digits(localised(rounded.mantissa, mark))
    binding = Binding.ATOM
    if rounded.exponent:
        node = row(node, Operator("·"), Power(Digits("10"), Digits(localised(str(rounded.exponent), mark))))
        binding = Binding.PRODUCT
    return Printed(node, Binding.SIGNED if value < 0 else binding, float(rounded))


def _complex(value: complex, digits: int, mark: str) -> Printed:
    real, imaginary = parts(value)
    first, second = _real(real, digits, mark), _real(abs(imaginary), digits, mark)
    if not imaginary:
        return first._replace(value=complex(first.value))
    read = complex(first.value, math.copysign(second.value, imaginary))
    sign = MINUS if imaginary < 0 else "+"
    if real:
        return Printed(row(first.node, Operator(sign), Upright("j"), second.node), Binding.OWN_BRACKETS, read)
    if imaginary < 0:
        return Printed(row(Operator(sign, sign=True), Upright("j"), second.node), Binding.SIGNED, read)
    return Printed(row(Upright("j"), second.node), Binding.PRODUCT, read)


def _with_unit(number: Printed, unit: Unit) -> Printed:
    if not unit.label:
        return number
    binding = Binding.SIGNED if number.binding == Binding.SIGNED else Binding.PRODUCT
    return Printed(row(number.at_least(Binding.SIGNED), UnitLabel(unit.label)), binding, number.value * unit.factor)


def _arrange(name: str, detail: Any, operands: list[Printed]) -> tuple[Node, Binding]:
    first, last = operands[0], operands[-1]
    match name:
        case "+" | "−":
            nodes = [first.at_least(Binding.SUM)]
            for operand in operands[1:]:
                nodes += Operator(name), operand.at_least(Binding.PRODUCT)
            return row(*nodes), Binding.SUM
        case "·":
            return row(first.at_least(Binding.PRODUCT), Operator(name), last.at_least(Binding.PRODUCT)), Binding.PRODUCT
        case "∠":
            size, angle = first.at_least(Binding.PRODUCT), last.at_least(Binding.SIGNED)
            return row(size, Operator(name), angle), Binding.OWN_BRACKETS
        case "/":
            return Fraction(first.node, last.node), Binding.PRODUCT
        case "^":
            return Power(first.at_least(Binding.ATOM), last.node), Binding.PRODUCT
        case "conjugate":
            return Power(first.at_least(Binding.ATOM), Upright("*")), Binding.PRODUCT
        case "negate":
            return row(Operator(MINUS, sign=True), first.at_least(Binding.PRODUCT)), Binding.SIGNED
        case "root":
            return Radical(first.node, detail), Binding.PRODUCT
        case "abs":
            return Brackets(first.node, "bars"), Binding.ATOM
        case "in unit":
            return row(first.at_least(Binding.ATOM), Brackets(UnitLabel(detail.label), "square")), Binding.PRODUCT
    arguments = [first.node]
    for operand in operands[1:]:
        arguments += Operator(";"), operand.node
    return row(Upright(name), Brackets(row(*arguments))), Binding.PRODUCT
