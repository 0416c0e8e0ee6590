"""Corona and fields against charges and fields summed wire by wire here."""

import cmath
import math

import numpy as np
import pytest
from examples import HOT, calculate, plain, shipped, tower
from methods.reading import calculate_all, headings, pictures, route, said, table, values, verdicts, warned, worked
from methods.textbook import E1, E2, EPSILON_0, UNLIKE_PHASES, E, Wire, book, circuit

TWO_PI_EPSILON = 2 * math.pi * EPSILON_0 * 1e-12
AMPERES = 300
ANGLES = {"L1": 0, "L2": -120, "L3": 120}
TOWERS = {
    "single": [*circuit(), E],
    "triple bundles": [*circuit(count=3), E1, E2],
    "unlike phases": UNLIKE_PHASES,
    "two voltages": [*circuit(1, -9, count=2), *circuit(2, 10, -1, conductor="thick", kilovolts=220), E],
    "a loop": [Wire("L1", -2, 14), Wire("L3", 2.5, 16)],
    "a loop beside a circuit": [*circuit(1, -9), Wire("L1", 8, 14, circuit=2), Wire("L2", 12, 16, circuit=2)],
}


def supply(wires, wire):
    """The wire's unit phasor, and its voltage to earth over the nominal one."""
    if wire.is_earth:
        return 0, 0
    own = [each for each in wires if not each.is_earth and each.circuit == wire.circuit]
    if len(own) == 2:
        return (1 if wire == own[0] else -1), 1 / 2
    return cmath.rect(1, math.radians(ANGLES[wire.label])), 1 / math.sqrt(3)


def sub_conductors(wires, share_of_sag):
    """Each one's wire, place, charge and current."""
    owners = [wire for wire in wires for _offset in wire.offsets]
    places = [complex(w.x, w.h - share_of_sag * w.sag) + offset for w in wires for offset in w.offsets]
    potentials = [
        [math.log(abs(a - b.conjugate()) / (abs(a - b) or wire.wire_radius)) for b in places]
        for a, wire in zip(places, owners, strict=True)
    ]
    voltages = [1000 * (wire.kilovolts or 110) * math.prod(supply(wires, wire)) for wire in owners]
    currents = [AMPERES / wire.count * supply(wires, wire)[0] for wire in owners]
    return list(zip(owners, places, TWO_PI_EPSILON * np.linalg.solve(potentials, voltages), currents, strict=True))


def fields(wires, xs):
    """In kV/m and µT, one metre above the ground."""
    electric, magnetic = np.zeros((2, 2, len(xs)), complex)
    for _wire, place, charge, current in sub_conductors(wires, 1):
        direct, mirrored = (np.array([xs - place.real, np.full(len(xs), 1 - h)]) for h in (place.imag, -place.imag))
        electric += charge / TWO_PI_EPSILON * (direct / (direct**2).sum(0) - mirrored / (mirrored**2).sum(0))
        magnetic += 0.2 * current * direct / (direct**2).sum(0)
    return np.linalg.norm(electric, axis=0) / 1000, np.linalg.norm(magnetic, axis=0)


def corona(wires, phase):
    """Markt and Mengele's gradient and Peek's onset, in kV/cm."""
    charge = abs(sum(charge for wire, _place, charge, _current in sub_conductors(wires, 2 / 3) if wire == phase))
    radius, count = phase.wire_radius, phase.count
    crowding = (count - 1) * radius / abs(phase.offsets[0]) if count > 1 else 0
    return {
        "charge": 1e6 * charge,
        "gradient": charge / count / (TWO_PI_EPSILON * radius) * (1 + crowding) / 1e5,
        "onset_gradient": 21.1 * 0.82 * (1 + 0.301 / math.sqrt(100 * radius)),
    }


@pytest.mark.parametrize("name", TOWERS)
def test_corona_on_the_worst_phase_and_the_fields_across_the_corridor(name):
    wires = TOWERS[name]
    sheets = book(wires, {"Current limit [A]": AMPERES})
    if other := next((wire for wire in wires if not wire.is_earth and wire.circuit == 2), None):
        named = {"Line": "other", "Circuit": 2, "Shares tower with": "A–B", "Voltage [kV]": other.kilovolts or 110}
        sheets["Lines"].append(sheets["Lines"][0] | named)
    result = calculate(sheets)
    own = (corona(wires, wire) for wire in wires if not wire.is_earth and wire.circuit == 1)
    worst = max(own, key=lambda each: each["gradient"] / each["onset_gradient"])
    assert values(result, worst, "corona.") == pytest.approx(worst, rel=1e-8)

    everywhere = fields(wires, np.linspace(-80, 80, 8001))
    for index, (key, caption) in enumerate((("max_electric", "Electric field"), ("max_magnetic", "Magnetic field"))):
        assert result[f"field.{key}"].m == pytest.approx(everywhere[index].max(), rel=1e-4)
        (chart,) = pictures(result, caption)
        xs, ys = chart.series[0].xs, chart.series[0].ys
        assert ys == pytest.approx(fields(wires, np.array(xs))[index], rel=1e-8)
        assert xs[0] == -xs[-1]
        assert max(ys[0], ys[-1]) < max(ys) / 3, "the chart reaches to where the field has faded"


