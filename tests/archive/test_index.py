"""The register's index follows the files, whatever happens to either."""

import contextlib
import datetime
import os
import shutil
import sqlite3
from dataclasses import replace
from types import SimpleNamespace

import pytest
from archiving import add, damage, given

from reportgen.archive.store import Archive
from reportgen.office import index as indexing
from reportgen.office.index import FILE, Index
from reportgen.office.register import row_of
from reportgen.office.rename_withdraw import withdraw_line
from reportgen.office.searching import Query, searchable
from reportgen.record.verdicts import Verdicts
from reportgen.web.server import make_app
from reportgen.web.settings import Settings
from reportgen.web.site import Site


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(seconds=1000)
    monkeypatch.setattr(indexing, "monotonic", lambda: clock.seconds)
    monkeypatch.setattr(indexing, "_PATIENCE", 100)
    return clock


@pytest.fixture
def index(tmp_path, clock):
    """Of two lines, and at rest."""
    add(tmp_path, {"Lines": [given("A", 1), given("B", 2)]})
    index = Index(Archive(tmp_path))
    for _turn in range(2):
        assert lengths(index) == [1, 2]
        clock.seconds += 10
    return index


def lengths(index, **asked):
    return [row.length.value for row in index.find(Query(**asked)).rows]


@pytest.fixture
def read(monkeypatch):
    """The folders of the lines that are read from their files."""
    folders, history_in = [], Archive.history_in
    monkeypatch.setattr(Archive, "history_in", lambda self, folder: folders.append(folder) or history_in(self, folder))
    return folders


def test_at_rest_it_reads_no_line_even_after_a_start(index, tmp_path, read):
    assert lengths(index, text="2km") == lengths(Index(Archive(tmp_path)), text="2km") == [2]
    assert read == []
    assert damage(tmp_path) == []


def test_after_a_write_it_reads_no_line_but_that_one(index, tmp_path, read):
    add(tmp_path, {"Lines": [given("A", 77)]})
    read.clear()
    assert lengths(index, text="77km") == [77]
    assert read == ["a"]


def test_a_line_that_is_added_and_then_deleted_leaves_the_count(index, tmp_path):
    add(tmp_path, {"Lines": [given("C", 3)]})
    assert index.find(Query(), most=1).total == 3
    for part in ("lines", "receipts"):
        shutil.rmtree(tmp_path / part / "c")
    assert index.find(Query(), most=1).total == 2


def test_a_line_on_view_is_held_against_its_files(index, tmp_path):
    (tmp_path / "lines/a/0001/results.json").write_bytes(b"{}")
    found = index.find(Query())
    assert ([row.revision.line for row in found.rows], len(found.failures)) == (["B"], 1)


def test_revision_of_a_writer_that_died_before_its_receipt_is_found_at_once(index, tmp_path, monkeypatch):
    monkeypatch.setattr(Archive, "acknowledge", lambda *_: None)
    add(tmp_path, {"Lines": [given("A", 77)]})
    assert lengths(index, text="77km") == [77]


def test_second_write_within_one_tick_of_the_file_system_is_found(index, tmp_path):
    add(tmp_path, {"Lines": [given("A", 66)]})
    assert lengths(index) == [66, 2]
    ticks = {path: path.stat().st_mtime_ns for path in (tmp_path / ".staging", tmp_path / "lines/a")}
    add(tmp_path, {"Lines": [given("A", 77)]})
    for path, tick in ticks.items():
        os.utime(path, ns=(tick, tick))
    assert lengths(index, text="77km") == [77]


def test_damage_shows_and_goes_when_mended(index, tmp_path, clock):
    path = tmp_path / "lines/a/0001/results.json"
    sound = path.read_bytes()
    path.write_bytes(sound + b" ")
    clock.seconds += 300
    (failure,) = index.find(Query(text="2km")).failures
    assert (str(path) in str(failure.message), lengths(index)) == (True, [2])
    path.write_bytes(sound)
    assert (lengths(index), index.find(Query()).failures) == ([1, 2], [])


def test_lost_revision_is_not_shown_from_the_index(index, tmp_path):
    shutil.rmtree(tmp_path / "lines/a/0001")
    found = index.find(Query())
    assert ([row.revision.line for row in found.rows], len(found.failures)) == (["B"], 1)


def altered(script):
    def alter(path):
        with contextlib.closing(sqlite3.connect(path)) as database:
            database.executescript(script)

    return alter


def unwritable(path):
    shutil.rmtree(path.parent)
    path.parent.touch()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: shutil.rmtree(path.parent),
        lambda path: path.write_bytes(b"rubbish" * 1000),
        lambda path: path.write_bytes(path.read_bytes()[:5000]),
        altered("DELETE FROM periods; PRAGMA user_version = 7"),
        altered("UPDATE rows SET content = substr(content, 1, 100)"),
        unwritable,
    ],
)
def test_it_is_made_again(index, tmp_path, spoil):
    spoil(tmp_path / ".index" / FILE)
    assert lengths(index) == lengths(Index(Archive(tmp_path))) == [1, 2]


def test_each_day_agrees_with_the_archive(index, tmp_path):
    add(tmp_path, {"Lines": [given("A", 3)]}, day="2026-01-03")
    withdraw_line(Archive(tmp_path), "b", "tester", "dismantled", datetime.date(2026, 1, 2))
    add(tmp_path, {"Lines": [given("A", 4)]}, day="2026-01-05")
    for day in (None, *(datetime.date(2025, 12, 31) + datetime.timedelta(days) for days in range(7))):
        rows = index.find(Query(day=day)).rows
        assert rows == [
            replace(row_of(each), withdrawn_from=datetime.date(2026, 1, 2) if each.line == "B" else None)
            for each in Archive(tmp_path).current(day, [])
        ]


def test_only_a_wholly_checked_line_counts_as_met(index):
    row = index.find(Query()).rows[0]
    kinds = [replace(row, verdicts=Verdicts(*counts)).kinds for counts in ((3, 0, 0), (3, 0, 1), (3, 1, 0), (0, 0, 0))]
    assert kinds == [["met"], ["unchecked"], ["failed"], ["none"]]


def test_a_long_first_reading_says_how_far_it_is_and_each_request_goes_on(tmp_path, monkeypatch):
    add(tmp_path, {"Lines": [given("A", 1), given("B", 2), given("C", 3)]})
    monkeypatch.setattr(indexing, "_PATIENCE", 0)
    monkeypatch.setattr(indexing, "_BATCH", 1)
    app = make_app(Site(Settings(tmp_path), None, Archive(tmp_path), None))
    page, api = map(app.test_client().get, ("/archive/", "/api/lines"))
    assert (page.status_code, "1 of 3" in page.text, page.headers["Refresh"]) == (503, True, "3")
    assert (api.status_code, "2 of 3" in api.json["error"]) == (503, True)
    assert len(app.test_client().get("/api/lines").json["lines"]) == 3


def test_a_voltage_is_searched_whole():
    (word,) = Query("20 kV").words
    assert [word in searchable(text) for text in ("20\u00a0kV", "220 kV", "DV 20kV A–B")] == [True, False, True]
