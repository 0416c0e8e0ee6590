"""The workbook that engineers fill in."""

import os
from collections.abc import Mapping
from pathlib import Path

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from reportgen.messages import Message
from reportgen.system.resources import EXAMPLES
from reportgen.system.spreadsheets import reproducible_bytes
from reportgen.workbook.schema import CATALOGUE, EXAMPLE_CONDITIONS, EXAMPLE_TOWERS, INSTRUCTIONS, SHEETS, topics
from reportgen.workbook.schema.cases import CONDITIONS
from reportgen.workbook.schema.column import SheetSchema, english
from reportgen.workbook.schema.example_conditions import example_condition_rows
from reportgen.workbook.schema.example_towers import example_tower_rows
from reportgen.workbook.schema.line import PROJECT, TOWERS
from reportgen.workbook.writing import style
from reportgen.workbook.writing.examples import filled_rows
from reportgen.workbook.writing.instructions import write_instructions
from reportgen.workbook.writing.sheets import Rows, write_catalogue, write_project, write_table


def write_template(path: str | os.PathLike[str], language: str = "en") -> None:
    """Writes the blank template. Raises FileExistsError rather than overwrite."""
    content = template_bytes(language)
    with Path(path).open("xb") as file:
        file.write(content)


def template_bytes(language: str = "en", filled: Mapping[str, Rows] | None = None) -> bytes:
    """Returns the template, `filled` with rows by sheet and header, in English. An unknown name is a KeyError."""
    return reproducible_bytes(template_book(language, filled or {}))


def template_book(language: str, filled: Mapping[str, Rows]) -> Workbook:
    if unknown := filled.keys() - {english(sheet.name) for sheet in SHEETS}:
        raise KeyError(*sorted(unknown))
    book = Workbook()
    book.remove(book.worksheets[0])

    def add_tab(name: Message, colour: str) -> Worksheet:
        target: Worksheet = book.create_sheet(name.text(language))
        target.sheet_properties.tabColor = colour
        return target

    def add_input(sheet: SheetSchema, colour: str) -> None:
        target, rows = add_tab(sheet.name, colour), filled.get(english(sheet.name), ())
        if sheet is PROJECT:
            write_project(target, rows, language)
        else:
            write_table(target, sheet, rows, language)

    write_instructions(add_tab(INSTRUCTIONS, style.GREEN), language)
    for sheet in topics.first_sheets():
        add_input(sheet, style.LIGHT)
    write_table(add_tab(EXAMPLE_TOWERS, style.GREEN), TOWERS, example_tower_rows(language), language)
    write_catalogue(add_tab(CATALOGUE, style.GREEN), language)
    for number, group in enumerate(topics.optional_sheets()):
        for sheet in group.members:
            add_input(sheet, style.optional(number).background)
            if sheet is CONDITIONS:
                write_table(add_tab(EXAMPLE_CONDITIONS, style.GREEN), sheet, example_condition_rows(language), language)
    return book


def example_bytes(name: str, language: str) -> bytes:
    """Returns a shipped example in a language. Its own names and notes stay as they are."""
    if language == "en":
        return (EXAMPLES / name).read_bytes()
    return template_bytes(language, filled_rows(EXAMPLES / name))
