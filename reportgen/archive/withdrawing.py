"""Ends a line: it leaves lists and exports, and stays in the history."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.archive.adding import utc_now
from reportgen.archive.layout import revision_name
from reportgen.archive.planning import Submission, require_seen
from reportgen.archive.revision import RECORD, ArchiveError, Revision, withdrawal_of
from reportgen.archive.store import Archive
from reportgen.documents.line_documents import INPUTS, RESULTS
from reportgen.messages import _
from reportgen.system.files import json_bytes
from reportgen.version import __version__


def require_in_service(history: Sequence[Revision]) -> None:
    if withdrawal := withdrawal_of(history):
        message = _(
            "{line} is already withdrawn, from {date} on.", line=withdrawal.line, date=withdrawal.valid_from.isoformat()
        )
        raise ArchiveError(message)


def withdraw(archive: Archive, key: str, submission: Submission, seen: int | None = None) -> Revision:
    """Adds the revision that ends the line in the folder `key`. `submission` needs no workbook."""
    while True:
        history = archive.history_in(key)
        for each in history:
            archive.acknowledge(each)
            if submission.draft and each.draft == submission.draft:
                return each
        require_in_service(history)
        require_seen(history, seen)
        latest = history[-1]
        withdrawal = replace(
            latest,
            folder=latest.folder.with_name(revision_name(latest.number + 1)),
            number=latest.number + 1,
            valid_from=submission.valid_from,
            archived_at=utc_now(),
            author=submission.author,
            reason=submission.reason,
            cause="withdrawn",
            program=__version__,
            previous=latest.seal,
            former_name="",
            restores=None,
            copy="",
            draft=submission.draft,
            acts=submission.acts,
        )
        files = {name: latest.file(name) for name in (INPUTS, RESULTS, latest.workbook_file)}
        if archive.commit(withdrawal.folder, files | {RECORD: json_bytes(withdrawal.as_stored())}):
            archive.acknowledge(withdrawal)
            return withdrawal
