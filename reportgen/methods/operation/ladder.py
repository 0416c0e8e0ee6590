"""Networks of series impedances and shunt admittances, and their chain matrices."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.inputs import indexed
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Argument, _
from reportgen.units import OHM, ONE, US


class Arm(NamedTuple):
    """A branch of a ladder network: an impedance if it is `in_series`, and else an admittance to earth."""

    in_series: bool
    value: Symbol


class Chain(NamedTuple):
    """The chain matrix of a two-port: V₁ = a·V₂ + b·I₂ and I₁ = c·V₂ + d·I₂."""

    a: Term
    b: Term
    c: Term
    d: Term

    def then(self, other: "Chain") -> "Chain":
        """Returns the chain matrix of this two-port followed by the other, which is their product."""
        a, b, c, d = self
        return Chain(
            a * other.a + b * other.c, a * other.b + b * other.d, c * other.a + d * other.c, c * other.b + d * other.d
        )


def work_chain(sheet: Sheet, chain: Chain, of: Argument, index: str = "") -> Chain:
    """Makes a step of each of a chain matrix's four entries, and returns the matrix of their results."""
    steps: list[Symbol] = []
    for letter, entry, unit in zip("ABCD", chain, (ONE, OHM, US, ONE), strict=True):
        caption = _("Chain parameter {letter} of {part}", letter=letter, part=of)
        formula = steps[0] if letter == "D" and entry is chain.a else entry  # A symmetrical line prints D = A.
        steps.append(sheet.step(letter.lower(), caption, indexed(letter, index), formula, unit))
    return Chain(*steps)


def chain_of(branches: Sequence[Arm]) -> Chain:
    """Returns the chain matrix of a π or a T, from its three branches."""
    first, middle, last = (branch.value for branch in branches)
    across = first + last + first * middle * last
    if branches[0].in_series:
        return Chain(1 + first * middle, across, middle, 1 + last * middle)
    return Chain(1 + middle * last, middle, across, 1 + middle * first)


def behind_transformer(z: Symbol, y: Symbol, line: Chain) -> Chain:
    """Returns the chain matrix of a transformer's shunt `y` and series `z`, followed by the line."""
    a, b = line.a + z * line.c, line.b + z * line.d
    return Chain(a, b, line.c + y * a, line.d + y * b)
