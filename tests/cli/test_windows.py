"""What goes wrong on Windows. Elsewhere, the part that Windows plays is imitated."""

import contextlib
import socket
import sys
from pathlib import Path

import pytest
from archiving import given
from books import write_book
from examples import plain, run

from reportgen.cli import console, main
from reportgen.cli.wildcards import expanded
from reportgen.system.files import write_together
from reportgen.web.listening import CannotListenError, bound_sockets


@contextlib.contextmanager
def held_open(held):
    """As by a viewer: Windows lets nobody rename, replace or delete the file."""

    def refusing(usual):
        def act(*paths, **options):
            if held in paths:
                raise PermissionError(13, "in use", str(held))
            return usual(*paths, **options)

        return act

    with held.open("rb"), pytest.MonkeyPatch.context() as patch:
        if sys.platform != "win32":
            for name in ("replace", "rename", "unlink"):
                patch.setattr(Path, name, refusing(getattr(Path, name)))
        yield


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def build(folder, length):
    lines = [given(name, 1) | {"Length [km]": length} for name in ("A–B", "C–D")]
    book = write_book(folder / "book.xlsx", {"Lines": lines})
    return run("build", book, "-o", folder / "out", "--format", "html", "--jobs", 1)


@pytest.mark.parametrize("name", ["results.json", "dossier.pdf"], ids=["to be replaced", "to be removed"])
def test_a_file_held_open_leaves_its_folder_as_it_was_and_the_run_goes_on(tmp_path, name):
    build(tmp_path, 10)
    held, other = tmp_path / "out" / "A–B", tmp_path / "out" / "C–D"
    (held / "dossier.pdf").write_bytes(b"of an earlier build")
    before, other_before = contents(held), contents(other)
    with held_open(held / name):
        done = build(tmp_path, 11)
    assert done.exit_code == 1
    assert f"{name} cannot be written. If it is open in Excel or a PDF reader, close it" in done.stderr
    assert contents(held) == before
    assert all(data != other_before[file] for file, data in contents(other).items())
    index = (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert ("C%E2%80%93D/dossier.html" in index, "A%E2%80%93B/" in index) == (True, False)
    assert build(tmp_path, 11).exit_code == 0
    assert sorted(contents(held)) == [".stamps.json", "dossier.html", "results.json"]


def test_a_summary_held_open_does_not_hide_the_outcome(tmp_path):
    build(tmp_path, 10)
    with held_open(tmp_path / "out" / "summary.xlsx"):
        done = build(tmp_path, 11)
    assert (done.exit_code, "summary.xlsx cannot be written" in done.stderr) == (1, True)
    assert "index.html" in done.stdout


def test_ctrl_c_between_two_files_puts_the_first_back(tmp_path, monkeypatch):
    first, second, replace = tmp_path / "first", tmp_path / "second", Path.replace
    first.write_bytes(b"old")

    def interrupted(path, target):
        if target == second:
            raise KeyboardInterrupt
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_together({first: b"new", second: b"new"})
    assert contents(tmp_path) == {"first": b"old"}


def test_brackets_are_letters_and_stars_are_expanded(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a[2].xlsx", "a2.xlsx", "b3.xlsx"):
        Path(name).touch()
    assert expanded("a[2].xlsx") == expanded("*[2].xlsx") == ["a[2].xlsx"]
    assert expanded("b[3].xlsx") == ["b[3].xlsx"]
    assert expanded("a*.xlsx") == ["a2.xlsx", "a[2].xlsx"]
    assert expanded("why?") == ["why?"]


@pytest.mark.parametrize("argument", ["a[2].xlsx", "a[*.xlsx"])
def test_the_command_reads_the_workbook_that_was_named(tmp_path, monkeypatch, argument):
    write_book(tmp_path / "a[2].xlsx", plain())
    (tmp_path / "a2.xlsx").write_text("no workbook")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(console, "_SHELL_LEAVES_WILDCARDS", True)
    monkeypatch.setattr(sys, "argv", ["reportgen", "check", argument])
    with pytest.raises(SystemExit) as stopped:
        main()
    assert stopped.value.code == 0


def test_a_port_serves_one_page_at_a_time(tmp_path, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_arguments: None)
    with bound_sockets("127.0.0.1", 0) as (first,):
        port = first.getsockname()[1]
        with pytest.raises(CannotListenError), bound_sockets("127.0.0.1", port):
            pass
        with socket.socket() as sharing, pytest.raises(OSError):
            sharing.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            sharing.bind(("127.0.0.1", port))
        done = run("serve", "--port", port, "--archive", tmp_path / "archive")
    assert (done.exit_code, "Choose another --port" in done.stderr) == (1, True)
    assert not (tmp_path / "archive").exists()
