import datetime
import zipfile
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest
from archiving import add, given, submission_of
from books import line_row, one_line, tower_rows, workbook
from openpyxl.drawing.image import Image
from PIL import Image as Picture

from reportgen.archive.adding import Submission, add_line, load_bytes
from reportgen.archive.changes import changed_inputs
from reportgen.archive.revision import ArchiveError
from reportgen.archive.store import Archive
from reportgen.archive.withdrawing import withdraw
from reportgen.documents.options import Options
from reportgen.exports.sources import from_archive
from reportgen.model.resolved import fingerprint
from reportgen.office.own_workbook import own_workbook
from reportgen.office.rename_withdraw import rename_line

ROOT = Path(__file__).parents[2]
DAY = datetime.date(2026, 2, 1)


def submit(root, content):
    book = load_bytes(content)
    assert not book.left_out
    submission = Submission("book.xlsx", content, "tester", "", DAY, Options(formats=()), sources=book.sources)
    return [add_line(Archive.open_or_create(root), submission, line) for line in book]


def own(root, *names, **more):
    archive = Archive(root)
    return own_workbook(archive, [archive.revision(name) for name in names], **more)


def adds_nothing(root, content):
    return all(each.revision and not each.is_new for each in submit(root, content))


def cells(content, sheet):
    headers, *rows = openpyxl.load_workbook(BytesIO(content))[sheet].values
    return [{header: value for header, value in zip(headers, row, strict=True) if value is not None} for row in rows]


