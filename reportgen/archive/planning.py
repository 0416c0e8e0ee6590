"""Decides what adding a line would do to the archive, and refuses what would undo somebody's work."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.archive.acts import Act
from reportgen.archive.changes import changed_inputs, moved_or_gone
from reportgen.archive.id_index import finish_claim, last_claim
from reportgen.archive.identity import Home, Intent, find_home
from reportgen.archive.revision import ArchiveError, Cause, Revision, is_superseded, withdrawal_of
from reportgen.archive.store import Archive
from reportgen.documents.options import Options
from reportgen.messages import Message, _
from reportgen.model.names import fold
from reportgen.model.source import SourceRevision


@dataclass(frozen=True)
class Submission:
    """A workbook handed in, with the very bytes from which its lines were read. Lines go by their folded names.

    `seen` has the number of each line's latest revision when the submitter last looked, and 0 for a new line.
    """

    name: str
    workbook: bytes
    author: str
    reason: str
    valid_from: datetime.date
    options: Options
    reissue: bool = False  # unchanged lines too, for a new title block
    intent: Intent = field(default_factory=Intent)
    sources: tuple[SourceRevision, ...] = ()
    seen: Mapping[str, int] = field(default_factory=dict)
    overwritten: frozenset[str] = frozenset()
    reinstated: frozenset[str] = frozenset()
    has_loose_errors: bool = False  # which belong to no line, such as a row that names an unknown one
    draft: str = ""
    acts: tuple[Act, ...] = ()


class StaleError(ArchiveError):
    """The line has a revision that the submitter has not seen."""


class WithdrawnError(ArchiveError):
    pass


@dataclass(frozen=True)
class Plan:
    """What adding a line would do: nothing, if there is no `cause`. `doubts` are warnings for the submitter."""

    home: Home
    cause: Cause | None = None
    restores: int | None = None
    copy: str = ""
    doubts: tuple[Message, ...] = ()
    overwrites: bool = False


def plan_for(archive: Archive, submission: Submission, inputs: dict[str, Any], results: dict[str, Any]) -> Plan:
    """Plans adding a line, given as in inputs.json and results.json. Raises ArchiveError if it must not be added."""
    name, line_id = results["name"], inputs.get("id", "")
    claim = last_claim(archive.root, line_id) if line_id else None
    if claim:
        finish_claim(archive.root, claim)
    home = find_home(archive, name, line_id, claim, submission.intent)
    history, withdrawal = home.history, withdrawal_of(home.history)
    if submission.draft and any(each.draft == submission.draft for each in history):
        return Plan(home)
    if any(_is_only_a_neighbour(each, results) for each in submission.sources):
        message = _("{line} is in this workbook only as a neighbour, and is left out.", line=name)
        return Plan(home, doubts=(message,))
    source = _source(home, submission.sources)
    cause = cause_of_change(home.latest, results)
    conflict = _conflict(history, source, submission.author, inputs) if cause and source else None
    is_untouched = source is not None and source.fingerprint == results["fingerprint"]
    if source and conflict and fold(name) not in submission.overwritten:
        raise StaleError(_stale(source, conflict, is_untouched))
    if source and is_untouched and history[source.revision - 1].fingerprint == history[-1].fingerprint:
        cause = None  # As it was downloaded, though a tower may have been given another name to fit the workbook.
    if home.former_name and submission.has_loose_errors:
        message = _(
            "This renames {former}, and the workbook has errors that belong to no line. A row that still has the old "
            "name would be lost. Mend the errors first.",
            former=home.former_name,
        )
        raise ArchiveError(message)
    if home.former_name and not cause:
        cause = "inputs"
    if withdrawal and fold(name) in submission.reinstated:
        cause = "reinstated"
    elif withdrawal and submission.valid_from >= withdrawal.valid_from:
        if cause in (None, "program"):
            return Plan(home, doubts=(withdrawn(withdrawal),))
        raise WithdrawnError(withdrawn(withdrawal))
    if cause is None and submission.reissue:
        cause = "reissue"
    if cause is None:
        return Plan(home)
    require_seen(history, submission.seen.get(fold(name)))
    restores = restored(history, results["fingerprint"])
    if source and conflict and is_untouched:
        restores = source.revision
    doubts = [*overtaking(history, submission.valid_from), *home.doubts(submission.valid_from)]
    if restores:
        doubts.insert(0, _restoring(restores, history[-1]))
    return Plan(home, cause, restores, source.copy if source else "", tuple(doubts), overwrites=conflict is not None)


def cause_of_change(latest: Revision | None, results: dict[str, Any]) -> Cause | None:
    """Returns why these results need a new revision, or None if the line is as archived."""
    if latest is None:
        return "first"
    if latest.fingerprint != results["fingerprint"]:
        return "inputs"
    return "program" if moved_or_gone(latest.results(), results) else None


def overtaking(history: Sequence[Revision], valid_from: datetime.date) -> list[Message]:
    """Warns of each planned revision that a new one from that day would supersede."""
    return [
        _(
            "Revision {number}, dated {date}, is superseded from the earlier date on, and so is valid on no day.",
            number=each.number,
            date=each.valid_from.isoformat(),
        )
        for each in history
        if each.valid_from > valid_from and not each.is_withdrawal and not is_superseded(each, history)
    ]


def require_seen(history: Sequence[Revision], seen: int | None) -> None:
    """Raises StaleError if the line has been revised since the submitter saw revision `seen`."""
    if seen is not None and history and seen != len(history):
        latest = history[-1]
        message = _(
            "{author} added revision {number} meanwhile ({when} UTC). Look at it, and submit the line again.",
            author=latest.author,
            number=latest.number,
            when=_when(latest),
        )
        raise StaleError(message)


def withdrawn(withdrawal: Revision) -> Message:
    """Says that a withdrawn line is left out, and how to bring it back."""
    return _(
        "{line} is withdrawn from {date} on, and is left out. To bring it back, add it with --reinstate, or tick "
        "“Reinstate” on the page.",
        line=withdrawal.line,
        date=withdrawal.valid_from.isoformat(),
    )


def _is_only_a_neighbour(source: SourceRevision, results: dict[str, Any]) -> bool:
    """Tells whether the line is not archived, and is in a downloaded workbook only as another's neighbour."""
    return source.revision == 0 and source.fingerprint == results["fingerprint"]


