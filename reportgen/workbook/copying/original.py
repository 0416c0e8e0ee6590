"""A workbook from which lines are copied: its lines, and its rows as entries."""

import datetime
import math
from collections.abc import Iterator
from pathlib import Path

from reportgen.model.names import fold
from reportgen.units import Unit
from reportgen.workbook.assembly.lines import Assembly
from reportgen.workbook.assembly.named import NamedRows
from reportgen.workbook.copying.entries import CopiedCell, Entries, entry_of
from reportgen.workbook.reader import book_of
from reportgen.workbook.reading.cells import cell_text
from reportgen.workbook.reading.files import read_file
from reportgen.workbook.reading.grid import Grid, column_number
from reportgen.workbook.reading.headers import read_headers
from reportgen.workbook.reading.layout import find_header_row, read_headings
from reportgen.workbook.reading.project import read_project
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.sheets import assign_sheets
from reportgen.workbook.reading.tables import read_tables
from reportgen.workbook.reading.weather import RecordRow
from reportgen.workbook.schema.column import SheetSchema
from reportgen.workbook.schema.line import PROJECT
from reportgen.workbook.schema.weather import WEATHER

_EPOCH = datetime.datetime(1970, 1, 1)


class Original:
    def __init__(self, path: Path) -> None:
        """Raises Unreadable if the file is no workbook."""
        grids = read_file(path)
        self.book = book_of(grids, path)
        self.lines = {fold(line.name): line for line in self.book}
        assigned, _warnings = assign_sheets(grids)
        self._grids = {sheet: grid for sheet, (grid, _errors) in assigned.items()}
        self.limits = read_project(self._grids[PROJECT])[1] if PROJECT in assigned else {}
        self.tables = read_tables(assigned)
        assembly = Assembly(self.tables)
        self.conductors = assembly.conductors
        self.routes = {fold(route.name): route for route in assembly.routes}
        self._units = {sheet: _header_units(grid, sheet) for sheet, grid in self._grids.items() if sheet is not PROJECT}
        self._named: dict[SheetSchema, NamedRows] = {}
        self._entries: dict[Row, list[Entries]] = {}

    def rows_named(self, sheet: SheetSchema, name: str) -> list[Row]:
        """Returns the rows of the tower, transformer or the like that has this name."""
        if sheet not in self._named:
            self._named[sheet] = NamedRows(self.tables[sheet], sheet.columns[0].field)
        return self._named[sheet].find(name)

    def entries(self, row: Row) -> list[Entries]:
        """Returns one row, or all hours of a weather record. They are shared, and must not be changed."""
        if row not in self._entries:
            self._entries[row] = list(self._hours(row)) if isinstance(row, RecordRow) else [self._typed(row)]
        return self._entries[row]

    def _typed(self, row: Row) -> Entries:
        cells, entries = self._grids[row.sheet].rows[row.number], {}
        for field in row.cells:
            index = _index(row, field)
            if index in cells:
                entries[field] = entry_of(row, row.sheet[field], cells[index], self._units[row.sheet].get(index))
        owner = row.sheet.columns[0].field
        if owner not in entries and (name := row.text(owner)):  # A tower may be named in its first row only.
            entries[owner] = CopiedCell.of(name)
        return {field: entry for field, entry in entries.items() if entry}

    def _hours(self, row: RecordRow) -> Iterator[Entries]:
        """Yields the hours in UTC and the template's units, since one header holds for all lines' records."""
        columns = {field: values.tolist() for field, values in (row.columns or {}).items()}
        times = columns.pop("times")
        units = {field: number.unit for field, number in WEATHER.numbers.items()}
        texts = {field: _index(row, field) for field in ("source", "notes") if field in row.cells}
        for place, number in enumerate(row.numbers):
            cells, minutes = self._grids[WEATHER].rows[number], times[place]
            time = "-" if math.isnan(minutes) else _EPOCH + datetime.timedelta(minutes=minutes)
            entries = {"times": CopiedCell.of(time)}
            for field, values in columns.items():
                if not math.isnan(values[place]):
                    entries[field] = CopiedCell(values[place], values[place], units[field])
            yield entries | {field: CopiedCell.of(cell_text(cells[at])) for field, at in texts.items() if at in cells}


def _index(row: Row, field: str) -> int:
    return column_number((row.cells[field].cell or "").rstrip("0123456789"))


def _header_units(grid: Grid, sheet: SheetSchema) -> dict[int, Unit | None]:
    header_row = find_header_row(grid, sheet)
    if header_row is None:
        return {}
    headers = read_headers(grid, *read_headings(grid, header_row, sheet), sheet)
    return {index: header.unit for index, header in headers.items()}
