"""A submission at a glance: its lines with the worst on top, and its warnings by cause."""

import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from reportgen.messages import MEND, Argument, Message, cut_short
from reportgen.model.problems import Problem, merged
from reportgen.record.verdicts import Finding
from reportgen.web.upload import LineState, Upload

_MOST_LINES = 3


class LineStatus(IntEnum):
    """How a line stands, from the worst. FAILED to ADOPTED are named after the kinds of finding."""

    ERRORS = 0
    FAILED = 1
    UNCHECKED = 2
    DISPUTED = 3
    ADOPTED = 4
    WAITING = 5
    NO_CHECKS = 6
    MET = 7


@dataclass(frozen=True)
class ResultRow:
    """A line in the table. `line` is None if it could not be read, and `number` names it in an address."""

    number: int
    name: str
    line: LineState | None
    problems: list[Problem]

    @property
    def standing(self) -> LineStatus:
        """Returns the worst that can be said of the line."""
        if self.line and self.line.summary is None:
            return LineStatus.WAITING
        if not (self.line and self.line.summary and self.line.is_sound):
            return LineStatus.ERRORS
        otherwise = LineStatus.MET if self.line.summary.verdicts.met else LineStatus.NO_CHECKS
        return min((LineStatus[each.kind.upper()] for each in self.line.summary.findings), default=otherwise)

    @property
    def findings(self) -> list[tuple[Finding, int]]:
        """Returns one finding of each kind, with how many there are of that kind."""
        found = self.line.summary.findings if self.line and self.line.summary else ()
        counts = Counter(each.kind for each in found)
        last_of_kind = {each.kind: each for each in found}
        return [(each, counts[kind]) for kind, each in last_of_kind.items()]

    @property
    def warnings(self) -> int:
        return sum(not problem.is_error for problem in self.problems)


def rows(upload: Upload) -> list[ResultRow]:
    """Returns a row for each line, the worst first. Lines that stand alike keep the workbook's order."""
    by_line: dict[str | None, list[Problem]] = {}
    for problem in upload.problems:
        for name in problem.lines or (None,):
            by_line.setdefault(name, []).append(problem)
    found = [
        ResultRow(line.index, line.name, line, merged(line.summary.problems) if line.summary else [])
        for line in upload.lines
    ]
    # An error in a tower or a header names no line, though it may be why one is left out.
    shared = [problem for problem in by_line.get(None, []) if problem.is_error]
    for number, name in enumerate(upload.left_out, start=len(found)):
        own = by_line.get(name, [])
        has_own_error = any(each.is_error for each in own)
        found.append(ResultRow(number, name, None, own if has_own_error else shared + own))
    return sorted(found, key=lambda row: row.standing)


@dataclass(frozen=True)
class WarningGroup:
    """Warnings that differ only in their names and figures. `key` names the group in an address."""

    key: str
    problems: list[Problem]

    @property
    def which_lines(self) -> Argument:
        return cut_short(list(dict.fromkeys(line for each in self.problems for line in each.lines)), _MOST_LINES)


def causes(problems: Iterable[Problem]) -> list[WarningGroup]:
    """Groups the warnings by their wording, the most frequent first."""
    groups: dict[str, list[Problem]] = {}
    for problem in problems:
        if not problem.is_error:
            groups.setdefault("\n".join(_wordings(problem.message)), []).append(problem)
    found = [WarningGroup(f"{zlib.crc32(wording.encode()):08x}", group) for wording, group in groups.items()]
    return sorted(found, key=lambda cause: -len(cause.problems))


def _wordings(message: Message) -> Iterator[str]:
    """Yields the message's template and those of the sentences that it frames, which may be the cause."""
    yield message.template
    for _name, part in message.arguments:
        if isinstance(part, Message) and (MEND not in message.template or part.template.endswith(".")):
            yield from _wordings(part)
