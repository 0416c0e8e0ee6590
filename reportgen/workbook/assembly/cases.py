"""Rows of the chapter sheets: the checks within a row, and the record that a sound one makes."""

import datetime

from reportgen.messages import Amount, _
from reportgen.model.cases import RatingCase, Reference
from reportgen.model.given import Given, Origin, Place
from reportgen.model.months import parse_months
from reportgen.model.names import fold
from reportgen.units import CELSIUS, KW, ONE, Unit
from reportgen.workbook.assembly.named import require_both
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.reading.cells import Reading
from reportgen.workbook.reading.filling import fill_defaults
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.vocabulary import find_keyword
from reportgen.workbook.schema.cases import RATINGS, STANDARD_CASE_NAMES, STANDARD_CASES, TRANSFORMERS
from reportgen.workbook.schema.column import english

# Of the rated power. The best large transformers lose several times as much.
_LEAST_LOSS = {"pk": 3e-4, "p0": 2e-5}


def check_rating(row: Row) -> None:
    """Refuses a rating whose cells do not go together, such as a duration without a preload."""
    require_both(row, "day", "solar_time")
    if (months := row.text("months")) and not parse_months(months):
        row.fail("months", _("“{text}” is no list of months. Write it like 4-9, 10-3 or 1, 2, 12.", text=months))
    for field in ("day", "current"):
        if field in row.values and row.text("method") == "empirical":
            message = _("The empirical formula has no heat balance. Choose CIGRE 601 or IEEE 738, or clear this.")
            row.fail(field, message)
    for typed, missing in (("duration", "preload"), ("preload", "duration")):
        if typed in row.values and row.is_blank(missing):
            message = _(
                "{typed} needs {missing} as well. Give both, or neither for a steady state.",
                typed=RATINGS[typed].name,
                missing=RATINGS[missing].name,
            )
            row.fail(missing, message)


def check_transformer(row: Row) -> None:
    """Refuses losses above what uk and i0 allow, and warns of implausibly small ones."""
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
    """Refuses a reference whose value names another unit than its column Unit does."""
    reading, unit = row.values.get("value"), row.values.get("unit")
    if isinstance(reading, Reading) and reading.unit and unit and reading.unit is not unit:
        message = _("The value is in {unit}, and this cell names another unit. Keep one.", unit=reading.unit.label)
        row.fail("unit", message)


def refuse_second_adoption(rows: list[Row]) -> None:
    """Refuses a row that adopts a value for a step for which an earlier row already does."""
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
    """Returns the row's case, with its date as the day of the year."""
    day, months = None, None
    if isinstance(date := row.values.get("day"), datetime.date):
        day = Given(float(date.timetuple().tm_yday), ONE, Origin("cell", row.cell("day")))
    if row.text("months"):
        months = row.choice("months")
    standard = find_keyword(row.name(), STANDARD_CASE_NAMES)
    return record_from(row, RatingCase, standard=standard, is_example=is_example, day=day, months=months)


def example_ratings(sheet_name: str) -> tuple[RatingCase, ...]:
    """Returns the four standard cases in example weather, for a line that has no ratings."""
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


def reference(row: Row, source: str) -> Reference:
    """Returns the row's reference, in the unit that its column Unit names, or else its value's own."""
    reading, unit = row.values["value"], row.values.get("unit")
    assert isinstance(reading, Reading)
    if not isinstance(unit, Unit):
        unit = reading.unit or ONE
    return record_from(row, Reference, quantity=row.name("quantity"), value=reading.value, unit=unit, source=source)
