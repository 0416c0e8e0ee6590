"""The data of the figures, in metres unless a unit is named."""

from dataclasses import dataclass

from reportgen.derivation.elements import Comparison, Picture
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
