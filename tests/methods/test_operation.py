import cmath
import math

import pytest
from examples import calculate, errors, load, plain, shipped, warnings
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options

FEEDER = {
    "Line": "F",
    "Voltage [kV]": 110,
    "Length [km]": 60,
    "R1 [Ω/km]": 0.12,
    "X1 [Ω/km]": 0.4,
    "C1 [nF/km]": 9,
    "G1 [µS/km]": 0.05,
}
TRANSFORMER = {"Transformer": "T", "Rated power [MVA]": 300, "Primary voltage [kV]": 400, "Secondary voltage [kV]": 115}
TRANSFORMER |= {"uk [%]": 13, "Pk [kW]": 620, "P0 [kW]": 130, "i0 [%]": 0.2}
FED = {"Transformer": "T", "Sending voltage [kV]": 405}
AT_THE_END = {"Receiving voltage [kV]": 110}
READINGS = ("U1 [kV]", "U1 angle [°]", "I1 [A]", "I1 angle [°]", "U2 [kV]", "U2 angle [°]", "I2 [A]", "I2 angle [°]")


def feeder(*cases, lines=(FEEDER,), transformer=TRANSFORMER):
    rows = [{"Line": "F", "Case": name} | case for name, case in zip("abcd", cases, strict=False)]
    return {"Lines": list(lines), "Transformers": [transformer], "Load cases": rows}


def bus(result, name, case="a"):
    return [result[f"case.{case}.{name}.{key}"].m for key in ("voltage", "current", "p", "q")]


@pytest.mark.parametrize(
    ("load_", "sending", "receiving"),
    [
        ({}, [405, 2.443159, 0.1751103, -1.704859], [116.7873, 0, 0, 0]),
        ({"P [MW]": 60, "Q [Mvar]": 10}, [405, 92.49105, 62.42993, 17.66367], [108.9585, 322.314, 60, 10]),
        (
            {"Load R [Ω]": 200, "Load L [H]": 0.4},
            [405, 73.8035, 42.2442, 29.9289],
            [106.4553, 260.2094, 40.62537, 25.52567],
        ),
    ],
)
def test_from_the_sending_voltage_through_a_real_ratio(load_, sending, receiving):
    result = calculate(feeder(FED | load_))
    assert bus(result, "sending") + bus(result, "receiving") == pytest.approx(sending + receiving, rel=1e-5)


@pytest.mark.parametrize(("line", "volts"), [("Simulator 216 km", 238.3), ("Simulator 360 km", 243.5)])
def test_the_thesis_departs_at_its_slip_alone(line, volts):
    (slip,) = (each for each in shipped("operation.xlsx")[line].derivation.comparisons if not each.agrees)
    assert (slip.step.key, slip.source) == ("case.light, single.receiving.voltage", "Thesis, by hand")
    assert slip.step.computed == pytest.approx(volts, abs=0.1)


@pytest.mark.parametrize(
    "power",
    [
        {"P [MW]": 40, "S [MVA]": 50, "Load type": "capacitive"},
        {"P [MW]": 40, "Power factor": 0.8, "Load type": "capacitive"},
        {"S [MVA]": 50, "Power factor": 0.8, "Load type": "capacitive"},
        {"Q [Mvar]": -30, "S [MVA]": 50},
        {"Q [Mvar]": -30, "Power factor": 0.8},
    ],
)
def test_any_two_givens_fix_the_power(power):
    assert bus(calculate(feeder(AT_THE_END | power)), "receiving")[2:] == pytest.approx([40, -30])


