"""The current that the clearances allow, what it leaves out, and the spans that are refused."""

import pytest
from examples import HOT, ROPE, by_cell, calculate, tower
from methods.reading import route, said, verdicts
from methods.test_span_properties import CORE
from methods.test_span_states import BARE, LOWEST, MECHANICS, SPAN, Parabola, spanned

import reportgen

LOW = {"Safety height [m]": 13.5}
ICE = {"Condition": "ice", "Temperature [°C]": -5, "Ice load [N/m]": 60}


def test_the_clearance_current_is_the_rating_at_the_lowest_max_temperature():
    result = spanned({"Span": "high", "Safety height [m]": 11}, LOW)
    rated = spanned(LOW, Ratings=[HOT | {"Conductor temperature [°C]": result["span.s.max_temperature"].m}])
    assert result["rating.hot.clearance_current"].m == pytest.approx(rated["rating.hot.current"].m)
    assert said(result, prominent=True) == said(spanned({}), prominent=True)


def unlike(span, other, height, **sheets):
    """L1 has the other conductor."""
    wires = tower(("L1", -6, height), ("L2", 0, 20), ("L3", 6, 25))
    wires[0]["Conductor"] = "other"
    conductors = [ROPE | MECHANICS, ROPE | MECHANICS | other | {"Conductor": "other"}]
    return spanned(span, Towers=wires, Conductors=conductors, **sheets)


def test_another_phase_than_the_lowest_may_use_up_its_clearance_first():
    result = unlike({}, {"Expansion [1/K]": 30e-6}, 21.6)
    assert "L2 comes nearest" in said(result)
    temperature = result["span.s.max_temperature"].m
    hot = unlike({}, {"Expansion [1/K]": 30e-6}, 21.6, Ratings=[HOT | {"Conductor temperature [°C]": temperature}])
    assert "L1 comes nearest" in said(hot)
    assert hot["span.s.clearance"].m == pytest.approx(7)


def test_beside_an_obstacle_another_phase_may_be_too_near_the_ground():
    result = unlike({"Obstacle height [m]": 3, "Obstacle at [m]": 2}, {"Mass [kg/km]": 2900}, 21.5)
    assert "L2 comes nearest" in said(result)
    assert result["span.s.ground_clearance"].m > 4 > result["span.s.L1.ground_clearance"].m
    assert [passed for caption, passed in verdicts(result).items() if "beside the obstacle" in caption] == [False]


@pytest.mark.parametrize(("terrain", "height"), [("inaccessible", 12), ("road", 0)])
def test_the_ground_beside_an_obstacle_may_use_up_the_clearance_first(terrain, height):
    """Without a rule for inaccessible terrain, only the ground itself is a limit."""
    rules = [{"Terrain": terrain, "Up to voltage [kV]": 123, "Safety height [m]": 12}]
    result = spanned({"Obstacle height [m]": 3, "Obstacle at [m]": 2}, Clearance_rules=rules)
    assert result["span.s.allowed_sag"].m == pytest.approx(LOWEST - height)
    assert Parabola({}).sag((result["span.s.max_temperature"].m, BARE)) == pytest.approx(LOWEST - height)


def test_a_section_whose_clearance_heat_cannot_use_up_sets_no_current():
    spans = [SPAN | LOW | {"Section": "1"}, SPAN | {"Section": "2", "Span": "short", "Length [m]": 100}]
    result, alone = calculate(route({}, {}, Spans=spans, Conductors=[ROPE | MECHANICS])), spanned(LOW)
    assert result["span.short.max_temperature"].m > 300
    assert result["rating.hot.clearance_current"] == alone["rating.hot.clearance_current"]
    assert ["no real temperature" in said(each) for each in (result, alone)] == [True, False]


def test_a_clearance_lost_to_ice_is_said_beside_the_current():
    result = spanned({"Safety height [m]": 12}, Conditions=[ICE])
    assert result["span.s.max_temperature"].m > 80
    assert "no limit on the current mends that: s." in said(result, prominent=True)


def test_spans_that_the_current_leaves_out_are_named():
    result = spanned(LOW, {"Span": "b", "Max stress [N/mm²]": None, "Max sag [m]": 8})
    assert "is not known: b." in said(result, prominent=True)


@pytest.mark.parametrize("safety", [22.3, 30])
def test_no_temperature_below_absolute_zero_is_given(safety):
    result = spanned({"Safety height [m]": safety})
    assert "span.s.max_temperature" not in result
    assert result["rating.hot.clearance_current"].m == 0
    assert "lacks its clearance at any temperature" in said(result, prominent=True)


def test_conditions_named_like_the_usual_states_stay_apart():
    result, bare = spanned({}, Conditions=[ICE | {"Condition": name} for name in ("40", "iced", "a.b")]), spanned({})
    for key in ("sag_40", "sag_iced", "clearance_40", "clearance_iced"):
        assert result[f"span.s.{key}"].m == pytest.approx(bare[f"span.s.{key}"].m)
    assert result["span.s.condition.40.sag"].m == result["span.s.condition.a.b.sag"].m > bare["span.s.sag_80"].m


ADOPTED = {"Line": "A–B", "Use": "adopt", "Quantity": "span.s.max_tension", "Value": 20, "Unit": "kN"}
SECTION = [{"Tension section": "T"}, {"Span": "b", "Tension section": "T"}]


@pytest.mark.parametrize(
    ("spans", "more", "sheet", "words"),
    [
        ([{"Max stress [N/mm²]": 1}], {}, "Spans!D2", "No conductor can hang"),
        ([{}], {"conductor": CORE | {"Core expansion [1/K]": 0}}, "Conductors!", "would stop growing"),
        (SECTION, {"References": [ADOPTED]}, "References!C2", "would not follow"),
    ],
)
def test_what_cannot_be_worked_is_refused_at_its_cell(spans, more, sheet, words):
    with pytest.raises(reportgen.InputError) as raised:
        spanned(*spans, **more)
    (text,) = map(by_cell, raised.value.problems)
    assert text.startswith(sheet)
    assert words in text
