"""The index's tables: what is kept of a line, and how a query is answered from it."""

import datetime
import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from reportgen.archive.revision import Revision, valid_in, withdrawal_of
from reportgen.office.register import ListedLine
from reportgen.office.searching import SORTS, Query, searched_text, sort_keys
from reportgen.version import __version__

_LAYOUT = 1  # Raise it when the tables, a ListedLine or the searched text change.
_VERSION = zlib.crc32(f"{_LAYOUT} {__version__}".encode()) >> 1
_TABLES = f"""
BEGIN;
CREATE TABLE lines (folder TEXT PRIMARY KEY, numbers TEXT, files TEXT, is_damaged INTEGER);
CREATE INDEX damage ON lines (folder) WHERE is_damaged;
CREATE TABLE rows (folder TEXT, revision INTEGER, content BLOB, PRIMARY KEY (folder, revision));
CREATE TABLE periods (
    folder TEXT, is_dated INTEGER, begins INTEGER, ends INTEGER, is_withdrawn INTEGER, withdrawn_from INTEGER,
    kinds TEXT, {", ".join(SORTS)}, searched TEXT, PRIMARY KEY (is_dated, folder, begins)
) WITHOUT ROWID;
CREATE INDEX voltages ON periods (voltage);
PRAGMA user_version = {_VERSION};
COMMIT;
"""
_NEVER = datetime.date.max.toordinal() + 1


class Stamp(NamedTuple):
    """Tells when a line has changed: its revisions' numbers, and the sizes and times of the files that are read."""

    numbers: str
    files: str


class Period(NamedTuple):
    """The days, as ordinals and without `ends`, on which the register shows that revision.

    One that is not dated answers a query without a day. A withdrawn line shows the revision that it had last.
    """

    is_dated: bool
    begins: int
    ends: int
    revision: Revision
    is_withdrawn: bool
    withdrawn_from: int | None


def periods_of(history: Sequence[Revision]) -> Iterator[Period]:
    """Yields the spans of days for which the list shows each of a line's revisions."""
    in_service = [each for each in history if not each.is_withdrawal]
    if not in_service:
        return
    withdrawal = withdrawal_of(history)
    end = withdrawal.valid_from.toordinal() if withdrawal else None
    if end != 1:
        yield Period(False, 1, end or _NEVER, in_service[-1], False, end)
    if end:
        yield Period(False, end, _NEVER, in_service[-1], True, end)
    days = sorted({each.valid_from for each in history})
    for day, ends in zip(days, [*(each.toordinal() for each in days[1:]), _NEVER], strict=True):
        if valid := valid_in(history, day):
            yield Period(True, day.toordinal(), ends, valid, False, end)
            continue
        last = valid_in(in_service, day)
        ended = withdrawal_of([each for each in history if each.valid_from <= day])
        if last and ended:
            yield Period(True, day.toordinal(), ends, last, True, ended.valid_from.toordinal())


def prepare(database: sqlite3.Connection) -> None:
    """Makes the tables in an empty file. Raises DatabaseError if it is damaged or of another version."""
    if not database.execute("SELECT 1 FROM sqlite_master").fetchall():
        database.executescript(_TABLES)
    if database.execute("PRAGMA user_version").fetchall() != [(_VERSION,)]:
        raise sqlite3.DatabaseError("another version")
    if database.execute("PRAGMA quick_check").fetchall() != [("ok",)]:
        raise sqlite3.DatabaseError("damaged")


def stamps(database: sqlite3.Connection) -> dict[str, Stamp]:
    return {folder: Stamp(*rest) for folder, *rest in database.execute("SELECT folder, numbers, files FROM lines")}


def damaged_folders(database: sqlite3.Connection) -> list[str]:
    return [folder for (folder,) in database.execute("SELECT folder FROM lines WHERE is_damaged ORDER BY folder")]


