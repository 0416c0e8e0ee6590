"""The sheet Weather, read by columns. All the rows that name one line, or none, become one row of the table."""

import datetime
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, error, warning
from reportgen.model.weather import WeatherRecord
from reportgen.workbook.reading.cells import cell_text, holds_number, is_dash, read_cell, says_nothing
from reportgen.workbook.reading.grid import Grid, GridCell, Unreadable, column_letters
from reportgen.workbook.reading.header_problems import headless_column, missing_column, no_header_row
from reportgen.workbook.reading.headers import read_headers
from reportgen.workbook.reading.hidden import all_hidden_warnings
from reportgen.workbook.reading.layout import find_header_row, read_headings
from reportgen.workbook.reading.non_data_rows import repeats_header
from reportgen.workbook.reading.numbers import mark_of_cells, quoted
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.timestamps import Clock, Moments, clock_of
from reportgen.workbook.reading.weather_hours import one_row_an_hour
from reportgen.workbook.reading.weather_readings import Observations, is_gap
from reportgen.workbook.schema.column import english
from reportgen.workbook.schema.weather import WEATHER

_READINGS = ("ambient", "wind", "direction", "sun")
_MOST_ALIKE = 5


@dataclass(eq=False)
class RecordRow(Row):
    """A line's weather, placed at the first of its rows. It has a `record` if it is sound.

    `columns` has all the rows with those `numbers`, gaps included, by field. Times are in minutes since 1970, UTC.
    """

    record: WeatherRecord | None = None
    numbers: Sequence[int] = ()
    columns: Mapping[str, NDArray[np.float64]] | None = None


def read_weather(assigned: tuple[Grid, list[Problem]] | None) -> SheetRows:
    """Returns a row for each line's weather record, and one for the record that names no line."""
    if assigned is None:
        return SheetRows(WEATHER, english(WEATHER.name))
    grid, name_errors = assigned
    header_row = find_header_row(grid, WEATHER)
    if header_row is None:
        return SheetRows(WEATHER, grid.name, problems=[*name_errors, warning(Place(grid.name), no_header_row(WEATHER))])
    reader = _WeatherReader(grid, header_row, name_errors)
    return SheetRows(WEATHER, grid.name, reader.rows(), problems=name_errors + reader.left_out)


