"""Data for relays and short-circuit withstand, against circuits and heat balances that are solved here."""

import math

import numpy as np
import pytest
from derivation.replaying import replay
from examples import FIR, HOT, ROPE, by_cell, calculate, errors, load, plain, tower
from methods.reading import calculate_all, pictures, said, table, tables, verdicts, worked

RELAY = {"Line": "A–B", "Relay": "r", "CT primary [A]": 600, "CT secondary [A]": 5}
RELAY |= {"VT primary [kV]": 110, "VT secondary [V]": 100}
FAULT = {"Line": "A–B", "Case": "f", "Current [kA]": 20, "Duration [s]": 0.5, "Peak factor": 1}
TO_EARTH = FAULT | {"Wire": "earth wire"}
ACSR = {"Conductor": "240/40"}
OPGW = {"Conductor": "opgw", "Diameter [mm]": 14, "R20 [Ω/km]": 0.4}
Z1, Z0, Z0M = 1 + 4j, 3 + 12j, 2.5 + 7j


def typed(name="A–B", beside=None, **changes):
    row = {"Line": name, "Voltage [kV]": 110, "Length [km]": 10, "R1 [Ω/km]": 0.1, "X1 [Ω/km]": 0.4}
    row |= {"R0 [Ω/km]": 0.3, "X0 [Ω/km]": 1.2}
    if beside is not None:
        row |= {"R0m [Ω/km]": 0.25, "X0m [Ω/km]": 0.7, "Shares tower with": beside or None}
    return row | changes


def with_earth_wires(*names, **sheets):
    rows = tower(*FIR, *((f"E{number}", 4 * number - 6, 31) for number in range(1, len(names) + 1)))
    for row, name in zip(rows[3:], names, strict=True):
        row["Conductor"] = name
    return plain(ACSR, Towers=rows, **({"Faults": [TO_EARTH]} | sheets))


def assert_states(result, own, theirs, prefix="protection."):
    """One volt lies across this circuit, and one volt or none across the other."""
    for state, volts in (("parallel", 1), ("earthed", 0)):
        current, _ = np.linalg.solve([[own, Z0M], [Z0M, theirs]], [1, volts])
        assert result[f"{prefix}z0_{state}"].m == pytest.approx(1 / current)
        assert result[f"{prefix}k0_{state}"].m == pytest.approx((1 / current / result["total.z1"].m - 1) / 3)


def joule_integral(kg_per_km, specific_heat, ohm_per_km, alpha, start, end):
    """In kA²s, by summing the heat of small steps of temperature."""
    edges = np.linspace(start, end, 2001)
    resistances = ohm_per_km * (1 + alpha * ((edges[1:] + edges[:-1]) / 2 - 20))
    return (kg_per_km * specific_heat * np.diff(edges) / resistances).sum() / 1e6


def test_an_unnamed_circuit_on_part_of_the_route():
    result = calculate({"Lines": [typed(beside=""), typed()]})
    assert_states(result, 2 * Z0, 2 * Z0)
    factors = [result[f"protection.{key}"].m for key in ("rm_rl", "xm_xl", "kzm")]
    assert factors == pytest.approx([2.5 / 6, 7 / 24, Z0M / (6 * Z1)])
    assert "not named" in said(result)
    for key in ("kzm", "z0_parallel", "k0_parallel", "z0_earthed", "k0_earthed"):
        assert result.derivation.steps[f"protection.{key}"].polar, "relays ask for size and angle"


def test_a_named_neighbour_does_not_answer_for_an_unnamed_one_further_on():
    named = [typed(beside="N"), typed("N", "A–B")]
    assert "not all are named" in said(calculate({"Lines": [*named, typed(beside="")]}), prominent=True)
    assert "not all are named" not in said(calculate({"Lines": [*named, typed()]}))


def test_only_a_c0_from_a_tower_is_said_to_hold_with_the_other_circuit_earthed():
    double = tower(*((label, side * (4 + x), h, number) for number, side in ((1, -1), (2, 1)) for label, x, h in FIR))
    assert "C0 from a tower" in said(calculate(plain({"Circuit": 1}, Towers=double)))
    assert "C0 from a tower" not in said(calculate({"Lines": [typed(beside="")]}))


def test_adopted_values_of_either_circuit_reach_the_states():
    adopted = [
        {"Line": line, "Quantity": "total.x0", "Value": value, "Unit": "ohm", "Use": "adopt"}
        for line, value in (("A–B", 13), ("N", 15))
    ]
    results = calculate_all({"Lines": [typed(beside="N"), typed("N", "A–B")], "References": adopted})
    assert_states(results["A–B"], 3 + 13j, 3 + 15j)
    assert_states(results["N"], 3 + 15j, 3 + 13j)


