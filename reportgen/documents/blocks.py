"""A derivation's chapters as numbered blocks with their formulas typeset, ready for the dossier's template."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count

from reportgen.derivation.elements import (
    Cell,
    Chapter,
    Check,
    Comparison,
    Deferred,
    Element,
    Figure,
    Folded,
    Heading,
    Likewise,
    MatrixBlock,
    Name,
    Paragraph,
    Step,
    StepNumber,
    Table,
    Verdict,
)
from reportgen.derivation.formulas import check_formula, matrix_formulas, step_formula, value_formula
from reportgen.derivation.pictures import TowerPicture
from reportgen.derivation.printing import Printer
from reportgen.derivation.roles import DERIVED
from reportgen.derivation.sheet import Derivation
from reportgen.derivation.terms import Symbol
from reportgen.documents.figures import draw
from reportgen.messages import Message, _, decimal_mark
from reportgen.typeset.drawing import Drawing
from reportgen.typeset.formula import typeset
from reportgen.typeset.garbage_collection import without_garbage_collection

FORMULA_WIDTH = 452
_MOST_VALUE_COLUMNS = 6
_MOST_CASE_COLUMNS = 5
_CROWDED_COLUMNS, _LONGEST_LABEL = 4, 60


@dataclass(frozen=True)
class Block:
    """`kind` names the part of the template that prints it; each kind uses only some of the fields."""

    kind: str
    text: Cell = None
    number: str = ""
    anchor: str = ""
    drawings: tuple[Drawing, ...] = ()
    remarks: tuple[Cell, ...] = ()
    adopted: tuple[Message, Drawing] | None = None
    symbols: tuple[Symbol, ...] = ()
    table: Table | None = None
    prominent: bool = False
    starts_page: bool = False
    is_tower: bool = False


@dataclass(frozen=True)
class NumberedChapter:
    number: int
    title: Message
    blocks: tuple[Block, ...]


class Composer:
    def __init__(self, derivation: Derivation, chapters: Sequence[Chapter], language: str, full: bool = False) -> None:
        self._comparisons, self._language = derivation.comparisons, language
        self._chapters = [(each.title, elements) for each in chapters if (elements := list(_printed(each, full)))]
        # By the step's position in the derivation, which a second key of the same result shares.
        self._numbers = {step.symbol.step: number for step, number in self.step_numbers().items()}
        self._printer = Printer(decimal_mark(language), partial(_link, self._numbers))
        self._figures, self._tables = count(1), count(1)

    def step_numbers(self) -> dict[Step, int]:
        """Returns the number under which the dossier prints each step."""
        printed = chain(*(elements for _title, elements in self._chapters))
        steps = (each for each in printed if isinstance(each, Step))
        return {step: number for number, step in enumerate(steps, start=1)}

    @without_garbage_collection()
    def chapters(self) -> list[NumberedChapter]:
        return [
            NumberedChapter(number, title, tuple(block for element in elements for block in self._blocks(element)))
            for number, (title, elements) in enumerate(self._chapters, start=1)
        ]

    def numbered(self, table: Table) -> Table:
        """Returns the table with the numbers of the steps that it refers to."""

        def resolve(cell: Cell) -> Cell:
            if not isinstance(cell, StepNumber):
                return cell
            number = self._numbers.get(cell.step.symbol.step)
            return f"({number})" if number else None

        return replace(table, rows=tuple(tuple(map(resolve, row)) for row in table.rows)).without_empty_columns()

    def _blocks(self, element: Element) -> Iterator[Block]:
        match element:
            case Step():
                yield self._step(element)
            case Check():
                verdict = Verdict(element.passed, _("met") if element.passed else _("NOT MET"))
                formula = typeset(check_formula(element, self._printer), FORMULA_WIDTH - 20)
                failed = not element.passed
                yield Block("check", element.caption, drawings=(formula,), remarks=(verdict,), prominent=failed)
            case Heading():
                kind = "heading" if element.level == 1 else "subheading"
                yield Block(kind, element.title, starts_page=element.starts_page)
            case Paragraph():
                yield Block("paragraph", element.text, prominent=element.prominent)
            case Likewise():
                yield Block("likewise", symbols=element.symbols)
            case MatrixBlock():
                for index, part_formula in enumerate(matrix_formulas(element, self._printer)):
                    drawing = typeset(part_formula, FORMULA_WIDTH)
                    yield Block("matrix", None if index else element.caption, drawings=(drawing,))
            case Table():
                number = str(next(self._tables))
                table, notes = self._with_short_labels(self.numbered(element))
                for index, part in enumerate(_parts(table) if element.rows else ()):
                    caption = _("{caption} (continued)", caption=element.caption) if index else element.caption
                    yield Block("table", caption, number, table=part)
                yield from (Block("paragraph", Message("{note}.", (("note", note),))) for note in notes)
            case Figure():
                description = element.caption.text(self._language)
                drawing = replace(draw(element.picture, self._language), description=description)
                is_tower = isinstance(element.picture, TowerPicture)
                yield Block("figure", element.caption, str(next(self._figures)), drawings=(drawing,), is_tower=is_tower)

    def _with_short_labels(self, table: Table) -> tuple[Table, list[Message]]:
        """Beside many columns a quantity keeps its name, and what follows the colon goes below the table."""
        if table.labels != 2 or len(table.header) - table.labels < _CROWDED_COLUMNS:
            return table, []
        rows, notes = [], []
        for row in table.rows:
            label, *others = row
            if isinstance(label, Message) and isinstance(others[0], Name):
                text = label.text(self._language)
                if len(text) > _LONGEST_LABEL and ": " in text:
                    notes.append(label)
                    label = text.partition(": ")[0]
            rows.append((label, *others))
        return replace(table, rows=tuple(rows)), notes

    def _step(self, step: Step) -> Block:
        number = self._numbers[step.symbol.step]
        adopted = None
        if reference := step.adopted:
            remark = _(
                "Adopted in its place for all that follows, from {source} ({cell}):",
                source=reference.source or _("an unnamed source"),
                cell=str(reference.cell("value")),
            )
            adopted = (remark, typeset(value_formula(step.symbol, self._printer), FORMULA_WIDTH))
        formula = typeset(step_formula(step, self._printer), FORMULA_WIDTH)
        remarks = tuple(_remark(each) for each in self._comparisons if each.step.symbol.step == step.symbol.step)
        caption = step.caption
        if step.source is not DERIVED:
            caption = Message("{caption} [{source}]", (("caption", caption), ("source", step.source.label)))
        return Block("step", caption, str(number), f"step-{number}", (formula,), remarks, adopted)


def _link(numbers: Mapping[int | None, int], symbol: Symbol) -> str | None:
    return f"step-{numbers[symbol.step]}" if symbol.step in numbers else None


def _printed(chapter: Chapter, full: bool) -> Iterator[Element]:
    for entry in chapter.elements:
        element = entry.element if full and isinstance(entry, Folded) else entry
        if isinstance(element, Deferred):
            yield from element.make()
        elif not isinstance(element, Folded) and not (full and isinstance(element, Likewise)):
            yield element


def _remark(comparison: Comparison) -> Verdict:
    text = _("{source}: {value}", source=comparison.source, value=comparison.verdict.text)
    if comparison.hint:
        text = _("{reference}; {hint}", reference=text, hint=comparison.hint)
    return Verdict(comparison.agrees, text)


def _parts(table: Table) -> Iterator[Table]:
    """Splits a table into as few parts as fit the page's width, of nearly equal size."""
    values = len(table.header) - table.labels
    side_by_side = table.labels == 2 and not any(isinstance(cell, Name) for cell in table.header)
    parts = math.ceil(values / (_MOST_CASE_COLUMNS if side_by_side else _MOST_VALUE_COLUMNS))
    if parts <= 1 or table.is_narrow:
        yield table
        return
    size = math.ceil(values / parts)
    for start in range(table.labels, len(table.header), size):
        header, *rows = (row[: table.labels] + row[start : start + size] for row in (table.header, *table.rows))
        filled = tuple(row for row in rows if any(cell is not None for cell in row[table.labels :]))
        yield Table(table.caption, header, filled, table.labels)
