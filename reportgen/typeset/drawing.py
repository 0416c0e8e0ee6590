"""A vector drawing in points, x to the right and y downwards. Formulas and figures are both made of these shapes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from reportgen.derivation.notation import Formula

Point: TypeAlias = tuple[float, float]
Style: TypeAlias = Literal["regular", "italic", "bold"]
# ("M", x, y), ("L", x, y), ("C", x1, y1, x2, y2, x, y) or ("Z",), as in SVG.
Segment: TypeAlias = tuple[str, *tuple[float, ...]]

BLACK = "#000000"


class Text(NamedTuple):
    """One run of text from (x, y) on its baseline, turned about that point by `angle` degrees anticlockwise."""

    x: float
    y: float
    text: str
    size: float
    style: Style = "regular"
    colour: str = BLACK
    angle: float = 0.0
    link: str | None = None


class Path(NamedTuple):
    segments: tuple[Segment, ...]
    stroke: str | None = BLACK
    fill: str | None = None
    width: float = 0.5
    dash: tuple[float, ...] = ()


Shape: TypeAlias = Text | Path


@dataclass(frozen=True, slots=True)
class Drawing:
    """`description` is the plain-text form, for screen readers.

    The shapes from `formula_start` on are a formula, and are copied from a PDF as `description`.
    """

    width: float
    height: float
    shapes: tuple[Shape, ...]
    description: str = ""
    formula: Formula | None = None  # what was typeset, for a medium that sets formulas itself
    formula_start: int | None = None
    formula_origin: Point = (0.0, 0.0)  # in a PDF, where the coordinates of those shapes start


# In a PDF: a drawing, or what makes one from the page number of each anchor once the pages are laid out.
Painted: TypeAlias = Drawing | Callable[[Mapping[str, int]], Drawing]


def moved(shape: Shape, dx: float, dy: float, scale: float = 1.0) -> Shape:
    """Returns the shape scaled about the origin, and then shifted."""
    if isinstance(shape, Text):
        return shape._replace(x=dx + shape.x * scale, y=dy + shape.y * scale, size=shape.size * scale)
    return shape._replace(segments=tuple(moved_segment(segment, dx, dy, scale) for segment in shape.segments))


def moved_segment(segment: Segment, x: float, y: float, scale: float) -> Segment:
    if len(segment) == 3:  # Most are corners, which need no loop.
        return (segment[0], x + segment[1] * scale, y + segment[2] * scale)
    return (segment[0], *(start + value * scale for start, value in zip((x, y) * 3, segment[1:], strict=False)))
