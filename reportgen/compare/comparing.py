"""A register against a workbook's lines."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.compare import matching
from reportgen.compare.calculated import Calculated, NoCounterpart, counterpart
from reportgen.compare.differences import Difference
from reportgen.compare.hints import add_hints
from reportgen.messages import Message, _
from reportgen.model.given import Place
from reportgen.model.problems import warning
from reportgen.units import KV
from reportgen.workbook.reading.registers.choices import Choices
from reportgen.workbook.reading.registers.fields import Scale
from reportgen.workbook.reading.registers.reader import Register, RegisterRow, RegisterValue

ONLY_IN_REGISTER, ONLY_IN_WORKBOOK = _("Only in the register"), _("Only in the workbook")
AMBIGUOUS, NOT_CALCULATED = _("Ambiguous"), _("Not calculated")
NO_LINE = _("The workbook has no line that can be calculated, so nothing is compared.")


class Matched(NamedTuple):
    line: Calculated
    row: RegisterRow
    by: Message


class Unmatched(NamedTuple):
    kind: Message
    title: str
    place: Place
    why: Message | None


class Uncompared(NamedTuple):
    line: Calculated
    value: RegisterValue
    why: Message


@dataclass
class RegisterComparison:
    """`differences` has every number that was compared, the worst first."""

    register: Register
    choices: Choices
    matched: list[Matched] = field(default_factory=list)
    unmatched: list[Unmatched] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    uncompared: list[Uncompared] = field(default_factory=list)

    def with_verdict(self, verdict: str) -> list[Difference]:
        return [each for each in self.differences if each.verdict == verdict]

    @property
    def is_clean(self) -> bool:
        return not (self.unmatched or self.uncompared or self.with_verdict("differs")) and bool(self.differences)


def compare(
    register: Register, lines: Sequence[Calculated], names: Sequence[str], choices: Choices
) -> RegisterComparison:
    """Pairs rows with lines and compares their values. `names` are all the workbook's lines, sound or not."""
    comparison = RegisterComparison(register, choices)
    sound = {line.branch.name for line in lines}
    _match(comparison, lines, [name for name in names if name not in sound])
    for line, row, _by in comparison.matched:
        for value in row.values:
            _compare_value(comparison, line, row, value)
    add_hints(comparison.differences)
    for line, row, _by in comparison.matched:
        there, here = row.voltage, line.branch.voltage
        if there and row.voltage_cell and not matching.is_one_level(there, here):  # matched by Id
            comparison.differences.append(Difference(line, row, row.voltage_cell, Scale(KV), there, here, "", 0))
    comparison.differences.sort(key=lambda each: -each.gravity)
    return comparison


def _match(comparison: RegisterComparison, calculated: Sequence[Calculated], left_out: Sequence[str]) -> None:
    rows = {matching.of_row(row): row for row in comparison.register.rows}
    lines = {matching.of_line(line.branch): line for line in calculated}
    faulty = list(map(matching.of_name, left_out))
    matches = matching.match(list(rows), [*lines, *faulty])
    names = {line.name: line for line in lines}
    for row, line, by in matches.pairs:
        if line not in lines:
            why = _("{line} has errors in the workbook.", line=line.title)
            comparison.unmatched.append(Unmatched(NOT_CALCULATED, rows[row].title, rows[row].place, why))
            continue
        comparison.matched.append(Matched(lines[line], rows[row], by))
        if row.ids & line.ids and names.get(row.name, line).ends != line.ends:
            message = _("This row has the Id of {line}, and the name of another line.¶Check both.", line=line.title)
            comparison.register.problems.append(warning(rows[row].place, message))
    paired = {each for pair in matches.pairs for each in (pair.row, pair.line)}
    sides = [
        *((each, ONLY_IN_REGISTER, row.title, row.place) for each, row in rows.items()),
        *((each, ONLY_IN_WORKBOOK, each.title, line.branch.place) for each, line in lines.items()),
        *((each, NOT_CALCULATED, each.title, Place()) for each in faulty),
    ]
    for each, side, title, place in sides:
        if each not in paired:
            kind = AMBIGUOUS if each in matches.ambiguous else side
            comparison.unmatched.append(Unmatched(kind, title, place, matches.doubts.get(each)))


def _compare_value(comparison: RegisterComparison, line: Calculated, row: RegisterRow, value: RegisterValue) -> None:
    if value.number is None or value.scale is None:
        comparison.uncompared.append(Uncompared(line, value, _("The number or its unit cannot be read.")))
        return
    try:
        here, marks = counterpart(line.branch, value.field, value.scale, row.voltage)
    except NoCounterpart as lack:
        comparison.uncompared.append(Uncompared(line, value, lack.message))
        return
    tolerance = comparison.choices.tolerance(value.field) / 100
    comparison.differences.append(Difference(line, row, value, value.scale, value.number, here, marks, tolerance))
