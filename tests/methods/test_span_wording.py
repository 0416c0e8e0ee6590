"""The span chapter prints what a checker needs, and nothing that misleads."""

import pytest
from examples import ROPE
from methods.reading import given, said, table, words
from methods.test_span_states import AREA, MECHANICS, Parabola, spanned

from reportgen.derivation.elements import Step
from reportgen.derivation.formulas import step_formula
from reportgen.derivation.printing import Printer

STORM = {"Condition": "storm", "Temperature [°C]": -5, "Ice load [N/m]": 8, "Wind pressure [Pa]": 250}
CONDITIONS = [STORM | {"Max share [%]": 25}, {"Condition": "mild", "Temperature [°C]": 10}]


@pytest.fixture(scope="module")
def result():
    low = {"Safety height [m]": 7, "Obstacle height [m]": 3}
    rope = ROPE | MECHANICS | {"Rated strength [kN]": 85}
    return spanned({"Span": "high"}, low, Conditions=CONDITIONS, Conductors=[rope])


def printed(result):
    return {each.key for chapter in result.derivation.chapters for each in chapter.elements if isinstance(each, Step)}


def test_the_governing_span_is_worked_down_to_its_current(result):
    assert result["span.s.max_temperature"].m < result["span.high.max_temperature"].m
    assert "span.high.max_temperature" not in printed(result)
    assert {"span.s.max_temperature", "rating.hot.clearance.joule", "rating.hot.clearance_current"} <= printed(result)


def test_swung_sags_and_checked_tensions_have_steps(result):
    assert {"span.high.condition.storm.vertical_sag", "span.s.condition.storm.support_tension"} <= printed(result)


def test_a_conditions_change_of_state_is_left_to_the_table(result):
    assert not [key for key in printed(result) if ".condition." in key and key.endswith((".tension", ".stress"))]


def test_a_later_span_still_says_by_how_much_it_is_too_tight_when_new():
    rope, crept = Parabola({}), {"Creep [K]": 15}
    excess = 100 * (rope.tension((-5 - 15, rope.iced)) / (90 * AREA) - 1)
    result = spanned(crept | {"Span": "first"}, crept)
    assert result["span.s.initial_excess"].m == pytest.approx(excess)
    assert said(result).count(f"until it has crept: {excess:.4g} %") == 1


def test_a_limit_can_be_compared_with_the_horizontal_share(result):
    assert result["span.s.horizontal_utilisation"].m == pytest.approx(25)
    assert result["span.s.utilisation"].m > 25
    assert "no safety factor" in said(result)


def test_heights_over_an_obstacle_and_the_two_ices_are_told_apart(result):
    assert any("to the obstacle" in row[0] for row in table(result, "side by side"))
    assert "own ice" in said(result)
    assert result.symbol("span.s.ice_load").name == "w_ice"
    assert "−5 °C iced" in words(result.derivation.steps["span.s.critical_temperature"].caption)
    assert "in condition “storm”" in said(result)


def test_the_given_data_have_one_row_of_temperatures_and_no_unused_distance(result):
    (rows,) = (each.rows for title, each in result.derivation.inputs.items() if title.text() == "Conditions")
    assert [len(cells) for (caption, _name), cells in rows.items() if "Temperature" in caption.text()] == [2]
    unused = spanned({"Terrain": "vehicles", "Safety height [m]": None})
    assert unused["span.s.safety_distance"].m == 5
    assert "Safety distance" not in given(unused, "Spans")


@pytest.mark.parametrize("length", [250, 300, 350])
def test_the_cubics_check_comes_out_from_its_printed_operands(length):
    step, printer = spanned({"Length [m]": length}).derivation.steps["span.s.cubic_proof_40"], Printer()
    sides = [side for _sign, side in step_formula(step, printer).rest]
    tries = (printer.with_numbers(digits).print(step.expression) for digits in range(4, 9))
    redone = next(each.value for each in tries if each.node in sides)
    assert f"{redone:.4g}" == f"{step.symbol.value:.4g}"
