"""Sign-off: a draft is checked and then approved, which issues it; or it is returned with a comment."""

from collections import Counter
from itertools import chain
from typing import Literal

from reportgen.archive.acts import Act, ActKind
from reportgen.archive.adding import add_line, load_bytes, workbook_file
from reportgen.archive.changes import moved_or_gone
from reportgen.archive.identity import Intent
from reportgen.archive.planning import Submission, require_seen
from reportgen.archive.revision import ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.archive.withdrawing import withdraw
from reportgen.documents.options import Options
from reportgen.messages import Message, _
from reportgen.methods.line import calculate
from reportgen.model.line import Book, Line
from reportgen.model.names import fold
from reportgen.model.problems import InputError
from reportgen.office.accounts import Account, NotAllowedError
from reportgen.office.drafts import Draft, Drafts, Standing

# By a draft's last act. An approved one is still open only if its issue was interrupted.
_NEXT: dict[str, tuple[str, ActKind]] = {
    "prepared": ("check", "checked"),
    "checked": ("approve", "approved"),
    "approved": ("approve", "approved"),
}
_MOVED_ON = _("This draft is not waiting for that. Reload its page to see where it stands.")


class OutdatedError(ArchiveError):
    """What was checked is no longer what would be issued."""


def require_allowed(account: Account, draft: Draft, kind: ActKind) -> None:
    """Raises NotAllowedError unless this person may do that to the draft now."""
    if draft.is_closed or draft.state == "discarded":
        raise NotAllowedError(_MOVED_ON)
    _require_turn(account, draft, kind)


def _require_turn(account: Account, draft: Draft | Standing, kind: ActKind) -> None:
    is_own = account.is_named(draft.preparer)
    if kind == "discarded":
        if not is_own:
            raise NotAllowedError(_("Only {name}, who prepared this draft, can discard it.", name=draft.preparer))
        if draft.state == "approved":
            raise NotAllowedError(_MOVED_ON)
        return
    role, forward = _NEXT.get(draft.state, ("", None))
    if forward is None or kind not in (forward, "returned"):
        raise NotAllowedError(_MOVED_ON)
    if kind == "returned" and draft.state == "approved":
        raise NotAllowedError(_MOVED_ON)
    account.require(role)
    if is_own:
        raise NotAllowedError(_("Nobody checks or approves their own draft. Ask a colleague."))


def may(account: Account, draft: Draft, kind: ActKind) -> bool:
    """Tells whether this person may do that to the draft now."""
    try:
        require_allowed(account, draft, kind)
    except NotAllowedError:
        return False
    return True


def waits_for(account: Account, draft: Draft | Standing) -> bool:
    """Tells whether the next step on an open draft is this person's."""
    if draft.state not in _NEXT:
        return draft.state == "returned" and account.is_named(draft.preparer)
    try:
        _require_turn(account, draft, _NEXT[draft.state][1])
    except NotAllowedError:
        return False
    return True


def count_waiting(account: Account, drafts: Drafts) -> int:
    return sum(count for standing, count in Counter(drafts.standings()).items() if waits_for(account, standing))


def issued_as(archive: Archive, draft: Draft) -> Revision | None:
    """Returns the revision that the draft became, if it has been issued."""
    # A new line's folder is settled only when it is issued.
    histories = [archive.history_in(draft.proposal.key), *archive.named(draft.proposal.line)[0]]
    return next((each for each in chain(*histories) if each.draft == draft.id), None)


def outdated(archive: Archive, draft: Draft) -> Message | None:
    """Returns why the draft cannot go on, if its line has been revised since it was prepared."""
    history = archive.history_in(draft.proposal.key)
    try:
        if not any(each.draft == draft.id for each in history):
            require_seen(history, draft.proposal.seen)
    except ArchiveError as failure:
        return failure.message
    return None


def check(archive: Archive, account: Account, draft: Draft) -> Draft:
    """Records that this person has checked the draft, unless its line has been revised meanwhile."""
    require_allowed(account, draft, "checked")
    if why := outdated(archive, draft):
        raise OutdatedError(why)
    return _record(archive, draft, Act.now("checked", account.name))


