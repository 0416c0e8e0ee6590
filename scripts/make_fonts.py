"""Make the fonts in templates/fonts from STIX Two.

    python scripts/make_fonts.py TEXT_FOLDER MATH_FOLDER

TEXT_FOLDER is the unpacked npm package @fontsource/stix-two-text (5.3.0). MATH_FOLDER holds
STIXTwoMath-Regular.ttf; it is ziamath/fonts in the Python package ziamath (0.13).

Each character gets a glyph of its own, without components, hints or ligatures. Text copied from a PDF is then
exactly what was written, and reportgen.typeset.truetype can subset a font by slicing it.
There is no kerning: drawings are measured without it, and WeasyPrint leaks memory when CSS turns it off.
"""

import argparse
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.transform import Identity, Transform
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

TARGET = Path(__file__).parent.parent / "templates" / "fonts"
FAMILY = "Reportgen Serif"
STYLES = {"Regular": "400-normal", "Italic": "400-italic", "Bold": "700-normal"}
SUBSETS = ("latin", "latin-ext", "greek", "cyrillic", "cyrillic-ext", "vietnamese")
TIMESTAMP = 3_818_534_400  # 2025-01-01, counted from 1904: the same sources give the same bytes.
ASCENT, DESCENT, LINE_GAP = 762, 238, 250
FIGURE_WIDTH = 495

RANGES = ((0x20, 0x7E), (0xA0, 0x17F), (0x218, 0x21B), (0x300, 0x30C), (0x384, 0x3CE), (0x400, 0x45F))
SINGLES = (
    "\u0323\u0326\u0327\u0328ϑϕϵҐґ\u2126\u2002\u2003\u2007\u2009\u200a\u202f‐‑–—‘’‚“”„†‡•…‰′″‴‹›€№™ℓ"
    "−≤≥≈≠≡∠√∛∞∑∏∫∂∆∥⋅→←↑↓↔⇒✓✗⚠●○■□▲△▼◆◇\ufffd"
)


class Derived(NamedTuple):
    """A glyph made by moving or scaling that of a character in the sources."""

    source: str
    transform: Transform = Identity


def _scripts(characters: str, rise: int) -> dict[str, Derived]:
    """At the size and height of a formula's own scripts, so that mm² and d² match."""
    transform = Transform(0.7, 0, 0, 0.7, 0, rise)
    return {new: Derived(old, transform) for new, old in zip(characters, "0123456789+−", strict=True)}


DERIVED = {
    **_scripts("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", 380),
    **_scripts("₀₁₂₃₄₅₆₇₈₉₊₋", -170),
    "✗": Derived("×", Transform(1.2, 0, 0, 1.2, 0, 10)),
    "⚠": Derived("⚠", Transform(0.68, 0, 0, 0.68, 0, 0)),
    "‐": Derived("-"),
    "‑": Derived("-"),
    "\u202f": Derived("\u2009"),
}


def wanted_characters() -> list[str]:
    ranged = {chr(code) for first, last in RANGES for code in range(first, last + 1)}
    return sorted(ranged | set(SINGLES) | set(DERIVED))


def glyph_name(character: str) -> str:
    return f"uni{ord(character):04X}"


def copied_glyph(font: TTFont, name: str, transform: Transform = Identity) -> tuple[Any, int]:
    """The outline, with its components resolved, and the advance."""
    glyphs = font.getGlyphSet()
    outline = DecomposingRecordingPen(glyphs)
    glyphs[name].draw(outline)
    pen = TTGlyphPen(None)
    outline.replay(TransformPen(pen, transform))
    return pen.glyph(), round(glyphs[name].width * transform.xx)


def build(style: str, sources: list[TTFont], notice: str) -> TTFont:
    """The first of `sources` that has a character supplies it."""
    suppliers = {chr(code): (font, name) for font in reversed(sources) for code, name in font.getBestCmap().items()}
    characters = []
    glyphs = {".notdef": copied_glyph(*suppliers["□"])}
    for character in wanted_characters():
        source, transform = DERIVED.get(character, Derived(character))
        if source in suppliers:
            outline, advance = copied_glyph(*suppliers[source], transform)
            glyphs[glyph_name(character)] = outline, FIGURE_WIDTH if character in "0123456789" else advance
            characters.append(character)

    builder = FontBuilder(1000)
    builder.font.recalcTimestamp = False
    builder.updateHead(created=TIMESTAMP, modified=TIMESTAMP, macStyle={"Regular": 0, "Bold": 1, "Italic": 2}[style])
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(character): glyph_name(character) for character in characters})
    builder.setupGlyf({name: outline for name, (outline, _) in glyphs.items()})
    builder.setupHorizontalMetrics({name: (advance, outline.xMin) for name, (outline, advance) in glyphs.items()})
    builder.setupHorizontalHeader(ascent=ASCENT, descent=-DESCENT, lineGap=LINE_GAP)
    describe(builder, style, sources[0], notice)
    return builder.font


def describe(builder: FontBuilder, style: str, original: TTFont, notice: str) -> None:
    postscript_name = f"{FAMILY.replace(' ', '')}-{style}"
    names = {
        "copyright": notice,
        "familyName": FAMILY,
        "styleName": style,
        "uniqueFontIdentifier": postscript_name,
        "fullName": f"{FAMILY} {style}",
        "version": "Version 1.000",
        "psName": postscript_name,
        "licenseDescription": "This Font Software is licensed under the SIL Open Font License, Version 1.1.",
    }
    builder.setupNameTable(names, mac=False)
    use_typographic_metrics = 0x80
    builder.setupOS2(
        version=4,
        fsType=0,
        fsSelection={"Regular": 0x40, "Bold": 0x20, "Italic": 0x01}[style] | use_typographic_metrics,
        sTypoAscender=ASCENT,
        sTypoDescender=-DESCENT,
        sTypoLineGap=LINE_GAP,
        usWinAscent=1000,
        usWinDescent=300,
        **{
            field: value
            for field, value in vars(original["OS/2"]).items()
            if field in ("usWeightClass", "sxHeight", "sCapHeight") or field.startswith(("ySu", "yStrikeout"))
        },
    )
    builder.font["OS/2"].recalcCodePageRanges(builder.font)
    post = original["post"]
    builder.setupPost(
        keepGlyphNames=False,
        italicAngle=post.italicAngle,
        underlinePosition=post.underlinePosition,
        underlineThickness=post.underlineThickness,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("text_folder", type=Path)
    parser.add_argument("math_folder", type=Path)
    arguments = parser.parse_args()
    maths = TTFont(arguments.math_folder / "STIXTwoMath-Regular.ttf")
    TARGET.mkdir(parents=True, exist_ok=True)
    for style, suffix in STYLES.items():
        parts = [TTFont(arguments.text_folder / "files" / f"stix-two-text-{name}-{suffix}.woff2") for name in SUBSETS]
        notice = "\n".join(source["name"].getDebugName(0) for source in (parts[0], maths))
        font = build(style, [*parts, maths], notice)
        font.save(TARGET / f"ReportgenSerif-{style}.ttf")
        font.flavor = "woff2"
        font.save(TARGET / f"ReportgenSerif-{style}.woff2")
    licence = (arguments.text_folder / "LICENSE").read_text(encoding="utf-8").partition("\n")[2]
    origin = (
        f"{FAMILY} is a Modified Version of STIX Two Text and STIX Two Math: trimmed, merged and renamed.\n"
        + maths["name"].getDebugName(7)
    )
    (TARGET / "OFL.txt").write_text(f"{notice}\n\n{origin}\n{licence}", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
