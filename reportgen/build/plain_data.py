"""Lines, records and problems as JSON data. Unlike a pickle it is the same on every run, and safe to read."""

import datetime
import hashlib
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np

from reportgen import messages
from reportgen.model import given, problems
from reportgen.record import line
from reportgen.units import Unit, unit

_READABLE = {
    kind.__name__: kind
    for module in (messages, given, problems, line)
    for kind in vars(module).values()
    if isinstance(kind, type) and (is_dataclass(kind) or issubclass(kind, tuple))
}


def plain(value: Any) -> Any:
    """All but a number or a text becomes a list that starts with its kind. Pictures and arrays leave only a digest."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Unit):
        return ["unit", value.name, value.label]
    if names := _field_names(value.__class__):
        return [type(value).__name__, *[plain(getattr(value, name)) for name in names]]
    match value:
        case tuple():
            return ["tuple", *map(plain, value)]
        case dict():
            return ["dict", *map(plain, value.items())]
        case frozenset():
            return ["frozenset", *sorted(value)]
        case complex():
            return ["complex", value.real, value.imag]
        case datetime.date():
            return [type(value).__name__, value.isoformat()]
        case np.generic():
            return plain(value.item())
        case np.ndarray():
            return plain(value.tobytes())
        case bytes():
            return ["digest", hashlib.sha256(value).hexdigest()]
    raise TypeError(f"{type(value).__name__} is not plain data")


def restored(data: Any) -> Any:
    """What `plain` was given, if that is part of a record or of a problem."""
    if not isinstance(data, list):
        return data
    kind, parts = data[0], [restored(part) for part in data[1:]]
    match kind:
        case "tuple":
            return tuple(parts)
        case "unit":
            return unit(*parts)
        case "dict":
            return dict(parts)
        case "frozenset":
            return frozenset(parts)
        case "complex":
            return complex(*parts)
        case "date":
            return datetime.date.fromisoformat(*parts)
    return _READABLE[kind](**dict(zip(_field_names(_READABLE[kind]), parts, strict=True)))


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    """Of a dataclass or a named tuple."""
    return tuple(field.name for field in fields(kind)) if is_dataclass(kind) else getattr(kind, "_fields", ())
