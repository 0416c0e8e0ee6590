"""A whole line, chapter by chapter."""

from collections.abc import Iterable
from dataclasses import replace

from reportgen.derivation.sheet import Derivation, KeyClashError, Sheet
from reportgen.messages import _
from reportgen.methods.adoption import adoptions, blame_adoptions, require_all_adopted
from reportgen.methods.section import work_section
from reportgen.methods.thermal.chapter import work_ratings
from reportgen.model.line import Line
from reportgen.model.problems import InputError, Problem, error
from reportgen.results import Result


def calculate(line: Line) -> Result:
    """Raises InputError, with the cells concerned, if the line's inputs do not fit together."""
    derivation = Derivation()
    try:
        derivation.adoptions = adoptions(line)
        return _work(Sheet(derivation), line)
    except InputError as failure:
        problems = list(failure.problems)
    except KeyClashError as clash:
        message = _("Two results would have the key {key}. Take the full stop out of the name in it.", key=str(clash))
        problems = [error(line.place, message)]
    except ArithmeticError:
        problems = blame_adoptions(line, derivation)
    raise InputError(_of(line, [*problems, *derivation.warnings]))


def _work(sheet: Sheet, line: Line) -> Result:
    section = line.sections[0]
    if len(line.sections) > 1 or len(section.phases) != 3 or section.method.value != "hand":
        message = _("Only one section of a three-phase circuit on a tower can be calculated, by the hand method.")
        raise InputError([error(line.place, message)])
    worked = work_section(sheet, section)
    ratings = work_ratings(sheet, line.ratings, {"": worked.rated}) if line.ratings else ()
    require_all_adopted(line, sheet.derivation)
    problems = _of(line, [*line.warnings, *sheet.derivation.warnings])
    towers = {section.tower or "": worked.circuit.geometry.tower}
    return Result(line, sheet.derivation, ratings, worked.conductors, towers, problems)


def _of(line: Line, problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(dict.fromkeys(replace(problem, line=line.name) for problem in problems))