def saved(book):
    book.save(file := BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("name", ["operation", "routes"])
def test_an_example_comes_back_with_its_fingerprints(tmp_path, name):
    revisions = [each.revision for each in submit(tmp_path, (ROOT / "inputs" / f"{name}.xlsx").read_bytes())]
    book = load_bytes(own_workbook(Archive(tmp_path), revisions))
    assert [fingerprint(line) for line in book] == [each.fingerprint for each in revisions]
    assert [(each.key, each.seal) for each in book.sources] == [(each.key, each.seal) for each in revisions]


def test_format_1(tmp_path):
    zipfile.ZipFile(ROOT / "tests/data/archive-format-1.zip").extractall(tmp_path)
    assert adds_nothing(tmp_path, own(tmp_path, "Županja–Orašje"))


def test_cells_read_as_typed_and_the_rest_is_left_out(tmp_path):
    row = {"Line": "=A–B", "Voltage [kV]": "10(20)", "Length [m]": 1125, "X1 [Ω]": 1.125, "Notes": "=1+1"}
    other = {"Line": "C–D", "Voltage [kV]": 110, "Length [m]": 900, "Tower": "Fir", "Conductor": "240/40"}
    source = workbook(
        one_line(Lines=[row, other | {"Earth wire": "95/55"}], Project=[{"Name": "Title", "Value": "Study"}])
    )
    for cell in source["Lines"][2]:
        if str(cell.value).startswith("="):
            cell.data_type = "s"
    Picture.new("RGB", (40, 20), "red").save(logo := BytesIO(), "PNG")
    source["Project"].add_image(Image(logo), "E1")
    submit(tmp_path, stored := saved(source))
    content = own(tmp_path, "=A–B")
    assert cells(content, "Lines") == [row]
    assert cells(content, "Towers") == cells(content, "Ratings") == []
    project = load_bytes(content).project
    assert project.logo and project == load_bytes(stored).project


def test_workbooks_do_not_leak_into_one_another(tmp_path):
    hours = [{"Time (UTC+1)": f"2025-07-01 0{hour}:00", "Ambient [°C]": 20, "Wind [km/h]": hour} for hour in range(4)]
    hours[1]["Wind [km/h]"] = None
    taller = [row | {"h [m]": row["h [m]"] + 2} for row in tower_rows()]
    conductor = {"Conductor": "Al/Fe 240/40", "R20 [Ω/km]": 0.13}
    twin = line_row("C–D", {"Conductor": "2x240/40", "Bundle": 2, "Bundle spacing [mm]": 400})
    add(tmp_path, one_line(Lines=[line_row("A–B")], Ratings=[]))
    add(tmp_path, one_line(Lines=[twin], Towers=taller, Conductors=[conductor], Weather=hours))
    add(tmp_path, {"Lines": [{"Line": "E–F", "Voltage [V]": 20000, "Length [m]": 1125, "X1 [Ω]": 1.125}]})
    content = own(tmp_path, "A–B", "C–D", "E–F")
    first, second, third = load_bytes(content)
    assert [fingerprint(each) for each in (first, third)] == [
        Archive(tmp_path).revision(each.name).fingerprint for each in (first, third)
    ]
    (section,) = second.sections
    assert (section.tower, section.conductor.name, section.bundle.magnitude) == ("Fir (2)", "Al/Fe 240/40 (2)", 2)
    assert ([case.name for case in second.ratings], second.weather.gaps) == (["hot"], 1)
    assert adds_nothing(tmp_path, content)


def test_limits_that_one_workbook_cannot_hold_are_refused(tmp_path):
    for name, limit in (("A–B", 5), ("C–D", 10)):
        project = [{"Name": "Electric field limit [kV/m]", "Value": limit}]
        add(tmp_path, {"Lines": [given(name, 1)], "Project": project})
    with pytest.raises(ArchiveError) as refusal:
        own(tmp_path, "A–B", "C–D")
    assert "sheet Project differ" in refusal.value.message.text()


def pair(second_sag=9):
    right = [row | {"x [m]": row["x [m]"] + 12, "Circuit": 2} for row in tower_rows()[:3]]
    lines = [line_row("A–B", {"Shares tower with": "A–C"}), line_row("A–C", {"Circuit": 2, "Sag [m]": second_sag})]
    return one_line(Lines=lines, Towers=tower_rows() + right)


def test_a_neighbour_comes_from_its_own_latest_revision(tmp_path):
    add(tmp_path, pair())
    content = saved(workbook(pair(second_sag=7)))
    submission = Submission("book.xlsx", content, "colleague", "", DAY, Options(formats=()))
    add_line(Archive(tmp_path), submission, load_bytes(content)["A–C"])
    content = own(tmp_path, "A–B")
    book = load_bytes(content)
    assert book["A–C"].sections[0].sag.magnitude == 7
    assert [(each.line, each.revision) for each in book.sources] == [("A–B", 1), ("A–C", 2)]
    assert adds_nothing(tmp_path, content)
    withdraw(Archive(tmp_path), book.sources[1].key, replace(submission, reason="dismantled"))
    content = own(tmp_path, "A–B")
    assert load_bytes(content)["A–C"].sections[0].sag.magnitude == 9
    assert adds_nothing(tmp_path, content)
    assert load_bytes(own(tmp_path, "A–C"))["A–C"].sections[0].sag.magnitude == 7


def test_a_new_name_reaches_the_neighbour_and_keeps_the_buses(tmp_path):
    _first, second = add(tmp_path, pair())
    renamed, other = cells(own(tmp_path, "A–C", renamed={second.revision.key: "Spur"}), "Lines")
    assert (renamed["Line"], renamed["From"], renamed["To"], other["Shares tower with"]) == ("Spur", "A", "C", "Spur")


def test_a_neighbour_that_is_not_archived_stays_out(tmp_path):
    submission, book = submission_of(pair())
    add_line(Archive.open_or_create(tmp_path), submission, book["A–B"])
    line, neighbour = submit(tmp_path, own(tmp_path, "A–B"))
    assert (line.is_new, "only as a neighbour" in neighbour.problems[-1].message.text()) == (False, True)
    assert Archive(tmp_path).history("A–C") == []


def test_a_renamed_neighbour_is_still_coupled_in_exports(tmp_path):
    _first, second = add(tmp_path, pair())
    assert rename_line(Archive(tmp_path), second.revision.key, "Spur", "x", "", Options(formats=())).is_new
    branches = from_archive(tmp_path, datetime.date.max).branches
    assert {each.name: each.record.neighbours[0].name for each in branches} == {"A–B": "Spur", "Spur": "A–B"}


def test_a_rename_is_listed_as_a_change_of_the_column_line(tmp_path):
    (first,) = add(tmp_path, {"Lines": [given("A–B", 1)]})
    second = rename_line(Archive(tmp_path), first.revision.key, "Spur", "x", "", Options(formats=()))
    changes = changed_inputs(first.revision.inputs(), second.revision.inputs())
    shown = {each.title.text(): each.after for each in changes}
    assert shown == {"Line (Lines)": "Spur", "From (Lines)": "A", "To (Lines)": "B"}


def test_the_stamp_survives_saving_and_its_damage_is_an_error(tmp_path):
    add(tmp_path, {"Lines": [given("A–B", 1)]})
    content = own(tmp_path, "A–B")
    sources, book = load_bytes(content).sources, openpyxl.load_workbook(BytesIO(content))
    del book["Instructions"]  # openpyxl can save its picture only once.
    stamp = book["Archive stamp"]
    stamp.title = "# mine"
    again = load_bytes(saved(book))
    assert sources and again.sources == sources and not again.problems
    stamp["D4"] = "2"
    damaged = load_bytes(saved(book))
    assert damaged.left_out == ("A–B",)
    assert [each.place.sheet for each in damaged.problems if each.is_error] == ["# mine"]


def test_own_clearance_rules_go_with_their_line_and_reach_no_other(tmp_path):
    def with_span(name, **more):
        span = {"Line": name, "Span": "1", "Length [m]": 300, "Max sag [m]": 9, "Terrain": "road"}
        return one_line(Lines=[line_row(name)], Spans=[span], **more)

    rule = {"Terrain": "road", "Up to voltage [kV]": 110, "Safety height [m]": 8.5}
    add(tmp_path, with_span("A–B", Clearance_rules=[rule]))
    add(tmp_path, with_span("C–D"))
    assert cells(own(tmp_path, "A–B"), "Clearance rules") == [rule]
    with pytest.raises(ArchiveError) as refusal:
        own(tmp_path, "A–B", "C–D")
    assert "sheet Clearance rules differ" in refusal.value.message.text()
