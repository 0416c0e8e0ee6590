"""Rows of the chapter sheets: the checks within a row, and the record that a sound one makes."""

import datetime
from typing import Any, cast

from reportgen.messages import Amount, _
from reportgen.model.cases import (
    LoadCase,
    Measurement,
    RatingCase,
    Reference,
    StandardCase,
    Transformer,
)
from reportgen.model.given import Choice, Given, Origin, Place
from reportgen.model.months import parse_months
from reportgen.model.names import fold
from reportgen.units import CELSIUS, KW, ONE, Unit
from reportgen.workbook.assembly.named import require_both
from reportgen.workbook.reading.cells import Reading
from reportgen.workbook.reading.filling import fill_defaults
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.vocabulary import find_keyword
from reportgen.workbook.schema.cases import RATINGS, STANDARD_CASE_NAMES, STANDARD_CASES, TRANSFORMERS
from reportgen.workbook.schema.column import Keywords, Numeric, english

# Of the rated power. The best large transformers lose several times as much.
_LEAST_LOSS = {"pk": 3e-4, "p0": 2e-5}


def check_rating(row: Row) -> None:
    require_both(row, "day", "solar_time")
    if (months := row.text("months")) and not parse_months(months):
        row.fail("months", _("“{text}” is no list of months. Write it like 4-9, 10-3 or 1, 2, 12.", text=months))
    for field in ("day", "current"):
        if field in row.values and row.text("method") == "empirical":
            row.fail(
                field, _("The empirical formula has no heat balance. Choose CIGRE 601 or IEEE 738, or clear this.")
            )
    for typed, missing in (("duration", "preload"), ("preload", "duration")):
        if typed in row.values and row.is_blank(missing):
            message = _(
                "{typed} needs {missing} as well. Give both, or neither for a steady state.",
                typed=RATINGS[typed].name,
                missing=RATINGS[missing].name,
            )
            row.fail(missing, message)


def check_transformer(row: Row) -> None:
    power = row.optional("rated_power")
    for loss_field, share_field in (("pk", "uk"), ("p0", "i0")):
        loss, share = row.optional(loss_field), row.optional(share_field)
        if power and loss and share and loss.si > share.si * power.si * (1 + 1e-14):
            message = _(
                "{loss} cannot exceed {share} times the rated power, which is {most}. Check both, and their units.",
                loss=TRANSFORMERS[loss_field].name,
                share=TRANSFORMERS[share_field].name,
                most=Amount(share.si * power.si / KW.factor, KW),
            )
            row.fail(loss_field, message)
        elif power and loss and 0 < loss.si < _LEAST_LOSS[loss_field] * power.si:
            message = _("This is very little for a transformer of {power}.¶Check it and its unit.", power=power.amount)
            row.warn(loss_field, message)


def check_reference(row: Row) -> None:
    reading, unit = row.values.get("value"), row.values.get("unit")
    if isinstance(reading, Reading) and reading.unit and unit and reading.unit is not unit:
        row.fail(
            "unit", _("The value is in {unit}, and this cell names another unit. Keep one.", unit=reading.unit.label)
        )


def refuse_second_adoption(rows: list[Row]) -> None:
    adopted: dict[str, Row] = {}
    for row in rows:
        quantity = row.text("quantity")
        if quantity and row.text("use") == "adopt" and (first := adopted.setdefault(fold(quantity), row)) is not row:
            message = _(
                "Row {row} already adopts a value for {quantity}. Adopt one, and compare the other.",
                row=first.number,
                quantity=quantity,
            )
            row.fail("use", message)


def rating_case(row: Row, *, is_example: bool = False) -> RatingCase:
    standard = cast(StandardCase | None, find_keyword(row.name(), STANDARD_CASE_NAMES))
    fields = fields_of(row)
    if isinstance(date := row.values.get("day"), datetime.date):
        fields["day"] = Given(float(date.timetuple().tm_yday), ONE, Origin("cell", row.cell("day")))
    if months := row.text("months"):
        fields["months"] = Choice(months, Origin("cell", row.cell("months")))
    return RatingCase(name=row.name(), standard=standard, is_example=is_example, **fields)


def example_ratings(sheet_name: str) -> tuple[RatingCase, ...]:
    cases = []
    origin = Origin("default", Place(sheet_name))
    doubt = _("a line is rated in example weather, for want of rows on the sheet {sheet}.", sheet=RATINGS.name)
    for name, (air, conductor) in STANDARD_CASES.items():
        row = Row(RATINGS, 0, origin.place, {})
        row.defaults = {
            "name": english(name),
            "ambient": Given(float(air), CELSIUS, origin),
            "conductor_temperature": Given(float(conductor), CELSIUS, origin, doubt=doubt),
        }
        fill_defaults(row)
        cases.append(rating_case(row, is_example=True))
    return tuple(cases)


def load_case(row: Row, feeder: Row | None) -> LoadCase:
    transformer = None if feeder is None else Transformer(name=feeder.name(), **fields_of(feeder))
    return LoadCase(name=row.name(), transformer=transformer, **fields_of(row))


def measurement(row: Row) -> Measurement:
    return Measurement(name=row.name(), **fields_of(row))


def reference(row: Row, source: str) -> Reference:
    reading, unit = row.values["value"], row.values.get("unit")
    assert isinstance(reading, Reading)
    return Reference(
        quantity=row.name("quantity"),
        value=reading.value,
        unit=unit if isinstance(unit, Unit) else reading.unit or ONE,
        source=source,
        **fields_of(row),
    )


def fields_of(row: Row) -> dict[str, Any]:
    """The row's place and cells, numbers and keywords, under the names that its record gives them."""
    fields: dict[str, Any] = {"place": row.place, "cells": row.cells}
    for column in row.sheet.columns:
        if isinstance(column.content, Numeric):
            fields[column.field] = row.optional(column.field)
        elif isinstance(column.content, Keywords):
            fields[column.field] = row.choice(column.field) if row.text(column.field) else None
    return fields
