"""The limits on the fields: the corridor against a sum made wire by wire, and no tick that is not earned."""

import numpy as np
import pytest
from derivation.test_graph import compared
from examples import FIR, HOT, calculate, plain, tower
from methods.reading import calculate_all, route, said, table, verdicts, words
from methods.test_fields import AMPERES, TOWERS, fields
from methods.textbook import book
from random_books import DOUBLE

ELECTRIC, MAGNETIC = "Electric field within its limit", "Magnetic field within its limit"
SPAN = {"Line": "A–B", "Span": "s", "Length [m]": 200, "Max sag [m]": 6, "Safety height [m]": 1}
SPAN["Measured at [°C]"] = 80
CABLE = {"Kind": "cable", "Tower": None, "Conductor": None, "Sag [m]": None, "R1 [Ω/km]": 0.1, "X1 [Ω/km]": 0.1}
CABLE |= {"C1 [nF/km]": 200, "Current limit [A]": 500}


def limits(electric=5, magnetic=100):
    given = {"Electric field limit [kV/m]": electric, "Magnetic field limit [µT]": magnetic}
    return {"Project": [{"Name": name, "Value": value} for name, value in given.items() if value]}


def of_fields(result):
    """True or False for each verdict, and None for what is not checked."""
    found = verdicts(result) | {words(each.caption): None for each in result.unchecked}
    return {caption: verdict for caption, verdict in found.items() if "field" in caption.lower()}


@pytest.mark.parametrize(("electric", "magnetic"), [(0.6, None), (0.03, None), (None, 1), (0.3, 0.4)])
@pytest.mark.parametrize("name", ["single", "triple bundles"])
def test_the_corridor_holds_at_every_point_of_a_span(name, electric, magnetic):
    wires, xs = TOWERS[name], np.arange(-150, 150, 0.02)
    result = calculate(book(wires, {"Current limit [A]": AMPERES}) | limits(electric, magnetic))
    exceeded = np.zeros(len(xs), bool)
    for share in np.linspace(0, 1, 24):
        strength, density = fields([wire._replace(h=wire.h + share * wire.sag) for wire in wires], xs)
        exceeded |= (strength * 123 / 110 > (electric or np.inf)) | (density > (magnetic or np.inf))
    edges = [result[f"field.corridor_{side}"].m for side in ("left", "right")]
    assert edges == pytest.approx(xs[exceeded][[0, -1]], abs=0.03)
    assert False in of_fields(result).values()


@pytest.mark.parametrize(
    ("line", "span", "expected", "has_corridor"),
    [
        ({}, None, (True, True), True),
        ({"Sag [m]": None}, None, (None, None), False),
        ({"Sag [m]": 0}, None, (None, None), False),
        ({"Sag [m]": None}, {}, (None, None), False),
        ({"Sag [m]": None}, {"Max sag [m]": 20}, (False, None), False),
        ({}, {"Max sag [m]": 20}, (False, True), True),
        ({}, {"Max sag [m]": 21.5}, (None, None), False),
        ({}, {"Start height [m]": 5, "End height [m]": 14}, (False, True), True),
    ],
)
def test_a_tick_needs_the_lowest_height_to_be_known(line, span, expected, has_corridor):
    result = calculate(plain(line, Spans=[] if span is None else [SPAN | span]) | limits(3))
    assert of_fields(result) == dict(zip((ELECTRIC, MAGNETIC), expected, strict=True))
    assert ("field.corridor_left" in result) == has_corridor


def test_the_top_of_an_obstacle_is_not_checked():
    result = calculate(plain(Spans=[SPAN | {"Obstacle height [m]": 8}]) | limits(magnetic=None))
    assert of_fields(result) == {ELECTRIC: True, "Fields on the obstacle in span s": None}


def test_a_cable_has_a_magnetic_field_that_is_not_known():
    assert of_fields(calculate(plain(CABLE) | limits())) == {"Fields of the line": None}
    assert of_fields(calculate(plain(CABLE) | limits(magnetic=None))) == {}
    mixed = calculate(route({}, CABLE) | limits())
    assert of_fields(mixed)["Fields of section 2"] is None
    assert "field.corridor_left" not in mixed


def test_a_route_has_the_widest_corridor_of_its_sections():
    result = calculate(route({}, {"Sag [m]": 12}) | limits(None, 2))
    width = result["field.corridor_width"].m
    assert width == result["section.2.field.corridor_width"].m > result["section.1.field.corridor_width"].m


def test_an_adopted_field_gives_no_corridor_and_counts_only_at_the_highest_voltage():
    sheets, keys = plain() | limits(magnetic=None), ("field.max_electric", "field.max_electric_highest")
    sheets["Lines"] = [sheets["Lines"][0] | {"Line": key} for key in keys]
    row = {"Value": 6, "Unit": "kV/m", "Use": "adopt", "Source": "survey"}
    results = calculate_all(sheets | {"References": [row | {"Line": key, "Quantity": key} for key in keys]})
    assert [of_fields(results[key])[ELECTRIC] for key in keys] == [None, False]
    assert not any("field.corridor_left" in each or "limits are met" in said(each) for each in results.values())


@pytest.mark.parametrize(("sag", "other"), [(5, 10), (10, 5)])
def test_a_replay_follows_a_span_that_becomes_the_lowest_or_ceases_to_be(sag, other):
    result = calculate(plain(Spans=[SPAN | {"Max sag [m]": sag}]) | limits(0.3, 2))
    assert compared(result, result.line.spans[0].max_sag, other) == ([], [])
    assert compared(result, result.line.magnetic_limit, 1) == ([], [])


def beside_an_unnamed_circuit(conductor, preload):
    wires = [row | {"Conductor": conductor if row["Circuit"] == 2 else None} for row in DOUBLE]
    ratings = [HOT, HOT | {"Case": "brief", "Duration [min]": 5, "Preload [A]": preload}]
    line = {"Tower": "double", "Conductor": "150/25", "Earth wire": "Fe 50"}
    return plain(line, Towers=wires, Ratings=ratings) | limits(None, 100)


def test_a_preload_in_per_cent_is_a_share_of_an_unnamed_circuits_own_rating():
    sheets = beside_an_unnamed_circuit("490/65", "70 %")
    alone = calculate(plain({"Conductor": "490/65"}, Ratings=sheets["Ratings"]))
    result = calculate(sheets)
    assert table(result, "Assumed for the fields")[2][-1] == pytest.approx(alone["rating.brief.phase_current"].m)
    assert of_fields(result) == {MAGNETIC: True}


def test_no_tick_if_an_unnamed_circuit_may_carry_more_than_is_known():
    result = calculate(beside_an_unnamed_circuit("rope", 100))
    assert of_fields(result) == {MAGNETIC: None}
    assert "field.corridor_left" not in result
    assert "lacks the data for these cases: brief" in said(result)


def test_an_obstacle_does_not_hide_the_unlike_conductor_that_hangs_lowest():
    wires = tower(*FIR)
    wires[1]["Conductor"] = "50/8"
    span = {"Line": "A–B", "Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 85, "Safety height [m]": 6}
    span["Creep [K]"] = 0  # so that both spans change from the parabola to the catenary at the same sag
    road = {"Obstacle height [m]": 0, "Obstacle at [m]": 5}
    open_ground, with_road = (
        calculate(plain({"Conductor": "240/40"}, Towers=wires, Spans=[span | more]) | limits()) for more in ({}, road)
    )
    assert with_road["span.s.L2.ground_clearance"] < with_road["span.s.ground_clearance"]
    assert with_road["field.span.max_electric"].m == pytest.approx(open_ground["field.span.max_electric"].m)
