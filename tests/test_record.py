"""One record of a line: the same live and stored, and the source of every output's numbers."""

import csv
import datetime
import html
import io
import json
import math
import pickle
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from archiving import add
from books import write_book
from examples import FIR, HOT, run, shipped, tower

import reportgen
from reportgen.archive.changes import moved_results, titled
from reportgen.archive.store import Archive
from reportgen.documents.marks import marked, padded
from reportgen.documents.options import Options
from reportgen.documents.overall import built_line, index_html
from reportgen.documents.overview import evenly
from reportgen.exports.branches import branch_of
from reportgen.messages import text_of
from reportgen.model.given import Place
from reportgen.model.resolved import resolved_inputs
from reportgen.record.stored import is_residual, stored_record
from reportgen.web import work

DATA = Path(__file__).parent / "data"
TOWERED = {"Voltage [kV]": 110, "Length [km]": 20.12345, "Tower": "T", "Conductor": "240/40", "Sag [m]": 6}
GIVEN = {"Voltage [kV]": 20, "Length [km]": 3, "R1 [Ω/km]": 0.1234567, "X1 [Ω/km]": 0.35}
THREE_CIRCUITS = [(label, x + shift, h, number) for number, shift in ((3, 15), (1, -30), (2, 0)) for label, x, h in FIR]
SHEETS = {
    "Lines": [
        TOWERED | {"Line": "A–B", "Current limit [A]": 650, "Notes": "surveyed"},
        TOWERED | {"Line": "route", "Section": "west", "From": "West"},
        TOWERED | {"Line": "route", "Section": "east", "To": "East", "Conductor": "120/20", "Method": "matrix"},
        TOWERED | {"Line": "three circuits", "Tower": "three", "Circuit": 2},
        TOWERED | {"Line": "two wires", "Tower": "two"},
        TOWERED | {"Line": "one wire", "Tower": "one"},
        GIVEN | {"Line": "unrated", "Section": "a", "Current limit [A]": 400},
        GIVEN | {"Line": "unrated", "Section": "b", "Current limit [A]": 300},
        GIVEN | {"Line": "given"},
    ],
    "Towers": [
        *tower(*FIR),
        *tower(*THREE_CIRCUITS, name="three"),
        *tower(*FIR[:2], name="two"),
        *tower(FIR[0], name="one"),
    ],
    "Ratings": [
        HOT | {"Line": "A–B", "Case": "short spur", "Conductor temperature [°C]": 62.5},
        HOT | {"Line": "A–B", "Case": "summer continuous"},
        HOT | {"Line": "A–B", "Case": "summer short-time", "Conductor temperature [°C]": 75},
        HOT | {"Line": "A–B", "Case": "residual", "Duration [min]": 10, "Preload [A]": 100},
        HOT | {"Line": "route", "Duration [min]": 10, "Preload [A]": 100},
    ],
    "Spans": [{"Line": "A–B", "Span": "residual", "Length [m]": 700, "Max stress [N/mm²]": 80, "Terrain": "road"}],
    "References": [
        {"Line": "A–B", "Quantity": "Per_km.X1", "Value": 0.41, "Unit": "Ω/km", "Use": "adopt"},
        {"Line": "A–B", "Quantity": "per_km.r1", "Value": 0.2, "Unit": "Ω/km", "Source": "test"},
    ],
}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return write_book(tmp_path_factory.mktemp("record") / "book.xlsx", SHEETS)


@pytest.fixture(scope="module")
def results(book):
    loaded = reportgen.load(book)
    assert [problem.text() for problem in loaded.problems if problem.is_error] == []
    return {line.name: reportgen.calculate(line) for line in loaded}


def as_stored(result):
    return stored_record(*json.loads(json.dumps([resolved_inputs(result.line), result.as_json()])))


def what_is_stored(record):
    """Without what results.json does not hold."""
    return replace(
        record,
        r1_ac=record.r1_ac and [each and replace(each, caption=None) for each in record.r1_ac],
        ratings=[
            replace(
                each, **{name: text_of(getattr(each, name) or "") for name in ("limited_by", "next_limit", "doubt")}
            )
            for each in record.ratings
        ],
        checks=[(text_of(each.caption), each.passed) for each in record.checks],
        adopted=[(each.key, each.adopted) for each in record.adopted],
        comparisons=[each._replace(source=text_of(each.source), title=None) for each in record.comparisons],
    )


def test_the_stored_and_the_live_record_agree(results):
    for result in (*results.values(), *shipped("routes.xlsx").values(), *shipped("published.xlsx").values()):
        assert what_is_stored(as_stored(result)) == what_is_stored(result.record), result.name


def test_a_revision_gives_the_record_of_what_was_archived(results, tmp_path):
    (added,) = add(tmp_path, SHEETS | {"Lines": SHEETS["Lines"][:1], "Ratings": SHEETS["Ratings"][:4]})
    assert what_is_stored(added.revision.record()) == what_is_stored(results["A–B"].record)


