"""Writes the sheet that says which archived revisions a workbook came from."""

from collections.abc import Iterable

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from reportgen.model.source import SourceRevision
from reportgen.workbook.stamp import COLUMNS, EXPLANATION, HEADERS, STAMP, check_sum, stamp_rows
from reportgen.workbook.writing import style

_WIDTHS = (40, 16, 40, 12)


def write_stamp(book: Workbook, sources: Iterable[SourceRevision], language: str) -> None:
    target, rows = book.create_sheet(STAMP.text(language)), stamp_rows(sources)
    target.sheet_properties.tabColor = style.GREEN
    style.put(target, 1, 1, EXPLANATION.text(language)).font = style.font(bold=True)
    style.put(target, 2, 1, check_sum(rows)).font = style.font(size=8, colour=style.DERIVED_INK)
    for index, (header, width) in enumerate(zip(HEADERS, _WIDTHS, strict=True), 1):
        style.paint(style.put(target, 3, index, header.text(language)), style.FOR_READING, "left")
        target.column_dimensions[get_column_letter(index)].width = width
    for index in range(len(HEADERS) + 1, COLUMNS + 1):
        target.column_dimensions[get_column_letter(index)].hidden = True
    for number, row in enumerate(rows, 4):
        for index, text in enumerate(row, 1):
            style.put(target, number, index, text or None).number_format = style.TEXT_FORMAT
    target.protection.sheet = True  # Against slips: there is no password.
    style.fit_to_page_width(target)
