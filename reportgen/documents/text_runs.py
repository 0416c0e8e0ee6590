"""A message or a table cell as words for the typesetter, styled as document.css styles their HTML."""

from reportgen.derivation.elements import Cell
from reportgen.documents.text import Styling, fragments
from reportgen.typeset.drawing import Style
from reportgen.typeset.fonts import missing_characters
from reportgen.typeset.prose import Run, Word, words

_ROLES: dict[Styling, tuple[float, Style | None, str | None]] = {
    "plain": (1, None, None),
    "symbol": (1, "italic", None),
    "phasor": (1, "italic", None),
    "index": (0.72, "regular", None),
    "cell": (0.78, "regular", "#555555"),
    "assumed": (0.78, "italic", None),
    "failed": (1, "bold", "#a01414"),
}


def lettered(cell: Cell, language: str, size: float, style: Style, colour: str, lead: str = "") -> list[Word] | None:
    """None if it has a character that the shipped fonts lack."""
    runs = [Run(lead, size, style, colour)] if lead else []
    for text, role in fragments(cell, language):
        if missing_characters(text):
            return None
        scale, own_style, own_colour = _ROLES[role]
        unbroken = text.replace(" ", "\u00a0") if scale < 1 else text.replace(" °C", "\u00a0°C")
        drop = 0.18 * size * (role == "index")
        runs.append(Run(unbroken, scale * size, own_style or style, own_colour or colour, drop, role == "phasor"))
    return words(runs)