def send_back(archive: Archive, account: Account, draft: Draft, comment: str) -> Draft:
    """Returns the draft to its preparer, with a comment on what is to be mended."""
    require_allowed(account, draft, "returned")
    if not comment.strip():
        raise ArchiveError(_("Say in the comment what is to be mended."))
    return _record(archive, draft, Act.now("returned", account.name, comment.strip()))


def discard(archive: Archive, account: Account, draft: Draft) -> Draft:
    require_allowed(account, draft, "discarded")
    discarded = _record(archive, draft, Act.now("discarded", account.name))
    Drafts(archive.root).close(discarded)
    return discarded


def approve(archive: Archive, account: Account, draft: Draft, options: Options) -> Revision:
    """Issues the draft. The approval is recorded first, so that approving again after a kill finishes the issue.

    `options` give the formats and templates.
    """
    require_allowed(account, draft, "approved")
    if draft.state != "approved":
        if why := outdated(archive, draft):
            raise OutdatedError(why)
        draft = _record(archive, draft, Act.now("approved", account.name))
    try:
        revision = issued_as(archive, draft) or _issue(archive, draft, options)
    except OutdatedError as failure:
        comment = failure.message.text(draft.proposal.language or "en")
        Drafts(archive.root).record(draft, Act.now("returned", account.name, comment))
        raise
    archive.acknowledge(revision)
    Drafts(archive.root).close(draft)
    return revision


def _record(archive: Archive, draft: Draft, act: Act) -> Draft:
    recorded = Drafts(archive.root).record(draft, act)
    if recorded is None:
        raise NotAllowedError(_MOVED_ON)
    return recorded


def _issue(archive: Archive, draft: Draft, options: Options) -> Revision:
    proposal = draft.proposal
    if proposal.is_withdrawal:
        try:
            return withdraw(archive, proposal.key, _submission(draft, options, None), proposal.seen)
        except ArchiveError as failure:
            raise OutdatedError(failure.message) from None
    book = load_bytes(draft.file(workbook_file(proposal.workbook)))
    added = add_line(archive, _submission(draft, options, book), _as_checked(draft, book))
    if revision := issued_as(archive, draft):
        return revision
    reasons = [each.message for each in added.problems if each.is_error] or [each.message for each in added.problems]
    raise OutdatedError(reasons[-1] if reasons else _MOVED_ON)


def _as_checked(draft: Draft, book: Book) -> Line:
    """Returns the draft's line, provided that the program still gives the results that were checked."""
    checked = draft.results()
    try:
        line = book[draft.proposal.line]
        results = calculate(line).as_json()
        if results["fingerprint"] == checked["fingerprint"] and not moved_or_gone(checked, results):
            return line
    except (KeyError, InputError):
        pass
    raise OutdatedError(_("This program no longer gives the results that were checked. Submit the line again."))


def _submission(draft: Draft, options: Options, book: Book | None) -> Submission:
    proposal, name = draft.proposal, fold(draft.proposal.line)

    def only_if(is_chosen: bool) -> frozenset[str]:
        return frozenset([name] if is_chosen else [])

    # A draft stays with the line that it was compared with, whatever has become of the names since.
    same_line = {name: proposal.key} if proposal.seen and not proposal.corrects_id else {}
    detail: Literal["normal", "full"] = "full" if proposal.detail == "full" else "normal"
    return Submission(
        proposal.workbook,
        draft.file(workbook_file(proposal.workbook)) if book else b"",
        draft.preparer,
        proposal.reason,
        draft.valid_from,
        Options(proposal.language, options.formats, detail, options.templates),
        reissue=True,
        intent=Intent(proposal.names or {}, only_if(proposal.corrects_id), same_line),
        sources=book.sources if book else (),
        seen={name: proposal.seen},
        overwritten=only_if(proposal.overwrites),
        reinstated=only_if(proposal.reinstates),
        draft=draft.id,
        acts=draft.acts,
    )
