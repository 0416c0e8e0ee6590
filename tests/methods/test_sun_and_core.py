"""The sun from place and time, the temperature at a current, a data sheet's resistance, and the limit in the core."""

import datetime
import math

import pytest
from examples import HOT, ROPE, by_cell, calculate, errors, load, plain
from methods.reading import assumed, said, verdicts, warned
from methods.recorded import JUNE, PLACE

CORED = {"Radial conductivity": 0.7, "Core diameter [mm]": 8}
TWIN = {"Bundle": 2, "Bundle spacing [mm]": 400}
WARMING = 1 + 60 * 0.00403


def book(case=None, conductor=None, line=None, **sheets):
    return plain(line, Ratings=[HOT | (case or {})], Conductors=[ROPE | (conductor or {})], **sheets)


def rated(*changes, **more):
    return calculate(book(*changes, **more))


def rays(tilt, day, hour, latitude, bearing):
    """The sines of the sun's altitude and of its angle to the line, from vectors pointing east, north and up."""
    dec = math.radians(tilt) * math.sin(2 * math.pi * (284 + day) / 365)
    turn, lat, line = (math.radians(each) for each in (15 * (hour - 12), latitude, bearing))
    east = -math.cos(dec) * math.sin(turn)
    north = math.sin(dec) * math.cos(lat) - math.cos(dec) * math.sin(lat) * math.cos(turn)
    along = east * math.sin(line) + north * math.cos(line)
    return math.sqrt(1 - east**2 - north**2), math.sqrt(1 - along**2)


@pytest.mark.parametrize(
    ("month", "day", "hour", "latitude", "bearing"),
    [(6, 172, 15, 46, 30), (2, 52, 9.5, 44, 0), (12, 355, 7, -35, 110), (6, 172, 1, 80, 70)],
)
def test_the_sun_by_both_standards(month, day, hour, latitude, bearing):
    case = {"Date": datetime.date(2025, month, 21), "Solar time [h]": hour, "Altitude [m]": 1500}
    line = {"Latitude [°]": latitude, "Bearing [°]": bearing}
    result = rated(case | {"Albedo": 0.3, "Clearness": 0.8}, line=line)
    up, across = rays(23.3, day, hour, latitude, bearing)
    beam = 0.8 * 1280 * up / (up + 0.314) * 0.79 + 0.21 * 1367
    total = beam * (across + 0.15 * math.pi * up) + (430.5 - 0.3288 * beam) * up * (1 + 0.15 * math.pi)
    assert result["rating.hot.irradiance"].m == pytest.approx(total)
    assert result["rating.hot.solar"].m == pytest.approx(0.5 * 0.0218 * total)
    up, across = rays(23.46, day, hour, latitude, bearing)
    h = math.degrees(math.asin(up))
    flux = -42.2391 + h * (63.8044 + h * (-1.922 + h * (3.46921e-2 + h * (-3.61118e-4 + h * 1.94318e-6))))
    flux -= 4.07608e-9 * h**6
    assert result["rating.hot.ieee.irradiance"].m == pytest.approx(flux * (1 + 0.1722 - 0.02493) * across)


@pytest.mark.parametrize(("month", "hour", "latitude"), [(6, 0, 46), (12, 12, 80), (12, 12, 90)])
def test_there_is_no_sun_at_night_even_in_the_mountains(month, hour, latitude):
    case = {"Date": datetime.date(2025, month, 21), "Solar time [h]": hour, "Altitude [m]": 2000}
    result = rated(case, line=PLACE | {"Latitude [°]": latitude})
    assert result["rating.hot.irradiance"].m == result["rating.hot.ieee.irradiance"].m == 0


def test_without_a_bearing_the_sun_is_square_to_the_line():
    unknown, square = (rated(JUNE | {"Solar time [h]": 12}, line=PLACE | {"Bearing [°]": each}) for each in (None, 90))
    assert unknown["rating.hot.irradiance"].m == pytest.approx(square["rating.hot.irradiance"].m)
    assert "square to the sun" in assumed(unknown)


def test_ieee_says_that_it_has_no_albedo():
    assert warned(rated(JUNE | {"Method": "IEEE 738", "Albedo": 0.8}, line=PLACE), "Ratings!G2: This is not used")
    assert not warned(rated(JUNE | {"Albedo": 0.8}, line=PLACE), "Ratings!G2: This is not used")


