import base64
import io
import re

import pytest
from fontTools.ttLib import TTFont

from reportgen.typeset.drawing import Style
from reportgen.typeset.fonts import STYLES, font, font_face_css, font_path, missing_characters, text_width


@pytest.mark.parametrize("style", STYLES)
def test_the_reader_agrees_with_fonttools(style: Style) -> None:
    reference = TTFont(font_path(style))
    names = {chr(code): name for code, name in reference.getBestCmap().items()}
    assert font(style).glyph_ids == {character: reference.getGlyphID(name) for character, name in names.items()}
    assert font(style).glyph_ids.keys() == font("regular").glyph_ids.keys()
    assert all(font(style).glyph(character).advance == reference["hmtx"][name][0] for character, name in names.items())
    assert not any(reference["glyf"][name].isComposite() for name in names.values())
    assert len({text_width(digit, 10, style) for digit in "0123456789"}) == 1


def test_a_subset_is_a_valid_font_with_only_the_glyphs_asked_for() -> None:
    source = font("italic")
    index = source.glyph_ids["č"]
    subset = TTFont(io.BytesIO(source.subset({index: source.glyphs[index]})), checkChecksums=2)
    subset.ensureDecompiled()
    drawn = [number for number, name in enumerate(subset.getGlyphOrder()) if subset["glyf"][name].numberOfContours]
    assert drawn == [index]


def test_coverage() -> None:
    assert not missing_characters(
        "čćđšžșțőß ЂђЋћЉЏ ϑϕ \u00b5\u03bc\u2126\u03a9 ⁻¹₂′″ −·×±≤≥≈≠∠√∛∞∑Δ→←✓✗⚠●○■□▲◆‰№\u2009\u202f\n"
    )
    assert missing_characters("c\u030c 漢 \x00") == {"漢", "\x00"}


def test_the_web_fonts_measure_the_same_as_the_pdf_fonts() -> None:
    embedded = re.findall(r"base64,([^)]+)", font_face_css())
    for style, data in zip(STYLES, embedded, strict=True):
        assert TTFont(io.BytesIO(base64.b64decode(data)))["hmtx"].metrics == TTFont(font_path(style))["hmtx"].metrics