def test_two_neighbours_of_which_one_has_another_voltage():
    others = [typed("N", "A–B"), typed("O", "A–B") | {"Voltage [kV]": 220}]
    result = calculate({"Lines": [typed(beside="N"), typed(beside="O"), *others]})
    assert_states(result, 2 * Z0, Z0, "protection.N.")
    assert ("protection.O.z0_earthed" in result, "protection.O.z0_parallel" in result) == (True, False)


@pytest.mark.parametrize("x0m", [1.2, 1.4])
def test_an_impossible_coupling_gives_no_states(x0m):
    coupling = {"R0m [Ω/km]": 0.3, "X0m [Ω/km]": x0m}
    result = calculate({"Lines": [typed(beside="N") | coupling, typed("N", "A–B") | coupling]})
    assert "protection.z0_earthed" not in result
    assert "X0m is not below" in said(result, prominent=True)


@pytest.mark.parametrize("order", [1, -1])
def test_relays_at_both_ends_whatever_the_order_of_the_rows(order):
    limit = {"Current limit [A]": 500}
    cable = typed(Section="c", From="M", To="B", Kind="cable") | {"X1 [Ω/km]": 0.1, "Length [km]": 2}
    rows = [typed(Section="o", From="A", To="M") | limit, cable | limit][::order]
    result = calculate({"Lines": rows, "Relays": [RELAY, RELAY | {"Relay": "t", "At": "to"}]})
    ratio, z1, z0 = 120 / 1100, 1.2 + 4.2j, 1.2 * Z0
    assert [result["relay.r.z1"].m, result["relay.r.z0"].m] == pytest.approx([ratio * z1, ratio * z0])
    assert result["relay.r.load_resistance"].m == pytest.approx(114.3154)
    assert result["relay.r.load_resistance_secondary"].m == pytest.approx(114.3154 * ratio)
    to_earth = ((2 * Z1 + Z0) * z1 / (2 * z1 + z0)).imag
    assert table(result, "from relay r")[1][:4] == ["o", 10, pytest.approx(4), pytest.approx(to_earth)]
    assert [result[f"relay.t.to.{name}.x_phases"].m for name in "co"] == pytest.approx([0.2, 4.2])
    assert said(result).index("stands at A") < said(result).index("stands at B")
    assert [row[2:] for row in table(result, "relays side by side") if row[1] == "n_Z"] == [pytest.approx([ratio] * 2)]


def test_the_locator_is_worked_for_the_nearest_section_under_its_number_in_the_route():
    rows = [typed(Section=name) for name in "abc"]
    result = calculate({"Lines": rows, "Relays": [RELAY | {"At": "to"}]})
    assert {key for key in worked(result) if key.endswith(".x_phases")} == {"relay.r.to.c.x_phases"}
    lengths = [result.symbol(f"relay.r.to.{name}.distance").definition.operands[-1].name for name in "ba"]
    assert lengths == ["l_(2)", "l_(1)"]
    assert not tables(result, "relays side by side")


def test_a_relay_without_z0_gets_no_data_for_earth_faults():
    result = calculate({"Lines": [typed() | {"R0 [Ω/km]": None, "X0 [Ω/km]": None}], "Relays": [RELAY]})
    assert ("relay.r.z1" in result, "relay.r.z0" in result) == (True, False)
    assert "no R0 and X0" in said(result, prominent=True)


def test_ratios_upside_down_are_errors_at_their_cells():
    current = RELAY | {"CT primary [A]": 1, "CT secondary [A]": 600}
    voltage = RELAY | {"Relay": "v", "VT primary [kV]": 0.1, "VT secondary [V]": 110}
    book = load({"Lines": [typed()], "Relays": [current, voltage]})
    assert [by_cell(each)[:9] for each in book.problems if each.is_error] == ["Relays!D2", "Relays!E3"]


def test_a_bundle_heats_by_the_whole_current_with_its_dc_part():
    faults = [FAULT | {"Case": str(peak), "Peak factor": peak} for peak in (1, 1.8, 2)]
    bundle = ACSR | {"Bundle": 2, "Bundle spacing [mm]": 400}
    result = calculate(plain(bundle, Faults=faults, Ratings=[HOT | {"Conductor temperature [°C]": 70}]))
    times = (np.arange(50_000) + 0.5) * 1e-5
    for peak in (1, 1.8, 2):
        direct = math.sqrt(2) * (peak - 1) ** (times / 0.01)  # It has fallen to κ − 1 after half a period.
        assert result[f"fault.{peak}.i2t"].m == pytest.approx(10**2 * 0.5 * (1 + np.mean(direct**2)))
    rope = (980.1 - 309, 910, 0.1188, 0.00403, 70)
    allowed = joule_integral(*rope, 200)
    assert result["fault.1.i2t_allowed"].m == pytest.approx(allowed)
    assert joule_integral(*rope, result["fault.1.temperature"].m) == pytest.approx(50)
    curve = pictures(result, "Current against time")[0].series[0]
    assert curve.ys[-1] == pytest.approx(2 * math.sqrt(allowed / 2))