def test_the_table_to_redo_the_field_by_hand_has_each_bundles_place_and_charge():
    wires = TOWERS["triple bundles"]
    parts = sub_conductors(wires, 1)
    _header, *rows, _sum = table(calculate(book(wires)), "Electric field at nominal", in_full=True)
    for wire, row in zip(wires, rows, strict=True):
        charge = sum(charge for owner, _place, charge, _current in parts if owner == wire)
        assert row[:3] == pytest.approx([wire.x, wire.h - wire.sag, 1e6 * charge])


def test_the_highest_voltages_are_those_of_iec_60038():
    highest = {10: 12, 20: 24, 30: 36, 35: 40.5, 66: 72.5, 110: 123, 132: 145, 150: 170, 220: 245, 230: 245}
    highest |= {6: 7.2, 11: 12, 15: 17.5, 22: 24, 33: 36, 45: 52, 69: 72.5, 115: 123, 138: 145, 275: 300}
    highest |= {330: 362, 345: 362, 750: 800, 765: 800, 380: 420, 400: 420, 500: 550}
    lines = [plain({"Line": f"line {each}", "Voltage [kV]": each})["Lines"][0] for each in (*highest, 123)]
    *standard, odd = calculate_all(plain(Lines=lines)).values()
    for key in ("corona.gradient", "field.max_electric"):
        found = [each.line.voltage.magnitude * each[f"{key}_highest"].m / each[key].m for each in standard]
        assert found == pytest.approx(list(highest.values()))
        assert f"{key}_highest" not in odd


def test_each_circuit_is_listed_with_its_own_voltages_and_the_highest_rating():
    result = calculate(book(TOWERS["two voltages"], Ratings=[HOT, HOT | {"Case": "cold", "Ambient [°C]": 0}]))
    cold = result["rating.cold.phase_current"].m
    assert table(result, "Assumed for the fields")[1] == ["1", 110, 123, cold]
    assert table(result, "Assumed for the fields")[2][:3] == ["2", 220, 245]
    assert list(verdicts(result)) == ["No corona at nominal voltage", "No corona at the highest system voltage, 123 kV"]
    assert result.derivation.steps["field.max_electric"].caption.text().endswith("110\u00a0kV")
    assert worked(result) >= {"corona.gradient", "corona.gradient_highest"}


@pytest.mark.parametrize(("sag", "left_out"), [(20.5, False), (20.6, False), (20.61, True)])
def test_the_fields_are_left_out_under_a_wire_lower_than_two_metres(sag, left_out):
    result = calculate(plain({"Sag [m]": sag}))
    assert bool(warned(result, "less than 2 m")) == ("field.max_electric" not in result) == left_out
    assert "given as zero" not in said(result)


def test_a_route_has_the_greatest_fields_and_the_corona_of_its_worst_section():
    towers = plain()["Towers"] + tower(("L1", -6, 14), ("L2", 0, 14), ("L3", 6, 14), name="low")
    twin_and_low = {"Tower": "low", "Bundle": 2, "Bundle spacing [mm]": 400}
    result = calculate(route(twin_and_low, {}, twin_and_low | {"Sag [m]": 2}, Towers=towers))
    assert result["corona.gradient"] == result["section.2.corona.gradient"] > result["section.1.corona.gradient"]
    for key in ("field.max_electric", "field.max_electric_highest", "field.max_magnetic"):
        assert result[key] == result[f"section.1.{key}"] > result[f"section.2.{key}"]
    assert {"Section 1", "Section 2"} <= set(headings(result))
    assert "field.max_electric" not in calculate(route({}, {"Sag [m]": None}))


def test_the_deepest_span_of_a_section_is_named_if_it_hangs_lower_than_the_fields_assume():
    sags = (("a", "1", 6), ("b", "2", 6.1), ("c", "2", 7), ("d", "3", 9))
    spans = [{"Line": "A–B", "Span": n, "Section": s, "Length [m]": 200, "Max sag [m]": sag} for n, s, sag in sags]
    result = calculate(route({}, {}, {"Sag [m]": None}, Spans=spans))
    assert said(result).count("comes down to") == 1
    assert "Span c comes down to 15.6 m" in said(result)
    lower = calculate(plain({"Sag [m]": 7}))
    for key in ("max_electric", "max_magnetic"):
        assert result[f"section.2.field.span.{key}"].m == pytest.approx(lower[f"field.{key}"].m)


@pytest.mark.parametrize("side", [-6, 6])
def test_the_field_is_redone_by_hand_where_it_is_greatest(side):
    result = calculate(book(circuit(1, side)))
    *_rows, (*_labels, across, upwards) = table(result, "Electric field at nominal", in_full=True)
    assert math.hypot(abs(across), abs(upwards)) == pytest.approx(result["field.max_electric"].m, rel=1e-4)


def test_shares_that_cancel_add_up_to_zero_and_not_to_noise():
    result = shipped("utility.xlsx")["Brda–Lipa I"]
    *_rows, (*_labels, across, upwards) = table(result, "Electric field at nominal", in_full=True)
    assert (across, abs(upwards) > 0.1) == (0, True)
