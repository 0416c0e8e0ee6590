"""The workbook that engineers fill in."""

import os
from collections.abc import Mapping
from pathlib import Path

from openpyxl import Workbook

from reportgen.spreadsheets import reproducible_bytes
from reportgen.workbook.schema import CATALOGUE, EXAMPLE_TOWERS, INSTRUCTIONS, SHEETS, TABLES
from reportgen.workbook.schema.column import english
from reportgen.workbook.schema.example_towers import example_tower_rows
from reportgen.workbook.schema.line import LINES, PROJECT, TOWERS
from reportgen.workbook.writing import style
from reportgen.workbook.writing.instructions import write_instructions
from reportgen.workbook.writing.sheets import Rows, write_catalogue, write_project, write_table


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
    write_table(book.create_sheet(EXAMPLE_TOWERS.text(language)), TOWERS, example_tower_rows(language), language)
    write_catalogue(book.create_sheet(CATALOGUE.text(language)), language)
    return reproducible_bytes(book)
