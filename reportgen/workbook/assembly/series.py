"""Rows that share a name are in series. These checks ask whether that is what the engineer meant."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from reportgen.messages import Argument, _
from reportgen.model.ends import Ends, branching_bus, is_one_chain
from reportgen.model.given import Given
from reportgen.model.line import Section
from reportgen.model.names import fold
from reportgen.workbook.assembly.named import refuse_repeats, repeated
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.line import LINES

_OF_THE_WHOLE_ROUTE = ("highest_voltage", "id", "circuit_id", "mrid", "document_number")
_BUS_NUMBERS = ("from_number", "to_number")
_ALIKE_IN_LENGTH = 0.05
_NOT_COMPARED = ("notes", "circuit", "neighbours", "id", "circuit_id", "mrid", "document_number")


def check_series(route: Route) -> None:
    """Checks that a route's rows agree with each other, and follow one another from end to end."""
    _check_sections(route)
    for name in _OF_THE_WHOLE_ROUTE:
        _require_one_value(name, route.rows)
    if (row := route.row_with("circuit_id")) and not re.fullmatch("[A-Za-z0-9]{1,2}", row.name("circuit_id")):
        row.fail("circuit_id", _("PSS/E takes one or two letters or digits, such as 1 or A2. Shorten it."))
    if len(route.rows) > 1:
        circuits = _warn_of_second_circuits(route)
        _warn_of_repeated_rows(route, circuits)
        _check_ends(route)
        for name, rows in zip(_BUS_NUMBERS, _rows_of_ends(route), strict=True):
            _require_one_value(name, rows)


def bus_number(route: Route, end: int) -> Given | None:
    """Returns the bus number of the route's start (0) or end (1): the one beside that bus's name, if there is one."""
    bus = route.order.typed_ends[end]
    for row in route.rows:
        for name, field in zip(("from_bus", "to_bus"), _BUS_NUMBERS, strict=True):
            if bus and fold(row.text(name) or "") == fold(bus) and row.optional(field):
                return row.given(field)
    elsewhere = (row.optional(_BUS_NUMBERS[end]) for row in _rows_of_ends(route)[end])
    return next(filter(None, elsewhere), None)


def with_highest_voltage(route: Route) -> list[Section | None]:
    """Returns the sections, with the route's typed highest voltage on them and on their own phases."""
    row, nominal = route.row_with("highest_voltage"), route.rows[0].optional("voltage")
    if row is None or nominal is None:
        return route.sections
    highest = row.given("highest_voltage")
    for other in route.rows:
        if other is not row:
            other.if_unused["highest_voltage"] = "nothing"  # It is the same value.
    if not nominal.si <= highest.si <= 1.25 * nominal.si:
        message = _(
            "The highest voltage lies between the nominal one, {nominal}, and a quarter above it. Check both.",
            nominal=nominal.amount,
        )
        row.fail("highest_voltage", message)

    def completed(section: Section) -> Section:
        own = section.phases
        wires = tuple(replace(wire, highest_voltage=highest) if wire in own else wire for wire in section.wires)
        return replace(section, highest_voltage=highest, wires=wires)

    return [section and completed(section) for section in route.sections]


def with_position(route: Route) -> list[Section | None]:
    """Returns the sections, where one without a latitude or longitude takes that of the first row with one."""

    def own_or_routes(row: Row, name: str) -> Given | None:
        typed = route.number(name)
        return row.given_or(name, typed) if typed else None

    return [
        section and replace(section, latitude=own_or_routes(row, "latitude"), longitude=own_or_routes(row, "longitude"))
        for row, section in zip(route.rows, route.sections, strict=True)
    ]


def refuse_shared_names(routes: Sequence[Route]) -> None:
    """Refuses two lines with one Id or mRID: they would displace each other in the archive and in exports."""
    for name in ("id", "mrid"):
        refuse_repeats(filter(None, (route.row_with(name) for route in routes)), name)


def _check_sections(route: Route) -> None:
    first_rows: dict[str, Row] = {}
    for name, row in zip(route.section_names, route.rows, strict=True):
        if "name" not in row.broken and (first := first_rows.setdefault(fold(name), row)) is not row:
            row.fail("name", repeated(name, first))
    for shared in ("voltage", "frequency"):
        wanted = route.rows[0].optional(shared)
        for row in route.rows[1:]:
            value = row.optional(shared)
            if wanted and value and not math.isclose(wanted.si, value.si):
                _refuse_other_value(row, shared, route.rows[0])


