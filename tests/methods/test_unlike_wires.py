"""Towers whose phases or circuits differ."""

import numpy as np
import pytest
from examples import FIR, calculate, load, plain, tower, warnings
from methods.reading import said, table

from reportgen.documents.overview import overview
from reportgen.methods.matrix.line_constants import reduction_factor


def circuits(*offsets):
    return tower(*((label, x + offset, h, n) for n, offset in enumerate(offsets, 1) for label, x, h in FIR))


def test_the_clearance_is_that_of_the_phase_that_sags_most():
    def with_thin_wire_on(label):
        wires = tower(("L1", -6, 16), ("L2", 0, 16), ("L3", 6, 16))
        wires = [each | {"Conductor": "120/20" if each["Wire"] == label else None} for each in wires]
        span = {"Line": "A–B", "Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 90, "Terrain": "road"}
        return calculate(plain({"Conductor": "490/65"}, Towers=wires, Spans=[span]))

    first, second = with_thin_wire_on("L1"), with_thin_wire_on("L2")
    assert second.symbol("span.s.clearance").value == first.symbol("span.s.clearance").value
    assert second.symbol("span.s.sag_max").value > second.symbol("span.s.L1.sag_max").value
    assert any("Clearance to the ground" in check.caption.text("en") for check in second.failed_checks)


def test_a_neighbour_that_lines_describes_otherwise_is_pointed_out():
    book = plain(Towers=circuits(-8, 8))
    book["Lines"].append(book["Lines"][0] | {"Line": "C–D", "Circuit": 2})
    assert not [problem for problem in load(book).problems if "share their towers" in problem.text()]
    book["Lines"][1]["Voltage [kV]"] = 220
    assert "Row 3 gives circuit 2" in warnings(calculate(book))
    book["Towers"] = [wire | {"Voltage [kV]": 110 * wire["Circuit"]} for wire in book["Towers"]]
    assert "share their towers" not in warnings(calculate(book))


@pytest.mark.parametrize("method", ["hand", "matrix"])
def test_each_other_circuit_has_its_own_mutual_impedance(method):
    result = calculate(plain({"Circuit": 2, "Method": method}, Towers=circuits(-30, 0, 10)))
    mutual = {row[0].text("en"): row[2].value for row in overview(result.record).whole_line.rows[-2:]}
    assert mutual["Mutual, zero sequence (circuit 3)"].imag > mutual["Mutual, zero sequence (circuit 1)"].imag


def test_a_route_on_double_circuit_towers_sums_the_mutual_impedance():
    book = plain(Towers=circuits(-8, 8))
    one = calculate(book).symbol("total.z0_mutual").value
    book["Lines"] *= 2
    assert calculate(book).symbol("total.z0_mutual").value == pytest.approx(2 * one)


def with_earth_wires(*conductors):
    wires = [each for each in tower(*FIR) if each["Wire"].startswith("L")]
    earth = tower(*((f"E{n}", 3 * n - 5, 30) for n in range(1, len(conductors) + 1)))
    wires += [each | {"Conductor": name} for each, name in zip(earth, conductors, strict=True)]
    return calculate(plain({"Method": "matrix"}, Towers=wires))


def test_unlike_earth_wires_get_their_cause_in_place_of_a_cross():
    result = with_earth_wires("120/20", "Fe 50")
    deviations = [row[-1] for row in table(result, "The two methods")[1:]]
    assert any(isinstance(each, str) for each in deviations)
    assert all(each[0] for each in deviations if isinstance(each, tuple))
    assert "lumps them into one" in said(result)


@pytest.mark.parametrize("conductors", [["120/20"], ["120/20", "Fe 50"], ["120/20", "Fe 50", "Fe 50"]])
def test_the_printed_operands_give_the_matrix_reduction_factor(conductors):
    result = with_earth_wires(*conductors)
    if len(conductors) == 3:
        rows = np.array([row[1:] for row in table(result, "The earth wires' impedances")[1:]])
        expected = 1 - np.linalg.solve(rows[:, :3], rows[:, 3]).sum()
    else:
        matrices = result.symbol("matrix.z.L1.L1").definition.operands[0]
        expected = reduction_factor(matrices.operands[0].value, matrices.value, 3)
    assert result.symbol("matrix.reduction_factor").value == pytest.approx(expected)


def test_the_difference_of_two_phasors_has_no_sign():
    assert table(calculate(plain(Towers=circuits(-8, 8))), "The two methods")[-1][-1][1].startswith("|Δ| = ")
