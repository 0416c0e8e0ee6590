"""All that leans on private parts of WeasyPrint: how it finds fonts, and how it subsets them. Nothing is patched."""

import os
from collections.abc import Mapping
from typing import Any

from weasyprint.pdf.fonts import Font
from weasyprint.text import ffi as libraries
from weasyprint.text.fonts import FontConfiguration

from reportgen.messages import _
from reportgen.typeset.fonts import REPLACEMENT, STYLES, font
from reportgen.typeset.pdf.ascii_paths import folder_for_declared_fonts, font_files
from reportgen.typeset.pdf.errors import PdfError
from reportgen.typeset.truetype import Glyph, without_timestamp

# The newest that WeasyPrint calls without asking for a version. Each is looked up only then, in the middle of a page.
_NEWEST_FUNCTIONS = {
    "pango": (
        "pango_attr_insert_hyphens_new",
        "pango_context_set_round_glyph_positions",
        "pango_font_description_get_variations",
        "pango_font_description_set_variations",
        "pango_font_get_hb_font",
    ),
    "pangoft2": ("pango_fc_font_map_config_changed", "pango_fc_font_map_set_config"),
    "harfbuzz": ("hb_ot_color_has_png", "hb_ot_color_has_svg"),
    "fontconfig": ("FcConfigParseAndLoadFromMemory",),
}


def require_recent_libraries() -> None:
    """Raises `AttributeError` if Pango, HarfBuzz or fontconfig lacks a function that WeasyPrint will call."""
    for library, functions in _NEWEST_FUNCTIONS.items():
        for function in functions:
            getattr(getattr(libraries, library), function)


class ShippedFonts(FontConfiguration):  # type: ignore[misc]
    """Registers the fonts where they lie: @font-face would copy them to a folder that a killed process leaves."""

    _folder: Any = None

    def __init__(self) -> None:
        super().__init__()
        for path in font_files():
            if not libraries.fontconfig.FcConfigAppFontAddFile(self._config, os.fsencode(path.as_posix())):
                raise PdfError(_("The font {path} cannot be loaded. Install reportgen again.", path=str(path)))
        libraries.pangoft2.pango_fc_font_map_config_changed(libraries.ffi.cast("PangoFcFontMap *", self.font_map))

    def add_font_face(self, *arguments: Any) -> Any:
        """Puts a font that a user's stylesheet declares into a folder that the font libraries can open."""
        self._folder = self._folder or folder_for_declared_fonts()
        return super().add_font_face(*arguments)


class BodyFonts(dict[int, Font]):
    """Serves as one document's `fonts`, and keeps each font that WeasyPrint puts there as a `_BodyFont`."""

    def __setitem__(self, key: int, body_font: Font) -> None:
        super().__setitem__(key, _BodyFont(body_font))


class _BodyFont(Font):  # type: ignore[misc]
    def __init__(self, original: Font) -> None:
        self.__dict__.update(original.__dict__)

    def clean(self, used: Mapping[int, str], hinting: bool) -> None:
        """Cuts the font down to the glyphs `used`, as valid PDF/A and with the same bytes at any time of day."""
        self.file_content: bytes
        shipped = next((font(style) for style in STYLES if font(style).data == self.file_content), None)
        if shipped is None:
            super().clean(used, hinting)
            self.file_content = without_timestamp(self.file_content)
            return
        # A character that no font has got an id past the last glyph. PDF/A forbids the .notdef that it would show.
        replacement = shipped.glyph(REPLACEMENT).outline
        glyphs = {
            index: shipped.glyphs[index] if index < len(shipped.glyphs) else Glyph(self.widths[index], replacement)
            for index in used
        }
        self.missing.clear()
        self.widths.pop(0, None)
        self.file_content = shipped.subset(glyphs)
