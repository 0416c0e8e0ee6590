"""Which weather record holds for a route."""

from collections.abc import Sequence

from reportgen.model.weather import WeatherRecord
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.sections import has_conductor
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.weather import RecordRow
from reportgen.workbook.reading.weather_hours import noon_problems
from reportgen.workbook.schema.weather import WEATHER


def settle_weather(route: Route, general: Sequence[Row]) -> None:
    """A route's own rows replace those that name no line."""
    own = route.cases[WEATHER]
    if not any(map(has_conductor, route.rows)):
        return
    if not own:
        own += general
    record, longitude = record_of(route), route.number("longitude")
    if record and longitude:
        route.problems += noon_problems(record, longitude.magnitude)


def record_of(route: Route) -> WeatherRecord | None:
    if not any(map(has_conductor, route.rows)):
        return None
    return next((row.record for row in route.cases[WEATHER] if isinstance(row, RecordRow)), None)
