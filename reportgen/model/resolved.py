"""A line's inputs as plain data, with every default and catalogue value filled in, and their fingerprint."""

import datetime
import hashlib
import json
from dataclasses import fields, is_dataclass
from typing import Any

from reportgen.model.cases import Reference
from reportgen.model.given import Choice, Given, Origin
from reportgen.model.line import Line, Wire
from reportgen.model.names import fold
from reportgen.units import Unit

INPUTS_FORMAT = 1
NAME_FIELDS = ("name", "tower", "section", "quantity", "source", "from_bus", "to_bus")
_NOT_INPUTS = ("place", "cells", "warnings", "project")


def resolved_inputs(line: Line, as_typed: bool = True) -> dict[str, Any]:
    """Rows are keyed by name. Unless `as_typed`, names are folded and cells left out: both depend on other rows."""
    data: dict[str, Any] = _plain(line, as_typed)
    order = [section.name if as_typed else fold(section.name) for section in line.sections]
    return {"format": INPUTS_FORMAT, **data, "section_order": order}


def fingerprint(line: Line) -> str:
    """SHA-256 of the inputs. Cell addresses, the spelling of names and the title block are no part of it."""
    canonical = json.dumps(resolved_inputs(line, as_typed=False), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


def json_number(value: complex) -> float | dict[str, float]:
    return {"re": value.real, "im": value.imag} if isinstance(value, complex) else value


def number_from_json(value: Any) -> complex:
    number: complex = complex(value["re"], value["im"]) if isinstance(value, dict) else value
    return number


def _plain(value: Any, as_typed: bool) -> Any:
    match value:
        case Given():
            return {"value": float(value.magnitude), "unit": value.unit.name, **_origin(value.origin, as_typed)}
        case Choice():
            return {"value": value.value, **_origin(value.origin, as_typed)}
        case Unit():
            return value.name
        case complex():
            return json_number(value)
        case datetime.date():
            return value.isoformat()
        case tuple():
            return _by_name(value, as_typed)
    if not is_dataclass(value):
        return value
    # Blank fields are left out, so that a column added in a later release changes no fingerprint.
    items = ((field.name, getattr(value, field.name)) for field in fields(value) if field.name not in _NOT_INPUTS)
    filled = {name: _plain(item, as_typed) for name, item in items if item not in (None, "", ())}
    return filled if as_typed else filled | {name: fold(filled[name]) for name in NAME_FIELDS if name in filled}


def _by_name(rows: tuple[Any, ...], as_typed: bool) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for row in rows:
        name = _row_name(row) if as_typed else fold(_row_name(row))
        while name in named:
            name += "′"
        named[name] = _plain(row, as_typed)
    return named


def _row_name(row: Any) -> str:
    if isinstance(row, Wire):
        return row.label if row.is_earth else f"{row.label}/{row.circuit}"
    if isinstance(row, Reference):
        return f"{row.quantity} ({row.source})"
    return str(row.name)


def _origin(origin: Origin, as_typed: bool) -> dict[str, str]:
    if as_typed and origin.kind == "cell":
        return {"origin": origin.kind, "cell": str(origin.place)}
    return {"origin": origin.kind}
