"""Embeds the subsets of the shipped fonts that the drawings use."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

import pydyf

from reportgen.typeset.drawing import Style
from reportgen.typeset.fonts import font, font_name

_SERIF, _SYMBOLIC, _ITALIC = 2, 4, 64
_CAP_HEIGHT = 657
_LONGEST_BLOCK = 100


def embed_font(pdf: Any, style: Style, characters: Iterable[str]) -> bytes:
    """Adds a font whose character codes are the glyph ids, and returns the reference to it."""
    source = font(style)
    used = {source.glyph_ids[character]: character for character in sorted(characters)}
    program = source.subset({index: source.glyphs[index] for index in used})
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(program).digest()[:6])
    name = f"/{tag}+{font_name(style)}"

    def added(pdf_object: Any) -> bytes:
        pdf.add_object(pdf_object)
        return bytes(pdf_object.reference)

    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": _SERIF | _SYMBOLIC | (_ITALIC if style == "italic" else 0),
        "FontBBox": pydyf.Array(source.bounds),
        "ItalicAngle": source.italic_angle,
        "Ascent": source.ascent,
        "Descent": source.descent,
        "CapHeight": _CAP_HEIGHT,
        "StemV": 140 if style == "bold" else 80,
        "FontFile2": added(pydyf.Stream([program], {"Length1": len(program)}, compress=True)),
    }
    descendant = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": "<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>",
        "CIDToGIDMap": "/Identity",
        "W": pydyf.Array(f"{index} [{source.glyphs[index].advance}]" for index in used),
        "FontDescriptor": added(pydyf.Dictionary(descriptor)),
    }
    composite = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([added(pydyf.Dictionary(descendant))]),
        "ToUnicode": added(pydyf.Stream(_unicode_map(used), compress=True)),
    }
    return added(pydyf.Dictionary(composite))


def _unicode_map(used: Mapping[int, str]) -> list[str]:
    pairs = [f"<{index:04x}> <{ord(character):04x}>" for index, character in used.items()]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange\n<0000> <ffff>\nendcodespacerange",
    ]
    for start in range(0, len(pairs), _LONGEST_BLOCK):
        block = pairs[start : start + _LONGEST_BLOCK]
        lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
    return [*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"]
