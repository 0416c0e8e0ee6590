"""Gives each input and step a named cell, and each cell its formula. Cells are in their own units, formulas in SI."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import groupby

from anyascii import anyascii

from reportgen.derivation.choices import Selection
from reportgen.derivation.graph import nodes_under, operands_of
from reportgen.derivation.procedures import Procedure
from reportgen.derivation.replay import Curve
from reportgen.derivation.sheet import Derivation
from reportgen.derivation.terms import PI, Operation, Symbol, Term
from reportgen.documents.calculation.algebra import (
    TWO,
    UNITY,
    UNKNOWN,
    ZERO,
    ComplexFormula,
    FormulaText,
    call,
    compare,
    literal,
    number,
)
from reportgen.documents.calculation.operations import formula_of
from reportgen.model.given import Given
from reportgen.units import ONE, Unit

FIRST_ROW = 2
CHANGED = "changed"  # the name of the column that holds 1 for each changed input
# Excel takes 8192 characters and 255 arguments; a reader takes fewer.
_LONGEST, _LONGEST_REPEATED, _MOST_OPERANDS = 300, 60, 16
_NEWTON_STEPS = 7


@dataclass
class CalculationRow:
    """`name` is that of its Value cell, and `value` is in `unit`. A row without a formula holds a number."""

    name: str
    symbol: str
    value: complex
    unit: Unit = ONE
    formula: ComplexFormula | None = None
    given: Given | None = None
    is_live: bool = True
    rests_on_issued: bool = False

    @property
    def in_si(self) -> ComplexFormula:
        is_complex = isinstance(self.value, complex)
        cells = ComplexFormula(FormulaText(self.name), FormulaText(f"{self.name}_im") if is_complex else ZERO)
        return cells.each(lambda part: part * number(self.unit.factor))


class Cells:
    """The rows of the three sheets, and the `ranges` of working rows that formulas name."""

    def __init__(self, derivation: Derivation) -> None:
        self.inputs: list[CalculationRow] = []
        self.working: list[CalculationRow] = []
        self.ranges: dict[str, tuple[int, int]] = {}
        symbols = [step.symbol for step in derivation.steps.values()]
        self.steps = [
            CalculationRow(_name("s", each.name, index), each.name, each.magnitude, each.unit)
            for index, each in enumerate(symbols)
        ]
        self._step_rows: dict[Term, CalculationRow] = dict(zip(symbols, self.steps, strict=True))
        self._positions: dict[Hashable, int] = {}
        self._formulas: dict[Term, ComplexFormula] = {}
        self._below: dict[Term, int] = {}  # a bit for each input that the node rests on
        self._held: set[Term] = set()  # with an issued value in them, and no step between
        self._after_held: set[Term] = set()  # likewise, with steps between or not
        self._guards: dict[int, FormulaText] = {}
        self._roots: dict[Term, FormulaText] = {}
        for node in nodes_under(symbols[::-1], lambda node: operands_of(node)[::-1]):
            self._visit(node)

    def _visit(self, node: Term) -> None:
        self._below[node] = 0
        for operand in operands_of(node):
            self._below[node] |= self._below[operand]
        used = [node.operands[0], node.taken] if isinstance(node, Selection) else operands_of(node)
        for marked in (self._held, self._after_held):
            if not marked.isdisjoint(used):
                marked.add(node)
        formula = self._formula(node)
        if isinstance(node, Symbol) and (row := self._step_rows.get(node)):
            row.formula, row.is_live = _in_unit(formula, node.unit), node not in self._held
            row.rests_on_issued = node in self._after_held
            if not isinstance(row.value, complex) and not formula.is_real:
                row.value = complex(row.value)
            self._held.discard(node)
            formula = row.in_si
        elif isinstance(node, Symbol) and isinstance(node.definition, Operation):
            formula = self._in_working_row(formula, node.value, node.name, node.unit)
        elif formula.length > _LONGEST:
            formula = self._in_working_row(formula, node.value)
        self._formulas[node] = formula

    def _formula(self, node: Term) -> ComplexFormula:
        if isinstance(node, Procedure | Curve):
            return self._procedure(node)
        if isinstance(node, Operation):
            return self._operation(node)
        if isinstance(node, Symbol):
            if node.definition is not None:
                return self._formulas[node.definition]
            if node.given:
                return self._input(node, node.given)
            if node.step is not None:  # nothing tells what it rests on
                self._below[node] = -1
                return self._issued(node)
        return ComplexFormula(FormulaText("PI()")) if node is PI else literal(node.value)

    def _input(self, node: Symbol, given: Given) -> ComplexFormula:
        position = self._position(given.leader, node.name)
        self._below[node] = 1 << position
        real = self.inputs[position].in_si.re
        if not isinstance(given.magnitude, complex):
            return ComplexFormula(real)
        self._below[node] |= 2 << position
        return ComplexFormula(real, self.inputs[position + 1].in_si.re)

    def _position(self, given: Given, symbol: str) -> int:
        """Returns an input's row: one for a typed cell, however often it is read, and two for a complex value."""
        key = given if given.origin.kind == "cell" and given.place.cell else id(given)
        if key not in self._positions:
            self._positions[key] = len(self.inputs)
            value: complex = given.magnitude
            both = [(f"Re {symbol}", value.real), (f"Im {symbol}", value.imag)]
            for name, part in both if isinstance(value, complex) else [(symbol, value)]:
                cell = _name("in", name, len(self.inputs))
                self.inputs.append(CalculationRow(cell, name, part, given.unit, given=given))
        return self._positions[key]

    def _operation(self, node: Operation) -> ComplexFormula:
        name = node.op.name
        if name in ("which least", "which greatest"):
            among = self._range(node.operands)
            extreme = call("MIN" if name == "which least" else "MAX", among)
            return ComplexFormula(call("MATCH", extreme, among, ZERO) - UNITY)
        operands = [self._formulas[each] for each in node.operands]
        is_real = all(each.is_real for each in operands)
        if len(operands) > _MOST_OPERANDS and name in ("+", "max", "min"):
            among = self._range(node.operands)
            total = call("SUM" if name == "+" else name.upper(), among)
            return ComplexFormula(total, ZERO if is_real else call("SUM", FormulaText(f"{among.text}_im")))
        if len(operands) > _MOST_OPERANDS and name == "select":
            among, position = self._range(node.operands[1:]), operands[0].re + UNITY
            imaginary = ZERO if is_real else call("INDEX", FormulaText(f"{among.text}_im"), position)
            return ComplexFormula(call("INDEX", among, position), imaginary)
        if not is_real and name not in ("+", "−", "select"):
            operands = [self._short(each) for each in node.operands]
        return formula_of(node.op, operands) or self._issued(node)

    def _short(self, node: Term) -> ComplexFormula:
        """Returns the formula of an operand that is repeated, moving a long one to a working row."""
        if self._formulas[node].length > _LONGEST_REPEATED:
            self._formulas[node] = self._in_working_row(self._formulas[node], node.value)
        return self._formulas[node]

    def _in_working_row(
        self, formula: ComplexFormula, value: complex, symbol: str = "", unit: Unit = ONE
    ) -> ComplexFormula:
        magnitude = (value.real if formula.is_real else complex(value)) / unit.factor
        row = CalculationRow(_name("w", symbol, len(self.working)), symbol, magnitude, unit, _in_unit(formula, unit))
        self.working.append(row)
        return row.in_si

    def _range(self, nodes: Sequence[Term]) -> FormulaText:
        first = len(self.working)
        for node in nodes:
            self._in_working_row(self._formulas[node], node.value)
        name = _name("list", "", first)
        self.ranges[name] = (first + FIRST_ROW, len(self.working) - 1 + FIRST_ROW)
        return FormulaText(name)

    def _procedure(self, node: Operation) -> ComplexFormula:
        if node.op.name == "cubic":
            self._roots[node] = self._cubic_root(*node.operands)
        elif node.op.name == "part" and isinstance(cubic := node.operands[0], Operation) and cubic in self._roots:
            root, (b, c) = self._roots[cubic], (self._formulas[each].re for each in cubic.operands)
            is_root = node.dimension == cubic.operands[0].dimension
            return ComplexFormula(root if is_root else root**TWO * (root + b) - c)
        return self._issued(node)

    def _cubic_root(self, linear: Term, constant: Term) -> FormulaText:
        """Solves H²·(H + b) = c by Newton's method, from a bound that lies above the root by less than a half."""
        b, c, three = self._short(linear).re, self._short(constant).re, number(3)
        cube_root = c ** (UNITY / three)
        if_positive, if_negative = call("MIN", cube_root, call("SQRT", c / b)), call("MIN", cube_root, c / b**TWO) - b
        otherwise = call("IF", compare(b, "<", ZERO), if_negative, cube_root)
        formula = call("IF", compare(b, ">", ZERO), if_positive, otherwise)
        value = _bound_of_root(linear.value, constant.value)
        for count in range(_NEWTON_STEPS + 1):
            root = self._in_working_row(ComplexFormula(formula), value, f"H_({count})").re
            formula = root - (root**TWO * (root + b) - c) / (root * (three * root + TWO * b))
            value -= (value**2 * (value + linear.value) - constant.value) / (value * (3 * value + 2 * linear.value))
        return root

    def _issued(self, node: Term) -> ComplexFormula:
        """Returns a formula that gives the issued value for as long as no input below it changes."""
        if not isinstance(node.value, int | float | complex):
            return ComplexFormula(UNKNOWN)  # a record, of which only parts are used
        self._held.add(node)
        self._after_held.add(node)
        is_fresh = compare(self._changes(self._below[node]), "=", ZERO)
        return literal(node.value).each(lambda part: call("IF", is_fresh, part, UNKNOWN))

    def _changes(self, inputs: int) -> FormulaText:
        """Returns a formula that counts the changed inputs among those whose bits are set."""
        if inputs < 0:
            return call("SUM", FormulaText(CHANGED))
        if inputs not in self._guards:
            count, first = ZERO, 1
            for bit, run in groupby(f"{inputs:b}"[::-1]):
                after = first + len(list(run))
                if bit == "1":
                    count += FormulaText(f"SUM(INDEX({CHANGED},{first}):INDEX({CHANGED},{after - 1}))")
                if len(count.text) > 10 * _LONGEST:
                    count = self._in_working_row(ComplexFormula(count), 0.0, CHANGED).re
                first = after
            self._guards[inputs] = self._in_working_row(ComplexFormula(count), 0.0, CHANGED).re
        return self._guards[inputs]


def _bound_of_root(b: float, c: float) -> float:
    cube_root = float(c ** (1 / 3))
    if b > 0:
        return min(cube_root, float((c / b) ** 0.5))
    return min(cube_root, c / b**2) - b if b else cube_root


def _in_unit(formula: ComplexFormula, unit: Unit) -> ComplexFormula:
    return formula.each(lambda part: part / number(unit.factor))


def _name(prefix: str, symbol: str, index: int) -> str:
    """Returns a cell's name. It ends in its row's number, and holds only letters and digits of a user's text."""
    return "_".join([prefix, *re.findall("[A-Za-z0-9]+", anyascii(symbol)[:30]), str(index + FIRST_ROW)])
