"""Stage 2: grids as tables. Sheets are found by name, and cells by the header above them."""

from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.given import Given, Origin, Place
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.cells import NoUnit, read_cell
from reportgen.workbook.reading.grid import Cell, Fault, Grid, Unreadable
from reportgen.workbook.reading.headers import Header, find_header_row, is_header_row, read_headers
from reportgen.workbook.reading.rows import Row, Table
from reportgen.workbook.reading.vocabulary import OWN_MARK, find_sheet, is_word, resembling
from reportgen.workbook.schema import SHEETS, UNREAD_SHEETS
from reportgen.workbook.schema.column import Column, Number, Sheet, english


def assign_sheets(grids: Sequence[Grid]) -> tuple[dict[Sheet, tuple[Grid, list[Problem]]], list[Problem]]:
    """Each sheet's grid with the errors in its name, and warnings about the grids that are not read."""
    assigned: dict[Sheet, tuple[Grid, list[Problem]]] = {}
    strangers, unread = [], []
    for grid in grids:
        if not grid.rows or grid.name.startswith(OWN_MARK):
            continue
        sheet = find_sheet(grid.name)
        if sheet in assigned and sheet is not None:
            message = _("Two sheets are named {sheet}. Join them, or rename one.", sheet=sheet.name)
            assigned[sheet][1].append(error(Place(grid.name), message))
        elif sheet is not None:
            assigned[sheet] = grid, []
        elif not any(is_word(grid.name, name) for name in UNREAD_SHEETS):
            strangers.append(grid)
    for grid in strangers:
        meant = resembling(grid.name, ((sheet.name, sheet) for sheet in SHEETS if sheet not in assigned))
        if meant is None:
            message = _(
                "A sheet of this name is not read. If it is your own, start its name with {mark}.", mark=OWN_MARK
            )
            unread.append(warning(Place(grid.name), message))
        else:
            message = _(
                "This sheet's name is not known. Did you mean “{meant}”? "
                "If it is your own, start its name with {mark}.",
                meant=meant.name,
                mark=OWN_MARK,
            )
            assigned[meant] = grid, [error(Place(grid.name), message)]
    return assigned, unread


def absent_table(sheet: Sheet) -> Table:
    return Table(sheet, english(sheet.name))


def read_table(grid: Grid, sheet: Sheet, name_errors: list[Problem]) -> Table:
    header_row = find_header_row(grid, sheet)
    if header_row is None:
        message = _(
            "This sheet has no header row. Put one above the data, with at least: {columns}.",
            columns=tuple(column.name for column in sheet.columns if column.required),
        )
        return Table(sheet, grid.name, problems=name_errors or [error(Place(grid.name), message)], unreadable=True)
    return _TableReader(grid, sheet, header_row, name_errors).read()


def fill(row: Row, column: Column, cell: Cell, header: Header) -> None:
    """Puts the cell's value into the row, or marks the field as broken."""
    try:
        value = read_cell(cell, column, header.unit)
    except Unreadable as refusal:
        row.broken.add(column.field)
        row.fail(column.field, refusal.message)
    except NoUnit:
        row.broken.add(column.field)
        message = _("This header names no unit. Add it in brackets, as in “{header}”.", header=column.header())
        row.inherited.append(error(header.place, message))
    else:
        if isinstance(value, float) and isinstance(column.content, Number):
            row.values[column.field] = Given(value, column.content.unit, Origin("cell", row.cell(column.field)))
        else:
            row.values[column.field] = value


def fill_defaults(row: Row) -> None:
    for column in row.sheet.columns:
        if column.default is None or not row.is_blank(column.field):
            continue
        if isinstance(column.default, str):
            row.defaults[column.field] = column.default
        elif isinstance(column.content, Number):
            origin = Origin("default", row.cell(column.field))
            row.defaults[column.field] = Given(float(column.default), column.content.unit, origin)


class _TableReader:
    def __init__(self, grid: Grid, sheet: Sheet, header_row: int, name_errors: list[Problem]) -> None:
        self._grid, self._sheet, self._header_row = grid, sheet, header_row
        self._headers = read_headers(grid, header_row, sheet)
        self._known = {index: header.column for index, header in self._headers.items() if header.column}
        self._inputs = {index for index, column in self._known.items() if column.content != "text"}
        self._required = [column for column in sheet.columns if column.required]
        self._table = Table(sheet, grid.name, problems=list(name_errors))
        self._spoilers = list(name_errors)

    def read(self) -> Table:
        for number in sorted(number for number in self._grid.rows if number > self._header_row):
            cells = self._grid.rows[number]
            if cells == self._grid.rows[self._header_row]:
                continue
            if is_header_row(cells, self._sheet):
                message = _("A second table starts here. Move its rows under the first header, in the same units.")
                self._spoilers.append(error(self._grid.place(number, min(cells)), message))
                self._table.problems.append(self._spoilers[-1])
            elif not self._inputs.isdisjoint(cells):
                self._table.rows.append(self._row(number, cells))
            else:
                self._table.problems += self._unread(number, cells)
        return self._table

    def _row(self, number: int, cells: dict[int, Cell]) -> Row:
        places = {column.field: self._grid.place(number, index) for index, column in self._known.items()}
        place = places.get(self._sheet.key) or self._grid.place(number, min(self._known))
        row = Row(self._sheet, number, place, places, inherited=self._spoilers + self._unread(number, cells))
        for index, column in self._known.items():
            cell, header = cells.get(index), self._headers[index]
            if cell is None:
                continue
            if header.problem is not None:
                row.broken.add(column.field)
                row.inherited.append(header.problem)
            elif isinstance(cell.value, Fault) and cells.get(index - 1) is cell and index - 1 in self._known:
                row.broken.add(column.field)  # the same merged cell, reported once
            else:
                fill(row, column, cell, header)
        for column in self._required:
            if row.is_blank(column.field):
                self._report_missing(row, column)
        fill_defaults(row)
        return row

    def _report_missing(self, row: Row, column: Column) -> None:
        row.broken.add(column.field)
        if column.field in row.cells:
            row.fail(column.field, _("{column} is required. Fill it in, or clear the row.", column=column.name))
        else:
            message = _("The column {column} is missing. Add it to the header row.", column=column.name)
            row.inherited.append(error(self._grid.place(self._header_row, min(self._known)), message))

    def _unread(self, number: int, cells: dict[int, Cell]) -> list[Problem]:
        """Warnings about this row's cells under an unknown header, or under none."""
        problems = []
        for index in sorted(cells.keys() - self._known.keys()):
            if isinstance(cells[index].value, Fault) and index not in self._headers:
                continue
            if index not in self._headers:
                place = self._grid.place(number, index)
                message = _("This column has no header, so it is not read. Give it one, or clear it.")
                self._headers[index] = Header(place, problem=warning(place, message))
            if problem := self._headers[index].problem:
                problems.append(problem)
        return problems