def _require_one_value(name: str, rows: Sequence[Row]) -> None:
    typed = [row for row in rows if name in row.values]
    for row in typed[1:]:
        if _comparable(row, name) != _comparable(typed[0], name):
            _refuse_other_value(row, name, typed[0])


def _refuse_other_value(row: Row, name: str, first: Row) -> None:
    message = _(
        "{column} is {value} here and {wanted} in row {row}, a section of the same route. "
        "Make them equal, or give the lines different names.",
        column=LINES[name].name,
        value=_shown(row, name),
        wanted=_shown(first, name),
        row=first.number,
    )
    row.fail(name, message)


def _comparable(row: Row, name: str) -> object:
    given = row.optional(name)
    return (given.si, given.unit.dimension) if given else fold(row.text(name) or "")


def _shown(row: Row, name: str) -> Argument:
    given = row.optional(name)
    return given.amount if given else row.name(name)


def _rows_of_ends(route: Route) -> tuple[list[Row], list[Row]]:
    """Returns the rows whose From is the route's start or blank, and those whose To is its end or blank."""
    start, end = map(fold, route.order.typed_ends)
    return (
        [row for row in route.rows if fold(row.text("from_bus") or "") in ("", start)],
        [row for row in route.rows if fold(row.text("to_bus") or "") in ("", end)],
    )


def _warn_of_second_circuits(route: Route) -> list[Row]:
    """Rows on two circuits of one tower, alike in length or in ends, run side by side. Returns the later ones."""
    first_on_tower: dict[str, tuple[Section, Ends]] = {}
    warned = []
    for row, section, ends in zip(route.rows, route.sections, route.buses, strict=True):
        if not (section and section.tower):
            continue
        first, first_ends = first_on_tower.setdefault(section.tower, (section, ends))
        is_beside = math.isclose(first.length.si, section.length.si, rel_tol=_ALIKE_IN_LENGTH)
        if all(ends) and all(first_ends):
            is_beside = {*map(fold, ends)} == {*map(fold, first_ends)}
        if is_beside and first.circuit.magnitude != section.circuit.magnitude:
            message = _(
                "Two rows of this line look like the two circuits of one tower, but their lengths are added.¶Give each "
                "circuit a name of its own. If the line really changes sides, give each section its own {start} and "
                "{end}.",
                start=LINES["from_bus"].name,
                end=LINES["to_bus"].name,
            )
            row.warn("line", message)
            warned.append(row)
    return warned


def _warn_of_repeated_rows(route: Route, warned: Sequence[Row]) -> None:
    """Warns of a row that looks like an earlier one, unless a name in Section says that it is meant."""
    compared = [column.field for column in LINES.columns if column.field not in _NOT_COMPARED]
    first_rows: dict[object, Row] = {}
    for row, (start, end) in zip(route.rows, route.buses, strict=True):
        if "name" in row.values or row in warned:
            continue
        first = first_rows.setdefault(tuple(_comparable(row, name) for name in compared), row)
        if first is row and start and end:
            first = first_rows.setdefault(frozenset((fold(start), fold(end))), row)
        if first is not row:
            message = _(
                "Row {row} looks like row {first} again, or like a second circuit beside it, but their lengths are "
                "added.¶Give two circuits different names, delete a repeated row, or name true sections in {column}.",
                row=row.number,
                first=first.number,
                column=LINES["name"].name,
            )
            row.warn("line", message)


def _check_ends(route: Route) -> None:
    ends = route.buses
    if bus := branching_bus(ends):
        last = [row for row, own in zip(route.rows, ends, strict=True) if fold(bus) in map(fold, own)][-1]
        message = _(
            "The route branches at {bus}, but its sections would be added in series. Enter a tee as three lines with "
            "different names, which meet at one bus.",
            bus=bus,
        )
        last.fail("from_bus" if fold(last.text("from_bus") or "") == fold(bus) else "to_bus", message)
    elif all(start and end for start, end in ends) and not is_one_chain(ends):
        message = _(
            "By their {start} and {end}, the sections of this route do not form one chain, but they are added in "
            "series.¶Check the buses' names, or give separate lines different names.",
            start=LINES["from_bus"].name,
            end=LINES["to_bus"].name,
        )
        route.rows[-1].warn("from_bus", message)
