"""A root search that keeps the root between two bounds, and so never returns a guess."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from reportgen.derivation.terms import DomainError

_PRECISION = 1e-11
_MOST_STEPS = 200


class Root(NamedTuple):
    value: float
    residual: float


def find_root(function: Callable[[float], float], low: float, high: float) -> Root:
    """Finds a root by Ridders' method, which at least halves the interval each step. The sign must change."""
    a, b = Root(low, function(low)), Root(high, function(high))
    if not a.residual * b.residual <= 0:  # also if either is NaN
        raise DomainError(f"no change of sign between {low} and {high}")
    tolerance = _PRECISION * max(abs(low), abs(high))
    negligible = _PRECISION * min(abs(a.residual), abs(b.residual))
    for _step in range(_MOST_STEPS):
        best = min(a, b, key=lambda point: abs(point.residual))
        if abs(best.residual) <= negligible or b.value - a.value <= tolerance:
            return best
        middle = Root((a.value + b.value) / 2, function((a.value + b.value) / 2))
        reach = middle.residual / (middle.residual**2 - a.residual * b.residual) ** 0.5
        x = middle.value + (middle.value - a.value) * (reach if a.residual > b.residual else -reach)
        points = sorted({a, middle, Root(x, function(x)), b})
        brackets = [(p, q) for p, q in pairwise(points) if p.residual * q.residual <= 0]
        if not brackets:
            break
        a, b = brackets[0]
    raise DomainError("the root search did not converge")
