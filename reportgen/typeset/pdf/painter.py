"""Drawings painted over their placeholders in a finished WeasyPrint document."""

import math
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from typing import Any

import pydyf

from reportgen.typeset.drawing import Drawing, Painted, Path, Style, Text
from reportgen.typeset.fonts import font, printable, text_width
from reportgen.typeset.pdf.embedding import embed_font

_POINTS_PER_PIXEL = 0.75
_SEGMENTS = {"M": "%.2f %.2f m", "L": "%.2f %.2f l", "C": "%.2f %.2f %.2f %.2f %.2f %.2f c", "Z": "h"}
_FILL_AND_STROKE = {(True, True): "B", (True, False): "f", (False, True): "S"}
_COLOUR = re.compile("#(?:[0-9a-fA-F]{3}){1,2}")


class _Link(pydyf.Object):  # type: ignore[misc]
    """An annotation, written out at once because there are thousands. PDF/A wants its print flag, /F 4."""

    data = b""

    def __init__(self, corners: tuple[float, ...], anchor: str) -> None:
        super().__init__()
        entries = (*corners, pydyf.String(anchor).data)
        self.data = b"<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect[%.1f %.1f %.1f %.1f]/Dest%s>>" % entries


def paint(document: Any, pdf: Any, drawings: Mapping[str, Painted]) -> None:
    """Paints each drawing over the element whose id is its key, with its links and the fonts that it needs."""
    anchors = {name: number for number, page in reversed(list(enumerate(document.pages, 1))) for name in page.anchors}
    texts: defaultdict[Style, set[str]] = defaultdict(set)
    pdf_pages = [_resolved(pdf, reference) for reference in pdf.page_references]
    for page, pdf_page in zip(document.pages, pdf_pages, strict=True):
        # WeasyPrint leaves the page in points, with y running downwards from the top.
        content = _resolved(pdf, pdf_page["Contents"]).stream
        for key, area in page.anchors.items():
            if (painted := drawings.get(key)) is None:
                continue
            drawing = painted if isinstance(painted, Drawing) else painted(anchors)
            x, y, right, bottom = (pixels * _POINTS_PER_PIXEL for pixels in area)
            scale = _scale_to_fit(drawing, right - x, bottom - y)
            content.append("\n".join(_operators(drawing, x, y, scale, texts)).encode("ascii"))
            for link in _links(drawing, x, page.height * _POINTS_PER_PIXEL - y, scale, anchors):
                pdf.add_object(link)
                pdf_page.setdefault("Annots", pydyf.Array()).append(link.reference)
    fonts = _resolved(pdf, _resolved(pdf, pdf_pages[0]["Resources"])["Font"])
    for style in sorted(texts):
        fonts[style] = embed_font(pdf, style, set("".join(map(printable, texts[style]))))


def _resolved(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _scale_to_fit(drawing: Drawing, width: float, height: float) -> float:
    rounding = 0.01
    lengths = ((width, drawing.width), (height, drawing.height))
    return min((room / needed for room, needed in lengths if needed > room + rounding), default=1)


def _operators(drawing: Drawing, x: float, y: float, scale: float, texts: Mapping[Style, set[str]]) -> Iterator[str]:
    """Yields the PDF operators that paint a drawing from (x, y), and notes in `texts` what the fonts must hold."""
    # Clipped and with round joins, as in the SVG.
    yield f"q {scale:.5f} 0 0 {scale:.5f} {x:.3f} {y:.3f} cm 0 0 {drawing.width:.2f} {drawing.height:.2f} re W n 1 j"
    for index, shape in enumerate(drawing.shapes):
        if index == drawing.formula_start:
            yield f"/Span <</ActualText <feff{drawing.description.encode('utf-16-be').hex()}>>> BDC"
            yield "1 0 0 1 {:.2f} {:.2f} cm".format(*drawing.formula_origin)
        if isinstance(shape, Path):
            yield _path(shape)
        elif printable(shape.text):
            texts[shape.style].add(shape.text)
            yield _text_operators(shape.text, shape.size, shape.style, shape.colour, shape.angle) % (shape.x, shape.y)
    if drawing.formula_start is not None and drawing.formula_start < len(drawing.shapes):
        yield "EMC"
    yield "Q"


@lru_cache(maxsize=8192)
def _text_operators(text: str, size: float, style: Style, colour: str, angle: float) -> str:
    """Returns the operators that show a text, with a %-placeholder each for x and y."""
    glyph_ids = font(style).glyph_ids
    codes = "".join([f"{glyph_ids[character]:04x}" for character in printable(text)])
    turn = "1 0 0 -1"
    if angle:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        turn = f"{cos:.5f} {-sin:.5f} {-sin:.5f} {-cos:.5f}"
    return f"BT {_rgb(colour)} rg /{style} {size:.3f} Tf {turn} %.2f %.2f Tm <{codes}> Tj ET"


def _path(shape: Path) -> str:
    if not shape.segments or not (shape.fill or shape.stroke):
        return ""
    operators = []
    if shape.fill:
        operators.append(f"{_rgb(shape.fill)} rg")
    if shape.stroke:
        dash = " ".join(f"{length:.2f}" for length in shape.dash)
        operators.append(f"{_rgb(shape.stroke)} RG {shape.width:.2f} w [{dash}] 0 d")
    operators += [_SEGMENTS[segment[0]] % segment[1:] for segment in shape.segments]
    return " ".join([*operators, _FILL_AND_STROKE[bool(shape.fill), bool(shape.stroke)]])


def _links(drawing: Drawing, x: float, y: float, scale: float, anchors: Container[str]) -> Iterator[_Link]:
    """Yields a link for each symbol, whose letter, primes and index are runs that touch. Here `y` runs upwards."""
    areas: list[tuple[str, float, float, float, float]] = []
    for shape in drawing.shapes:
        if not isinstance(shape, Text) or shape.link is None or shape.link not in anchors or shape.angle:
            continue
        left, right = shape.x, shape.x + text_width(shape.text, shape.size, shape.style)
        top, bottom = shape.y - 0.75 * shape.size, shape.y + 0.25 * shape.size
        if areas:
            link, last_left, last_top, last_right, last_bottom = areas[-1]
            beside = last_left <= left <= last_right + 0.3 * shape.size and top < last_bottom and last_top < bottom
            if link == shape.link and beside:
                areas[-1] = (link, last_left, min(top, last_top), max(right, last_right), max(bottom, last_bottom))
                continue
        areas.append((shape.link, left, top, right, bottom))
    x, y = x + drawing.formula_origin[0] * scale, y - drawing.formula_origin[1] * scale  # Only formulas have links.
    for link, left, top, right, bottom in areas:
        yield _Link((x + left * scale, y - bottom * scale, x + right * scale, y - top * scale), link)


@lru_cache(maxsize=256)
def _rgb(colour: str) -> str:
    """Returns the colour in device RGB, which the document's output intent defines as sRGB."""
    if not _COLOUR.fullmatch(colour):
        raise ValueError(f"A drawing's colours are written #rgb or #rrggbb, not {colour!r}")
    digits = colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:])
    return " ".join(f"{level / 255:.3g}" for level in bytes.fromhex(digits))
