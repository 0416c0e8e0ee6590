"""Cables, series equipment and named neighbours."""

import math

import pytest
from examples import HOT, by_cell, calculate, errors, load, plain, shipped, tower, warnings
from methods.reading import assumed, calculate_all

COLD = HOT | {"Case": "cold", "Ambient [°C]": 0}
OVERHEAD = plain({"Section": "air"})["Lines"][0]
CABLE = {"Line": "A–B", "Voltage [kV]": 110, "Length [km]": 2, "Section": "ground", "Kind": "cable"}
CABLE |= {"R1 [Ω/km]": 0.06, "X1 [Ω/km]": 0.144, "C1 [nF/km]": 144, "R0 [Ω/km]": 0.25, "X0 [Ω/km]": 0.09}
LOAD = {"Line": "A–B", "Case": "c", "Receiving voltage [kV]": 110, "P [MW]": 40, "Q [Mvar]": 0}
BARREL = tower(
    *(("L1", -3, 26, 1), ("L2", -3.8, 22, 1), ("L3", -3.2, 18, 1)),
    *(("L1", 3, 26, 2), ("L2", 3.8, 22, 2), ("L3", 3.2, 18, 2), ("E", 0, 30)),
    name="barrel",
)
EARTH = {
    "Conductor": "E",
    "Material": "aluminium alloy",
    "Diameter [mm]": 12.5,
    "R20 [Ω/km]": 0.358,
    "GMR factor": 0.758,
}
MUTUAL = (3.94566 + 11.8286j) / 20  # Ω/km, from Carson's integral by quadrature


def element(name, amperes, **more):
    return {"Line": "A–B", "Element": name, "Rating [A]": amperes} | more


def limits(result):
    return [(round(each.phase_current.value), str(each.limited_by), str(each.next_limit)) for each in result.ratings]


def unchecked(result):
    return [str(each.account) for each in result.unchecked]


def first_error(sheets):
    return next(by_cell(problem) for problem in load(sheets).problems if problem.is_error)


def test_the_made_up_utility_has_no_warning_and_nothing_unchecked():
    results = shipped("utility.xlsx").values()
    assert [each for result in results for each in (*result.problems, *result.unchecked, *result.failed_checks)] == []


def test_the_weakest_element_and_the_next_are_named():
    rows = [element("transformer", 700), element("trap", 560, Case="HOT")]
    hot, cold = (round(each.current.value) for each in calculate(plain(Ratings=[HOT, COLD])).ratings)
    assert 560 < hot < 700 < cold
    assert limits(calculate(plain(Ratings=[HOT, COLD], Equipment=rows))) == [
        (560, "trap", f"conductor rope ({calculate(plain())['rating.hot.current'].m:.1f}\u00a0A)"),
        (
            700,
            "transformer",
            f"conductor rope ({calculate(plain(Ratings=[COLD]))['rating.cold.current'].m:.1f}\u00a0A)",
        ),
    ]


def test_a_standard_case_is_named_in_any_language():
    summer = HOT | {"Case": "summer continuous"}
    result = calculate(plain(Ratings=[summer, COLD], Equipment=[element("trap", 300, Case="ljeto trajno")]))
    assert [amperes == 300 for amperes, *_names in limits(result)] == [True, False]
    assert "no rating case “warm”" in first_error(plain(Equipment=[element("trap", 300, Case="warm")]))


@pytest.mark.parametrize(
    ("cable", "equipment", "is_rated"),
    [
        ({"Current limit [A]": 500}, [], True),
        ({}, [element("XLPE cable", 500)], True),
        ({}, [element("Ground", 500)], True),
        ({}, [element("Kabel 110 kV", 500)], True),
        ({}, [element("disconnector to cable", 500)], False),
        ({}, [element("cable termination", 500)], False),
        ({}, [element("cable", 500, Case="hot"), element("breaker", 500)], False),
    ],
)
def test_a_cable_is_rated_by_its_own_limit_alone(cable, equipment, is_rated):
    sheets = plain(Lines=[OVERHEAD, CABLE | cable], Ratings=[HOT, COLD], Equipment=equipment, Load_cases=[LOAD])
    result = calculate(sheets)
    assert [each.power.value for each in result.ratings] == pytest.approx([math.sqrt(3) * 110e3 * 500] * 2)
    assert (len(result.unchecked), warnings(result)) == (0 if is_rated else 2, "")
    assert any("Current within" in str(check.caption) for check in result.checks) == is_rated


