"""Takes the rows back out of a filled English template, so that it can be written again in another language."""

from pathlib import Path
from typing import Any

import openpyxl

from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import english
from reportgen.workbook.writing.sheets import Rows


def filled_rows(path: Path) -> dict[str, Rows]:
    """Returns a workbook's rows by sheet, without the Project's language, which then follows the template's."""
    book = openpyxl.load_workbook(path)
    names = [english(sheet.name) for sheet in SHEETS]
    filled = {name: _rows(*book[name].values) for name in names if name in book}
    filled["Project"] = [row for row in filled["Project"] if row["Name"] != "Language"]
    return filled


def _rows(headers: tuple[Any, ...], *rows: tuple[Any, ...]) -> Rows:
    return [dict(zip(headers, row, strict=True)) for row in rows]
