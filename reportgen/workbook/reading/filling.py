"""Puts cells into a row, with the doubts that reading them leaves."""

from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.given import Blank, Given, Origin, Place
from reportgen.model.problems import warning
from reportgen.workbook.reading.cells import NoUnit, Reading, cell_text, is_dash, read_cell, says_nothing
from reportgen.workbook.reading.grid import GridCell, Unreadable
from reportgen.workbook.reading.header_problems import missing_unit
from reportgen.workbook.reading.headers import Header
from reportgen.workbook.reading.notation import parse_circuit, parse_voltage
from reportgen.workbook.reading.numbers import is_taken_as_thousands, quoted
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.wires import is_own_wire_name
from reportgen.workbook.schema import describe
from reportgen.workbook.schema.column import REMARKS, Column, Naming, Numeric
from reportgen.workbook.schema.line import WIRE_LABELS


def fill(row: Row, column: Column, cell: GridCell, header: Header, mark: str | None = None) -> bool:
    """Puts the cell's value into the row, or marks the field as broken. True if the value awaits `settle_bare`."""
    if isinstance(cell.value, str) and _counts_as_blank(cell, column):
        _leave_blank(row, column, cell)
        return False
    if column.content is WIRE_LABELS and is_own_wire_name(cell_text(cell)):
        row.notations[column.field] = quoted(cell_text(cell))
        return False
    is_bare = False
    try:
        value = read_cell(cell, column, header.unit, mark)
    except Unreadable as refusal:
        if column is not REMARKS:
            row.refuse(column.field, refusal.message)
        return False
    except NoUnit as bare:
        value, is_bare = bare.value, True
    if isinstance(value, float) and isinstance(column.content, Numeric):
        row.values[column.field] = Given(value, column.content.unit, Origin("cell", row.cell(column.field)))
    elif isinstance(value, Reading) and value.unit and isinstance(column.content, Numeric):
        row.values[column.field] = Given(value.value.real, value.unit, Origin("cell", row.cell(column.field)))
    else:
        row.values[column.field] = value
    if isinstance(cell.value, str) and not isinstance(value, str) and is_taken_as_thousands(cell.value, mark):
        message = _(
            "The mark in “{text}” is taken to separate thousands, since the workbook's other numbers have another "
            "decimal mark.¶Type the number without it, or with their decimal mark.",
            text=quoted(cell.value),
        )
        row.warn(column.field, message)
    if isinstance(cell.value, str) and isinstance(column.content, Numeric):
        _note_notation(row, column.field, column.content, cell_text(cell), mark)
    return is_bare


def _note_notation(row: Row, field: str, number: Numeric, text: str, mark: str | None) -> None:
    if number.notation == "circuit" and parse_circuit(text):
        row.notations[field] = text
    if number.notation != "voltage":
        return
    notation, voltage = parse_voltage(text, mark), row.given(field).amount
    row.circuits = notation.circuits
    if notation.is_built_for_more:
        message = _(
            "Of the voltages in “{text}”, the first is taken to be in service: {voltage}.",
            text=quoted(text),
            voltage=voltage,
        )
        row.readings.append(message)
    if notation.circuits > 1:
        message = _(
            "“{text}” is read as circuits of {voltage}. Parameters and ratings are those of one circuit.",
            text=quoted(text),
            voltage=voltage,
        )
        row.readings.append(message)


def settle_bare(rows: Sequence[Row], column: Column, header: Header) -> None:
    """Judges together the numbers that neither their cells nor their header give a unit."""
    problem = missing_unit(header.place, column, (row.given(column.field).magnitude for row in rows))
    for row in rows:
        row.inherited.append(problem)
        if problem.is_error:
            del row.values[column.field]
            row.broken.add(column.field)


def warn_of_unusual(row: Row) -> None:
    for column in row.sheet.columns:
        given, number = row.values.get(column.field), column.content
        if not (isinstance(given, Given) and isinstance(number, Numeric)):
            continue
        if number.in_total and given.unit is number.in_total.unit:
            number = number.in_total
        low, high = number.usual
        if given.magnitude and not low <= given.magnitude <= high:
            message = _(
                "{value} is outside the usual {low} to {high}.¶Check the number and its unit.",
                value=given.amount,
                low=number.amount(low),
                high=number.amount(high),
            )
            row.unusual.append(warning(row.cell(column.field), message))


def fill_defaults(row: Row) -> None:
    for column in row.sheet.columns:
        if column.default is None or not row.is_blank(column.field):
            continue
        if isinstance(column.default, str):
            row.defaults[column.field] = column.default
        elif isinstance(column.content, Numeric):
            origin = Origin("default", row.cell(column.field))
            blank = _blank(origin.place, column, column.content)
            row.defaults[column.field] = Given(float(column.default), column.content.unit, origin, blank=blank)


def _blank(place: Place, column: Column, number: Numeric) -> Blank | None:
    if column.unknown is None:
        return None
    low, high = column.unknown
    meaning = _("for all of {low} to {high}", low=number.amount(low), high=number.amount(high))
    return Blank(place, column.name, (low * number.unit.factor, high * number.unit.factor), meaning)


def _counts_as_blank(cell: GridCell, column: Column) -> bool:
    if column.required and isinstance(column.content, Naming):
        return is_dash(cell)  # a case may well be called “none”
    return column.content != "text" and says_nothing(cell)


def _leave_blank(row: Row, column: Column, cell: GridCell) -> None:
    """A dash may mean zero or unknown, so it never takes a default in silence."""
    row.dashed += (column.field,)
    default = describe.if_blank(column)
    if default is not None and not column.blank_is_none:
        message = _(
            "“{text}” counts as blank, which here means: {default}.¶Type the value that you mean, or clear the cell.",
            text=cell_text(cell),
            default=default,
        )
        row.warn(column.field, message)
