"""A drawing as inline SVG with real text. The page must carry `fonts.font_face_css()`."""

from collections import Counter
from html import escape
from itertools import groupby

from reportgen.typeset.drawing import BLACK, Drawing, Path, Shape, Text
from reportgen.typeset.fonts import FAMILY, printable, text_width

_STYLES = {"regular": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}


def svg(drawing: Drawing) -> str:
    """Returns an <svg> sized in points. With `max-width: 100%; height: auto` it scales down to its container."""
    width, height = _number(drawing.width), _number(drawing.height)
    sizes = Counter([shape.size for shape in drawing.shapes if isinstance(shape, Text)])
    usual_size = sizes.most_common(1)[0][0] if sizes else 10
    markup = [
        f'<svg width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"',
        f' role="img" aria-label="{escape(drawing.description)}"' if drawing.description else "",
        f' font-family="{FAMILY},serif" font-size="{_number(usual_size)}"',
        ' font-style="normal" font-weight="normal"',
        # Without geometricPrecision a browser rounds each advance to whole pixels.
        ' text-rendering="geometricPrecision">',
    ]
    for link, shapes in groupby(drawing.shapes, _link):
        elements = "".join(_text(shape, usual_size) if isinstance(shape, Text) else _path(shape) for shape in shapes)
        markup.append(f'<a href="#{escape(link)}">{elements}</a>' if link else elements)
    return "".join(markup) + "</svg>"


def _link(shape: Shape) -> str | None:
    return shape.link if isinstance(shape, Text) else None


def _text(shape: Text, usual_size: float) -> str:
    # SVG drops spaces at the ends and collapses those in a row.
    text = printable(shape.text).rstrip(" ")
    visible = text.lstrip(" ")
    if not visible:
        return ""
    x = shape.x + text_width(" ", shape.size, shape.style) * (len(text) - len(visible))
    attributes = f'x="{_number(x)}" y="{_number(shape.y)}"{_STYLES[shape.style]}'
    if shape.size != usual_size:
        attributes += f' font-size="{_number(shape.size)}"'
    if shape.colour != BLACK:
        attributes += f' fill="{escape(shape.colour)}"'
    if shape.angle:
        attributes += f' transform="rotate({_number(-shape.angle)} {_number(shape.x)} {_number(shape.y)})"'
    content = escape(visible, quote=False).replace("  ", " \u00a0")
    return f"<text {attributes}>{content}</text>"


def _path(shape: Path) -> str:
    outline = "".join(segment[0] + " ".join(map(_number, segment[1:])) for segment in shape.segments)
    attributes = f'd="{escape(outline)}"'
    if shape.fill != BLACK:
        attributes += f' fill="{escape(shape.fill or "none")}"'
    if shape.stroke:
        attributes += f' stroke="{escape(shape.stroke)}" stroke-width="{_number(shape.width)}" stroke-linejoin="round"'
        if shape.dash:
            attributes += f' stroke-dasharray="{" ".join(map(_number, shape.dash))}"'
    return f"<path {attributes}/>"


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")
