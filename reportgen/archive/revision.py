"""One revision of one line, as it lies in its folder."""

import datetime
import hashlib
import json
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias

from reportgen.archive.acts import Act
from reportgen.archive.layout import folder_name
from reportgen.documents.line_documents import INPUTS, RESULTS
from reportgen.documents.options import RevisionNote
from reportgen.messages import Argument, Message, _
from reportgen.model.names import fold
from reportgen.record.line import LineRecord
from reportgen.record.stored import stored_record

FIRST_FORMAT, FORMAT = 1, 2
RECORD, MANIFEST = "revision.json", "SHA256SUMS"
Cause: TypeAlias = Literal["first", "inputs", "program", "reissue", "withdrawn", "reinstated"]


class ArchiveError(Exception):
    """The archive cannot do what was asked. `message` gives the cause and the mend."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class NewerFormatError(ArchiveError):
    pass


def require_known_format(found: int, path: Path) -> None:
    if found > FORMAT:
        message = _(
            "{path} is in archive format {found}, and this program knows formats up to {known}. Install a newer "
            "reportgen.",
            path=str(path),
            found=found,
            known=FORMAT,
        )
        raise NewerFormatError(message)


def damaged(path: Path) -> ArchiveError:
    return ArchiveError(
        _("{path} is missing or damaged. Run “reportgen archive verify”, and restore it from a backup.", path=str(path))
    )


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def manifest_of(files: dict[str, bytes]) -> bytes:
    """Returns the files' digests as `sha256sum` writes them, so that `sha256sum -c` checks them."""
    return "".join(f"{digest(files[name])}  {name}\n" for name in sorted(files)).encode()


def read_manifest(folder: Path, record: str = RECORD) -> dict[str, str]:
    """Returns the digest of each file, by name. `record` is the file that must be among them."""
    try:
        entries = [line.split("  ", 1) for line in (folder / MANIFEST).read_text(encoding="utf-8").splitlines()]
        digests = {name: value for value, name in entries}
    except (OSError, ValueError):
        raise damaged(folder / MANIFEST) from None
    if record not in digests or any(not name.replace(".", "").isalnum() for name in digests):
        raise damaged(folder / MANIFEST)
    return digests


def read_checked(folder: Path, name: str, record: str = RECORD) -> bytes:
    """Returns a file's bytes, and raises ArchiveError unless they match the folder's manifest."""
    expected = read_manifest(folder, record).get(name)
    try:
        data = (folder / name).read_bytes() if expected else None
    except OSError:
        data = None
    if data is None or digest(data) != expected:
        raise damaged(folder / name)
    return data


class StoredLine(ABC):
    """A folder with one line's inputs.json and results.json."""

    @abstractmethod
    def file(self, name: str) -> bytes: ...

    def inputs(self) -> dict[str, Any]:
        inputs: dict[str, Any] = json.loads(self.file(INPUTS))
        return inputs

    def results(self) -> dict[str, Any]:
        """Returns the line's entry in results.json."""
        entry: dict[str, Any] = json.loads(self.file(RESULTS))["lines"][0]
        return entry