def test_an_archive_of_the_first_release_gives_its_records(tmp_path):
    zipfile.ZipFile(DATA / "archive-format-1.zip").extractall(tmp_path)
    (revision,) = Archive(tmp_path).current(datetime.date.max, [])
    record, values = revision.record(), revision.results()["values"]
    assert (record.name, record.fingerprint) == (revision.line, revision.fingerprint)
    assert record.parameters["x1"].total.magnitude == values["total.x1"]["value"]
    assert record.least_power.magnitude == min(each["value"] for each in values.values() if each["unit"] == "MVA")


def test_each_entry_has_its_steps_value_and_symbol(results):
    for result in results.values():
        for entry in result.record.entries():
            symbol = result.symbol(entry.key)
            assert (entry.amount, entry.value, entry.name) == (symbol.amount, symbol.value, symbol.name), entry.key


def test_each_kind_of_line_has_its_own_entries(results):
    def keys(name, part):
        return " ".join(entry.key for entry in getattr(results[name].record, part))

    assert keys("three circuits", "further") == "re_rl xe_xl total.z0_mutual total.z0_mutual.3"
    assert keys("two wires", "further") == "hand.two_wire.r_loop hand.two_wire.x_loop hand.two_wire.c_operating"
    assert keys("one wire", "matrix") == "matrix.z.L1.L1 matrix.c.L1.L1"
    assert (len(results["two wires"].record.matrix), keys("A–B", "matrix")) == (6, "")
    route = results["route"].record
    assert (route.from_bus, route.to_bus, route.r1_ac.total.key) == ("West", "East", "total.r1_ac")
    assert route.ratings[0].limited_by.text().endswith("section east")


def test_the_record_holds_the_verdicts_and_what_came_from_elsewhere(results):
    record = results["A–B"].record
    failed = [text_of(each.caption) for each in record.failed_checks]
    assert "Clearance to the ground (span residual)" in failed
    assert [(each.key, each.adopted.magnitude) for each in record.adopted] == [("per_km.x1", 0.41)]
    assert [(each.key, each.source, each.agrees) for each in record.comparisons] == [("per_km.r1", "test", False)]


def test_only_an_unrated_line_has_a_terminal_limit_and_it_is_the_lowest(results):
    current, power = results["unrated"].record.terminal_limit
    assert (current.magnitude, power.magnitude) == (300, pytest.approx(math.sqrt(3) * 20 * 0.3))
    assert (results["A–B"].record.terminal_limit, results["given"].record.terminal_limit) == (None, None)


def test_a_record_is_plain_data(results):
    for result in results.values():
        pickled = pickle.dumps(result.record)
        assert pickle.loads(pickled) == result.record
        assert b"reportgen.derivation" not in pickled


def test_a_case_is_short_time_by_its_declared_duty_and_not_by_its_name(results):
    record = results["A–B"].record
    kinds = [(each.season, each.duty) for each in record.ratings]
    assert kinds == [(None, None), ("summer", "continuous"), ("summer", "short-time"), (None, None)]
    assert [each.case for each in branch_of(record, Place()).rates] == ["short spur", "summer short-time", "residual"]


def texts(entries):
    return [entry.text() for entry in entries if entry.magnitude]


def spaced(text):
    return text.replace("\u00a0", " ")


def test_calc_and_the_page_show_the_records_numbers(book, results, tmp_path):
    printed = spaced(run("calc", book).stdout).split("\n\n")
    (tmp_path / work.WORKBOOK).write_bytes(book.read_bytes())
    work.read(tmp_path)
    for index, result in enumerate(results.values()):
        record, summary = result.record, work.summarise(tmp_path, index)
        assert [text for text in texts(record.main_entries()) if spaced(text) not in printed[index]] == []
        shown = {*summary.heading, *(cell for table in summary.tables for row in table.rows for cell in row)}
        printed_as = {each: marked(record, each) for each in record.entries() if each.magnitude}
        left_out = {each for each, cell in printed_as.items() if not {cell, padded(cell), padded(evenly(cell))} & shown}
        beside_no_r1 = {record.r1_ac.per_km} if record.matrix else set()
        assert left_out - {rating.current for rating in record.ratings} == beside_no_r1


