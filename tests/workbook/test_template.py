"""The template, and the files that are generated from the schema."""

import runpy
import time
from dataclasses import replace
from functools import cache
from io import BytesIO
from pathlib import Path

import examples
import openpyxl
import pytest
from books import line_row, one_line
from examples import calculate, plain, shipped, warnings

import reportgen
from reportgen.messages import LANGUAGES, Message
from reportgen.workbook.reader import load
from reportgen.workbook.schema import SHEETS, TABLES, topics
from reportgen.workbook.schema.column import Column, SheetSchema
from reportgen.workbook.schema.example_towers import example_tower_rows
from reportgen.workbook.schema.line import LINES
from reportgen.workbook.template import example_bytes, template_bytes, write_template
from reportgen.workbook.writing.reference import renewed

ROOT = Path(__file__).parents[2]
translated = cache(example_bytes)


def cell_values(content):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(BytesIO(content), read_only=True)}


def test_the_blank_template_lacks_only_a_line(tmp_path, places):
    write_template(tmp_path / "new.xlsx")
    book = load(tmp_path / "new.xlsx")
    assert (places(book), len(book.problems)) == (["Lines"], 1)


def test_it_never_overwrites(tmp_path):
    path = tmp_path / "mine.xlsx"
    path.write_bytes(b"mine")
    with pytest.raises(FileExistsError):
        write_template(path)
    assert path.read_bytes() == b"mine"


def test_its_bytes_do_not_depend_on_the_clock(monkeypatch):
    first = template_bytes()
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert template_bytes() == first
    assert openpyxl.load_workbook(BytesIO(first)).properties.modified.year == 1980


@pytest.fixture(scope="module")
def blank():
    return openpyxl.load_workbook(BytesIO(template_bytes()))


def test_every_column_is_in_sight_and_explained(blank):
    for sheet in TABLES:
        tab = blank[str(sheet.name)]
        assert sorted(cell.value for cell in tab[1]) == sorted(column.header() for column in sheet.columns)
        assert all(cell.comment.text for cell in tab[1])
        assert not any(each.hidden for each in tab.column_dimensions.values())
    assert {tab.sheet_state for tab in blank} == {"visible"}


def test_what_a_plain_line_needs_comes_first_and_the_rest_is_grey(blank):
    def is_grey(colour):
        return colour.rgb[2:4] == colour.rgb[4:6] == colour.rgb[6:]

    assert blank.sheetnames[:5] == ["Instructions", "Lines", "Towers", "Ratings", "Project"]
    greys = [is_grey(tab.sheet_properties.tabColor) for tab in blank]
    # The example conditions stand beside their sheet, in the colour of those that are only for reading.
    assert greys == [False] * 7 + [True] * 4 + [False] + [True] * (len(greys) - 12)
    headers = blank["Lines"][1]
    assert [is_grey(cell.fill.fgColor) for cell in headers] == [False] * 9 + [True] * (len(headers) - 9)
    circuit, neighbour, section = headers[9:12]
    assert (circuit.value, circuit.comment.text.splitlines()[0]) == ("Circuit", "Optional: Double circuit")
    assert circuit.fill.fgColor == neighbour.fill.fgColor != section.fill.fgColor


def test_a_new_column_or_sheet_lands_among_the_optional_ones(monkeypatch):
    column = Column("new", Message("New"), "text", Message("New."))
    *_groups, other, notes = topics.column_groups(replace(LINES, columns=(column, *LINES.columns)))
    assert (str(other.topic), other.members[0], notes.members) == ("Other", column, (LINES["notes"],))
    sheet = SheetSchema(Message("New"), Message("New."), "new", (column,))
    monkeypatch.setattr(topics, "SHEETS", (sheet, *SHEETS))
    assert topics.optional_sheets()[-1].members[0] is sheet


def test_a_column_can_only_follow_one_of_its_own_topic():
    stray = replace(LINES["bearing"], field="new", after="r1")
    with pytest.raises(KeyError):
        topics.column_groups(replace(LINES, columns=(*LINES.columns, stray)))


def test_the_instructions_link_to_the_topics(blank):
    links = {cell.value: cell.hyperlink.location for cell in blank["Instructions"]["A"] if cell.hyperlink}
    assert (links["Spans"], links["Unlike wires"]) == ("'Spans'!A2", "'Towers'!F2")
    assert blank["Towers"]["F1"].value == "Conductor"