def test_without_ratings_a_phase_starts_at_the_example_temperature():
    result = calculate(plain(ACSR, Ratings=[], Faults=[FAULT]))
    assert result["fault.f.i2t_allowed"].m == pytest.approx(joule_integral(671.1, 910, 0.1188, 0.00403, 75, 200))


def test_the_thinnest_phase_decides():
    first, *others = tower(*FIR)
    result = calculate(plain(ACSR, Towers=[*others, first | {"Conductor": "150/25"}], Faults=[FAULT]))
    assert result["fault.f.i2t_allowed"].m < result["fault.f.i2t"].m == pytest.approx(200)
    assert sorted(passed for caption, passed in verdicts(result).items() if "withstand" in caption) == [False, True]


def test_like_steel_earth_wires_share_equally():
    result = calculate(with_earth_wires("Fe 50", "Fe 50", Faults=[TO_EARTH | {"Current [kA]": 6}]))
    assert result["fault.f.i2t"].m == pytest.approx(3**2 * 0.5)
    assert result["fault.f.i2t_allowed"].m == pytest.approx(joule_integral(390, 480, 3.93, 0.0045, 40, 300))


def test_unlike_earth_wires_share_by_their_impedances_and_a_typed_i2t_wins():
    ropes = [OPGW | {"GMR factor": 0.8, "I²t [kA²s]": 50}]
    ropes.append(ropes[0] | {"Conductor": "poor", "R20 [Ω/km]": 2, "I²t [kA²s]": 40})
    result = calculate(with_earth_wires("opgw", "poor", Conductors=ropes))
    loop = 0.02j * math.pi * math.log(4 / 0.0056)  # The earth's return is common to both, and cancels.
    share = abs((2 + loop) / (2.4 + 2 * loop))
    assert result["fault.f.i2t"].m == pytest.approx((20 * share) ** 2 * 0.5, rel=1e-3)
    assert result["fault.f.i2t_allowed"].m == pytest.approx(50)


@pytest.mark.parametrize(
    ("sheets", "start"),
    [
        (with_earth_wires(), "Faults!F2: This line has no such wire"),
        (with_earth_wires("opgw", Conductors=[OPGW]), "Conductors!A2: Conductor opgw: its mass"),
        (plain(ACSR, Faults=[FAULT | {"End temperature [°C]": 60}]), "Faults!F2: The end temperature"),
        (plain(Towers=tower(*FIR[:2]), Relays=[RELAY]), "Relays!A2: A relay needs"),
    ],
)
def test_what_cannot_be_worked_is_an_error_at_its_cell(sheets, start):
    (found,) = errors(sheets)
    assert found.startswith(start)


@pytest.mark.parametrize(
    ("column", "find", "value"),
    [
        ("Peak factor", lambda line: line.faults[0].peak_factor, 1.8),
        ("Conductor temperature [°C]", lambda line: line.ratings[0].conductor_temperature, 60),
    ],
)
def test_a_replay_gives_what_recalculating_gives(column, find, value):
    sheets, name = plain(ACSR, Faults=[FAULT]), "Faults" if column in FAULT else "Ratings"
    result, changed = calculate(sheets), calculate(sheets | {name: [sheets[name][0] | {column: value}]})
    (replayed,) = replay([(find(result.line), find(changed.line).si)], [result.symbol("fault.f.temperature")])
    assert replayed == pytest.approx(changed.symbol("fault.f.temperature").value)


def test_a_mass_that_may_include_steel_earns_no_tick():
    def with_core(**core):
        return plain(Conductors=[ROPE | {"Mass [kg/km]": 985} | core], Faults=[FAULT | {"Current [kA]": 34}])

    assert "its steel mass" in errors(with_core())[0]
    for column, steel in (("Steel mass [kg/km]", 310), ("Steel mass [kg/km]", 0), ("Steel area [mm²]", 0)):
        result = calculate(with_core(**{column: steel}))
        allowed = joule_integral(985 - steel, 910, 0.1188, 0.00403, 80, 200)
        assert result["fault.f.i2t_allowed"].m == pytest.approx(allowed)
        assert verdicts(result)["Short-circuit withstand (f)"] == (steel == 0)


def test_a_steel_core_without_weight_is_not_taken_for_aluminium():
    weightless = ROPE | {"Mass [kg/km]": 985, "Steel mass [kg/km]": 0}
    assert verdicts(calculate(plain(Conductors=[weightless], Faults=[FAULT])))["Short-circuit withstand (f)"]
    (found,) = errors(plain(Conductors=[weightless | {"Steel area [mm²]": 39.5}], Faults=[FAULT]))
    assert "cannot weigh nothing" in str(found)
