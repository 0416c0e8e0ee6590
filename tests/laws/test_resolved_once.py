"""Every chapter understands the route, the shared towers, the wire and the line's capacity alike."""

import math

import pytest
from examples import tower
from laws.told_of import FIRST, LEFT, LINE, NAME, OWN, SPAN, SUMMER, TOWERS, TWIN, adopted, book, verdict, worked
from methods.reading import calculate_all, warned
from methods.recorded import in_weather

RATING = "rating.summer continuous."
TIGHT = SPAN | {"Safety height [m]": 7}  # It is used up below 80 °C.
LIMIT = [{"Title": "t", "Electric field limit [kV/m]": 5}]
FAULT = OWN | {"Case": "f", "Current [kA]": 20, "Duration [s]": 0.2}


def test_a_current_and_a_load_case_are_held_against_what_the_clearance_allows():
    plain = worked(Spans=[TIGHT])
    allowed = plain[RATING + "clearance_current"].m
    assert 0 < allowed < 0.95 * plain[RATING + "phase_current"].m
    for share, is_met in ((0.99, True), (1.01, False)):
        load = OWN | {"Case": "peak", "Receiving voltage [kV]": 110, "Q [Mvar]": 0}
        load["P [MW]"] = share * allowed * math.sqrt(3) * 0.110
        result = worked(Spans=[TIGHT], Ratings=[SUMMER | {"Current [A]": share * allowed}], Load_cases=[load])
        assert (verdict(result, "the line's rating"), verdict(result, "lowest steady rating")) == (is_met, is_met)


def test_an_adopted_rating_is_held_against_what_the_clearance_allows():
    span = SPAN | {"Length [m]": 280}
    allowed = worked(Spans=[span])[RATING + "clearance_current"].m
    for share, is_met in ((0.99, True), (1.01, False)):
        result = worked(Spans=[span], References=adopted(RATING + "phase_current", share * allowed, "A"))
        assert verdict(result, "Adopted rating") is is_met


def test_an_overload_above_the_steady_clearance_current_is_not_called_a_failure():
    brief = SUMMER | {"Duration [min]": 10, "Preload [A]": 200}
    allowed = worked(Spans=[TIGHT], Ratings=[brief])[RATING + "clearance_current"].m
    result = worked(Spans=[TIGHT], Ratings=[brief | {"Current [A]": allowed + 5}])
    assert "overload" in verdict(result, "Current within")
    assert result.as_json()["unused"] == []


def test_recorded_hours_are_rated_at_the_temperature_that_the_clearance_allows():
    result = in_weather(book(Spans=[TIGHT]), [("2025-07-01T12:00", 35, 0.6, None, 900)])
    assert result["weather.summer continuous.least"].m == pytest.approx(result[RATING + "clearance_current"].m)
    assert result["weather.summer continuous.hours_below"].m == 1


def test_a_load_case_follows_from_and_to_and_not_the_rows():
    overhead = LINE | {"Section": "hill", "From": "Brda", "To": "T9", "Length [km]": 80}
    cable = OWN | {"Section": "town", "From": "T9", "To": "Lipa", "Kind": "cable", "Voltage [kV]": 110}
    cable |= {"Length [km]": 20, "R1 [Ω/km]": 0.03, "X1 [Ω/km]": 0.12, "C1 [nF/km]": 220}
    open_end = [OWN | {"Case": "open", "Sending voltage [kV]": 110}]
    turned = [overhead | {"From": "T9", "To": "Lipa"}, cable | {"From": "Brda", "To": "T9"}]
    first, second, other = (
        worked(Lines=rows, Load_cases=open_end)["case.open.receiving.voltage"].m
        for rows in ([overhead, cable], [cable, overhead], turned)
    )
    assert first == pytest.approx(second)
    assert first > other + 3  # The cable's charging current rises along the overhead line only if that feeds it.


def test_a_neighbours_neighbour_is_a_neighbour():
    wires = [(label, x + 9 * n, h, n + 1) for n in range(3) for label, x, h in LEFT]
    middle = TWIN | {"Tower": "wide", "Shares tower with": "far"}
    far = LINE | {"Line": "far", "Tower": "wide", "Circuit": 3, "Voltage [kV]": 220}
    found = calculate_all(book(Lines=[FIRST | {"Tower": "wide"}, middle, far], Towers=tower(*wires, name="wide")))
    assert found[NAME]["field.max_electric"].m == pytest.approx(found["far"]["field.max_electric"].m)


