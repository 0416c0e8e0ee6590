"""A table as a drawing, with its columns sized as a browser would size them."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.typeset.drawing import Drawing, Path, Shape
from reportgen.typeset.prose import BASELINE, LINE_HEIGHT, Word, line_shapes, width_of, wrapped

_PADDING_ACROSS, _PADDING_DOWN = 0.4, 0.12  # in ems
_WIDE_PADDING = 0.7  # between columns that would otherwise read as one
_OUTER_RULE, _INNER_RULE = 0.7, 0.4
# A table with little in it stays narrow, so that each label is near its number.
_MOST_STRETCH, _NARROW_STRETCH = 1.6, 1.15


class TableStyle(NamedTuple):
    size: float
    rules: str
    header_fill: str
    stripe_fill: str | None = None  # of every second row, to lead the eye from a label to its value


def draw_grid(rows: Sequence[Sequence[list[Word]]], labels: int, width: float, look: TableStyle) -> Drawing | None:
    """The first row is the header, and the first `labels` columns are flush left. None if it cannot fit."""
    across, down, leading = _PADDING_ACROSS * look.size, _PADDING_DOWN * look.size, LINE_HEIGHT * look.size
    if _fits_with_wide_padding(rows, width, look):
        across = _WIDE_PADDING * look.size
    widths = _column_widths(rows, labels, width - 2 * across * len(rows[0]))
    if widths is None:
        return None
    width = sum(widths) + 2 * across * len(widths)
    shapes: list[Shape] = []
    stripes = []
    top = header_bottom = _OUTER_RULE
    for number, row in enumerate(rows):
        cells = [wrapped(cell, room) for cell, room in zip(row, widths, strict=True)]
        count, left = max(map(len, cells)), across
        for index, (lines, room) in enumerate(zip(cells, widths, strict=True)):
            for position, line in enumerate(lines, start=0 if number else count - len(lines)):
                x = left if index < labels else left + room - width_of(line)
                shapes += line_shapes(line, x, top + down + position * leading + BASELINE * look.size)
            left += room + 2 * across
        height = count * leading + 2 * down
        if look.stripe_fill and number and number % 2 == 0:
            stripes.append((top, top + height, look.stripe_fill))
        top += height
        if number == 0:
            top = header_bottom = top + _INNER_RULE
    bands = (
        *stripes,
        (0, header_bottom, look.header_fill),
        (0, _OUTER_RULE, look.rules),
        (header_bottom - _INNER_RULE, header_bottom, look.rules),
        (top, top + _OUTER_RULE, look.rules),
    )
    behind = [
        Path((("M", 0, a), ("L", width, a), ("L", width, b), ("L", 0, b), ("Z",)), None, fill) for a, b, fill in bands
    ]
    return Drawing(width, top + _OUTER_RULE, (*behind, *shapes))


def _fits_with_wide_padding(rows: Sequence[Sequence[list[Word]]], width: float, look: TableStyle) -> bool:
    """Whether it is crowded, yet only headers need wrap."""
    header, *body = rows
    padding = 2 * _WIDE_PADDING * look.size * len(header)
    whole = sum(max(map(width_of, column)) for column in zip(*rows, strict=True))
    least = sum(
        max([*(word.width for word in title), *map(width_of, cells)], default=0.0)
        for title, *cells in zip(header, *body, strict=True)
    )
    return least + padding <= width < whole + padding


def _column_widths(rows: Sequence[Sequence[list[Word]]], labels: int, room: float) -> list[float] | None:
    columns = list(zip(*rows, strict=True))
    least = [max((word.width for cell in column for word in cell), default=0.0) for column in columns]
    most = [max(map(width_of, column)) for column in columns]
    if sum(least) > room or not sum(most):
        return None
    if sum(most) <= room:
        stretch = room / sum(most)
        return [each * (stretch if stretch <= _MOST_STRETCH else _NARROW_STRETCH) for each in most]
    # A value reads best on one line, so labels and headers wrap first, as long as the labels keep some room.
    whole = [
        low if index < labels else max([low, *map(width_of, columns[index][1:])]) for index, low in enumerate(least)
    ]
    if sum(whole[labels:]) + max(sum(least[:labels]), min(sum(most[:labels]), room / 4)) <= room:
        least = whole
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]
