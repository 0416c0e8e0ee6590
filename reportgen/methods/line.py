"""A whole line, chapter by chapter."""

from collections.abc import Iterable
from dataclasses import replace

from reportgen.derivation.accounting import close_accounts
from reportgen.derivation.sheet import Derivation, KeyClashError, Sheet
from reportgen.messages import _
from reportgen.methods.capacity import with_doubt_of_clearances, work_capacities
from reportgen.methods.fields.chapter import work_fields
from reportgen.methods.neighbours import WorkedNeighbour, adopted_beside, work_aside
from reportgen.methods.operation.chapter import work_operation
from reportgen.methods.protection.chapter import work_protection
from reportgen.methods.protection.faults import work_faults
from reportgen.methods.references.adoption import adoptions, blame_adoptions, require_all_adopted, require_followed
from reportgen.methods.references.comparison import work_comparison
from reportgen.methods.route import work_route
from reportgen.methods.spans.allowance import Clearances
from reportgen.methods.spans.chapter import work_spans
from reportgen.methods.thermal.chapter import work_ratings
from reportgen.methods.thermal.hours import work_weather
from reportgen.methods.thermal.rating import RatedCase
from reportgen.methods.tower.plausibility import warn_of_voltage_in_name
from reportgen.model.line import Line
from reportgen.model.problems import Errors, InputError, Problem, error, merged
from reportgen.record.result import Result


def calculate(line: Line) -> Result:
    """Works a line. Raises InputError, with the cells concerned, if its inputs do not fit together."""
    derivation = Derivation(doubts=adopted_beside(line), questions=list(line.questions))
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
    warn_of_voltage_in_name(sheet, line)
    sheet.assume(*line.readings)
    sections, parameters = work_route(sheet, line)
    errors = Errors()
    rated, cases = {each.prefix: each.rated for each in sections}, list[RatedCase]()
    with errors.collected():
        cases = work_ratings(sheet, line, rated)
    clearances, neighbours = Clearances(), dict[str, WorkedNeighbour]()
    with errors.collected():
        clearances = work_spans(sheet, line, sections, cases)
    cases = with_doubt_of_clearances(sheet, cases, clearances)
    ratings = tuple(each.rating for each in cases)
    capacities = work_capacities(sheet, cases, clearances)
    hourly = work_weather(sheet, line.weather, cases, rated, clearances.temperatures) if line.weather else ()
    with errors.collected():
        neighbours = {each.name: work_aside(each) for each in line.neighbours}
        work_fields(sheet, line, sections, ratings, neighbours)
        work_protection(sheet, line, sections, parameters, ratings, neighbours)
    with errors.collected():
        work_faults(sheet, line, sections, any(each.is_raised for each in capacities))
    with errors.collected():
        work_operation(sheet, line, sections, parameters, capacities)
    errors.raise_any()
    require_all_adopted(line, sheet.derivation)
    require_followed(sheet.derivation)
    work_comparison(sheet, line)
    close_accounts(sheet, line.typed)
    conductors = {(each.role, each.name, each.count): each for worked in sections for each in worked.conductors}
    towers = {each.section.tower or "": each.circuit.geometry.tower for each in sections if each.circuit}
    problems = _of(line, [*line.warnings, *sheet.derivation.warnings])
    nearby = tuple(symbol for each in neighbours.values() for symbol in each.adopted)
    return Result(line, sheet.derivation, ratings, tuple(conductors.values()), towers, problems, hourly, nearby)


def _of(line: Line, problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(merged(replace(problem, line=line.name) for problem in problems))
