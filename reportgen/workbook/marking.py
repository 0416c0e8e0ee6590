"""A copy of the user's workbook in which each problem's cell is coloured and commented."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils.exceptions import InvalidFileException
from openpyxl.worksheet.worksheet import Worksheet

from reportgen.messages import Message, _, printable
from reportgen.model.problems import SEVERITIES, Problem
from reportgen.system.spreadsheets import reproducible_bytes
from reportgen.workbook.extensions import with_extensions
from reportgen.workbook.reading.files import read_file
from reportgen.workbook.reading.formats.values import EPOCH
from reportgen.workbook.reading.grid import FaultyValue, Unreadable
from reportgen.workbook.reading.vocabulary import OWN_MARK

_COLOURS = {"error": "FFFFB3AB", "warning": "FFFFE699"}
_SIGNATURE = "reportgen: "
_LIST_SHEET = f"{OWN_MARK} reportgen"
_LONGEST_SHEET_NAME = 31


def marked_copy(path: Path, problems: Sequence[Problem], language: str) -> bytes | None:
    """Returns an .xlsx that can be mended and submitted again, or None if the file is no readable workbook."""
    try:
        saved = _as_saved(path)
        book = saved or _from_values(path)
    except Unreadable:
        return None
    if _LIST_SHEET in book.sheetnames:
        _unmark(book)
    # One for each cell, in the list too, since the next round takes the marks off by it.
    problems = [replace(problem, place=place, other_places=()) for problem in problems for place in problem.places]
    # Warnings first, so that an error's colour wins in a cell that has both.
    for problem in sorted(problems, key=lambda each: each.is_error):
        if problem.place.sheet in book.sheetnames and problem.place.cell:
            cell = _anchor(book[problem.place.sheet], problem.place.cell)
            cell.fill = PatternFill("solid", fgColor=_COLOURS[problem.severity])
            earlier = [cell.comment.text] if cell.comment else []
            text = "\n".join([*earlier, _SIGNATURE + " ".join(printable(problem.message.text(language)).split())])
            cell.comment = Comment(text, "reportgen", width=360, height=40 + len(text) // 2)
    for sheet in book.worksheets:
        sheet.sheet_view.tabSelected = False
    _list(book.create_sheet(_LIST_SHEET, 0), problems, language)
    book.active = 0
    copy = reproducible_bytes(book)
    return with_extensions(copy, path.read_bytes()) if saved else copy


def _as_saved(path: Path) -> openpyxl.Workbook | None:
    """Returns the workbook with its formulas and formats, or None if openpyxl cannot read it."""
    read_file(path)  # Our own reader enforces the limits on size.
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), rich_text=True)
    except (InvalidFileException, zipfile.BadZipFile, KeyError, OSError, TypeError, ValueError):
        return None
    return book if book.worksheets else None


def _from_values(path: Path) -> openpyxl.Workbook:
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for grid in read_file(path):
        sheet = book.create_sheet(grid.name[:_LONGEST_SHEET_NAME])
        for number, cells in (*grid.rows.items(), *grid.struck.items()):
            for index, cell in cells.items():
                # A broken cell must stay broken, or it would take a default when the copy comes back.
                target = _put(sheet, number, index, "#N/A" if isinstance(cell.value, FaultyValue) else cell.value)
                if isinstance(cell.value, datetime.date) and (cell.seconds or cell.value == EPOCH):
                    target.value, target.number_format = _with_time(cell.value, cell.seconds)
                if cell.sight == "struck":
                    target.font = Font(strike=True)
                if cell.as_percent or cell.suffix:
                    target.number_format = "0.0##%" if cell.as_percent else f'General" {cell.suffix}"'
    return book


def _with_time(date: datetime.date, seconds: int) -> tuple[float, str]:
    """Returns a date and time as a spreadsheet's number and its format."""
    days = (date - EPOCH).days
    return days + seconds / 86_400, "yyyy-mm-dd hh:mm" if days > 1 else "[h]:mm"


def _put(sheet: Worksheet, row: int, column: int, value: object) -> Cell:
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str):
        cell.value, cell.data_type = ILLEGAL_CHARACTERS_RE.sub(lambda match: f"_x{ord(match[0]):04X}_", value), "s"
    else:
        cell.value = value  # type: ignore[assignment]
    return cell


def _anchor(sheet: Worksheet, address: str) -> Cell:
    merged = next((each for each in sheet.merged_cells.ranges if address in each), None)
    cell = sheet.cell(merged.min_row, merged.min_col) if merged else sheet[address]
    assert isinstance(cell, Cell)
    return cell


def _unmark(book: openpyxl.Workbook) -> None:
    """Takes off the marks of an earlier round, at the cells that its list names."""
    for _severity, name, address, *_rest in book[_LIST_SHEET].iter_rows(min_row=2, max_col=4, values_only=True):
        if name in book.sheetnames and address:
            cell = _anchor(book[str(name)], str(address))
            if cell.fill.fgColor.rgb in _COLOURS.values():
                cell.fill = PatternFill()
            if cell.comment:
                own = [line for line in cell.comment.text.split("\n") if line and not line.startswith(_SIGNATURE)]
                cell.comment = Comment("\n".join(own), cell.comment.author) if own else None
    book.remove(book[_LIST_SHEET])


def _list(sheet: Worksheet, problems: Sequence[Problem], language: str) -> None:
    header = (_("Severity"), _("Sheet"), _("Cell"), _("Message"))
    rows = [(SEVERITIES[each.severity], each.place.sheet, each.place.cell, each.message) for each in problems]
    for number, row in enumerate([header, *rows], start=1):
        for index, text in enumerate(row, start=1):
            cell = _put(sheet, number, index, text.text(language) if isinstance(text, Message) else text)
            cell.font, cell.alignment = Font(bold=number == 1), Alignment(wrap_text=True, vertical="top")
    for letter, width in zip("ABCD", (12, 18, 8, 110), strict=True):
        sheet.column_dimensions[letter].width = width
