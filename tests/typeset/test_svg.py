from xml.etree import ElementTree

import pytest

from reportgen.typeset.drawing import Drawing, Path, Shape, Text
from reportgen.typeset.fonts import text_width
from reportgen.typeset.svg import svg


def parsed(*shapes: Shape) -> ElementTree.Element:
    return ElementTree.fromstring(svg(Drawing(120, 20.5, shapes)))


def test_markup_in_any_text_stays_text() -> None:
    text = '"><b>&amp;</b>'
    root = ElementTree.fromstring(svg(Drawing(100, 20, (Text(0, 10, text, 10, link=text),), text)))
    assert [element.tag for element in root.iter()] == ["svg", "a", "text"]
    assert root.get("aria-label") == root[0][0].text == text
    assert root[0].get("href") == f"#{text}"


def test_size_is_in_points_with_a_view_box() -> None:
    root = parsed()
    assert [root.get(name) for name in ("width", "height", "viewBox")] == ["120pt", "20.5pt", "0 0 120 20.5"]


def test_spaces_that_a_browser_would_drop_keep_their_room() -> None:
    (text,) = parsed(Text(5, 10, " a  b ", 10))
    assert text.text == "a \u00a0b"
    assert float(text.attrib["x"]) == pytest.approx(5 + text_width(" ", 10))


def test_appearance_is_in_presentation_attributes() -> None:
    line = Path((("M", 0, 0), ("L", 10, 0)), stroke="#112233", dash=(2, 1))
    path, text = parsed(line, Text(5, 10, "h", 7, "italic", "#ff0000", angle=90))
    assert path.attrib.items() >= {"d": "M0 0L10 0", "fill": "none", "stroke-dasharray": "2 1"}.items()
    assert text.attrib.items() >= {"font-style": "italic", "fill": "#ff0000", "transform": "rotate(-90 5 10)"}.items()
    assert "style" not in path.attrib | text.attrib


def test_a_missing_character_is_replaced() -> None:
    assert parsed(Text(0, 10, "a\x00漢", 10))[0].text == "a\ufffd\ufffd"