def test_a_load_beyond_the_limit_gets_a_plain_statement():
    def asking(megawatts):
        return calculate(feeder({"Sending voltage [kV]": 110, "P [MW]": megawatts, "Power factor": 1}))

    beyond = asking(500)
    limit = beyond["case.a.max_power"].m
    assert "case.a.receiving.voltage" not in beyond
    assert [check.caption.text() for check in beyond.failed_checks] == ["The power can be carried (a)"]
    assert "the line cannot carry 500" in LineDocuments(beyond, Options()).dossier_html().decode()
    assert "case.a.receiving.voltage" in asking(0.9999 * limit)
    assert "case.a.receiving.voltage" not in asking(1.0001 * limit)


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ({"P [MW]": 1, "Q [Mvar]": 1}, "Add Sending voltage or Receiving voltage"),
        (FED | AT_THE_END, "Remove Sending voltage or Receiving voltage"),
        (FED | {"P [MW]": 1}, "Add one of: Q, S, Power factor"),
        (FED | {"P [MW]": 3, "Q [Mvar]": 4, "S [MVA]": 5}, "Keep two"),
        (FED | {"P [MW]": 3, "Q [Mvar]": 4, "Load R [Ω]": 5}, "Remove P, Q, or Load R"),
        (FED | {"P [MW]": 6, "S [MVA]": 5}, "cannot be less than 6"),
        (FED | {"Q [Mvar]": 6, "Power factor": 1}, "not fixed"),
        (FED | {"P [MW]": 3, "Q [Mvar]": 4, "Load type": "capacitive"}, "contradicts the sign of Q"),
        (FED | {"Load R [Ω]": 0}, "short circuit"),
        (FED | {"Conductor temperature [°C]": 60}, "needs the line's conductor"),
    ],
)
def test_givens_that_do_not_fit_say_what_to_add_or_remove(case, expected):
    (found,) = errors(feeder(case))
    assert expected in found


@pytest.mark.parametrize(
    ("wrong", "cell"), [({"Pk [kW]": 40_000}, "Transformers!F2"), ({"P0 [kW]": 700}, "Transformers!G2")]
)
def test_an_impossible_nameplate_is_an_error_at_its_cell(wrong, cell):
    book = load(feeder(FED, transformer=TRANSFORMER | wrong))
    assert ([str(problem.place) for problem in book.problems], book.left_out) == ([cell], ("F",))


def test_the_current_is_checked_against_the_rating_and_warmth_raises_the_losses():
    case = {"Line": "A–B", "P [MW]": 130, "Power factor": 1} | AT_THE_END
    rows = [
        case | {"Case": "a"},
        case | {"Case": "b", "Conductor temperature [°C]": 60},
        case | {"Case": "c", "Parallel": 2},
    ]
    result = calculate(plain(Load_cases=rows))
    assert [check.caption.text()[-3:] for check in result.failed_checks] == ["(a)", "(b)"]
    assert result["case.b.losses"].m / result["case.a.losses"].m == pytest.approx(1.1612, rel=1e-4)


sections = st.lists(
    st.fixed_dictionaries(
        {
            "Length [km]": st.integers(1, 60),
            "R1 [Ω/km]": st.sampled_from([0, 0.03, 0.2]),
            "C1 [nF/km]": st.integers(8, 14),
        }
    ),
    min_size=1,
    max_size=3,
).map(lambda changes: [FEEDER | change for change in changes])
networks = st.fixed_dictionaries(
    {
        "Model": st.sampled_from(["exact pi", "approximate pi", "exact T", "approximate T"]),
        "Parallel": st.integers(1, 3),
        "Transformer": st.sampled_from([None, "T"]),
    }
)
powers = st.fixed_dictionaries({"P [MW]": st.integers(-25, 25), "Q [Mvar]": st.integers(-10, 10)})


@settings(max_examples=30)
@given(sections, networks, powers)
def test_solving_from_either_end_agrees_and_the_chain_is_reciprocal(lines, network, power):
    backwards = calculate(feeder(network | AT_THE_END | power, lines=lines))
    voltage, _current, p, q = bus(backwards, "sending")
    sent = {"Power at": "sending", "P [MW]": p, "Q [Mvar]": q}
    from_sending = network | {"Sending voltage [kV]": voltage}
    others = calculate(feeder(from_sending | power, from_sending | sent, network | AT_THE_END | sent, lines=lines))
    for case in "abc":
        assert bus(others, "receiving", case) == pytest.approx(bus(backwards, "receiving"), rel=1e-6, abs=1e-6)
    for chain in ("case.a.line_chain", "case.a.chain" if network["Transformer"] else "case.c.line_chain"):
        a, b, c, d = (others[f"{chain}.{letter}"] for letter in "abcd")
        assert (a * d - b * c).m_as("") == pytest.approx(1)


