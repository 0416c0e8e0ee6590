"""A tick holds for all that a blank may stand for, or it is not given."""

import pytest
from laws.told_of import OWN, SPAN, SUMMER, adopted, verdict, worked

GIVEN_SAG = SPAN | {"Max stress [N/mm²]": None, "Creep [K]": None, "Max sag [m]": 9}
WIND = [{"Condition": "wind", "Temperature [°C]": 40, "Wind pressure [Pa]": 600}]
# Creep adds to the sag only where the new conductor's tension governs.
WHEN_NEW = [{"Condition": "cold", "Temperature [°C]": -20, "Max share [%]": 22, "State": "initial"}]


def height(span, safety):
    return verdict(worked(Spans=[span | {"Safety height [m]": safety}], Conditions=WHEN_NEW), "Clearance to the ground")


@pytest.mark.parametrize(
    ("span", "column", "mildest", "worst"),
    [(SPAN | {"Max stress [N/mm²]": None}, "Creep [K]", 0, 25), (GIVEN_SAG, "Measured at [°C]", 80, 40)],
)
def test_a_height_is_not_checked_just_where_the_blank_decides(span, column, mildest, worst):
    results = (worked(Spans=[span | {column: each}], Conditions=WHEN_NEW) for each in (mildest, worst))
    high, low = (each["span.s.clearance"].m for each in results)
    blank = span | {column: None}
    assert high > low + 0.5
    assert (height(blank, low - 0.001), height(blank, high + 0.001)) == (True, False)
    for safety in (low + 0.001, high - 0.001):
        assert height(blank, safety).startswith(column.partition(" [")[0] + " is blank")


def test_a_given_sag_grows_to_the_rated_temperature_as_the_same_span_does_when_strung():
    strung = worked(Spans=[SPAN | {"Creep [K]": 0}])
    given = GIVEN_SAG | {"Max sag [m]": strung["span.s.sag_40"].m, "Measured at [°C]": 40}
    assert worked(Spans=[given])["span.s.sag_greatest"].m == pytest.approx(strung["span.s.sag_80"].m, rel=1e-6)


@pytest.mark.parametrize(
    ("cells", "sag", "expected"),
    [
        ({"Terrain": "vehicles"}, 11.1, False),  # 5.9 m, where vehicles need 6 m
        ({"Terrain": "road"}, 10.9, True),
        ({"Terrain": "road"}, 11.1, "Ground terrain is blank"),
        ({"Terrain": "road", "Ground terrain": "inaccessible"}, 11.1, True),
        ({"Terrain": "road", "Ground terrain": "vehicles"}, 11.1, False),
    ],
)
def test_the_ground_beside_an_obstacle_keeps_its_own_rule(cells, sag, expected):
    span = GIVEN_SAG | {"Max sag [m]": sag, "Measured at [°C]": 80, "Obstacle height [m]": 1, "Obstacle at [m]": 20}
    found = verdict(worked(Spans=[span | cells]), "beside the obstacle")
    assert found is expected or expected in found


def test_an_object_is_held_against_the_swung_conductor():
    span = SPAN | {"Object distance [m]": 6, "Insulator length [m]": 1.5}

    def judged(cells):
        return worked(Spans=[span | cells], Conditions=WIND)

    at_rest = judged({"Distance from": "at rest"})
    wind, weight = 600 * 0.0218, 0.98 * 9.81  # N/m
    reach = (at_rest["span.s.condition.wind.sag"].m + 1.5) * wind / (wind**2 + weight**2) ** 0.5
    assert at_rest["span.s.object_distance"].m == pytest.approx(6 - reach, abs=0.05)
    assert verdict(at_rest, "object") is False
    assert verdict(judged({"Distance from": "swung"}), "object") is True
    assert "Distance from is blank" in verdict(judged({}), "object")
    assert verdict(judged({"Object distance [m]": 5.1 + reach}), "object") is True


def test_the_example_weather_can_fail_a_check_but_not_meet_it():
    load = OWN | {"Case": "peak", "Sending voltage [kV]": 115, "Q [Mvar]": 0}
    light, heavy = (worked(Ratings=[], Load_cases=[load | {"P [MW]": each}]) for each in (20, 150))
    assert "example weather" in verdict(light, "Current within")
    assert verdict(heavy, "Current within") is False


def test_a_current_is_not_met_where_the_ground_has_no_rule():
    rules = [{"Terrain": "lane", "Up to voltage [kV]": 110, "Safety height [m]": 7}]
    span = SPAN | {"Terrain": "lane", "Obstacle height [m]": 0, "Obstacle at [m]": 20}
    result = worked(Spans=[span], Clearance_rules=rules, Ratings=[SUMMER | {"Current [A]": 500}])
    assert "Ground terrain" in verdict(result, "Current within")
    assert result.as_json()["limits"][0]["doubt"] == "a clearance is not checked."


def test_a_raised_rating_leaves_the_start_of_a_fault_unknown():
    fault = OWN | {"Case": "f", "Current [kA]": 20, "Duration [s]": 0.5}
    raised = adopted("rating.summer continuous.phase_current", 750, "A")
    assert "start temperature" in verdict(worked(Faults=[fault], References=raised), "withstand")
    assert verdict(worked(Faults=[fault | {"Start temperature [°C]": 100}], References=raised), "withstand") is True


@pytest.mark.parametrize(("air", "expected"), [(20, True), (19, "the line's only continuous rating is for winter.")])
def test_a_load_case_needs_a_rating_for_summer_whatever_it_is_called(air, expected):
    load = OWN | {"Case": "peak", "Sending voltage [kV]": 115, "P [MW]": 20, "Q [Mvar]": 0}
    result = worked(Ratings=[SUMMER | {"Case": "own", "Ambient [°C]": air}], Load_cases=[load])
    assert verdict(result, "Current within") == expected
