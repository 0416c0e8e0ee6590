"""An empty A4 document with the dossier's styles, head and foot, and that document as bytes."""

import datetime
import io
import zipfile
from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from reportgen.documents.word.markup import storable
from reportgen.messages import _
from reportgen.model.line import Line

RED, GREY, NAVY = "A01414", "3D4854", "24384F"
_LOCALES = {"en": "en-GB", "sl": "sl-SI", "hr": "hr-HR", "sr": "sr-Latn-RS"}
_LONGEST_PROPERTY = 255
# Size, colour, and space before and after, in points.
_STYLES = {
    "Normal": (10, "000000", 2, 2),
    "Title": (16, NAVY, 2, 2),
    "Heading 1": (13, NAVY, 14, 4),
    "Heading 2": (11, NAVY, 9, 3),
    "Heading 3": (10, NAVY, 7, 2),
    "Caption": (9, "000000", 7, 3),
    "Header": (8.5, GREY, 0, 0),
    "Footer": (8.5, GREY, 0, 0),
    "List Bullet": (9, "000000", 2, 2),
    "Step": (9, GREY, 6, 1),
    "Equation": (10, "000000", 1, 2),
    "Note": (8.5, GREY, 3, 2),
    "Alarm": (10, "000000", 2, 2),
    "Table Text": (9, "000000", 1, 1),
    "Table Text Small": (7.5, "000000", 1, 1),
}


def element(name: str, content: str = "", **attributes: object) -> Any:
    """Makes an XML element. `name` comes with its prefix, and the attributes get Word's own, w:."""
    pairs = " ".join(f'w:{key}="{value}"' for key, value in attributes.items())
    return parse_xml(f"<{name} {nsdecls('w', 'm')} {pairs}>{content}</{name}>")


def new_document(line: Line, language: str) -> Document:
    document = docx.Document()
    _set_styles(document)
    for default in document.styles.element.iter(qn("w:lang")):
        default.set(qn("w:val"), _LOCALES[language])
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    _set_page(document, line, language)
    properties = document.core_properties
    properties.title = storable(line.name)[:_LONGEST_PROPERTY]
    properties.author = storable(line.project.organisation or "")[:_LONGEST_PROPERTY]
    properties.comments = ""
    if line.project.date:
        properties.created = properties.modified = datetime.datetime.combine(line.project.date, datetime.time())
    return document


def _set_styles(document: Document) -> None:
    styles = document.styles
    for name, (size, colour, before, after) in _STYLES.items():
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        # The library's own styles bring theme fonts and rules.
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size = "Times New Roman", Pt(size)
        style.font.color.rgb, style.font.bold = RGBColor.from_string(colour), colour == NAVY
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    styles["Equation"].paragraph_format.left_indent = Pt(24)
    styles["Step"].paragraph_format.keep_with_next = True
    styles["Footer"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    border = element("w:pBdr", f'<w:left w:val="single" w:sz="18" w:space="6" w:color="{RED}"/>')
    styles["Alarm"].element.pPr.insert(0, border)


def _set_page(document: Document, line: Line, language: str) -> None:
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(23), Mm(18)
    section.top_margin, section.bottom_margin = Mm(21), Mm(19)
    section.header.paragraphs[0].text = storable(line.name)
    foot = section.footer.paragraphs[0]
    foot.add_run(storable(line.project.document_number or "") + "\u2003")
    for word, field in ((_("page"), "PAGE"), (_("of"), "NUMPAGES")):
        foot.add_run(f" {word.text(language)} ")
        foot._p.append(element("w:fldSimple", "<w:r><w:t>1</w:t></w:r>", instr=field))


def saved(document: Document) -> bytes:
    """Returns the .docx, packed anew so that it holds no time of day."""
    stamped, plain = io.BytesIO(), io.BytesIO()
    document.save(stamped)
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(plain, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return plain.getvalue()
