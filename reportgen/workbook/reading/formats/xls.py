"""An .xls file as grids, and the other things that come in its container.

olefile opens the container, since xlrd can follow a damaged one in circles. xlrd reads the cells, after a pass over
the records for what it lacks: limits, and which cells are formulas.
"""

import struct
from collections.abc import Iterator
from io import BytesIO, StringIO
from itertools import compress, count, pairwise
from typing import Any, NamedTuple

import olefile
import xlrd

from reportgen.workbook.reading.formats import values
from reportgen.workbook.reading.formats.cell_style import LEAST_HEIGHT, LEAST_WIDTH, Run
from reportgen.workbook.reading.formats.grid_builder import Filling
from reportgen.workbook.reading.formats.refusals import OTHER_DOCUMENT, PASSWORD
from reportgen.workbook.reading.formats.xls_styles import XlsStyles
from reportgen.workbook.reading.grid import Grid, GridCell, Unreadable
from reportgen.workbook.reading.limits import Budget

_BOF, _EOF, _FILEPASS, _BOUNDSHEET, _UNCALCED = 0x809, 0x0A, 0x2F, 0x85, 0x5E
_FORMULA, _MULRK, _MERGEDCELLS = 0x06, 0xBD, 0xE5
_CONDFMT, _CF = 0x1B0, 0x1B1
_CELLS = {_FORMULA, _MULRK, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E}
# Names, links, notes, drawings and formatted blanks: xlrd would spend memory on them, or stumble over them.
_NEEDLESS = {0x17, 0x18, 0x1C, 0x23, 0x5D, 0xBE, 0x1AE, 0x1B6, 0x1B8, 0x201, 0x800}
_UNKNOWN_RECORD = b"\xff\x7f"
_COLUMNS = 256
_PER_POINT, _PER_CHARACTER = 20, 256  # The units of heights and widths.


class _Survey(NamedTuple):
    """A sheet's formulas that await calculation, and its conditional formats, each with its range."""

    awaited: set[tuple[int, int]]
    rules: list[tuple[tuple[int, int, int, int], bytes]]


