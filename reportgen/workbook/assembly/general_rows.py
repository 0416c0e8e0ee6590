"""Rows that name no line. They hold for every line without ratings, conditions or weather of its own."""

from collections.abc import Sequence

from reportgen.messages import Message, _, cut_short
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, warning
from reportgen.model.weather import WeatherRecord
from reportgen.workbook.assembly.named import refuse_repeats
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.sections import has_conductor, is_cable, needs_conductor
from reportgen.workbook.reading.grid import column_number
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import find_keyword
from reportgen.workbook.reading.weather import RecordRow
from reportgen.workbook.reading.weather_hours import noon_problems
from reportgen.workbook.schema.cases import CONDITIONS, EQUIPMENT, RATINGS, SPANS, STANDARD_CASE_NAMES
from reportgen.workbook.schema.column import SheetSchema
from reportgen.workbook.schema.line import LINES
from reportgen.workbook.schema.weather import WEATHER

_MOST_NAMED = 8
_MOST_GENERAL_RATINGS = 500_000


def general_rows(table: SheetRows) -> list[Row]:
    return [row for row in table.rows if row.is_blank("line")]


def warn_of_dropped(own: Sequence[Row], general: Sequence[Row]) -> None:
    """Warns that a line's own rows replace all the general ones, which one who adds a row may not expect."""
    if not own:
        return
    names = {_name_key(row) for row in own}
    if dropped := tuple(row.name() for row in general if row.text("name") and _name_key(row) not in names):
        message = _(
            "A line with rows of its own takes none of the general ones, so it lacks these: {names}.¶Repeat them for "
            "this line, with its own values.",
            names=cut_short(dropped, _MOST_NAMED),
        )
        own[0].warn("line", message)


def unclaimed(general: Sequence[Row], routes: Sequence[Route]) -> list[Problem]:
    """Returns warnings for the general rows that no line has taken."""
    if not general or not all(row.is_sound for row in general):
        return []
    first = general[0]
    if any(first in route.cases[first.sheet] for route in routes):
        return []
    message = _(
        "This row holds for no line: each has rows of its own here, or nothing that such a row applies to.¶Repeat "
        "it for a line, give what it applies to, or delete it."
    )
    return [warning(min(row.cells.values(), key=_column_of), message) for row in general]


def _name_key(row: Row) -> str:
    """Returns a key for the row's name, by which the four standard cases are the same in any language."""
    name = row.text("name") or ""
    return find_keyword(name, STANDARD_CASE_NAMES) or fold(name)


def _column_of(place: Place) -> int:
    return column_number((place.cell or "").rstrip("0123456789"))


def takes_general_rows(route: Route, sheet: SheetSchema) -> bool:
    """Tells whether rows that name no line would hold for the route, if it had none of its own."""
    if sheet is RATINGS:
        return is_rated(route)
    if sheet is CONDITIONS:
        return bool(route.cases[SPANS])
    return sheet is not WEATHER or any(map(has_conductor, route.rows))


def is_rated(route: Route) -> bool:
    """Tells whether the route has anything to rate, and so takes the general cases or the examples."""
    has_rated_cable = any(is_cable(row) and "current_limit" in row.values for row in route.rows)
    return any(map(has_conductor, route.rows)) or has_rated_cable or bool(route.cases[EQUIPMENT])


def ratings_for_all(table: SheetRows, routes: list[Route]) -> list[Row]:
    """Checks and returns the rows of Ratings that name no line."""
    general = general_rows(table)
    refuse_repeats(general, "name")
    _refuse_flood(general, routes)
    # One faulty row keeps out every line that they apply to, so the others need not be handed to each.
    faulty = [row for row in general if not row.is_sound]
    return faulty[:1] or general


def _refuse_flood(general: list[Row], routes: list[Route]) -> None:
    """Refuses so many general ratings that repeating them for every line would take too long."""
    lines = sum(not route.cases[RATINGS] for route in routes)
    if len(general) * lines > _MOST_GENERAL_RATINGS:
        message = _(
            "{rows} rows name no line, so each would apply to {lines} lines, which is too many. Name their lines.",
            rows=len(general),
            lines=lines,
        )
        general[0].fail("line", message)


def settle_ratings(route: Route, general: list[Row], orphan_errors: list[Problem]) -> None:
    """Gives the route the rows that apply to it, or says why it has the examples or none."""
    own, first = route.cases[RATINGS], route.rows[0]
    warn_of_dropped(own, general)
    if not is_rated(route):
        # A row with neither a tower nor per-km values has been reported, and its mend may bring a conductor.
        if own and first.is_sound and not route.row_with("current_limit"):
            own[0].fail("line", _needs_limit(first) if is_cable(first) else needs_conductor(first))
    elif not own and general:
        own += general
    elif not own and any(map(has_conductor, route.rows)):
        route.problems += orphan_errors
        if not any(problem.is_error for problem in route.all_problems()):
            message = _(
                "This line has no rows on the sheet {sheet}, so it is rated in example weather, which is on the "
                "generous side.¶Enter your own cases there.",
                sheet=RATINGS.name,
            )
            route.rows[0].warn("line", message)


def _needs_limit(section: Row) -> Message:
    return _(
        "This row needs the cable's rating, and row {row} of {sheet} has no {column}. Give it, or delete this row.",
        row=section.number,
        sheet=LINES.name,
        column=LINES["current_limit"].name,
    )


def settle_weather(route: Route, general: Sequence[Row]) -> None:
    """Gives the route the general weather record, unless it has its own, and checks the record's clock."""
    own = route.cases[WEATHER]
    if not any(map(has_conductor, route.rows)):
        return
    if not own:
        own += general
    record, longitude = weather_of(route), route.number("longitude")
    if record and longitude:
        route.problems += noon_problems(record, longitude.magnitude)


def weather_of(route: Route) -> WeatherRecord | None:
    """Returns the route's weather record, or None if it has none or no conductor to rate in it."""
    if not any(map(has_conductor, route.rows)):
        return None
    return next((row.record for row in route.cases[WEATHER] if isinstance(row, RecordRow)), None)
