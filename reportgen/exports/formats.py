"""The formats by name, and what each needs of a line."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from reportgen.exports import cgmes, matpower, opendss, pandapower, per_unit, psse, rating_table, table
from reportgen.exports.branches import Branch, Export
from reportgen.exports.couplings import report_unnamed_neighbours
from reportgen.exports.marks import marks_of
from reportgen.exports.rates import NoSuchRatingError, doubts, rates_of
from reportgen.messages import Argument, _
from reportgen.model.names import fold


class Format(NamedTuple):
    """A format. `write` gives the file, then one for each of `companions`; `admit` drops what it cannot take."""

    title: Argument
    write: Callable[[Export], list[bytes]]
    file_name: str
    companions: tuple[str, ...] = ()
    admit: Callable[[Export], None] | None = None
    is_network: bool = True
    holds_matrices: bool = False
    has_parameters: bool = True  # and with them the rates A, B and C


def _admit_by_name(export: Export) -> None:
    """Leaves out lines of one name, which an archive may hold, for a format that knows only names."""
    counts = Counter(fold(branch.name) for branch in export.branches)
    for branch in export.branches:
        if counts[fold(branch.name)] > 1:
            message = _(
                "Several lines have this name, and this format cannot tell them apart, so they are left out. "
                "Rename one."
            )
            export.leave_out(branch, message)


def _rating_table(write: Callable[[Export], list[bytes]], kind: str, file_name: str) -> Format:
    title = _("{caption} ({context})", caption=rating_table.TITLE, context=kind)
    return Format(title, write, file_name, admit=_admit_by_name, is_network=False, has_parameters=False)


FORMATS = {
    "pandapower": Format("pandapower", pandapower.write, "lines.json", admit=_admit_by_name),
    "opendss": Format("OpenDSS", opendss.write, "lines.dss", holds_matrices=True),
    "psse": Format("PSS/E", psse.write, "lines.raw", companions=(".seq",), admit=per_unit.admit),
    "matpower": Format("MATPOWER", matpower.write, "lines.m", admit=per_unit.admit),
    "cgmes": Format("CGMES", cgmes.write, "lines_EQ.xml", admit=cgmes.admit),
    "csv": Format("CSV", table.write, "lines.csv", is_network=False),
    "rating-table": _rating_table(rating_table.write_xlsx, "Excel", "ratings.xlsx"),
    "rating-table-csv": _rating_table(rating_table.write_csv, "CSV", "ratings.csv"),
}


def write(export: Export, name: str) -> list[bytes]:
    """Returns the format's files, or none if no line is left. What was amiss is in `export.problems`."""
    chosen = FORMATS[name]
    if chosen.is_network:
        usable = [each for branch in export.branches if (each := _with_parameters(export, branch, chosen))]
        # Whatever is numbered or made distinct later then owes nothing to the order of the rows.
        export.branches = sorted(usable, key=lambda branch: (branch.key, branch.name))
    if chosen.has_parameters:
        export.branches = [each for branch in export.branches if (each := _with_rates(export, branch, chosen))]
    if chosen.admit and export.branches:
        chosen.admit(export)
    if not export.branches:
        return []
    for branch in export.branches:
        for mark in marks_of(branch.record):
            export.report(branch, mark)
    if chosen.has_parameters:
        report_unnamed_neighbours(export)
    return chosen.write(export)


def _with_parameters(export: Export, branch: Branch, chosen: Format) -> Branch | None:
    if chosen.holds_matrices and opendss.mean_matrices(branch):
        return branch
    if not {"r1", "x1"} <= branch.per_km.keys():
        export.leave_out(branch, _("This format needs R1 and X1, which this line lacks, so it is left out."))
        return None
    if "c1" not in branch.per_km:
        export.report(branch, _("This line has no C1, so it is exported without shunt capacitance."))
        return replace(branch, per_km=branch.per_km | {"c1": 0, "b1": 0})
    return branch


def _with_rates(export: Export, branch: Branch, chosen: Format) -> Branch | None:
    try:
        rates = rates_of(branch.limits, export.choice)
    except NoSuchRatingError as failure:
        export.leave_out(branch, failure.message)
        return None
    if rates:
        for doubt in doubts(branch.limits, export.choice, rates):
            export.report(branch, doubt)
    elif chosen.is_network:
        export.report(branch, _("This line has no continuous rating, so it is exported without a limit."))
    return replace(branch, rates=rates)
