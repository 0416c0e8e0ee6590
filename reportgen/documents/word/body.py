"""The dossier's markup as Word's paragraphs. An element that has no style here still gives its text."""

import base64
import io
import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Emu, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from reportgen.documents.word.equations import equation_lines
from reportgen.documents.word.markup import DRAWING, TEXT, classes, storable
from reportgen.documents.word.paper import GREY, RED, element
from reportgen.documents.word.pictures import png
from reportgen.documents.word.tables import is_crowded, table_cells
from reportgen.typeset.drawing import Drawing

_INLINE = {"b", "strong", "i", "em", "sub", "sup", "small", "span", "a"}
_UNPRINTED = {"head", "style", "script"}
_EMBEDDED = ("data:image/png;base64,", "data:image/jpeg;base64,")
_LOGO_WIDTH, _LOGO_HEIGHT = 140, 36
# By tag or class; the first that applies.
_STYLES = {
    "h1": "Title",
    "h2": "Heading 1",
    "h3": "Heading 2",
    "h4": "Heading 3",
    "caption": "Caption",
    "figcaption": "Caption",
    "crowded": "Table Text Small",
    "td": "Table Text",
    "th": "Table Text",
    "alarm": "Alarm",
    "likewise": "Equation",
    "step": "Step",
    "check": "Step",
    "item": "List Bullet",
    "note": "Note",
}


class Body:
    """Writes a page into a document. `within` is the tags and classes of an element and of all that enclose it."""

    def __init__(self, document: Document, drawings: Sequence[Drawing]) -> None:
        self._document, self._drawings = document, drawings
        self._style_ids = {style.name: style.style_id for style in document.styles}
        self._cell: _Cell | None = None
        self._open: Paragraph | None = None
        self._is_after_table = False

    def write(self, node: Element, within: frozenset[str] = frozenset()) -> None:
        within = within | {node.tag} | classes(node)
        if node.tag == TEXT:
            self._text(node.text or "", within)
        elif node.tag == DRAWING:
            self._drawing(self._drawings[int(node.attrib["index"])])
        elif node.tag == "img" and node.get("src", "").startswith(_EMBEDDED):
            self._logo(node.attrib["src"])
        elif node.tag == "table" and self._cell is None:
            self._table(node, within)
        elif node.tag not in _UNPRINTED:
            is_label = node.tag == "small" and "title-block" in within
            is_block = node.tag not in _INLINE or is_label or (node.tag == "a" and "nav" in within)
            self._open = None if is_block else self._open
            for child in node:
                self.write(child, within)
            self._open = None if is_block else self._open

    def _paragraph(self, style: str) -> Paragraph:
        paragraph = (self._cell or self._document).add_paragraph()
        # Setting a style by its name searches all styles each time.
        paragraph._p.style = self._style_ids[style]
        self._open, self._is_after_table = None, False
        return paragraph

    def _text(self, text: str, within: frozenset[str]) -> None:
        if "notes" not in within:
            text = re.sub(r"[ \t\r\n]+", " ", text)
        if self._open is None:
            if not (text := text.lstrip(" \n")):
                return
            self._open = self._styled(within)
        font = self._open.add_run(text).font
        if within & {"b", "strong", "th", "adopted"}:
            font.bold = True
        if within & {"i", "em", "assumed"}:
            font.italic = True
        if "phasor" in within:
            font.underline = True
        if "sub" in within:
            font.subscript = True
        if "sup" in within:
            font.superscript = True
        if "small" in within:
            font.size, font.color.rgb = Pt(7), RGBColor.from_string(GREY)
        if within & {"failed", "adopted"} or {"alarm", "b"} <= within:
            font.color.rgb = RGBColor.from_string(RED)

    def _styled(self, within: frozenset[str]) -> Paragraph:
        paragraph = self._paragraph(next((style for name, style in _STYLES.items() if name in within), "Normal"))
        layout = paragraph.paragraph_format
        if within & {"caption", "lead-in", "th", "check"}:
            layout.keep_with_next = True
        elif {"step", "p"} <= within:
            layout.keep_with_next, layout.left_indent = "adopted" in within, Pt(24)
        if "figcaption" in within:
            layout.alignment = WD_ALIGN_PARAGRAPH.CENTER
        if "data" in within and "label" not in within:
            layout.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        return paragraph

    def _drawing(self, drawing: Drawing) -> None:
        if drawing.formula is None:
            paragraph = self._paragraph("Normal")
            paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
            picture = paragraph.add_run().add_picture(png(drawing), width=Pt(drawing.width))
            picture._inline.docPr.set("descr", storable(drawing.description))
            return
        lines = equation_lines(drawing.formula)
        for number, line in enumerate(lines, start=1):
            paragraph = self._paragraph("Equation")
            paragraph.paragraph_format.keep_with_next = number < len(lines)
            flush_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
            paragraph._p.append(element("m:oMathPara", f"{flush_left}<m:oMath>{line}</m:oMath>"))

    def _logo(self, address: str) -> None:
        data = io.BytesIO(base64.b64decode(address.partition(",")[2]))
        picture = self._paragraph("Normal").add_run().add_picture(data)
        scale = min(Pt(_LOGO_WIDTH) / picture.width, Pt(_LOGO_HEIGHT) / picture.height)
        picture.width, picture.height = Emu(round(picture.width * scale)), Emu(round(picture.height * scale))

    def _table(self, node: Element, within: frozenset[str]) -> None:
        if self._is_after_table:  # Word joins tables that touch.
            self._paragraph("Table Text")
        if is_crowded(node):
            within |= {"crowded"}
        for source, cell in table_cells(self._document, node):
            cell._tc.remove(cell.paragraphs[0]._p)
            self._cell = cell
            self.write(source, within)
            if not cell.paragraphs:
                self._paragraph("Table Text")
        self._cell, self._open, self._is_after_table = None, None, True
