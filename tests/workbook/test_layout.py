"""Files, sheets and headers."""

import datetime
import zipfile

import pytest
from books import line_row, one_line, workbook, write_book
from openpyxl.styles import PatternFill

from reportgen.workbook.reader import load


def rewritten(tmp_path, sheets, *replacements):
    source, target = write_book(tmp_path / "source.xlsx", sheets), tmp_path / "target.xlsx"
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        parts = {name: old.read(name).decode() for name in old.namelist()}
        for before, after in replacements:
            assert any(before in text for text in parts.values())
            parts = {name: text.replace(before, after) for name, text in parts.items()}
        for name, text in parts.items():
            new.writestr(name, text)
    return load(target)


@pytest.mark.parametrize("content", [b"", b"Line;Voltage", b"\xd0\xcf\x11\xe0old", b"PK\x05\x06" + bytes(18), None])
def test_a_file_that_is_no_workbook_is_one_error(tmp_path, places, content):
    path = tmp_path / "book.xlsx"
    if content is not None:
        path.write_bytes(content)
    assert places(load(path)) == [""]


def test_damaged_xml_is_one_error(tmp_path, places):
    assert places(rewritten(tmp_path, one_line(), ("</sheetData>", ""))) == [""]


def test_strict_ooxml(tmp_path):
    namespaces = ("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main")
    assert rewritten(tmp_path, one_line(), namespaces)[0].voltage.magnitude == 110


def test_a_formula_counts_only_once_calculated(tmp_path, places):
    sheets = one_line(Lines=[line_row(changes={"Sag [m]": "=3*4"})])
    stored = "<f>3*4</f>"
    assert rewritten(tmp_path, sheets, (stored, stored + "<v>12</v>"))[0].sections[0].sag.magnitude == 12
    assert places(rewritten(tmp_path, sheets, (stored, stored + "<v>0</v>"))) == ["Lines!G2"]


def test_titles_gaps_merges_and_stray_styles_change_nothing(read):
    book = workbook(one_line())
    book["Lines"].insert_rows(1, 3)
    book["Lines"]["A1"] = "Line"
    book["Lines"].merge_cells("A1:F1")
    book["Lines"].cell(1_048_576, 1).fill = PatternFill("solid", fgColor="FFFF00")
    book["Towers"].insert_rows(4, 2)
    book["Towers"].merge_cells("A2:A7")
    result = read(book)
    assert result.problems == ()
    assert str(result[0].voltage.place) == "Lines!B5"
    assert [wire.h.magnitude for wire in result[0].sections[0].wires] == [26.6, 24.6, 22.6, 31.8]


def test_a_cell_merged_sideways_is_not_blank(read, places):
    book = workbook(one_line(Lines=[line_row(changes={"Earth wire sag [m]": None})]))
    book["Lines"].merge_cells("G2:H2")
    assert places(read(book)) == ["Lines!H2"]


@pytest.mark.parametrize(
    "header",
    ["Earth resistivty [Ω·m]", "Freq [Hz]", "Bundle no.", "Х1 [Ω/km]", "Frekvnca [Hz]", "X1", "Frequency [kV]"],
)
def test_a_faulty_header_keeps_out_the_rows_that_use_it(read, places, header):
    book = read(one_line(Lines=[line_row("A", {header: 50}), line_row("B"), line_row("C", {header: 50})]))
    assert (places(book), book.left_out) == (["Lines!H1"], ("A", "C"))


def test_a_column_twice(read, places):
    assert places(read(one_line(Lines=[line_row(changes={"Length [m]": 26000})]))) == ["Lines!H1"]


def test_a_missing_column_is_reported_once(read, places):
    rows = [line_row(name) for name in "AB"]
    for row in rows:
        del row["Length [km]"]
    book = read(one_line(Lines=rows))
    assert (places(book), book.left_out) == (["Lines!A1"], ("A", "B"))


def test_unknown_columns_and_sheets_warn_unless_marked(read, places):
    sheets = one_line(Lines=[line_row(changes={"Cost [€]": 3, "# Asset": 1})], Costs=[{"a": 1}])
    book = read(sheets | {"# Rating": [{"a": 1}]})
    assert places(book, "warning") == ["Lines!H1", "Costs"]
    assert book[0].warnings == book.problems[:1]


def test_a_misspelt_sheet_does_not_fall_back_to_example_ratings(read, places):
    sheets = one_line()
    sheets["Rating"] = sheets.pop("Ratings")
    book = read(sheets)
    assert (places(book), book.lines) == (["Rating"], ())


def test_a_sheet_without_headers(read, places):
    book = read(one_line(Towers=[{"Fir": "Fir", "L1": "L2"}]))
    assert (places(book), book.lines) == (["Towers"], ())


def test_a_second_table_is_not_read_in_the_units_of_the_first(read, places):
    book = workbook(one_line())
    book["Lines"].append([header.replace("[km]", "[mi]") for header in line_row()])
    book["Lines"].append(list(line_row("Other").values()))
    result = read(book)
    assert (places(result), result.left_out, len(result)) == (["Lines!A3"], ("Other",), 1)


def test_problems_come_in_the_order_of_sheets_and_cells(read, places):
    sheets = one_line(
        Lines=[line_row(f"L{n}", {"Length [km]": -1, "Tower": "Pine"} if n in (7, 8) else {}) for n in range(9)]
    )
    sheets["Towers"][0]["h [m]"] = "high"
    assert places(read(sheets)) == ["Lines!C9", "Lines!D9", "Lines!C10", "Lines!D10", "Towers!D2"]


@pytest.mark.parametrize("date", [datetime.date(2026, 9, 24), "24. 9. 2026.", "2026-09-24"])
def test_project(read, date):
    entries = {"Title": "Študija", "document number:": 1107, "Date": date, "Language": "EN"}
    book = read(one_line(Project=[{"Name": name, "Value": value} for name, value in entries.items()]))
    project = book[0].project
    assert book.problems == ()
    assert (project.title, project.document_number, project.date) == ("Študija", "1107", datetime.date(2026, 9, 24))


@pytest.mark.parametrize(("name", "value"), [("Date", "3/4/2026"), ("Date", "31.2.2026"), ("Language", "de")])
def test_a_broken_project_keeps_out_every_line(read, places, name, value):
    book = read(one_line(Project=[{"Name": name, "Value": value}]))
    assert (places(book), book.lines) == (["Project!B2"], ())
