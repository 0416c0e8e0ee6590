"""Every format gives the same grids.

tests/data/sample.xlsx, .xls and .ods are `sample()` as LibreOffice saves it. strict.xlsx is sample.xlsx with strict
namespaces and an ISO date. uncalculated.xls is by xlwt. password.* hold one cell under the password "sample":
LibreOffice encrypted the .xls and .ods, msoffcrypto-tool the .xlsx.
"""

import datetime
import random
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from books import one_line, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.worksheet.formula import ArrayFormula

import reportgen
from reportgen.workbook.reading.files import read_file
from reportgen.workbook.reading.grid import FaultyValue, GridCell, Unreadable

DATA = Path(__file__).parents[1] / "data"
EXAMPLES = sorted(path for path in (DATA.parents[1] / "inputs").glob("[!~]*.xlsx") if "template" not in path.name)
SAMPLES = ["sample.xlsx", "strict.xlsx", "sample.xls", "sample.ods"]
# What is typed, its number format, and the cell or the words of the fault that it must give.
KINDS = [
    (24.92, "0.0", GridCell(24.92)),
    (-1234.5, "#,##0.00", GridCell(-1234.5)),
    (1.5e-7, "0.00E+00", GridCell(1.5e-7)),
    (0.035, "0.0%", GridCell(0.035, as_percent=True)),
    (3.5, '0.0" %"', GridCell(3.5, suffix="%")),
    (3.5, "0.0_%", GridCell(3.5)),
    (240, '0" mm2"', GridCell(240.0, suffix="mm2")),
    (datetime.date(2026, 9, 24), "d. m. yyyy", GridCell(datetime.date(2026, 9, 24))),
    (0.5, "h:mm", GridCell(datetime.date(1899, 12, 30), seconds=43_200)),
    (True, "General", GridCell(True)),
    ("=1=2", "General", GridCell(False)),
    ("Čača  Ж\nvod", "General", GridCell("Čača  Ж\nvod")),
    (CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "3")), "General", GridCell("10³")),
    ("=1-1", "General", GridCell(0.0)),
    ('="a"&"b"', "General", GridCell("ab")),
    ('=""', "General", None),
    ("=1/0", "General", "#DIV/0!"),
    ("=#REF!", "General", "#REF!"),
    ("=NA()", "0%", "#N/A"),
]


def sample():
    book = workbook(one_line())
    kinds = book.create_sheet("Kinds")
    for row, (typed, code, _expected) in enumerate(KINDS, 1):
        kinds.cell(row, 1, typed).number_format = code
    kinds["A1"].comment = openpyxl.comments.Comment("A note is not the value.", "")
    layout = book.create_sheet("Layout")
    for row in (["down", 1, 7, 7], [None, 2, 7, 7], ["across", None, 7, 7], [5, 5], [5, 5]):
        layout.append(row)
    layout["AB300"] = "far"
    layout.merge_cells("A1:A2")
    layout.merge_cells("A3:B3")
    layout.row_dimensions[2].hidden = layout.row_dimensions[9].hidden = True
    layout.column_dimensions["C"].hidden = True
    layout.sheet_state = "hidden"
    return book


def rewritten(source, target, *replacements):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        parts = {name: old.read(name) for name in old.namelist()}
        for before, after in replacements:
            assert any(before.encode() in part for part in parts.values()), before
            parts = {name: part.replace(before.encode(), after.encode()) for name, part in parts.items()}
        for name, part in parts.items():
            new.writestr(name, part)
    return target


def grid(path, name):
    return next(each for each in read_file(path) if each.name == name)


def fault(cell):
    assert isinstance(cell.value, FaultyValue)
    return cell.value.message.text()


def refusal(path):
    with pytest.raises(Unreadable) as caught:
        read_file(path)
    return caught.value.message.text()


def results(path):
    book = reportgen.load(path)
    assert book.lines
    values = {line.name: reportgen.calculate(line).values for line in book.lines}
    flat = {(name, key, str(each.units)): each.magnitude for name in values for key, each in values[name].items()}
    return flat, [(str(problem.place), problem.severity) for problem in book.problems]


@pytest.mark.parametrize("name", SAMPLES)
def test_kinds_of_cell(name):
    rows = grid(DATA / name, "Kinds").rows
    for row, (typed, _code, expected) in enumerate(KINDS, 1):
        cell = rows.get(row, {}).get(1)
        if isinstance(expected, str):
            assert expected in fault(cell)
        else:
            assert repr(cell) == repr(expected), typed  # True equals 1.0


@pytest.mark.parametrize("name", SAMPLES)
def test_merged_repeated_and_hidden(name):
    layout = grid(DATA / name, "Layout")
    assert "merged" in fault(layout.rows[3].pop(2))
    assert {row: {column: cell.value for column, cell in cells.items()} for row, cells in layout.rows.items()} == {
        1: {1: "down", 2: 1, 3: 7, 4: 7},
        2: {1: "down", 2: 2, 3: 7, 4: 7},
        3: {1: "across", 3: 7, 4: 7},
        4: {1: 5, 2: 5},
        5: {1: 5, 2: 5},
        300: {28: "far"},
    }
    assert layout.place(300, 28).cell == "AB300"
    assert (layout.is_hidden, layout.hidden_rows, layout.hidden_columns) == (True, {2}, {3})
    assert not grid(DATA / name, "Lines").is_hidden


