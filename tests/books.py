"""Small workbooks for tests."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import openpyxl

Sheets = Mapping[str, Sequence[Mapping[str, Any]]]


def workbook(sheets: Sheets) -> openpyxl.Workbook:
    """Rows are dicts by header. A sheet's headers are in row 1, in the order in which they first appear."""
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        headers = list(dict.fromkeys(header for row in rows for header in row))
        sheet.append(headers)
        for row in rows:
            sheet.append([row.get(header) for header in headers])
    return book


def write_book(path: Path, sheets: Sheets) -> Path:
    workbook(sheets).save(path)
    return path
