"""A line's inputs as plain data, with every default and catalogue value filled in, and their fingerprint."""

import datetime
import hashlib
import json
from dataclasses import fields, is_dataclass
from typing import Any

from reportgen.model.cases import Reference
from reportgen.model.given import Choice, Given, Origin
from reportgen.model.line import Line, Wire
from reportgen.units import Unit

INPUTS_FORMAT = 1
_NOT_INPUTS = ("place", "cells", "warnings", "project")


def resolved_inputs(line: Line, with_cells: bool = True) -> dict[str, Any]:
    """Rows are keyed by name, so that where a row stands in its sheet makes no difference."""
    data: dict[str, Any] = _plain(line, with_cells)
    return {"format": INPUTS_FORMAT, **data, "section_order": [section.name for section in line.sections]}


def fingerprint(line: Line) -> str:
    """SHA-256 of the inputs. Cell addresses and the title block are no part of it."""
    canonical = json.dumps(resolved_inputs(line, with_cells=False), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


def json_number(value: complex) -> float | dict[str, float]:
    return {"re": value.real, "im": value.imag} if isinstance(value, complex) else value


def _plain(value: Any, with_cells: bool) -> Any:
    match value:
        case Given():
            return {"value": float(value.magnitude), "unit": value.unit.name, **_origin(value.origin, with_cells)}
        case Choice():
            return {"value": value.value, **_origin(value.origin, with_cells)}
        case Unit():
            return value.name
        case complex():
            return json_number(value)
        case datetime.date():
            return value.isoformat()
        case tuple():
            return _by_name(value, with_cells)
    if not is_dataclass(value):
        return value
    # Blank fields are left out, so that a column added in a later release changes no fingerprint.
    items = ((field.name, getattr(value, field.name)) for field in fields(value) if field.name not in _NOT_INPUTS)
    return {name: _plain(item, with_cells) for name, item in items if item not in (None, "", ())}


def _by_name(rows: tuple[Any, ...], with_cells: bool) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for row in rows:
        name = _row_name(row)
        while name in named:
            name += "′"
        named[name] = _plain(row, with_cells)
    return named


def _row_name(row: Any) -> str:
    if isinstance(row, Wire):
        return row.label if row.is_earth else f"{row.label}/{row.circuit}"
    if isinstance(row, Reference):
        return f"{row.quantity} ({row.source})"
    return str(row.name)


def _origin(origin: Origin, with_cells: bool) -> dict[str, str]:
    if with_cells and origin.kind == "cell":
        return {"origin": origin.kind, "cell": str(origin.place)}
    return {"origin": origin.kind}