@pytest.mark.parametrize("name", SAMPLES)
def test_content_decides_the_format(name, tmp_path):
    sample().save(tmp_path / "clean.xlsx")
    assert results(shutil.copy(DATA / name, tmp_path / "book.xlsm"))[0] == results(tmp_path / "clean.xlsx")[0]


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("sample.xlsx", "<calcPr ", '<calcPr fullCalcOnLoad="1" '),
        ("sample.xlsx", "<calcPr ", '<calcPr calcId="124519" calcMode="manual" calcOnSave="0" '),
        ("sample.xlsx", "<calcPr ", "<other "),
        ("sample.xlsx", "1-1</f><v>0</v>", "1-1</f>"),
        ("sample.ods", "LibreOffice", "odfpy"),
        ("sample.ods", '"of:=1-1" office:value-type="float" office:value="0"', '"of:=1-1" office:value-type="float"'),
    ],
)
def test_a_zero_that_nothing_calculated(tmp_path, name, before, after):
    rows = grid(rewritten(DATA / name, tmp_path / name, (before, after)), "Kinds").rows
    assert "never been calculated" in fault(rows[[typed for typed, *_rest in KINDS].index("=1-1") + 1][1])


def test_an_xls_formula_that_nothing_calculated():
    row = read_file(DATA / "uncalculated.xls")[0].rows[1]
    assert "never been calculated" in fault(row[1])
    assert row[2] == GridCell(0.0)


def test_all_cells_of_an_array_formula_await_it(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A2"] = ArrayFormula("A1:A3", "=B1:B3"), 0
    book.save(tmp_path / "book.xlsx")
    rows = read_file(tmp_path / "book.xlsx")[0].rows
    assert all("never been calculated" in fault(rows[row][1]) for row in (1, 2, 3))


def test_a_value_under_a_merged_blank_is_not_read(tmp_path):
    path = rewritten(DATA / "sample.xlsx", tmp_path / "book.xlsx", ('ref="A3:B3"', 'ref="B3:C3"'))
    assert list(grid(path, "Layout").rows[3]) == [1, 4]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_password_is_named(suffix):
    assert "password" in refusal(DATA / f"password.{suffix}")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (bytes(5000), "damaged"),
        ("Vod;Dolžina\r\n".encode("cp1250"), "CSV"),
        ("Line\tLength".encode("utf-16"), "CSV"),
        (b"%PDF-1.7", "PDF"),
        (b"\xef\xbb\xbf\r\n<html><table>", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not a workbook"),
    ],
)
def test_other_files_are_named(tmp_path, content, cause):
    (tmp_path / "book.xls").write_bytes(content)
    assert cause in refusal(tmp_path / "book.xls")


@pytest.mark.parametrize(
    ("name", "before", "after", "cause"),
    [
        ("sample.xlsx", "xl/workbook.xml", "word/document.xml", "Word"),
        ("sample.xlsx", "xl/workbook.xml", "xl/workbook.bin", ".xlsb"),
        ("sample.ods", "opendocument.spreadsheet", "opendocument.text", "Word"),
        ("sample.xlsx", "<sst ", '<!DOCTYPE sst [<!ENTITY a "b">]><sst ', "DTD"),
        ("sample.ods", "<office:document-content ", "<!DOCTYPE a><office:document-content ", "DTD"),
    ],
)
def test_other_packages_are_named(tmp_path, name, before, after, cause):
    assert cause in refusal(rewritten(DATA / name, tmp_path / name, (before, after)))


def test_an_owner_file_is_named(tmp_path):
    (tmp_path / "~$book.xlsx").write_bytes(b"\x03Ana".ljust(165))
    assert "as open" in refusal(tmp_path / "~$book.xlsx")


def test_a_locked_file_is_named(monkeypatch):
    def locked(*_arguments):
        raise PermissionError

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", locked)
        message = refusal(DATA / "sample.xlsx")
    assert "Close it in other programs" in message


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("share", [0.01, 0.5, 0.9])
def test_a_file_cut_short_is_damaged(tmp_path, name, share):
    content = (DATA / name).read_bytes()
    (tmp_path / name).write_bytes(content[: int(share * len(content))])
    assert "damaged" in refusal(tmp_path / name)


@pytest.mark.parametrize("name", SAMPLES)
def test_random_damage_is_refused_or_harmless(tmp_path, name):
    chance, sound, refused = random.Random(1), read_file(DATA / name), 0
    for _trial in range(40):
        content = bytearray((DATA / name).read_bytes())
        for _byte in range(3):
            content[chance.randrange(len(content))] = chance.randrange(256)
        (tmp_path / name).write_bytes(content)
        try:
            assert read_file(tmp_path / name) == sound or name.endswith(".xls")  # .xls has no checksum.
        except Unreadable:
            refused += 1
    assert refused


@pytest.mark.libreoffice
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_examples_survive_libreoffice(tmp_path, suffix):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [shutil.which("soffice"), profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path, *EXAMPLES]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    for example in EXAMPLES:
        values, problems = results(tmp_path / f"{example.stem}.{suffix}")
        expected_values, expected_problems = results(example)
        assert problems == expected_problems
        assert values == pytest.approx(expected_values, rel=1e-9, abs=1e-12)