def test_the_documents_show_the_records_numbers(book, results, tmp_path):
    assert run("build", book, "-o", tmp_path, "--format", "html", "--line", "A–B").exit_code == 0
    record = results["A–B"].record
    first_page = html.unescape((tmp_path / "A–B" / "dossier.html").read_text(encoding="utf-8").partition("<nav>")[0])
    expected = [*record.main_entries(), *record.further, record.r1_ac.per_km]
    assert [text for text in texts(expected) if text not in first_page] == []
    assert text_of(record.failed_checks[0].account) in first_page

    index = (tmp_path / "index.html").read_text(encoding="utf-8")
    for text in (record.length.text(), "*\u00a00.41", record.ratings[0].power.text()):
        assert f"<td>{text}</td>" in index

    summary = openpyxl.load_workbook(tmp_path / "summary.xlsx")
    row = dict(zip(*summary["Parameters"].values, strict=True))
    assert (row["Length [km]"], row["X1 [Ω/km]"], row["Notes"]) == (20.12345, 0.41, "surveyed")
    assert row["X0 [Ω]"] == pytest.approx(record.parameters["x0"].total.magnitude)
    assert row["Natural power [MW]"] == pytest.approx(record.headlines["natural_power"].magnitude)
    assert complex(row["Re k0"], row["Im k0"]) == pytest.approx(record.headlines["k0"].magnitude)
    for cells, rating in zip(list(summary["Ratings"].values)[1:], record.ratings, strict=True):
        assert cells[6:9] == pytest.approx([x.magnitude for x in (rating.current, rating.phase_current, rating.power)])


def test_an_export_shows_the_records_numbers(book, results, tmp_path):
    run("export", book, "--to", "csv", "-o", tmp_path / "lines.csv")
    rows = {row["Line"]: row for row in csv.DictReader(io.StringIO((tmp_path / "lines.csv").read_text("utf-8-sig")))}
    for name, result in results.items():
        for key, parameter in result.record.parameters.items():
            for entry in parameter:
                assert float(rows[name][f"{key.upper()} [{entry.unit.label}]"]) == pytest.approx(entry.magnitude)
    assert float(rows["A–B"]["Continuous [MVA]"]) == pytest.approx(results["A–B"].record.least_power.magnitude)
    assert rows["unrated"]["Continuous [A]"] == "300"


def test_a_users_template_still_finds_the_names_of_the_first_release(results, tmp_path):
    (tmp_path / "index.html").write_text(
        "{% for built in lines %}{{ built.line.name }}|{{ built.values['total.length']|text }}|"
        "{{ built.values.get('per_km.x1')|bare|text }}|{{ built.value('per_km.x1') }}|{{ built.least_power|text }}|"
        "{{ built.failed_checks }}|{{ built.fingerprint }}{% endfor %}"
    )
    result = results["A–B"]
    page = index_html(result.line.project, [built_line(result, "", ())], [], Options(templates=tmp_path)).decode()
    power = result.symbol("rating.short spur.power").amount.text()
    assert page == f"A–B|20.12345\u00a0km|0.41|0.41|{power}|{len(result.failed_checks)}|{result.fingerprint}"


def test_a_move_is_titled_from_the_record_that_has_it(results):
    before, after = results["A–B"], results["given"]
    moves = titled(moved_results(before.as_json(), after.as_json()), before.record, after.record)
    titles = {move.key: move.title and text_of(move.title) for move in moves}
    assert titles["rating.short spur.power"] == "Permitted apparent power (short spur)"
    assert titles["total.x1"] == "Positive-sequence reactance, whole length"
    assert titles["rating.short spur.convection"] is None


def is_noticed(key, *roles):
    """Whether a move from 100 to 900 is; an entry with no role is as the first release stored it."""
    before, after = (
        {"values": {key: {"value": value, "unit": "A"} | ({"role": role} if role else {})}}
        for value, role in zip((100, 900), roles, strict=True)
    )
    return [(move.before, move.after) for move in moved_results(before, after)] == [(100, 900)]


@pytest.mark.parametrize("roles", [(None, None), (None, "result"), ("result", "result"), ("intermediate", None)])
@pytest.mark.parametrize(
    "key",
    [
        "residual_current",
        "case.fault.residual_current",
        "rating.hot.residual_current",
        "span.s.residual_current",
        "rating.residual.phase_current",
        "rating.a.residual.power",
        "span.residual_40.clearance",
    ],
)
def test_a_result_is_noticed_however_its_key_is_spelt(key, roles):
    assert is_noticed(key, *roles)


@pytest.mark.parametrize("roles", [(None, "residual"), ("residual", "result"), ("residual", "residual")])
def test_a_declared_residual_is_no_move(roles):
    assert not is_noticed("misfit", *roles)


def test_the_first_releases_residuals_are_known_by_key_only_where_no_role_is_stored():
    for key in (
        "rating.hot.residual",
        "section.a.rating.hot.L2.start_residual",
        "span.s.residual_iced",
        "span.s.L3.residual_minus_20",
        "span.s.residual_62.5",
    ):
        assert not is_noticed(key, None, None)
        assert is_noticed(key, "result", "result")


def test_just_the_residuals_of_a_calculation_are_left_out(results):
    for result in (results["A–B"], results["route"]):
        left_out = {key for key, entry in result.as_json()["values"].items() if is_residual(key, entry)}
        steps = result.derivation.steps
        assert left_out == {key for key, step in steps.items() if step.caption.text().startswith("Residual")} != set()
