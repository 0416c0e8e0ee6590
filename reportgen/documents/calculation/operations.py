"""The operations of a derivation in functions that Excel 2016 and LibreOffice share."""

from collections.abc import Callable, Sequence
from functools import reduce

from reportgen.derivation.terms import Op
from reportgen.documents.calculation import algebra
from reportgen.documents.calculation.algebra import UNITY, ZERO, ComplexFormula, FormulaText, call, compare, number

_OF_REALS = {name: name.upper() for name in ("ln", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "max", "min")}
_OF_REALS |= {"arcsin": "ASIN", "arctan": "ATAN", "arcosh": "ACOSH"}
# A value that went through a cell in another unit differs in its last digits.
_SAME = number(1e-12)

_OF_ONE: dict[str, Callable[[ComplexFormula], ComplexFormula]] = {
    "negate": lambda z: ComplexFormula(-z.re, -z.im),
    "abs": lambda z: ComplexFormula(algebra.size(z)),
    "Re": lambda z: ComplexFormula(z.re),
    "Im": lambda z: ComplexFormula(z.im),
    "conjugate": lambda z: ComplexFormula(z.re, -z.im),
    "ln": lambda z: ComplexFormula(call("LN", algebra.size(z)), algebra.angle(*z)),
    "exp": lambda z: algebra.polar(call("EXP", z.re), z.im),
    "sinh": algebra.sinh,
    "cosh": algebra.cosh,
    "tanh": lambda z: algebra.divide(algebra.sinh(z), algebra.cosh(z)),
}
_OF_TWO: dict[str, Callable[[ComplexFormula, ComplexFormula], ComplexFormula]] = {
    "−": lambda a, b: ComplexFormula(a.re - b.re, a.im - b.im),
    "·": algebra.multiply,
    "/": algebra.divide,
    "^": lambda a, b: algebra.power(a, b.re),
    "∠": lambda size, angle: algebra.polar(size.re, angle.re),
    "atan2": lambda y, x: ComplexFormula(algebra.angle(x.re, y.re)),
    ">": lambda a, b: ComplexFormula(compare(a.re, ">", b.re)),
    "≤": lambda a, b: ComplexFormula(compare(a.re, "<=", b.re)),
    "=": lambda a, b: ComplexFormula(compare(call("ABS", a.re - b.re), "<=", _SAME * call("ABS", b.re))),
}


def formula_of(op: Op, operands: Sequence[ComplexFormula]) -> ComplexFormula | None:
    """Returns the operation as a spreadsheet formula, or None if a spreadsheet has no such operation."""
    first = operands[0]
    if op.name in _OF_REALS and all(each.is_real for each in operands):
        return ComplexFormula(call(_OF_REALS[op.name], *(each.re for each in operands)))
    match op.name:
        case "+":
            return reduce(algebra.add, operands)
        case "root" if op.detail == 2 and first.is_real:
            return ComplexFormula(call("SQRT", first.re))
        case "root":
            return algebra.power(first, UNITY / number(op.detail))
        case "in unit":
            return first.each(lambda part: part / number(op.detail.factor))
        case "with unit":
            return first.each(lambda part: part * number(op.detail.factor))
        case "row":
            passed = (call("IF", compare(first.re, ">=", number(bound)), UNITY, ZERO) for bound in op.detail)
            return ComplexFormula(sum(passed, ZERO))
        case "select":
            real = _selected(first.re, [each.re for each in operands[1:]])
            is_real = all(each.is_real for each in operands[1:])
            return ComplexFormula(real, ZERO if is_real else _selected(first.re, [each.im for each in operands[1:]]))
    if op.name in _OF_ONE:
        return _OF_ONE[op.name](first)
    return _OF_TWO[op.name](*operands) if op.name in _OF_TWO else None


def _selected(index: FormulaText, branches: Sequence[FormulaText]) -> FormulaText:
    return call("IF", index, *branches[::-1]) if len(branches) == 2 else call("CHOOSE", index + UNITY, *branches)
