"""A tension section on its real strings, against a solution that moves one clamp at a time."""

import math
import random

import pytest
from examples import load
from laws.told_of import LINE, SPAN, SUMMER, book, verdict, worked
from methods.catenary import Catenary, Metal, bisect

WEIGHT, METAL = 0.9801 * 9.81, Metal(77_000 * (243.1 + 39.49), 18.9e-6)
SURVEY = {"Measured sag [m]": 11, "Measured at [°C]": 15}


def section(lengths, rises=None, string=1.3, **cells):
    shared = SPAN | {"Tension section": "t", "Insulator length [m]": string} | cells
    return [
        shared | {"Span": f"s{number}", "Length [m]": length, "Height difference [m]": rise}
        for number, (length, rise) in enumerate(zip(lengths, rises or [None] * len(lengths), strict=True))
    ]


def two_spans_when_hot(spans, tension, string, string_weight):
    """The sags at 80 °C of two spans that were plumb at 15 °C, by bisection on the one clamp's shift."""
    unstressed = [each.unstressed(METAL, tension, 15, WEIGHT) for each in spans]

    def hung(shift):
        lift = string - math.sqrt(string**2 - shift**2)
        moved = [
            Catenary(each.length + way * shift, each.rise + way * lift)
            for each, way in zip(spans, (1, -1), strict=True)
        ]
        pulls = [
            bisect(lambda pull, span=span, own=own: own - span.unstressed(METAL, pull, 80, WEIGHT), 2e3, 1e5)
            for span, own in zip(moved, unstressed, strict=True)
        ]
        return moved, pulls, lift

    def unbalanced(shift):
        (behind, ahead), (back, forth), lift = hung(shift)
        load = back * math.sinh(behind._angle(back / WEIGHT, behind.length))
        load += string_weight / 2 - forth * math.sinh(ahead._angle(forth / WEIGHT, 0))
        return load * shift / (string - lift) - (forth - back)

    moved, pulls, lift = hung(bisect(unbalanced, -0.5 * string, 0.5 * string))
    return [span.sag(pull / WEIGHT) - lift / 2 for span, pull in zip(moved, pulls, strict=True)]


@pytest.mark.parametrize(("bundle", "mass", "kilograms"), [(1, 300, 300), (2, 300, 150), (1, None, 0.6 * 30)])
def test_the_sags_of_a_long_and_a_short_span(bundle, mass, kilograms):
    rows = section([380, 140], [25, -6], string=0.6, **{"Insulator mass [kg]": mass, "Creep [K]": None})
    line = LINE | ({"Bundle": 2, "Bundle spacing [mm]": 400} if bundle > 1 else {})
    result = worked(Lines=[line], Spans=[rows[0] | SURVEY, rows[1]])
    tension = result["span.s0.tension_survey"].m_as("N")
    expected = two_spans_when_hot([Catenary(380, 25), Catenary(140, -6)], tension, 0.6, kilograms * 9.81)
    assert [result[f"span.s{number}.strings.sag_80"].m for number in (0, 1)] == pytest.approx(expected, abs=3e-4)


def test_a_clearance_takes_the_lower_of_both_curves():
    result = worked(Spans=section([400, 200, 200, 200]))
    sags = {key: [result[f"span.s{number}.{key}"].m for number in (0, 3)] for key in ("sag_greatest", "strings.sag_80")}
    (long_by_ruling, short_by_ruling), (long_on_strings, short_on_strings) = sags.values()
    assert long_on_strings < long_by_ruling
    assert short_on_strings > short_by_ruling + 0.3
    clearances = [result[f"span.s{number}.clearance"].m for number in (0, 3)]
    assert clearances == pytest.approx([17 - long_by_ruling, 17 - short_on_strings])
    assert result["span.s3.clearance_80"].m == pytest.approx(clearances[1])


def test_the_temperature_that_uses_up_the_clearance_is_that_of_the_real_strings():
    rows = section([400, 200, 200, 200])
    rows[3]["Safety height [m]"] = 11.9
    temperature = worked(Spans=rows)["span.s3.max_temperature"].m
    again = worked(Spans=rows, Ratings=[SUMMER | {"Conductor temperature [°C]": temperature}])
    assert 45 < temperature < 80
    assert again["span.s3.clearance"].m == pytest.approx(11.9, abs=0.002)


def test_a_blank_string_leaves_the_numbers_to_the_ruling_span_and_takes_a_tick_that_it_decides():
    def short_span(string, safety):
        rows = section([400, 200, 200, 200], string=string)
        rows[3]["Safety height [m]"] = safety
        return worked(Spans=rows)

    shortest = short_span(0.975, 7)["span.s3.clearance"].m
    blank = short_span(None, shortest + 0.001)
    assert blank["span.s3.clearance"].m == pytest.approx(17 - blank["span.s3.sag_greatest"].m)
    assert verdict(blank, "ground (span s3)").startswith("Insulator length is blank")
    assert verdict(short_span(None, shortest - 0.001), "ground (span s3)") is True


def test_equal_level_spans_give_the_ruling_spans_result():
    result = worked(Spans=section([300] * 4))
    assert result["span.s1.strings.sag_greatest"].m == pytest.approx(result["span.s1.sag_greatest"].m, rel=0.002)


@pytest.mark.parametrize("seed", range(4))
def test_a_section_walked_backwards_gives_the_same_clearances(seed):
    rng = random.Random(seed)
    lengths, rises = [rng.randrange(120, 380) for _each in range(4)], [rng.uniform(-25, 25) for _each in range(4)]
    forth, back = (
        worked(Spans=section(lengths, rises)),
        worked(Spans=section(lengths[::-1], [-each for each in rises[::-1]])),
    )
    for key in ("clearance", "strings.sag_greatest", "max_temperature"):
        found = [[each[f"span.s{number}.{key}"].m for number in range(4)] for each in (forth, back)]
        assert found[0] == pytest.approx(found[1][::-1])


@pytest.mark.parametrize(("depth", "is_met"), [(10, True), (25, False)])
def test_a_tower_in_a_hollow_is_lifted_in_the_cold(depth, is_met):
    result = worked(Spans=section([250, 300], [-depth, depth]))
    parameter = result["span.s0.tension_minus_20_initial"].m_as("N") / WEIGHT
    assert result["span.s0.weight_span"].m == pytest.approx(275 - parameter * (depth / 250 + depth / 300))
    assert verdict(result, "No uplift") is is_met


def test_a_steep_even_slope_lifts_no_tower_though_its_low_points_lie_outside_the_spans():
    result = worked(Spans=section([250, 250], [60, 60]))
    assert (result["span.s0.weight_span"].m, verdict(result, "No uplift")) == (pytest.approx(250), True)


def test_given_sags_in_a_section_leave_uplift_and_a_hotter_rating_open():
    given = {"Max stress [N/mm²]": None, "Creep [K]": None, "Max sag [m]": 9}
    hot, warm = (
        worked(Spans=section([300, 220], [-40, 35], **given | {"Measured at [°C]": each})) for each in (80, 40)
    )
    assert (verdict(hot, "No uplift"), verdict(hot, "ground (span s0)")) == (
        "only the span's greatest sag is given.",
        True,
    )
    assert "In a tension section" in verdict(warm, "ground (span s0)")


def test_one_given_sag_does_not_string_the_other_spans():
    first, second = section([300, 220], **{"Max stress [N/mm²]": None})
    (problem,) = load(book(Spans=[first | {"Max sag [m]": 9}, second])).problems
    assert (problem.is_error, problem.place.cell[1:]) == (True, "3")
