"""How drawings reach a page. Templates know each medium as `draw`, and it is their only way to drawn text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from markupsafe import Markup

from reportgen.derivation.elements import Cell, Table
from reportgen.documents import drawn_text, style
from reportgen.documents.blocks import Block
from reportgen.messages import _
from reportgen.typeset.drawing import Drawing, Painted
from reportgen.typeset.grid import DrawnTable
from reportgen.typeset.pdf import placeholder
from reportgen.typeset.svg import svg

_TALLEST_TABLE, _MOST_ROWS = 330, 13  # A longer one must be able to break across pages, and repeat its header.
_TABLE = Markup('<table class="data drawn"><thead><tr><th>%s</th></tr></thead>%s</table>')
_ROW = Markup("<tr><td>%s</td></tr>")


class Screen:
    """Gives a formula or a figure as SVG. Its other methods return None, which tells the template to use HTML."""

    sheet_width, tower_width = style.SHEET_WIDTH, style.TOWER_WIDTH

    def __call__(self, drawing: Drawing) -> Markup:
        return Markup(svg(drawing))

    def whole(self, block: Block) -> Markup | None:
        """Returns a step or a short table as one drawing."""
        return None

    def tables(self, width: float = style.TEXT_WIDTH, size: float = style.TABLE.size) -> "DrawnTables | None":
        """Returns what draws the other tables, at this width and size of type in points."""
        return None

    def text(self, block: Block, classes: str = "") -> Markup | None:
        """Returns a paragraph, a list of like values or a table's caption as a drawing."""
        return None

    def item(self, text: Cell, classes: str) -> Markup | None:
        """Returns an assumption or a source as a drawing."""
        return None

    def contents_entry(self, number: int, title: Cell, anchor: str, is_second_column: bool) -> Markup | None:
        """Returns a line of the contents as a drawing, which saves WeasyPrint a second layout for its page number."""
        return None


class Paper(Screen):
    """Leaves an empty element for each formula and figure, which is painted once the pages are laid out."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.drawings: dict[str, Painted] = {}

    def __call__(self, drawing: Drawing, key: str = "", tag: str = "div", **attributes: str) -> Markup:
        key = key or f"drawing-{len(self.drawings)}"
        self.drawings[key] = drawing
        return Markup(placeholder(key, drawing, tag, attributes))


class PaperWithDrawnText(Paper):
    """Draws text and tables too, unless they need another font or may break across pages."""

    def whole(self, block: Block) -> Markup | None:
        if block.table:
            return self._short_table(block.table, block.anchor)
        drawing = drawn_text.step(block, self.language)
        if not drawing:
            return None
        self.drawings[block.anchor] = drawing
        # It is as wide as the page, and each declaration takes time to parse.
        return Markup(f'<div id="{block.anchor}" style="height:{drawing.height:.2f}pt"></div>')

    def tables(self, width: float = style.TEXT_WIDTH, size: float = style.TABLE.size) -> "DrawnTables":
        return DrawnTables(self, width, size)

    def text(self, block: Block, classes: str = "") -> Markup | None:
        if block.kind == "likewise":
            drawing = drawn_text.likewise(_("Likewise:"), block.symbols, self.language)
        elif block.kind == "table":
            drawing = drawn_text.caption(_("Table {number}", number=block.number), block.text, self.language)
        else:
            drawing = drawn_text.paragraph(block.text, self.language)
        return self._paragraph(drawing, classes)

    def item(self, text: Cell, classes: str) -> Markup | None:
        return self._paragraph(drawn_text.item(text, self.language), classes)

    def contents_entry(self, number: int, title: Cell, anchor: str, is_second_column: bool) -> Markup | None:
        entry = drawn_text.contents_entry(number, title, self.language, is_second_column)
        if not entry:
            return None
        key = f"entry-{anchor}"
        self.drawings[key] = partial(drawn_text.with_page_number, entry, anchor)
        return Markup(placeholder(key, entry, "a", {"class": "drawn", "href": f"#{anchor}"}))

    def _paragraph(self, drawing: Drawing | None, classes: str) -> Markup | None:
        return self(drawing, "", "p", **{"class": f"drawn {classes}"}) if drawing else None

    def _short_table(self, table: Table, anchor: str) -> Markup | None:
        if len(table.rows) > _MOST_ROWS:
            return None
        grid = drawn_text.grid(table, self.language)
        drawing = grid.whole(style.TEXT_WIDTH) if grid else None
        return self(drawing, anchor) if drawing and drawing.height <= _TALLEST_TABLE else None


@dataclass(frozen=True)
class DrawnTables:
    """Puts drawn rows into an HTML table, which gives the rules and fills. Where a cell would wrap it returns None."""

    paper: Paper
    width: float
    size: float

    def wide(self, table: Table) -> Markup | None:
        """Returns a short table across the whole width."""
        tables = self.side_by_side([table], gap=0)
        return tables[0] if tables else None

    def side_by_side(self, tables: Sequence[Table], gap: float = style.PAIR_GAP) -> list[Markup] | None:
        """Returns short tables that share the width as the cells of a row do, with `gap` between them."""
        grids = [self._grid(table) for table in tables if 0 < len(table.rows) <= _MOST_ROWS]
        drawable = [grid for grid in grids if grid]
        needed = gap * (len(tables) - 1) + sum(grid.natural_width for grid in drawable)
        if len(drawable) < len(tables) or needed > self.width:
            return None
        markup = []
        for index, grid in enumerate(drawable):
            padding = gap if index else 0
            width = (grid.natural_width + padding) * self.width / needed - padding
            markup.append(self._markup(grid.bands(width, rows_each=_MOST_ROWS)))
        return markup

    def long(self, table: Table) -> Markup | None:
        """Returns a table row by row, so that it can break across pages and repeat its header."""
        grid = self._grid(table)
        if not grid or grid.natural_width > self.width:
            return None
        return self._markup(grid.bands(max(grid.natural_width, style.LEAST_TABLE_SHARE * self.width), rows_each=1))

    def _grid(self, table: Table) -> DrawnTable | None:
        grid = drawn_text.grid(table, self.paper.language, self.size)
        return grid if grid and all(map(any, grid.rows)) else None  # HTML makes an empty row lower.

    def _markup(self, bands: Sequence[Drawing]) -> Markup:
        header, *body = map(self.paper, bands)
        return _TABLE % (header, Markup().join(_ROW % each for each in body))
