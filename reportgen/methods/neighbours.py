"""A named neighbour's own results, worked aside from its own rows."""

from typing import NamedTuple

from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.methods.parameter_set import ParameterSet
from reportgen.methods.references.adoption import adoptions
from reportgen.methods.route import work_route
from reportgen.methods.section import WorkedSection
from reportgen.methods.spans.chapter import work_spans
from reportgen.methods.thermal.chapter import work_ratings
from reportgen.model.line import Line
from reportgen.results import Rating


class WorkedNeighbour(NamedTuple):
    """`sheet` has all its steps, and `sections` are by name."""

    line: Line
    sheet: Sheet
    sections: dict[str, WorkedSection]
    parameters: ParameterSet
    ratings: tuple[Rating, ...]

    @property
    def adopted(self) -> list[Symbol]:
        return [step.symbol for step in self.sheet.derivation.steps.values() if step.adopted]


def work_aside(line: Line) -> WorkedNeighbour:
    """Its warnings and assumptions are left to its own dossier."""
    sheet = Sheet.scratch()
    sheet.derivation.adoptions = adoptions(line)
    sections, parameters = work_route(sheet, line)
    cases = work_ratings(sheet, line, {each.prefix: each.rated for each in sections})
    work_spans(sheet, line, sections, cases)
    by_name = {each.section.name: each for each in sections}
    return WorkedNeighbour(line, sheet, by_name, parameters, tuple(each.rating for each in cases))


def as_calculated(line: Line) -> ParameterSet:
    """The line's parameters without any value that it adopts."""
    _sections, parameters = work_route(Sheet.scratch(), line)
    return parameters
