"""The formats by name, and what each needs of a line."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from reportgen.exports import cgmes, matpower, opendss, pandapower, psse, table
from reportgen.exports.branches import Branch, Export
from reportgen.messages import _


class Format(NamedTuple):
    title: str
    write: Callable[[Export], bytes]
    file_name: str
    is_network: bool = True


FORMATS = {
    "pandapower": Format("pandapower", pandapower.write, "lines.json"),
    "opendss": Format("OpenDSS", opendss.write, "lines.dss"),
    "psse": Format("PSS/E", psse.write, "lines.raw"),
    "matpower": Format("MATPOWER", matpower.write, "lines.m"),
    "cgmes": Format("CGMES", cgmes.write, "lines_EQ.xml"),
    "csv": Format("CSV", table.write, "lines.csv", is_network=False),
}


def write(export: Export, name: str) -> bytes | None:
    """None if no line is left to write. What was left out or stood in for is in `export.problems`."""
    chosen = FORMATS[name]
    if chosen.is_network:
        export.branches = [usable for branch in export.branches if (usable := _usable(export, branch))]
    return chosen.write(export) if export.branches else None


def _usable(export: Export, branch: Branch) -> Branch | None:
    if not {"r1", "x1"} <= branch.per_km.keys():
        export.report(
            branch, _("This format needs R1 and X1, which this line lacks, so it is left out."), is_error=True
        )
        return None
    if branch.rates is None:
        export.report(branch, _("This line has no continuous rating, so it is exported without a limit."))
    if "c1" not in branch.per_km:
        export.report(branch, _("This line has no C1, so it is exported without shunt capacitance."))
        return replace(branch, per_km=branch.per_km | {"c1": 0, "b1": 0})
    return branch
