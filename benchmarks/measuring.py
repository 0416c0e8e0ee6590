"""How the benchmarks measure: CPU time, children included, of several turns taken side by side."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

FLOOR = """
import openpyxl, pint, weasyprint
pint.UnitRegistry()
weasyprint.HTML(string="<p>One paragraph.</p>").write_pdf()
"""
# A process inherits its parent's peak memory, so it is started from a small one.
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024)
"""


class Cost(NamedTuple):
    """In seconds, and the peak memory in MB of the largest process."""

    cpu: float
    wall: float
    memory: float = 0


def of_process(*command: str | Path) -> Cost:
    """Needs a POSIX system. It counts the workers too, since the process waits for them."""
    printed = subprocess.check_output([sys.executable, "-S", "-c", LAUNCHER, *command])
    return Cost(*map(float, printed.split()))


def of_reportgen(*arguments: str | Path) -> Cost:
    return of_process(sys.executable, "-m", "reportgen", *arguments)


def of_floor() -> Cost:
    return of_process(sys.executable, "-c", FLOOR)


def of_call(work: Callable[[], object]) -> Cost:
    def used() -> float:
        times = os.times()
        return time.process_time() + times.children_user + times.children_system

    cpu, wall = used(), time.perf_counter()
    work()
    return Cost(used() - cpu, time.perf_counter() - wall)


def side_by_side(turns: int, *measures: Callable[[], Cost]) -> list[float]:
    """The least CPU time of each. They take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[measure().cpu for measure in measures] for _turn in range(turns)]
    return [min(costs) for costs in zip(*rounds, strict=True)]


def on_average(turns: int, *measures: Callable[[], Cost]) -> list[float]:
    """For many short turns, after one to warm up. The least would favour the shorter, which fits a quick spell."""
    rounds = [[measure().cpu for measure in measures] for _turn in range(turns)]
    return [statistics.mean(costs) for costs in zip(*rounds[1:], strict=True)]


def at_once(turns: int, *commands: Callable[[], Sequence[str | Path]]) -> list[float]:
    """The mean CPU time of each. They share one core, so that they meet the very same slow spells."""
    one_core = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))]
    with ThreadPoolExecutor(len(commands)) as pool:
        rounds = [list(pool.map(lambda make: of_process(*one_core, *make()).cpu, commands)) for _turn in range(turns)]
    return [statistics.mean(costs) for costs in zip(*rounds, strict=True)]


def report(work: str, ours: float, theirs: float, target: float, at_least: bool = False, unit: str = "s") -> None:
    ratio = ours / theirs
    verdict = "met" if (ratio >= target if at_least else ratio <= target) else "MISSED"
    print(
        f"| {work} | {ours:.3g} {unit} / {theirs:.3g} {unit} | {ratio:.3g} | {'≥' if at_least else '≤'} {target:.3g} | "
        f"{verdict} |",
        flush=True,
    )
