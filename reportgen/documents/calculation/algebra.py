"""Formula text with as few brackets as keep its meaning. A complex value is a pair of real formulas."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

LOOSE, SUM, PRODUCT, POWER, ATOM = range(5)


@dataclass(frozen=True)
class FormulaText:
    text: str
    binding: int = ATOM

    def within(self, binding: int) -> str:
        """Returns the text, in brackets if it binds more loosely than its place asks."""
        return self.text if self.binding >= binding else f"({self.text})"

    def __add__(self, other: "FormulaText") -> "FormulaText":
        if ZERO in (self, other):
            return other if self == ZERO else self
        return FormulaText(f"{self.within(SUM)}+{other.within(PRODUCT)}", SUM)

    def __sub__(self, other: "FormulaText") -> "FormulaText":
        if ZERO in (self, other):
            return self if other == ZERO else -other
        return FormulaText(f"{self.within(SUM)}-{other.within(PRODUCT)}", SUM)

    def __mul__(self, other: "FormulaText") -> "FormulaText":
        if ZERO in (self, other):
            return ZERO
        if UNITY in (self, other):
            return other if self == UNITY else self
        return FormulaText(f"{self.within(PRODUCT)}*{other.within(PRODUCT)}", PRODUCT)

    def __truediv__(self, other: "FormulaText") -> "FormulaText":
        if self == ZERO or other == UNITY:
            return self
        is_factor = other.binding == ATOM and other.text[0].isdigit()
        if is_factor and self.binding == PRODUCT and self.text.endswith(f"*{other.text}"):
            return FormulaText(self.text.removesuffix(f"*{other.text}"), PRODUCT)
        return FormulaText(f"{self.within(PRODUCT)}/{other.within(POWER)}", PRODUCT)

    def __pow__(self, other: "FormulaText") -> "FormulaText":
        return FormulaText(f"{self.within(ATOM)}^{other.within(ATOM)}", POWER)

    def __neg__(self) -> "FormulaText":
        # To a spreadsheet, -a^2 is (-a)^2.
        return self if self == ZERO else FormulaText(f"-{self.within(ATOM)}", LOOSE)


ZERO, UNITY, TWO, UNKNOWN = FormulaText("0"), FormulaText("1"), FormulaText("2"), FormulaText("NA()")


class ComplexFormula(NamedTuple):
    re: FormulaText
    im: FormulaText = ZERO

    @property
    def is_real(self) -> bool:
        return self.im == ZERO

    @property
    def length(self) -> int:
        return max(len(self.re.text), len(self.im.text))

    def each(self, change: Callable[[FormulaText], FormulaText]) -> "ComplexFormula":
        return ComplexFormula(change(self.re), ZERO if self.is_real else change(self.im))


def number(value: float) -> FormulaText:
    if not math.isfinite(value):
        return UNKNOWN
    return FormulaText(repr(float(value) + 0.0).removesuffix(".0").upper(), LOOSE if value < 0 else ATOM)


def literal(value: complex) -> ComplexFormula:
    return ComplexFormula(number(value.real), number(value.imag))


def call(function: str, *arguments: FormulaText) -> FormulaText:
    return FormulaText(f"{function}({','.join(each.text for each in arguments)})")


def compare(left: FormulaText, relation: str, right: FormulaText) -> FormulaText:
    return FormulaText(f"{left.text}{relation}{right.text}", LOOSE)


def angle(x: FormulaText, y: FormulaText) -> FormulaText:
    """Returns the angle of x + jy, and 0 at the origin, where ATAN2 has no value."""
    at_origin = call("AND", compare(x, "=", ZERO), compare(y, "=", ZERO))
    return call("IF", at_origin, ZERO, call("ATAN2", x, y))


def size(z: ComplexFormula) -> FormulaText:
    return call("ABS", z.re) if z.is_real else call("SQRT", call("SUMSQ", *z))


def polar(magnitude: FormulaText, argument: FormulaText) -> ComplexFormula:
    return ComplexFormula(magnitude * call("COS", argument), magnitude * call("SIN", argument))


def add(a: ComplexFormula, b: ComplexFormula) -> ComplexFormula:
    return ComplexFormula(a.re + b.re, a.im + b.im)


def multiply(a: ComplexFormula, b: ComplexFormula) -> ComplexFormula:
    return ComplexFormula(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)


def divide(a: ComplexFormula, b: ComplexFormula) -> ComplexFormula:
    if b.is_real:
        return a.each(lambda part: part / b.re)
    return multiply(a, ComplexFormula(b.re, -b.im)).each(lambda part: part / call("SUMSQ", *b))


def power(base: ComplexFormula, exponent: FormulaText) -> ComplexFormula:
    return ComplexFormula(base.re**exponent) if base.is_real else polar(size(base) ** exponent, angle(*base) * exponent)


def sinh(z: ComplexFormula) -> ComplexFormula:
    return ComplexFormula(call("SINH", z.re) * call("COS", z.im), call("COSH", z.re) * call("SIN", z.im))


def cosh(z: ComplexFormula) -> ComplexFormula:
    return ComplexFormula(call("COSH", z.re) * call("COS", z.im), call("SINH", z.re) * call("SIN", z.im))
