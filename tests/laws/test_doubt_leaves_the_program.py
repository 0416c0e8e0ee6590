"""The exports and `compare` carry what the dossier doubts."""

import pytest
from books import write_book
from examples import run
from exports.test_rating_table import CURRENT, table
from laws.test_left_over import RELAY
from laws.told_of import LINE, NAME, OWN, SPAN, SUMMER, adopted, book, worked

CABLE = OWN | {"Section": "town", "Kind": "cable", "Voltage [kV]": 110, "Length [km]": 1, "R1 [Ω/km]": 0.03}
CABLE |= {"X1 [Ω/km]": 0.12, "C1 [nF/km]": 220, "R0 [Ω/km]": 0.2, "X0 [Ω/km]": 0.1}
WINTER = SUMMER | {"Case": "winter continuous"}
COLD = SUMMER | {"Case": "zima", "Ambient [°C]": 10}


@pytest.mark.parametrize(
    ("sheets", "status"),
    [
        ({}, 0),
        ({"Lines": [LINE | {"Section": "hill"}, CABLE | {"Current limit [A]": 900}]}, 0),
        ({"Lines": [LINE | {"Section": "hill"}, CABLE]}, 1),
        ({"Ratings": [WINTER]}, 1),
        ({"Spans": [SPAN | {"Safety height [m]": 7}]}, 1),
        ({"Spans": [SPAN | {"Terrain": None}]}, 1),
        ({"Spans": [SPAN | {"Max stress [N/mm²]": None, "Max sag [m]": 12}]}, 1),
    ],
)
def test_a_strict_comparison_passes_only_a_rating_that_the_line_can_carry(tmp_path, sheets, status):
    rating = worked()["rating.summer continuous.phase_current"].m
    (tmp_path / "list.csv").write_text(f"Line;Imax [A]\n{NAME};{rating:.0f}\n", encoding="utf-8")
    path = write_book(tmp_path / "book.xlsx", book(**sheets))
    done = run("compare", path, tmp_path / "list.csv", "--strict", "-o", tmp_path / "out.xlsx")
    assert done.exit_code == status, done.output


@pytest.mark.parametrize(("case", "is_warned"), [(SUMMER, False), (WINTER, True), (COLD, True)])
def test_a_lone_winter_case_does_not_become_rate_a_in_silence(tmp_path, case, is_warned):
    path = write_book(tmp_path / "book.xlsx", book(Ratings=[case]))
    done = run("export", path, "--to", "psse", "-o", tmp_path / "case.raw")
    assert ("too high for summer" in done.stderr) == is_warned


def test_the_rating_table_marks_the_rows_above_the_relays_load_limit(tmp_path):
    rating = worked()["rating.summer continuous.phase_current"].m
    rows, _done = table(tmp_path, book(Relays=[RELAY]))
    marked = ["load limit" in (row["Marks"] or "") for row in rows]
    assert marked == [row[CURRENT] > rating + 0.5 for row in rows]
    assert set(marked) == {True, False}


def test_an_adopted_rating_above_the_clearance_current_is_neither_compared_nor_exported_in_silence(tmp_path):
    sheets = {"Spans": [SPAN | {"Length [m]": 280}]}
    rating = round(worked(**sheets)["rating.summer continuous.clearance_current"].m) + 5
    sheets["References"] = adopted("rating.summer continuous.phase_current", rating, "A")
    (tmp_path / "list.csv").write_text(f"Line;Imax [A]\n{NAME};{rating}\n", encoding="utf-8")
    path = write_book(tmp_path / "book.xlsx", book(**sheets))
    assert run("compare", path, tmp_path / "list.csv", "--strict", "-o", tmp_path / "out.xlsx").exit_code == 1
    assert "Clearances allow only" in run("export", path, "--to", "csv", "-o", tmp_path / "out.csv").stderr
