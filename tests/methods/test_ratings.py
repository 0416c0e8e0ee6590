import math

import pytest
from examples import HOT, ROPE, calculate, plain, shipped, warnings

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