def test_a_circuit_that_is_strung_alike_takes_its_neighbours_spans():
    found = calculate_all(book(Lines=[FIRST, TWIN], Spans=[TIGHT]))
    assert [verdict(each, "Clearance to the ground") for each in found.values()] == [False, False]


def test_a_circuit_that_is_strung_otherwise_leaves_open_all_that_rests_on_those_spans():
    ratings = [SUMMER | {"Current [A]": 100}]
    lines = [FIRST, TWIN | {"Conductor": "150/25"}]
    spans = [SPAN, SPAN | {"Line": "twin", "Span": "as long", "Max stress [N/mm²]": 110}]
    own, twin = calculate_all(book(Lines=lines, Spans=spans, Project=LIMIT, Ratings=ratings)).values()
    assert "Give it a span of that name" in verdict(twin, "Clearance in span s")
    assert verdict(twin, "Current within") == "a clearance is not checked."
    assert ["may hang lower" in verdict(each, "Electric field") for each in (own, twin)] == [True, True]


@pytest.mark.parametrize(
    ("reference", "about"),
    [(("span.s.sag_greatest", 12, "m"), "Clearance"), (("field.span.max_electric_highest", 6, "kV/m"), "Electric")],
)
def test_a_value_that_one_circuit_adopts_takes_the_tick_from_the_other(reference, about):
    sheets = {"Lines": [FIRST, TWIN], "Spans": [SPAN], "Project": LIMIT}
    assert verdict(worked("twin", **sheets), about) is True
    own, twin = calculate_all(book(**sheets, References=adopted(*reference))).values()
    assert verdict(own, about) is False
    assert f"adopts a value for {reference[0]}" in verdict(twin, about)


def test_one_circuits_measured_x0_leaves_its_twins_states_as_calculated():
    calculated = worked("twin", Lines=[FIRST, TWIN])["protection.z0_parallel"].m
    beside_measured = worked("twin", Lines=[FIRST, TWIN], References=adopted("total.x0", 20, "Ω"))
    assert beside_measured["protection.z0_parallel"].m == pytest.approx(calculated)


@pytest.mark.parametrize("sections", [1, 2])
def test_an_adopted_r1_moves_r0_as_much(sections):
    lines = [LINE | {"Section": f"s{number}"} for number in range(sections)]
    before = worked(Lines=lines)
    after = worked(Lines=lines, References=adopted("total.r1", before["total.r1"].m + 0.5, "Ω"))
    assert after["total.r0"].m == pytest.approx(before["total.r0"].m + 0.5)


def test_each_shot_has_its_own_dc_component():
    one, two = (worked(Faults=[FAULT | cells]) for cells in ({"Duration [s]": 0.1}, {"Shots": 2}))
    assert two["fault.f.i2t"].m == pytest.approx(2 * one["fault.f.i2t"].m)


def test_an_ac_factor_heats_the_wire_in_a_fault():
    plain = worked(Faults=[FAULT])["fault.f.i2t_allowed"].m
    result = worked(Faults=[FAULT], Conductors=[{"Conductor": "240/40", "AC factor": 1.25}])
    assert result["fault.f.i2t_allowed"].m == pytest.approx(plain / 1.25)


def test_copper_is_copper_with_or_without_its_name():
    rope = {"Conductor": "old", "Area [mm²]": 93.27, "Diameter [mm]": 12.5, "R20 [Ω/km]": 0.1947, "Mass [kg/km]": 845}
    blank = worked(Lines=[LINE | {"Conductor": "old"}], Conductors=[rope | {"Steel area [mm²]": 0}], Faults=[FAULT])
    listed = worked(Lines=[LINE | {"Conductor": "Cu 95"}], Faults=[FAULT], Towers=TOWERS)
    assert blank["fault.f.i2t_allowed"].m == pytest.approx(listed["fault.f.i2t_allowed"].m)
    assert warned(blank, "taken to be hard copper")


@pytest.mark.parametrize(("key", "ohms"), [("total.x0", 70), ("total.x1", 18)])
def test_a_relay_sees_the_routes_own_reactance_at_its_far_end_whatever_is_adopted(key, ohms):
    lines = [LINE | {"Section": "near"}, LINE | {"Section": "far", "Conductor": "150/25"}]
    relay = OWN | {"Relay": "R", "CT primary [A]": 600, "CT secondary [A]": 1}
    relay |= {"VT primary [kV]": 110, "VT secondary [V]": 100}
    result = worked(Lines=lines, Relays=[relay], References=adopted(key, ohms, "Ω"))
    seen = [result[f"relay.R.to.far.{name}"].m for name in ("x_phases", "x_earth")]
    assert seen == pytest.approx([result["total.x1"].m] * 2)
