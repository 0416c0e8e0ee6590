"""Whole commands, each in a new process."""

import itertools
import random
from pathlib import Path

from measuring import of_floor, of_reportgen, report, side_by_side

from reportgen.workbook.template import template_bytes

FIR = (("L1", -2.5, 26.6), ("L2", 3.1, 24.6), ("L3", -3.6, 22.6), ("E", 0, 31.8))


def grid(path: Path, count: int, first_length: float = 10) -> Path:
    """Plain lines: each with a tower of its own, an earth wire, and the four standard ratings."""
    rng = random.Random(1)
    common = {"Voltage [kV]": 110, "Conductor": "240/40", "Earth wire": "70/12", "Sag [m]": 8}
    lines = [
        {"Line": f"A{n}–B{n}", "Tower": f"T{n}", "Length [km]": 10 + n / 20 if n else first_length} | common
        for n in range(count)
    ]
    towers = [
        {
            "Tower": f"T{n}",
            "Wire": wire,
            "x [m]": round(x + rng.uniform(-0.5, 0.5), 2),
            "h [m]": round(h + rng.uniform(-0.5, 0.5), 2),
        }
        for n in range(count)
        for wire, x, h in FIR
    ]
    path.write_bytes(template_bytes(filled={"Lines": lines, "Towers": towers}))
    return path


def one_line(folder: Path) -> None:
    book, outs = grid(folder / "1.xlsx", 1), (folder / f"cold-{n}" for n in itertools.count())
    build, floor = side_by_side(7, lambda: of_reportgen("build", book, "-o", next(outs)), of_floor)
    report("cold `build` of one plain line against the floor", build, floor, 2.5)


def calc(folder: Path) -> None:
    large, small = grid(folder / "1000.xlsx", 1000), grid(folder / "100.xlsx", 100)
    thousand, hundred, floor = side_by_side(
        3, lambda: of_reportgen("calc", large, "--json"), lambda: of_reportgen("calc", small, "--json"), of_floor
    )
    report("`calc --json` of 1,000 lines against the floor", thousand, floor, 15)
    report("the same against 100 lines", thousand, hundred, 11)


def whole_grid(folder: Path) -> None:
    book = grid(folder / "200.xlsx", 200)
    few = of_reportgen("build", grid(folder / "20.xlsx", 20), "-o", folder / "few", "--jobs", "2")
    one, two = (of_reportgen("build", book, "-o", folder / f"cores-{jobs}", "--jobs", jobs) for jobs in "12")
    report("`build` of 200 lines: one core against two, wall time", one.wall, two.wall, 1.7, at_least=True)
    report("peak memory of a process: 200 lines against 20", two.memory, few.memory, 1.5, unit="MB")
    again = of_reportgen("build", grid(book, 200, first_length=11), "-o", folder / "cores-2", "--jobs", "2")
    report("`build` again after one line changed against the first run", again.cpu, two.cpu, 0.05)
