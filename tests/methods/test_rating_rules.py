"""What surrounds the heat balance: resistances, the weakest element, limits of the methods, and what is printed."""

import math

import pytest
from examples import FIR, HOT, ROPE, calculate, errors, plain, tower
from methods.reading import (
    assumed,
    headings,
    pictures,
    route,
    said,
    table,
    tables,
    values,
    verdicts,
    warned,
    words,
    worked,
)

THIN = ROPE | {"Conductor": "thin", "Diameter [mm]": 17.1, "R20 [Ω/km]": 0.194}
HEAVY = ROPE | {"Mass [kg/km]": 670, "Steel mass [kg/km]": 0}
TWIN = {"Bundle": 2, "Bundle spacing [mm]": 400}
OVERLOAD = {"Duration [min]": 10, "Preload [A]": 400}
WARMING = 1 + 60 * 0.00403


def rated(weather=None, conductor=None, line=None):
    return calculate(plain(line, Ratings=[HOT | (weather or {})], Conductors=[HEAVY | (conductor or {})]))


def cases(**changes):
    return [HOT | {"Case": name} | change for name, change in changes.items()]


def test_ieee_radiation_has_the_standards_rounded_constants():
    result = rated({"Method": "IEEE 738"})
    assert result["rating.hot.radiation"].m == pytest.approx(17.8 * 0.0218 * 0.5 * (3.53**4 - 3.08**4))


def test_the_empirical_formula_term_by_term():
    radiation, convection = 11.15 * 0.30815**3, 181.4 * math.sqrt(1.5 / 21.8) / 353.15**0.123
    current = math.sqrt(math.pi * 21.8 * 45 * (radiation + convection) / (0.1188 * WARMING))
    expected = {"radiation_term": radiation, "convection_term": convection, "current": current}
    result = rated({"Method": "empirical", "Wind [m/s]": 1.5}, {"AC factor": 1.2})
    assert values(result, expected, "rating.hot.") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("material", "alpha"),
    [("aluminium", 0.00403), ("aluminium alloy", 0.0036), ("hard copper", 1 / 261), ("soft copper", 1 / 254.5)],
)
def test_each_material_has_its_temperature_coefficient(material, alpha):
    result = rated(conductor={"Material": material, "Temperature coefficient [1/K]": None, "AC factor": 1.07})
    assert result["rating.hot.resistance"].m == pytest.approx(1.07 * 0.1188 * (1 + 60 * alpha))


@pytest.mark.parametrize(("argument", "doubted"), [(1, False), (2.79, False), (2.81, True)])
def test_the_skin_effect_is_that_of_iec_60287(argument, doubted):
    ohms_per_metre = 8e-7 * math.pi * 60 / argument**2
    conductor = {"AC factor": None, "R20 [Ω/km]": 1000 * ohms_per_metre / WARMING, "Steel area [mm²]": 0}
    result = rated(conductor=conductor, line={"Frequency [Hz]": 60})
    assert result["rating.hot.ac_factor"].m == pytest.approx(1 + argument**4 / (192 + 0.8 * argument**4))
    assert bool(warned(result, "too thick")) == doubted


def test_an_unknown_surface_is_taken_as_rough():
    unknown, rough, fine = (rated({"Wind [m/s]": 6}, {"Strand diameter [mm]": each}) for each in (None, 3.45, 1.5))
    assert unknown["rating.hot.current"] == rough["rating.hot.current"] > fine["rating.hot.current"]
    assert "No strand diameter" in assumed(unknown)


@pytest.mark.parametrize(
    ("method", "strand", "limit"), [("CIGRE 601", 4, 50_000), ("CIGRE 601", 50, 200_000), ("IEEE 738", 50, 50_000)]
)
def test_a_reynolds_number_beyond_the_table_warns(method, strand, limit):
    def in_wind(speed):
        weather = {"Method": method, "Wind [m/s]": speed, "Ambient [°C]": -30, "Conductor temperature [°C]": 20}
        return rated(weather, {"Diameter [mm]": 50, "Strand diameter [mm]": strand})

    at_limit = limit / in_wind(1)["rating.hot.reynolds"].m
    assert [len(warned(in_wind(share * at_limit), "Reynolds")) for share in (0.999997, 1.000003)] == [0, 1]


@pytest.mark.parametrize(
    ("column", "inside", "outside", "more", "strand", "expected"),
    [
        ("Slope [°]", 60, 60.1, {}, 21.8, "holds up to a slope of 60"),
        ("Wind [m/s]", 0.5, 0.49, {"Method": "empirical"}, 3.45, "fails in wind below 0.5"),
        ("Ambient [°C]", 79.9, 80, {"Sun [W/m²]": 0}, 3.45, "permits no current"),
    ],
)
def test_a_methods_limit_warns_from_its_bound(column, inside, outside, more, strand, expected):
    results = (rated(more | {column: each}, {"Strand diameter [mm]": strand}) for each in (inside, outside))
    assert [len(warned(result, expected)) for result in results] == [0, 1]


