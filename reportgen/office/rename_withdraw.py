"""Renames and withdraws a line. Where there are accounts, either becomes a draft like any other change."""

import datetime
from dataclasses import replace

from reportgen.archive.adding import Added, load_bytes
from reportgen.archive.changes import moved_or_gone
from reportgen.archive.identity import Intent
from reportgen.archive.planning import Submission
from reportgen.archive.revision import ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.archive.withdrawing import require_in_service, withdraw
from reportgen.documents.options import Options
from reportgen.messages import Message, _
from reportgen.methods.line import calculate
from reportgen.model.given import Place
from reportgen.model.line_names import halves
from reportgen.model.names import fold
from reportgen.model.problems import InputError, Problem
from reportgen.office.accounts import Accounts
from reportgen.office.drafts import Drafts, Proposal
from reportgen.office.own_workbook import own_workbook
from reportgen.office.submitting import preparing, submit_line
from reportgen.record.line import LineRecord


def rename_line(archive: Archive, key: str, name: str, author: str, reason: str, options: Options) -> Added:
    """Submits the latest inputs under a new name, valid no earlier than they are, lest a plan be brought forward."""
    history = archive.history_in(key)
    latest, name = history[-1], " ".join(name.split())
    require_in_service(history)
    if not fold(name) or latest.is_named(name):
        raise ArchiveError(
            _("Give a name that differs from {line} by more than case, spaces or dashes.", line=latest.line)
        )
    content = own_workbook(archive, [latest], renamed={key: name})
    book = load_bytes(content)
    try:
        line = book[name]
        results = calculate(line).as_json()
    except (KeyError, InputError) as failure:
        problems = failure.problems if isinstance(failure, InputError) else book.problems
        reasons = tuple(each.message for each in problems if each.is_error)[:3]
        raise ArchiveError(_("The line cannot be calculated under that name: {reasons}", reasons=reasons)) from None
    submission = Submission(
        "workbook.xlsx",
        content,
        author,
        reason,
        max(datetime.date.today(), latest.valid_from),
        options,
        intent=Intent(renamed={fold(name): key}),
        sources=book.sources,
        seen={fold(name): latest.number},
    )
    # Those who checked and approved the old sheet have not seen this one.
    project = replace(line.project, prepared_by=author, checked_by="", approved_by="", date=datetime.date.today())
    added = submit_line(archive.root, submission, replace(line, project=project))
    if added.record and (moved := moved_ends(latest.record(), added.record)):
        added = replace(added, problems=(*added.problems, Problem("warning", Place(), moved, name)))
    if added.record and moved_or_gone(latest.results(), results):
        message = _("Results differ from those of revision {number} too. Compare the two.", number=latest.number)
        added = replace(added, problems=(*added.problems, Problem("warning", Place(), message, name)))
    return added


def moved_ends(before: LineRecord, after: LineRecord) -> Message | None:
    """Returns a warning if a new name makes exports connect the line to other buses."""
    old, new = _ends(before), _ends(after)
    if {*map(fold, old)} == {*map(fold, new)}:
        return None
    return _(
        "Exports now take this line to run between {new}, and no longer between {old}. If that is not meant, fill in "
        "From and To in the line's workbook.",
        new=new,
        old=old,
    )


def _ends(record: LineRecord) -> tuple[str, str]:
    first, second = halves(record.name)
    return record.from_bus or first, record.to_bus or second


def left_alone(latest: Revision) -> Message | None:
    """Returns a warning if the line has neighbours, whose values still count on it once it is withdrawn."""
    if names := tuple(each.name for each in latest.record().neighbours):
        return _(
            "This line shares towers with {lines}, whose values still count on it. Revise those lines too.", lines=names
        )
    return None


def withdraw_line(archive: Archive, key: str, author: str, reason: str, day: datetime.date) -> Added:
    """Withdraws the line from that day on or, where there are accounts, prepares a draft that will."""
    if not reason.strip():
        raise ArchiveError(_("Give your name and a short reason."))
    history = archive.history_in(key)
    latest = history[-1]
    doubt = left_alone(latest)
    problems = (Problem("warning", Place(), doubt, latest.line),) if doubt else ()
    if not Accounts(archive.root).are_on:
        withdrawal = withdraw(archive, key, Submission("", b"", author, reason, day, Options()))
        return Added(latest.line, withdrawal, True, problems)
    require_in_service(history)
    proposal = Proposal(
        line=latest.line,
        id=latest.id,
        key=latest.key,
        seen=latest.number,
        reason=reason,
        valid_from=day.isoformat(),
        is_withdrawal=True,
    )
    draft = Drafts(archive.root).add(proposal, preparing(archive.root, author), {})
    return Added(latest.line, None, False, problems, draft=draft.id)
