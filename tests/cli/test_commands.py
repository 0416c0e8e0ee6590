import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from archiving import given
from books import write_book
from examples import INPUTS, plain, run

from reportgen.messages import Message
from reportgen.typeset import pdf


@pytest.fixture
def one_bad_line(tmp_path):
    sheets = plain()
    good = sheets["Lines"][0]
    sheets["Lines"] += [good | {"Line": "typo", "Tower": "TT"}, good | {"Line": "low", "Sag [m]": 40}]
    return write_book(tmp_path / "book.xlsx", sheets)


def test_the_main_job(tmp_path):
    assert run("build", INPUTS / "routes.xlsx", "-o", tmp_path).exit_code == 0
    names = ["Podutik–Logatec", "Županja–Orašje", "Đakovo–Tuzla", "Ernestinovo–Pečuh"]
    files = ("dossier.html", "dossier.pdf", "parameters.pdf", "results.json")
    assert all((tmp_path / name / file).stat().st_size > 1000 for name in names for file in files)
    assert "Podutik%E2%80%93Logatec/dossier.pdf" in (tmp_path / "index.html").read_text(encoding="utf-8")
    header, first, *others = openpyxl.load_workbook(tmp_path / "summary.xlsx")["Parameters"].values
    assert [row[0] for row in (first, *others)][:4] == names
    assert first[header.index("X1 [Ω]")] == pytest.approx(6.104, rel=1e-3)


def test_one_bad_line_does_not_stop_the_others(one_bad_line, tmp_path):
    done = run("calc", one_bad_line, "--json")
    output = json.loads(done.stdout)
    assert done.exit_code == 1
    assert [line["name"] for line in output["lines"]] == ["A–B"]
    assert [(each["sheet"], each["cell"]) for each in output["problems"]] == [("Lines", "D3"), ("Lines", "F4")]
    assert run("build", one_bad_line, "-o", tmp_path / "out", "--format", "html").exit_code == 1
    assert sorted(path.name for path in (tmp_path / "out").iterdir() if path.is_dir()) == ["A–B"]


def test_check_lists_every_problem(one_bad_line):
    done = run("check", one_bad_line)
    assert done.exit_code == 1
    assert "Lines!D3" in done.stdout
    assert "Lines!F4" in done.stdout


def test_strict_turns_a_warning_into_a_failure(tmp_path):
    book = write_book(tmp_path / "book.xlsx", plain({"Sag [m]": None}))
    assert (run("calc", book).exit_code, run("calc", book, "--strict").exit_code) == (0, 1)


def test_new_never_overwrites(tmp_path):
    assert run("new", tmp_path / "a.xlsx").exit_code == 0
    (tmp_path / "a.xlsx").write_bytes(b"mine")
    assert run("new", tmp_path / "a.xlsx").exit_code == 1
    assert (tmp_path / "a.xlsx").read_bytes() == b"mine"


def test_wrong_usage_exits_with_2(one_bad_line):
    assert run("build", one_bad_line, "--format", "odt").exit_code == 2
    done = run("build", one_bad_line, "--line", "A-C")
    assert (done.exit_code, "Did you mean A–B?" in done.stderr) == (2, True)


def test_without_pango_html_is_still_written(tmp_path, monkeypatch):
    def no_pango():
        raise pdf.PdfUnavailableError(Message("Install Pango."))

    monkeypatch.setattr(pdf, "require_pdf", no_pango)
    done = run("build", write_book(tmp_path / "book.xlsx", plain()), "-o", tmp_path)
    assert (done.exit_code, "Pango" in done.stderr) == (1, True)
    assert {path.suffix for path in (tmp_path / "A–B").glob("[!.]*")} == {".html", ".json"}


def test_a_pdf_with_old_numbers_does_not_outlive_a_build_of_html_alone(tmp_path):
    run("build", write_book(tmp_path / "a.xlsx", {"Lines": [given("A–B", 20)]}), "-o", tmp_path)
    assert (tmp_path / "A–B" / "dossier.pdf").exists()
    run("build", write_book(tmp_path / "b.xlsx", {"Lines": [given("A–B", 21)]}), "-o", tmp_path, "--format", "html")
    assert not (tmp_path / "A–B" / "dossier.pdf").exists()


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["calc", str(INPUTS / "routes.xlsx")], {"weasyprint"}),
        (["check", str(INPUTS / "grid.xlsx")], {"weasyprint"}),
        (["--help"], {"weasyprint", "pint", "openpyxl", "numpy"}),
    ],
)
def test_heavy_libraries_are_loaded_only_when_needed(arguments, unwanted):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "reportgen", *arguments], capture_output=True, check=True
    )
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.decode(errors="replace").splitlines()}
    assert "click" in loaded
    assert not loaded & unwanted


@pytest.mark.parametrize(("encoding", "name"), [("cp852", "Županja-Orašje"), ("cp1252", "Djakovo–Tuzla")])
def test_output_is_readable_on_a_console_that_is_not_utf_8(encoding, name):
    command = [sys.executable, "-m", "reportgen", "calc", INPUTS / "routes.xlsx"]
    done = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": encoding})
    text = done.stdout.decode(encoding)
    assert name in text
    assert "0.2449 ohm/km" in text
    assert "1.028 - j0.1742" in text


def test_an_output_that_is_open_in_excel_is_named(tmp_path, monkeypatch):
    def locked(path, target):
        raise PermissionError(13, "in use")

    monkeypatch.setattr(Path, "replace", locked)
    done = run("build", write_book(tmp_path / "book.xlsx", plain()), "-o", tmp_path / "out", "--format", "html")
    assert (done.exit_code, "dossier.html cannot be written. If it is open in Excel" in done.stderr) == (1, True)
    assert [path for path in (tmp_path / "out").rglob("*") if path.is_file()] == []


def test_a_folder_is_built_without_excels_owner_files(tmp_path):
    write_book(tmp_path / "a.xlsx", plain())
    write_book(tmp_path / "b.xlsx", plain({"Line": "a–b"}))
    (tmp_path / "~$a.xlsx").write_bytes(b"owner")
    assert run("build", tmp_path, "-o", tmp_path / "out", "--format", "html", "--jobs", "1").exit_code == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir() if path.is_dir()) == ["A–B", "a–b (2)"]