@pytest.mark.parametrize(("name", "left"), [("cable", []), ("cable ground", ["far"]), ("cable 1", ["ground", "far"])])
def test_a_row_of_equipment_rates_only_the_cables_that_it_names(name, left):
    result = calculate(plain(Lines=[OVERHEAD, CABLE, CABLE | {"Section": "far"}], Equipment=[element(name, 500)]))
    assert [str(each.caption) for each in result.unchecked] == [f"Rating of section {each}" for each in left]


def test_a_cables_c0_follows_an_adopted_c1():
    adopted = {"Line": "A–B", "Quantity": "total.c1", "Value": 500, "Unit": "nF", "Use": "adopt"}
    assert calculate({"Lines": [CABLE], "References": [adopted]})["total.c0"].m == pytest.approx(500)


def test_an_overload_fails_although_a_section_has_no_rating():
    result = calculate(plain(Lines=[OVERHEAD, CABLE], Load_cases=[LOAD | {"P [MW]": 140}]))
    assert any("Current within" in str(check.caption) for check in result.failed_checks)


def test_a_line_of_cable_alone():
    result = calculate({"Lines": [CABLE | {"Current limit [A]": 500}]})
    assert [(each.current, each.phase_current.value) for each in result.record.ratings] == [(None, 500)] * 4
    assert (result["per_km.c0"].m, warnings(result), "C0 equals C1" in assumed(result)) == (144, "", True)
    assert calculate({"Lines": [CABLE | {"C0 [nF/km]": 100}]})["per_km.c0"].m == 100


def test_a_cable_and_an_overhead_line_each_have_their_own_usual_ranges():
    assert "if this is a cable" in warnings(calculate({"Lines": [CABLE | {"Kind": None}]}))
    assert "of cables" in warnings(calculate({"Lines": [CABLE | {"C1 [nF/km]": 0.144}]}))


def test_a_cable_takes_no_conductor_and_no_span():
    assert first_error({"Lines": [CABLE | {"Conductor": "240/40"}]}).startswith("Lines!K2: A cable is given by")
    span = {"Line": "A–B", "Span": "s", "Length [m]": 100, "Max sag [m]": 3}
    assert "has no spans" in first_error({"Lines": [CABLE], "Spans": [span]})


def test_a_warm_load_case_leaves_a_cables_resistance():
    result = calculate(plain(Lines=[OVERHEAD, CABLE], Load_cases=[LOAD | {"Conductor temperature [°C]": 70}]))
    air, ground = (result[f"case.c.line.section.{name}.z_per_km"].m.real for name in ("air", "ground"))
    assert (air, ground) == pytest.approx((0.1188 * (1 + 50 * 0.00403), 0.06))


def test_values_of_the_whole_section_and_susceptances():
    row = {"Line": "A–B", "Voltage [kV]": 110, "Length [km]": 20, "R1 [Ω]": 2.4, "X1 [Ω/km]": "8 Ω", "B1 [µS]": 56}
    result = calculate({"Lines": [row | {"B0 [µS/km]": 1.6, "R0m [Ω]": 3, "X0m [Ω/km]": 0.6}]})
    found = [result[key].m for key in ("per_km.r1", "per_km.x1", "total.b1", "per_km.c0", "total.z0_mutual")]
    assert found == pytest.approx([0.12, 0.4, 56, 16 / math.pi, 3 + 12j])
    assert "Give both R0m and X0m" in first_error({"Lines": [row | {"R0m [Ω]": 3}]})


