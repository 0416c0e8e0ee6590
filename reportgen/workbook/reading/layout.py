"""Finds a table's header on its sheet. The header may take two rows, with a row of group names above."""

from typing import NamedTuple

from reportgen.workbook.reading.cells import cell_text, holds_number
from reportgen.workbook.reading.grid import Grid, GridCell
from reportgen.workbook.reading.header_rows import can_be_header, group_texts, row_texts
from reportgen.workbook.reading.titles import Title, is_unit_of, parse_title, split, unbracketed
from reportgen.workbook.schema.column import Column, Numeric, SheetSchema

# How far below a title block that names some columns the true header is sought.
_REACH = 100


class ColumnHead(NamedTuple):
    """What stands over one column. `other_unit` is a second unit, on a row of its own."""

    row: int
    text: str
    title: Title | None
    other_unit: str = ""


def find_header_row(grid: Grid, sheet: SheetSchema) -> int | None:
    """Returns the first row that names the required columns, unless it only groups the headers below it."""
    required = {column for column in sheet.columns if column.required}
    best: int | None = None
    most: set[Column] = set()
    for number in sorted(grid.rows):
        named = _named_columns(grid.rows[number], sheet)
        if len(named) > len(most):
            best, most = number, named
        elif best is not None and len(most) >= 2 and (most >= required or number > best + _REACH):
            break
    return best


def is_header_row(cells: dict[int, GridCell], sheet: SheetSchema) -> bool:
    """Tells whether a row amid the data is a header: it names two columns, one of them of numbers."""
    if not can_be_header(cells):
        return False
    columns = _named_columns(cells, sheet)
    return len(columns) >= 2 and any(isinstance(column.content, Numeric) for column in columns)


def read_headings(grid: Grid, number: int, sheet: SheetSchema) -> tuple[dict[int, ColumnHead], int]:
    """Returns what stands over each column by its index, and the last row that the header takes."""
    own, above = row_texts(grid.rows.get(number, {})), group_texts(grid.rows.get(number - 1, {}))
    next_row = grid.rows.get(number + 1, {})
    below = {index: text for index, text in row_texts(next_row).items() if text != own.get(index)}
    if not _continues(own, below, next_row, sheet):
        below = {}
    headings = {}
    for index in sorted(own.keys() | below.keys() | above.keys()):
        upper, text = above.get(index, ""), own.get(index, "")
        heading = _heading(number, "" if upper == text else upper, text, below.get(index, ""), sheet)
        if heading.text:
            headings[index] = heading
    return headings, number + bool(below)


def _heading(number: int, upper: str, text: str, lower: str, sheet: SheetSchema) -> ColumnHead:
    for parts in ((upper, text, lower), (text, lower), (upper, text)):
        is_one_name = all(parts) and not any(split(part)[1] for part in parts[:-1])
        if is_one_name and (title := parse_title(" ".join(parts), sheet)) and _is_sound(title):
            return ColumnHead(number, " ".join(parts), title)
    title, beneath = parse_title(text, sheet), parse_title(lower, sheet)
    if title is None and beneath is not None:
        return ColumnHead(number + 1, lower, _with_unit_from(text, beneath))
    if title is None and not text and (raised := parse_title(upper, sheet)):
        return ColumnHead(number - 1, upper, raised._replace(exact=False))
    if title is None:
        return ColumnHead(number, f"{text} {lower}".strip(), None)
    if lower and isinstance(title.column.content, Numeric):
        unit = beneath.addition if beneath and beneath.column is title.column else unbracketed(lower)
        if title.addition:
            return ColumnHead(number, text, title, unit if is_unit_of(unit, title.column) else "")
        title = title._replace(addition=unit)
    return ColumnHead(number, text, _with_unit_from(upper, title))


def _with_unit_from(group: str, title: Title) -> Title:
    """x and h may share the unit of “Position [m]” above them."""
    unit = split(group)[1] or group
    return title._replace(addition=unit) if unit and not title.addition and is_unit_of(unit, title.column) else title


def _is_sound(title: Title) -> bool:
    return not title.addition or is_unit_of(title.addition, title.column)


def _continues(own: dict[int, str], below: dict[int, str], cells: dict[int, GridCell], sheet: SheetSchema) -> bool:
    """Tells whether the next row holds units or more of the header, and no data."""
    found = False
    for index, lower in below.items():
        text = own.get(index, "")
        title = parse_title(text, sheet)
        is_unit = title is not None and is_unit_of(unbracketed(lower), title.column)
        if holds_number(cells[index]) and not is_unit:
            return False
        if is_unit:
            found |= any(each.isalpha() or each in "%°" for each in lower)  # a bare 1 or dash may be data
        elif named := parse_title(lower, sheet) or parse_title(f"{text} {lower}", sheet):
            found |= isinstance(named.column.content, Numeric)
    return found


def _named_columns(cells: dict[int, GridCell], sheet: SheetSchema) -> set[Column]:
    titles = (parse_title(cell_text(cell), sheet) for cell in cells.values() if isinstance(cell.value, str))
    return {title.column for title in titles if title is not None}
