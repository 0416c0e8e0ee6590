"""Ratings in recorded weather. Each hour must be what a case typed with that hour's weather gives."""

import datetime
import statistics

import pytest
from examples import FIR, HOT, ROPE, calculate, plain, tower
from methods.reading import assumed, route, said, warned
from methods.recorded import HOURS, PLACE, in_weather

THIN = ROPE | {"Conductor": "thin", "Diameter [mm]": 17.1, "R20 [Ω/km]": 0.194}
CORED = ROPE | {"Radial conductivity": 0.7, "Core diameter [mm]": 8}
CABLE = {"Tower": None, "Conductor": None, "Sag [m]": None, "Kind": "cable", "R1 [Ω/km]": 0.05, "X1 [Ω/km]": 0.12}
UNLIKE = [row | {"Conductor": "thin" if row["Wire"] == "L2" else None} for row in tower(*FIR)]
# The hours as cases, for a bearing of 30° at 15° east.
TYPED = (
    {"Wind angle [°]": 90, "Sun [W/m²]": 0},
    {"Date": datetime.date(2025, 6, 21), "Solar time [h]": 14},
    {"Wind angle [°]": 10, "Sun [W/m²]": 700},
    {"Sun [W/m²]": 1000},
    {"Wind angle [°]": 45, "Sun [W/m²]": 0},
)
BOOKS = {
    "plain": plain(PLACE),
    "IEEE": plain(PLACE, Ratings=[HOT | {"Method": "IEEE 738", "Wind angle [°]": 50}]),
    "bundle": plain(PLACE | {"Bundle": 2, "Bundle spacing [mm]": 400}),
    "core": plain(PLACE, Conductors=[CORED]),
    "unlike phases": plain(PLACE, Towers=UNLIKE, Conductors=[CORED, THIN]),
    "route": route(PLACE, {"Conductor": "thin", "Bearing [°]": 30}, CABLE, Conductors=[ROPE, THIN]),
}


def adopting(key, value, unit):
    return plain(PLACE, References=[{"Line": "A–B", "Quantity": key, "Value": value, "Unit": unit, "Use": "adopt"}])


def hourly(sheets, hours=HOURS):
    return in_weather(sheets, hours).hourly[0].currents.tolist()


@pytest.mark.parametrize("name", BOOKS)
def test_each_hour_is_the_case_with_its_weather(name):
    book, (case,) = BOOKS[name], BOOKS[name]["Ratings"]
    cases = [
        case | {"Case": f"h{number}", "Ambient [°C]": hour[1], "Wind [m/s]": hour[2]} | more
        for number, (hour, more) in enumerate(zip(HOURS, TYPED, strict=True))
    ]
    expected = [each.phase_current.value for each in calculate(book | {"Ratings": cases}).ratings]
    result = in_weather(book)
    assert result.hourly[0].currents.tolist() == pytest.approx(expected)
    found = {key: result[f"weather.hot.{key}"].m for key in ("least", "p5", "median", "hours_below", "calm_hours")}
    lowest, second, *_others = sorted(expected)
    assert found == pytest.approx(
        {
            "least": lowest,
            "p5": lowest + 0.2 * (second - lowest),
            "median": statistics.median(expected),
            "hours_below": sum(each < result["rating.hot.phase_current"].m for each in expected),
            "calm_hours": 1,
        }
    )
    worked = [result[key].m for key in result if ".worst." in key and key.endswith(".current")]
    assert min(worked) * (2 if name == "bundle" else 1) == pytest.approx(lowest)


def test_a_case_takes_its_months_and_an_empirical_one_takes_cigre():
    cases = [HOT | {"Case": "summer continuous", "Method": "empirical"}, HOT | {"Months": "XI–II"}]
    result = in_weather(plain(PLACE, Ratings=[*cases, HOT | {"Case": "none", "Months": 3}]))
    every = hourly(plain(PLACE))
    assert [each.currents.tolist() for each in result.hourly] == [pytest.approx(every[1:]), pytest.approx(every[:1])]
    assert "no hour in its months" in said(result, prominent=True)
    assert "level ground" in assumed(result)


@pytest.mark.parametrize("conductor", [ROPE, CORED])
def test_hours_that_permit_nothing_leave_the_others_alone(conductor):
    case = HOT | {"Conductor temperature [°C]": 40, "Emissivity": 0.1, "Absorptivity": 1, "Sun [W/m²]": 0}
    weathers = ((20, 0, 1400), (40, 3, 0), (41, 3, 0), (35, 0.6, 0))
    hours = [(f"2025-07-01T1{n}:00", air, wind, None, sun) for n, (air, wind, sun) in enumerate(weathers)]
    result = in_weather(plain(Ratings=[case | {"Wind [m/s]": 0.6}], Conductors=[conductor]), hours)
    assert result.hourly[0].currents.tolist() == pytest.approx([0, 0, 0, result["rating.hot.current"].m])


def test_without_a_bearing_or_a_whole_position_the_case_fills_in():
    hour = [("2025-06-21T23:00", 35, 0.6, 10, None)]
    result = in_weather(plain({"Latitude [°]": 46}, Ratings=[HOT | {"Wind [m/s]": 0.6}]), hour)
    assert result["weather.hot.least"].m == pytest.approx(result["rating.hot.current"].m)
    assert warned(result, "half a position")


@pytest.mark.parametrize(
    ("key", "value", "unit"), [("resistance", 1.21 * 0.1188 * 1.2418, "Ω/km"), ("ac_factor", 1.21, None)]
)
def test_the_hours_follow_an_adopted_resistance(key, value, unit):
    result = in_weather(adopting(f"rating.hot.{key}", value, unit))
    assert (1.1 * result.hourly[0].currents).tolist() == pytest.approx(hourly(plain(PLACE)))
    assert "worked without" not in said(result)


@pytest.mark.parametrize("key", ["rating.hot.current", "rating.hot.phase_current"])
def test_an_adopted_rating_is_what_the_hours_are_held_against(key):
    result = in_weather(adopting(key, 3000, "A"))
    assert (result["weather.hot.static"].m, result["weather.hot.hours_below"].m) == (3000, len(HOURS))
    assert f"worked without: {key}" in said(result, prominent=True)


def test_a_month_runs_from_its_first_hour_to_its_last():
    times = ("2025-02-28T23:00", "2025-03-01T00:00", "2025-03-31T23:00", "2025-04-01T00:00", "2025-12-31T23:00")
    cases = [HOT | {"Case": f"month {month}", "Months": month} for month in (3, 12)]
    result = in_weather(plain(PLACE, Ratings=cases), [(time, 10, 2, None, 0) for time in times])
    assert [each.hours.tolist() for each in result.hourly] == [[1, 2], [4]]
    assert "from 28 February 2025 to 31 December 2025" in " ".join(said(result).split())
