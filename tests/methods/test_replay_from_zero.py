"""A replay gives what recalculating gives, also through an input or a branch that the printed formula leaves out."""

import pytest
from derivation.replaying import replay
from examples import HOT, ROPE, calculate, plain

MECHANICS = {"Area [mm²]": 243, "Steel area [mm²]": 0, "Mass [kg/km]": 980, "Steel mass [kg/km]": 0}
DEEPEST = "span.s.sag_greatest"
SHEETS = plain(
    Conductors=[ROPE | MECHANICS | {"Modulus [N/mm²]": 77_000, "Expansion [1/K]": 18.9e-6}],
    Ratings=[HOT | {"Duration [min]": 5, "Preload [A]": 100}],
    Spans=[{"Line": "A–B", "Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 90}],
    Load_cases=[{"Line": "A–B", "Case": "a", "Receiving voltage [kV]": 110, "P [MW]": 40, "Q [Mvar]": 10}],
)


def rope(line):
    return line.sections[0].wires[0].conductor


@pytest.mark.parametrize(
    ("sheet", "column", "find", "value", "key"),
    [
        ("Conductors", "Steel area [mm²]", lambda line: rope(line).steel_area, 40, "span.s.sag_40"),
        ("Conductors", "Steel mass [kg/km]", lambda line: rope(line).steel_mass, 500, "rating.hot.current"),
        ("Spans", "Height difference [m]", lambda line: line.spans[0].height_difference, 30, "span.s.catenary_sag"),
        ("Ratings", "Preload [A]", lambda line: line.ratings[0].preload, 900, "rating.hot.current"),
        ("Ratings", "Conductor temperature [°C]", lambda line: line.ratings[0].conductor_temperature, 90, DEEPEST),
        ("Load cases", "Parallel", lambda line: line.load_cases[0].parallel, 2, "case.a.losses"),
    ],
)
def test_replay_from_a_value_that_the_printed_formula_leaves_out(sheet, column, find, value, key):
    result, changed = calculate(SHEETS), calculate(SHEETS | {sheet: [SHEETS[sheet][0] | {column: value}]})
    (replayed,) = replay([(find(result.line), find(changed.line).si)], [result.symbol(key)])
    assert replayed == pytest.approx(changed.symbol(key).value)
    assert replayed != pytest.approx(result.symbol(key).value)
