"""The archive's folder. A revision is made aside and then renamed into place, so there is no lock to be left behind.

A rename is atomic on Windows, on POSIX and on network shares, and fails if the revision's folder is already there.
"""

import contextlib
import datetime
import json
import os
import re
import secrets
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

from reportgen.archive.revision import (
    FORMAT,
    MANIFEST,
    ArchiveError,
    Revision,
    damaged,
    manifest_of,
    require_known_format,
)
from reportgen.files import json_bytes, safe_name, write_durably
from reportgen.messages import _
from reportgen.model.names import closest, fold

MARKER, README, LINES, RECEIPTS, STAGING = "archive.json", "README.txt", "lines", "receipts", ".staging"
LITTER = frozenset({"thumbs.db", "desktop.ini", ".ds_store"})  # what file managers leave wherever they look
REVISION_NAME = re.compile(r"[0-9]{4,}")
_ABANDONED_AFTER = 24 * 3600  # s
_RENAME_ATTEMPTS = 5
_README = """\
An archive of overhead-line parameter sheets, written by reportgen. Do not edit it.

lines/<line>/<revision>/   parameters.pdf, dossier.pdf, dossier.html, results.json, inputs.json,
                           the submitted workbook, and revision.json (author, reason, valid-from date)
                           SHA256SUMS lists their digests; "sha256sum -c SHA256SUMS" checks them
receipts/<line>/<revision> the digest of that SHA256SUMS, kept apart so that a lost revision shows

On a given day, the valid revision is the highest-numbered one whose valid-from date has been reached.
"""


def folder_name(line: str) -> str:
    """The same for every spelling of the name, so that two writers meet in one folder."""
    return safe_name(fold(line))


def revision_name(number: int) -> str:
    return f"{number:04d}"


def numbers_in(folder: Path) -> list[int]:
    names = (path.name for path in folder.iterdir()) if folder.is_dir() else ()
    return sorted(int(name) for name in names if REVISION_NAME.fullmatch(name) and name == revision_name(int(name)))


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
            _place(root, root / README, _README.encode())
            _place(root, root / MARKER, json_bytes({"format": FORMAT}))
        archive = cls(root)
        archive._clear_abandoned()
        return archive

    def folders(self) -> list[str]:
        """Of every line that has, or once had, a revision."""
        parents = (self.root / part for part in (LINES, RECEIPTS) if (self.root / part).is_dir())
        return sorted({path.name for parent in parents for path in parent.iterdir() if numbers_in(path)})

    def history(self, line: str) -> list[Revision]:
        """Oldest first; empty for a line that is not archived."""
        return self.history_in(folder_name(line))

    def history_in(self, folder: str) -> list[Revision]:
        # Receipts first: a revision that another writer adds meanwhile then cannot look lost.
        newest = max([0, *numbers_in(self.root / RECEIPTS / folder), *numbers_in(self.root / LINES / folder)])
        return [Revision.read(self.root / LINES / folder / revision_name(number)) for number in range(1, newest + 1)]

    def require_history(self, line: str) -> list[Revision]:
        if history := self.history(line):
            return history
        if likely := closest(line, self.folders()):
            name = self.history_in(likely)[-1].line
            raise ArchiveError(_("The archive has no line {line}. Did you mean {likely}?", line=line, likely=name))
        raise ArchiveError(_("The archive has no line {line}.", line=line))

    def revision(self, line: str, number: int | None = None) -> Revision:
        """With no `number`, the latest."""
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

    def current(self, as_of: datetime.date | None, failures: list[ArchiveError]) -> Iterator[Revision]:
        """Each line's revision that is valid on that day or, with no day, its latest. Damage goes into `failures`."""
        for folder in self.folders():
            try:
                valid = [each for each in self.history_in(folder) if as_of is None or each.valid_from <= as_of]
            except ArchiveError as failure:
                failures.append(failure)
            else:
                yield from valid[-1:]

    def commit(self, folder: Path, files: dict[str, bytes]) -> bool:
        """False if another writer has taken this revision's number meanwhile."""
        staged = _staging_path(self.root)
        try:
            staged.mkdir()
            for name, data in (files | {MANIFEST: manifest_of(files)}).items():
                write_durably(staged / name, data)
            _sync_folder(staged)
            folder.parent.mkdir(parents=True, exist_ok=True)
            return _rename_unless_taken(staged, folder)
        except OSError as failure:
            raise OSError(failure.errno, failure.strerror, str(folder)) from failure
        finally:
            shutil.rmtree(staged, ignore_errors=True)

    def acknowledge(self, revision: Revision) -> None:
        """Writes its receipt. One that a kill prevented is made up by the next writer."""
        receipt = self.root / RECEIPTS / revision.folder.parent.name / revision.folder.name
        if not receipt.exists():
            receipt.parent.mkdir(parents=True, exist_ok=True)
            _place(self.root, receipt, f"{revision.seal}\n".encode())

    def _clear_abandoned(self) -> None:
        for path in (self.root / STAGING).glob("*"):
            with contextlib.suppress(OSError):
                if time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                    # Renamed first, so that a writer that wakes up after all cannot commit half a folder.
                    doomed = path.rename(_staging_path(self.root))
                    shutil.rmtree(doomed) if doomed.is_dir() else doomed.unlink()


def _staging_path(root: Path) -> Path:
    (root / STAGING).mkdir(exist_ok=True)
    return root / STAGING / secrets.token_hex(8)


def _place(root: Path, target: Path, data: bytes) -> None:
    """For a file whose content is the same whoever writes it."""
    staged = _staging_path(root)
    try:
        write_durably(staged, data)
        _rename_unless_taken(staged, target)
    finally:
        staged.unlink(missing_ok=True)


def _rename_unless_taken(source: Path, target: Path) -> bool:
    for attempt in range(1, _RENAME_ATTEMPTS + 1):
        try:
            source.rename(target)
            break
        except OSError as failure:
            if target.exists():
                return False
            # On Windows a virus scanner may still hold a file that has just been written.
            if not isinstance(failure, PermissionError) or attempt == _RENAME_ATTEMPTS:
                raise
            time.sleep(0.2 * attempt)
    _sync_folder(target.parent)
    return True


def _sync_folder(folder: Path) -> None:
    """Makes its entries survive a power cut, where the system lets a folder be opened; Windows journals them itself."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