@pytest.mark.parametrize("model", ["exact pi", "exact T"])
@pytest.mark.parametrize("sections", [1, 2])
def test_a_line_without_capacitance_is_its_series_impedance(model, sections):
    row = {"Line": "A–B", "Voltage [kV]": 110, "Length [km]": 20 / sections, "R1 [Ω/km]": 0.1, "X1 [Ω/km]": 0.4}
    lines = [row | {"C1 [nF/km]": 0, "Section": name} for name in "ab"[:sections]]
    result = calculate({"Lines": lines, "Load cases": [LOAD | {"Model": model}]})
    assert result["case.c.sending.voltage"].m == pytest.approx(abs(110 + (2 + 8j) * 40 / 110))
    assert warnings(result) == ""


def beside(*rows, **sheets):
    line = {"Voltage [kV]": 110, "Tower": "barrel", "Conductor": "240/40", "Earth wire": "E", "Sag [m]": 8}
    headers = ("Line", "Section", "Length [km]", "Circuit", "Shares tower with")
    lines = [line | {"Method": "matrix"} | dict(zip(headers, row, strict=False)) | dict(*row[5:]) for row in rows]
    return plain(Lines=lines, Towers=[*BARREL, *plain()["Towers"]], Conductors=[EARTH], **sheets)


ALONE = {"Tower": "T", "Earth wire": None}


def test_the_mutual_impedance_is_summed_for_each_neighbour():
    sheets = beside(("A", "a", 20, 1, "B"), ("A", "b", 5, 1, "C"), ("B", None, 20, 2, "A"), ("C", None, 5, 2, "A"))
    a, b, c = calculate_all(sheets).values()
    found = [a["mutual.B.z0"].m, a["mutual.C.z0"].m, b["mutual.A.z0"].m, c["total.z0_mutual"].m]
    assert found == pytest.approx([20 * MUTUAL, 5 * MUTUAL] * 2, rel=1e-3)
    assert (a["mutual.C.length"].m, "total.z0_mutual" in a, warnings(a)) == (5, False, "")


@pytest.mark.parametrize("name", [None, "B"])
def test_a_section_that_runs_alone_leaves_the_mutual_impedance(name):
    result = calculate(beside(("A", "a", 20, 1, name), ("A", "b", 0.3, 1, None, ALONE), ("B", None, 20, 2, None)))
    assert result["total.z0_mutual"].m == pytest.approx(20 * MUTUAL, rel=1e-3)


def test_a_named_and_an_unnamed_neighbour_are_not_summed():
    result = calculate(beside(("A", "a", 20, 1, "B"), ("A", "b", 5, 1, None), ("B", None, 20, 2, "A")))
    assert "total.z0_mutual" not in result


def test_a_named_neighbour_gives_its_voltage_conductor_sag_and_current():
    other = {"Voltage [kV]": 35, "Conductor": "120/20", "Sag [m]": 5, "Current limit [A]": 300}
    a, b = calculate_all(beside(("A", None, 20, 1, "b"), ("B", None, 20, 2, None, other))).values()
    assert a["mutual.B.z0"].m == pytest.approx(b["mutual.A.z0"].m)
    assert a["hand.height.L1/2"].m == pytest.approx(26 - 5 * 2 / 3)
    for key in ("field.max_magnetic", "field.max_electric"):
        assert a[key].m == pytest.approx(b[key].m, rel=1e-5)
    assert warnings(a) == warnings(b) == ""


def test_an_unnamed_neighbour_carries_what_its_own_conductor_may():
    sheets = beside(("A", None, 20, 1, None, {"Current limit [A]": 200}))
    for conductor in ("240/40", "120/20"):
        towers = [row | {"Conductor": conductor} if row["Circuit"] == 2 else row for row in BARREL]
        second = sheets["Lines"][0] | {"Line": "B", "Circuit": 2, "Current limit [A]": None, "Shares tower with": "A"}
        unnamed = calculate(sheets | {"Towers": towers})
        named = calculate(sheets | {"Towers": towers, "Lines": [*sheets["Lines"], second]})
        assert unnamed["field.max_magnetic"].m == pytest.approx(named["field.max_magnetic"].m)