@pytest.mark.parametrize("language", LANGUAGES)
def test_drop_downs_refuse_nothing_and_fit_excels_limit(language):
    book = openpyxl.load_workbook(BytesIO(template_bytes(language)))
    lists = [each for tab in book for each in tab.data_validations.dataValidation]
    assert any("L1,L2,L3" in each.formula1 for each in lists)
    assert [each.formula1 for each in lists if each.showErrorMessage or len(each.formula1) > 255] == []


def test_names_and_keywords_are_typed_as_text_and_numbers_are_not(blank):
    def format_of(sheet, header):
        letter = next(cell.column_letter for cell in blank[sheet][1] if cell.value == header)
        return blank[sheet].column_dimensions[letter].number_format

    texts = [("Lines", "Conductor"), ("Lines", "Section"), ("Lines", "Notes"), ("Towers", "Wire"), ("Spans", "Span")]
    assert {format_of(*each) for each in texts} == {"@"}
    assert format_of("Lines", "Length [km]") == "General"


@pytest.mark.parametrize(
    ("name", "language"), [("routes.xlsx", "sl"), ("utility.xlsx", "hr"), ("grid.xlsx", "sr"), ("operation.xlsx", "hr")]
)
def test_an_example_gives_the_same_results_in_another_language(name, language, tmp_path):
    (tmp_path / name).write_bytes(translated(name, language))
    book = load(tmp_path / name)
    assert (book.problems, book.project.language) == ((), language)
    assert {line.name: reportgen.calculate(line).values for line in book} == {
        line: result.values for line, result in shipped(name).items()
    }


def test_an_examples_keywords_are_translated():
    rows = cell_values(translated("utility.xlsx", "hr"))[LINES.name.text("hr")]
    kinds = {row[rows[0].index(LINES["kind"].header("hr"))] for row in rows[1:]}
    assert kinds == {None, "kabel"}


def test_filled_text_stays_text(tmp_path):
    path = tmp_path / "filled.xlsx"
    path.write_bytes(template_bytes(filled=one_line(Lines=[line_row("=1+1", {"Notes": "=A1"})])))
    book = load(path)
    assert (book.problems, book[0].name, book[0].sections[0].notes) == ((), "=1+1", "=A1")


@pytest.mark.parametrize("filled", [{"Line": []}, {"Lines": [{"Length [mi]": 1}]}])
def test_filling_drops_nothing_silently(filled):
    with pytest.raises(KeyError):
        template_bytes(filled=filled)


def test_the_column_reference_is_current():
    page = (ROOT / "docs" / "workbook.md").read_text(encoding="utf-8")
    assert page == renewed(page)


def test_the_committed_inputs_are_what_the_script_makes():
    made = runpy.run_path(str(ROOT / "scripts" / "make_inputs.py"))["workbooks"]()
    assert sorted(made) == sorted(path.name for path in (ROOT / "inputs").glob("[!~]*.xlsx"))
    for name, content in made.items():
        stored = (ROOT / "inputs" / name).read_bytes()
        assert stored == content or cell_values(stored) == cell_values(content)


@pytest.mark.parametrize("name", ["routes.xlsx", "published.xlsx"])
def test_the_examples_load(name, places):
    book = load(ROOT / "inputs" / name)
    assert [line.name for line in book] == ["Podutik–Logatec", "Županja–Orašje", "Đakovo–Tuzla", "Ernestinovo–Pečuh"]
    assert [line.sections[0].conductor.diameter.magnitude for line in book] == [21.8, 21.8, 26.6, 31.05]
    assert (places(book), places(book, "warning")) == ([], [])


def test_each_example_tower_calculates_without_a_warning():
    rows = example_tower_rows("en")
    names = list(dict.fromkeys(row["Tower"] for row in rows))
    assert [name.split()[1] for name in names] == ["fir", "portal", "Y", "barrel", "Danube"]
    for name in names:
        line = {"Tower": name, "Earth wire": "earth", "Voltage [kV]": int(name.split()[2])}
        assert warnings(calculate(plain(line, Towers=rows))) == ""


@pytest.mark.parametrize(
    ("change", "advice"),
    [({"Tower": "Example Y 400 kV"}, "Copy its rows"), ({"Conductor": "2x240/40"}, "enter 2 in the column Bundle")],
)
def test_a_newcomers_slip_gets_its_own_advice(change, advice):
    (problem,) = examples.load(plain(change)).problems
    assert advice in problem.text()
