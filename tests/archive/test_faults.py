"""Real processes, really killed. Set KILLS=200 for the long run."""

import os
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from archiving import add, damage, lengths
from books import write_book
from examples import plain

TESTS = Path(__file__).parents[1]
KILLS = int(os.environ.get("KILLS", "4"))


def writer(root, first, count):
    command = [sys.executable, TESTS / "archiving.py", root, str(first), str(count)]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdout.readline() == "ready\n"
    return process


def release(process):
    process.stdin.write("go\n")
    process.stdin.flush()


def test_a_kill_at_any_moment_loses_nothing_that_was_reported_as_added(tmp_path):
    rng, interrupted = random.Random(1), 0
    for kill in range(KILLS):
        root = tmp_path / str(kill // 4)
        before = lengths(root) if kill % 4 else []
        process = writer(root, 1000 * (kill % 4) + 1, 999)
        release(process)
        time.sleep(rng.uniform(0, 0.15))
        process.kill()
        reported = [int(text) for text in process.communicate()[0].split()]
        interrupted += any((root / ".staging").glob("*"))
        add(root, plain({"Length [km]": 4500 + kill % 4}))
        after = lengths(root)
        assert damage(root) == []
        assert after[: len(before) + len(reported)] == before + reported
        assert len(after) - len(before) - len(reported) in (1, 2)
        shutil.rmtree(root / ".staging")
    print(f"\n{KILLS} kills, {interrupted} of them in the middle of writing")


@pytest.mark.parametrize(("firsts", "count", "expected"), [((1, 101), 15, 30), ((1, 1), 1, 1)])
def test_two_writers_at_once_lose_nothing_and_add_nothing_twice(tmp_path, firsts, count, expected):
    processes = [writer(tmp_path, first, count) for first in firsts]
    for process in processes:
        release(process)
    reported = {int(text) for process in processes for text in process.communicate()[0].split()}
    assert [process.returncode for process in processes] == [0, 0]
    assert sorted(lengths(tmp_path)) == sorted(reported)
    assert (len(reported), damage(tmp_path)) == (expected, [])


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=200k", "tmpfs", disk]
    if sys.platform != "linux" or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("mounting a small disk needs root on Linux")
    yield disk
    subprocess.run(["umount", disk], check=True)


def reportgen(*arguments, **options):
    return subprocess.run([sys.executable, "-m", "reportgen", *arguments], capture_output=True, text=True, **options)


def test_a_full_disk_leaves_a_sound_archive(small_disk, tmp_path):
    add(small_disk, plain())
    done = reportgen(
        "archive", "add", write_book(tmp_path / "b.xlsx", plain({"Length [km]": 21})), "--archive", small_disk
    )
    assert (done.returncode, "No space left" in done.stderr, "Traceback" in done.stderr) == (1, True, False)
    assert (lengths(small_disk), damage(small_disk), list((small_disk / ".staging").iterdir())) == ([20], [], [])


def test_a_write_that_fails_half_way_leaves_the_earlier_build_whole(tmp_path):
    resource = pytest.importorskip("resource")
    options = ("-o", tmp_path / "out", "--format", "html")
    reportgen("build", write_book(tmp_path / "a.xlsx", plain()), *options, check=True)

    def files():
        return {path: path.read_bytes() for path in (tmp_path / "out").rglob("[!.]*") if path.is_file()}

    before = files()
    book = write_book(tmp_path / "b.xlsx", plain({"Length [km]": 21}))
    done = reportgen(
        "build", book, *options, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))
    )
    assert (done.returncode, "cannot be written" in done.stderr) == (1, True)
    assert files() == before
    assert not list((tmp_path / "out").rglob("*.partial"))
