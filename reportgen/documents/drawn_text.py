"""A dossier's text, drawn where WeasyPrint would set it. Each function returns None for text that HTML must set."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.terms import Symbol
from reportgen.documents import style
from reportgen.documents.blocks import Block
from reportgen.documents.style import CONTENTS, INK, LINE_HEIGHT, TEXT_WIDTH
from reportgen.documents.text import Styling, fragments
from reportgen.typeset.drawing import Drawing, Shape, Style, Text
from reportgen.typeset.fonts import missing_characters, text_width
from reportgen.typeset.grid import DrawnTable
from reportgen.typeset.prose import Run, Word, baseline, line_shapes, width_of, words, wrapped

# The scale of each kind of fragment, and its own face and colour if it has any.
_ROLES: dict[Styling, tuple[float, Style | None, str | None]] = {
    "plain": (1, None, None),
    "symbol": (1, "italic", None),
    "phasor": (1, "italic", None),
    "index": (style.INDEX, "regular", None),
    "cell": (style.ORIGIN, "regular", style.ORIGIN_COLOUR),
    "assumed": (style.ORIGIN, "italic", None),
    "failed": (1, "bold", style.FAILED_COLOUR),
}
_SHORT_FORMULA, _RUN_ON_GAP = 150, 12
_LEADER, _WIDEST_PAGE_NUMBER = ". ", "0000"
_MOST_LINES = 3  # A page may break inside a longer paragraph.
# Inside any other word, such as one with a hyphen, HTML may break a line.
_UNBREAKABLE = re.compile(r"[(\[]?[\w\u00a0’'.,°%]+[.,;:)\]]*")


def step(block: Block, language: str) -> Drawing | None:
    """Draws a step's numbered caption with its formula below it or, if that is short, beside it."""
    title = _words(block.text, language, style.STEP, colour=style.STEP_COLOUR, lead=f"({block.number})\u2002")
    if block.remarks or block.adopted or title is None or width_of(title) > TEXT_WIDTH:
        return None
    (formula,) = block.drawings
    left, y = width_of(title) + _RUN_ON_GAP, baseline(style.STEP, LINE_HEIGHT)
    if formula.width > min(_SHORT_FORMULA, TEXT_WIDTH - left):
        left, top = style.FORMULA_INDENT, LINE_HEIGHT * style.STEP + style.FORMULA_GAP
    else:
        symbol_y = next(shape.y for shape in formula.shapes if isinstance(shape, Text))
        y = max(y + style.FORMULA_GAP, symbol_y)
        top = y - symbol_y
    heading = tuple(line_shapes(title, 0, y))
    shapes, height = heading + formula.shapes, top + formula.height
    return Drawing(TEXT_WIDTH, height, shapes, formula.description, None, len(heading), formula_origin=(left, top))


def grid(table: Table, language: str, size: float = style.TABLE.size) -> DrawnTable | None:
    """Returns a table's cells as words, ready to be measured and painted."""
    rows = []
    for number, row in enumerate((table.header, *table.rows)):
        cells = [_words(cell, language, size, "regular" if number else "bold") for cell in row]
        if None in cells:
            return None
        rows.append([cell or [] for cell in cells])
    return DrawnTable(rows, table.labels, style.TABLE._replace(size=size))


def paragraph(text: Cell, language: str) -> Drawing | None:
    return _lines(_words(text, language, style.BODY), style.BODY)


def item(text: Cell, language: str) -> Drawing | None:
    """Draws an entry of a list, with its dash and hanging indent."""
    entry = _words(text, language, style.ITEM, lead="–\u2002")
    return _lines(entry, style.ITEM, style.ITEM_LINE_HEIGHT, style.ITEM_HANG)


def caption(label: Cell, text: Cell, language: str) -> Drawing | None:
    """Draws a table's caption after its bold label."""
    head = _words(label, language, style.CAPTION, "bold")
    tail = _words(text, language, style.CAPTION, lead="\u2002")
    return _lines(head + tail, style.CAPTION) if head and tail else None


