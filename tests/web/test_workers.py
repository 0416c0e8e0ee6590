import io
import os
import queue
import time
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from books import write_book
from examples import plain

import reportgen
from reportgen.documents.options import Options
from reportgen.web.pool import Pool
from reportgen.web.settings import Settings
from reportgen.web.uploads import BusyError, Uploads
from reportgen.workbook.marking import marked_copy

DATA = Path(__file__).parents[1] / "data"


def test_a_task_that_overruns_or_dies_gives_a_message_and_stalls_nobody():
    pool, outcomes = Pool(2, time_limit=4), queue.Queue()
    try:
        for turn, task in enumerate((partial(time.sleep, 600), partial(os._exit, 1), partial(abs, -7))):
            pool.submit((0, turn), task, outcomes.put)
        died, done, overran = (outcomes.get(timeout=60) for _ in range(3))
    finally:
        pool.close()
    assert "stopped unexpectedly" in died.message.text()
    assert done == 7
    assert "more than 4 s" in overran.message.text()


class IdlePool:
    def submit(self, *task):
        self.task = task


@pytest.fixture
def uploads(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    held = Uploads(Settings(tmp_path / "archive", most_waiting=2, kept_for=0), IdlePool())
    yield held
    held.close()


def test_the_queue_is_bounded(uploads):
    for name in "ab":
        uploads.add(name, b"", "en", Options())
    with pytest.raises(BusyError):
        uploads.add("c", b"", "en", Options())


def test_old_submissions_and_a_killed_servers_folder_are_removed(uploads, tmp_path):
    busy, idle = (uploads.add(name, b"", "en", Options()) for name in "ab")
    idle.pending = 0
    idle.used_at -= 1
    abandoned, living = tmp_path / "reportgen-serve-old", tmp_path / "reportgen-serve-new"
    for folder in (abandoned, living):
        folder.mkdir()
    os.utime(abandoned, (0, 0))
    uploads.sweep()
    assert [folder.exists() for folder in (busy.folder, idle.folder, abandoned, living)] == [True, False, False, True]
    assert uploads.get(idle.token) is None


def test_a_marked_copy_keeps_the_users_comment_and_loses_its_marks_when_mended(tmp_path):
    path = write_book(tmp_path / "book.xlsx", plain({"Length [km]": "far"}))
    book = openpyxl.load_workbook(path)
    book["Lines"]["C2"].comment = openpyxl.comments.Comment("mine", "me")
    book.save(path)
    problems = reportgen.load(path).problems
    path.write_bytes(marked_copy(path, problems, "en"))
    assert reportgen.load(path).problems == problems
    book = openpyxl.load_workbook(path)
    assert book["Lines"]["C2"].comment.text.startswith("mine\nreportgen: ")
    book["Lines"]["C2"] = 20
    book.save(path)
    cell = openpyxl.load_workbook(io.BytesIO(marked_copy(path, [], "en")))["Lines"]["C2"]
    assert (cell.comment.text, cell.fill.fill_type) == ("mine", None)


@pytest.mark.parametrize("name", ["sample.xls", "sample.ods", "strict.xlsx"])
def test_a_copy_of_another_format_reads_as_its_original_did(name, tmp_path):
    original = reportgen.load(DATA / name)
    (tmp_path / "copy.xlsx").write_bytes(marked_copy(DATA / name, original.problems, "en"))
    again = reportgen.load(tmp_path / "copy.xlsx")
    assert original.lines or original.left_out
    assert ([each.fingerprint for each in map(reportgen.calculate, again)], again.left_out) == (
        [each.fingerprint for each in map(reportgen.calculate, original)],
        original.left_out,
    )
