"""What a chapter is made of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from reportgen.derivation.roles import DERIVED, Role, Source
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, Argument, Message, _, deviation
from reportgen.model.cases import Reference
from reportgen.model.given import Given, Origin
from reportgen.units import Unit


def in_context(caption: Message, context: tuple[Argument, ...]) -> Message:
    """Adds the section or case to a caption, in brackets."""
    return _("{caption} ({context})", caption=caption, context=context) if context else caption


@dataclass(slots=True, eq=False)
class Step:
    """One line of the calculation. Where no formula gives it, the caption says how the value was found.

    `symbol` is what later steps use: the `computed` magnitude or, if there is one, the `adopted` reference.
    """

    key: str
    caption: Message
    symbol: Symbol
    expression: Term | None
    computed: complex
    adopted: Reference | None = None
    polar: bool = False
    is_proof: bool = False  # a root put back, whose printed operands must give every printed digit
    context: tuple[Argument, ...] = ()  # the section or case that it belongs to
    role: Role = Role.INTERMEDIATE
    source: Source = DERIVED
    originals: tuple[Symbol, ...] = ()  # what a restatement restates, or what a sum is made of

    @property
    def title(self) -> Message:
        """The caption, for use away from the step's own place."""
        return in_context(self.caption, self.context)

    @property
    def computed_amount(self) -> Amount:
        return Amount(self.computed, self.symbol.unit)


@dataclass(frozen=True, slots=True)
class Check:
    """A comparison of two results. With a `doubt`, it holds for these numbers but is not shown to hold for the line."""

    caption: Message
    left: Symbol
    relation: Literal["≤", "≥"]
    right: Symbol
    subject: Message | None = None
    doubt: Message | None = None

    @property
    def is_met(self) -> bool:
        """Whether it has earned its tick."""
        return self.passed and self.doubt is None

    @property
    def found(self) -> Literal["≤", "≥", "<", ">"]:
        """The relation that really holds."""
        if self.passed:
            return self.relation
        return ">" if self.relation == "≤" else "<"

    @property
    def account(self) -> Message:
        """The caption with the numbers compared, for use away from its own place."""
        return Message(
            "{check}: {left} {found} {right}",
            (("check", self.caption), ("left", self.left.amount), ("found", self.found), ("right", self.right.amount)),
        )

    @property
    def passed(self) -> bool:
        """Whether the relation holds for the numbers at hand."""
        return self.holds_for(self.left.value, self.right.value)

    def holds_for(self, left: float, right: float) -> bool:
        """Tells whether the relation holds between two values. It does not if either is NaN."""
        return bool(left <= right if self.relation == "≤" else left >= right)


@dataclass(frozen=True, slots=True)
class Unchecked:
    """What the workbook asks for and the program cannot judge."""

    caption: Message
    why: Message
    subject: Message | None = None

    @property
    def account(self) -> Message:
        """The caption with the reason, for use away from its own place."""
        return Message("{check}: {why}", (("check", self.caption), ("why", self.why)))


@dataclass(frozen=True, slots=True)
class Heading:
    title: Message
    level: int = 1
    starts_page: bool = False


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A `prominent` one states something that the reader must not miss, such as why a rating is 0 A."""

    text: Message
    prominent: bool = False


@dataclass(frozen=True, slots=True)
class Likewise:
    """The results of steps that repeat the one before with other operands."""

    symbols: tuple[Symbol, ...]


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol's name, in a table."""

    text: str
    phasor: bool = False

    @classmethod
    def of(cls, symbol: Symbol) -> "Name":
        return cls(symbol.name, isinstance(symbol.value, complex))


@dataclass(frozen=True, slots=True)
class Stated:
    """An input that is a word, with its origin."""

    text: Argument
    origin: Origin


@dataclass(frozen=True, slots=True)
class Verdict:
    passed: bool
    text: Argument


@dataclass(frozen=True, slots=True)
class StepNumber:
    """The number under which a step is printed, if it is."""

    step: Step


Cell: TypeAlias = "Argument | Symbol | Given | Stated | Name | Verdict | StepNumber | None"


@dataclass(frozen=True, slots=True)
class Comparison:
    """A reference against its step. `deviation` is relative to the step's result, and None if that is zero."""

    step: Step
    source: Argument
    value: Amount
    deviation: float | None
    tolerance: Amount
    agrees: bool
    hint: Message | None

    @property
    def verdict(self) -> Verdict:
        if self.deviation is None:
            return Verdict(self.agrees, self.value)
        return Verdict(self.agrees, _("{value} ({deviation})", value=self.value, deviation=deviation(self.deviation)))


@dataclass(frozen=True, slots=True, eq=False)
class MatrixBlock:
    """A symmetric matrix, with its entries in `unit`."""

    caption: Message
    name: str
    rows: list[list[complex]]
    unit: Unit
    labels: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """The first `labels` columns are text, the others values. A wide table is printed in parts.

    One that `is_narrow`, because its values are short, stays whole.
    """

    caption: Message
    header: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    labels: int = 1
    is_narrow: bool = False

    def without_empty_columns(self) -> "Table":
        kept = [i for i in range(len(self.header)) if any(row[i] is not None for row in self.rows)]
        rows = tuple(tuple(row[i] for i in kept) for row in self.rows)
        header, labels = tuple(self.header[i] for i in kept), sum(i < self.labels for i in kept)
        return Table(self.caption, header, rows, labels, self.is_narrow)


class Picture:
    """The data of a figure. The documents know how to draw each kind."""


@dataclass(frozen=True, slots=True)
class Figure:
    caption: Message
    picture: Picture


Element: TypeAlias = Step | Check | Heading | Paragraph | Likewise | Table | MatrixBlock | Figure


@dataclass(frozen=True, slots=True)
class Deferred:
    """Figures and tables that hold no step, and are computed only if a document is made."""

    make: Callable[[], Sequence[Element]]


@dataclass(frozen=True, slots=True)
class Folded:
    """Printed only in full detail; otherwise a table stands for it."""

    element: Element | Deferred


@dataclass(slots=True)
class Chapter:
    title: Message
    elements: list[Element | Deferred | Folded] = field(default_factory=list)
