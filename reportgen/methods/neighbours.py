"""A named neighbour's own results, worked aside from its own rows."""

from itertools import product
from typing import NamedTuple

from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Message, _
from reportgen.methods.parameter_set import ParameterSet
from reportgen.methods.references.adoption import adoptions
from reportgen.methods.route import work_route
from reportgen.methods.section import WorkedSection
from reportgen.methods.spans.chapter import work_spans
from reportgen.methods.thermal.chapter import work_ratings
from reportgen.model.line import Line
from reportgen.model.names import fold
from reportgen.record.result import Rating


class WorkedNeighbour(NamedTuple):
    """A line on the same towers, with all its steps on `sheet` and its `sections` by name."""

    line: Line
    sheet: Sheet
    sections: dict[str, WorkedSection]
    parameters: ParameterSet
    ratings: tuple[Rating, ...]

    @property
    def adopted(self) -> list[Symbol]:
        return [step.symbol for step in self.sheet.derivation.steps.values() if step.adopted]


def work_aside(line: Line) -> WorkedNeighbour:
    """Works a neighbour's parameters, ratings and spans. Its warnings and assumptions are left to its dossier."""
    sheet = Sheet.scratch()
    sheet.derivation.adoptions, sheet.derivation.questions = adoptions(line), list(line.questions)
    sections, parameters = work_route(sheet, line)
    cases = work_ratings(sheet, line, {each.prefix: each.rated for each in sections})
    work_spans(sheet, line, sections, cases)
    by_name = {each.section.name: each for each in sections}
    return WorkedNeighbour(line, sheet, by_name, parameters, tuple(each.rating for each in cases))


def as_calculated(line: Line) -> ParameterSet:
    """Returns the line's parameters as they would be without any value that it adopts."""
    _sections, parameters = work_route(Sheet.scratch(), line)
    return parameters


def adopted_beside(line: Line) -> dict[str, Message]:
    """Returns a doubt, by folded key, for each field or shared span for which a neighbour adopts a value."""
    others = {each.name: each for each in line.neighbours}
    doubts = {}
    for section in line.sections:
        for neighbour in filter(lambda each: each.circuit, section.neighbours):
            other = others[neighbour.name]
            rows = {span.place for span in other.spans}
            shared = {f"span.{span.name}.": f"span.{span.name}." for span in line.spans if span.place in rows}
            shared[_prefix(other, neighbour.opposite) + "field."] = _prefix(line, section.name) + "field."
            for (theirs, own), (key, adopted) in product(shared.items(), adoptions(other).items()):
                if key.startswith(fold(theirs)):
                    doubts[fold(own) + key.removeprefix(fold(theirs))] = _(
                        "{line}, on the same towers, adopts a value for {key}. Adopt one for this line too.",
                        line=other.name,
                        key=adopted.quantity,
                    )
    return doubts


def _prefix(line: Line, section: str) -> str:
    return f"section.{section}." if len(line.sections) > 1 else ""