def test_naming_on_one_side_pairs_equal_sections_one_by_one():
    rows = [("A", "a", 10, 1, "B"), ("A", "b", 10, 1, "B"), ("B", "x", 10, 2, None), ("B", "y", 10, 2, None)]
    b = calculate_all(beside(*rows))["B"]
    assert (b["mutual.A.length"].m, warnings(b)) == (20, "")


def test_a_line_on_the_same_type_of_tower_as_a_named_pair_is_left_in_peace():
    sheets = beside(("C", None, 9, 1, None), ("A", None, 20, 1, "B"), ("B", None, 20, 2, "A", {"Conductor": "150/25"}))
    assert load(sheets).problems == ()


@pytest.mark.parametrize(
    ("length", "ends", "warns"), [(20.1, {}, True), (12, {}, False), (12, {"From": "P", "To": "Q"}, True)]
)
def test_two_circuits_under_one_name_warn_even_as_named_sections(length, ends, warns):
    result = calculate(beside(("A", "I", 20, 1, None, ends), ("A", "II", length, 2, None, ends)))
    assert ("two circuits of one tower" in warnings(result)) == warns


def test_a_circuit_of_lower_voltage_does_not_become_a_bundle_in_silence():
    sheets = beside(("A", None, 20, 1, None, {"Bundle": 2, "Bundle spacing [mm]": 400}))
    for bundle, warns in ((None, True), (1, False)):
        towers = [row | {"Voltage [kV]": 35, "Bundle": bundle} if row["Circuit"] == 2 else row for row in BARREL]
        assert ("taken to be a bundle" in warnings(calculate(sheets | {"Towers": towers}))) == warns


def test_a_neighbours_inputs_are_part_of_the_fingerprint():
    rows = [("A", None, 20, 1, "B"), ("B", None, 20, 2, "A")]
    limited = beside(*rows, Equipment=[element("trap", 300, Line="B")])
    assert calculate(beside(*rows)).fingerprint != calculate(limited).fingerprint


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("A", None, 20, 1, "Bb"), ("B", None, 20, 2, None)], "Did you mean “B”"),
        ([("A", None, 20, 1, "A")], "its own neighbour"),
        ([("A", None, 20, 1, "B"), ("B", None, 20, 1, None)], "no row on another circuit"),
        ([("A", None, 20, 1, "B; C"), ("B", None, 20, 2, None), ("C", None, 20, 2, None)], "the same circuit"),
        ([("A", None, 20, 1, "B"), ("B", None, -20, 2, None)], "Length cannot be"),
    ],
)
def test_a_neighbour_that_cannot_be_found_keeps_the_line_out(rows, expected):
    assert expected in first_error(beside(*rows))
    assert "A" in load(beside(*rows)).left_out


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        (("B", None, 25, 2, "A"), "A runs beside B for 20\u00a0km, but B beside A for 25\u00a0km"),
        (("B", None, 25, 2, None), "but B beside A for 0\u00a0km"),
        (("B", None, 20, 2, "A", {"Earth wire": "Fe 50"}), "different earth wires"),
        (("B", None, 20, 2, "A", {"Earth resistivity [Ω·m]": 2000}), "differ in Earth resistivity"),
    ],
)
def test_neighbours_that_tell_different_stories_both_warn(second, expected):
    for result in calculate_all(beside(("A", None, 20, 1, "B"), second)).values():
        assert expected in warnings(result)


def test_a_neighbour_that_cannot_be_calculated_is_an_error_at_its_own_cell():
    (message,) = errors(beside(("A", None, 20, 1, "B"), ("B", None, 20, 2, "A", {"Sag [m]": 19})))
    assert message.startswith("Lines!E3")
