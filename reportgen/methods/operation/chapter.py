"""The chapters on the line in operation. The first load case of each kind is worked in full, and all are tabulated."""

from collections.abc import Sequence

from reportgen.derivation.choices import least_of, pick, which_least
from reportgen.derivation.elements import Cell, Table, Verdict
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import _
from reportgen.methods.capacity import Capacity
from reportgen.methods.highest_voltage import highest_voltage
from reportgen.methods.operation import known_values
from reportgen.methods.operation.buses import BUS_COLUMNS, BUSES
from reportgen.methods.operation.load_case import CurrentLimit, OperatedLine, work_load_case
from reportgen.methods.operation.measurement import work_measurements
from reportgen.methods.operation.two_port import T_MODELS, first_missing_parameter, work_two_port
from reportgen.methods.parameter_set import ParameterSet
from reportgen.methods.section import WorkedSection
from reportgen.methods.thermal.rating import unrated_doubt
from reportgen.model.cases import LoadCase, is_for_winter
from reportgen.model.given import Origin
from reportgen.model.line import Line
from reportgen.model.problems import InputError, error

_BUS_KEYS = ("voltage", "current", "p", "q", "s", "power_factor")
_OUTCOME = ("losses", "efficiency", "voltage_drop", "voltage_rise", "max_power")


def work_operation(
    sheet: Sheet,
    line: Line,
    sections: Sequence[WorkedSection],
    parameters: ParameterSet,
    capacities: Sequence[Capacity],
) -> None:
    """Works the line's load cases and measurements. Raises InputError if the line lacks what they need."""
    problems = [problem for case in line.load_cases for problem in known_values.input_errors(case)]
    missing = first_missing_parameter(sections)
    if any(each.circuit and len(each.section.phases) != 3 for each in sections):
        message = _("This row needs a three-phase line, and this one has fewer phases. Delete the row.")
        problems += [error(row.place, message) for row in (*line.load_cases, *line.measurements)]
    elif missing and line.load_cases:
        worked, key = missing
        message = _("The load cases need the line's {quantity}. Give it here.", quantity=key.upper())
        problems.append(error(worked.section.cell(key), message))
    if problems:
        raise InputError(problems)
    if line.load_cases:
        two_port = work_two_port(sheet, sections)
        limit, highest = _current_limit(sections, capacities), _highest_voltage(sections[0])
        _work_cases(sheet, line.load_cases, OperatedLine(sections, parameters.length, two_port, limit, highest))
    if line.measurements:
        is_uniform = len({each.is_cable for each in line.sections}) == 1
        work_measurements(sheet, line.measurements, parameters, sections[0].omega, is_uniform)


def _highest_voltage(worked: WorkedSection) -> Symbol | None:
    section = worked.section
    highest = highest_voltage(section.voltage, section.highest_voltage)
    if highest:
        typed = section.highest_voltage
        origin = typed.origin if typed else Origin("default", section.cell("highest_voltage"))
        worked.inputs.state(_("Highest voltage"), highest.amount, origin)
    return highest


def _current_limit(sections: Sequence[WorkedSection], capacities: Sequence[Capacity]) -> CurrentLimit | None:
    """Returns the lowest steady rating, as a load case has no season; without ratings, the equipment's limit."""
    if not capacities:
        return _terminal_limit(sections)
    steady = [each for each in capacities if each.rating.case.duration is None]
    currents = [each.current for each in steady or capacities]
    lowest = which_least(currents)
    if not steady:
        caption = _("Current within the line's rating")
    else:
        caption = _("Current within the lowest steady rating, {case}", case=steady[int(lowest.value)].rating.title)
    continuous = [each.rating for each in steady if each.rating.case.duty != "short-time"]
    doubt = None
    if not continuous:
        doubt = _("the line has no continuous rating.")
    elif all(each.current and is_for_winter(each.case.season, each.case.ambient.magnitude) for each in continuous):
        doubt = _("the line's only continuous rating is for winter.")
    return CurrentLimit(caption, pick(lowest, currents).doubted(doubt))


def _terminal_limit(sections: Sequence[WorkedSection]) -> CurrentLimit | None:
    caption = _("Current limit of the terminal equipment")
    limits = [each.inputs.take(caption, "I_lim", given) for each in sections if (given := each.section.current_limit)]
    if not limits:
        return None
    doubt = unrated_doubt([each.section.name for each in sections if not each.section.is_rated_cable], len(sections))
    return CurrentLimit(_("Current within the limit of the terminal equipment"), least_of(limits).doubted(doubt))


def _work_cases(sheet: Sheet, cases: Sequence[LoadCase], line: OperatedLine) -> None:
    sheet.chapter(
        _("Load cases"),
        _(
            "Each case is solved for one phase by Kirchhoff's laws, branch by branch, from the end at which voltage "
            "and power are both known. $V$ is a phase voltage and $U$ a line-to-line one; powers are three-phase."
        ),
    )
    sheet.assume(
        _(
            "Load cases are balanced steady states with the d.c. resistance. At 20 °C the conductors' losses "
            "are 14 % below those at 60 °C."
        )
    )
    verdicts: list[Cell] = []
    for case in cases:
        scope = sheet.like_case(_kind(case), prefix=f"case.{case.name}.", title=case.name)
        scope.heading(_("Case {name}", name=case.name))
        earlier, unchecked = len(sheet.derivation.checks), len(sheet.derivation.unchecked)
        work_load_case(scope.about(case.place), case, line)
        passed = all(check.passed for check in sheet.derivation.checks[earlier:])
        if passed and len(sheet.derivation.unchecked) > unchecked:
            verdicts.append(_("not checked"))
        else:
            verdicts.append(Verdict(passed, _("met") if passed else _("NOT MET")))
    if len(cases) > 1:
        _tabulate(sheet, cases, verdicts)


def _kind(case: LoadCase) -> tuple[object, ...]:
    """Returns what decides a case's steps, so that cases of one kind are printed only once."""
    load = case.power_at.value if known_values.given_powers(case) else known_values.has_impedance(case)
    return "load case", bool(case.sending_voltage), load, case.model.value in T_MODELS, bool(case.transformer)


def _tabulate(sheet: Sheet, cases: Sequence[LoadCase], verdicts: Sequence[Cell]) -> None:
    sheet.heading(_("All cases"))
    rows: list[tuple[Cell, ...]] = []
    for case in cases:
        buses = [key for key in BUSES if case.transformer or key != "line_start"]
        for bus in buses:
            values = (sheet.result(f"case.{case.name}.{bus}.{key}") for key in _BUS_KEYS)
            rows.append((case.name if bus == buses[0] else None, BUSES[bus], *values))
    sheet.add(Table(_("The buses in each case"), (_("Case"), _("Bus"), *BUS_COLUMNS), tuple(rows), labels=2))
    outcomes = tuple(
        (case.name, *(sheet.result(f"case.{case.name}.{key}") for key in _OUTCOME), verdict)
        for case, verdict in zip(cases, verdicts, strict=True)
    )
    header = (
        _("Case"),
        _("Losses"),
        _("Efficiency"),
        _("Voltage drop"),
        _("Voltage rise"),
        _("Power limit"),
        _("Checks"),
    )
    sheet.add(Table(_("The outcome of each case"), header, outcomes).without_empty_columns())
