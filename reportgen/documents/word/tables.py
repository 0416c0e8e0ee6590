"""The frame of a Word table: its columns, merged cells, rules and repeated header."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from docx.document import Document
from docx.shared import Pt
from docx.table import _Cell

from reportgen.documents.style import TEXT_WIDTH
from reportgen.documents.word.markup import classes
from reportgen.documents.word.paper import NAVY, element
from reportgen.typeset.fonts import text_width

# Text is measured larger than it is set, since a reader without the font gets a wider one.
_SIZE, _PADDING, _LONGEST_WORD, _SIGNATURE_HEIGHT = 12, 7, 130, 42
_SMALL_SHARE, _MOST_ROOMY_COLUMNS = 0.7, 9
_MARGINS = '<w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/>'


def table_cells(document: Document, source: Element) -> Iterator[tuple[Element, _Cell]]:
    """Adds an empty table of the same shape, and pairs the cells of the two."""
    places = _places(source)
    if not places:
        return
    is_title_block = "title-block" in classes(source)
    columns = max(column + _span(cell, "colspan") for cell, _, column in places)
    table = document.add_table(max(row + _span(cell, "rowspan") for cell, row, _ in places), columns)
    table.autofit = False
    sides = ("top", "left", "bottom", "right", "insideH", "insideV") if is_title_block else ("top", "bottom", "insideH")
    colour = NAVY if is_title_block else "B8BEC6"
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="{colour}"/>' for side in sides)
    table._tbl.tblPr.xpath("w:tblLayout")[0].addprevious(element("w:tblBorders", rules))
    table._tbl.tblPr.xpath("w:tblLayout")[0].addnext(element("w:tblCellMar", _MARGINS))
    widths = [TEXT_WIDTH / columns] * columns if is_title_block else _widths(places, columns)
    grid = [row.cells for row in table.rows]
    for index, width in enumerate(widths):
        table.columns[index].width = Pt(width)
        for cells in grid:
            cells[index].width = Pt(width)
    for each in table.rows:
        each._tr.get_or_add_trPr().append(element("w:cantSplit"))
    if source.find("thead") is not None:
        table.rows[0]._tr.get_or_add_trPr().append(element("w:tblHeader"))
    for cell, row, column in places:
        target, last = grid[row][column], grid[row + _span(cell, "rowspan") - 1][column + _span(cell, "colspan") - 1]
        if last is not target:
            target = target.merge(last)
        if cell.tag == "th":
            target._tc.get_or_add_tcPr().append(element("w:shd", val="clear", fill="EEF1F5"))
        if "signature" in classes(cell):
            table.rows[row].height = Pt(_SIGNATURE_HEIGHT)
        yield cell, target


def is_crowded(source: Element) -> bool:
    """Tells whether a table has so many columns that it needs smaller type to keep its numbers whole."""
    return any(column >= _MOST_ROOMY_COLUMNS for _, _, column in _places(source))


def _span(cell: Element, name: str) -> int:
    return int(cell.get(name, "1"))


def _places(source: Element) -> list[tuple[Element, int, int]]:
    places = []
    taken: set[tuple[int, int]] = set()
    for row, line in enumerate(source.iter("tr")):
        column = 0
        for cell in (child for child in line if child.tag in ("td", "th")):
            while (row, column) in taken:
                column += 1
            places.append((cell, row, column))
            downs, acrosses = range(_span(cell, "rowspan")), range(_span(cell, "colspan"))
            taken.update((row + down, column + across) for down in downs for across in acrosses)
    return places


def _widths(places: list[tuple[Element, int, int]], columns: int) -> list[float]:
    """Each column has room for its longest word or amount; what is left goes to those that would wrap."""
    least, most = [float(_PADDING)] * columns, [float(_PADDING)] * columns
    for cell, _, column in places:
        text = "".join(cell.itertext())
        small = "".join(part for each in cell.iter("small") for part in each.itertext())
        whole = text_width(text, _SIZE, "bold") - (1 - _SMALL_SHARE) * text_width(small, _SIZE, "bold")
        words = text.removesuffix(small).strip()
        unbroken = [words] if "amount" in classes(cell) else words.split(" ")
        longest = max(text_width(word, _SIZE, "bold") for word in unbroken)
        least[column] = max(least[column], min(longest, _LONGEST_WORD) + _PADDING)
        most[column] = max(most[column], least[column], whole + _PADDING)
    if sum(most) <= TEXT_WIDTH:
        return most
    if sum(least) >= TEXT_WIDTH:
        return [width * TEXT_WIDTH / sum(least) for width in least]
    share = (TEXT_WIDTH - sum(least)) / (sum(most) - sum(least))
    return [low + (high - low) * share for low, high in zip(least, most, strict=True)]
