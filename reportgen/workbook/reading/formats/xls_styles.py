"""The looks of an .xls file's cells and conditional formats. xlrd reads the first, and passes over the second."""

import struct
from typing import Any

from reportgen.workbook.reading.formats.cell_style import GENERAL, WHITE, CellStyle, Colour, Font
from reportgen.workbook.reading.formats.number_formats import NumberFormats

_SUPERSCRIPT, _SUBSCRIPT = 1, 2
_NO_PATTERN, _SOLID = 0, 1
# The blocks that a CF record may hold, in their order, as bits of its flags.
_NUMBER, _FONT, _ALIGNMENT, _BORDER, _PATTERN = (1 << bit for bit in range(25, 30))
_STRUCK = 0x80


class XlsStyles:
    def __init__(self, book: Any) -> None:
        self._colours: dict[int, Colour | None] = book.colour_map
        self.fonts = {index: self._font(font) for index, font in enumerate(book.font_list)}
        self._formats = NumberFormats()
        formats = {key: self._formats.get(each.format_str, key) for key, each in book.format_map.items()}
        self.cells = [
            CellStyle(self.fonts.get(each.font_index, Font()), self._fill(each.background), formats[each.format_key])
            for each in book.xf_list
        ]

    def can_mislead(self, rule: bytes) -> bool:
        """Tells whether a CF record can strike a value through, hide it or change it."""
        blocks, has_own_code = struct.unpack_from("<IH", rule, 6)
        position, font, shown = 12, Font(), GENERAL
        fill: Colour | None = WHITE
        if blocks & _NUMBER and has_own_code & 1:
            size, length, is_wide = struct.unpack_from("<HHB", rule, position)
            code = rule[position + 5 : position + size].decode("utf-16-le" if is_wide else "latin-1", "replace")
            shown = self._formats.get(code[:length])
            position += size
        elif blocks & _NUMBER:
            position += 2
        if blocks & _FONT:
            style, colour, unchanged = struct.unpack_from("<I8xI4xI", rule, position + 68)
            font = Font(is_struck=bool(style & ~unchanged & _STRUCK), colour=self._colours.get(colour))
            position += 118
        position += 8 * bool(blocks & _ALIGNMENT) + 8 * bool(blocks & _BORDER)
        if blocks & _PATTERN:
            (colours,) = struct.unpack_from("<H", rule, position + 2)
            fill = self._colours.get(colours >> 7 & 0x7F)
        return CellStyle(font, fill, shown).can_mislead

    def _font(self, font: Any) -> Font:
        is_raised, is_lowered = font.escapement == _SUPERSCRIPT, font.escapement == _SUBSCRIPT
        return Font(bool(font.struck_out), is_raised, is_lowered, self._colours.get(font.colour_index))

    def _fill(self, background: Any) -> Colour | None:
        if background.fill_pattern == _NO_PATTERN:
            return WHITE
        return self._colours.get(background.pattern_colour_index) if background.fill_pattern == _SOLID else None
