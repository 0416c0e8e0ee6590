"""The folders ids/ and names/, which lead from an Id or a name to a line's folder without a search.

An entry is written before its revision and never changed. It says where to look; the revisions say what is so.
"""

import contextlib
import json
from pathlib import Path
from typing import NamedTuple

from reportgen.archive.layout import IDS, LINES, NAMES, STAGING, folder_name, numbers_in, revision_name
from reportgen.archive.revision import MANIFEST, Revision, damaged, digest, manifest_of
from reportgen.archive.writing import place, rename_unless_taken, staged_folder
from reportgen.system.files import json_bytes

CLAIM = "claim.json"


class Claim(NamedTuple):
    """Records that a revision gives its line an Id. An Id's claims are numbered, and only the last one can hold."""

    number: int
    key: str
    revision: int
    staged: str


def id_claims_folder(root: Path, line_id: str) -> Path:
    return root / IDS / folder_name(line_id)


def name_entries_folder(root: Path, name: str) -> Path:
    return root / NAMES / folder_name(name)


def name_entry_path(root: Path, revision: Revision) -> Path | None:
    """Returns the file that leads from the revision's name to its line; None if its folder has that name."""
    return (
        None if revision.key == folder_name(revision.line) else name_entries_folder(root, revision.line) / revision.key
    )


def add_name_entry(root: Path, revision: Revision) -> None:
    """Makes sure that the line can be found by this revision's name."""
    entry = name_entry_path(root, revision)
    if entry and not entry.exists():
        place(root, entry, b"")


def read_claim(folder: Path) -> Claim:
    try:
        claim = Claim(int(folder.name), **json.loads((folder / CLAIM).read_bytes()))
        is_sound = claim.revision > 0 and claim.staged.isalnum() and _is_folder_name(claim.key)
    except (OSError, ValueError, TypeError, AttributeError):
        is_sound = False
    if not is_sound:
        raise damaged(folder / CLAIM)
    return claim


def _is_folder_name(key: str) -> bool:
    return key not in ("", "..") and Path(key).name == key


def last_claim(root: Path, line_id: str) -> Claim | None:
    """Returns the only claim on this Id that can hold, or None if no line ever claimed it."""
    folder = id_claims_folder(root, line_id)
    numbers = numbers_in(folder)
    return read_claim(folder / revision_name(numbers[-1])) if numbers else None


def finish_claim(root: Path, claim: Claim) -> None:
    """Puts the claim's revision into place if it still waits, so that nobody waits for a slow or a killed writer."""
    staged = root / STAGING / claim.staged
    if staged.exists():
        with contextlib.suppress(FileNotFoundError):
            rename_unless_taken(staged, root / LINES / claim.key / revision_name(claim.revision))


def commit_with_claim(root: Path, revision: Revision, files: dict[str, bytes], number: int) -> bool:
    """Claims the Id and stores the revision. Returns False if another writer was first with either."""
    manifest = manifest_of(files)
    target = id_claims_folder(root, revision.id) / revision_name(number)
    with staged_folder(root, revision.folder, files | {MANIFEST: manifest}) as staged:
        content = json_bytes({"key": revision.key, "revision": revision.number, "staged": staged.name})
        with staged_folder(root, target, {CLAIM: content}) as claim:
            if not rename_unless_taken(claim, target):
                return False
        rename_unless_taken(staged, revision.folder)
    # Another writer may have done that rename for this one, so only the content tells whose revision it is.
    return revision.seal == digest(manifest)
