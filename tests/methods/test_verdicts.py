"""Met, not met and not checked: there is never a tick for what was not judged."""

import math

import pytest
from examples import HOT, calculate, load, plain, tower
from methods.reading import route, verdicts, words

SPAN = {"Line": "A–B", "Span": "s", "Length [m]": 300, "Max sag [m]": 10, "Measured at [°C]": 80}
PER_KM = {"Tower": None, "R1 [Ω/km]": 0.03, "X1 [Ω/km]": 0.33, "C1 [nF/km]": 11, "Sag [m]": None}
OPEN = {"Line": "A–B", "Case": "c", "Receiving voltage [kV]": 110}
TIMED = HOT | {"Duration [min]": 10, "Preload [A]": 100}


def verdict(sheets, about):
    result = calculate(sheets)
    found = [check.passed for check in result.checks if about in str(check.caption)]
    (only,) = found + [None for each in result.as_json()["unchecked"] if about in each["check"]]
    return {True: "met", False: "not met", None: "not checked"}[only]


@pytest.mark.parametrize(
    ("line", "span", "expected"),
    [
        ({}, {"Terrain": "road"}, "met"),
        ({}, {"Terrain": "road", "Measured at [°C]": None}, "not checked"),  # The rope lacks the data to be warmed.
        ({}, {"Terrain": "road", "Measured at [°C]": 79}, "not checked"),
        ({}, {"Safety height [m]": 13}, "not met"),
        ({}, {}, "not checked"),
        ({}, {"Max sag [m]": 22.7}, "not met"),  # under the ground
        ({}, {"Terrain": "roof"}, "not checked"),
        ({}, {"Terrain": "balcony", "Safety height [m]": 5}, "not checked"),
        ({}, {"Terrain": "roof", "Max sag [m]": 20}, "not met"),  # too low even for the ground
        (PER_KM, {"Terrain": "road"}, "not checked"),
    ],
)
def test_clearance(line, span, expected):
    assert verdict(plain(line, Spans=[SPAN | span]), "Clearance") == expected


@pytest.mark.parametrize(("count", "drop"), [(1, 0), (2, 0), (3, 0.4 / 12**0.5), (4, 0.2)])
def test_clearance_is_to_a_bundles_lowest_wire(count, drop):
    span = SPAN | {"Terrain": "road", "Insulator length [m]": 1}
    result = calculate(plain({"Bundle": count, "Bundle spacing [mm]": 400}, Spans=[span]))
    assert result["span.s.clearance"].m == pytest.approx(22.6 - drop - 10)
    assert result["span.s.min_crossarm_height"].m == pytest.approx(7 + 10 + 1 + drop)


@pytest.mark.parametrize(
    ("line", "kilovolts", "expected"),
    [
        ({"Voltage [kV]": 400}, 419, "met"),
        ({"Voltage [kV]": 400}, 434, "not met"),
        ({"Voltage [kV]": 400, "Highest voltage [kV]": 440}, 434, "met"),
        ({"Voltage [kV]": 90}, 90, "not checked"),
        ({"Voltage [kV]": 90, "Highest voltage [kV]": 100}, 101, "not met"),
    ],
)
def test_the_highest_voltage_holds_whatever_the_band(line, kilovolts, expected):
    sheets = plain(PER_KM | line, Load_cases=[OPEN | {"Receiving voltage [kV]": kilovolts, "Voltage band [%]": 20}])
    assert verdict(sheets, "highest for the equipment") == expected


def test_the_highest_voltage_holds_between_the_ends_too():
    line = PER_KM | {"Voltage [kV]": 400, "Length [km]": 300, "R1 [Ω/km]": 0}
    half = math.sqrt(0.33 * 100 * math.pi * 11e-9) * 150
    surge = math.sqrt(0.33 / (100 * math.pi * 11e-9))
    case = OPEN | {"Receiving voltage [kV]": 418, "P [MW]": 0, "Q [Mvar]": 418**2 / surge * math.tan(half)}
    result = calculate(plain(line, Load_cases=[case]))
    assert result["case.c.sending.voltage"].m == pytest.approx(418)
    assert result["case.c.peak_voltage"].m == pytest.approx(418 / math.cos(half))
    assert verdict(plain(line, Load_cases=[case]), "highest for the equipment") == "not met"


def test_a_wire_under_the_phases_is_not_checked():
    towers = tower(("L1", -2, 20), ("L2", 0, 21), ("L3", 2, 20), ("E", 0, 17))
    sheets = plain({"Earth wire": "earth"}, Towers=towers, Spans=[SPAN | {"Terrain": "road"}])
    assert verdict(sheets, "Clearance of E") == "not checked"


def test_a_typed_highest_voltage_reaches_corona_and_is_bounded():
    result = calculate(plain({"Highest voltage [kV]": 121}))
    assert result["corona.gradient_highest"].m == pytest.approx(1.1 * result["corona.gradient"].m)
    assert words(result.derivation.steps["corona.gradient_highest"].caption).endswith("as given")
    for wrong in (100, 245):
        assert load(plain({"Highest voltage [kV]": wrong})).left_out == ("A–B",)


@pytest.mark.parametrize(
    ("line", "ratings", "megawatts", "expected"),
    [
        ({}, [HOT], 50, "met"),
        (PER_KM | {"Conductor": None}, [], 50, "not checked"),
        (PER_KM | {"Conductor": None, "Current limit [A]": 300}, [], 50, "not checked"),
        (PER_KM | {"Conductor": None, "Current limit [A]": 200}, [], 50, "not met"),
        (PER_KM | {"Conductor": None, "Current limit [A]": 300, "Kind": "cable"}, [], 50, "met"),
        ({}, [HOT | {"Case": "summer short-time"}], 50, "not checked"),
        ({}, [HOT | {"Case": "summer short-time"}], 150, "not met"),
        ({"Conductor": "240/40"}, [TIMED], 50, "not checked"),
    ],
)
def test_a_load_cases_current(line, ratings, megawatts, expected):
    sheets = plain(line, Ratings=ratings, Load_cases=[OPEN | {"P [MW]": megawatts, "Q [Mvar]": 0}])
    assert verdict(sheets, "Current within") == expected


def test_corona_takes_the_thinner_air_at_the_highest_altitude():
    """The standard atmosphere has 1.0581 kg/m³ at 1500 m, and 1.225 at sea level."""
    cases = [HOT, HOT | {"Case": "pass", "Altitude [m]": 1500}]
    result = calculate(plain(Ratings=cases, Towers=tower(("L1", -4, 20), ("L2", 0, 20), ("L3", 4, 20))))
    density = 1.0581 / 1.225
    onset = 21.1 * 0.82 * density * (1 + 0.301 / (density * 1.09) ** 0.5)
    assert result["corona.onset_gradient"].m == pytest.approx(onset, rel=2e-4)


@pytest.mark.parametrize(("amperes", "expected"), [(300, []), (900, [False, False])])
def test_the_temperature_at_a_current_is_not_met_while_a_sections_conductor_is_unknown(amperes, expected):
    unknown = {"Tower": None, "Conductor": None, "Sag [m]": None, "R1 [Ω/km]": 0.3, "X1 [Ω/km]": 0.4}
    result = calculate(route({"Section": "a"}, {"Section": "b"} | unknown, Ratings=[HOT | {"Current [A]": amperes}]))
    assert [passed for caption, passed in verdicts(result).items() if "within" in caption] == expected
