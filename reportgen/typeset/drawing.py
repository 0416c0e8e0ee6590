"""A vector drawing in points, x to the right and y downwards. Formulas and figures are both made of these shapes."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]
Style: TypeAlias = Literal["regular", "italic", "bold"]
# ("M", x, y), ("L", x, y), ("C", x1, y1, x2, y2, x, y) or ("Z",), as in SVG.
Segment: TypeAlias = tuple[str, *tuple[float, ...]]

BLACK = "#000000"


@dataclass(frozen=True, slots=True)
class Text:
    """One run of text from (x, y) on its baseline, turned about that point by `angle` degrees anticlockwise."""

    x: float
    y: float
    text: str
    size: float
    style: Style = "regular"
    colour: str = BLACK
    angle: float = 0.0
    link: str | None = None


@dataclass(frozen=True, slots=True)
class Path:
    segments: tuple[Segment, ...]
    stroke: str | None = BLACK
    fill: str | None = None
    width: float = 0.5
    dash: tuple[float, ...] = ()


Shape: TypeAlias = Text | Path


@dataclass(frozen=True, slots=True)
class Drawing:
    """`description` is the plain-text form, for screen readers."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    description: str = ""
