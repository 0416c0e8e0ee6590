"""The shipped fonts: what they cover and how much room text takes in them."""

import base64
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from reportgen.system.resources import FONTS
from reportgen.typeset.drawing import Style
from reportgen.typeset.truetype import UNITS_PER_EM, TrueTypeFont

FAMILY = "Reportgen Serif"
REPLACEMENT = "\ufffd"
STYLES: tuple[Style, ...] = ("regular", "italic", "bold")
_DESCRIPTORS = {"regular": "", "italic": "font-style:italic;", "bold": "font-weight:bold;"}


class Extents(NamedTuple):
    """The room that a text takes, in ems. The overhangs are the ink that lies before the start and past the advance."""

    width: float
    ascent: float
    descent: float
    left_overhang: float
    right_overhang: float


def font_name(style: Style) -> str:
    return f"ReportgenSerif-{style.title()}"


def font_path(style: Style) -> Path:
    return FONTS / f"{font_name(style)}.ttf"


@cache
def font(style: Style) -> TrueTypeFont:
    return TrueTypeFont(font_path(style).read_bytes())


def missing_characters(text: str) -> set[str]:
    """Returns the characters that the fonts lack, in any style. A drawing shows the replacement character."""
    return set(_normalised(text)).difference(font("regular").glyph_ids)


@lru_cache(maxsize=8192)
def printable(text: str) -> str:
    """Returns `text` as a drawing shows it, so that each character has a glyph."""
    covered = font("regular").glyph_ids
    return "".join(character if character in covered else REPLACEMENT for character in _normalised(text))


def text_width(text: str, size: float, style: Style = "regular") -> float:
    """Returns the width in the unit of `size`. The fonts have no kerning."""
    return extents(text, style).width * size


@lru_cache(maxsize=8192)
def extents(text: str, style: Style = "regular") -> Extents:
    glyph_of = font(style).glyph
    width = ascent = descent = start = end = 0
    for character in printable(text):
        glyph = glyph_of(character)
        left, bottom, right, top = glyph.bounds
        ascent, descent = max(ascent, top), max(descent, -bottom)
        start, end = min(start, width + left), max(end, width + right)
        width += glyph.advance
    return Extents(*(units / UNITS_PER_EM for units in (width, ascent, descent, -start, max(end - width, 0))))


@cache
def font_face_css() -> str:
    """Returns @font-face rules that hold the fonts themselves, for a self-contained HTML file."""
    rules = []
    for style in STYLES:
        data = base64.b64encode(font_path(style).with_suffix(".woff2").read_bytes()).decode("ascii")
        source = f'url(data:font/woff2;base64,{data}) format("woff2")'
        rules.append(f'@font-face{{font-family:"{FAMILY}";{_DESCRIPTORS[style]}src:{source}}}\n')
    return "".join(rules)


def _normalised(text: str) -> str:
    """Composes accents, turns line breaks and tabs into spaces, and drops invisible format characters."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(
        " " if character in "\t\n\r" else character
        for character in unicodedata.normalize("NFC", text)
        if unicodedata.category(character) != "Cf"
    )
