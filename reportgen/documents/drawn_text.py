"""Short texts of a dossier, drawn where WeasyPrint would set them. Margins and page breaks stay with dossier.css."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from reportgen.derivation.elements import Cell, Name
from reportgen.derivation.terms import Symbol
from reportgen.documents.text_runs import lettered
from reportgen.typeset.drawing import BLACK, Drawing, Shape, Text
from reportgen.typeset.fonts import text_width
from reportgen.typeset.prose import BASELINE, LINE_HEIGHT, Run, Word, line_shapes, width_of, words, wrapped

# In points, as in document.css and dossier.css.
TEXT_WIDTH, SMALL, INDENT = 479, 9.0, 24
CAPTION_COLOUR = "#3d4854"
_BODY, _ITEM, _ITEM_LINE_HEIGHT = 10.0, 8.5, 1.15
_LIKEWISE, _LIKEWISE_GAP = 1.11 * SMALL, 0.3 * 1.11 * SMALL
_CONTENTS_GAP, _LEADER, _WIDEST_PAGE_NUMBER = 25, ". ", "0000"
_MOST_LINES = 3  # A page may break inside a longer paragraph.
# Inside any other word, such as one with a hyphen, HTML may break a line.
_UNBREAKABLE = re.compile(r"[(\[]?[\w\u00a0’'.,°%]+[.,;:)\]]*")


def paragraph(text: Cell, language: str) -> Drawing | None:
    """None, here and below, for a text that HTML must set."""
    return _lines(lettered(text, language, _BODY, "regular", BLACK), _BODY, LINE_HEIGHT)


def item(text: Cell, language: str) -> Drawing | None:
    return _lines(lettered(text, language, _ITEM, "regular", BLACK, "–\u2002"), _ITEM, _ITEM_LINE_HEIGHT, hang=_ITEM)


def caption(label: Cell, text: Cell, language: str) -> Drawing | None:
    head = lettered(label, language, SMALL, "bold", BLACK)
    tail = lettered(text, language, SMALL, "regular", BLACK, "\u2002")
    return _lines(head + tail if head and tail else None, SMALL, LINE_HEIGHT)


def likewise(label: Cell, symbols: Sequence[Symbol], language: str) -> Drawing | None:
    line = lettered(label, language, SMALL, "regular", CAPTION_COLOUR)
    if line is None:
        return None
    baseline = BASELINE * _LIKEWISE
    shapes, x = list(line_shapes(line, 0, baseline)), width_of(line)
    for number, symbol in enumerate(symbols, start=1):
        name = lettered(Name.of(symbol), language, _LIKEWISE, "regular", BLACK)
        value = lettered(symbol, language, _LIKEWISE, "regular", BLACK, " = ")
        if name is None or value is None:
            return None
        line = name + value + words([Run(";" if number < len(symbols) else "", _LIKEWISE)])
        x += text_width(" ", SMALL) + _LIKEWISE_GAP
        shapes += line_shapes(line, x, baseline)
        x += width_of(line)
    width = TEXT_WIDTH - INDENT
    return Drawing(width, LINE_HEIGHT * _LIKEWISE, tuple(shapes)) if x <= width else None


def contents_entry(number: int, title: Cell, language: str, is_second_column: bool) -> Drawing | None:
    """Without its page number, which `with_page_number` adds."""
    line = lettered(title, language, SMALL, "regular", BLACK, f"{number}\u2002")
    width = TEXT_WIDTH / 2 - _CONTENTS_GAP * is_second_column
    if not line or width_of(line) + text_width(_LEADER + _WIDEST_PAGE_NUMBER, SMALL) > width:
        return None
    return Drawing(width, LINE_HEIGHT * SMALL, tuple(line_shapes(line, 0, BASELINE * SMALL)))


def with_page_number(entry: Drawing, anchor: str, pages: Mapping[str, int]) -> Drawing:
    """The dots are counted from the right, so that those of all entries line up."""
    number, step = str(pages[anchor]), text_width(_LEADER, SMALL)
    end = max(each.x + text_width(each.text, each.size, each.style) for each in entry.shapes if isinstance(each, Text))
    places, taken = int((entry.width - end) // step), -int(-text_width(number, SMALL) // step)
    dots = Text(entry.width - places * step, BASELINE * SMALL, _LEADER * (places - taken), SMALL)
    page = Text(entry.width - text_width(number, SMALL), BASELINE * SMALL, number, SMALL)
    return Drawing(entry.width, entry.height, (*entry.shapes, dots, page))


def _lines(text: list[Word] | None, size: float, line_height: float, hang: float = 0) -> Drawing | None:
    if not text:
        return None
    first = wrapped(text, TEXT_WIDTH)[0]
    lines = [first, *wrapped(text[len(first) :], TEXT_WIDTH - hang)] if text[len(first) :] else [first]
    if len(lines) > _MOST_LINES or any(word.width > TEXT_WIDTH - hang for word in text):
        return None
    if not all(_is_plain_break(above[-1], below[0]) for above, below in pairwise(lines)):
        return None
    return Drawing(TEXT_WIDTH, len(lines) * line_height * size, tuple(_shapes(lines, size, line_height, hang)))


def _is_plain_break(before: Word, after: Word) -> bool:
    return all(_UNBREAKABLE.fullmatch("".join(run.text for run in word.runs)) for word in (before, after))


def _shapes(lines: list[list[Word]], size: float, line_height: float, hang: float) -> Iterator[Shape]:
    baseline = BASELINE + (line_height - LINE_HEIGHT) / 2
    for index, line in enumerate(lines):
        yield from line_shapes(line, hang if index else 0, (baseline + index * line_height) * size)
