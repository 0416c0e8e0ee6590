"""How drawings reach a page. Templates know either medium as `draw`."""

from functools import partial

from markupsafe import Markup

from reportgen.derivation.elements import Cell
from reportgen.documents import drawn_text
from reportgen.documents.blocks import Block
from reportgen.documents.drawn_tables import DrawnTables
from reportgen.documents.drawn_text import CAPTION_COLOUR, INDENT, SMALL, TEXT_WIDTH
from reportgen.documents.text_runs import lettered
from reportgen.messages import _
from reportgen.typeset.drawing import BLACK, Drawing, Painted, Text
from reportgen.typeset.grid import TableStyle, draw_grid
from reportgen.typeset.pdf import placeholder
from reportgen.typeset.prose import BASELINE, LINE_HEIGHT, line_shapes, width_of
from reportgen.typeset.svg import svg

# These match document.css and dossier.css, which set whatever is not drawn.
_CAPTION_GAP = 1.5
_SHORT_FORMULA, _RUN_ON_GAP = 150, 12
_TABLE = TableStyle(SMALL, rules="#24384f", header_fill="#eef1f5", stripe_fill="#f5f7f9")
_TALLEST_TABLE, _MOST_ROWS = 330, 13  # A longer one must be able to break across pages, and repeat its header.


class Screen:
    def __call__(self, drawing: Drawing) -> Markup:
        return Markup(svg(drawing))

    def whole(self, block: Block) -> Markup | None:
        return None

    def tables(self, width: float = TEXT_WIDTH, size: float = SMALL) -> DrawnTables | None:
        return None

    def text(self, block: Block, classes: str = "") -> Markup | None:
        return None

    def item(self, text: Cell, classes: str) -> Markup | None:
        return None

    def contents_entry(self, number: int, title: Cell, anchor: str, is_second_column: bool) -> Markup | None:
        return None


class Paper:
    """Leaves an empty element for each drawing, which is painted once the pages are laid out."""

    def __init__(self, language: str, is_restyled: bool) -> None:
        self.drawings: dict[str, Painted] = {}
        self._language, self._is_restyled = language, is_restyled

    def __call__(self, drawing: Drawing, key: str = "") -> Markup:
        key = key or f"drawing-{len(self.drawings)}"
        self.drawings[key] = drawing
        return Markup(placeholder(key, drawing))

    def whole(self, block: Block) -> Markup | None:
        """A step or a table as one drawing, which is several times quicker than WeasyPrint's layout of its text.

        None where HTML must do it: for a utility's own styles, a character of another font, or a break across pages.
        """
        if self._is_restyled:
            return None
        if block.table:
            drawing = self._table(block)
            return self(drawing, block.anchor) if drawing else None
        if not (drawing := self._step(block)):
            return None
        self.drawings[block.anchor] = drawing
        # It is as wide as the page, and each declaration takes time to parse.
        return Markup(f'<div id="{block.anchor}" style="height:{drawing.height:.2f}pt"></div>')

    def tables(self, width: float = TEXT_WIDTH, size: float = SMALL) -> DrawnTables | None:
        """A quicker way to set the other tables, unless a utility's own styles must apply to them."""
        return None if self._is_restyled else DrawnTables(self, self._language, width, size)

    def text(self, block: Block, classes: str = "") -> Markup | None:
        """A paragraph, a list of like values or a table's caption as a drawing, under the conditions of `whole`."""
        if self._is_restyled:
            return None
        if block.kind == "likewise":
            drawing = drawn_text.likewise(_("Likewise:"), block.symbols, self._language)
        elif block.kind == "table":
            drawing = drawn_text.caption(_("Table {number}", number=block.number), block.text, self._language)
        else:
            drawing = drawn_text.paragraph(block.text, self._language)
        return self._paragraph(drawing, classes)

    def item(self, text: Cell, classes: str) -> Markup | None:
        return None if self._is_restyled else self._paragraph(drawn_text.item(text, self._language), classes)

    def contents_entry(self, number: int, title: Cell, anchor: str, is_second_column: bool) -> Markup | None:
        """Its page number is painted in, for which WeasyPrint would lay the page out a second time."""
        entry = drawn_text.contents_entry(number, title, self._language, is_second_column)
        if self._is_restyled or not entry:
            return None
        key = f"entry-{anchor}"
        self.drawings[key] = partial(drawn_text.with_page_number, entry, anchor)
        return Markup(placeholder(key, entry, "a", {"class": "drawn", "href": f"#{anchor}"}))

    def _paragraph(self, drawing: Drawing | None, classes: str) -> Markup | None:
        if not drawing:
            return None
        key = f"drawing-{len(self.drawings)}"
        self.drawings[key] = drawing
        return Markup(placeholder(key, drawing, "p", {"class": f"drawn {classes}"}))

    def _step(self, block: Block) -> Drawing | None:
        caption = lettered(block.text, self._language, SMALL, "regular", CAPTION_COLOUR, f"({block.number})\u2002")
        if block.remarks or block.adopted or caption is None or width_of(caption) > TEXT_WIDTH:
            return None
        (formula,) = block.drawings
        left, top, baseline = _placed(formula, width_of(caption))
        heading = tuple(line_shapes(caption, 0, baseline))
        shapes, height = heading + formula.shapes, top + formula.height
        return Drawing(TEXT_WIDTH, height, shapes, formula.description, None, len(heading), formula_origin=(left, top))

    def _table(self, block: Block) -> Drawing | None:
        table = block.table
        assert table
        if len(table.rows) > _MOST_ROWS:
            return None
        rows = []
        for number, row in enumerate((table.header, *table.rows)):
            cells = [lettered(cell, self._language, SMALL, "regular" if number else "bold", BLACK) for cell in row]
            if None in cells:
                return None
            rows.append([cell or [] for cell in cells])
        drawing = draw_grid(rows, table.labels, TEXT_WIDTH, _TABLE)
        return drawing if drawing and drawing.height <= _TALLEST_TABLE else None


def _placed(formula: Drawing, caption_width: float) -> tuple[float, float, float]:
    """The formula's left and top, and the caption's baseline. A short formula stays on its caption's line."""
    left, baseline = caption_width + _RUN_ON_GAP, BASELINE * SMALL
    if formula.width > min(_SHORT_FORMULA, TEXT_WIDTH - left):
        return INDENT, LINE_HEIGHT * SMALL + _CAPTION_GAP, baseline
    of_symbol = next(shape.y for shape in formula.shapes if isinstance(shape, Text))
    baseline = max(baseline + _CAPTION_GAP, of_symbol)
    return left, baseline - of_symbol, baseline
