"""What the clearances allow stands beside the thermal rating wherever that is given."""

import io

import openpyxl
import pytest
from archiving import add
from examples import HOT, ROPE, calculate, plain, run
from exports.readers import READERS
from exports.test_rating_table import AIR, CURRENT, LIMIT, SUN, at, table
from methods.reading import words
from pypdf import PdfReader

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options
from reportgen.exports.marks import marks_of

MECHANICS = {"Area [mm²]": 243, "Mass [kg/km]": 980, "Modulus [N/mm²]": 77_000, "Expansion [1/K]": 18.9e-6}
SPAN = {"Line": "A–B", "Span": "low", "Length [m]": 300, "Max stress [N/mm²]": 90, "Safety height [m]": 12}
SUNNY = HOT | {SUN: 900}
SHEETS = plain(
    Conductors=[ROPE | MECHANICS],
    Ratings=[SUNNY, SUNNY | {"Case": "cool", AIR: 10, LIMIT: 40}],
    Spans=[SPAN | {"Span": "high", "Safety height [m]": 7}, SPAN],
)
ALLOWED = "Steady phase current that the clearances allow [A]"


@pytest.fixture(scope="module")
def result():
    return calculate(SHEETS)


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    root = tmp_path_factory.mktemp("archive")
    add(root, SHEETS)
    return root


def test_only_the_cases_that_get_too_hot_have_a_lower_current(result):
    hot, cool = result.record.ratings
    assert 40 < result["clearance.temperature"].m < 80
    assert hot.clearance_current.magnitude == result["rating.hot.clearance_current"].m < hot.phase_current.magnitude
    assert (cool.clearance_current, result.record.clearance.span) == (None, "low")


@pytest.mark.parametrize("name", READERS)
def test_every_export_from_an_archive_says_so(exported, archive, result, name):
    done = exported(archive, name)
    assert done.warned("Span low uses up its clearance") == ["A–B"]
    assert f"Clearances allow only {int(result['rating.hot.clearance_current'].m)}" in done.text


@pytest.mark.parametrize(("air", "time"), [(-10, "day"), (25, "night"), (45, "day")])
def test_the_rating_table_gives_it_in_each_rows_weather(tmp_path, archive, result, air, time):
    hot, cool = at(table(tmp_path, archive)[0], air, time)
    case = HOT | {AIR: air, SUN: 900 * (time == "day"), LIMIT: result["clearance.temperature"].m}
    assert hot[ALLOWED] == pytest.approx(calculate(plain(Ratings=[case]))["rating.hot.phase_current"].m)
    assert hot[ALLOWED] < hot[CURRENT]
    assert hot["Marks"].startswith("The clearances do not allow this conductor temperature. Span low")
    assert cool[ALLOWED] is None
    assert "do not allow" not in cool["Marks"]


def test_a_span_that_never_has_its_clearance_allows_no_current():
    record = calculate(SHEETS | {"Spans": [SPAN | {"Safety height [m]": 25}]}).record
    mark = words(marks_of(record)[0])
    assert mark.startswith("Clearances allow only 0 A")
    assert mark.endswith("A span lacks its clearance at any temperature.")


def test_the_parameter_sheet_stays_one_page_and_shows_the_least_current():
    cases = [SUNNY | {"Case": f"case {n} " + "long " * 16, AIR: n} for n in range(30)]
    crowded = calculate(SHEETS | {"Ratings": cases})
    (page,) = PdfReader(io.BytesIO(LineDocuments(crowded, Options()).parameters_pdf())).pages
    text = " ".join(page.extract_text().split())
    assert "Span low uses up its clearance" in text
    assert words(crowded.record.ratings[-1].clearance_current.amount) in text


def test_the_summary_has_it(tmp_path, archive, result):
    run("build", next(archive.rglob("*.xlsx")), "-o", tmp_path, "--format", "html")
    header, hot, cool = openpyxl.load_workbook(tmp_path / "summary.xlsx")["Ratings"].values
    column = header.index(ALLOWED)
    assert (hot[column], cool[column]) == (pytest.approx(result["rating.hot.clearance_current"].m), None)


def test_the_table_has_the_clearance_current_in_cold_air_where_the_cases_own_air_allows_none(tmp_path):
    sheets = SHEETS | {"Ratings": [SUNNY], "Spans": [SPAN | {"Safety height [m]": 13.5}]}
    assert calculate(sheets)["rating.hot.clearance_current"].m == 0
    in_frost = calculate(sheets | {"Ratings": [SUNNY | {AIR: -10}]})["rating.hot.clearance_current"].m
    rows, _done = table(tmp_path, sheets)
    assert in_frost > 300
    assert [row[ALLOWED] for row in at(rows, -10, "day")] == [pytest.approx(in_frost, abs=1)]
    assert None not in [row[ALLOWED] for row in rows]
