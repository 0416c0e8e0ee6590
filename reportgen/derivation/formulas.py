"""Steps and checks as whole formulas: symbol = expression = numbers put in = result."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from reportgen.derivation.choices import shown
from reportgen.derivation.elements import Check, MatrixBlock, Step
from reportgen.derivation.inputs import indexed
from reportgen.derivation.notation import Formula, Matrix, Node, UnitLabel, row, variable
from reportgen.derivation.printing import Printer
from reportgen.derivation.procedures import Procedure
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages.numerals import DIGITS, numeral, parts, result_digits
from reportgen.units import ONE

# Half of the 0.2 % within which a reader must be able to redo a step.
_REDO_TOLERANCE = 0.001
_MOST_DIGITS = 15
# The most that fit across the page, and how many each part of a wider matrix has.
_COMPLEX_COLUMNS, _REAL_COLUMNS = (5, 3), (9, 6)


def step_formula(step: Step, printer: Printer) -> Formula:
    """Returns symbol = formula = numbers = result as computed, without any value that is adopted in its place."""
    unit = step.symbol.unit
    result = printer.amount(step.computed, unit, result_digits(step.computed))
    sides: list[Node] = []
    expression = step.expression and shown(step.expression)
    if expression and not isinstance(expression, Procedure):
        sides.append(printer.print(expression).node)
        if not isinstance(expression, Symbol):
            sides.append(_numbers_put_in(expression, result.value, printer, step.is_proof))
    sides.append(result.node)
    if step.polar and parts(step.computed)[1]:
        sides.append(printer.polar(step.computed, unit))
    distinct = [side for index, side in enumerate(sides) if side not in sides[:index]]
    name = variable(step.symbol.name, isinstance(step.computed, complex))
    return Formula(name, tuple(("=", side) for side in distinct))


def value_formula(symbol: Symbol, printer: Printer) -> Formula:
    """Returns the formula symbol = value."""
    return Formula(printer.print(symbol).node, (("=", printer.with_numbers(DIGITS).print(symbol).node),))


def check_formula(check: Check, printer: Printer) -> Formula:
    """Returns both sides, with the relation that really holds between them and enough digits to see it."""
    left, right = check.left, check.right
    telling = (
        digits for digits in range(DIGITS, _MOST_DIGITS) if numeral(left.value, digits) != numeral(right.value, digits)
    )
    numbers = printer.with_numbers(next(telling, DIGITS))
    return Formula(
        printer.print(left).node,
        (("=", numbers.print(left).node), (check.found, printer.print(right).node), ("=", numbers.print(right).node)),
    )


def matrix_formulas(block: MatrixBlock, printer: Printer) -> Iterator[Formula]:
    """A matrix too large for the page is printed in parts; being symmetric, without those below the diagonal."""
    is_complex = isinstance(block.rows[0][0], complex)
    size = len(block.labels)
    most_columns, columns_of_a_part = _COMPLEX_COLUMNS if is_complex else _REAL_COLUMNS
    width = size if size <= most_columns else columns_of_a_part
    for top, left in combinations_with_replacement(range(0, size, width), 2):
        rows, columns = slice(top, top + width), slice(left, left + width)
        entries = tuple(tuple(printer.amount(entry, ONE).node for entry in line[columns]) for line in block.rows[rows])
        part = Matrix(entries, block.labels[rows], block.labels[columns])
        letters = "".join(chr(ord("a") + start // width) for start in (top, left))  # Digits would read as circuits.
        name = block.name if size == width else indexed(block.name, letters)
        yield Formula(variable(name, is_complex), (("=", row(part, UnitLabel(block.unit.label))),))


def _numbers_put_in(expression: Term, result: complex, printer: Printer, is_proof: bool) -> Node:
    """Uses as few digits as give the printed result again; a difference of near values needs more than four."""
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        printed = printer.with_numbers(digits).print(expression)
        if _agrees(printed.value, result) and (not is_proof or _rounds_to(printed.value, result)):
            break
    return printed.node


def _rounds_to(redone: complex, result: complex) -> bool:
    return f"{abs(redone):.{DIGITS}g}" == f"{abs(result):.{DIGITS}g}"


def _agrees(redone: complex, result: complex) -> bool:
    floor = abs(result) / 100
    pairs = ((redone.real, result.real), (redone.imag, result.imag))
    return all(abs(found - wanted) <= _REDO_TOLERANCE * max(abs(wanted), floor) for found, wanted in pairs)
