"""A column that is declared on its sheet, and nowhere else, is treated like any other."""

import copy
import sys
from io import BytesIO

import openpyxl
import pytest
from books import write_book
from examples import calculate, load, plain
from laws.whole_book import BOOK

import reportgen
from reportgen.archive.adding import load_bytes
from reportgen.archive.changes import changed_inputs
from reportgen.messages import Message, text_of
from reportgen.model.resolved import NOT_TYPED, fingerprint, resolved_inputs
from reportgen.units import M
from reportgen.workbook.copying.filled import filled_bytes
from reportgen.workbook.copying.merging import Copy, merged
from reportgen.workbook.copying.original import Original
from reportgen.workbook.schema import SHEETS, kinds
from reportgen.workbook.schema.column import Column, Keywords, Numeric, Topic, english
from reportgen.workbook.template import template_bytes

NOTE, LENGTH = Message("A note."), Numeric(kinds.LENGTH, M, 0, 500, (5, 100))
CORRIDOR = Column("corridor", Message("Corridor"), LENGTH, NOTE, default=30, topic=Topic.POSITION)
PAINT = Column("paint", Message("Paint"), Keywords(("green", "grey")), NOTE, default="grey")
RECORDS = {
    "Lines": lambda line: line.sections[0],
    "Towers": lambda line: line.sections[0].wires[0],
    "Conductors": lambda line: line.sections[0].conductor,
    "Ratings": lambda line: line.ratings[0],
    "Equipment": lambda line: line.equipment[0],
    "Spans": lambda line: line.spans[0],
    "Conditions": lambda line: line.conditions[0],
    "Clearance rules": lambda line: line.spans[0].rule,
    "Transformers": lambda line: line.load_cases[0].transformer,
    "Load cases": lambda line: line.load_cases[0],
    "Measurements": lambda line: line.measurements[0],
    "References": lambda line: line.references[0],
    "Relays": lambda line: line.relays[0],
    "Faults": lambda line: line.faults[0],
}


def forget_the_schema():
    for name, module in list(sys.modules.items()):
        if name.startswith(("reportgen.workbook.reading", "reportgen.workbook.assembly")):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and value.__module__ == name:
                    value.cache_clear()


@pytest.fixture
def declare(monkeypatch):
    """Adds columns to a sheet, as if they stood in its declaration."""

    def add(name, *columns):
        sheet = next(each for each in SHEETS if english(each.name) == name)
        monkeypatch.setitem(vars(sheet), "columns", (*sheet.columns, *columns))
        forget_the_schema()

    yield add
    monkeypatch.undo()
    forget_the_schema()


def test_it_stands_in_the_template_under_its_topic(declare):
    declare("Lines", CORRIDOR)
    headers = [cell.value for cell in openpyxl.load_workbook(BytesIO(template_bytes()))["Lines"][1]]
    assert headers[headers.index("Bearing [°]") + 1] == "Corridor [m]"


@pytest.mark.parametrize("sheet", RECORDS)
def test_it_reaches_its_record_and_counts_in_the_fingerprint_only_when_typed(declare, sheet):
    book = copy.deepcopy(BOOK)
    before = load(book)[0]
    declare(sheet, CORRIDOR, PAINT)
    blank = load(book)[0]
    book[sheet] = [row | {"Corridor [m]": "4000 cm", "Paint": "Green"} for row in book[sheet]]
    typed = load(book)[0]

    for line, expected in ((blank, (30, "grey")), (typed, (40, "green"))):
        record = RECORDS[sheet](line)
        assert (record.number("corridor").magnitude, record.keyword("paint").value) == expected
    assert fingerprint(before) == fingerprint(blank) != fingerprint(typed)
    assert changed_inputs(resolved_inputs(before), resolved_inputs(blank)) == []
    changes = changed_inputs(resolved_inputs(blank), resolved_inputs(typed))
    assert {text_of(change.title).partition(" (")[0] for change in changes} == {"Corridor", "Paint"}


def test_its_default_is_in_the_inputs_and_reaches_a_catalogue_conductor(declare):
    declare("Conductors", CORRIDOR)
    (section,) = resolved_inputs(load(plain({"Conductor": "240/40"}))[0])["sections"].values()
    assert section["conductor"]["corridor"] == {"value": 30, "unit": M.name, "origin": "default"}
    assert "corridor" in section["conductor"][NOT_TYPED]


def test_a_number_of_the_project_reaches_the_line(declare):
    before = load(plain())[0]
    declare("Project", Column("corridor", Message("Corridor"), LENGTH, NOTE))
    blank, typed = load(plain())[0], load(plain(Project=[{"Name": "Corridor [m]", "Value": 40}]))[0]
    assert (blank.number("corridor"), typed.number("corridor").magnitude) == (None, 40)
    assert fingerprint(before) == fingerprint(blank) != fingerprint(typed)


def test_it_warns_while_no_method_uses_it(declare):
    declare("Lines", CORRIDOR)
    assert calculate(plain()).problems == ()
    (problem,) = calculate(plain({"Corridor [m]": 40})).problems
    assert (problem.place.column, "This is not used." in problem.text()) == (CORRIDOR.name, True)


def test_it_is_copied_into_the_lines_own_workbook(declare, tmp_path):
    declare("Lines", CORRIDOR)
    path = write_book(tmp_path / "book.xlsx", plain({"Corridor [m]": 40}))
    original = Original(path)
    (route,) = original.routes.values()
    (line,) = load_bytes(filled_bytes(merged([Copy(original, route, route.name, {})]), original, ()))
    assert line.sections[0].number("corridor").magnitude == 40
    assert fingerprint(line) == fingerprint(reportgen.load(path)[0])


def test_an_attribute_is_given_by_its_field_too_and_a_slip_is_no_blank():
    (section,) = load(plain())[0].sections
    assert (section.number("sag"), section.keyword("method")) == (section.sag, section.method)
    with pytest.raises(KeyError):
        section.number("sagg")
