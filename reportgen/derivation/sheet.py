"""The sheet that methods write their calculation on."""

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from reportgen.derivation.elements import (
    Chapter,
    Check,
    Comparison,
    Deferred,
    Element,
    Figure,
    Folded,
    Heading,
    Likewise,
    Name,
    Paragraph,
    Picture,
    Step,
    Table,
    in_context,
)
from reportgen.derivation.inputs import Inputs, InputTable
from reportgen.derivation.references import magnitude_in
from reportgen.derivation.terms import DomainError, Symbol, Term
from reportgen.messages import Argument, Message, _
from reportgen.model.cases import Reference
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, warning
from reportgen.units import Unit


@dataclass
class Derivation:
    """All that has been written for one line. `adoptions` is by folded key."""

    adoptions: dict[str, Reference] = field(default_factory=dict)
    chapters: list[Chapter] = field(default_factory=list)
    steps: dict[str, Step] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    inputs: dict[Message, InputTable] = field(default_factory=dict)
    drawn_inputs: dict[Table, Picture] = field(default_factory=dict)
    # Dictionaries as ordered sets: like cases make the same remark again and again.
    warnings: dict[Problem, None] = field(default_factory=dict)
    assumptions: dict[Message, None] = field(default_factory=dict)
    sources: dict[Message, None] = field(default_factory=dict)


class KeyClashError(ValueError):
    """Two steps have one key. Names with a full stop can bring that about."""


@dataclass(frozen=True)
class Sheet:
    """A view of a derivation. Keys get `prefix`, and in a `nested` sheet chapters become headings."""

    derivation: Derivation = field(default_factory=Derivation)
    prefix: str = ""
    folded: bool = False
    nested: bool = False
    context: tuple[Argument, ...] = ()

    def scope(self, prefix: str, folded: bool = False, title: Argument | None = None) -> "Sheet":
        """A part of the calculation. One in which a value is adopted is never folded away."""
        inner = self.prefix + prefix
        adopts = bool(prefix) and any(key.startswith(fold(inner)) for key in self.derivation.adoptions)
        context = self.context if title is None else (*self.context, title)
        return Sheet(self.derivation, inner, (self.folded or folded) and not adopts, self.nested, context)

    @property
    def unfolded(self) -> "Sheet":
        return replace(self, folded=False)

    def step(self, key: str, caption: Message, name: str, expression: Term, unit: Unit, polar: bool = False) -> Symbol:
        """Records a step and returns its result. Raises DimensionError unless `expression` can be given in `unit`."""
        step = self._record(key, caption, name, expression, expression.to(unit), unit, polar)
        self.add(step)
        return step.symbol

    def found(self, key: str, caption: Message, name: str, value: complex, unit: Unit) -> Symbol:
        """A result, in SI, of a search or a matrix operation rather than of a formula."""
        step = self._record(key, caption, name, None, value / unit.factor, unit, False)
        self.add(step)
        return step.symbol

    def alias(self, key: str, caption: Message, symbol: Symbol, name: str = "") -> Symbol:
        """Gives a result a second key. There is nothing to print, unless a value is adopted under that key."""
        step = self._record(key, caption, name or symbol.name, symbol, symbol.magnitude, symbol.unit, False)
        if step.adopted:
            self.add(step)
        else:
            step.symbol.step = symbol.step
        return step.symbol

    def like_steps(self, steps: Sequence[tuple[str, Message, str, Term]], unit: Unit) -> list[Symbol]:
        """Works the first in full and lists the results of the others."""
        folded = self.scope("", folded=True)
        symbols = [(folded if index else self).step(*step, unit) for index, step in enumerate(steps)]
        if len(symbols) > 1:
            self.add(Likewise(tuple(symbols[1:])))
        return symbols

    def check(self, caption: Message, left: Symbol, relation: Literal["≤", "≥"], right: Symbol) -> Check:
        left.to(right.unit)
        check = Check(in_context(caption, self.context), left, relation, right)
        self.derivation.checks.append(check)
        (self if check.passed else self.unfolded).add(check)
        return check

    def chapter(self, title: Message, introduction: Message) -> None:
        if self.nested:
            self.add(Heading(title))
        else:
            self.derivation.chapters.append(Chapter(title))
        self.say(introduction)

    def heading(self, title: Message) -> None:
        self.add(Heading(title, level=2 if self.nested else 1))

    def say(self, text: Message, prominent: bool = False) -> None:
        self.add(Paragraph(text, prominent))

    def figure(self, caption: Message, picture: Picture) -> None:
        self.add(Figure(caption, picture))

    def add(self, element: Element | Deferred) -> None:
        hidden = self.folded and not (isinstance(element, Step) and element.adopted)
        self.derivation.chapters[-1].elements.append(Folded(element) if hidden else element)

    def inputs(self, title: Message, column: Argument) -> Inputs:
        return Inputs(self.derivation.inputs.setdefault(title, InputTable(title)), column)

    def given(self, table: Table, picture: Picture) -> None:
        """Adds a table with its drawing to the given data, once however many sections share it."""
        self.derivation.drawn_inputs.setdefault(table, picture)

    def warn(self, place: Place, message: Message) -> None:
        self.derivation.warnings[warning(place, message)] = None

    def assume(self, *messages: Message) -> None:
        self.derivation.assumptions.update(dict.fromkeys(messages))

    def cite(self, *sources: Message) -> None:
        self.derivation.sources.update(dict.fromkeys(sources))

    def adoption(self, key: str) -> Reference | None:
        adoptions = self.derivation.adoptions
        return adoptions.get(fold(self.prefix + key)) if adoptions else None

    def result(self, key: str) -> Symbol | None:
        step = self.derivation.steps.get(self.prefix + key)
        return step.symbol if step else None

    def tabulate(self, caption: Message, columns: Sequence[tuple[Argument, str]], keys: Iterable[str]) -> None:
        """Like cases side by side: a column for each title and key prefix, and a row for each key that any has."""
        rows = []
        for key in keys:
            steps = [self.derivation.steps.get(self.prefix + prefix + key) for _title, prefix in columns]
            if first := next((step for step in steps if step), None):
                rows.append((first.caption, Name.of(first.symbol), *(step.symbol if step else None for step in steps)))
        self.add(Table(caption, (_("Quantity"), None, *(title for title, _prefix in columns)), tuple(rows), labels=2))

    def _record(
        self, key: str, caption: Message, name: str, expression: Term | None, computed: complex, unit: Unit, polar: bool
    ) -> Step:
        derivation, adopted, key = self.derivation, self.adoption(key), self.prefix + key
        if key in derivation.steps:
            raise KeyClashError(key)
        if not cmath.isfinite(computed):
            raise DomainError(key)
        position = len(derivation.steps)
        if adopted:
            symbol = Symbol(name, magnitude_in(adopted, unit, computed), unit, None, position)
            symbol.displaced = expression
        else:
            symbol = Symbol(name, computed, unit, expression, position)
        step = derivation.steps[key] = Step(key, caption, symbol, expression, computed, adopted, polar, self.context)
        return step
