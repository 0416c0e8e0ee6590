"""From rows to results, for the cross-checks. They go through a real workbook, as a user's data would."""

import tempfile
from pathlib import Path
from typing import Any

import openpyxl

import reportgen

Sheets = dict[str, list[dict[str, Any]]]


def write(sheets: Sheets, path: Path) -> Path:
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        header = list(dict.fromkeys(column for row in rows for column in row))
        for values in (header, *([row.get(column) for column in header] for row in rows)):
            sheet.append(values)
    book.save(path)
    return path


def calculate(sheets: Sheets) -> list[reportgen.Result]:
    with tempfile.TemporaryDirectory() as folder:
        book = reportgen.load(write(sheets, Path(folder) / "book.xlsx"))
    assert not book.left_out, [problem.text() for problem in book.problems if problem.is_error]
    return [reportgen.calculate(line) for line in book]
