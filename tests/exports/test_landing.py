"""An export lands on the planner's own objects, and says what it guessed."""

from functools import cache

import pytest
from archiving import add
from books import write_book
from examples import INPUTS, run
from exports.lines import line
from exports.readers import pick

MRID = "17086487-56ba-4979-b8de-064025a6b4da"
NUMBERED = [
    line("Brda–Lipa I", From_number=31001, To_number=2, Circuit_id="b", Id="DV-1", mRID=MRID),
    line("Brda–Lipa II", Circuit_id=1, mRID="_own"),
    line("Brda–Lipa III"),
    line("Lipa–Gora"),
    line("DV 104", From_number=2, To_number=77),
]
FORMATS = {"psse": ("I J CKT", "I NAME"), "matpower": ("fbus tbus circuit", "bus_i name")}


@pytest.fixture(scope="module")
def file(exported):
    return cache(lambda name: exported({"Lines": NUMBERED}, name))


@pytest.mark.parametrize("name", FORMATS)
def test_typed_numbers_and_circuit_ids_are_kept_and_the_rest_avoid_them(file, name):
    done, (branch_fields, bus_fields) = file(name), FORMATS[name]
    assert {line: pick(branch, branch_fields) for line, branch in done.fields["branch"].items()} == {
        "Brda-Lipa I": [31001, 2, "B"],
        "Brda-Lipa II": [31001, 2, "1"],
        "Brda-Lipa III": [31001, 2, "2"],
        "Lipa-Gora": [2, 1, "1"],
        "DV 104": [2, 77, "1"],
    }
    assert [pick(bus, bus_fields) for bus in done.fields["bus"]] == [
        [1, "Gora"],
        [2, "Lipa"],
        [77, "77"],
        [31001, "Brda"],
    ]
    assert len(done.problems) == 2
    assert "The bus numbers of Gora 110 kV are made up" in done.problems[0]
    assert done.warned("circuit id, 2, is made up") == ["Brda–Lipa III"]


def test_a_fully_numbered_case_has_no_warning(exported):
    assert exported({"Lines": NUMBERED[:2]}, "psse").problems == []


def test_cgmes_and_csv_carry_the_typed_names(file):
    ids = {each["name"]: each["ID"] for each in file("cgmes").fields["ACLineSegment"]}
    assert [ids["Brda–Lipa I"], ids["Brda–Lipa II"]] == [f"_{MRID}", "_own"]
    row = file("csv").fields["Brda–Lipa I"]
    headers = ("Id", "From number", "To number", "Circuit id", "mRID")
    assert [row[header] for header in headers] == ["DV-1", 31001, 2, "b", MRID]


def test_an_archive_keeps_those_names(file, exported, tmp_path):
    add(tmp_path, {"Lines": NUMBERED})
    assert exported(tmp_path, "psse").text == file("psse").text


def test_two_archived_lines_of_one_name_do_not_pass_for_one(exported, tmp_path):
    root, day = tmp_path / "archive", ("--as-of", "2025-01-01")
    add(root, {"Lines": [line("A–B", Id="L1"), line("C–D")]}, day="2020-01-01")
    add(root, {"Lines": [line("Old–B", Id="L1")]}, day="2030-01-01")
    add(root, {"Lines": [line("A–B", km=25, Id="L7")]}, day="2024-01-01")
    done = exported(root, "pandapower", *day)
    assert (list(done.fields), done.status, done.warned("Several lines have this name")) == (["C–D"], 1, ["A–B"])
    table = tmp_path / "ratings.csv"
    assert run("export", "--archive", root, "--to", "rating-table", "-o", table, *day).exit_code == 1
    assert {row.split(",")[0] for row in table.read_text("utf-8").splitlines()[1:]} == {"C–D"}
    assert len(exported(root, "csv", *day).text.splitlines()) == 4


def test_lines_that_contradict_each_other_are_left_out(exported):
    lines = [
        *(line("A–B", To_number=1), line("B–C", From_number=2)),
        *(line("D–E", From_number=3), line("D–F", kv=220, From_number=3)),
        line("G–H", From_number=4, To_number=4),
        *(line("K–L", Circuit_id="a"), line("L–K", Circuit_id="A")),
        line("sound–line", From_number=8, To_number=9),
    ]
    done = exported({"Lines": lines}, "psse")
    assert (list(done.fields["branch"]), done.status) == (["sound-line"], 1)
    assert set(done.warned("Give each bus one number")) == {"A–B", "B–C", "D–E", "D–F", "G–H"}
    assert done.warned("the same Circuit id") == ["K–L", "L–K"]
    assert "Lines!K2 [To number] (A–B): Here B 110 kV is bus 1, but in B–C B 110 kV is bus 2" in done.problems[0]


def test_an_mrid_that_is_no_id_or_not_its_own_is_refused(exported):
    lines = [line("A–B", mRID='a "b"'), line("B–C", mRID="x1"), line("C–D", mRID="_x1"), line("D–E")]
    done = exported({"Lines": lines}, "cgmes")
    assert [each["name"] for each in done.fields["ACLineSegment"]] == ["D–E"]
    assert (done.warned("holds only"), done.warned("same Id or mRID")) == (["A–B"], ["C–D", "B–C"])


def test_every_cgmes_id_survives_a_change_of_name_if_the_line_has_an_id(exported):
    def ids(name, **columns):
        model = exported({"Lines": [line(name, **columns)]}, "cgmes").fields
        return {each["ID"] for objects in model.values() for each in objects}

    assert ids("old", Id="DV-1") == ids("new", Id="DV-1") != ids("new", Id="DV-2")


@pytest.mark.parametrize("name", ["psse", "matpower", "cgmes"])
def test_guessed_buses_are_listed_and_islands_of_one_voltage_warn(exported, name):
    lines = [line("Brda–Lipa"), line("x", From="Lipa", To="Gora"), line("Gorra–Selo"), line("Brda–Polje", kv=400)]
    done = exported({"Lines": lines}, name)
    assert "names: Brda 110 kV, Brda 400 kV, Gorra 110 kV, Lipa 110 kV, Polje 400 kV, Selo 110 kV." in done.notes
    (warning,) = (problem for problem in done.problems if "islands" in problem)
    assert "form 2 islands. These buses lie outside the largest: Gorra, Selo." in warning


@pytest.mark.parametrize(("name", "expected"), [("cgmes", []), ("psse", ["The bus numbers are made up"])])
def test_the_utility_has_no_needless_warning(tmp_path, name, expected):
    problems = run("export", INPUTS / "utility.xlsx", "--to", name, "-o", tmp_path / "out").stderr.splitlines()
    assert all(words in problem for words, problem in zip(expected, problems, strict=True))


@pytest.mark.parametrize("before", [b"old", None])
def test_the_raw_is_not_written_without_its_sequence_file(tmp_path, before):
    book, raw = write_book(tmp_path / "book.xlsx", {"Lines": [line("A–B")]}), tmp_path / "lines.raw"
    (tmp_path / "lines.seq").mkdir()
    if before:
        raw.write_bytes(before)
    done = run("export", book, "--to", "psse", "-o", raw)
    assert (done.exit_code, "lines.seq cannot be written" in done.stderr) == (1, True)
    assert (raw.read_bytes() if raw.exists() else None) == before
    assert not list(tmp_path.glob("*.partial"))


def test_the_raw_cannot_take_the_sequence_files_name(tmp_path):
    assert run("export", INPUTS / "utility.xlsx", "--to", "psse", "-o", tmp_path / "lines.SEQ").exit_code == 2
    assert not list(tmp_path.iterdir())
