"""A new column and a new check need no guard of their own: what the method forgets, the closing pass reports."""

from reportgen.derivation.accounting import close_accounts
from reportgen.derivation.sheet import Derivation, Sheet
from reportgen.messages import Message
from reportgen.units import KN
from reportgen.workbook.assembly.typed import questions, typed_cells
from reportgen.workbook.reading.grid import Grid, GridCell
from reportgen.workbook.reading.tables import read_tables
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import Column, Naming, Numeric, SheetSchema

PULL = Message("pull of the guy")
FORCE = Numeric(kinds.FORCE, KN, 0, 1000, (1, 200))
NOTE = Message("A note.")
GUYS = SheetSchema(
    Message("Guys"),
    NOTE,
    "name",
    (
        Column("name", Message("Guy"), Naming(), NOTE, required=True, if_unused="nothing"),
        Column("pull", Message("Pull"), FORCE, NOTE),
        Column("gust", Message("Gust"), FORCE, NOTE),
        Column("ice", Message("Ice"), FORCE, NOTE, default=0, unknown=(0, 20)),
        Column("limit", Message("Limit"), FORCE, NOTE, asks=(PULL,)),
    ),
)


def careless_method(sheet, row):
    """It forgets the gust, and returns early if the pull is blank."""
    if row.optional("pull") is None:
        return
    sheet.chapter(GUYS.name, NOTE)
    inputs = sheet.inputs(GUYS.name, row.name())
    pull, ice, limit = (inputs.take(GUYS[field].name, field, row.given(field)) for field in ("pull", "ice", "limit"))
    force = sheet.step("force", Message("Force"), "F", pull + ice, KN)
    sheet.about(row.place).check(Message("Force within its limit"), force, "≤", limit, subject=PULL)


def worked(monkeypatch, **cells):
    monkeypatch.setattr("reportgen.workbook.reading.tables.TABLES", (GUYS,))
    grid = Grid("Guys")
    for number, (field, value) in enumerate(({"name": "north"} | cells).items(), 1):
        grid.put(1, number, GridCell(GUYS[field].header()))
        grid.put(2, number, GridCell(value))
    (row,) = read_tables({GUYS: (grid, [])})[GUYS].rows
    sheet = Sheet(Derivation(questions=list(questions([row], {}, ()))))
    careless_method(sheet, row)
    close_accounts(sheet, typed_cells(row))
    return sheet.derivation


def test_a_row_that_is_wholly_used_gets_its_tick_and_no_word(monkeypatch):
    found = worked(monkeypatch, pull=30.0, limit=50.0)
    assert ([each.is_met for each in found.checks], found.unchecked, found.warnings) == ([True], [], {})


def test_the_cell_that_the_method_forgot_warns(monkeypatch):
    (warning,) = worked(monkeypatch, pull=30.0, limit=50.0, gust=40.0).warnings
    assert (str(warning.place), "This is not used." in warning.text()) == ("Guys!D2", True)


def test_the_check_that_the_method_did_not_reach_is_not_checked(monkeypatch):
    found = worked(monkeypatch, limit=50.0)
    assert found.checks == []
    assert [each.caption.text() for each in found.unchecked] == ["Check: pull of the guy (north)"]


def test_a_tick_must_survive_the_range_of_a_blank(monkeypatch):
    found = worked(monkeypatch, pull=30.1, limit=50.0)
    assert found.checks == []
    assert ["Ice is blank" in each.why.text() for each in found.unchecked] == [True]
