"""A line's inputs as plain data, with every default and catalogue value filled in, and their fingerprint."""

import datetime
import hashlib
import json
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from typing import Any

from reportgen.model.cases import Reference
from reportgen.model.conductor import CatalogueEntry
from reportgen.model.fingerprint_fields import released_fields
from reportgen.model.given import Choice, Given, Origin, Record
from reportgen.model.line import Line, Wire
from reportgen.model.names import fold
from reportgen.model.weather import WeatherRecord
from reportgen.units import Unit

INPUTS_FORMAT = 1
NAME_FIELDS = ("name", "tower", "section", "quantity", "source", "from_bus", "to_bus", "case", "id")
# In inputs.json, a row lists under this key those of its fields that are no part of the fingerprint.
NOT_TYPED = "not_typed"
_NOT_INPUTS = ("place", "cells", "warnings", "readings", "project", "typed", "questions", "opposite", "extra_values")
_BLANKS = (None, "", ())


def resolved_inputs(line: Line, as_typed: bool = True) -> dict[str, Any]:
    """Returns inputs.json. Unless `as_typed`, names are folded and cells left out: both depend on other rows."""
    data: dict[str, Any] = _plain(line, as_typed)
    order = [section.name if as_typed else fold(section.name) for section in line.sections]
    return {"format": INPUTS_FORMAT, **data, "section_order": order}


def fingerprint(line: Line) -> str:
    """Returns the SHA-256 of the inputs. Cell addresses, the spelling of names and the title block are no part of it.

    Nor is a field that the first release lacked, unless the user typed it: a new column changes no fingerprint.
    """
    canonical = json.dumps(resolved_inputs(line, as_typed=False), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


def json_number(value: complex) -> float | dict[str, float]:
    """Returns a number as JSON holds it: a complex one becomes its two parts."""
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
        case WeatherRecord():
            first, last = (str(time) for time in value.times[[0, -1]].astype("datetime64[m]"))
            counts = {"hours": len(value.times), "gaps": value.gaps}
            return counts | {"from": first, "to": last, "source": value.source, "sha256": value.digest}
        case Unit():
            return value.name
        case complex():
            return json_number(value)
        case datetime.date():
            return value.isoformat()
        case (str(), *_others):
            return [name if as_typed else fold(name) for name in value]
        case tuple():
            return _by_name(value, as_typed)
    return _row(value, as_typed) if is_dataclass(value) else value


def _row(row: Any, as_typed: bool) -> dict[str, Any]:
    inputs, released = _inputs(row), released_fields(row.__class__)
    items = {name: item for name, item in inputs.items() if name in released and item not in _BLANKS}
    not_typed = []
    for name, item in inputs.items():
        if name in released:
            continue
        if _is_typed(row, name, item):
            items[name] = item
        elif as_typed and item not in _BLANKS:
            items[name] = item
            not_typed.append(name)
    filled = {name: _plain(item, as_typed) for name, item in items.items()}
    if not_typed:
        filled[NOT_TYPED] = not_typed
    if not as_typed:
        filled |= {name: fold(filled[name]) for name in NAME_FIELDS if isinstance(filled.get(name), str)}
    return filled


def _inputs(row: Any) -> dict[str, Any]:
    """Returns a dataclass's inputs by field, with those of the columns that have no attribute."""
    inputs = {name: getattr(row, name) for name in _defaults(row.__class__)}
    return inputs | dict(row.extra_values) if isinstance(row, Record) else inputs


@cache
def _defaults(kind: type) -> dict[str, Any]:
    """Returns the default of each attribute that is an input, or MISSING where it has none."""
    inputs = (field for field in fields(kind) if field.name not in _NOT_INPUTS)
    return {each.name: each.default if each.default_factory is MISSING else each.default_factory() for each in inputs}


def _is_typed(row: Any, name: str, value: Any) -> bool:
    return not isinstance(row, CatalogueEntry) and _holds_typed(value, _defaults(row.__class__).get(name))


def _holds_typed(value: Any, default: Any = MISSING) -> bool:
    """A plain value does not know its origin, so it is taken as typed unless it is its field's default."""
    if isinstance(value, Given | Choice):
        return value.origin.kind == "cell"
    if isinstance(value, WeatherRecord):
        return True
    if value == default:
        return False
    if isinstance(value, tuple):
        return any(map(_holds_typed, value))
    if is_dataclass(value) and not isinstance(value, Unit):
        return any(_is_typed(value, name, item) for name, item in _inputs(value).items())
    return value not in _BLANKS or default not in (MISSING, *_BLANKS)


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