@dataclass(frozen=True)
class Revision(StoredLine):
    """One issued state of a line, as its revision.json describes it.

    `previous` is the digest of the manifest before, and `workbook` the name under which the file was submitted.
    `key` is the name of the line's folder, which stays when the line's name or Id changes. `restores` is an earlier
    revision with the same inputs, `copy` the download from the archive that was edited, and `draft` the draft that
    `acts` signed off.
    """

    folder: Path
    line: str
    number: int
    valid_from: datetime.date
    archived_at: str
    author: str
    reason: str
    cause: Cause
    program: str
    fingerprint: str
    workbook: str
    previous: str | None
    key: str
    id: str = ""
    former_name: str = ""
    restores: int | None = None
    copy: str = ""
    draft: str = ""
    acts: tuple[Act, ...] = ()

    @classmethod
    def read(cls, folder: Path) -> "Revision":
        try:
            # The format comes first: a newer one may keep its digests in another way.
            require_known_format(json.loads((folder / RECORD).read_bytes())["format"], folder)
            record = json.loads(read_checked(folder, RECORD))
            del record["format"]
            record["number"] = record.pop("revision")
            record["valid_from"] = datetime.date.fromisoformat(record["valid_from"])
            record.setdefault("key", folder_name(record["line"]))
            record["acts"] = tuple(Act(**act) for act in record.get("acts", ()))
            return cls(folder, **record)
        except (OSError, ValueError, KeyError, TypeError):
            raise damaged(folder / RECORD) from None

    def as_json(self) -> dict[str, Any]:
        return {
            "line": self.line,
            "revision": self.number,
            "valid_from": self.valid_from.isoformat(),
            "archived_at": self.archived_at,
            "author": self.author,
            "reason": self.reason,
            "cause": self.cause,
            "program": self.program,
            "fingerprint": self.fingerprint,
            "workbook": self.workbook,
            "previous": self.previous,
            "key": self.key,
            "id": self.id,
            **self._particulars,
        }

    @property
    def _particulars(self) -> dict[str, Any]:
        """Returns those of the optional fields that this revision has. Format 1 knows none."""
        particulars = {
            "former_name": self.former_name,
            "restores": self.restores,
            "copy": self.copy,
            "draft": self.draft,
            "acts": [act._asdict() for act in self.acts],
        }
        return {name: value for name, value in particulars.items() if value}

    def as_stored(self) -> dict[str, Any]:
        """Returns the content of revision.json: in format 1, unless a program of that format would misread it."""
        record = self.as_json()
        is_plain = not self._particulars and self.cause not in ("withdrawn", "reinstated")
        if self.id or self.key != folder_name(self.line) or not is_plain:
            return {"format": FORMAT, **record}
        del record["key"], record["id"]
        return {"format": FIRST_FORMAT, **record}

    def is_named(self, name: str) -> bool:
        return fold(self.line) == fold(name)

    def has_id(self, line_id: str) -> bool:
        return fold(self.id) == fold(line_id)

    @property
    def is_withdrawal(self) -> bool:
        """A withdrawal ends the line. It has no documents, and repeats the inputs and results before it."""
        return self.cause == "withdrawn"

    @property
    def archived_on(self) -> datetime.date:
        """Returns the day on which it was archived, in UTC."""
        return datetime.datetime.fromisoformat(self.archived_at).date()

    @property
    def title(self) -> Argument:
        """Returns the line's name as messages give it, with its Id if it has one."""
        return _("{line} (Id {id})", line=self.line, id=self.id) if self.id else self.line

    @property
    def note(self) -> RevisionNote:
        """Returns its row in the table of revisions that the documents print."""
        events = []
        if self.is_withdrawal:
            events.append(_("Withdrawn."))
        if self.cause == "reinstated":
            events.append(_("Reinstated."))
        if self.former_name:
            events.append(_("Formerly {name}.", name=self.former_name))
        if self.restores:
            events.append(_("It restores revision {number}.", number=self.restores))
        version = self.program if self.cause == "program" else None
        return RevisionNote(self.number, self.valid_from, self.author, self.reason, version, tuple(events))

    @property
    def files(self) -> list[str]:
        return list(read_manifest(self.folder))

    @property
    def workbook_file(self) -> str:
        return next(name for name in self.files if name.startswith("workbook"))

    @property
    def seal(self) -> str:
        """Returns the digest of the manifest, which stands for the whole revision."""
        try:
            return digest((self.folder / MANIFEST).read_bytes())
        except OSError:
            raise damaged(self.folder / MANIFEST) from None

    def file(self, name: str) -> bytes:
        return read_checked(self.folder, name)

    def all_files(self) -> dict[str, bytes]:
        files = {name: self.file(name) for name in self.files}
        return files | {MANIFEST: manifest_of(files)}

    def record(self) -> LineRecord:
        return stored_record(self.inputs(), self.results())


def withdrawal_of(history: Sequence[Revision]) -> Revision | None:
    """Returns the withdrawal that stands, though its day may be yet to come. Only reinstating undoes one."""
    for each in reversed(history):
        if each.cause == "reinstated":
            return None
        if each.is_withdrawal:
            return each
    return None


def valid_in(history: Sequence[Revision], day: datetime.date | None) -> Revision | None:
    """Returns the revision of that day or, with no day, the latest; None if the line is withdrawn by then or today."""
    begun = [each for each in history if day is None or each.valid_from <= day]
    withdrawal = withdrawal_of(begun)
    if withdrawal and withdrawal.valid_from <= (day or datetime.date.today()):
        return None
    return next((each for each in reversed(begun) if not each.is_withdrawal), None)


def valid_on(day: datetime.date | None, histories: Iterable[Sequence[Revision]]) -> list[Revision]:
    """Returns each line's valid revision, in the order of the names that they bear."""
    valid = filter(None, (valid_in(history, day) for history in histories))
    return sorted(valid, key=lambda each: folder_name(each.line))


def is_superseded(revision: Revision, history: Sequence[Revision]) -> bool:
    """Tells whether a later revision reaches back so far that this one is valid on no day."""
    later = history[revision.number :]
    if revision.is_withdrawal:
        later = [each for each in later if each.cause == "reinstated"]
    return any(each.valid_from <= revision.valid_from for each in later)


def in_service_first(histories: Sequence[list[Revision]]) -> list[list[Revision]]:
    """Leaves out the withdrawn ones among several lines of one name, unless all are withdrawn."""
    return [each for each in histories if not withdrawal_of(each)] or list(histories)