@pytest.mark.parametrize(("excess", "doubted"), [(1.099, False), (1.101, True)])
def test_the_empirical_current_is_doubted_a_tenth_above_cigres(excess, doubted):
    usual = rated({"Method": "empirical"})
    ratio = usual["rating.hot.current"].m / usual["rating.hot.cigre.current"].m
    factor = (excess / ratio) ** 2  # The empirical formula ignores the AC factor.
    assert bool(warned(rated({"Method": "empirical"}, {"AC factor": factor}), "but CIGRE 601")) == doubted


@pytest.mark.parametrize(
    ("weather", "reason"),
    [
        ({"Conductor temperature [°C]": 36}, "sun and air alone"),
        ({"Conductor temperature [°C]": 36} | OVERLOAD, "sun and air alone"),
        ({"Conductor temperature [°C]": 35.01, "Sun [W/m²]": 20}, "sun and air alone"),
        ({"Conductor temperature [°C]": 35.1, "Sun [W/m²]": 0} | OVERLOAD, "the preload of 400 A"),
        (OVERLOAD | {"Preload [A]": 900}, "the preload of 900 A"),
    ],
)
def test_a_rating_of_zero_has_one_prominent_reason(weather, reason):
    result = rated(weather)
    assert result["rating.hot.current"].m == 0
    assert len(warned(result, "permits no current")) == 1
    assert reason in said(result, prominent=True)


@pytest.mark.parametrize(
    ("conductor", "expected"),
    [
        ({"Diameter [mm]": None, "Area [mm²]": 100, "Strand diameter [mm]": 13.1}, "Conductors!C2: The strands"),
        ({"Steel mass [kg/km]": 670}, "Conductors!I2: The steel cannot weigh"),
        ({"Steel mass [kg/km]": None, "Steel area [mm²]": 40}, "Conductors!I2: Conductor rope: its steel mass"),
        (
            {"Material": "steel", "Temperature coefficient [1/K]": None},
            "Conductors!F2: Conductor rope: its temperature",
        ),
    ],
)
def test_a_conductor_that_cannot_be_rated_is_an_error_at_its_cell(conductor, expected):
    assert errors(plain(Ratings=[HOT | OVERLOAD], Conductors=[HEAVY | conductor]))[0].startswith(expected)


def test_a_steel_area_of_zero_stands_for_the_steel_mass():
    result = rated(OVERLOAD, {"Steel mass [kg/km]": None, "Steel area [mm²]": 0})
    assert result["rating.hot.heat_capacity"].m == pytest.approx(0.67 * 897 * (1 + 60 * 3.8e-4))


def test_the_heating_curve_runs_from_the_preload_to_the_limit():
    result = rated(OVERLOAD | {"Preload [A]": 800}, line=TWIN)
    assert result["rating.hot.phase_current"].m == pytest.approx(2 * rated(OVERLOAD)["rating.hot.current"].m)
    (chart,) = pictures(result, "Heating of the conductor")
    curve, limit = chart.series
    assert (curve.xs[0], curve.ys[0]) == (0, result["rating.hot.start_temperature"].m)
    assert (curve.xs[-2], curve.xs[-1], curve.ys[-1]) == pytest.approx((10, 10, 80))
    assert (list(limit.xs), list(limit.ys), chart.from_zero) == ([0, 10], [80, 80], False)


@pytest.mark.parametrize(("wires", "factor"), [(3, math.sqrt(3)), (2, 1), (1, 1 / math.sqrt(3))])
def test_the_power_follows_the_number_of_wires(wires, factor):
    result = calculate(plain({"Current limit [A]": 500}, Towers=tower(*FIR[:wires])))
    assert result["rating.hot.power"].m == pytest.approx(factor * 110 * 0.5)


def test_a_bundle_without_a_tower_is_rated_as_on_one():
    result = rated(line=TWIN | {"Tower": None, "Sag [m]": None, "X1 [Ω/km]": 0.3})
    assert result["rating.hot.power"] == rated(line=TWIN)["rating.hot.power"]
    assert [(each.name, each.count, each.radius.magnitude) for each in result.conductors] == [("rope", 2, 10.9)]
    assert "per_km.r1_ac" not in result


def test_of_unlike_phases_the_weakest_bundle_sets_the_rating():
    wires = tower(*FIR)
    wires[0] |= TWIN | {"Conductor": "thin"}
    result = calculate(plain(Towers=wires, Conductors=[ROPE, THIN]))
    keys = ("current", "phase_current", "convection", "ieee.current")
    assert values(result, keys, "rating.hot.") == values(rated(), keys, "rating.hot.")
    assert result["rating.hot.L1.current"] < result["rating.hot.L2.current"]
    assert words(result.ratings[0].limited_by) == "conductor rope"
    assert "per_km.r1_ac" not in result


