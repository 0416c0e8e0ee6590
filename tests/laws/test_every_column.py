"""Laws that hold for each numeric column of the schema. A new column is tried without a line being added here."""

import math
from functools import cache

import pytest
from laws.whole_book import BOOK, NAME, NUMERIC_COLUMNS, address, told, with_cell

from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import ANY, english

every_column = pytest.mark.parametrize(("sheet", "header"), NUMERIC_COLUMNS)
# A column is tried with only the sheets that it bears on, which is quicker.
ALWAYS = ("Lines", "Towers", "Conductors", "Ratings")
NEEDS = {"Conditions": ("Spans",), "Clearance rules": ("Spans",), "Transformers": ("Load cases",)}
NEEDS |= {"Load cases": ("Transformers",), "Conductors": ("Spans", "Faults"), "Lines": ("Load cases", "Transformers")}


PER_KM = dict.fromkeys(("Tower", "Earth wire", "Sag [m]")) | {"R1 [Ω/km]": 0.12, "R0 [Ω/km]": 0.3, "X0 [Ω/km]": 1.2}
PER_KM |= {"R0m [Ω/km]": 0.15, "X0m [Ω/km]": 0.6}
NO_POWER = {"P [MW]": None, "Q [Mvar]": None}
# Cells that go only with each other, or in place of the book's. A column is tried among those of its group.
GROUPS = [
    ("Lines", {"Highest voltage [kV]": 126, "Bundle": 2, "Bundle spacing [mm]": 400}),
    ("Lines", PER_KM | {"X1 [Ω/km]": 0.4, "C1 [nF/km]": 9, "C0 [nF/km]": 5}),
    ("Lines", PER_KM | {"L1 [mH/km]": 1.3, "B1 [µS/km]": 2.8, "B0 [µS/km]": 1.6}),
    ("Towers", {"Voltage [kV]": 110}),
    ("Conductors", {"GMR [mm]": 8.8, "GMR factor": None, "Resistivity [nΩ·m]": 28.9, "R20 [Ω/km]": None}),
    ("Conductors", {"Core modulus [N/mm²]": 190_000, "Core expansion [1/K]": 11.5e-6}),
    ("Conductors", {"R ac [Ω/km]": 0.147, "R ac temperature [°C]": 75}),
    ("Conductors", {"Radial conductivity [W/(m·K)]": 1, "Core diameter [mm]": 8}),
    ("Ratings", {"Duration [min]": 15, "Preload [A]": 300}),
    ("Ratings", {"Date": "2025-06-21", "Solar time [h]": 14}),
    ("Spans", {"Measured sag [m]": 7, "Measured at [°C]": 15}),
    ("Spans", {"Obstacle height [m]": 3, "Obstacle at [m]": 100}),
    ("Load cases", {"Receiving voltage [kV]": 112, "Sending voltage [kV]": None}),
    ("Load cases", NO_POWER | {"S [MVA]": 60, "Power factor": 0.95}),
    ("Load cases", NO_POWER | {"Load R [Ω]": 200, "Load L [H]": 0.1}),
]


def book_for(sheet, header):
    sheets = {name: rows for name, rows in BOOK.items() if name in (sheet, *ALWAYS, *NEEDS.get(sheet, ()))}
    sheets = with_cell(sheets, "Lines", "Latitude [°]", 46)
    group = next((cells for name, cells in GROUPS if name == sheet and cells.get(header)), {})
    return sheets | {sheet: [sheets[sheet][0] | group, *sheets[sheet][1:]]}


def ordinary(sheet, header):
    """The book's own value, or else one from the middle of the column's range."""
    if value := book_for(sheet, header)[sheet][0].get(header):
        return value
    number = NUMERIC_COLUMNS[sheet, header][1].content
    low, high = max(number.low, number.usual[0]), min(number.high, number.usual[1])
    if number.is_whole:
        return low
    return math.sqrt(low * high) if low > 0 else high / 4


@cache
def with_value(sheet, header, value):
    return told(with_cell(book_for(sheet, header), sheet, header, value))


def test_the_book_has_every_sheet_and_draws_no_word():
    assert set(BOOK) == {english(each.name) for each in SHEETS}
    found = told(BOOK | {"Measurements": []})  # One reading never fixes both Z and Y of so short a line, and says so.
    line = found.lines[NAME]
    assert (found.messages, line["unchecked"], line["unused"], found.count_not_met()) == (set(), [], [], 0)


@every_column
def test_a_typed_number_moves_something_or_is_named(sheet, header):
    schema, column = NUMERIC_COLUMNS[sheet, header]
    value = ordinary(sheet, header)
    before = with_value(sheet, header, value)
    is_named = address(with_cell(book_for(sheet, header), sheet, header, value), sheet, header) in before.cells
    assert not before.is_refused, "Give the column what it needs in GROUPS."
    if is_named or schema.is_stock or column.if_unused == "nothing":
        return
    others = [value + 1] if column.content.is_whole else [0.9 * value, 0.01 * value, 2 * value]
    changed = (with_value(sheet, header, other) for other in others)
    assert any(not each.is_refused and each.results != before.results for each in changed)


@every_column
def test_a_slip_of_the_unit_is_noticed_if_it_moves_anything(sheet, header):
    number, value = NUMERIC_COLUMNS[sheet, header][1].content, ordinary(sheet, header)
    before = with_value(sheet, header, value)
    # A section of 22 m is as ordinary as no sun or still air.
    may_be_small = max(number.low, number.usual[0]) <= 0 or (sheet, header) == ("Lines", "Length [km]")
    for factor in [1000] if may_be_small else [1000, 0.01 if "%" in header else 0.001]:
        after = with_value(sheet, header, factor * value)
        is_noticed = after.speaks_up(before) or after.count_not_met() > before.count_not_met()
        assert is_noticed or after.results == before.results, factor


@every_column
def test_a_value_outside_the_usual_range_warns(sheet, header):
    number = NUMERIC_COLUMNS[sheet, header][1].content
    if number.usual is ANY:
        return
    low, high = number.usual
    assert number.low <= low < high <= number.high
    outside = high + (number.high - high) / 100 if high < number.high else low - (low - number.low) / 100
    sheets = with_cell(book_for(sheet, header), sheet, header, outside)
    found = with_value(sheet, header, outside)
    assert found.is_refused or address(sheets, sheet, header) in found.cells
