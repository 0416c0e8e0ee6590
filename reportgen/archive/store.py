"""The archive's folder: its lines, how they are found, and their revisions."""

import contextlib
import datetime
import itertools
import json
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from reportgen.archive.id_index import Claim, last_claim, name_entries_folder
from reportgen.archive.layout import (
    LINES,
    LITTER,
    MARKER,
    README,
    RECEIPTS,
    STAGING,
    entries_in,
    folder_name,
    numbers_in,
    revision_name,
)
from reportgen.archive.revision import (
    FIRST_FORMAT,
    MANIFEST,
    ArchiveError,
    Revision,
    damaged,
    in_service_first,
    manifest_of,
    require_known_format,
    valid_on,
)
from reportgen.archive.writing import discard, place, rename_unless_taken, staged_folder
from reportgen.messages import _
from reportgen.model.names import closest
from reportgen.system.files import json_bytes

_ABANDONED_AFTER = 24 * 3600  # s
_README = """\
An archive of overhead-line parameter sheets, written by reportgen. Do not edit it.

lines/<line>/<revision>/   parameters.pdf, dossier.pdf, dossier.html, results.json, inputs.json,
                           the submitted workbook, and revision.json (author, reason, valid-from date);
                           hourly.xlsx if the line has a weather record; protection.pdf and .html if it has relays
                           SHA256SUMS lists their digests; "sha256sum -c SHA256SUMS" checks them
receipts/<line>/<revision> the digest of that SHA256SUMS, kept apart so that a lost revision shows
ids/, names/               lead from an Id or a later name to <line>, which is named after the line's first name
drafts/, users/            what waits to be signed off, and the accounts, if there are any
.index/                    speeds up the page's list of lines; it may be deleted, and is then made again

A line is valid on no day from a revision whose cause is "withdrawn" on, until one whose cause is "reinstated".
Otherwise, on a given day, the valid revision is the highest-numbered one whose valid-from date has been reached.
"""


class SeveralLinesError(ArchiveError):
    pass


def several_lines(name: str, histories: Sequence[Sequence[Revision]]) -> SeveralLinesError:
    lines = tuple(history[-1].title for history in histories)
    message = _("Several lines have or had the name {line}: {lines}. Give the Id of one.", line=name, lines=lines)
    return SeveralLinesError(message)


