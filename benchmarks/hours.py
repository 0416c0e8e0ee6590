"""A real year of hourly ratings under a clear sky, against linerate's vectorised ampacity at its own tolerance, 1 A."""

import importlib
import sys
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measuring import of_call, report, side_by_side

import reportgen
from reportgen.derivation.sheet import Sheet
from reportgen.methods.route import work_route
from reportgen.methods.thermal.chapter import work_ratings
from reportgen.methods.thermal.hour import readings_of
from reportgen.methods.thermal.hours import rate_hours


def run(_folder: Path) -> None:
    """Each side is given its conductor and the weather, and gives every hour's current. Neither reads a file."""
    sys.path.append(str(Path(__file__).parent.parent / "validation"))
    line, model = importlib.import_module("test_sun_and_hours").real_year("CIGRE 601")
    sheet, record = Sheet.scratch(), line.weather
    (section,), _parameters = work_route(sheet, line)
    (case,) = work_ratings(sheet, line, {"": section.rated})

    def hours() -> Any:
        found = rate_hours(case, [section.rated], record, readings_of(record), np.arange(len(record.times)))
        return found.value.currents

    np.testing.assert_allclose(hours(), model.compute_steady_state_ampacity(80), atol=1)
    for work, call in (
        ("a year of hourly ratings: linerate against reportgen", hours),
        ("the same, with the rest of the line, the statistics and the worst hour", lambda: reportgen.calculate(line)),
    ):
        theirs, ours = side_by_side(
            15, lambda: of_call(lambda: model.compute_steady_state_ampacity(80)), partial(of_call, call)
        )
        report(work, theirs, ours, 10, at_least=True)
