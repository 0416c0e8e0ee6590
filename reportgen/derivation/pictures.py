"""The data of the figures, in metres unless a unit is named."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.derivation.elements import Comparison, Picture
from reportgen.derivation.terms import Symbol
from reportgen.messages import Argument


@dataclass(frozen=True)
class WireMark:
    """`own` tells the line's circuit from the others on the tower."""

    label: str
    x: float
    height: float
    mean_height: float
    count: int
    is_earth: bool
    own: bool


@dataclass(frozen=True)
class TowerPicture(Picture):
    wires: tuple[WireMark, ...]


@dataclass(frozen=True)
class ImagesPicture(Picture):
    """The wires at their mean heights, and their mirror images in the ground."""

    wires: tuple[WireMark, ...]


@dataclass(frozen=True)
class DeviationPicture(Picture):
    """Each row holds the references for one step."""

    sources: tuple[Argument, ...]
    rows: tuple[tuple[Comparison, ...], ...]


@dataclass(frozen=True)
class Series:
    title: Argument
    xs: Sequence[float]
    ys: Sequence[float]


@dataclass(frozen=True)
class Chart(Picture):
    """Curves over shared axes, whose titles name the units. `from_zero` makes the vertical axis start there."""

    x_title: Argument
    y_title: Argument
    series: tuple[Series, ...]
    from_zero: bool = True


@dataclass(frozen=True)
class SpanPicture(Picture):
    """The lowest phase, from `height` above the ground to `end_height`. Its chord rises by `rise`.

    The `clearance` is at a distance from the start, and to the obstacle there if there is one.
    """

    length: float
    rise: float
    height: float
    safety_height: float | None
    sags: tuple[tuple[Argument, float], ...]
    end_height: float
    clearance: float
    clearance_at: float
    obstacle_height: float | None


@dataclass(frozen=True)
class CircuitPicture(Picture):
    """A ladder from the sending end on: each branch is in series or not, with its value. `ratio` adds a transformer."""

    branches: tuple[tuple[bool, Symbol], ...]
    ratio: Symbol | None


@dataclass(frozen=True)
class PhasorPicture(Picture):
    voltages: tuple[Symbol, ...]
    currents: tuple[Symbol, ...]
