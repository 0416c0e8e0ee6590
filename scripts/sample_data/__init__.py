"""The rows of the workbooks in inputs/."""

from reportgen.workbook.writing.style import CellValue

Row = dict[str, CellValue]
Sheets = dict[str, list[Row]]


def table(headers: str, *rows: tuple[CellValue, ...]) -> list[Row]:
    """Headers are separated by semicolons. A short row leaves its last columns blank."""
    return [dict(zip(headers.split("; "), row, strict=False)) for row in rows]
