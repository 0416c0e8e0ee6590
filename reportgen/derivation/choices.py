"""Choices between formulas. The page shows the one that applies; the expression keeps them all, for a replay."""

import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from reportgen.derivation import dimensions
from reportgen.derivation.terms import Number, Op, Operand, Operation, Symbol, Term, term
from reportgen.units import ONE


def _branch(index: float, *branches: Any) -> Any:
    return math.nan if math.isnan(index) else branches[int(index)]


def _branches(index: Any, *branches: Any) -> Any:
    chosen: Any = math.nan
    for number, branch in enumerate(branches):
        is_taken = np.asarray(index == number)
        if is_taken.all() and np.shape(branch) == is_taken.shape:
            return branch
        if not number or is_taken.any():
            chosen = np.where(is_taken, branch, chosen)
    return chosen


_SELECT = Op("select", _branch, on_arrays=_branches)
_UNKNOWN = Number(math.nan)


class Selection(Operation):
    """The first operand is the number of the branch that applies, and the others are the branches."""

    __slots__ = ()

    @property
    def taken(self) -> Term:
        return self.operands[1 + int(self.operands[0].value)]


def shown(expression: Term) -> Term:
    """Returns the formula that is printed for an expression: of a choice, the branch that applies."""
    while isinstance(expression, Selection):
        expression = expression.taken
    return expression


def _index(name: str, of_numbers: Callable[..., Any], of_arrays: Callable[..., Any], detail: Any = None) -> Op:
    """An operation that gives a branch's number: 1 and 0 for true and false, and NaN if an operand is unknown."""

    def compute(*values: float) -> float:
        return math.nan if any(map(math.isnan, values)) else float(of_numbers(*values))

    def on_arrays(*values: Any) -> Any:
        numbers = np.asarray(of_arrays(*values), dtype=float)
        for is_unknown in map(np.isnan, values):
            if is_unknown.any():
                numbers = np.where(is_unknown, math.nan, numbers)
        return numbers

    return Op(name, compute, detail, on_arrays)


def _relation(name: str, holds: Callable[[Any, Any], Any]) -> Callable[[Term, Operand], Term]:
    op = _index(name, holds, holds)

    def relation(left: Term, right: Operand) -> Term:
        bound = term(right)
        if isinstance(right, Term) or right != 0:
            dimensions.require(bound.dimension, left.dimension, f"operand of {name}")
        return Operation(op, (left, bound), ONE.dimension)

    return relation


above = _relation(">", operator.gt)
at_most = _relation("≤", operator.le)
equal = _relation("=", operator.eq)


def _position(name: str, of_numbers: Callable[..., float], of_arrays: Callable[..., Any]) -> Op:
    return _index(
        name,
        lambda *values: values.index(of_numbers(values)),
        lambda *values: of_arrays(np.broadcast_arrays(*values), axis=0),
    )


_WHICH_LEAST = _position("which least", min, np.argmin)
_WHICH_GREATEST = _position("which greatest", max, np.argmax)


def which_least(terms: Sequence[Term]) -> Term:
    """Returns the position of the least term, for `select` or `pick`."""
    return Operation(_WHICH_LEAST, tuple(terms), ONE.dimension) if len(terms) > 1 else Number(0)


def which_greatest(terms: Sequence[Term]) -> Term:
    """Returns the position of the greatest term, for `select` or `pick`."""
    return Operation(_WHICH_GREATEST, tuple(terms), ONE.dimension) if len(terms) > 1 else Number(0)


def select(index: Term, branches: Sequence[Term]) -> Term:
    """Returns a choice between formulas, of which the one at `index` applies."""
    for branch in branches:
        dimensions.require(branch.dimension, branches[0].dimension, "branch of a choice")
    if len(branches) == 1:
        return branches[0]
    return Selection(_SELECT, (index, *branches), branches[0].dimension)


def choose(condition: Term, then: Term, otherwise: Term) -> Term:
    """Returns a choice between two formulas, by a condition such as `above(a, b)`."""
    return select(condition, [otherwise, then])


def piecewise(selector: Term, bounds: Sequence[float], branches: Sequence[Term]) -> Term:
    """A table of formulas: each further branch holds from its bound (in SI) upwards."""
    row = _index(
        "row",
        lambda value: bisect_right(bounds, value),
        lambda values: sum((values >= bound for bound in bounds), np.zeros(np.shape(values), np.int16)),
        tuple(bounds),
    )
    return select(Operation(row, (selector,), ONE.dimension), branches)


def pick(index: Term, symbols: Sequence[Symbol]) -> Symbol:
    """Returns the result at `index`, printed under its own name."""
    if len(symbols) == 1:
        return symbols[0]
    return symbols[int(index.value)].standing_for(select(index, symbols))


def least_of(symbols: Sequence[Symbol]) -> Symbol:
    """Returns the least of these results, printed under its own name."""
    return pick(which_least(symbols), symbols)


def greatest_of(symbols: Sequence[Symbol]) -> Symbol:
    """Returns the greatest of these results, printed under its own name."""
    return pick(which_greatest(symbols), symbols)


def provided(condition: Term, expression: Term) -> Term:
    """Marks a result that would take other steps if the condition failed. A replay then gives NaN."""
    return Selection(_SELECT, (condition, _UNKNOWN, expression), expression.dimension)


def unchanged(quantity: Term) -> Term:
    """Returns the condition that a quantity keeps the value that it has now."""
    now = Number(quantity.value)
    now.dimension = quantity.dimension
    return equal(quantity, now)


def held_to(symbol: Symbol, *quantities: Term) -> Symbol:
    """Returns the symbol, which a replay gives only for as long as these quantities keep their values."""
    guarded: Term = symbol
    for quantity in quantities:
        guarded = provided(unchanged(quantity), guarded)
    return symbol.standing_for(guarded)