@settings(max_examples=20)
@given(sections, networks, powers)
def test_the_branches_consume_what_is_sent_and_not_received(lines, network, power):
    result = calculate(feeder(network | AT_THE_END | power, lines=lines))
    consumed = 0
    for key, step in result.derivation.steps.items():
        if key.startswith("case.a.branch_") and key.endswith((".drop", ".shunt")):
            element, across = (operand.value for operand in step.expression.operands)
            consumed += 3e-6 * abs(across) ** 2 * (element if key.endswith("drop") else element.conjugate())
    assert (result["case.a.sending.power"] - result["case.a.receiving.power"]).m == pytest.approx(consumed, abs=1e-8)


def test_cutting_a_line_into_sections_or_overriding_its_length_changes_nothing():
    case = AT_THE_END | {"P [MW]": 30, "Q [Mvar]": 5}
    whole = bus(calculate(feeder(case)), "sending")
    cut = [FEEDER | {"Length [km]": length} for length in (10, 20, 30)]
    assert bus(calculate(feeder(case | {"Model": "exact T"}, lines=cut)), "sending") == pytest.approx(whole)
    assert bus(calculate(feeder(case | {"Length [km]": 60}, lines=cut[:2])), "sending") == pytest.approx(whole)


def measured(length, amperes, angle, turned=(0, 0)):
    """The feeder's readings by the wave equations, with each current's angle turned by so many degrees."""
    z, y = 0.12 + 0.4j, 0.05e-6 + 100j * math.pi * 9e-9
    theta, surge = cmath.sqrt(z * y) * length, cmath.sqrt(z / y)
    v2, i2 = 110e3 / math.sqrt(3), cmath.rect(amperes, math.radians(angle))
    v1, i1 = (
        v2 * cmath.cosh(theta) + surge * i2 * cmath.sinh(theta),
        i2 * cmath.cosh(theta) + v2 / surge * cmath.sinh(theta),
    )
    phasors = ((v1 * math.sqrt(3) / 1e3, 0), (i1, turned[0]), (110, 0), (i2, turned[1]))
    values = [part for value, turn in phasors for part in (abs(value), math.degrees(cmath.phase(value)) + turn)]
    row = {"Line": "F", "Case": "m"} | dict(zip(READINGS, values, strict=True))
    return {"Lines": [FEEDER | {"Length [km]": length}], "Measurements": [row]}


@settings(max_examples=40)
@given(
    st.integers(2, 400),
    st.integers(20, 300),
    st.sampled_from([-40, -15, 0, 25]),
    st.tuples(*[st.sampled_from([0, 180])] * 2),
)
def test_identification_recovers_what_went_in_and_names_a_reversed_current(length, amperes, angle, turned):
    result = calculate(measured(length, amperes, angle, turned))
    assert [result[f"measured.m.{key}"].m for key in ("r1", "x1", "c1")] == pytest.approx([0.12, 0.4, 9], rel=1e-5)
    assert [f"{current} is evidently" in warnings(result) for current in ("I1", "I2")] == [
        bool(each) for each in turned
    ]


def test_a_short_line_gives_an_unreliable_admittance():
    assert "unreliable" in warnings(calculate(measured(3, 400, -20)))
    assert warnings(calculate(measured(100, 100, -20))) == ""


def test_equal_readings_at_both_ends_are_an_error():
    row = {"Line": "F", "Case": "m"} | dict(zip(READINGS, (110, 0, 50, -10) * 2, strict=True))
    assert "fix no line" in errors({"Lines": [FEEDER], "Measurements": [row]})[0]
