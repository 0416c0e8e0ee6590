"""Reading and subsetting the shipped fonts.

They have no composite glyphs and no hints, so a subset is a matter of slicing. That takes a millisecond, where
fontTools takes a tenth of a second and stamps the result with the time of day.
"""

import struct
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

UNITS_PER_EM = 1000
_CHECKSUM_BASE = 0xB1B0AFBA
_CHECKSUM_ADJUSTMENT, _MODIFIED, _LOCA_FORMAT = 8, 28, 50  # Offsets in the table `head`.


class Glyph(NamedTuple):
    advance: int
    outline: bytes

    @property
    def bounds(self) -> tuple[int, ...]:
        """The left, bottom, right and top of the ink, in font units."""
        return struct.unpack_from(">4h", self.outline, 2) if self.outline else (0, 0, 0, 0)


class TrueTypeFont:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self._tables = tables = _read_tables(data)
        self.glyph_ids = _character_map(tables["cmap"])
        self.bounds: tuple[int, ...] = struct.unpack_from(">4h", tables["head"], 36)
        self.ascent, self.descent = struct.unpack_from(">2h", tables["hhea"], 4)
        self.italic_angle: float = struct.unpack_from(">i", tables["post"], 4)[0] / 0x10000
        (count,) = struct.unpack_from(">H", tables["maxp"], 4)
        (metric_count,) = struct.unpack_from(">H", tables["hhea"], 34)
        advances = struct.unpack_from(f">{2 * metric_count}H", tables["hmtx"])[::2]
        code, factor = ("I", 1) if tables["head"][_LOCA_FORMAT + 1] else ("H", 2)
        offsets = [factor * offset for offset in struct.unpack_from(f">{count + 1}{code}", tables["loca"])]
        self.glyphs = [
            Glyph(advances[min(index, metric_count - 1)], tables["glyf"][offsets[index] : offsets[index + 1]])
            for index in range(count)
        ]

    def glyph(self, character: str) -> Glyph:
        return self.glyphs[self.glyph_ids[character]]

    def subset(self, kept: Mapping[int, Glyph]) -> bytes:
        """Returns a font for embedding in a PDF, with the glyphs `kept` at their ids and all others empty."""
        glyphs = [kept.get(index, Glyph(0, b"")) for index in range(max(kept, default=0) + 1)]
        outlines = [_padded(glyph.outline) for glyph in glyphs]
        count = struct.pack(">H", len(glyphs))
        return _assemble(
            self.data[:4],
            {
                "head": _patched(self._tables["head"], _LOCA_FORMAT, struct.pack(">H", 1)),
                "hhea": _patched(self._tables["hhea"], 34, count),
                "maxp": _patched(self._tables["maxp"], 4, count),
                "hmtx": b"".join(struct.pack(">Hh", glyph.advance, glyph.bounds[0]) for glyph in glyphs),
                "loca": struct.pack(f">{len(glyphs) + 1}I", *accumulate(map(len, outlines), initial=0)),
                "glyf": b"".join(outlines),
                **{tag: self._tables[tag] for tag in ("OS/2", "name", "post")},
            },
        )


def without_timestamp(data: bytes) -> bytes:
    """Returns any TrueType or OpenType font with its time of modification zeroed."""
    if data.startswith(b"ttcf"):  # A collection comes through only untouched, so nothing has stamped it.
        return data
    tables = _read_tables(data)
    return _assemble(data[:4], {**tables, "head": _patched(tables["head"], _MODIFIED, bytes(8))})


def _read_tables(data: bytes) -> dict[str, bytes]:
    (count,) = struct.unpack_from(">H", data, 4)
    records = struct.iter_unpack(">4s3I", data[12 : 12 + 16 * count])
    return {tag.decode("latin-1"): data[offset : offset + length] for tag, _, offset, length in records}


def _character_map(cmap: bytes) -> dict[str, int]:
    """Reads glyph ids from the first subtable, of format 4. They are in the characters' order, so deltas suffice."""
    (start,) = struct.unpack_from(">I", cmap, 8)
    count = struct.unpack_from(">H", cmap, start + 6)[0] // 2
    lasts = struct.unpack_from(f">{count}H", cmap, start + 14)
    firsts = struct.unpack_from(f">{count}H", cmap, start + 16 + 2 * count)
    deltas = struct.unpack_from(f">{count}H", cmap, start + 16 + 4 * count)
    segments = list(zip(firsts, lasts, deltas, strict=True))[:-1]  # The last one only ends the list.
    return {chr(code): (code + delta) & 0xFFFF for first, last, delta in segments for code in range(first, last + 1)}


def _assemble(version: bytes, tables: Mapping[str, bytes]) -> bytes:
    tables = {**tables, "head": _patched(tables["head"], _CHECKSUM_ADJUSTMENT, bytes(4))}
    power = len(tables).bit_length() - 1
    directory = version + struct.pack(">4H", len(tables), 16 << power, power, 16 * len(tables) - (16 << power))
    body, offsets = b"", {}
    for tag, table in sorted(tables.items()):
        offsets[tag] = 12 + 16 * len(tables) + len(body)
        directory += struct.pack(">4s3I", tag.encode("latin-1"), _checksum(table), offsets[tag], len(table))
        body += _padded(table)
    adjustment = (_CHECKSUM_BASE - _checksum(directory + body)) & 0xFFFFFFFF
    return _patched(directory + body, offsets["head"] + _CHECKSUM_ADJUSTMENT, struct.pack(">I", adjustment))


def _checksum(data: bytes) -> int:
    data = _padded(data)
    return int(sum(struct.unpack(f">{len(data) // 4}I", data))) & 0xFFFFFFFF


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _patched(data: bytes, offset: int, patch: bytes) -> bytes:
    return data[:offset] + patch + data[offset + len(patch) :]
