"""The workbook's side: each line's record, and its values in the units of the register."""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.documents.marks import marks_of
from reportgen.exports.branches import Branch, branch_of
from reportgen.messages import Amount, Argument, Message, _
from reportgen.methods.batch import calculate_each
from reportgen.model.line import Line
from reportgen.model.problems import Problem
from reportgen.record.line import Entry
from reportgen.units import AMPERE, KM, KV, MVA
from reportgen.workbook.reading.registers.fields import RegisterField, Scale


@dataclass(frozen=True, eq=False)
class Calculated:
    """`bundles` are the phases' counts of sub-conductors, and `conductors` their names in the catalogue."""

    branch: Branch
    bundles: frozenset[int]
    conductors: frozenset[str]


class NoCounterpart(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def calculate_lines(lines: Iterable[Line]) -> tuple[list[Calculated], list[Problem]]:
    calculated = []
    problems: list[Problem] = []
    for result in calculate_each(lines, problems):
        sections = result.line.sections
        phases = [each for section in sections for each in section.phases or [section]]
        entries = (each.conductor.catalogue for each in phases if each.conductor)
        bundles = frozenset(int(each.bundle.magnitude) for each in phases)
        conductors = frozenset(entry.name for entry in entries if entry)
        calculated.append(Calculated(branch_of(result.record, result.line.place), bundles, conductors))
    return calculated, problems


def counterpart(branch: Branch, field: RegisterField, scale: Scale, kilovolts: float | None) -> tuple[float, str]:
    """Returns the calculated value in `scale`, with its marks. The register's `kilovolts` are the base of per unit."""
    if field.per_length is None:
        amount = branch.record.length if field.key == "length" else _rating(branch, field, scale)
        marks = marks_of(branch.record, amount.key) if isinstance(amount, Entry) else ""
        return amount.magnitude.real * amount.unit.factor / scale.unit.factor, marks
    parameter = branch.record.parameters.get("c0" if field.key == "b0" else field.key)
    if parameter is None:
        raise NoCounterpart(_("The workbook gives no such value for this line."))
    metres = branch.length * KM.factor
    value = branch.zero_susceptance if field.key == "b0" else parameter.per_km.value.real * metres
    if scale.is_per_length:
        value /= metres
    if scale.base_mva:
        base_impedance = ((kilovolts or branch.voltage) * KV.factor) ** 2 / (scale.base_mva * MVA.factor)
        value = value * base_impedance if field.key.startswith("b") else value / base_impedance
    entry = parameter.per_km if scale.is_per_length else parameter.total or parameter.per_km
    return value / scale.unit.factor, marks_of(branch.record, entry.key)


def _rating(branch: Branch, field: RegisterField, scale: Scale) -> Amount:
    record, in_amperes = branch.record, scale.unit.dimension == AMPERE.dimension
    if limit := record.terminal_limit:
        if len(record.sections) > 1 and (unrated := record.without_limit):
            raise NoCounterpart(_in_doubt(_("these sections have no rating: {names}.", names=unrated)))
        return limit.phase_current if in_amperes else limit.power
    if field.case:
        fitting = [each for each in record.ratings if each.standard == field.case]
    else:
        fitting = [each for each in record.ratings if each.duration is None and each.duty != "short-time"]
    if not fitting:
        raise NoCounterpart(_("The workbook has no such rating case for this line."))
    lowest = min(fitting, key=lambda each: each.phase_current.magnitude.real)
    if doubt := next((each.doubt for each in fitting if each.doubt), None):
        raise NoCounterpart(_in_doubt(doubt))
    if not field.case and all(each.is_for_winter for each in fitting):
        raise NoCounterpart(_in_doubt(_("the line's only continuous rating is for winter.")))
    if allowed := lowest.clearance_current:
        raise NoCounterpart(_in_doubt(_("the clearances allow only {current}.", current=allowed.amount)))
    return lowest.phase_current if in_amperes else lowest.power


def _in_doubt(why: Argument) -> Message:
    return _("The line may carry less than its calculated rating: {why}", why=why)
