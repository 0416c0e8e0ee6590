"""The filled template as a tree, with a placeholder for each formula and figure."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from markupsafe import Markup

from reportgen.documents.media import Screen
from reportgen.messages import printable
from reportgen.typeset.drawing import Drawing

TEXT, DRAWING = "#text", "drawing"
_VOID = {"meta", "link", "img", "br", "hr", "col", "wbr"}
_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


class Placeholders(Screen):
    def __init__(self) -> None:
        self.drawings: list[Drawing] = []

    def __call__(self, drawing: Drawing) -> Markup:
        self.drawings.append(drawing)
        return Markup('<drawing index="%d"></drawing>') % (len(self.drawings) - 1)


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("page")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = SubElement(self.open[-1], tag, {name: value or "" for name, value in attrs})
        if tag not in _VOID:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        if any(element.tag == tag for element in self.open):
            while self.open.pop().tag != tag:
                pass

    def handle_data(self, data: str) -> None:
        SubElement(self.open[-1], TEXT).text = storable(data)


def parsed(markup: str) -> Element:
    """Returns the HTML as a tree in which each piece of text is an element of its own, tagged `TEXT`."""
    parser = _Parser()
    parser.feed(markup)
    parser.close()
    return parser.open[0]


def storable(text: str) -> str:
    """Replaces each character that XML forbids by its number."""
    return _NOT_IN_XML.sub(lambda match: f"‹U+{ord(match[0]):04X}›", printable(text))


def classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())
