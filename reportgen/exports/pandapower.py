"""Standard line types for `pandapower.create_std_types(net, json.load(file), "line")`."""

import json
from typing import Any

from reportgen.exports.branches import Branch, Export
from reportgen.exports.couplings import report_lost_couplings
from reportgen.exports.marks import marks_of
from reportgen.messages import _

_KEYS = {"r1": "r_ohm_per_km", "x1": "x_ohm_per_km", "c1": "c_nf_per_km", "g1": "g_us_per_km"}
_USUAL_ALPHA = 0.004  # 1/K, which pandapower's own fault calculation takes for every line


def write(export: Export) -> list[bytes]:
    report_lost_couplings(export)
    export.note_end_temperature()
    types = {branch.name: _line_type(export, branch) for branch in export.branches}
    # ASCII, since `open` on Windows reads in the local code page.
    return [(json.dumps(types, indent=1, allow_nan=False) + "\n").encode("ascii")]


def _line_type(export: Export, branch: Branch) -> dict[str, Any]:
    sections = branch.record.sections
    cable = sum(each.length for each in sections if each.is_cable)
    overhead = sum(each.length for each in sections if not each.is_cable)
    areas = [each.area for each in sections if each.area]
    return {
        **{name: branch.per_km[key] for key, name in _KEYS.items() if key in branch.per_km},
        **_zero_sequence(export, branch),
        "max_i_ka": branch.rates.continuous.current / 1000 if branch.rates else None,
        "type": "cs" if cable > overhead else "ol",
        "q_mm2": min(areas) if len(areas) == len(sections) else None,
        "alpha": max(each.temperature_coefficient or _USUAL_ALPHA for each in sections),
        "endtemp_degree": export.end_temperature_of(branch),
        "f_hz": branch.frequency,
        "vn_kv": branch.voltage,
        "route_length_km": branch.length,
        "ratings_ka": {limit.case: limit.current / 1000 for limit in branch.limits},
        "id": branch.record.id or None,
        "marks": [mark.text(export.language) for mark in marks_of(branch.record)],
    }


def _zero_sequence(export: Export, branch: Branch) -> dict[str, float]:
    """Returns the zero-sequence values. pandapower makes no line from R0 or X0 without the other two."""
    values = branch.per_km
    if not branch.has_zero_sequence:
        if values.keys() & {"r0", "x0"}:
            export.report(branch, _("This line lacks R0 or X0, so it is exported without its zero sequence."))
        return {"c0_nf_per_km": values["c0"]} if "c0" in values else {}
    if "c0" not in values:
        export.report(branch, _("This line has no C0, so its zero sequence is exported without capacitance."))
    return {"r0_ohm_per_km": values["r0"], "x0_ohm_per_km": values["x0"], "c0_nf_per_km": values.get("c0", 0)}
