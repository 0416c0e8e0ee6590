"""Load cases against pandapower's power flow. Its line is one lumped π, so for the exact model it gets 50 in a row."""

import random

import pandapower as pp
import pytest
from rows import calculate

CASES, TOLERANCE = 40, 1e-5


def random_case(rng, name, model):
    line = {"Line": name, "Voltage [kV]": 220, "Length [km]": rng.uniform(5, 250), "R1 [Ω/km]": rng.uniform(0.03, 0.12)}
    line |= {"X1 [Ω/km]": rng.uniform(0.28, 0.42), "C1 [nF/km]": rng.uniform(8, 13), "G1 [µS/km]": rng.uniform(0, 0.1)}
    case = {"Line": name, "Case": "c", "Model": model, "Parallel": rng.randint(1, 2)}
    case |= {
        "Sending voltage [kV]": rng.uniform(210, 240),
        "P [MW]": rng.uniform(-80, 100),
        "Q [Mvar]": rng.uniform(-30, 30),
    }
    return line, case


def by_pandapower(line, case, pieces):
    net = pp.create_empty_network(f_hz=50)
    buses = pp.create_buses(net, pieces + 1, 220)
    pp.create_ext_grid(net, buses[0], vm_pu=case["Sending voltage [kV]"] / 220)
    pp.create_load(net, buses[-1], case["P [MW]"], case["Q [Mvar]"])
    per_km = (line[name] for name in ("R1 [Ω/km]", "X1 [Ω/km]", "C1 [nF/km]"))
    more = {"g_us_per_km": line["G1 [µS/km]"], "parallel": case["Parallel"]}
    pp.create_lines_from_parameters(net, buses[:-1], buses[1:], line["Length [km]"] / pieces, *per_km, 1, **more)
    pp.runpp(net, numba=False, tolerance_mva=1e-7)
    return 220 * net.res_bus.vm_pu.iloc[-1], complex(*net.res_ext_grid.iloc[0])


@pytest.mark.parametrize(("model", "pieces"), [("approximate pi", 1), ("exact pi", 50)])
def test_receiving_voltage_and_sending_power(model, pieces):
    rng = random.Random(1)
    lines, cases = zip(*(random_case(rng, f"l{index}", model) for index in range(CASES)), strict=True)
    worst = 0.0
    for result, line, case in zip(calculate({"Lines": lines, "Load cases": cases}), lines, cases, strict=True):
        ours = result["case.c.receiving.voltage"].m, result["case.c.sending.power"].m
        worst = max(worst, *(abs(a / b - 1) for a, b in zip(ours, by_pandapower(line, case, pieces), strict=True)))
    print(f"\npandapower, {CASES} load cases, {model}: {worst:.1e}")
    assert worst < TOLERANCE
