"""Keeps the register's index in step with the archive's files, which alone say what is so.

Each request lists every line's folder, and so meets a new revision at once. It checks the sizes and times of the
files too: for the lines that it shows and, every few minutes, for all.
"""

import contextlib
import math
import shutil
import sqlite3
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from time import monotonic
from typing import NamedTuple

from reportgen.archive.layout import INDEX, LINES, RECEIPTS, REVISION_NAME, names_in, size_and_time
from reportgen.archive.revision import MANIFEST, RECORD, ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.documents.line_documents import INPUTS, RESULTS
from reportgen.messages import _
from reportgen.office import index_tables as tables
from reportgen.office.index_tables import IndexedLine, Stamp
from reportgen.office.register import ListedLine, row_of
from reportgen.office.searching import Query

FILE = "register.sqlite"
_CHECK_ALL_AFTER = 300  # s
_PATIENCE = 3  # s that one request spends on reading lines
_BATCH = 50  # lines that are stored together
_UNKNOWN = Stamp("", "")


class Found(NamedTuple):
    """One page of the list: `rows` begin at `first` of the `total` that match. `voltages` are the whole archive's."""

    rows: list[ListedLine]
    first: int
    total: int
    voltages: list[float]
    failures: list[ArchiveError]


class NotReadyError(Exception):
    """The index is being made. An answer from half of it would look like a smaller archive."""

    def __init__(self, done: int, total: int) -> None:
        self.done, self.total = done, total
        self.message = _(
            "The archive is being read for the register. Lines read: {done} of {all}.", done=done, all=total
        )
        super().__init__(self.message)


class Index:
    """Answers queries for the archive list from an SQLite file, which it first brings up to date."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._path = archive.root / INDEX / FILE
        self._lock = threading.Lock()
        self._was_discarded = False
        self._all_checked_at = -math.inf

    def find(self, query: Query, first: int = 0, most: int | None = None) -> Found:
        """Returns a page of the lines that match, or the last page if `first` lies beyond the end.

        Raises NotReadyError if much is still to be read. The next call goes on from there.
        """
        deadline = monotonic() + _PATIENCE  # Waiting for another request counts too.
        with self._lock:
            for _remedy in range(2):
                try:
                    return self._find(query, first, most, deadline)
                except (sqlite3.Error, OSError):
                    self._start_again()
            return self._find(query, first, most, deadline)

    def _start_again(self) -> None:
        """Begins the index anew, in a new file and, if that has not helped, in a temporary folder."""
        if not self._was_discarded:
            self._was_discarded = True
            with contextlib.suppress(OSError):
                self._path.unlink(missing_ok=True)
                return
        folder = tempfile.mkdtemp(prefix="reportgen-index-")
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self._path = Path(folder) / FILE

    @contextlib.contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        """Opens the index for one transaction. It is never left open, so that Windows lets its folder be deleted."""
        self._path.parent.mkdir(exist_ok=True)
        with contextlib.closing(sqlite3.connect(self._path)) as database, database:
            yield database

    def _find(self, query: Query, first: int, most: int | None, deadline: float) -> Found:
        self._catch_up(deadline)
        found = self._answer(query, first, most)
        # Whatever is about to be shown is held against its files first.
        with self._opened() as database:
            known, damaged = tables.stamps(database), tables.damaged_folders(database)
        outdated = self._outdated((row.revision.folder.parent.name for row in found.rows), known)
        mended = [folder for folder in damaged if not self._read(folder, []).is_damaged]
        if outdated or mended:
            self._store([*outdated, *mended], len(known), deadline)
            found = self._answer(query, first, most)
        self._was_discarded = False
        return found

    def _answer(self, query: Query, first: int, most: int | None) -> Found:
        failures: list[ArchiveError] = []
        with self._opened() as database:
            database.execute("BEGIN")
            total = tables.count(database, query)
            if most and first >= total:
                first = max(total - 1, 0) // most * most
            rows = tables.select(database, self._archive.root / LINES, query, first, most)
            for folder in tables.damaged_folders(database):
                self._read(folder, failures)
            return Found(rows, first, total, tables.voltages(database), failures)

    def _catch_up(self, deadline: float) -> None:
        """Reads into the index the lines that have been added, revised or removed."""
        now = monotonic()
        checks_all = now - self._all_checked_at > _CHECK_ALL_AFTER
        with self._opened() as database:
            tables.prepare(database)
            known = tables.stamps(database)
        folders = {*known, *names_in(self._archive.root / LINES), *names_in(self._archive.root / RECEIPTS)}
        suspects = [
            folder
            for folder in folders
            if checks_all or self._numbers(folder, LINES) != known.get(folder, _UNKNOWN).numbers
        ]
        self._store(self._outdated(suspects, known), len(folders), deadline)
        if checks_all:
            self._all_checked_at = now

    def _outdated(self, folders: Iterable[str], known: dict[str, Stamp]) -> list[str]:
        return sorted(folder for folder in folders if self._stamp(folder) != known.get(folder, _UNKNOWN))

    def _numbers(self, folder: str, *parts: str) -> str:
        """Returns the revision numbers that the line has in these parts of the archive, as in "0001 0002"."""
        names = {name for part in parts for name in names_in(f"{self._archive.root}/{part}/{folder}")}
        return " ".join(sorted(filter(REVISION_NAME.fullmatch, names)))

    def _stamp(self, folder: str) -> Stamp:
        numbers = self._numbers(folder, RECEIPTS, LINES)  # Receipts count too, so that a lost revision shows.
        line = f"{self._archive.root}/{LINES}/{folder}"
        names = (MANIFEST, RECORD, INPUTS, RESULTS)
        files = (f"{line}/{number}/{name}" for number in numbers.split() for name in names)
        return Stamp(numbers, " ".join(map(size_and_time, files)))

    def _read(self, folder: str, failures: list[ArchiveError]) -> IndexedLine:
        stamp = self._stamp(folder)  # First, so that a revision added meanwhile is noticed next time.
        history: list[Revision] = []
        rows, earlier = {}, len(failures)
        try:
            history = self._archive.history_in(folder) if stamp.numbers else []
        except ArchiveError as failure:
            failures.append(failure)
        for number in sorted({period.revision.number for period in tables.periods_of(history)}):
            try:
                rows[number] = row_of(history[number - 1])
            except ArchiveError as failure:
                failures.append(failure)
        return IndexedLine(folder, stamp, history, rows, len(failures) > earlier)

    def _store(self, folders: Sequence[str], total: int, deadline: float) -> None:
        """Reads these of the `total` lines until the deadline, but one batch at least, so that every request helps."""
        for start in range(0, len(folders), _BATCH):
            if start and monotonic() >= deadline:
                unread = len(folders) - start
                raise NotReadyError(total - unread, total)
            lines = [self._read(folder, []) for folder in folders[start : start + _BATCH]]
            with self._opened() as database:
                for line in lines:
                    tables.store(database, line)