def likewise(label: Cell, symbols: Sequence[Symbol], language: str) -> Drawing | None:
    """Draws, on one line, the results of steps that are worked like the one above."""
    line = _words(label, language, style.LIKEWISE, colour=style.LIKEWISE_COLOUR)
    if line is None:
        return None
    size = style.LIKEWISE_VALUE
    y = baseline(size, LINE_HEIGHT)
    shapes, x = list(line_shapes(line, 0, y)), width_of(line)
    for number, symbol in enumerate(symbols, start=1):
        name, value = _words(Name.of(symbol), language, size), _words(symbol, language, size, lead=" = ")
        if name is None or value is None:
            return None
        line = name + value + words([Run(";" if number < len(symbols) else "", size, colour=INK)])
        x += text_width(" ", style.LIKEWISE) + style.LIKEWISE_GAP
        shapes += line_shapes(line, x, y)
        x += width_of(line)
    return Drawing(style.LIKEWISE_WIDTH, LINE_HEIGHT * size, tuple(shapes)) if x <= style.LIKEWISE_WIDTH else None


def contents_entry(number: int, title: Cell, language: str, is_second_column: bool) -> Drawing | None:
    """Draws a chapter's number and title, leaving room for what `with_page_number` adds."""
    line = _words(title, language, CONTENTS, lead=f"{number}\u2002")
    width = TEXT_WIDTH / 2 - (style.CONTENTS_GAP if is_second_column else 0)
    if not line or width_of(line) + text_width(_LEADER + _WIDEST_PAGE_NUMBER, CONTENTS) > width:
        return None
    return Drawing(width, LINE_HEIGHT * CONTENTS, tuple(line_shapes(line, 0, baseline(CONTENTS, LINE_HEIGHT))))


def with_page_number(entry: Drawing, anchor: str, pages: Mapping[str, int]) -> Drawing:
    """Adds the anchor's page, and dots that are counted from the right so that those of all entries line up."""
    number, y = str(pages[anchor]), baseline(CONTENTS, LINE_HEIGHT)
    number_width, pitch = text_width(number, CONTENTS), text_width(_LEADER, CONTENTS)
    end = max(each.x + text_width(each.text, each.size, each.style) for each in entry.shapes if isinstance(each, Text))
    places, taken = int((entry.width - end) // pitch), math.ceil(number_width / pitch)
    dots = Text(entry.width - places * pitch, y, _LEADER * (places - taken), CONTENTS, colour=INK)
    page = Text(entry.width - number_width, y, number, CONTENTS, colour=INK)
    return Drawing(entry.width, entry.height, (*entry.shapes, dots, page))


def _words(
    cell: Cell, language: str, size: float, face: Style = "regular", colour: str = INK, lead: str = ""
) -> list[Word] | None:
    """Returns `lead` and the cell as styled words, or None if the shipped fonts lack one of its characters."""
    runs = [Run(lead, size, face, colour)] if lead else []
    for text, role in fragments(cell, language):
        if missing_characters(text):
            return None
        scale, own_face, own_colour = _ROLES[role]
        unbroken = text.replace(" ", "\u00a0") if scale < 1 else text.replace(" °C", "\u00a0°C")
        drop = style.INDEX_DROP * size if role == "index" else 0.0
        runs.append(Run(unbroken, scale * size, own_face or face, own_colour or colour, drop, role == "phasor"))
    return words(runs)


def _lines(text: list[Word] | None, size: float, line_height: float = LINE_HEIGHT, hang: float = 0) -> Drawing | None:
    if not text:
        return None
    lines = wrapped(text, TEXT_WIDTH)[:1]
    if rest := text[len(lines[0]) :]:
        lines += wrapped(rest, TEXT_WIDTH - hang)
    if len(lines) > _MOST_LINES or any(word.width > TEXT_WIDTH - hang for word in text):
        return None
    if not all(_is_plain(above[-1]) and _is_plain(below[0]) for above, below in pairwise(lines)):
        return None
    shapes: list[Shape] = []
    for index, line in enumerate(lines):
        shapes += line_shapes(line, hang if index else 0, baseline(size, line_height) + index * line_height * size)
    return Drawing(TEXT_WIDTH, len(lines) * line_height * size, tuple(shapes))


def _is_plain(word: Word) -> bool:
    return bool(_UNBREAKABLE.fullmatch("".join(run.text for run in word.runs)))
