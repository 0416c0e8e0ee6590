"""The three verdicts, counted, and all else about a line that its reader must not miss."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from reportgen.messages import Argument, Message, _, cut_short, deviation, sentences
from reportgen.model.problems import Problem
from reportgen.record.line import LineRecord, RecordedAdoption, RecordedComparison

ADOPTED_MARK, DISPUTED_MARK = "*", "†"
FindingKind: TypeAlias = Literal["failed", "unchecked", "adopted", "disputed"]
_SIGNS: dict[FindingKind, str] = {"failed": "✗", "unchecked": "?", "adopted": ADOPTED_MARK, "disputed": DISPUTED_MARK}
_LABELS: dict[FindingKind, Message] = {
    "failed": _("NOT MET"),
    "unchecked": _("NOT CHECKED"),
    "adopted": _("Adopted"),
    "disputed": _("Beyond tolerance"),
}
_MOST_DEPARTURES = 2


@dataclass(frozen=True)
class Verdicts:
    met: int = 0
    not_met: int = 0
    not_checked: int = 0

    @classmethod
    def of(cls, record: LineRecord) -> "Verdicts":
        not_met = len(record.failed_checks)
        return cls(len(record.checks) - not_met, not_met, len(record.unchecked))

    def __add__(self, other: "Verdicts") -> "Verdicts":
        return Verdicts(self.met + other.met, self.not_met + other.not_met, self.not_checked + other.not_checked)

    @property
    def without_tick(self) -> int:
        """Counts the checks that are not met or not checked."""
        return self.not_met + self.not_checked

    @property
    def total(self) -> int:
        return self.met + self.without_tick

    @property
    def message(self) -> Message:
        return _(
            "Checks met: {met}; not met: {not_met}; not checked: {not_checked}.",
            met=self.met,
            not_met=self.not_met,
            not_checked=self.not_checked,
        )


def tally(lines: Sequence[Verdicts], problems: Sequence[Problem]) -> Message:
    """Returns the counts of a whole run, as a message. `lines` has an item for each calculated line."""
    verdicts, errors = sum(lines, Verdicts()), sum(problem.is_error for problem in problems)
    return sentences(
        _(
            "Lines calculated: {lines}. Errors: {errors}. Warnings: {warnings}. Failed checks: {failed}.",
            lines=len(lines),
            errors=errors,
            warnings=len(problems) - errors,
            failed=verdicts.not_met,
        ),
        _("Not checked: {not_checked}. Checks met: {met}.", not_checked=verdicts.not_checked, met=verdicts.met),
    )


class Finding(NamedTuple):
    kind: FindingKind
    account: Argument

    @property
    def sign(self) -> str:
        return _SIGNS[self.kind]

    @property
    def label(self) -> Message:
        return _LABELS[self.kind]


def findings(record: LineRecord) -> tuple[Finding, ...]:
    """Returns what a line's reader must not miss: failed and open checks, adopted and disputed values."""
    return (
        *(Finding("failed", check.account) for check in record.failed_checks),
        *(Finding("unchecked", each.account) for each in record.unchecked),
        *(Finding("adopted", _adoption(each)) for each in record.adopted),
        *(Finding("disputed", account) for account in _disputes(record)),
    )


def _adoption(adoption: RecordedAdoption) -> Message:
    value: Argument = adoption.adopted
    if adoption.computed:
        value = _("{adopted} in place of {computed}", adopted=adoption.adopted, computed=adoption.computed)
    return Message("{title}: {value}", (("title", adoption.title), ("value", value)))


def _disputes(record: LineRecord) -> Iterator[Message]:
    """Yields one account for each source, since a slip in it carries through to its later values."""
    by_source: dict[Argument, list[Argument]] = {}
    for each in record.comparisons:
        if not each.agrees:
            by_source.setdefault(each.source, []).append(_departure(each))
    for source, departures in by_source.items():
        yield Message("{source}: {values}", (("source", source), ("values", cut_short(departures, _MOST_DEPARTURES))))


def _departure(comparison: RecordedComparison) -> Argument:
    if comparison.deviation is None:
        return comparison.title
    return _("{value} ({deviation})", value=comparison.title, deviation=deviation(comparison.deviation))
