import math

import pytest
from examples import HOT, ROPE, calculate, errors, plain, shipped, warnings
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options

DRAKE = ROPE | {"Diameter [mm]": 28.1, "R20 [Ω/km]": 0.071425, "Temperature coefficient [1/K]": 0.0039342}


def case(air, limit, wind, angle, sun, surface, **more):
    names = ("Ambient [°C]", "Conductor temperature [°C]", "Wind [m/s]", "Wind angle [°]", "Sun [W/m²]")
    return (
        HOT
        | dict(zip(names, (air, limit, wind, angle, sun), strict=True))
        | {"Emissivity": surface, "Absorptivity": surface}
        | more
    )


@pytest.mark.parametrize(
    ("strand", "weather", "amperes"),
    [
        (4.4, case(40, 100, 0.61, 60, 1210, 0.8), 976),
        (2.2, case(20, 100, 1.66, 80, 540.6, 0.9, **{"Altitude [m]": 500, "Slope [°]": 10}), 1504),
    ],
)
def test_the_examples_of_cigre_601_annex_e(strand, weather, amperes):
    result = calculate(plain(Conductors=[DRAKE | {"Strand diameter [mm]": strand}], Ratings=[weather]))
    assert result["rating.hot.current"].m_as("A") == pytest.approx(amperes, rel=0.002)


def test_heat_terms_agree_with_linerate_5():
    result = calculate(plain())
    expected = {"current": 627.2542, "convection": 55.16047, "radiation": 12.69324, "solar": 9.81}
    assert {key: result[f"rating.hot.{key}"].m for key in expected} == pytest.approx(expected, rel=1e-3)


def test_the_empirical_formula_gives_the_currents_of_its_sheet_and_cigre_stands_beside_it():
    result = shipped("routes.xlsx")["Podutik–Logatec"]
    assert [rating.current.magnitude for rating in result.ratings] == pytest.approx(
        [453.5, 540.9, 556.3, 621.8], rel=0.004
    )
    assert result["rating.summer continuous.cigre.current"] != result["rating.summer continuous.current"]


def test_a_current_limit_caps_the_power_but_not_the_thermal_current():
    bundle = {"Bundle": 2, "Bundle spacing [mm]": 400}
    free, capped = calculate(plain(bundle)), calculate(plain(bundle | {"Current limit [A]": 1000}))
    assert free["rating.hot.power"].m_as("MVA") == pytest.approx(math.sqrt(3) * 0.110 * 2 * 627.2542, rel=1e-3)
    assert capped["rating.hot.power"].m_as("MVA") == pytest.approx(math.sqrt(3) * 110)
    assert capped["rating.hot.current"] == free["rating.hot.current"]
    assert capped.ratings[0].limited_by.text() == "terminal equipment"


@pytest.mark.parametrize(
    ("weather", "reason"),
    [
        (case(40, 45, 0, 90, 1100, 0.9), "sun and air alone"),
        (case(40, 40, 0.6, 90, 0, 0.5), "no cooler"),
        (case(45, 40, 0.6, 90, 0, 0.5, Method="empirical"), "no cooler"),
    ],
)
def test_no_current_is_permitted_and_the_reason_is_given(weather, reason):
    result = calculate(plain(Ratings=[weather]))
    assert result["rating.hot.current"].m == result["rating.hot.power"].m == 0
    assert reason in warnings(result)


def test_without_rows_the_four_example_cases_are_rated_with_a_warning():
    result = calculate(plain(Ratings=[]))
    assert [rating.case.name for rating in result.ratings][::3] == ["summer continuous", "winter short-time"]
    assert "example" in warnings(result)


HEAVY = ROPE | {"Mass [kg/km]": 980.1, "Steel mass [kg/km]": 307}


def overload(minutes, preload, line=None, conductor=HEAVY, **more):
    row = HOT | {"Ambient [°C]": 30, "Duration [min]": minutes, "Preload [A]": preload} | more
    return plain(line, Conductors=[conductor], Ratings=[row])


def test_the_example_of_ieee_738_with_cigre_as_the_check():
    weather = case(40, 100, 0.61, 90, 996.8, 0.8, Method="IEEE 738")
    result = calculate(plain(Conductors=[DRAKE | {"Diameter [mm]": 28.14}], Ratings=[weather]))
    assert result["rating.hot.current"].m == pytest.approx(1025, rel=0.002)
    assert result["rating.hot.cigre.current"].m == pytest.approx(1025, rel=0.02)


