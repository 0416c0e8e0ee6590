"""A formula as it is printed: brackets placed and numbers rounded, but nothing measured or positioned yet."""

from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True, slots=True)
class Digits:
    """An upright number, with its sign and decimal mark: `−4.2`, `0,1188`."""

    text: str


@dataclass(frozen=True, slots=True)
class Upright:
    """Upright text: a function's name, π, j."""

    text: str


@dataclass(frozen=True, slots=True)
class UnitLabel:
    """An upright unit, such as `Ω/km` or `mm²`. After anything else in a row it is set off by a space, bar `°`."""

    text: str


@dataclass(frozen=True, slots=True)
class Variable:
    """An italic `base`, perhaps ending in primes, with an upright `index`. `link` is the id of the defining step."""

    base: str
    index: str = ""
    phasor: bool = False
    link: str | None = None


@dataclass(frozen=True, slots=True)
class Operator:
    """`+ − · ∠`, a relation, or the `;` between arguments. A `sign` is a leading minus, set close to what follows."""

    text: str
    sign: bool = False


@dataclass(frozen=True, slots=True)
class Inline:
    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: "Node"
    denominator: "Node"


@dataclass(frozen=True, slots=True)
class Radical:
    radicand: "Node"
    degree: int = 2


@dataclass(frozen=True, slots=True)
class Power:
    """Also the conjugate, whose exponent is the word `*`."""

    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Brackets:
    content: "Node"
    kind: Literal["round", "square", "bars"] = "round"


@dataclass(frozen=True, slots=True)
class Matrix:
    """In square brackets. The labels, if any, stand outside them in small type."""

    rows: tuple[tuple["Node", ...], ...]
    row_labels: tuple[str, ...] = ()
    column_labels: tuple[str, ...] = ()


Node: TypeAlias = (
    Digits | Upright | UnitLabel | Variable | Operator | Inline | Fraction | Radical | Power | Brackets | Matrix
)


@dataclass(frozen=True, slots=True)
class Formula:
    """`first`, then each further side after its relation: D = ∛(…) = ∛(…) = 5.567 m. Lines break before a relation."""

    first: Node
    rest: tuple[tuple[str, Node], ...] = ()


def row(*nodes: Node) -> Inline:
    """Joins nodes into one flat run, so that a line can break at any of its top-level operators."""
    items: list[Node] = []
    for node in nodes:
        items += node.items if isinstance(node, Inline) else (node,)
    return Inline(tuple(items))


def variable(name: str, phasor: bool = False, link: str | None = None) -> Variable:
    """Returns the notation of a symbol's name, such as `X′_1`."""
    base, _, index = name.partition("_")
    return Variable(base, index, phasor, link)
