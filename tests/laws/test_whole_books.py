"""Laws that hold between a workbook and a changed one, tried on seeded workbooks in which features meet."""

import random
from functools import cache

import pytest
from laws.whole_book import BOOK, CABLE, NAME, NUMERIC_COLUMNS, OWN, SPAN, TWIN, told, varied, with_cell

from reportgen.model.resolved import number_from_json

seeds = pytest.mark.parametrize("seed", range(8))
FURTHER_ROWS = [
    ("Equipment", OWN | {"Element": "line trap", "Rating [A]": 500}),
    ("Ratings", OWN | {"Case": "heat wave", "Ambient [°C]": 42, "Conductor temperature [°C]": 55}),
    ("Conditions", OWN | {"Condition": "rime", "Temperature [°C]": -5, "Ice load [N/m]": 7}),
    ("Spans", SPAN | {"Span": "short", "Length [m]": 150}),
    ("Lines", CABLE | {"Section": "entry", "From": "Hala", "To": "Brda"}),
]
# A fact, with what the span needs beside it. Every column that declares a range for its blank joins these.
FACTS = [
    ("Spans", "Measured at [°C]", 40, {"Max sag [m]": 9}),
    ("Spans", "Terrain", "vehicles", {}),
    *((*key, column.unknown[1], {}) for key, (_sheet, column) in NUMERIC_COLUMNS.items() if column.unknown),
]


@cache
def drawn(seed):
    sheets = varied(random.Random(seed))
    found = told(sheets)
    assert not found.is_refused
    return sheets, found


def test_the_seeds_bring_failures_twins_and_cables():
    books = [drawn(seed) for seed in range(8)]
    assert {bool(found.count_not_met()) for _sheets, found in books} == {True, False}
    assert {TWIN in found.lines for _sheets, found in books} == {True, False}
    assert {CABLE in sheets["Lines"] for sheets, _found in books} == {True, False}


@seeds
def test_telling_more_earns_no_tick_and_raises_no_rating(seed):
    sheets, before = drawn(seed)
    changed = [sheets | {name: [*sheets[name], row]} for name, row in FURTHER_ROWS]
    changed.append(with_cell(sheets, "Spans", "Obstacle height [m]", 0.5))
    for each in changed:
        after = told(each)
        assert not after.is_refused
        if after.messages - before.messages:
            continue
        assert after.count_not_met() >= before.count_not_met()
        for key, value in before.values().items():
            if key.startswith("rating.") and key.endswith((".phase_current", ".clearance_current")):
                assert after.values()[key] <= value * (1 + 1e-9), key


@pytest.mark.parametrize(("sheet", "header", "value", "more"), FACTS)
def test_forgetting_a_fact_does_not_turn_a_failure_into_a_tick(sheet, header, value, more):
    when_new = {"Condition": "cold", "Temperature [°C]": -20, "Max share [%]": 22, "State": "initial"}
    strung = BOOK | {"Spans": [SPAN | {"Max stress [N/mm²]": None} | more], "Conditions": [when_new], "Load cases": []}
    known = with_cell(strung, sheet, header, value)
    just_too_high = told(known).values()["span.s.clearance"] + 0.01
    known["Clearance rules"] = with_cell(known, "Clearance rules", "Safety height [m]", just_too_high)[
        "Clearance rules"
    ]
    before, after = told(known), told(with_cell(known, sheet, header, None))
    assert before.count_not_met() == 1
    assert after.count_not_met() == 0 and after.speaks_up(before)


@seeds
def test_the_order_of_rows_moves_no_result(seed):
    sheets, before = drawn(seed)
    after = told(sheets | {name: sheets[name][::-1] for name in ("Lines", "Towers", "Ratings", "Clearance rules")})
    kinds = ("total.", "case.", "relay.", "rating.", "span.", "field.", "fault.")
    wanted, found = (
        {key: number_from_json(value) for key, value in each.values().items() if key.startswith(kinds)}
        for each in (before, after)
    )
    shared = [key for key in wanted if key in found and "residual" not in key]
    assert len(shared) > 0.9 * len(wanted)
    assert [found[key] for key in shared] == pytest.approx([wanted[key] for key in shared], rel=1e-7, abs=1e-7)


@seeds
def test_circuits_on_the_same_towers_agree_on_what_they_share(seed):
    _sheets, found = drawn(seed)
    if TWIN not in found.lines:
        return
    own, twin = found.values(), found.values(TWIN)
    prefix = "section.hill." if "section.hill.total.length" in own else ""
    for key in ("field.max_electric", "field.max_magnetic", "field.span.max_electric"):
        assert own.get(prefix + key, 0) == pytest.approx(twin.get(key, 0), rel=1e-6), key
    mutuals = own[f"mutual.{TWIN}.z0"], twin[f"mutual.{NAME}.z0"]
    assert number_from_json(mutuals[0]) == pytest.approx(number_from_json(mutuals[1]), rel=1e-6)
