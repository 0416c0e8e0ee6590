"""What a table and a weather record both say of their header row."""

from collections.abc import Iterable

from reportgen.messages import Message, _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.cells import is_legal
from reportgen.workbook.schema.column import Column, Numeric, SheetSchema


def no_header_row(sheet: SheetSchema) -> Message:
    return _(
        "This sheet has no header row.¶Put one above the data, with at least: {columns}.",
        columns=tuple(column.name for column in sheet.columns if column.required),
    )


def missing_column(place: Place, column: Column) -> Problem:
    return error(place, _("The column {column} is missing. Add it to the header row.", column=column.name))


def headless_column(place: Place) -> Problem:
    return warning(place, _("This column has no header, so it is not read.¶Give it one, or clear it."))


def missing_unit(place: Place, column: Column, values: Iterable[float]) -> Problem:
    """Warns that bare numbers are taken in the template's unit, or refuses them if one may well be in another."""
    number = column.content
    assert isinstance(number, Numeric)
    low, high = number.bare
    if all(is_legal(value, number) and (value == 0 or low <= value <= high) for value in values):
        message = _(
            "This header names no unit, so its numbers are read in {unit}.¶Add the unit in brackets, as in “{header}”.",
            unit=number.unit_label,
            header=column.title,
        )
        return warning(place, message)
    return error(place, _("This header names no unit. Add it in brackets, as in “{header}”.", header=column.title))
