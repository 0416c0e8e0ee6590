"""The matrix method against OpenDSS on 200 random towers."""

import math
import random

import numpy as np
import opendssdirect as dss
from rows import calculate

TOWERS, TOLERANCE = 200, 5e-5


def random_tower(rng, name):
    """Rows for Lines, Towers and Conductors. OpenDSS ignores the GMR below 40 Hz, so there the rope is solid."""
    frequency = rng.choice([16.7, 50, 50, 60])
    count, circuits = rng.randint(1, 4), rng.randint(1, 2)
    line = {"Line": name, "Voltage [kV]": 110, "Length [km]": 1, "Tower": name, "Sag [m]": 0, "Method": "matrix"}
    line |= {"Frequency [Hz]": frequency, "Earth resistivity [Ω·m]": round(10 ** rng.uniform(1.5, 3.7))}
    conductors = [
        {"Conductor": f"{name} {kind}", "Diameter [mm]": rng.uniform(*diameter), "R20 [Ω/km]": rng.uniform(*resistance)}
        | {"GMR factor": rng.uniform(0.7, 0.83) if frequency > 40 else math.exp(-0.25)}
        for kind, diameter, resistance in (("phase", (15, 35), (0.04, 0.2)), ("earth", (9, 16), (0.3, 3)))
    ]
    wires = []
    for circuit in range(1, circuits + 1):
        for level, label in enumerate(rng.sample(["L1", "L2", "L3"], 3)):
            side = (-1) ** (circuit if circuits == 2 else level)
            wires.append(
                {
                    "Wire": label,
                    "Circuit": circuit,
                    "x [m]": side * rng.uniform(2, 9),
                    "h [m]": 12 + 6 * level + rng.uniform(0, 3),
                }
                | {"Conductor": f"{name} phase", "Bundle": count, "Bundle spacing [mm]": 400}
            )
    for index in range(rng.randint(0, 2)):
        place = {"x [m]": (-1) ** index * rng.uniform(1, 6), "h [m]": rng.uniform(30, 38)}
        wires.append({"Wire": f"E{index + 1}", "Conductor": f"{name} earth", "Bundle": 1} | place)
    return line, [wire | {"Tower": name} for wire in wires], conductors


def by_opendss(line, wires, conductors):
    """OpenDSS has no bundles, so it gets every sub-conductor, and they are joined here."""
    frequency, singles = line["Frequency [Hz]"], []
    for wire in wires:
        n = wire["Bundle"]
        radius = 0.2 / math.sin(math.pi / n) if n > 1 else 0
        for angle in -math.pi / 2 + math.pi / n + 2 * math.pi / n * np.arange(n):
            singles.append((wire, wire["x [m]"] + radius * math.cos(angle), wire["h [m]"] + radius * math.sin(angle)))
    live = [wire for wire, _x, _h in singles if "Circuit" in wire]
    commands = ["clear", f"set DefaultBaseFrequency={frequency}", "new Circuit.c", "set EarthModel=FullCarson"]
    for each in conductors:
        diameter, resistance = each["Diameter [mm]"], each["R20 [Ω/km]"]
        commands.append(
            f"new WireData.{each['Conductor'].split()[-1]} diam={diameter} radunits=mm Rac={resistance} "
            f"Rdc={resistance} "
            f"Runits=km GMRac={each['GMR factor'] * diameter / 2} GMRunits=mm"
        )
    commands.append(f"new LineGeometry.g nconds={len(singles)} nphases={len(live)} reduce=y")
    for number, (wire, x, h) in enumerate(singles, start=1):
        commands.append(f"~ cond={number} wire={wire['Conductor'].split()[-1]} x={x} h={h} units=m")
    rho = line["Earth resistivity [Ω·m]"]
    commands += [f"new Line.l bus1=a bus2=b geometry=g length=1 units=km rho={rho} EarthModel=FullCarson", "solve"]
    for command in commands:
        dss.Text.Command(command)
    dss.Lines.Name("l")
    r, x, c = (
        np.reshape(read(), (len(live), -1)) for read in (dss.Lines.RMatrix, dss.Lines.XMatrix, dss.Lines.CMatrix)
    )
    phases = sorted({(wire["Circuit"], wire["Wire"]) for wire in live})
    joined = np.array([[(wire["Circuit"], wire["Wire"]) == phase for phase in phases] for wire in live], dtype=float)
    return {"z": np.linalg.inv(joined.T @ np.linalg.inv(r + 1j * x) @ joined), "c": joined.T @ c @ joined}


def test_phase_matrices():
    rng = random.Random(1)
    towers = [random_tower(rng, f"t{index}") for index in range(TOWERS)]
    lines, wires, conductors = zip(*towers, strict=True)
    sheets = {
        "Lines": lines,
        "Towers": [w for each in wires for w in each],
        "Conductors": [c for each in conductors for c in each],
    }
    worst = {"z": 0.0, "c": 0.0}
    for tower, result in zip(towers, calculate(sheets), strict=True):
        for letter, matrix in by_opendss(*tower).items():
            for i, k in zip(*np.triu_indices(3), strict=True):
                ours = result[f"matrix.{letter}.L{i + 1}.L{k + 1}"].m
                worst[letter] = max(worst[letter], abs(ours / matrix[i, k] - 1))
    print(f"\nOpenDSS, {TOWERS} towers: impedance {worst['z']:.1e}, capacitance {worst['c']:.1e}")
    assert max(worst.values()) < TOLERANCE
