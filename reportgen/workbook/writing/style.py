"""How the template looks, and the one way in which a value gets into a cell."""

import datetime
import math
from functools import cache
from typing import NamedTuple, TypeAlias

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from reportgen.workbook.schema.column import Column

CellValue: TypeAlias = str | float | datetime.date | None

DARK, LIGHT, GREEN = "1F3864", "BDD7EE", "C6E0B4"
_GREYS = ("EDEDED", "D4D4D4")
DERIVED_INK = "595959"
TEXT_FORMAT = "@"
LINE_HEIGHT = 15
WRAPPED = Alignment(horizontal="left", vertical="center", indent=1, wrap_text=True)
LEFT = Alignment(horizontal="left", vertical="center", indent=1)
CENTRED = Alignment(horizontal="center", vertical="center")
_EDGE = Side(style="thin", color="A6A6A6")
BOX = Border(left=_EDGE, right=_EDGE, top=_EDGE, bottom=_EDGE)
GROUP_START = Border(left=Side(style="medium", color="595959"), right=_EDGE, top=_EDGE, bottom=_EDGE)


class TemplateStyle(NamedTuple):
    background: str
    ink: str = "000000"
    is_bold: bool = True


def optional(group: int) -> TemplateStyle:
    """Returns the style of the n-th optional topic. Neighbouring ones differ in their shade of grey."""
    return TemplateStyle(_GREYS[group % len(_GREYS)], "404040", is_bold=False)


REQUIRED = TemplateStyle(DARK, "FFFFFF")
ESSENTIAL = TemplateStyle(LIGHT)
OPTIONAL = optional(0)
FOR_READING = TemplateStyle(GREEN)


@cache
def font(*, size: int = 11, bold: bool = False, italic: bool = False, colour: str = "000000") -> Font:
    return Font(name="Calibri", size=size, bold=bold, italic=italic, color=colour)


def put(sheet: Worksheet, row: int, column: int, value: CellValue) -> Cell:
    """Writes a cell and returns it. Text stays text, even if it starts with = or reads #REF!."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub("\ufffd", value)
        cell.data_type = "s"
        cell.quotePrefix = value.startswith("=")
    else:
        cell.value = value
    return cell


def rank(column: Column, group: int = 0) -> TemplateStyle:
    """Returns the style that shows a column to be required, usually needed or optional."""
    if column.required:
        return REQUIRED
    return ESSENTIAL if column.essential else optional(group)


def paint(cell: Cell, look: TemplateStyle, horizontal: str = "center") -> None:
    background, ink, bold = look
    cell.fill = PatternFill("solid", fgColor=background)
    cell.font = font(bold=bold, colour=ink)
    cell.border = BOX
    cell.alignment = Alignment(horizontal=horizontal, vertical="center", wrap_text=True)


def fit_height(sheet: Worksheet, row: int, text: str, width: float) -> None:
    """Makes a row high enough for its wrapped text, which Excel does not do until someone edits it."""
    sheet.row_dimensions[row].height = LINE_HEIGHT * max(1, math.ceil(len(text) / width)) + 3


def fit_to_page_width(sheet: Worksheet, *, landscape: bool = True, pages: int = 1) -> None:
    sheet.page_setup.paperSize = 9  # A4
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = pages, 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