def _source(home: Home, sources: Sequence[SourceRevision]) -> SourceRevision | None:
    """Returns the revision of this line that the workbook was downloaded from, if it came from this archive."""
    for source in sources:
        is_known = source.key == home.key and 0 < source.revision <= len(home.history)
        if is_known and home.history[source.revision - 1].seal == source.seal:
            return source
    return None


def _conflict(
    history: Sequence[Revision], source: SourceRevision, author: str, inputs: dict[str, Any]
) -> Revision | None:
    """Returns the latest revision since the download whose work this would lose.

    One may go on with one's own download. Two copies of it under one author's name show by an input that goes back.
    """
    for each in reversed(history[source.revision :]):
        if each.cause not in ("inputs", "reinstated"):
            continue
        is_own = each.copy == source.copy and fold(each.author) == fold(author)
        downloaded = history[source.revision - 1].inputs()
        if not is_own or _edited(downloaded, each.inputs()) - _edited(downloaded, inputs):
            return each
    return None


def _edited(before: dict[str, Any], after: dict[str, Any]) -> set[tuple[str, ...]]:
    return {change.path for change in changed_inputs(before, after)}


def _stale(source: SourceRevision, newer: Revision, is_untouched: bool) -> Message:
    if is_untouched:
        return _(
            "{author} has added revision {number} ({when} UTC) since this workbook was downloaded. You did not change "
            "this line, so it is left out and nothing is lost. Download the workbook again before you go on.",
            author=newer.author,
            number=newer.number,
            when=_when(newer),
        )
    return _(
        "This workbook came from revision {source}, and {author} has added revision {number} since ({when} "
        "UTC). Download the line's workbook again and repeat your change. To replace that work, add the line "
        "with --overwrite, or tick “Overwrite” on the page.",
        source=source.revision,
        author=newer.author,
        number=newer.number,
        when=_when(newer),
    )


def restored(history: Sequence[Revision], fingerprint: str) -> int | None:
    """Returns the number of the earlier revision whose inputs this fingerprint would bring back, if any."""
    if not history or history[-1].fingerprint == fingerprint:
        return None
    alike = (each.number for each in reversed(history) if each.fingerprint == fingerprint and not each.is_withdrawal)
    return next(alike, None)


def _restoring(number: int, latest: Revision) -> Message:
    return _(
        "This restores revision {number}, and so undoes revision {latest} by {author} ({when} UTC). If that is not "
        "meant, work from the line's own workbook in the archive.",
        number=number,
        latest=latest.number,
        author=latest.author,
        when=_when(latest),
    )


def _when(revision: Revision) -> str:
    return revision.archived_at[:16].replace("T", " ")