@pytest.mark.parametrize("conductor", [{}, CORED])
@pytest.mark.parametrize("limit", [50, 95])
def test_the_temperature_at_a_current_is_the_limit_that_permits_it(conductor, limit):
    current = rated({"Conductor temperature [°C]": limit}, conductor, TWIN)["rating.hot.phase_current"].m
    result = rated({"Current [A]": current}, conductor, TWIN)
    assert result["rating.hot.temperature"].m == pytest.approx(limit)
    assert [passed for name, passed in verdicts(result).items() if "within" in name] == [limit < 80] * 2


def test_a_current_that_would_melt_the_conductor_fails_without_a_temperature():
    result = rated({"Current [A]": 5000})
    assert "rating.hot.temperature" not in result
    assert "hotter than" in said(result, prominent=True)
    assert False in verdicts(result).values()


def test_a_data_sheets_resistance_sets_the_ac_factor():
    result = rated(None, {"AC factor": None, "R ac [Ω/km]": 0.14, "R ac temperature [°C]": 50})
    assert result["rating.hot.resistance"].m == pytest.approx(0.14 * WARMING / (1 + 30 * 0.00403))


@pytest.mark.parametrize(("core", "shape"), [(0, 0.5), (8, 0.5 - 64 / (21.8**2 - 64) * math.log(21.8 / 8))])
def test_the_limit_holds_in_the_core(core, shape):
    result = rated(None, CORED | {"Core diameter [mm]": core})
    surface, current = result["rating.hot.surface_temperature"].m, result["rating.hot.current"].m
    heat = current**2 * 0.1188e-3 * (1 + 0.00403 * ((80 + surface) / 2 - 20))
    assert 80 - surface == pytest.approx(heat * shape / (2 * math.pi * 0.7))
    assert rated({"Conductor temperature [°C]": surface})["rating.hot.joule"].m == pytest.approx(heat)
    assert result["per_km.r1_ac"].m == pytest.approx(rated()["per_km.r1_ac"].m)  # Its caption names the limit.


def test_a_core_that_the_sun_alone_overheats_carries_nothing():
    result = rated({"Conductor temperature [°C]": 37}, CORED)
    assert (result["rating.hot.current"].m, result["rating.hot.core_temperature"].m) == (0, 37)


def test_an_overload_ends_in_the_core():
    heavy, overload = {"Mass [kg/km]": 980, "Steel mass [kg/km]": 300}, {"Duration [min]": 10, "Preload [A]": 400}
    cored, uniform = (rated(overload, heavy | each) for each in (CORED, {}))
    assert cored["rating.hot.steady_current"] < cored["rating.hot.current"] < uniform["rating.hot.current"]
    assert "stored heat" in assumed(cored)


def test_the_catalogue_gives_the_core():
    own = {"Conductor": "240/40", "Radial conductivity": 1.5, "Diameter [mm]": 22}
    result = calculate(plain({"Conductor": "240/40"}, Conductors=[own]))
    shape = 0.5 - 8.04**2 / (22**2 - 8.04**2) * math.log(22 / 8.04)
    assert result["rating.hot.core_shape"].m == pytest.approx(shape, rel=1e-3)


@pytest.mark.parametrize(
    ("case", "conductor", "words"),
    [
        (JUNE, {}, "depends on the line's latitude"),
        ({"Solar time [h]": 12}, {}, "Give both"),
        ({"Months": "4-13"}, {}, "no list of months"),
        ({"Months": datetime.date(2025, 9, 4)}, {}, "Ratings!"),
        ({"Current [A]": 400, "Method": "empirical"}, {}, "no heat balance"),
        ({}, CORED | {"Core diameter [mm]": 21.8}, "as thick as"),
        ({}, {"Radial conductivity": 1, "Steel area [mm²]": 40}, "its core diameter"),
        ({}, {"AC factor": None, "R ac [Ω/km]": 0.12, "R ac temperature [°C]": 75}, "times the d.c. resistance"),
    ],
)
def test_bad_input_is_refused(case, conductor, words):
    assert words in " ".join(refusals(book(case, conductor)))


def refusals(sheets):
    return [by_cell(problem) for problem in load(sheets).problems if problem.is_error] or errors(sheets)
