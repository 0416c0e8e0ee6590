"""The matrix method's numbers alone, for 1,000 four-wire towers, against OpenDSS holding them in one circuit."""

import random
from pathlib import Path

import numpy as np
import opendssdirect as dss
from measuring import of_call, report, side_by_side

from reportgen.methods.matrix.line_constants import Wires, line_constants

TOWERS = 1000
FIR = ((-2.5, 26.6), (3.1, 24.6), (-3.6, 22.6), (0, 31.8))
RADIUS, GMR, RESISTANCE = [0.0109] * 3 + [0.00585], [0.009] * 3 + [0.0041], [0.129e-3] * 3 + [0.71e-3]
Tower = list[tuple[float, float]]


def by_reportgen(towers: list[Tower]) -> list[complex]:
    """A tower at a time, as the product does it."""
    joined, found = np.eye(4, 3), []
    for tower in towers:
        wires = Wires(*np.array([*zip(*tower, strict=True), RADIUS, GMR, RESISTANCE]), joined)
        found.append(1000 * line_constants(wires, 50, 100).impedance[0, 0])
    return found


def by_opendss(towers: list[Tower]) -> list[complex]:
    commands = ["clear", "set DefaultBaseFrequency=50", "new Circuit.c", "set EarthModel=FullCarson"]
    for name, index in (("p", 0), ("e", 3)):
        size, ohms = f"radius={RADIUS[index]} radunits=m GMRac={GMR[index]} GMRunits=m", RESISTANCE[index]
        commands.append(f"new WireData.{name} {size} Rac={ohms} Rdc={ohms} Runits=m")
    for number, tower in enumerate(towers):
        wires = " ".join(f"cond={n + 1} wire={'pppe'[n]} x={x} h={h} units=m" for n, (x, h) in enumerate(tower))
        commands.append(f"new LineGeometry.g{number} nconds=4 nphases=3 reduce=y {wires}")
        commands.append(
            f"new Line.l{number} bus1=sourcebus bus2=b{number} geometry=g{number} length=1 units=km rho=100"
        )
    dss.Text.Commands([*commands, "solve"])
    found = []
    for line in dss.Lines:
        r, x, _c = line.RMatrix(), line.XMatrix(), line.CMatrix()
        found.append(complex(r[0], x[0]))
    return found


def run(_folder: Path) -> None:
    rng = random.Random(1)
    towers = [
        [(round(x + rng.uniform(-1, 1), 2), round(h + rng.uniform(-1, 1), 2)) for x, h in FIR] for _ in range(TOWERS)
    ]
    np.testing.assert_allclose(by_reportgen(towers), by_opendss(towers), rtol=5e-5)
    ours, theirs = side_by_side(
        7, lambda: of_call(lambda: by_reportgen(towers)), lambda: of_call(lambda: by_opendss(towers))
    )
    report("matrices of 1,000 towers against OpenDSS", ours, theirs, 2)
