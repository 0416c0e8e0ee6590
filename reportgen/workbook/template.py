"""The workbook that engineers fill in."""

import datetime
import os
import zipfile
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from reportgen.workbook.schema import CATALOGUE, INSTRUCTIONS, SHEETS, TABLES
from reportgen.workbook.schema.column import english
from reportgen.workbook.schema.line import LINES, PROJECT, TOWERS
from reportgen.workbook.writing import style
from reportgen.workbook.writing.instructions import write_instructions
from reportgen.workbook.writing.sheets import Rows, write_catalogue, write_project, write_table

# The earliest date that a zip file can hold. A fixed one makes the bytes reproducible.
_STAMP = (1980, 1, 1, 0, 0, 0)


def write_template(path: str | os.PathLike[str], language: str = "en") -> None:
    """Raises FileExistsError rather than overwrite."""
    content = template_bytes(language)
    with Path(path).open("xb") as file:
        file.write(content)


def template_bytes(language: str = "en", filled: Mapping[str, Rows] | None = None) -> bytes:
    """`filled` gives rows by sheet, as dicts by header, all in English. A name not in the schema is a KeyError."""
    filled = filled or {}
    if unknown := filled.keys() - {english(sheet.name) for sheet in SHEETS}:
        raise KeyError(*sorted(unknown))
    book = Workbook()
    first = book.worksheets[0]
    first.title = INSTRUCTIONS.text(language)
    write_instructions(first, language)
    write_project(book.create_sheet(PROJECT.name.text(language)), filled.get(english(PROJECT.name), ()), language)
    for sheet in TABLES:
        target = book.create_sheet(sheet.name.text(language))
        write_table(target, sheet, filled.get(english(sheet.name), ()), language)
        if sheet in (LINES, TOWERS):
            target.sheet_properties.tabColor = style.DARK
    write_catalogue(book.create_sheet(CATALOGUE.text(language)), language)
    return _reproducible_bytes(book)


def _reproducible_bytes(book: Workbook) -> bytes:
    book.properties.creator = "reportgen"
    book.properties.created = book.properties.modified = datetime.datetime(*_STAMP)
    # Workbook.save would set the date of modification to now.
    draft, final = BytesIO(), BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as source, zipfile.ZipFile(final, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, _STAMP)
            entry.create_system = 0  # otherwise it differs between Windows and Linux
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return final.getvalue()