class _WeatherReader:
    def __init__(self, grid: Grid, header_row: int, name_errors: list[Problem]) -> None:
        self._grid, self._header_row = grid, header_row
        self._headings, last_row = read_headings(grid, header_row, WEATHER)
        self._headers = read_headers(grid, self._headings, last_row, WEATHER)
        self._index_of = {header.column.field: index for index, header in self._headers.items() if header.column}
        if "day" in self._index_of and "times" not in self._index_of:
            self._index_of["times"] = self._index_of.pop("day")
        self.left_out: list[Problem] = []
        self._row_numbers = self._filled_rows(last_row)
        self._moments = Moments(self._filled("times", "day"))
        self._observations = self._read_observations()
        self._shared = name_errors + self.left_out + list(self._header_problems())

    def rows(self) -> list[Row]:
        groups = defaultdict(list)
        cells = self._cells("line", self._row_numbers)
        for number, cell in zip(self._row_numbers, cells, strict=True):
            groups[_line_key(cell)].append(number)
        rows = [self._row(numbers, is_named=bool(name)) for name, numbers in groups.items()]
        for row, (name, numbers) in zip(rows, groups.items(), strict=True):
            if name and len(numbers) == 1 and "" in groups:
                row.fail("line", _("This line is named in one row only. Repeat its name in each row of its record."))
        return rows

    def _filled_rows(self, last_header_row: int) -> list[int]:
        """Returns the rows with readings, without struck ones and without the header where it was pasted again."""
        grid = self._grid
        if struck := [number for number, cells in grid.struck.items() if number > last_header_row and cells]:
            message = _(
                "Rows with cells that are struck through are left out: {count}.¶"
                "Delete them, or remove the strike-through.",
                count=len(struck),
            )
            self.left_out.append(warning(grid.place(struck[0], min(grid.struck[struck[0]])), message))
        header = range(self._header_row, last_header_row + 1)
        inputs = {index for field, index in self._index_of.items() if field in ("times", "day", *_READINGS)}
        numbers = []
        for number, cells in grid.rows.items():
            if number in grid.struck or inputs.isdisjoint(cells) or repeats_header(grid, number, header):
                continue
            if number > last_header_row or self._looks_like_an_hour(cells):
                numbers.append(number)
        return numbers

    def _looks_like_an_hour(self, cells: dict[int, GridCell]) -> bool:
        """Tells whether a row above the header is data, as sorting a table with its header leaves there."""
        time, day, ambient = (cells.get(self._index_of.get(field, 0)) for field in ("times", "day", "ambient"))
        with suppress(Unreadable):
            return bool(time and ambient and holds_number(ambient) and Moments([time]).read(time, day))
        return False

    def _cells(self, field: str, numbers: list[int]) -> list[GridCell | None]:
        index, rows = self._index_of.get(field, 0), self._grid.rows
        return [rows[number].get(index) for number in numbers]

    def _filled(self, *fields: str) -> Iterator[GridCell]:
        return self._grid.cells_at(
            self._row_numbers, [self._index_of[field] for field in fields if field in self._index_of]
        )

    def _place(self, field: str, number: int) -> Place:
        return replace(self._grid.place(number, self._index_of[field]), column=WEATHER[field].name)

    def _read_observations(self) -> dict[str, Observations]:
        cells = {field: set(self._filled(field)) for field in _READINGS if field in self._index_of}
        mark = mark_of_cells(chain.from_iterable(cells.values()))
        return {
            field: Observations(WEATHER[field], self._headers[self._index_of[field]], column, mark)
            for field, column in cells.items()
        }

    def _header_problems(self) -> Iterator[Problem]:
        grid, clocks = self._grid, (self._index_of.get("times"), self._index_of.get("day"))
        for index in sorted({index for number in self._row_numbers for index in grid.rows[number]}):
            if index not in self._headers:
                first = next(number for number in self._row_numbers if index in grid.rows[number])
                yield headless_column(grid.place(first, index))
            elif (problem := self._headers[index].problem) and (problem.is_error or index not in clocks):
                yield problem
        for column in WEATHER.columns:
            if column.required and column.field not in self._index_of:
                yield missing_column(grid.place(self._header_row, min(self._headers)), column)
        for field, observations in self._observations.items():
            if self._headers[self._index_of[field]].problem is None:
                yield from observations.unit_problems()

    def _row(self, numbers: list[int], is_named: bool) -> Row:
        places = {field: self._place(field, numbers[0]) for field in self._index_of}
        place = places.get("times", Place(self._grid.name))
        row = RecordRow(WEATHER, numbers[0], place, places, inherited=list(self._shared))
        if is_named:
            try:
                row.values["line"] = read_cell(self._grid.rows[numbers[0]][self._index_of["line"]], WEATHER["line"])
            except Unreadable as refusal:
                row.refuse("line", refusal.message)
        if row.is_sound:
            self._read_record(row, numbers)
        inputs = {index for field, index in self._index_of.items() if field != "notes"}
        row.own += all_hidden_warnings(self._grid, self._grid.filled_columns(numbers, inputs), self._header_row)
        row.own = _first_few(row.own)
        return row

    def _read_record(self, row: RecordRow, numbers: list[int]) -> None:
        minutes = np.array(self._minutes(row, numbers))
        readings = {field: np.array(self._readings(row, field, numbers)) for field in _READINGS}
        is_whole = ~np.isnan(minutes + readings["ambient"] + readings["wind"])
        if row.is_sound and not is_whole.any():
            row.fail("times", _("No row of this record has a time, an air temperature and a wind. Fill or delete it."))
        if not row.is_sound:
            return
        sources = dict.fromkeys(" ".join(cell_text(cell).split()) for cell in self._cells("source", numbers) if cell)
        rows = WeatherRecord(
            times=minutes[is_whole].astype(np.int64).astype("datetime64[m]"),
            gaps=int(np.count_nonzero(~is_whole)),
            sheet=self._grid.name,
            rows=np.array(numbers, dtype=np.int64)[is_whole],
            letters={
                field: column_letters(self._index_of[field])
                for field in ("times", *_READINGS)
                if field in self._index_of
            },
            source="; ".join(filter(None, sources))[:300],
            **{field: values[is_whole] for field, values in readings.items()},
        )
        row.numbers, row.columns = numbers, {"times": minutes, **readings}
        row.record, problems = one_row_an_hour(rows)
        row.own += problems

    def _readings(self, row: Row, field: str, numbers: list[int]) -> list[float]:
        if field not in self._observations:
            return [math.nan] * len(numbers)
        observations, cells = self._observations[field], self._cells(field, numbers)
        for number, cell in zip(numbers, cells, strict=True):
            if cell in observations.refused:
                row.own.append(error(self._place(field, number), observations.refused[cell]))
        return [observations.values.get(cell, math.nan) for cell in cells]

    def _minutes(self, row: Row, numbers: list[int]) -> list[float]:
        """Returns each row's time in minutes since the start of 1970, UTC, and NaN where it has none."""
        moments: dict[int, datetime.datetime] = {}
        for number, time, day in zip(numbers, self._cells("times", numbers), self._cells("day", numbers), strict=True):
            try:
                if time is not None and not says_nothing(time):
                    moments[number] = self._moments.read(time, day)
            except Unreadable as refusal:
                if time is not None and not is_gap(time):
                    row.own.append(error(self._place("times", number), refusal.message))
        bare = [moment for moment in moments.values() if moment.tzinfo is None]
        clock = Clock(self._zone(row), bare[0] > bare[-1]) if bare else Clock(datetime.UTC, False)
        minutes = {}
        for number, moment in moments.items():
            try:
                minutes[number] = clock.minutes(moment)
            except Unreadable as refusal:
                row.own.append(error(self._place("times", number), refusal.message))
        return [minutes.get(number, math.nan) for number in numbers]

    def _zone(self, row: Row) -> datetime.tzinfo:
        """Returns the header's clock, which holds for the times that name none themselves."""
        titles = (self._headings[self._index_of[field]].title for field in ("times", "day") if field in self._index_of)
        said = " ".join(dict.fromkeys(title.addition for title in titles if title and title.addition))
        place = self._headers[self._index_of["times"]].place
        if not said:
            message = _(
                "This header does not say UTC, and its times are taken as UTC.¶"
                "Add the clock in brackets: (UTC), an offset such as (UTC+1), or a zone such as (Europe/Ljubljana)."
            )
            row.inherited.append(warning(place, message))
        elif zone := clock_of(said):
            return zone
        else:
            message = _(
                "“{text}” does not settle the clock. Write (UTC), an offset such as (UTC+1) for winter time all year, "
                "or a zone such as (Europe/Ljubljana) for a clock with summer time.",
                text=quoted(said),
            )
            row.inherited.append(error(place, message))
        return datetime.UTC


def _line_key(cell: GridCell | None) -> str:
    """Returns what the rows of one line's record have in common, which is empty if they name no line."""
    if cell is None or is_dash(cell):
        return ""
    return fold(cell_text(cell)) or "?"


def _first_few(problems: Iterable[Problem]) -> list[Problem]:
    """Keeps the first few problems of each kind in a column, and one that counts the rest."""
    counts = Counter[tuple[str, str]]()
    kept, first_unlisted = [], {}
    for problem in problems:
        kind = (problem.place.cell or "").rstrip("0123456789"), problem.message.template
        counts[kind] += 1
        if counts[kind] <= _MOST_ALIKE:
            kept.append(problem)
        elif kind not in first_unlisted:
            first_unlisted[kind] = problem
    for kind, problem in first_unlisted.items():
        rest = counts[kind] - _MOST_ALIKE - 1
        message = _(
            "{problem} Further such cells in this column: {count}.", problem=problem.message.statement, count=rest
        )
        kept.append(replace(problem, message=message) if rest else problem)
    return kept
