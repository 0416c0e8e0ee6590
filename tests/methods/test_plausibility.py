"""Each doubt is tried just inside and just outside its bound."""

import math

import pytest
from examples import FIR, ROPE, calculate, plain, tower
from methods.reading import calculate_all, warned

GIVEN = {"Voltage [kV]": 110, "Length [km]": 10}
OMEGA = 100 * math.pi


def around(low, high, inset=1e-5):
    """Values, and whether each is doubted. A bound that can be typed exactly is itself inside."""
    return {0.99999 * low: True, (1 + inset) * low: False, (1 - inset) * high: False, 1.00001 * high: True}


@pytest.mark.parametrize(
    ("column", "low", "high"),
    [
        ("R1 [Ω/km]", 0.004, 4),
        ("C1 [nF/km]", 5, 20),
        ("R0 [Ω/km]", 0.02, 6),
        ("C0 [nF/km]", 2.5, 14),
        ("L1 [mH/km]", 0.55, 1.9),
        ("X1 [Ω/km]", 0.55e-3 * OMEGA, 1.9e-3 * OMEGA),
        ("X0 [Ω/km]", 1.5e-3 * OMEGA, 7e-3 * OMEGA),
    ],
)
def test_a_given_value_is_doubted_at_its_cell(column, low, high):
    cases = around(low, high)
    usual = GIVEN | {"R1 [Ω/km]": 0.1}
    rows = [{"Line": f"line {n}", column: None} | usual | {column: value} for n, value in enumerate(cases)]
    results = calculate_all({"Lines": rows}).values()
    cells = [[text.partition(":")[0] for text in warned(result, "is far from")] for result in results]
    assert cells == [["Lines!B2"], [], [], ["Lines!B5"]]


def with_each(conductors):
    names = [f"c{number}" for number in range(len(conductors))]
    lines = [plain({"Line": name, "Conductor": name})["Lines"][0] for name in names]
    rows = [ROPE | {"Conductor": name} | changes for name, changes in zip(names, conductors, strict=True)]
    return calculate_all(plain(Lines=lines, Conductors=rows)).values()


@pytest.mark.parametrize(
    ("material", "low", "high"),
    [
        ("aluminium", 24, 36),
        ("aluminium alloy", 24, 42),
        ("hard copper", 16, 22),
        ("soft copper", 16, 22),
        ("steel", 40, 400),
    ],
)
def test_a_resistance_is_doubted_by_the_resistivity_that_it_implies(material, low, high):
    cases, area = around(low, high), 280  # nΩ·m over mm² is Ω/km.
    results = with_each([{"Material": material, "Area [mm²]": area, "R20 [Ω/km]": each / area} for each in cases])
    for row, (result, doubted) in enumerate(zip(results, cases.values(), strict=True), 2):
        found = warned(result, "material and other values suit")
        assert [text.partition(":")[0] for text in found] == [f"Conductors!E{row}"] * doubted
        assert not warned(result, "resistance:")


def test_a_value_from_a_tower_is_doubted_at_the_tower():
    result = calculate(
        plain(Towers=tower(("L1", -45, 26), ("L2", 0, 26), ("L3", 45, 26)), Conductors=[ROPE | {"GMR factor": 0.2}])
    )
    assert warned(result, "Lines!D2: Positive-sequence reactance")


@pytest.mark.parametrize(("gap", "doubted"), [(1.999, True), (2.001, False)])
def test_the_air_between_bundles_must_suit_the_higher_voltage(gap, doubted):
    centres = gap + 2 * 0.2109
    other = [("L1", 3.1 + 0.6 * centres, 24.6 + 0.8 * centres, 2), ("L2", 12, 24, 2), ("L3", 12, 18, 2)]
    wires = tower(*FIR) + [each | {"Voltage [kV]": 300} for each in tower(*other)]
    found = warned(calculate(plain({"Bundle": 2, "Bundle spacing [mm]": 400}, Towers=wires)), "apart")
    assert [
        text.startswith("Towers!C5: L2 and L1′ are only 2") and "300 kV needs about 2" in text for text in found
    ] == [True] * doubted


def test_the_voltage_in_a_name_may_be_a_tenth_off():
    doubted = {
        ("A 100 kV", 110): False,
        ("B 100kV", 110.1): True,
        ("C 100 KV", 89.9): True,
        ("D 10,5 kV", 10): False,
        ("E 400/110 kV", 400): False,
        ("F 220 kV, run at 110 kV", 110): False,
        ("G 220 kV or 400 kV", 110): True,
    }
    rows = [GIVEN | {"Line": name, "Voltage [kV]": voltage, "X1 [Ω/km]": 0.4} for name, voltage in doubted]
    found = [warned(result, "name says") for result in calculate_all({"Lines": rows}).values()]
    assert list(map(bool, found)) == list(doubted.values())
    assert "name says 220 kV" in found[-1][0]
