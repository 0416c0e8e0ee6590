"""Keeps the register's index in step with the archive's files, which alone say what is so."""

import contextlib
import shutil
import sqlite3
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, wait
from pathlib import Path
from time import monotonic
from typing import NamedTuple

from reportgen.archive.layout import INDEX, LINES, RECEIPTS, REVISION_NAME, STAGING
from reportgen.archive.revision import MANIFEST, RECORD, ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.documents.line_documents import INPUTS, RESULTS
from reportgen.messages import _
from reportgen.office import index_tables as tables
from reportgen.office.index_tables import IndexedLine, Stamp
from reportgen.office.register import ListedLine, row_of
from reportgen.office.searching import Query
from reportgen.office.watching import Watch, names_in, state_of

FILE = "register.sqlite"
_STALE_AFTER = 300  # s
_EXAMINE_EVERY = 200  # s; the rest is time for the examining itself
_PATIENCE = 3  # s
_BATCH = 100
_UNKNOWN = Stamp("", "")


class Found(NamedTuple):
    """`rows` begin at `first` of the `total` that match. `voltages` are those of the whole archive."""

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
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._path = archive.root / INDEX / FILE
        self._lock = threading.Lock()
        self._reading: Future[None] | None = None
        self._progress = (0, 0)
        self._was_discarded = False
        self._own_state: str | None = None  # of the index's file, as this process left it
        self._parts, self._lines = Watch(archive.root), Watch(archive.root / LINES)
        self._examined_at = 0.0
        self._met: set[str] = set()  # the lines' folders, kept so that one that vanishes is looked for
        self._suspects: set[str] = set()  # for the next request to read

    def find(self, query: Query, first: int = 0, most: int | None = None) -> Found:
        """A `first` beyond the end gives the last page. Raises NotReadyError rather than wait for long."""
        with self._lock:
            for _remedy in range(2):
                try:
                    return self._find(query, first, most)
                except (sqlite3.Error, OSError):
                    self._start_again()
            return self._find(query, first, most)

    def examine(self) -> None:
        """Checks every file's size and time, so that no request need. Where it cannot, a request does it."""
        began = monotonic()
        with contextlib.suppress(sqlite3.Error, OSError):
            with self._lock:
                if state_of(self._path) != self._own_state:
                    return
                known = self._checked_stamps()
            suspects = self._differing(known)
            with self._lock:
                self._suspects.update(suspects)
                self._met.update(suspects)
                self._examined_at = began

    @contextlib.contextmanager
    def examined_regularly(self) -> Iterator[None]:
        has_ended = threading.Event()

        def keep_examining() -> None:
            while not has_ended.wait(_EXAMINE_EVERY):
                self.examine()

        threading.Thread(target=keep_examining, daemon=True).start()
        try:
            yield
        finally:
            has_ended.set()

    def _start_again(self) -> None:
        """In a new file and, if that has not helped, in a temporary folder."""
        self._own_state = None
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
        """Never left open, so that the folder can be deleted on Windows too."""
        self._path.parent.mkdir(exist_ok=True)
        with contextlib.closing(sqlite3.connect(self._path)) as database, database:
            yield database

    def _find(self, query: Query, first: int, most: int | None) -> Found:
        self._finish_reading(0)
        self._read_anew(self._changed_folders())
        found = self._answer(query, first, most)
        # Whatever is about to be shown is held against its files first.
        with self._opened() as database:
            shown = {row.revision.folder.parent.name for row in found.rows}
            outdated = [folder for folder in shown if tables.stamp(database, folder) != self._stamp(folder)]
            damaged = tables.damaged_folders(database)
        mended = [folder for folder in damaged if not self._read(folder, []).is_damaged]
        if outdated or mended:
            self._read_anew([*outdated, *mended])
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

    def _changed_folders(self) -> list[str]:
        """Every writer renames its work out of the staging folder into a line's, which moves the times of both."""
        now = monotonic()
        was_written = bool(self._parts.stirred((STAGING, LINES, RECEIPTS), now))
        is_thorough = state_of(self._path) != self._own_state or now - self._examined_at > _STALE_AFTER
        changed, self._suspects = self._suspects, set()
        if is_thorough:
            known = self._checked_stamps()
            self._own_state, self._examined_at = state_of(self._path), now
            self._met = self._folders(known)
            self._lines.stirred(self._met, now)
            changed.update(self._differing(known))
        elif was_written:
            self._met = self._folders(self._met)
            with self._opened() as database:
                for folder in self._lines.stirred(self._met, now):
                    if self._numbers(folder) != (tables.stamp(database, folder) or _UNKNOWN).numbers:
                        changed.add(folder)
        return sorted(changed)

    def _checked_stamps(self) -> dict[str, Stamp]:
        with self._opened() as database:
            tables.prepare(database)
            return tables.stamps(database)

    def _folders(self, known: Iterable[str]) -> set[str]:
        return {*known, *names_in(self._archive.root / LINES), *names_in(self._archive.root / RECEIPTS)}

    def _differing(self, known: dict[str, Stamp]) -> list[str]:
        return [folder for folder in self._folders(known) if self._stamp(folder) != known.get(folder, _UNKNOWN)]

    def _numbers(self, folder: str) -> str:
        """Receipts count too, so that a lost revision shows."""
        paths = (f"{self._archive.root}/{part}/{folder}" for part in (RECEIPTS, LINES))
        return " ".join(sorted({name for path in paths for name in names_in(path) if REVISION_NAME.fullmatch(name)}))

    def _stamp(self, folder: str) -> Stamp:
        numbers, line = self._numbers(folder), f"{self._archive.root}/{LINES}/{folder}"
        names = (MANIFEST, RECORD, INPUTS, RESULTS)
        files = (f"{line}/{number}/{name}" for number in numbers.split() for name in names)
        return Stamp(numbers, " ".join(map(state_of, files)))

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

    def _read_anew(self, folders: Sequence[str]) -> None:
        """In a thread, which goes on if the visitor cannot be kept waiting."""
        if folders:
            self._reading, self._progress = Future(), (0, len(folders))
            threading.Thread(target=self._store, args=(folders, self._reading), daemon=True).start()
            self._finish_reading(_PATIENCE)

    def _finish_reading(self, patience: float) -> None:
        if reading := self._reading:
            if not wait([reading], patience).done:
                raise NotReadyError(*self._progress)
            self._reading = None
            reading.result()

    def _store(self, folders: Sequence[str], outcome: Future[None]) -> None:
        try:
            for start in range(0, len(folders), _BATCH):
                readings = [self._read(folder, []) for folder in folders[start : start + _BATCH]]
                with self._opened() as database:
                    for reading in readings:
                        tables.store(database, reading)
                self._progress = (start + len(readings), len(folders))
            self._own_state = state_of(self._path)
            outcome.set_result(None)
        except Exception as failure:
            self._own_state = None
            outcome.set_exception(failure)
