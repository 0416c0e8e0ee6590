"""The sheet that methods write their calculation on."""

import cmath
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from reportgen.derivation.choices import provided
from reportgen.derivation.doubts import why_unearned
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
    Unchecked,
    in_context,
)
from reportgen.derivation.graph import nodes_under
from reportgen.derivation.inputs import Inputs, InputTable
from reportgen.derivation.references import adopted_symbol
from reportgen.derivation.roles import DERIVED, Role, Source
from reportgen.derivation.terms import DomainError, Symbol, Term
from reportgen.messages import Argument, Message, _
from reportgen.model.cases import Reference
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, warning
from reportgen.model.typed import Question, UnusedCell
from reportgen.units import Unit


@dataclass
class Derivation:
    """All that has been written for one line. `adoptions`, and the `doubts` on single results, are by folded key.

    `questions` are the checks that are still open, and `compared` the sides of all that were tried.
    `steering` cells did their work outside the formulas, and those `passed_over` are known to have none to do.
    """

    adoptions: dict[str, Reference] = field(default_factory=dict)
    doubts: dict[str, Message] = field(default_factory=dict)
    chapters: list[Chapter] = field(default_factory=list)
    steps: dict[str, Step] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    inputs: dict[Message, InputTable] = field(default_factory=dict)
    drawn_inputs: dict[Table, Picture] = field(default_factory=dict)
    # Dictionaries as ordered sets: like cases make the same remark again and again.
    warnings: dict[Problem, None] = field(default_factory=dict)
    assumptions: dict[Message, None] = field(default_factory=dict)
    sources: dict[Message, None] = field(default_factory=dict)
    kinds_in_full: set[Hashable] = field(default_factory=set)
    questions: list[Question] = field(default_factory=list)
    compared: list[Symbol] = field(default_factory=list)
    steering: set[Place] = field(default_factory=set)
    passed_over: dict[Place, Message] = field(default_factory=dict)
    unused: list[UnusedCell] = field(default_factory=list)

    def step_of(self, symbol: Symbol) -> Step:
        return next(step for step in self.steps.values() if step.symbol is symbol)


class KeyClashError(ValueError):
    """Two steps have one key. Names with a full stop can bring that about."""


