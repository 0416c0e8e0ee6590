"""The column reference in docs/workbook.md. `python -m reportgen.workbook.writing.reference FILE` renews it."""

import sys
from collections.abc import Iterable
from pathlib import Path

from reportgen.messages import Argument, text_of
from reportgen.workbook.schema import SHEETS, describe, topics
from reportgen.workbook.schema.column import Column, Numeric, SheetSchema

MARKER = "<!-- Generated from the schema below this line. -->\n"


def column_reference() -> str:
    """Returns the Markdown that describes every sheet and column, in the template's order."""
    plain = ["## A plain line"]
    further = ["## Further columns of these sheets"]
    for sheet in topics.first_sheets():
        first, *optional = topics.column_groups(sheet)
        plain += _section(sheet, [first])
        if optional:
            further += [f"### More on {sheet.name}", _table(optional)]
    others = ["## The optional sheets"]
    for sheet in topics.in_order(topics.optional_sheets()):
        others += _section(sheet, topics.column_groups(sheet))
    units = ["## Units", "You may change the unit in a header, or type one in a cell.", _unit_table()]
    return "\n" + "\n\n".join((*plain, *further, *others, *units)) + "\n"


def renewed(page: str) -> str:
    """Returns the page with all that follows its marker generated anew."""
    return page[: page.index(MARKER)] + MARKER + column_reference()


def _section(sheet: SheetSchema, groups: Iterable[topics.Group[Column]]) -> list[str]:
    return [f"### {sheet.name}", str(sheet.purpose), _table(groups)]


def _table(groups: Iterable[topics.Group[Column]]) -> str:
    rows = ["| Column | Meaning | If left blank | Allowed |", "|---|---|---|---|"]
    return "\n".join((*rows, *map(_entry, topics.in_order(groups))))


def _entry(column: Column) -> str:
    blank = "**required**" if column.required else describe.if_blank(column)
    cells: tuple[Argument | None, ...] = (column.header(), column.note, blank, describe.allowed(column))
    return "| " + " | ".join("" if cell is None else text_of(cell) for cell in cells) + " |"


def _unit_table() -> str:
    """Returns a table with a row for each set of units, beside the first columns that take it."""
    names: dict[tuple[str, ...], list[str]] = {}
    for sheet in SHEETS:
        for column in sheet.columns:
            if isinstance(column.content, Numeric) and len(column.content.kind.labels) > 1:
                names.setdefault(column.content.kind.labels, []).append(f"{text_of(column.name)} on {sheet.name}")
    rows = [f"| {', '.join(each[:2])} | {', '.join(labels)} |" for labels, each in names.items()]
    return "\n".join(("| Columns such as | Units |", "|---|---|", *rows))


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(renewed(path.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
