"""Double circuits, two-wire lines, routes and lines given per km. Figures are from plain floating-point sums."""

import math

import pytest
from examples import EARTH_WIRE, ROPE, calculate, errors, plain, tower, warnings

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options

DOUBLE = plain(
    {"Voltage [kV]": 220, "Bundle": 2, "Bundle spacing [mm]": 400, "Earth wire": "earth", "Sag [m]": 10.41},
    Towers=tower(
        *(("L1", 3.61, 30.82, 1), ("L2", 5.94, 25.1, 1), ("L3", 3.38, 20.43, 1)),
        *(("L1", -3.38, 20.43, 2), ("L2", -5.94, 25.1, 2), ("L3", -3.61, 30.82, 2), ("E", 0, 35.79)),
    ),
    Conductors=[ROPE | {"Diameter [mm]": 24.11, "R20 [Ω/km]": 0.07}, EARTH_WIRE],
)
PER_KM = {
    "Line": "A–B",
    "Voltage [kV]": 230,
    "Length [km]": 144,
    "R1 [Ω/km]": 0.035,
    "L1 [mH/km]": 0.805,
    "C1 [nF/km]": 14,
}


def route(*changes, **sheets):
    book = plain(**sheets)
    book["Lines"] = [book["Lines"][0] | change for change in changes]
    return book


def page(result):
    return LineDocuments(result, Options()).dossier_html().decode()


def test_a_double_circuit_by_hand():
    result = calculate(DOUBLE)
    assert result["hand.z0_mutual"].m == pytest.approx(0.225949 + 0.6145783j, rel=1e-5)
    assert result["hand.parallel_x1"].m == pytest.approx(0.1394899, rel=1e-5)
    assert result["hand.parallel_c1_no_earth"].m == pytest.approx(25.66821, rel=1e-5)
    assert result["hand.phasing.L3-L2-L1.parallel_x1"] > result["hand.parallel_x1"]


def test_a_two_wire_line_agrees_with_its_matrices():
    result = calculate(plain(Towers=tower(("L1", -2, 17), ("L2", 2, 17))))
    z, c = ({pair: result[f"matrix.{letter}.{pair}"].m for pair in ("L1.L1", "L1.L2")} for letter in "zc")
    loop = result["hand.two_wire.r_loop"].m + 1j * result["hand.two_wire.x_loop"].m
    assert loop == pytest.approx(2 * (z["L1.L1"] - z["L1.L2"]), rel=1e-3)
    assert result["hand.two_wire.c_mutual"].m == pytest.approx(-c["L1.L2"])
    assert result["hand.two_wire.c_operating"].m == pytest.approx(c["L1.L1"] - c["L1.L2"])
    assert result["hand.two_wire.c_between_no_earth"].m == pytest.approx(math.pi * 8.8541878 / math.log(4 / 0.0109))
    assert "Impedance matrix, entry L1–L2" in page(result)


def test_sections_add_and_the_weakest_sets_the_rating():
    thin = {"Conductor": "thin", "Diameter [mm]": 17.1, "GMR factor": 0.812, "R20 [Ω/km]": 0.194}
    valley = {"Section": "valley", "Length [km]": 10, "Conductor": "thin"}
    hill = {"Section": "hill", "Length [km]": 5, "Sag [m]": 8, "Earth resistivity [Ω·m]": 500}
    result = calculate(route(hill, valley, Conductors=[thin, ROPE | {"GMR factor": 0.812}]))
    expected = {"r1": 2.534, "x1": 6.225923, "c1": 130.6949, "r0": 4.754661, "x0": 21.46014, "c0": 67.60628}
    assert {key: result[f"total.{key}"].m for key in expected} == pytest.approx(expected, rel=1e-5)
    assert result["per_km.r1"].m == pytest.approx(2.534 / 15)
    assert (
        result["rating.hot.current"]
        == result["section.valley.rating.hot.current"]
        < result["section.hill.rating.hot.current"]
    )
    assert result.ratings[0].limited_by.text() == "conductor thin, section valley"


def test_like_sections_are_tabulated_not_repeated():
    text = page(calculate(route(*({"Length [km]": length} for length in (1, 2, 3)))))
    assert text.count("Distance between L1 and L2") == 1
    assert "(3) 3" in text


def test_a_per_km_value_is_adopted_in_its_section():
    adopt = {"Line": "A–B", "Quantity": "section.2.per_km.r1", "Value": 0.2, "Unit": "ohm/km", "Use": "adopt"}
    assert calculate(route({}, {}, References=[adopt]))["total.r1"].m == pytest.approx(20 * (0.1188 + 0.2))
    (found,) = errors(route({}, {}, References=[adopt | {"Quantity": "hand.r1"}]))
    assert "section.1.hand.r1" in found


def test_what_is_not_given_per_km_is_not_reported():
    result = calculate({"Lines": [PER_KM]})
    assert result["total.x1"].m == pytest.approx(100 * math.pi * 0.805e-3 * 144)
    assert not {"per_km.r0", "total.c0", "k0"} & set(result)
    assert "no conductor" in page(result)


def test_a_route_reports_only_what_all_its_sections_have():
    cable = PER_KM | {"Voltage [kV]": 110}
    result = calculate(plain(Lines=[plain()["Lines"][0], cable | {"Conductor": "rope"}]))
    assert ("total.x1" in result, "total.x0" in result) == (True, False)
    assert "Section 2 has no X0" in warnings(result)


def test_a_route_is_rated_by_the_sections_that_have_a_conductor():
    lines = [plain()["Lines"][0], PER_KM | {"Voltage [kV]": 110}]
    result = calculate(plain(Lines=lines))
    assert result["rating.hot.phase_current"] == calculate(plain())["rating.hot.phase_current"]
    assert [str(each.caption) for each in result.unchecked] == ["Rating of section 2"]


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        (
            plain(Towers=tower(("L1", -25, 266), ("L2", 31, 246), ("L3", -36, 226))),
            "Towers!D2: 266\u00a0m is outside the usual",
        ),
        (plain({"Voltage [kV]": 400}, Towers=tower(("L1", -2, 20), ("L2", 0, 20), ("L3", 2, 20))), "needs about 2.7"),
        ({"Lines": [PER_KM | {"L1 [mH/km]": 8.05}]}, "Lines!E2: Positive-sequence reactance"),
        (plain(Conductors=[ROPE | {"R20 [Ω/km]": 0.01188}]), "material and other values suit"),
        (plain({"Line": "DV 220 kV A–B", "Voltage [kV]": 22}), "name says 220"),
        (plain({"Bundle": 2, "Bundle spacing [mm]": 40}), "40\u00a0mm is outside the usual"),
    ],
)
def test_a_likely_slip_warns(sheets, expected):
    assert expected in warnings(calculate(sheets))


def test_an_ordinary_line_gets_no_warning():
    assert warnings(calculate(plain(Towers=tower(("L1", 2.5, 26.6), ("L2", 3.1, 23.6), ("L3", 2.6, 20.6))))) == ""
    assert warnings(calculate(plain())) == warnings(calculate(DOUBLE)) == warnings(calculate({"Lines": [PER_KM]})) == ""
