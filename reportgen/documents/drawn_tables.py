"""Tables whose text is drawn where WeasyPrint would set it. Their rules and fills are left to the stylesheet."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from reportgen.derivation.elements import Table
from reportgen.documents.text_runs import lettered
from reportgen.typeset.drawing import BLACK, Drawing, Shape
from reportgen.typeset.prose import BASELINE, LINE_HEIGHT, Word, line_shapes, width_of

# In ems, as in `.data` of document.css.
_PADDING_ACROSS, _PADDING_DOWN, _HEADER_INDENT = 0.4, 0.12, 0.4
_LEAST_SHARE = 0.55  # of the page's width, as in `.table > .data` of dossier.css
_MOST_UNBROKEN_ROWS = 13
_TABLE = Markup('<table class="data drawn"><thead><tr><th>%s</th></tr></thead>%s</table>')
_ROW = Markup("<tr><td>%s</td></tr>")


class _Measured(NamedTuple):
    """The first row is the header. `columns` are the least widths in which no cell wraps."""

    rows: list[list[list[Word]]]
    labels: int
    columns: list[float]


class DrawnTables:
    """`width` and `size`, of the type, are in points. Each method gives None for a table that HTML must set."""

    def __init__(self, place: Callable[[Drawing], Markup], language: str, width: float, size: float) -> None:
        self._place, self._language, self._width, self._size = place, language, width, size

    def wide(self, table: Table) -> Markup | None:
        """Across the whole width."""
        row = self.side_by_side([table], gap=0)
        return row[0] if row else None

    def side_by_side(self, tables: Sequence[Table], gap: float) -> list[Markup] | None:
        """They share the width as the cells of a row do, each after the first with the `gap` in its cell."""
        if not all(0 < len(table.rows) <= _MOST_UNBROKEN_ROWS for table in tables):
            return None
        measured = [each for table in tables if (each := self._measured(table))]
        gaps = [gap if index else 0 for index in range(len(tables))]
        needed = sum(gaps) + sum(sum(each.columns) for each in measured)
        if len(measured) < len(tables) or needed > self._width:
            return None
        return [
            self._markup(each, (sum(each.columns) + before) * self._width / needed - before, [each.rows[1:]])
            for each, before in zip(measured, gaps, strict=True)
        ]

    def long(self, table: Table) -> Markup | None:
        """Row by row, so that it can break across pages and repeat its header."""
        measured = self._measured(table)
        if not measured or sum(measured.columns) > self._width:
            return None
        width = max(sum(measured.columns), _LEAST_SHARE * self._width)
        return self._markup(measured, width, [[row] for row in measured.rows[1:]])

    def _measured(self, table: Table) -> _Measured | None:
        rows = []
        for number, row in enumerate((table.header, *table.rows)):
            cells = [lettered(cell, self._language, self._size, "regular" if number else "bold", BLACK) for cell in row]
            if None in cells or not any(cells):
                return None
            rows.append([cell or [] for cell in cells])
        columns = []
        for index, (title, *body) in enumerate(zip(*rows, strict=True)):
            indent = _HEADER_INDENT * self._size if index >= max(table.labels, 1) else 0
            columns.append(max([width_of(title) + indent, *map(width_of, body)]) + 2 * _PADDING_ACROSS * self._size)
        return _Measured(rows, table.labels, columns)

    def _markup(self, table: _Measured, width: float, bands: Sequence[list[list[list[Word]]]]) -> Markup:
        header, *body = (self._place(self._band(table, width, rows)) for rows in (table.rows[:1], *bands))
        return _TABLE % (header, Markup().join(_ROW % each for each in body))

    def _band(self, table: _Measured, width: float, rows: list[list[list[Word]]]) -> Drawing:
        stretch, padding = width / sum(table.columns), _PADDING_ACROSS * self._size
        height = (LINE_HEIGHT + 2 * _PADDING_DOWN) * self._size
        shapes: list[Shape] = []
        for number, row in enumerate(rows):
            left, baseline = 0.0, number * height + (_PADDING_DOWN + BASELINE) * self._size
            for index, (cell, column) in enumerate(zip(row, table.columns, strict=True)):
                right = left + column * stretch
                x = left + padding if index < table.labels else right - padding - width_of(cell)
                shapes += line_shapes(cell, x, baseline)
                left = right
        return Drawing(width, len(rows) * height, tuple(shapes))