@dataclass(frozen=True)
class Sheet:
    """A view of a derivation. Keys get `prefix`, and in a `nested` sheet chapters become headings.

    Its steps come from `source` unless they name their own, and hold only while `condition` does. With a `role`, they
    all have that one, and the `originals` that go with it. Its verdicts are about the workbook's `rows`.
    """

    derivation: Derivation = field(default_factory=Derivation)
    prefix: str = ""
    folded: bool = False
    nested: bool = False
    context: tuple[Argument, ...] = ()
    source: Source = DERIVED
    condition: Term | None = None
    role: Role | None = None
    originals: tuple[Symbol, ...] = ()
    rows: frozenset[Place] = frozenset()

    def scope(self, prefix: str, folded: bool = False, title: Argument | None = None) -> "Sheet":
        """Returns a view for a part of the calculation. One in which a value is adopted is never folded away."""
        inner, adoptions = self.prefix + prefix, self.derivation.adoptions
        adopts = bool(prefix) and any(key.startswith(fold(inner)) for key in adoptions)
        context = self.context if title is None else (*self.context, title)
        is_folded = (self.folded or folded) and not adopts
        return replace(self, prefix=inner, folded=is_folded, context=context)

    def like_case(self, *kinds: Hashable, prefix: str = "", title: Argument | None = None) -> "Sheet":
        """Returns a scope that is printed in full only if it is the first of one of its `kinds`."""
        in_full = self.derivation.kinds_in_full
        scope = self.scope(prefix, in_full.issuperset(kinds), title)
        if not scope.folded:
            in_full.update(kinds)
        return scope

    @property
    def unfolded(self) -> "Sheet":
        """A view whose elements are printed even within a folded part."""
        return replace(self, folded=False)

    def about(self, *rows: Place) -> "Sheet":
        """Returns a view whose verdicts answer the checks that these rows of the workbook ask for."""
        return replace(self, rows=self.rows.union(rows))

    def citing(self, source: Source) -> "Sheet":
        """Returns a view whose steps come from this source."""
        return replace(self, source=source)

    def as_check(self) -> "Sheet":
        """Returns a view for a second method, which is printed beside the first and gives no result."""
        return replace(self, role=Role.INTERMEDIATE)

    def restating(self, *originals: Symbol) -> "Sheet":
        """Returns a view for steps that give these results in other forms. With none, they restate inputs."""
        return replace(self, role=Role.RESTATEMENT, originals=originals)

    @staticmethod
    def scratch() -> "Sheet":
        """Returns a sheet that is never printed, for steps that only decide something or that a replay needs."""
        return Sheet(Derivation(chapters=[Chapter(Message(""))]))

    def step(
        self,
        key: str,
        caption: Message,
        name: str,
        expression: Term,
        unit: Unit,
        polar: bool = False,
        *,
        role: Role = Role.INTERMEDIATE,
        restates: Sequence[Symbol] = (),
        sums: Sequence[Symbol] = (),
        source: Source | None = None,
        is_proof: bool = False,
    ) -> Symbol:
        """Records a step and returns its result. Raises DimensionError unless `expression` can be given in `unit`.

        A step that `sums` parts can be adopted only where no later result is worked from the parts.
        """
        step = self._record(key, caption, Symbol.named(name, expression, unit), role, restates)
        step.polar, step.source = polar, source or self.source
        step.originals += tuple(sums)
        step.is_proof = is_proof
        self.cite(step.source)
        self.add(step)
        return step.symbol

    def found(self, key: str, caption: Message, name: str, value: complex, unit: Unit) -> Symbol:
        """Records a bare SI number as a step. No replay can follow it, as it can a step made of a `procedure`."""
        step = self._record(key, caption, Symbol(name, value / unit.factor, unit), Role.INTERMEDIATE, ())
        self.add(step)
        return step.symbol

    def alias(
        self,
        key: str,
        caption: Message,
        symbol: Symbol,
        name: str = "",
        *,
        role: Role = Role.INTERMEDIATE,
        restates: Sequence[Symbol] = (),
    ) -> Symbol:
        """Gives a result a second key. There is nothing to print, unless a value is adopted under that key."""
        step = self._record(key, caption, symbol.renamed(name or symbol.name), role, restates)
        if step.adopted:
            self.add(step)
        else:
            step.symbol.step = symbol.step
        return step.symbol

    def like_steps(
        self, steps: Sequence[tuple[str, Message, str, Term]], unit: Unit, role: Role = Role.INTERMEDIATE
    ) -> list[Symbol]:
        """Works the first in full and lists the results of the others."""
        folded = self.scope("", folded=True)
        symbols = [(folded if index else self).step(*step, unit, role=role) for index, step in enumerate(steps)]
        if len(symbols) > 1:
            self.add(Likewise(tuple(symbols[1:])))
        return symbols

    def check(
        self,
        caption: Message,
        left: Symbol,
        relation: Literal["≤", "≥"],
        right: Symbol,
        doubt: Message | None = None,
        subject: Message | None = None,
    ) -> Check:
        """Judges a comparison. One that holds is still not checked if it rests on a doubt or a deciding blank."""
        left.to(right.unit)
        check = Check(in_context(caption, self.context), left, relation, right, subject)
        self.derivation.compared += left, right
        if check.passed and (why := doubt or why_unearned(check)):
            self.not_checked(caption, why, subject)
            return replace(check, doubt=why)
        self.settle(subject)
        self.derivation.checks.append(check)
        (self if check.passed else self.unfolded).add(check)
        return check

    def not_checked(self, caption: Message, why: Message, subject: Message | None = None) -> None:
        """Says why a check is not made. With a `subject`, it replaces the open check and its vaguer reason."""
        self.settle(subject)
        unchecked = Unchecked(in_context(caption, self.context), why, subject)
        self.derivation.unchecked.append(unchecked)
        self.unfolded.say(_("Not checked. {account}", account=unchecked.account), prominent=True)

    def settle(self, subject: Message | None) -> None:
        """Closes the checks that this sheet's rows opened. By itself, it says that there is nothing to judge."""
        still_open = self.derivation.questions
        for question in list(still_open):
            if question.subject == subject and self.rows.issuperset(question.rows):
                still_open.remove(question)

    def is_open(self, subject: Message) -> bool:
        """Whether the workbook asks for such a check, and no method has taken it up."""
        return any(question.subject == subject for question in self.derivation.questions)

    def steered_by(self, *cells: Place) -> None:
        """Counts as used the cells that decide something without entering a formula or the given data."""
        self.derivation.steering.update(cells)

    def pass_over(self, cells: Iterable[Place], why: Message) -> None:
        """Declares that those of these cells that stay unused are harmless, for this reason."""
        self.derivation.passed_over.update(dict.fromkeys(cells, why))

    def chapter(self, title: Message, introduction: Message) -> None:
        """Starts a chapter or, within a section of a route, a heading."""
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

    def reveal(self, symbols: Iterable[Symbol]) -> None:
        """Prints these results' steps after all, where they were folded in this chapter."""
        positions, elements = {each.step for each in symbols}, self.derivation.chapters[-1].elements
        if self.folded or not positions:
            return
        for index, entry in enumerate(elements):
            if isinstance(entry, Folded) and isinstance(entry.element, Step) and entry.element.symbol.step in positions:
                elements[index] = entry.element

    def reveal_working(self, result: Symbol) -> None:
        """Prints the steps that lead to this result, except those whose like the chapter already shows."""
        needed, elements = set(nodes_under([result])), self.derivation.chapters[-1].elements
        printed = {(each.caption, each.symbol.value) for each in elements if isinstance(each, Step)}
        steps = (each for each in self.derivation.steps.values() if each.symbol in needed)
        self.reveal(step.symbol for step in steps if (step.caption, step.symbol.value) not in printed)

    def inputs(self, title: Message, column: Argument) -> Inputs:
        """Returns one column of a table of the given data, in which the inputs that are taken get listed."""
        return Inputs(self.derivation.inputs.setdefault(title, InputTable(title)), column)

    def given(self, table: Table, picture: Picture) -> None:
        """Adds a table with its drawing to the given data, once however many sections share it."""
        self.derivation.drawn_inputs.setdefault(table, picture)

    def warn(self, place: Place, message: Message) -> None:
        self.derivation.warnings[warning(place, message)] = None

    def assume(self, *messages: Message) -> None:
        """Adds to the assumptions at the end of the dossier, each once."""
        self.derivation.assumptions.update(dict.fromkeys(messages))

    def cite(self, *sources: Message | Source) -> None:
        """Adds to the list of sources. A step's own source is listed without this."""
        for source in sources:
            if entry := source.full if isinstance(source, Source) else source:
                self.derivation.sources[entry] = None

    def adoption(self, key: str) -> Reference | None:
        """Returns the reference that is adopted for this key, if there is one."""
        adoptions = self.derivation.adoptions
        return adoptions.get(fold(self.prefix + key)) if adoptions else None

    def result(self, key: str) -> Symbol | None:
        """Returns the result that an earlier step gave under this key, if there is one."""
        step = self.derivation.steps.get(self.prefix + key)
        return step.symbol if step else None

    def tabulate(
        self,
        caption: Message,
        columns: Sequence[tuple[Argument, str]],
        keys: Iterable[str],
        captions: Mapping[str, Message] | None = None,
    ) -> None:
        """Like cases side by side: a column for each title and key prefix, and a row for each key that any has.

        `captions` are for the rows whose steps are not captioned alike.
        """
        rows = []
        for key in keys:
            steps = [self.derivation.steps.get(self.prefix + prefix + key) for _title, prefix in columns]
            if first := next((step for step in steps if step), None):
                title = (captions or {}).get(key, first.caption)
                rows.append((title, Name.of(first.symbol), *(step.symbol if step else None for step in steps)))
        self.add(Table(caption, (_("Quantity"), None, *(title for title, _prefix in columns)), tuple(rows), labels=2))

    def _record(self, key: str, caption: Message, computed: Symbol, role: Role, restates: Sequence[Symbol]) -> Step:
        derivation, adopted, key = self.derivation, self.adoption(key), self.prefix + key
        if key in derivation.steps:
            raise KeyClashError(key)
        if not cmath.isfinite(computed.magnitude):
            raise DomainError(key)
        symbol, expression = computed, computed.definition
        role = Role.RESTATEMENT if restates else self.role or role
        if adopted and role is not Role.RESTATEMENT:  # which is refused in the end, whatever its value
            symbol = adopted_symbol(adopted, computed)
        elif self.condition and expression:
            symbol.definition = provided(self.condition, expression)
        if derivation.doubts and not adopted:
            symbol.doubt = derivation.doubts.get(fold(key))
        symbol.step = len(derivation.steps)
        step = Step(key, caption, symbol, expression, computed.magnitude, adopted, context=self.context, role=role)
        step.originals = tuple(restates) or self.originals
        derivation.steps[key] = step
        return step