class Archive:
    def __init__(self, root: Path) -> None:
        """Raises ArchiveError unless `root` is an archive in a known format."""
        self.root = root
        if not (root / MARKER).exists():
            if (root / LINES).exists():
                raise damaged(root / MARKER)
            raise ArchiveError(_("There is no archive in {path}. Name its folder with --archive.", path=str(root)))
        try:
            require_known_format(json.loads((root / MARKER).read_bytes())["format"], root)
        except (OSError, ValueError, KeyError, TypeError):
            raise damaged(root / MARKER) from None

    @classmethod
    def open_or_create(cls, root: Path) -> "Archive":
        root.mkdir(parents=True, exist_ok=True)
        present = {path.name for path in root.iterdir() if path.name.lower() not in LITTER}
        # Looked for after the listing, since another writer may be making the archive just now.
        if not (root / MARKER).exists() and LINES not in present:
            if present - {STAGING, README}:
                raise ArchiveError(
                    _("{path} holds other files. Choose an empty folder for a new archive.", path=str(root))
                )
            place(root, root / README, _README.encode())
            place(root, root / MARKER, json_bytes({"format": FIRST_FORMAT}))
        archive = cls(root)
        archive._clear_abandoned()
        return archive

    def folders(self) -> list[str]:
        """Returns the folder name of every line that has, or once had, a revision."""
        parents = (self.root / part for part in (LINES, RECEIPTS) if (self.root / part).is_dir())
        paths = itertools.chain.from_iterable(parent.iterdir() for parent in parents)
        return sorted({path.name for path in paths if numbers_in(path)})

    def history(self, line: str) -> list[Revision]:
        """Returns the revisions, oldest first, of the line with this name, Id or former name; none if unknown."""
        ever, _vacant = self.named(line)
        found = in_service_first([history for history in ever if history[-1].is_named(line)])
        if not found and (holder := self.holder(line, last_claim(self.root, line))):
            return holder
        found = found or ever
        if len(found) > 1:
            raise several_lines(line, found)
        return found[0] if found else []

    def named(self, name: str) -> tuple[list[list[Revision]], str]:
        """Returns the histories in which that name occurs, and the folder that a new line of that name would get.

        Both come from one reading, so that a writer either sees another's new line or meets it in that folder.
        """
        histories = {}
        for count in itertools.count(1):
            vacant = folder_name(name) + (f"~{count}" if count > 1 else "")
            histories[vacant] = self.history_in(vacant)
            if not histories[vacant]:
                break
        for entry in entries_in(name_entries_folder(self.root, name)):
            if entry.name not in histories:
                histories[entry.name] = self.history_in(entry.name)
        return [history for history in histories.values() if any(each.is_named(name) for each in history)], vacant

    def holder(self, line_id: str, claim: Claim | None) -> list[Revision]:
        """Returns the history of the line that has this Id by that claim; empty if it never got it, or lost it."""
        history = self.history_in(claim.key) if claim else []
        return history if history and history[-1].has_id(line_id) else []

    def history_in(self, folder: str) -> list[Revision]:
        """Returns the revisions in a line's folder, oldest first. Raises ArchiveError if one is lost or damaged."""
        numbers = range(1, self.latest_number(folder) + 1)
        return [Revision.read(self.root / LINES / folder / revision_name(number)) for number in numbers]

    def latest_number(self, folder: str) -> int:
        # Receipts first: a revision that another writer adds meanwhile then cannot look lost.
        return max([0, *numbers_in(self.root / RECEIPTS / folder), *numbers_in(self.root / LINES / folder)])

    def require_history(self, line: str) -> list[Revision]:
        """Returns the line's revisions, or raises ArchiveError with the likeliest name."""
        if history := self.history(line):
            return history
        revisions = itertools.chain.from_iterable(self.histories([]))
        names_and_ids = (text for each in revisions for text in (each.line, each.id))
        if likely := closest(line, filter(None, names_and_ids)):
            raise ArchiveError(_("The archive has no line {line}. Did you mean {likely}?", line=line, likely=likely))
        raise ArchiveError(_("The archive has no line {line}.", line=line))

    def revision(self, line: str, number: int | None = None) -> Revision:
        """Returns the line's revision of that number or, with no `number`, its latest."""
        history = self.require_history(line)
        if number is not None and not 1 <= number <= len(history):
            raise ArchiveError(
                _(
                    "{line} has no revision {number}; its latest is {latest}.",
                    line=history[-1].line,
                    number=number,
                    latest=len(history),
                )
            )
        return history[-1 if number is None else number - 1]

    def histories(self, failures: list[ArchiveError]) -> Iterator[list[Revision]]:
        """Yields every line's history. A damaged line goes into `failures` instead."""
        for folder in self.folders():
            try:
                yield self.history_in(folder)
            except ArchiveError as failure:
                failures.append(failure)

    def current(self, as_of: datetime.date | None, failures: list[ArchiveError]) -> Iterator[Revision]:
        """Yields each line's revision of that day or, with no day, its latest. Damage goes into `failures`."""
        yield from valid_on(as_of, self.histories(failures))

    def commit(self, folder: Path, files: dict[str, bytes]) -> bool:
        """Stores a revision's files. Returns False if another writer has taken its number meanwhile."""
        with staged_folder(self.root, folder, files | {MANIFEST: manifest_of(files)}) as staged:
            return rename_unless_taken(staged, folder)

    def acknowledge(self, revision: Revision) -> None:
        """Writes the revision's receipt. One that a kill prevented is made up by the next writer."""
        receipt = self.root / RECEIPTS / revision.folder.parent.name / revision.folder.name
        if not receipt.exists():
            place(self.root, receipt, f"{revision.seal}\n".encode())

    def _clear_abandoned(self) -> None:
        for path in (self.root / STAGING).glob("*"):
            with contextlib.suppress(OSError):
                if time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                    discard(self.root, path)
