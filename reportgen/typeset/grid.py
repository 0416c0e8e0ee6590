"""The painter of tables. Columns are sized as a browser would size them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from reportgen.typeset.boxes import polygon
from reportgen.typeset.drawing import Drawing, Path, Shape
from reportgen.typeset.prose import Word, baseline, line_shapes, width_of, wrapped

_WIDE_PADDING = 0.7  # in ems, between columns that would otherwise read as one
# A table with little in it stays narrow, so that each label is near its number.
_MOST_STRETCH, _NARROW_STRETCH = 1.6, 1.15


class TableStyle(NamedTuple):
    """The size of type and the rules are in points; the line height and the paddings are in ems."""

    size: float
    line_height: float
    padding_down: float
    padding_across: float
    header_padding: float  # before the title of a column of values
    outer_rule: float
    inner_rule: float
    rule_colour: str
    header_fill: str
    stripe_fill: str  # of every second row, to lead the eye from a label to its value


@dataclass(frozen=True)
class DrawnTable:
    """A table's cells as words. The first row is the header, and the first `labels` columns are flush left."""

    rows: Sequence[Sequence[list[Word]]]
    labels: int
    style: TableStyle

    @property
    def natural_width(self) -> float:
        """The least width at which no cell wraps."""
        return sum(self._natural_columns)

    def bands(self, width: float, rows_each: int) -> list[Drawing]:
        """Draws the text alone, stretched to `width`: the header, and then so many rows to a drawing."""
        padding, stretch = self.style.padding_across * self.style.size, width / self.natural_width
        widths = [column * stretch - 2 * padding for column in self._natural_columns]
        numbers = range(len(self.rows))
        drawings = []
        for band in (numbers[:1], *(numbers[start : start + rows_each] for start in numbers[1::rows_each])):
            shapes: list[Shape] = []
            top = 0.0
            for number in band:
                top = self._paint_row(shapes, number, widths, padding, top)
            drawings.append(Drawing(width, top, tuple(shapes)))
        return drawings

    def whole(self, room: float) -> Drawing | None:
        """Draws the table with its rules and fills, wrapping cells as needed. Returns None if it cannot fit."""
        style = self.style
        padding = style.size * (_WIDE_PADDING if self._wants_wide_padding(room) else style.padding_across)
        widths = self._column_widths(room - 2 * padding * len(self.rows[0]))
        if widths is None:
            return None
        shapes: list[Shape] = []
        fills = []
        top = header_bottom = self._paint_row(shapes, 0, widths, padding, style.outer_rule) + style.inner_rule
        for number in range(1, len(self.rows)):
            bottom = self._paint_row(shapes, number, widths, padding, top)
            if number % 2 == 0:
                fills.append((top, bottom, style.stripe_fill))
            top = bottom
        fills += [
            (0, header_bottom, style.header_fill),
            (0, style.outer_rule, style.rule_colour),
            (header_bottom - style.inner_rule, header_bottom, style.rule_colour),
            (top, top + style.outer_rule, style.rule_colour),
        ]
        width = sum(widths) + 2 * padding * len(widths)
        behind = [Path(tuple(polygon((0, a), (width, a), (width, b), (0, b))), None, fill) for a, b, fill in fills]
        return Drawing(width, top + style.outer_rule, (*behind, *shapes))

    def _paint_row(self, shapes: list[Shape], number: int, widths: list[float], padding: float, top: float) -> float:
        """Adds a row's text to `shapes`, and returns the row's bottom. A header's cells stand on its last line."""
        size, line_height = self.style.size, self.style.line_height
        down, leading = self.style.padding_down * size, line_height * size
        cells = [wrapped(cell, room) for cell, room in zip(self.rows[number], widths, strict=True)]
        count, left = max(map(len, cells)), padding
        for index, (lines, room) in enumerate(zip(cells, widths, strict=True)):
            for position, line in enumerate(lines, start=0 if number else count - len(lines)):
                x = left if index < self.labels else left + room - width_of(line)
                shapes += line_shapes(line, x, top + down + position * leading + baseline(size, line_height))
            left += room + 2 * padding
        return top + (count * leading + 2 * down)

    @cached_property
    def _natural_columns(self) -> list[float]:
        style, columns = self.style, []
        for index, (title, *cells) in enumerate(zip(*self.rows, strict=True)):
            indent = style.header_padding - style.padding_across if index >= max(self.labels, 1) else 0
            widest = max([width_of(title) + indent * style.size, *map(width_of, cells)])
            columns.append(widest + 2 * style.padding_across * style.size)
        return columns

    def _wants_wide_padding(self, room: float) -> bool:
        """Tells whether the table is crowded, yet only its headers need wrap."""
        least = most = 2 * _WIDE_PADDING * self.style.size * len(self.rows[0])
        for title, *cells in zip(*self.rows, strict=True):
            least += max([*(word.width for word in title), *map(width_of, cells)], default=0.0)
            most += max(map(width_of, (title, *cells)))
        return least <= room < most

    def _column_widths(self, room: float) -> list[float] | None:
        columns, labels = list(zip(*self.rows, strict=True)), self.labels
        least = [max((word.width for cell in column for word in cell), default=0.0) for column in columns]
        most = [max(map(width_of, column)) for column in columns]
        if sum(least) > room or not sum(most):
            return None
        if sum(most) <= room:
            stretch = room / sum(most)
            return [each * (stretch if stretch <= _MOST_STRETCH else _NARROW_STRETCH) for each in most]
        # A value reads best on one line, so labels and headers wrap first, as long as the labels keep some room.
        values = [max([least[index], *map(width_of, columns[index][1:])]) for index in range(labels, len(columns))]
        room_for_labels = max(sum(least[:labels]), min(sum(most[:labels]), room / 4))
        if sum(values) + room_for_labels <= room:
            least = least[:labels] + values
        share = (room - sum(least)) / (sum(most) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, most, strict=True)]