def test_a_route_keeps_its_weakest_conductor_apart_from_its_weakest_equipment():
    sections = ({"Length [km]": 4} | TWIN, {"Length [km]": 7, "Conductor": "thin"}, {"Current limit [A]": 300})
    result = calculate(
        route(*sections, Conductors=[ROPE, THIN], Ratings=cases(a={}, b={"Conductor temperature [°C]": 60}))
    )
    rope, thin = (result[f"section.{number}.rating.a.current"].m for number in "12")
    expected = {"current": thin, "phase_current": 300, "power": math.sqrt(3) * 33}
    assert values(result, expected, "rating.a.") == pytest.approx(expected)
    assert words(result.ratings[0].limited_by) == "terminal equipment, section 3"
    by_section = [row[:2] for row in table(result, "Permitted phase current of each section")[1:]]
    assert by_section == [["1", 2 * rope], ["2", thin], ["3", 300]]
    ohms = (4 * 0.1188 / 2 + 7 * 0.194 + 20 * 0.1188) * (1 + 40 * 0.00403)
    assert (result["total.r1_ac"].m, result["per_km.r1_ac"].m) == pytest.approx((ohms, ohms / 31))


@pytest.mark.parametrize("method", ["hand", "matrix"])
def test_an_adopted_r1_warms_only_by_the_conductors_share(method):
    adopted = {"Line": "A–B", "Use": "adopt", "Quantity": "per_km.r1", "Value": 0.08, "Unit": "ohm/km"}
    result = calculate(plain(TWIN | {"Method": method}, References=[adopted]))
    assert result["per_km.r1_ac"].m == pytest.approx(0.08 + 0.1188 / 2 * (WARMING - 1))


def test_a_current_that_would_melt_one_section_fails_though_the_other_bears_it():
    result = calculate(route(TWIN, {}, Ratings=[HOT | {"Current [A]": 3000}]))
    assert "rating.hot.temperature" not in result
    assert "hotter than 600 °C" in said(result, prominent=True)
    assert [passed for caption, passed in verdicts(result).items() if "within" in caption] == [False]


def test_the_first_case_of_each_method_is_worked_and_of_a_duration_only_the_heating():
    too_warm = {"Ambient [°C]": 80}
    rows = cases(warm=too_warm, a={}, b={}, c={"Method": "IEEE 738"}, d=OVERLOAD, e=OVERLOAD, f={"Method": "empirical"})
    result = calculate(plain(Ratings=rows, Conductors=[HEAVY]))
    printed = worked(result)
    assert [name for name in "abcdef" if f"rating.{name}.power" in printed] == list("acdf")
    assert [name for name in "abcdef" if f"rating.{name}.convection" in printed] == list("ac")
    assert not [key for key in printed if ".ieee." in key or ".cigre." in key]
    assert "Case c, method: IEEE 738" in headings(result)
    assert said(result).count("is worked as above") == 1
    assert [result.symbol(f"rating.{key}").name for key in ("a.current", "d.steady_current")] == ["I_th", "I_∞"]


def test_the_tables_hold_each_case_by_each_method():
    rows = cases(a={"Method": "IEEE 738", "Wind [m/s]": 0.4}, b=OVERLOAD)
    result = calculate(plain(TWIN, Ratings=rows, Conductors=[HEAVY]))
    a = values(result, ("cigre.current", "current", "phase_current", "power", "solar"), "rating.a.")
    b = values(result, ("steady_current", "ieee.current", "empirical.current"), "rating.b.")
    assert table(result, "by each method")[1:] == [["a", a["cigre.current"], a["current"], None], ["b", *b.values()]]
    assert table(result, "Ratings of the line")[1][2:] == [a["current"], a["phase_current"], a["power"]]
    assert ["P_s", a["solar"], a["solar"]] in [row[1:] for row in table(result, "heat balance of each case")]
    assert not tables(rated(), "heat balance of each case")


@pytest.mark.parametrize(
    ("weather", "remarked"),
    [({"Case": "summer short-time"}, True), ({"Case": "summer short-time"} | OVERLOAD, False), ({}, False)],
)
def test_a_short_time_case_without_a_duration_is_said_to_be_steady(weather, remarked):
    assert ("without a duration" in assumed(rated(weather))) == remarked


def test_the_table_against_air_temperature_is_of_the_first_two_limits():
    cool = {"Conductor temperature [°C]": 40, "Sun [W/m²]": 0}
    rows = cases(a={}, b={"Wind [m/s]": 3}, c=cool, d={"Conductor temperature [°C]": 100})
    result = calculate(route(TWIN, TWIN | {"Conductor": "thin"}, Ratings=rows, Conductors=[ROPE, THIN]))
    header, *rows = table(result, "Rating against air temperature")
    assert header[1:] == ["80 °C, sun 900 W/m²", "80 °C, no sun", "40 °C, no sun"]
    by_air = {row[0]: row[1:] for row in rows}
    assert list(by_air) == list(range(-20, 50, 5))
    assert by_air[35][::2] == pytest.approx([result[f"rating.{name}.phase_current"].m for name in "ac"])
    assert by_air[40][2] == by_air[45][2] == 0
