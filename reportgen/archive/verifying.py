"""Finds damage in an archive, and what today's program would compute differently."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from reportgen.archive.adding import load_once
from reportgen.archive.changes import Move, moved_or_gone, titled
from reportgen.archive.id_index import CLAIM, id_claims_folder, last_claim, name_entry_path, read_claim
from reportgen.archive.layout import (
    DRAFTS,
    IDS,
    INDEX,
    LINES,
    MARKER,
    NAMES,
    README,
    RECEIPTS,
    STAGING,
    USERS,
    entries_in,
    numbers_in,
    revision_name,
)
from reportgen.archive.revision import MANIFEST, ArchiveError, NewerFormatError, Revision, digest, read_manifest
from reportgen.archive.store import Archive
from reportgen.messages import Message, _
from reportgen.methods.line import calculate
from reportgen.model.problems import InputError

MISSING, CHANGED, STRAY = _("missing file"), _("changed file"), _("stray file")
MISSING_REVISION = _("missing revision")


class Damage(NamedTuple):
    kind: Message
    path: Path


def find_damage(archive: Archive, sound: list[Revision]) -> Iterator[Damage]:
    """Yields every changed, missing or stray file, and adds the undamaged revisions to `sound`."""
    root = archive.root
    yield from _strays(root, {MARKER, README, LINES, RECEIPTS, IDS, NAMES, STAGING, DRAFTS, USERS, INDEX})
    yield from _in_id_and_name_index(root)
    for part in (LINES, RECEIPTS, IDS):
        for path in entries_in(root / part):
            if path.is_dir():
                yield from _strays(path, set(map(revision_name, numbers_in(path))))
            else:
                yield Damage(STRAY, path)
    for folder in archive.folders():
        previous = None
        for number in range(1, archive.latest_number(folder) + 1):
            path = root / LINES / folder / revision_name(number)
            receipt = root / RECEIPTS / folder / path.name
            found = list(_in_files(path)) or list(_in_chain(path, number, previous, receipt))
            yield from found
            previous = None if found else Revision.read(path)
            if previous:
                sound.append(previous)
                entry = name_entry_path(root, previous)
                if entry and not entry.exists():
                    yield Damage(MISSING, entry)
        if previous and previous.id:
            yield from _in_claim(archive, previous)


def _in_id_and_name_index(root: Path) -> Iterator[Damage]:
    """Yields the damage in ids/ and names/. An entry that leads nowhere is none: its writer lost a race, or died."""
    yield from (Damage(STRAY, path) for path in entries_in(root / NAMES) if not path.is_dir())
    for claims in entries_in(root / IDS):
        for folder in (claims / revision_name(number) for number in numbers_in(claims)):
            yield from _strays(folder, {CLAIM})
            try:
                read_claim(folder)
            except ArchiveError:
                yield Damage(CHANGED if (folder / CLAIM).exists() else MISSING, folder / CLAIM)


def _in_claim(archive: Archive, latest: Revision) -> Iterator[Damage]:
    """The line's Id must lead to it, which also shows two lines with one Id."""
    try:
        claim = last_claim(archive.root, latest.id)
    except ArchiveError:
        return  # reported with the index of Ids
    if claim is None:
        yield Damage(MISSING, id_claims_folder(archive.root, latest.id))
    elif claim.key != latest.key:
        yield Damage(_("its Id leads to another line"), latest.folder)


def _strays(folder: Path, expected: set[str]) -> Iterator[Damage]:
    return (Damage(STRAY, path) for path in entries_in(folder) if path.name not in expected)


def _in_files(folder: Path) -> Iterator[Damage]:
    if not folder.is_dir():
        yield Damage(MISSING_REVISION, folder)
        return
    try:
        digests = read_manifest(folder)
    except ArchiveError:
        yield Damage(CHANGED if (folder / MANIFEST).exists() else MISSING, folder / MANIFEST)
        return
    for name, expected in digests.items():
        try:
            if digest((folder / name).read_bytes()) != expected:
                yield Damage(CHANGED, folder / name)
        except OSError:
            yield Damage(MISSING, folder / name)
    yield from _strays(folder, {*digests, MANIFEST})


def _in_chain(folder: Path, number: int, previous: Revision | None, receipt: Path) -> Iterator[Damage]:
    """Catches a file that was changed together with its manifest, and a revision that was copied or renumbered."""
    try:
        revision = Revision.read(folder)
    except NewerFormatError:
        raise
    except ArchiveError:
        yield Damage(CHANGED, folder / MANIFEST)
        return
    if (revision.number, revision.key) != (number, folder.parent.name):
        yield Damage(_("revision in the wrong place"), folder)
    elif receipt.exists() and (not receipt.is_file() or receipt.read_bytes().strip() != revision.seal.encode()):
        yield Damage(_("manifest differs from its receipt"), folder / MANIFEST)
    elif previous and revision.previous != previous.seal:
        yield Damage(CHANGED, previous.folder / MANIFEST)


def recalculate(revision: Revision) -> list[Move] | Message:
    """Returns the results that today's program moves or lacks, or why it can no longer calculate the line."""
    book = load_once(revision.file(revision.workbook_file))
    try:
        result = calculate(book[revision.line])
    except KeyError:
        problems = book.problems
    except InputError as failure:
        problems = failure.problems
    else:
        moves = moved_or_gone(revision.results(), result.as_json())
        return titled(moves, revision.record(), result.record) if moves else []
    reasons = tuple(
        problem.message for problem in problems if problem.is_error and problem.line in (None, revision.line)
    )
    return _("its workbook no longer calculates: {reasons}", reasons=reasons[:3])