def read_xls(content: bytes) -> list[Grid]:
    stream, is_calculated = _workbook_stream(content)
    surveys = _survey(stream, is_calculated)
    book = xlrd.open_workbook(
        file_contents=bytes(stream), logfile=StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    if book.nsheets != len(surveys):
        raise ValueError("a sheet is missing")
    reader = _Reader(book)
    return [reader.grid(index, survey) for index, survey in enumerate(surveys)]


def _workbook_stream(content: bytes) -> tuple[bytearray, bool]:
    """Returns the records, and whether a program that calculates saved them. Only those write a summary."""
    sector_shift, small_shift, table_sectors = struct.unpack_from("<HH10xI", content, 30)
    # olefile would believe these. A sector of the table lists at least 128 sectors of at least 512 bytes.
    if sector_shift not in (9, 12) or small_shift != 6 or table_sectors > len(content) // (128 * 512) + 128:
        raise ValueError("an impossible header")
    with olefile.OleFileIO(BytesIO(content)) as container:
        if container.exists("EncryptedPackage"):
            raise Unreadable(PASSWORD)
        name = next((name for name in ("Workbook", "Book") if container.exists(name)), None)
        if name is None:
            if container.exists("WordDocument") or container.exists("PowerPoint Document"):
                raise Unreadable(OTHER_DOCUMENT)
            raise ValueError("no workbook in the container")
        if max(container.get_size(name), container.root.size) > len(content):
            raise ValueError("a stream longer than the file")
        stream = bytearray(container.openstream(name).read())
        if len(stream) != container.get_size(name):
            raise ValueError("a stream cut short")
        return stream, container.exists("\5SummaryInformation") or container.exists("\5DocumentSummaryInformation")


def _records(stream: bytearray, position: int) -> Iterator[tuple[int, int, bytearray]]:
    """Yields the position, code and data of each record of one sheet, or of the workbook, less its charts."""
    depth = 0
    while True:
        code, size = struct.unpack_from("<HH", stream, position)
        depth += (code == _BOF) - (code == _EOF)
        if depth == 1:
            yield position, code, stream[position + 4 : position + 4 + size]
        elif depth <= 0:
            if code != _EOF:
                raise ValueError("no sheet begins here")
            return
        position += 4 + size


def _survey(stream: bytearray, is_calculated: bool) -> list[_Survey]:
    """Checks the limits and masks needless records."""
    budget, starts = Budget(), list[int]()
    for position, code, data in _records(stream, 0):
        if code == _FILEPASS:
            raise Unreadable(PASSWORD)
        if code == _BOUNDSHEET and data[5] == 0:
            budget.sheets.spend()
            starts.append(int.from_bytes(data[:4], "little"))
        elif code in _NEEDLESS:
            stream[position : position + 2] = _UNKNOWN_RECORD
    ends = dict(pairwise([*sorted(starts), len(stream)]))
    if len(ends) != len(starts):
        raise ValueError("two sheets in one place")
    return [_survey_sheet(stream, range(start, ends[start]), is_calculated, budget) for start in starts]


def _survey_sheet(stream: bytearray, extent: range, is_calculated: bool, budget: Budget) -> _Survey:
    survey, area = _Survey(set(), []), (0, 0, 0, 0)
    for position, code, data in _records(stream, extent.start):
        if position not in extent:
            raise ValueError("a sheet runs into the next")
        if code in _CELLS:
            row, column = struct.unpack_from("<HH", data)
            last = int.from_bytes(data[-2:], "little") if code == _MULRK else column
            if not column <= last < _COLUMNS:
                raise ValueError("no such column")
            budget.cells.spend(last - column + 1)
            if code == _FORMULA and not is_calculated and _is_placeholder(data[6:14]):
                survey.awaited.add((row, column))
        elif code == _MERGEDCELLS:
            budget.merges.spend(len(data) // 8)
        elif code == _CONDFMT:
            top, bottom, left, right = struct.unpack_from("<4H", data, 4)
            area = top + 1, left + 1, bottom + 1, right + 1
        elif code == _CF:
            budget.cells.spend()
            survey.rules.append((area, bytes(data)))
        elif code == _UNCALCED:
            is_calculated = False
        elif code in _NEEDLESS:
            stream[position : position + 2] = _UNKNOWN_RECORD
    return survey


def _is_placeholder(result: bytearray) -> bool:
    """Tells whether a formula's stored result is zero, or the empty text that xlwt stores."""
    return not any(result) or (result[0] == 3 and result[6:] == b"\xff\xff")


class _Reader:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._budget = Budget()
        self._epoch = values.EPOCH_1904 if book.datemode else values.EPOCH
        self._styles = XlsStyles(book)

    def grid(self, index: int, survey: _Survey) -> Grid:
        source = self._book.sheet_by_index(index)
        sheet = Filling(source.name, self._budget, is_hidden=source.visibility != 0)
        sheet.hides_zeros = not source.show_zero_values
        for row in range(source.nrows):
            for column in compress(count(), source.row_types(row)):
                sheet.put(row + 1, column + 1, self._cell(source, row, column))
        for area, rule in survey.rules:
            if self._styles.can_mislead(rule):
                sheet.doubt(*area)
        for row, column in survey.awaited:
            sheet.put(row + 1, column + 1, values.NEVER_CALCULATED)
        for above, bottom, before, right in source.merged_cells:
            sheet.merge(above + 1, before + 1, bottom, right)
        for row, info in source.rowinfo_map.items():
            if info.hidden or (info.height < LEAST_HEIGHT * _PER_POINT and not info.has_default_height):
                sheet.hide_rows(row + 1, row + 1)
        for column, info in source.colinfo_map.items():
            if info.hidden or info.width < LEAST_WIDTH * _PER_CHARACTER:
                sheet.hide_columns(column + 1, column + 1)
        self._book.unload_sheet(index)
        vars(source).clear()  # It refers to itself, and would stay in memory until the next full collection.
        return sheet.finish()

    def _cell(self, source: Any, row: int, column: int) -> GridCell:
        value = source.cell_value(row, column)
        look = self._styles.cells[int(source.cell_xf_index(row, column))]
        match source.cell_type(row, column):
            case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
                return look.number(float(value), self._epoch)
            case xlrd.XL_CELL_BOOLEAN:
                return look.applied(GridCell(bool(value)))
            case xlrd.XL_CELL_ERROR:
                return look.applied(values.broken(xlrd.error_text_from_code.get(value, "#N/A")))
        starts = source.rich_text_runlist_map.get((row, column))
        return look.rich_text(self._runs(value, sorted(starts))) if starts else look.text(value)

    def _runs(self, text: str, starts: list[tuple[int, int]]) -> list[Run]:
        self._budget.cells.spend(len(starts))
        self._budget.characters.spend(len(text))
        runs: list[Run] = [(text[: starts[0][0]], None)]
        for (start, font), (end, _next) in pairwise([*starts, (len(text), 0)]):
            runs.append((text[start:end], self._styles.fonts.get(font)))
        return runs
