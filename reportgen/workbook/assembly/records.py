"""The one way from a row to its record in the model. The schema says which numbers and keywords there are."""

from collections.abc import Collection
from typing import Any, TypeVar

from reportgen.model.given import Record
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.column import Keywords, Numeric

R = TypeVar("R", bound=Record)


def record_from(row: Row, kind: type[R], /, *, leave_out: Collection[str] = (), **worked_out: Any) -> R:
    """Returns a sound row's record, with its name, numbers and keywords. `worked_out` adds or replaces fields."""
    values: dict[str, Any] = {"place": row.place, "cells": row.cells}
    extra_fields = []
    for column in row.sheet.columns:
        field = column.field
        if field == "name":
            values[field] = row.text(field)
        elif isinstance(column.content, Numeric | Keywords) and field not in leave_out:
            values[field] = row.choice(field) if row.text(field) else row.optional(field)
            if field not in kind.__dataclass_fields__:
                extra_fields.append(field)
    values |= worked_out
    extra_values = tuple((field, values.pop(field)) for field in extra_fields)
    return kind(**values, extra_values=extra_values)
