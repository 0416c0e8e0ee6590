"""Changes that wait to be signed off, as they lie in the archive's folder.

A draft is written once. Each act on it is a numbered folder, renamed into place, so of two acts at once one fails.
"""

import contextlib
import datetime
import json
import secrets
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from reportgen.archive.acts import Act
from reportgen.archive.layout import DRAFTS, LITTER, names_in, numbers_in, revision_name, size_and_time
from reportgen.archive.revision import (
    MANIFEST,
    ArchiveError,
    StoredLine,
    damaged,
    manifest_of,
    read_checked,
    read_manifest,
)
from reportgen.archive.writing import place, rename_unless_taken, staged_folder
from reportgen.system.files import json_bytes

_RECORD, _ACT, _ACTS, _CLOSED = "draft.json", "act.json", "acts", "closed"
_REMEMBERED = 20_000


@dataclass(frozen=True, kw_only=True)
class Proposal:
    """What is to be added once it is approved. `key` is the line's folder, and `seen` its latest revision, or 0.

    `names` has the name that the workbook gives each Id.
    """

    line: str
    id: str
    key: str
    seen: int
    reason: str
    valid_from: str
    is_withdrawal: bool = False
    workbook: str = ""
    language: str | None = None
    detail: str = "normal"
    names: dict[str, str] | None = None
    corrects_id: bool = False
    reinstates: bool = False
    overwrites: bool = False


@dataclass(frozen=True)
class Draft(StoredLine):
    """A proposal and its sign-off so far. `acts` begin with its preparing; `digests` are its files', by name."""

    folder: Path
    proposal: Proposal
    acts: tuple[Act, ...]
    digests: dict[str, str]

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def state(self) -> str:
        """Returns the kind of its last act, such as "checked"."""
        return self.acts[-1].kind

    @property
    def preparer(self) -> str:
        return self.acts[0].name

    @property
    def valid_from(self) -> datetime.date:
        return datetime.date.fromisoformat(self.proposal.valid_from)

    @property
    def is_closed(self) -> bool:
        return (self.folder.parent / _CLOSED / self.id).exists()

    def file(self, name: str) -> bytes:
        return read_checked(self.folder, name, _RECORD)


class Standing(NamedTuple):
    """As much of an open draft as tells whom it waits for."""

    preparer: str
    state: str


class Drafts:
    def __init__(self, root: Path) -> None:
        self._root, self._folder = root, root / DRAFTS

    def add(self, proposal: Proposal, prepared: Act, files: dict[str, bytes]) -> Draft:
        folder = self._folder / f"{prepared.day:%Y%m%d}{secrets.token_hex(6)}"
        files = files | {_RECORD: json_bytes({"proposal": asdict(proposal), "prepared": prepared._asdict()})}
        with staged_folder(self._root, folder, files | {MANIFEST: manifest_of(files)}) as staged:
            rename_unless_taken(staged, folder)
        return _read(folder)

    def find(self, draft_id: str) -> Draft | None:
        is_known = draft_id.isalnum() and draft_id != _CLOSED and (self._folder / draft_id).is_dir()
        return _read(self._folder / draft_id) if is_known else None

    def open(self, failures: list[ArchiveError], key: str | None = None) -> list[Draft]:
        """Returns the open drafts, oldest first; with a `key`, that line's alone. Damage goes into `failures`."""
        drafts = []
        for folder in self._unclosed():
            try:
                if key is None or _key_of(folder) == key:
                    drafts.append(_read(Path(folder)))
            except ArchiveError as failure:
                failures.append(failure)
        unfinished = (each for each in drafts if each.state != "discarded")
        return sorted(unfinished, key=lambda each: (each.acts[0].at, each.proposal.line))

    def standings(self) -> list[Standing]:
        """Returns where each sound open draft stands. Every page asks, so only changed drafts are read again."""
        standings = []
        for folder in self._unclosed():
            acts = (f"{_ACTS}/{number}/{_ACT}" for number in names_in(f"{folder}/{_ACTS}"))
            stamp = tuple((name, size_and_time(f"{folder}/{name}")) for name in (_RECORD, MANIFEST, *acts))
            with contextlib.suppress(ArchiveError):
                standings.append(_standing(folder, stamp))
        return [each for each in standings if each.state != "discarded"]

    def _unclosed(self) -> list[str]:
        names = {*names_in(self._folder)} - {_CLOSED, *names_in(self._folder / _CLOSED)}
        return [f"{self._folder}/{name}" for name in sorted(names) if name.lower() not in LITTER]

    def record(self, draft: Draft, act: Act) -> Draft | None:
        """Adds an act to the draft. Returns None if somebody else has acted since `draft` was read."""
        target = draft.folder / _ACTS / revision_name(len(draft.acts))
        with staged_folder(self._root, target, {_ACT: json_bytes(act._asdict())}) as staged:
            return replace(draft, acts=(*draft.acts, act)) if rename_unless_taken(staged, target) else None

    def close(self, draft: Draft) -> None:
        """Takes the draft off the list of open ones. Its files stay."""
        if not draft.is_closed:
            place(self._root, self._folder / _CLOSED / draft.id, b"")


@lru_cache(maxsize=_REMEMBERED)
def _key_of(folder: str) -> str:
    """Returns the folder of the draft's line, which never changes and so can be remembered."""
    return _read(Path(folder)).proposal.key


@lru_cache(maxsize=_REMEMBERED)
def _standing(folder: str, _stamp: object) -> Standing:
    draft = _read(Path(folder))
    return Standing(draft.preparer, draft.state)


def _read(folder: Path) -> Draft:
    try:
        record = json.loads(read_checked(folder, _RECORD, _RECORD))
        paths = (folder / _ACTS / revision_name(number) / _ACT for number in numbers_in(folder / _ACTS))
        acts = (Act(**record["prepared"]), *(Act(**json.loads(path.read_bytes())) for path in paths))
        return Draft(folder, Proposal(**record["proposal"]), acts, read_manifest(folder, _RECORD))
    except (OSError, ValueError, KeyError, TypeError):
        raise damaged(folder) from None
