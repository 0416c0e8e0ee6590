"""Stage 2: grids as tables. Cells are found by the header above them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.cells import holds_number, is_dash
from reportgen.workbook.reading.filling import fill, fill_defaults, settle_bare, warn_of_unusual
from reportgen.workbook.reading.grid import FaultyValue, Grid, GridCell, Unreadable, column_letters
from reportgen.workbook.reading.header_problems import headless_column, missing_column, no_header_row
from reportgen.workbook.reading.header_rows import row_texts
from reportgen.workbook.reading.headers import Header, read_headers
from reportgen.workbook.reading.hidden import hidden_warnings
from reportgen.workbook.reading.layout import ColumnHead, find_header_row, is_header_row, read_headings
from reportgen.workbook.reading.non_data_rows import NonDataRows, numbers_the_columns, repeats_header
from reportgen.workbook.reading.numbers import mark_of_cells
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.struck_through import StruckCells
from reportgen.workbook.reading.vocabulary import OWN_MARK
from reportgen.workbook.reading.weather import read_weather
from reportgen.workbook.reading.wires import settle_wire_labels
from reportgen.workbook.schema import TABLES
from reportgen.workbook.schema.column import Column, Numeric, SheetSchema, english
from reportgen.workbook.schema.line import LINES, MOST_LINES, TOWERS
from reportgen.workbook.schema.weather import WEATHER


def read_tables(assigned: Mapping[SheetSchema, tuple[Grid, list[Problem]]]) -> dict[SheetSchema, SheetRows]:
    """Returns every table of the schema, empty if its sheet is absent. Raises Unreadable for too many lines."""
    tables = {sheet: SheetRows(sheet, english(sheet.name)) for sheet in TABLES}
    tables[WEATHER] = read_weather(assigned.get(WEATHER))
    readers = {}
    for sheet in (each for each in TABLES if each in assigned and each is not WEATHER):
        grid, name_errors = assigned[sheet]
        header_row = find_header_row(grid, sheet)
        if header_row is None:
            tables[sheet] = _headless(grid, sheet, name_errors)
        else:
            readers[sheet] = _TableReader(grid, sheet, header_row, name_errors)
    mark = mark_of_cells(chain.from_iterable(reader.number_cells() for reader in readers.values()))
    tables |= {sheet: reader.read(mark) for sheet, reader in readers.items()}
    for sheet, table in tables.items():
        if sheet in assigned and not (table.rows or table.unreadable):
            _refuse_lost_rows(table, assigned[sheet][0])
    return tables


def _refuse_lost_rows(table: SheetRows, grid: Grid) -> None:
    """Under a header, a row of several cells with a number among them is data. Not all of it may come to nothing."""
    header_row = find_header_row(grid, table.sheet)
    last_header_row = read_headings(grid, header_row, table.sheet)[1] if header_row else 0
    for number, cells in sorted(grid.rows.items()):
        is_data = (
            len(row_texts(cells)) > 1 and any(map(holds_number, cells.values())) and not numbers_the_columns(cells)
        )
        if is_data and number > last_header_row and number not in grid.struck:
            message = _(
                "This sheet has rows, but none of them can be read. Give its columns the template's headers or, if "
                "the sheet is your own, start its name with {mark}.",
                mark=OWN_MARK,
            )
            table.problems.append(error(grid.place(number, min(cells)), message))
            table.unreadable = True
            return


def _headless(grid: Grid, sheet: SheetSchema, name_errors: list[Problem]) -> SheetRows:
    message = no_header_row(sheet)
    # A title, or “none yet”, is no data.
    if sheet is not LINES and not name_errors and all(len(row_texts(cells)) <= 1 for cells in grid.rows.values()):
        return SheetRows(sheet, grid.name, problems=[warning(Place(grid.name), message)])
    return SheetRows(sheet, grid.name, problems=name_errors or [error(Place(grid.name), message)], unreadable=True)


def _meanings(headings: dict[int, ColumnHead]) -> dict[int, tuple[Column, str, str]]:
    return {
        at: (each.title.column, each.title.addition, each.other_unit) for at, each in headings.items() if each.title
    }


class _TableReader:
    def __init__(self, grid: Grid, sheet: SheetSchema, header_row: int, name_errors: list[Problem]) -> None:
        self._grid, self._sheet, self._header_row = grid, sheet, header_row
        self._headings, self._last_header_row = read_headings(grid, header_row, sheet)
        self._headers = read_headers(grid, self._headings, self._last_header_row, sheet)
        self._known = {index: header.column for index, header in self._headers.items() if header.column}
        self._inputs = {index for index, column in self._known.items() if column.content != "text"}
        self._numeric = [
            index
            for index, column in self._known.items()
            if isinstance(column.content, Numeric) or column.content == "complex"
        ]
        self._letters = {column: column_letters(index) for index, column in self._known.items()}
        self._first = min(self._known or self._headers)
        self._struck = StruckCells(grid, sheet, self._known, range(header_row, self._last_header_row + 1))
        self._row_numbers = sorted(
            number for number in grid.rows.keys() - self._struck.rows if number > self._last_header_row
        )
        self._required = [column for column in sheet.columns if column.required]
        self._table = SheetRows(sheet, grid.name, problems=list(name_errors))
        self._sheet_errors = list(name_errors)
        self._bare: dict[Row, list[int]] = defaultdict(list)
        self._mark: str | None = None

    def number_cells(self) -> Iterator[GridCell]:
        return self._grid.cells_at(self._row_numbers, self._numeric)

    def read(self, mark: str | None) -> SheetRows:
        self._mark = mark
        rows, names = self._table.rows, set[str]()
        rows += self._rows_above_header()
        non_data = NonDataRows(self._grid, self._known, self._row_numbers)
        for number, cells in self._filled_rows():
            row = self._row(number, cells)
            lacks_required = any(row.is_empty(column.field) for column in self._required)
            if non_data.includes(row, rows, is_complete=not (row.broken or lacks_required)):
                message = _("This row is taken as a remark or a total, so it is not read.¶If it is data, complete it.")
                self._table.problems.append(warning(self._grid.place(number, min(cells)), message))
                continue
            rows.append(row)
            if self._sheet is LINES and (name := row.text("line")):
                names.add(fold(name))
                if len(names) > MOST_LINES:
                    message = _("This workbook has more than {most} lines. Split it into several.", most=MOST_LINES)
                    raise Unreadable(message)
        if self._sheet is TOWERS:
            _carry_names_down(rows)
        self._table.problems += self._struck.warnings(rows)
        self._finish(rows)
        if self._sheet is TOWERS:
            settle_wire_labels(rows)
        return self._table

    def _filled_rows(self) -> Iterator[tuple[int, dict[int, GridCell]]]:
        """Yields the rows with inputs, without the header where it is repeated, as on each page of a long table."""
        last_header_row, has_second_table = self._last_header_row, False
        for number in self._row_numbers:
            cells = self._grid.rows[number]
            if number <= last_header_row or (number == last_header_row + 1 and numbers_the_columns(cells)):
                continue
            if is_header_row(cells, self._sheet):
                headings, last_header_row = read_headings(self._grid, number, self._sheet)
                is_copy = repeats_header(self._grid, number, [self._header_row]) and last_header_row == number
                if is_copy or has_second_table or _meanings(headings) == _meanings(self._headings):
                    continue
                has_second_table = True
                message = _("A second table starts here. Move its rows under the first header, in the same units.")
                self._sheet_errors.append(error(self._grid.place(number, min(cells)), message))
                self._table.problems.append(self._sheet_errors[-1])
            elif any(index in self._inputs and not is_dash(cell) for index, cell in cells.items()):
                yield number, cells
            else:
                self._table.problems += self._unread(number, cells)

    def _rows_above_header(self) -> Iterator[Row]:
        """Yields, as errors, the rows of data that sorting a table with its header has left above it."""
        for number in sorted(number for number in self._grid.rows if number < self._header_row):
            cells = self._grid.rows[number]
            if numbers_the_columns(cells) or not any(at in cells and holds_number(cells[at]) for at in self._numeric):
                continue
            row = self._row(number, cells)
            if len(row.values) >= 3 and all(row.is_read(column.field) for column in self._required):
                message = _("This row looks like data, but it stands above the header. Move it below, or clear it.")
                row.fail(self._sheet.key, message)
                yield row

    def _row(self, number: int, cells: dict[int, GridCell]) -> Row:
        places = {
            column.field: Place(self._grid.name, f"{letters}{number}", column.name)
            for column, letters in self._letters.items()
        }
        place = places.get(self._sheet.key) or self._grid.place(number, self._first)
        row = Row(self._sheet, number, place, places, inherited=self._sheet_errors + self._unread(number, cells))
        for index, column in self._known.items():
            cell, header = cells.get(index), self._headers[index]
            if cell is None:
                continue
            if header.problem is not None:
                row.inherited.append(header.problem)
            if header.problem is not None and header.problem.is_error:
                row.broken.add(column.field)
            elif isinstance(cell.value, FaultyValue) and cells.get(index - 1) is cell and index - 1 in self._known:
                row.broken.add(column.field)  # the same merged cell, reported once
            elif fill(row, column, cell, header, self._mark):
                self._bare[row].append(index)
        self._struck.leave_out_cells(row)
        return row

    def _finish(self, rows: list[Row]) -> None:
        for index in self._numeric:
            if bare := [row for row in rows if index in self._bare.get(row, ())]:
                settle_bare(bare, self._known[index], self._headers[index])
        for row in rows:
            for column in self._required:
                if row.is_empty(column.field):
                    self._report_missing(row, column)
            warn_of_unusual(row)
            fill_defaults(row)
        used = self._grid.filled_columns((row.number for row in rows), self._inputs)
        warnings = hidden_warnings(self._grid, used, self._header_row)
        for row in rows:
            row.inherited += map(self._with_column, warnings[row.number])

    def _with_column(self, problem: Problem) -> Problem:
        """Adds the column's name to a problem that is reported at a header."""
        places = (header.place for header in self._headers.values() if header.place == problem.place)
        return replace(problem, place=next(places, problem.place))

    def _report_missing(self, row: Row, column: Column) -> None:
        row.broken.add(column.field)
        if column.field in row.cells:
            row.fail(column.field, _("{column} is required. Fill it in, or clear the row.", column=column.name))
        else:
            row.inherited.append(missing_column(self._grid.place(self._header_row, self._first), column))

    def _unread(self, number: int, cells: dict[int, GridCell]) -> list[Problem]:
        """Returns the warnings about this row's cells under an unknown header, or under none."""
        problems: list[Problem] = []
        for index in sorted(cells.keys() - self._known.keys()):
            if index not in self._headers:
                if isinstance(cells[index].value, FaultyValue) or number < self._header_row:
                    continue
                place = self._grid.place(number, index)
                self._headers[index] = Header(place, problem=headless_column(place))
            if problem := self._headers[index].problem:
                problems.append(problem)
        return problems


def _carry_names_down(rows: list[Row]) -> None:
    """If each tower is named once, in its first row, the name holds below. Otherwise a blank name is a gap."""
    names = [fold(name) for row in rows if (name := row.text("tower"))]
    if not rows or len(names) != len(set(names)) or any("tower" in row.broken for row in rows):
        return
    name = None
    for row in rows:
        name = row.text("tower") or name
        if name is None:
            return
        row.values["tower"] = name
