"""Standard line types for `pandapower.create_std_types(net, json.load(file), "line")`."""

from typing import Any

from reportgen.exports.branches import Branch, Export
from reportgen.files import json_bytes

_KEYS = {
    "r1": "r_ohm_per_km",
    "x1": "x_ohm_per_km",
    "c1": "c_nf_per_km",
    "g1": "g_us_per_km",
    "r0": "r0_ohm_per_km",
    "x0": "x0_ohm_per_km",
    "c0": "c0_nf_per_km",
}


def write(export: Export) -> bytes:
    return json_bytes({branch.name: _line_type(branch) for branch in export.branches})


def _line_type(branch: Branch) -> dict[str, Any]:
    return {
        **{name: branch.per_km[key] for key, name in _KEYS.items() if key in branch.per_km},
        "max_i_ka": branch.rates[0].current / 1000 if branch.rates else None,
        "type": "ol",
        "f_hz": branch.frequency,
        "vn_kv": branch.voltage,
        "route_length_km": branch.length,
        "ratings_ka": {limit.case: limit.current / 1000 for limit in branch.limits},
    }
