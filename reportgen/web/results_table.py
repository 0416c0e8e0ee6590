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
    """From the worst. The four in the middle are named as the kinds of finding are."""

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
    """`line` is None if it could not even be read. `number` tells it in an address."""

    number: int
    name: str
    line: LineState | None
    problems: list[Problem]

    @property
    def standing(self) -> LineStatus:
        if self.line and self.line.summary is None:
            return LineStatus.WAITING
        if not (self.line and self.line.summary and self.line.is_sound):
            return LineStatus.ERRORS
        otherwise = LineStatus.MET if self.line.summary.verdicts.met else LineStatus.NO_CHECKS
        return min((LineStatus[each.kind.upper()] for each in self.line.summary.findings), default=otherwise)

    @property
    def findings(self) -> list[tuple[Finding, int]]:
        """One of each kind, and how many there are of it."""
        found = self.line.summary.findings if self.line and self.line.summary else ()
        counts = Counter(each.kind for each in found)
        return [(each, counts[kind]) for kind, each in {each.kind: each for each in found}.items()]

    @property
    def warnings(self) -> int:
        return sum(not problem.is_error for problem in self.problems)


def rows(upload: Upload) -> list[ResultRow]:
    """Lines that stand alike keep the workbook's order."""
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
        found.append(ResultRow(number, name, None, own if any(each.is_error for each in own) else shared + own))
    return sorted(found, key=lambda row: row.standing)


@dataclass(frozen=True)
class Cause:
    """Warnings that differ only in their names and figures. `key` tells it in an address."""

    key: str
    problems: list[Problem]

    @property
    def which_lines(self) -> Argument:
        return cut_short(list(dict.fromkeys(line for each in self.problems for line in each.lines)), _MOST_LINES)


def causes(problems: Iterable[Problem]) -> list[Cause]:
    """The most frequent first."""
    groups: dict[str, list[Problem]] = {}
    for problem in problems:
        if not problem.is_error:
            groups.setdefault("\n".join(_wordings(problem.message)), []).append(problem)
    found = [Cause(f"{zlib.crc32(wording.encode()):08x}", group) for wording, group in groups.items()]
    return sorted(found, key=lambda cause: -len(cause.problems))


def _wordings(message: Message) -> Iterator[str]:
    """A message may only frame other sentences, and then those are the cause."""
    yield message.template
    for _name, part in message.arguments:
        if isinstance(part, Message) and (MEND not in message.template or part.template.endswith(".")):
            yield from _wordings(part)
