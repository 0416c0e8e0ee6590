"""Signs that grow with what they enclose: brackets, bars and the radical. Lengths are in ems of `size`."""

from functools import lru_cache

from reportgen.typeset.boxes import Box, outline_box, polygon
from reportgen.typeset.drawing import Segment

RULE = 0.05


@lru_cache(maxsize=256)
def bracket_pair(kind: str, top: float, bottom: float, size: float) -> tuple[Box, Box]:
    draw = {"round": _parenthesis, "square": _square_bracket, "bars": _bar}[kind]
    width, segments = draw(top, bottom, size)
    mirrored = [_mirrored(segment, width) for segment in segments]
    return outline_box(width, top, bottom, segments), outline_box(width, top, bottom, mirrored)


def radical_sign(top: float, bottom: float, covered: float, size: float) -> tuple[Box, float]:
    """Returns the sign, whose bar is `covered` long and not in its width, and the y of its hook's top."""
    height = (bottom - top) / size
    hook = min(0.3 + 0.17 * height, 0.8)
    foot = 0.33 + 0.025 * min(height, 4)
    width = foot + 0.22 + 0.075 * min(height, 4)
    end = width + covered / size
    # The heavy stroke's inner edge meets the light stroke's upper edge here.
    notch = 0.15 * hook / 0.5
    notch_x = foot - 0.02 + (width - foot - 0.012) * notch / height
    corners = (
        (0.03, hook - 0.105),
        (0.19, hook),
        (notch_x, notch),
        (width - 0.036, height),
        (end, height),
        (end, height - RULE),
        (width, height - RULE),
        (foot + 0.018, 0),
        (foot - 0.022, 0),
        (0.115, hook - 0.095),
        (0.048, hook - 0.135),
    )
    segments = polygon(*((x * size, bottom - y * size) for x, y in corners))
    return outline_box(width * size, top, bottom, segments), bottom - hook * size


def _parenthesis(top: float, bottom: float, size: float) -> tuple[float, list[Segment]]:
    height = (bottom - top) / size
    width = min(0.28 + 0.075 * height, 0.58) * size
    outer, tip = 0.07 * size, width - 0.055 * size
    inner = outer + min(0.068 + 0.006 * height, 0.09) * size
    # Beyond a certain height only the straight middle grows.
    reach = min(height / 2, 1.5) * size
    point = 0.026 * size

    def arc(start: float, edge: float, near: float, far: float, turn: float) -> list[Segment]:
        """Returns the curve from the tip at (start, near), along x = edge, to the tip at (start, far)."""
        shoulder = edge + 0.3 * (start - edge)
        return [
            ("C", shoulder, near + 0.25 * turn, edge, near + 0.58 * turn, edge, near + turn),
            ("L", edge, far - turn),
            ("C", edge, far - 0.58 * turn, shoulder, far - 0.25 * turn, start, far),
        ]

    return width, [
        ("M", tip, top),
        *arc(tip, outer, top, bottom, reach),
        ("L", tip + point, bottom - point),
        *arc(tip + point, inner, bottom - point, top + point, point - reach),
        ("Z",),
    ]


def _square_bracket(top: float, bottom: float, size: float) -> tuple[float, list[Segment]]:
    outer, inner, tip, serif = 0.1 * size, 0.162 * size, 0.36 * size, 0.042 * size
    return 0.38 * size, polygon(
        (tip, top),
        (outer, top),
        (outer, bottom),
        (tip, bottom),
        (tip, bottom - serif),
        (inner, bottom - serif),
        (inner, top + serif),
        (tip, top + serif),
    )


def _bar(top: float, bottom: float, size: float) -> tuple[float, list[Segment]]:
    left, right = 0.12 * size, 0.175 * size
    return left + right, polygon((left, top), (right, top), (right, bottom), (left, bottom))


def _mirrored(segment: Segment, width: float) -> Segment:
    return (segment[0], *(value if index % 2 else width - value for index, value in enumerate(segment[1:])))
