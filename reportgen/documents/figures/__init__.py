"""Vector figures that stay legible in black and white."""

from collections.abc import Callable
from typing import Any

from reportgen.derivation.elements import Picture
from reportgen.derivation.pictures import (
    Chart,
    CircuitPicture,
    DeviationPicture,
    ImagesPicture,
    PhasorPicture,
    SpanPicture,
    TowerPicture,
)
from reportgen.documents.figures.chart import draw_chart
from reportgen.documents.figures.circuit import draw_circuit
from reportgen.documents.figures.deviations import draw_deviations
from reportgen.documents.figures.images import draw_images
from reportgen.documents.figures.phasors import draw_phasors
from reportgen.documents.figures.span import draw_span
from reportgen.documents.figures.tower import draw_tower
from reportgen.typeset.drawing import Drawing

_PAINTERS: dict[type[Picture], Callable[[Any, str], Drawing]] = {
    TowerPicture: draw_tower,
    ImagesPicture: draw_images,
    Chart: draw_chart,
    CircuitPicture: draw_circuit,
    PhasorPicture: draw_phasors,
    SpanPicture: draw_span,
    DeviationPicture: draw_deviations,
}


def draw(picture: Picture, language: str) -> Drawing:
    return _PAINTERS[type(picture)](picture, language)
