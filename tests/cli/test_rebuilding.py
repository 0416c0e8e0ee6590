import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from archiving import given
from books import write_book
from examples import INPUTS, plain, run

import reportgen
from reportgen.build.line_folder import Task, build_line
from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options


def grid(path, count, first_length=20, title="t", on_towers=0):
    """Lines on a tower take far longer to print than the others, and come first."""
    sheets = plain(Project=[{"Name": "Title", "Value": title}])
    rows = sheets["Lines"] * on_towers + [given("", 20) | {"Current limit [A]": 500}] * (count - on_towers)
    sheets["Lines"] = [row | {"Line": f"L{n}", "Length [km]": 20 if n else first_length} for n, row in enumerate(rows)]
    return write_book(path, sheets)


def test_only_what_is_out_of_date_is_made_again(tmp_path, monkeypatch):
    out, own = tmp_path / "out", tmp_path / "own"
    own.mkdir()

    def rebuilt(*options, **changes):
        for page in out.glob("*/dossier.html"):
            os.utime(page, (0, 0))
        book = grid(tmp_path / "book.xlsx", 2, **changes)
        assert (
            run("build", book, "-o", out, "--format", "html", "--jobs", 1, "--templates", own, *options).exit_code == 0
        )
        return sorted(page.parent.name for page in out.glob("*/dossier.html") if page.stat().st_mtime)

    both = ["L0", "L1"]
    assert (rebuilt(), rebuilt()) == (both, [])
    index = (out / "index.html").read_bytes()
    assert (rebuilt(first_length=21), rebuilt()) == (["L0"], ["L0"])
    assert (out / "index.html").read_bytes() == index
    (out / "L1" / "dossier.html").write_text("edited")
    assert rebuilt() == ["L1"]
    for change in (
        lambda: rebuilt(title="other"),
        lambda: rebuilt("--language", "sl"),
        lambda: rebuilt("--detail", "full"),
    ):
        assert (change(), rebuilt()) == (both, both)
    (own / "screen.css").write_text("")
    assert rebuilt() == both
    monkeypatch.setattr("reportgen.build.stamps.__version__", "99")
    assert rebuilt() == both


@pytest.mark.skipif(os.name == "nt", reason="sends Ctrl-C to a process group")
def test_ctrl_c_stops_cleanly_and_the_next_run_goes_on(tmp_path):
    book = grid(tmp_path / "book.xlsx", 24, on_towers=10)
    arguments = ["build", book, "-o", tmp_path / "out", "--format", "html", "--jobs", "2"]
    default_ctrl_c = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(
        [sys.executable, "-m", "reportgen", *arguments], stderr=subprocess.PIPE, text=True, **default_ctrl_c
    ) as process:
        while process.poll() is None and not any((tmp_path / "out").glob("*/.stamps.json")):
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate()[1] == "Stopped. What is finished is kept; run the same command again to go on.\n"
    finished = len(list((tmp_path / "out").glob("*/.stamps.json")))
    assert (process.returncode, 0 < finished < 24, list(tmp_path.rglob("*.partial"))) == (130, True, [])
    assert f"Up to date, and left as they were: {finished}." in run(*arguments).stdout


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("dossier.html", "{% if %}"),
        ("dossier.html", "{{ nothing.at.all }}"),
        ("print.css", "body { background: url(file:///x.png) }"),
    ],
)
def test_a_broken_template_gets_a_message_from_a_worker_too(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    done = run("build", grid(tmp_path / "book.xlsx", 2), "-o", tmp_path / "out", "--templates", tmp_path, "--jobs", 2)
    assert (done.exit_code, "template" in done.stderr) == (1, True)


def test_the_folder_of_a_renamed_line_is_named(tmp_path):
    def said(name):
        book = write_book(tmp_path / "book.xlsx", {"Lines": [given(name, 1)]})
        return run("build", book, "-o", tmp_path / "out", "--format", "html").stdout

    assert "no longer written" not in said("A–B")
    assert "no longer written: A–B." in said("A–C")


@pytest.fixture
def typeset(monkeypatch):
    """The names of the lines whose dossiers `build` typesets."""
    names = []
    monkeypatch.setattr(LineDocuments, "dossier_html", lambda self: names.append(self.result.name) or b"a dossier")
    return names


def built(book, out, *options):
    """What it says, and its index and summary."""
    done = run("build", book, "-o", out, "--format", "html", "--jobs", 1, *options)
    said = [each for each in done.output.splitlines() if "Up to date" not in each and str(out) not in each]
    return done.exit_code, said, (out / "index.html").read_bytes(), (out / "summary.xlsx").read_bytes()


@pytest.mark.parametrize("name", ["published", "operation", "utility"])
def test_unchanged_lines_are_not_typeset_and_are_reported_as_before(tmp_path, typeset, name):
    first = built(INPUTS / f"{name}.xlsx", tmp_path, "--strict")
    assert typeset
    typeset.clear()
    assert built(INPUTS / f"{name}.xlsx", tmp_path, "--strict") == first
    assert not typeset


def test_a_change_reaches_the_summary_as_in_a_first_build(tmp_path, typeset):
    built(grid(tmp_path / "book.xlsx", 3), tmp_path / "out")
    book = grid(tmp_path / "book.xlsx", 3, first_length=21)
    typeset.clear()
    again = built(book, tmp_path / "out")
    assert typeset == ["L0"]
    assert again == built(book, tmp_path / "fresh")


@pytest.mark.parametrize(
    ("change", "lines"),
    [
        (lambda stamps: stamps | {"record": '["tuple",900.0]', "seal": "0" * 64}, ["L0"]),
        (lambda stamps: stamps | {"dossier.html": 7}, ["L0", "L0"]),
        (lambda stamps: [], ["L0", "L0"]),
        (lambda stamps: 7, ["L0", "L0"]),
    ],
    ids=["an earlier version's record", "no digest", "no stamps", "no table"],
)
def test_old_or_damaged_stamps_do_no_harm(tmp_path, typeset, change, lines):
    book, path = grid(tmp_path / "book.xlsx", 1), tmp_path / "out" / "L0" / ".stamps.json"
    first = built(book, tmp_path / "out")
    path.write_text(json.dumps(change(json.loads(path.read_bytes()))))
    assert (built(book, tmp_path / "out"), typeset) == (first, lines)


def test_one_hour_of_weather_makes_the_documents_out_of_date(tmp_path, typeset):
    line = next(each for each in reportgen.load(INPUTS / "utility.xlsx").lines if each.weather)
    wind = line.weather.wind.copy()
    wind[len(wind) // 2] += 0.1
    windier = replace(line, weather=replace(line.weather, wind=wind))
    outcomes = [build_line(Task(each, tmp_path, Options(formats=("html",)))) for each in (line, line, windier)]
    assert [each.was_current for each in outcomes] == [False, True, False]
