"""hourly.xlsx: a line's ratings in each hour of its weather record."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from reportgen.documents.summary import add_sheet, header_cell
from reportgen.messages import Amount, Argument, Message, _, sentences, with_unit
from reportgen.model.weather import WeatherRecord
from reportgen.record.result import Rating, Result
from reportgen.record.verdicts import findings
from reportgen.system.spreadsheets import reproducible_bytes
from reportgen.units import AMPERE

_Column = tuple[Argument, NDArray[np.float64]]
_COLUMN_WIDTH, _HEADER_HEIGHT = 18, 64


def hourly_xlsx(result: Result, language: str) -> bytes:
    record = result.line.weather
    assert record
    book = Workbook(write_only=True)
    _add_hours(book, record, [*_weather(record), *_ratings(result, len(record.times))], language)
    add_sheet(book, _("Notes"), [_("Notes")], [[note] for note in _notes(result, record)], language, wrap=True)
    return reproducible_bytes(book)


def _weather(record: WeatherRecord) -> list[_Column]:
    columns: list[_Column] = [
        (with_unit(_("Ambient"), "°C"), record.ambient),
        (with_unit(_("Wind"), "m/s"), record.wind),
        (with_unit(_("Wind direction"), "°"), record.direction),
        (with_unit(_("Sun"), "W/m²"), record.sun),
    ]
    return [(title, values.round(2)) for title, values in columns if not np.isnan(values).all()]


def _ratings(result: Result, hours: int) -> Iterator[_Column]:
    for hourly, rating in zip(result.hourly, _rated(result), strict=True):
        currents = np.full(hours, math.nan)
        currents[hourly.hours] = hourly.currents
        in_series = min((term.to(AMPERE) for _element, term in rating.series_limits), default=math.inf)
        yield with_unit(_("{case}: conductors alone", case=rating.title), "A"), currents.round(1)
        limited = np.minimum(currents, in_series)
        yield with_unit(_("{case}: after series limits", case=rating.title), "A"), limited.round(1)


def _rated(result: Result) -> list[Rating]:
    by_case = {rating.case.name: rating for rating in result.ratings}
    return [by_case[hourly.case.name] for hourly in result.hourly]


def _add_hours(book: Workbook, record: WeatherRecord, columns: Sequence[_Column], language: str) -> None:
    """Adds a row for each hour. Only the times have a style, which keeps years of rows quick to write."""
    sheet = book.create_sheet(_("Hourly ratings").text(language))
    header = [_("Time (UTC)"), *(title for title, _values in columns)]
    for number in range(1, len(header) + 1):
        sheet.column_dimensions[get_column_letter(number)].width = _COLUMN_WIDTH
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    sheet.row_dimensions[1].height = _HEADER_HEIGHT
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(record.times) + 1}"
    sheet.append([header_cell(WriteOnlyCell(sheet), title, language) for title in header])
    rows = np.column_stack([values for _title, values in columns]).tolist()
    for time, row in zip(record.times.astype("datetime64[s]").tolist(), rows, strict=True):
        cell = WriteOnlyCell(sheet, time)
        cell.number_format = "yyyy-mm-dd hh:mm"
        sheet.append([cell, *(None if math.isnan(value) else value for value in row)])


def _notes(result: Result, record: WeatherRecord) -> Iterator[Argument]:
    yield result.name
    yield _(
        "Steady phase currents in the recorded weather. A case is blank outside its months. Where the sun is not "
        "given, it is the clear sky at the line's position, else the case's. Rows left out for gaps: {gaps}.",
        gaps=record.gaps,
    )
    for rating in _rated(result):
        if rating.series_limits:
            element, term = min(rating.series_limits, key=lambda limit: limit[1].value)
            yield _(
                "Lowest series limit in case {case}: {element}, {current}.",
                case=rating.title,
                element=element,
                current=Amount(term.to(AMPERE), AMPERE),
            )
    if clearance := result.record.clearance:
        yield sentences(clearance.account(), _("The hourly ratings keep to that temperature."))
    if result.record.adopted:
        yield _("A value adopted for a rating case holds in its own weather only, and is not used for these hours.")
    labelled: list[tuple[Argument, Argument]] = [(each.label, each.account) for each in findings(result.record)]
    for label, text in (*labelled, (_("Input fingerprint"), result.fingerprint)):
        yield Message("{label}: {text}", (("label", label), ("text", text)))