def test_skin_effect_and_the_resistance_at_operating_temperature():
    rope = ROPE | {"Diameter [mm]": 30.6, "Strand diameter [mm]": 3.4, "R20 [Ω/km]": 0.059, "AC factor": None}
    result = calculate(plain({"Bundle": 2, "Bundle spacing [mm]": 400}, Conductors=[rope]))
    assert result["rating.hot.current"].m == pytest.approx(961.5096, rel=1e-3)
    assert result["per_km.r1_ac"].m == pytest.approx(1.01514 * 0.059 * 1.2418 / 2, rel=1e-4)


def test_fifteen_minutes_agree_with_linerates_heat_terms_integrated():
    result = calculate(overload(15, 400))
    assert result["rating.hot.current"].m == pytest.approx(715.6, rel=0.002)
    assert abs(result["rating.hot.residual"].m) < 1e-6


def test_a_very_short_overload_is_adiabatic():
    result = calculate(overload(0.01, 0, Method="IEEE 738", **{"Sun [W/m²]": 0}))
    capacity, r20, alpha = 0.6731 * 955 + 0.307 * 476, 0.1188e-3, 0.00403
    joule_integral = capacity / (r20 * alpha) * math.log((1 + 60 * alpha) / (1 + 10 * alpha))
    assert result["rating.hot.current"].m == pytest.approx(math.sqrt(joule_integral / 0.6), rel=1e-3)


weathers = st.fixed_dictionaries(
    {
        "Method": st.sampled_from(["CIGRE 601", "IEEE 738"]),
        "Ambient [°C]": st.integers(-20, 40),
        "Conductor temperature [°C]": st.integers(70, 120),
        "Wind [m/s]": st.sampled_from([0, 0.3, 0.6, 1.2, 8]),
        "Wind angle [°]": st.integers(0, 90),
        "Sun [W/m²]": st.integers(0, 1000),
    }
)


@settings(max_examples=25)
@given(weathers, st.integers(1, 8))
def test_the_temperature_at_the_rated_current_is_the_limit(weather, count):
    line = {"Bundle": count, "Bundle spacing [mm]": 400}
    rated = calculate(plain(line, Ratings=[HOT | weather]))["rating.hot.phase_current"].m
    hotter = weather | {"Conductor temperature [°C]": 200}
    found = calculate(overload(10, rated, line, **hotter))["rating.hot.start_temperature"].m
    assert found == pytest.approx(weather["Conductor temperature [°C]"], abs=1e-6)


@settings(max_examples=8)
@given(weathers)
def test_a_long_duration_tends_to_the_steady_rating(weather):
    brief, longer, very_long = (calculate(overload(minutes, 50, **weather)) for minutes in (2, 10, 10_000))
    assert brief["rating.hot.current"] > longer["rating.hot.current"] > very_long["rating.hot.current"]
    assert very_long["rating.hot.current"].m == pytest.approx(very_long["rating.hot.steady_current"].m, rel=1e-6)


def test_a_preload_beyond_the_limit_leaves_no_rating():
    result = calculate(overload(15, 700))
    assert result["rating.hot.power"].m == 0
    assert "preload of 700" in warnings(result)


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        (overload(15, 400, conductor=ROPE), "its mass is needed"),
        (overload(15, 400, conductor=ROPE | {"Mass [kg/km]": 980}), "its steel mass"),
        (overload(15, 400, Method="empirical"), "only steady states"),
    ],
)
def test_a_duration_that_cannot_be_worked_is_an_error(sheets, expected):
    assert expected in errors(sheets)[0]


@pytest.mark.parametrize(
    ("weather", "expected"),
    [
        ({"Wind [m/s]": 50}, "Reynolds number"),
        ({"Wind [m/s]": 0.1, "Method": "empirical"}, "fails in wind below"),
        ({"Wind angle [°]": 0, "Method": "empirical"}, "but CIGRE 601"),
        ({"Slope [°]": 20, "Method": "IEEE 738"}, "only by CIGRE 601"),
    ],
)
def test_a_formula_outside_its_range_warns(weather, expected):
    assert expected in warnings(calculate(plain(Ratings=[HOT | weather])))


def test_the_table_against_air_temperature_holds_the_ratings_of_those_temperatures():
    page = LineDocuments(calculate(plain()), Options()).dossier_html().decode()
    for air, sun in ((-20, 900), (45, 0)):
        alone = calculate(plain(Ratings=[HOT | {"Ambient [°C]": air, "Sun [W/m²]": sun}]))
        assert f">{alone.ratings[0].current.amount.text()}<" in page
