"""What is seen in a cell against what is stored, in every format.

tests/data/looks.xls and .ods are `looks()` as LibreOffice saves it.
"""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from books import line_row, one_line, tower_rows, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Color, Font, NamedStyle, PatternFill

import reportgen
from reportgen.workbook.marking import marked_copy
from reportgen.workbook.reading.files import read_file
from reportgen.workbook.reading.grid import FaultyValue, GridCell

DATA = Path(__file__).parents[1] / "data"
STRUCK = Font(strike=True)
BLUE = PatternFill("solid", fgColor="0000FF", bgColor="0000FF")


def run(text, **font):
    return TextBlock(InlineFont(**font), text)


# What is typed, its number format, and the cell or the words of the fault that it must give.
FORMATS = [
    (24920, '0.000,\\ "km"', "holds 24920, but its format shows it scaled"),
    (24920000, "#,##0.0,,", "scaled"),
    (24920, "#,##0", GridCell(24920.0)),
    (24920, '[>=1000]0.0," km";0" m"', "scaled"),
    (450, '[>=1000]0.0," km";0" m"', GridCell(450.0, suffix="m")),
    (24.92, "0", GridCell(24.92)),
    (24.92, ";;;", GridCell(24.92, sight="unseen")),
    ("Fir", ";;;", GridCell("Fir", sight="unseen")),
    (0, "0.0;-0.0;;@", GridCell(0.0, sight="unseen")),
    (-2.5, "0.0;-0.0;;@", GridCell(-2.5)),
    (-2.5, "0.0;", GridCell(-2.5, sight="unseen")),
    (-2.5, "0.0;0.0", "holds -2.5, but its format does not show that sign"),
    (-2.5, "0.0;[Red]0.0", "sign"),
    (2.5, "0.0;0.0", GridCell(2.5)),
    (2.5, "-0.0;0.0", "sign"),
    (-2.5, "\\-0.0", "sign"),
    (-2.5, "+0.0;−0.0", GridCell(-2.5)),
    (-2.5, "0.0_);(0.0)", GridCell(-2.5)),
    (-2.5, "[>100]0;0.0", GridCell(-2.5)),
    (-2.5, '0.0" m";-0.0" ft"', GridCell(-2.5, suffix="ft")),
    (0, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', GridCell(0.0)),
    (-7, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', GridCell(-7.0)),
    (24, '0"00"', "other digits"),
    (24, '"1"0', "other digits"),
    (24, '0".5"', "other digits"),
    (2492, '0"."00', "other digits"),
    (19, '0"E-6"', "other digits"),
    (19, '0" 10⁻³"', "other digits"),
    (19, '0" 10⁻⁶/K"', GridCell(19.0, suffix="10⁻⁶/K")),
    (24, '"n/a"', "fixed text"),
    ("Fir", '0;-0;0;"Pine"', "fixed text"),
    ("87", '@" ft"', GridCell("87 ft")),
    (0.004, '0.000" 1/K"', GridCell(0.004, suffix="1/K")),
    (2.5, "# ?/8", GridCell(2.5)),
    (2.5, "@", GridCell(2.5)),
]
# What is typed, its style, and the cell that it must give.
FONTS = [
    (20, {"font": STRUCK}, GridCell(20.0, sight="struck")),
    (20, {"style": "Old"}, GridCell(20.0, sight="struck")),
    ("Fir", {"font": STRUCK}, GridCell("Fir", sight="struck")),
    (20, {"font": Font(strike=False)}, GridCell(20.0)),
    (CellRichText(run("1", strike=True), "24.92"), {}, GridCell("24.92", sight="trimmed")),
    (CellRichText(run("20\n", strike=True), "21.5"), {}, GridCell("21.5", sight="trimmed")),
    (CellRichText("20", run("21.5", strike=False, b=True)), {"font": STRUCK}, GridCell("21.5", sight="trimmed")),
    (CellRichText(run("2", strike=True), run("0", strike=True, b=True)), {}, GridCell("20", sight="struck")),
    (CellRichText("19·10", run("−6", vertAlign="superscript")), {}, GridCell("19·10⁻⁶")),
    (CellRichText("24.9", run("1", vertAlign="superscript")), {}, GridCell("24.9¹")),
    (CellRichText("24.9", run("1", vertAlign="subscript")), {}, GridCell("24.9₁")),
    (CellRichText("L", run("1", vertAlign="subscript")), {}, GridCell("L1")),
    (CellRichText(run("1", color="FFFFFF"), "24"), {}, GridCell("124", sight="unseen")),
    (9, {"font": Font(color="FFFFFF")}, GridCell(9.0, sight="unseen")),
    (9, {"font": Font(color=Color(theme=0))}, GridCell(9.0, sight="unseen")),
    (9, {"font": Font(color=Color(indexed=12)), "fill": BLUE}, GridCell(9.0, sight="unseen")),
    (9, {"font": Font(color="FFFFFF"), "fill": BLUE}, GridCell(9.0)),
    (9, {"font": Font(color=Color(theme=0, tint=-0.5))}, GridCell(9.0)),
]
RULES = {
    "Strikes": ({"font": STRUCK}, (2, 2, 3, 3)),
    "Hides": ({"font": Font(color="0000FF"), "fill": BLUE}, (2, 2, 3, 3)),
    "Colours": ({"font": Font(color="FFFFFF"), "fill": BLUE}, None),
}


def strike(cells):
    for cell in cells:
        cell.font = STRUCK


def looks():
    book = workbook(one_line(Lines=[line_row("A", {"Length [km]": 20}), line_row("A", {"Length [km]": 21.5})]))
    strike(book["Lines"][2])
    book.add_named_style(NamedStyle("Old", font=STRUCK))
    formats, fonts, layout = (book.create_sheet(name) for name in ("#Formats", "#Fonts", "#Layout"))
    for row, (typed, code, _expected) in enumerate(FORMATS, 1):
        formats.cell(row, 1, typed).number_format = code
    for row, (typed, style, _expected) in enumerate(FONTS, 1):
        for name, value in {"value": typed, **style}.items():
            setattr(fonts.cell(row, 1), name, value)
    for row in ([7, 7, 7, 7], [7, 7, 7, 7], [7, 7, 7, 7], [0, 7, 7, 7]):
        layout.append(row)
    layout.column_dimensions["B"].font = layout.row_dimensions[2].font = STRUCK
    layout.row_dimensions[3].height, layout.column_dimensions["D"].width = 0.75, 0.1
    for name, (style, _area) in RULES.items():
        sheet = book.create_sheet(f"#{name}")
        for _row in range(4):
            sheet.append([1, 2, 3, 4])
        sheet.conditional_formatting.add("B2:C3", FormulaRule(["$A2=1"], **style))
    return book


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def path(request, tmp_path_factory):
    if request.param != "xlsx":
        return DATA / f"looks.{request.param}"
    path = tmp_path_factory.mktemp("looks") / "looks.xlsx"
    looks().save(path)
    return path


@pytest.fixture(scope="module")
def grids(path):
    return {grid.name: grid for grid in read_file(path)}


def told(problems):
    return {str(problem.place): (problem.severity, problem.message.text()) for problem in problems}


def length(book):
    (line,) = book.lines
    return sum(section.length.magnitude for section in line.sections)


def test_number_formats(grids):
    wrong = []
    for row, (typed, code, expected) in enumerate(FORMATS, 1):
        cell = grids["#Formats"].rows[row][1]
        found = cell.value.message.text() if isinstance(cell.value, FaultyValue) else cell
        if not (expected in found if isinstance(expected, str) else found == expected):
            wrong.append((typed, code, found))
    assert wrong == []


def test_fonts(grids):
    grid = grids["#Fonts"]
    assert [cells[1] for _row, cells in sorted((grid.rows | grid.struck).items())] == [each[2] for each in FONTS]
    assert list(grid.struck) == [row for row, each in enumerate(FONTS, 1) if each[2].sight == "struck"]


def test_struck_and_collapsed_rows_and_columns(grids):
    grid = grids["#Layout"]
    assert {row: list(cells) for row, cells in grid.struck.items()} == {1: [2], 2: [1, 2, 3, 4], 3: [2], 4: [2]}
    assert (grid.hidden_rows, grid.hidden_columns) == ({3}, {4})


def test_in_a_file_from_excel_a_cell_without_a_style_is_not_struck_with_its_row(tmp_path):
    looks().save(tmp_path / "book.xlsx")
    with zipfile.ZipFile(tmp_path / "book.xlsx") as old, zipfile.ZipFile(tmp_path / "excel.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"<workbookPr", b'<fileVersion appName="xl"/><workbookPr'))
    assert [grid.name for grid in read_file(tmp_path / "excel.xlsx") if grid.struck] == ["Lines", "#Fonts"]


def test_conditional_formats(grids):
    assert [grids[f"#{name}"].conditional for name in RULES] == [area for _style, area in RULES.values()]


def test_a_struck_row_is_left_out_of_the_line_and_of_its_marked_copy(path, tmp_path):
    book = reportgen.load(path)
    (tmp_path / "marked.xlsx").write_bytes(marked_copy(path, book.problems, "en"))
    for each in (book, reportgen.load(tmp_path / "marked.xlsx")):
        assert length(each) == 21.5
        assert "This row is struck through" in told(each.lines[0].warnings)["Lines!A2"][1]


def test_struck_characters_stay_struck_in_the_marked_copy(read, tmp_path):
    book = read(one_line(Lines=[line_row("A", {"Length [km]": CellRichText(run("1", strike=True), "24.92")})]))
    assert "read as “24.92”" in told(book.lines[0].warnings)["Lines!C2"][1]
    copy = marked_copy(tmp_path / "book.xlsx", book.problems, "en")
    assert length(book) == length(read(openpyxl.load_workbook(io.BytesIO(copy), rich_text=True))) == 24.92


def test_cells_of_a_live_row(read):
    changes = {"Earth resistivity [Ω·m]": 500}
    source = workbook(one_line(Lines=[line_row(name, changes) for name in "ABCDEFG"]))
    lines = source["Lines"]
    strike([lines["H2"], lines["C3"], lines["A4"]])
    lines["H5"].number_format, lines["C6"].number_format = ";;;", "0.0,"
    lines["C7"] = CellRichText("24.9", run("1", vertAlign="superscript"))
    lines["C8"] = CellRichText("24.9", run("1", vertAlign="subscript"))
    book = read(source)
    problems = told(book.problems)
    assert {place: severity for place, (severity, _text) in problems.items()} == {
        **dict.fromkeys(("Lines!H2", "Lines!H5"), "warning"),
        **dict.fromkeys(("Lines!C3", "Lines!A4", "Lines!C6", "Lines!C7", "Lines!C8"), "error"),
    }
    assert "counts as blank, which here means: 100" in problems["Lines!H2"][1]
    assert "holds “500”" in problems["Lines!H5"][1]


def test_a_row_is_struck_despite_a_live_remark_and_a_merged_name(read):
    rows = [line_row("A", {"Length [km]": km, "Remarks": "rebuilt"}) for km in (20, 21.5)]
    source = workbook(one_line(Lines=rows))
    strike(source["Lines"][2][1:-1])
    source["Lines"].merge_cells("A2:A3")
    book = read(source)
    assert (length(book), list(told(book.lines[0].warnings))) == (21.5, ["Lines!B2"])


def test_a_struck_column_sheet_and_project_entry_are_reported(read):
    lines = [line_row("A", {"Earth resistivity [Ω·m]": 500})]
    source = workbook(one_line(Lines=lines, Project=[{"Title": "Author", "Rebuild": "Old"}]))
    strike([*source["Lines"]["H"], *source["Ratings"][1], *source["Ratings"][2], source["Project"]["B2"]])
    book = read(source)
    assert [place for place, (_severity, text) in told(book.problems).items() if "struck" in text] == [
        "Lines!H1",
        "Ratings",
        "Project!B2",
    ]
    assert "Lines!H1" in told(book.lines[0].warnings)


def test_wires_below_a_struck_name_do_not_join_the_tower_before(read):
    other = [{"Tower": "Pine", "Wire": "L1", "x [m]": 1, "h [m]": 20}, {"Wire": "E2", "x [m]": 2, "h [m]": 30}]
    first, *rest = tower_rows()
    source = workbook(one_line(Towers=[first, *(row | {"Tower": None} for row in rest), *other]))
    strike(source["Towers"][6])
    book = read(source)
    assert not book.lines
    assert "name above" in told(book.problems)["Towers!A7"][1]


def test_a_struck_wire_of_a_tower_named_once_reaches_the_line(read):
    first, *rest = tower_rows()
    source = workbook(one_line(Towers=[first, *(row | {"Tower": None} for row in [rest[0], *rest])]))
    strike(source["Towers"][3])
    assert list(told(read(source).lines[0].warnings)) == ["Towers!B3"]


def test_a_rule_that_can_strike_and_a_hidden_zero_reach_the_line(read):
    source = workbook(one_line())
    source["Lines"].conditional_formatting.add("A2:G99", FormulaRule(['$H2="old"'], font=STRUCK))
    source["Towers"].sheet_view.showZeros = False
    warnings = told(read(source).lines[0].warnings)
    assert "Conditional formatting" in warnings["Lines"][1]
    assert "holds “0”" in warnings["Towers!C5"][1]