class IndexedLine(NamedTuple):
    """A line as it was read from its files. `rows` is by revision number, and lacks the damaged ones."""

    folder: str
    stamp: Stamp
    history: Sequence[Revision]
    rows: dict[int, ListedLine]
    is_damaged: bool


def store(database: sqlite3.Connection, line: IndexedLine) -> None:
    """Replaces all that the index holds of the line. One without revisions is just removed."""
    folder = line.folder
    database.execute("DELETE FROM lines WHERE folder = ?", (folder,))
    database.execute("DELETE FROM rows WHERE folder = ?", (folder,))
    database.execute("DELETE FROM periods WHERE is_dated IN (0, 1) AND folder = ?", (folder,))
    if not line.stamp.numbers:
        return
    database.execute("INSERT INTO lines VALUES (?, ?, ?, ?)", (folder, *line.stamp, line.is_damaged))
    columns = {}
    for number, row in line.rows.items():
        # Compressed for its checksum, so that a spoilt digit cannot be shown as a value.
        database.execute("INSERT INTO rows VALUES (?, ?, ?)", (folder, number, zlib.compress(row.as_text().encode())))
        keys = sort_keys(row)
        columns[number] = (" ".join(row.kinds), *(keys[name] for name in SORTS), searched_text(row, line.history))
    for is_dated, begins, ends, revision, *withdrawal in periods_of(line.history):
        if revision.number in columns:
            values = (folder, is_dated, begins, ends, *withdrawal, *columns[revision.number])
            database.execute(f"INSERT INTO periods VALUES ({', '.join('?' * len(values))})", values)


def _conditions(query: Query) -> tuple[str, list[object]]:
    day = (query.day or datetime.date.today()).toordinal()
    conditions: list[tuple[str, object]] = [
        ("is_dated = ?", query.day is not None),
        *(("instr(searched, ?)", word) for word in query.words),
        ("begins <= ?", day),
        ("ends > ?", day),
    ]
    if not query.with_withdrawn:
        conditions.append(("is_withdrawn = ?", False))
    if query.voltage is not None:
        conditions.append(("voltage = ?", query.voltage))
    if query.verdict:
        conditions.append(("instr(kinds, ?)", query.verdict))
    return " AND ".join(text for text, _value in conditions), [value for _text, value in conditions]


def count(database: sqlite3.Connection, query: Query) -> int:
    where, values = _conditions(query)
    return int(database.execute(f"SELECT count(*) FROM periods WHERE {where}", values).fetchone()[0])


def select(database: sqlite3.Connection, lines: Path, query: Query, first: int, most: int | None) -> list[ListedLine]:
    """Returns the lines that match, in the query's order, from `first` on and `most` at most."""
    where, values = _conditions(query)
    column = SORTS[SORTS.index(query.sort)]
    found = database.execute(
        f"SELECT folder, revision, is_withdrawn, withdrawn_from FROM periods WHERE {where} "
        f"ORDER BY {column} IS NULL, {column} {'DESC' if query.is_descending else 'ASC'}, line, folder "
        "LIMIT ? OFFSET ?",
        [*values, -1 if most is None else most, first],
    )
    rows = []
    for folder, number, is_withdrawn, since in found.fetchall():
        kept = database.execute("SELECT content FROM rows WHERE folder = ? AND revision = ?", (folder, number))
        try:
            row = ListedLine.from_text(zlib.decompress(kept.fetchone()[0]), lines / folder)
        except (zlib.error, TypeError, ValueError, KeyError) as failure:
            raise sqlite3.DatabaseError("damaged") from failure
        day = datetime.date.fromordinal(since) if since else None
        rows.append(replace(row, is_withdrawn=bool(is_withdrawn), withdrawn_from=day))
    return rows


def voltages(database: sqlite3.Connection) -> list[float]:
    """Returns the voltages that occur in the archive, lowest first."""
    found = database.execute("SELECT DISTINCT voltage FROM periods WHERE voltage > 0 ORDER BY voltage")
    return [voltage for (voltage,) in found]
