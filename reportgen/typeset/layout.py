"""Each kind of notation as a box. Constants are in ems."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, assert_never

from reportgen.derivation.notation import (
    Brackets,
    Digits,
    Fraction,
    Inline,
    Matrix,
    Node,
    Operator,
    Power,
    Radical,
    Upright,
    Variable,
)
from reportgen.typeset.boxes import Box, arranged, at_least, beside, rule, text_box
from reportgen.typeset.delimiters import RULE, bracket_pair, radical_sign
from reportgen.typeset.fonts import extents, text_width
from reportgen.typeset.plain import GLYPH_BRACKETS, TEXT_NODES, flattened, gap_between

AXIS = 0.258
# Room that text takes whatever its letters, so that neighbouring fractions, roots and lines match.
STRUT_ASCENT, STRUT_DESCENT = 0.71, 0.22
_SCRIPT, _SMALLEST_SCRIPT = 0.7, 0.55
_INDEX_DROP, _STACKED_INDEX_DROP, _EXPONENT_RISE = 0.17, 0.24, 0.38
_FRACTION_GAP, _FRACTION_OVERHANG, _FRACTION_MARGIN = 0.15, 0.12, 0.06
_RADICAL_GAP = 0.13
# The font's own brackets serve content up to this size.
_GLYPH_BRACKET_ASCENT, _GLYPH_BRACKET_DESCENT = 0.88, 0.36
_COLUMN_GAP, _ROW_GAP, _LABEL = 1.1, 0.36, 0.75
PRIMES = "′″‴"


class TypeSize(NamedTuple):
    """The type size at this place in a formula, and that of the formula itself."""

    size: float
    full_size: float

    @property
    def is_script(self) -> bool:
        return self.size < self.full_size

    def script(self) -> "TypeSize":
        """Returns the smaller size of an index or an exponent."""
        return TypeSize(max(self.size * _SCRIPT, self.full_size * _SMALLEST_SCRIPT), self.full_size)


def lay_out(node: Node, setting: TypeSize) -> Box:
    if isinstance(node, TEXT_NODES):
        return text_box(node.text, setting.size)
    match node:
        case Variable():
            return _variable(node, None, setting)
        case Inline():
            return lay_out_row(flattened(node), setting)
        case Fraction():
            return _fraction(node, setting)
        case Radical():
            return _radical(node, setting)
        case Power():
            return _power(node, setting)
        case Brackets():
            return _brackets(node, setting)
        case Matrix():
            return _matrix(node, setting)
        case _:
            assert_never(node)


def lay_out_row(items: Sequence[Node], setting: TypeSize, before: Node | None = None) -> Box:
    """Sets items side by side. If they are only a part of a row, `before` is the item that they follow."""
    boxes, is_script = [], setting.is_script
    for item in items:
        tight = is_script and (isinstance(item, Operator) or isinstance(before, Operator))
        # A real space, so that a number and its unit are one run and can be searched for.
        if before is not None and not tight and gap_between(before, item):
            boxes.append(text_box(" ", setting.size))
        boxes.append(lay_out(item, setting))
        before = item
    return beside(boxes)


def strutted(box: Box, size: float) -> Box:
    """Returns the box, made at least as high and deep as a line of text."""
    return at_least(box, STRUT_ASCENT * size, STRUT_DESCENT * size)


@lru_cache(maxsize=2048)
def _variable(node: Variable, exponent: Node | None, setting: TypeSize) -> Box:
    size = setting.size
    letters = node.base.rstrip(PRIMES)
    primes = node.base[len(letters) :]
    ink = extents(letters, "italic")
    base = text_box(letters, size, "italic", node.link)
    start = ink.left_overhang * size
    foot = start + base.width
    # The italic correction: what stands high must clear the slanted letter, while the index tucks in under it.
    width = shoulder = foot + ink.right_overhang * size
    parts = [(start, 0.0, base)]
    if node.phasor:
        length = max(foot - 0.05 * size, 0.25 * size)
        parts.append((0.0, base.descent + 0.11 * size, rule(length, 0.9 * RULE * size)))
    if primes:
        mark = text_box(primes, size, link=node.link)
        parts.append((shoulder - 0.02 * size, -0.04 * size, mark))
        width = shoulder = shoulder + mark.width - 0.04 * size
    drop = (_INDEX_DROP if exponent is None else _STACKED_INDEX_DROP) * size
    index = text_box(node.index, setting.script().size, link=node.link)
    if node.index:
        parts.append((foot + 0.01 * size, drop, index))
        width = max(width, foot + index.width + 0.04 * size)
    if exponent is not None:
        script, rise = _exponent(exponent, setting)
        if node.index and not _is_conjugate(exponent):
            rise = max(rise, index.ascent - drop + 0.1 * size + script.descent)
        parts.append((shoulder + 0.03 * size, -rise, script))
        width = max(width, shoulder + script.width + 0.05 * size)
    return arranged(width, *parts)


def _is_conjugate(exponent: Node) -> bool:
    return isinstance(exponent, Upright) and exponent.text == "*"


@lru_cache(maxsize=256)
def _exponent(node: Node, setting: TypeSize) -> tuple[Box, float]:
    """Returns an exponent's box, and how far it is raised beside a letter."""
    if _is_conjugate(node):  # The asterisk is small and raised by design.
        return text_box("*", setting.size), 0.06 * setting.size
    if isinstance(node, Fraction):
        node = _slashed(node)
    box = lay_out(node, setting.script())
    return box, max(_EXPONENT_RISE * setting.size, box.descent + 0.2 * setting.size)


def _slashed(node: Fraction) -> Node:
    """A fraction of two plain items reads better on one line in an exponent."""
    unsigned = [item for item in flattened(node.numerator) if not (isinstance(item, Operator) and item.sign)]
    sides = (unsigned, flattened(node.denominator))
    if all(len(items) == 1 and isinstance(items[0], Digits | Variable | Upright) for items in sides):
        return Inline((node.numerator, Operator("/"), node.denominator))
    return node


def _power(node: Power, setting: TypeSize) -> Box:
    if isinstance(node.base, Variable):
        return _variable(node.base, node.exponent, setting)
    base = lay_out(node.base, setting)
    script, rise = _exponent(node.exponent, setting)
    if base.ascent > _GLYPH_BRACKET_ASCENT * setting.size:
        rise += base.ascent - 0.8 * setting.size
    return arranged(base.width + script.width + 0.03 * setting.size, (0.0, 0.0, base), (base.width, -rise, script))


def _fraction(node: Fraction, setting: TypeSize) -> Box:
    size = setting.size
    numerator = strutted(lay_out(node.numerator, setting), size)
    denominator = strutted(lay_out(node.denominator, setting), size)
    bar = max(numerator.width, denominator.width) + 2 * _FRACTION_OVERHANG * size
    width = bar + 2 * _FRACTION_MARGIN * size
    axis, gap = -AXIS * size, (_FRACTION_GAP + RULE / 2) * size
    return arranged(
        width,
        ((width - numerator.width) / 2, axis - gap - numerator.descent + 0.03 * size, numerator),
        ((width - bar) / 2, axis, rule(bar, RULE * size)),
        ((width - denominator.width) / 2, axis + gap + denominator.ascent, denominator),
    )


def _radical(node: Radical, setting: TypeSize) -> Box:
    size = setting.size
    content = at_least(lay_out(node.radicand, setting), STRUT_ASCENT * size, 0.14 * size)
    top = -content.ascent - (_RADICAL_GAP + RULE) * size
    covered = content.width + 0.14 * size
    sign, hook = radical_sign(top, content.descent + 0.03 * size, covered, size)
    parts = []
    start = 0.0
    if node.degree != 2:
        degree = text_box(str(node.degree), _SMALLEST_SCRIPT * size)
        start = max(degree.width - 0.33 * size, 0.0)
        parts.append((start + 0.37 * size - degree.width, hook - 0.1 * size, degree))
    parts += [(start, 0.0, sign), (start + sign.width + 0.05 * size, 0.0, content)]
    return arranged(start + sign.width + covered + 0.05 * size, *parts)


def _brackets(node: Brackets, setting: TypeSize) -> Box:
    size = setting.size
    content = lay_out(node.content, setting)
    is_low = content.ascent <= _GLYPH_BRACKET_ASCENT * size and content.descent <= _GLYPH_BRACKET_DESCENT * size
    if is_low and node.kind != "bars":
        left, right = (text_box(sign, size) for sign in GLYPH_BRACKETS[node.kind])
    else:
        content = strutted(content, size)
        excess = 0.04 * size
        left, right = bracket_pair(node.kind, -content.ascent - excess, content.descent + excess, size)
    return beside((left, content, right))


def _matrix(node: Matrix, setting: TypeSize) -> Box:
    size = setting.size
    cells = [[strutted(lay_out(cell, setting), size) for cell in row] for row in node.rows]
    row_labels = [text_box(label, _LABEL * size) for label in node.row_labels]
    column_labels = [text_box(label, _LABEL * size) for label in node.column_labels]

    baselines, height = [], -_ROW_GAP * size
    for row in cells:
        baselines.append(height + _ROW_GAP * size + max((cell.ascent for cell in row), default=0.0))
        height = baselines[-1] + max((cell.descent for cell in row), default=0.0)
    height = max(height, size)
    first = -AXIS * size - height / 2
    top = first - 0.15 * size
    left, right = bracket_pair("square", top, first + height + 0.12 * size, size)

    margin = max((label.width + 0.7 * size for label in row_labels), default=0.0)
    x = margin + left.width + 0.1 * size
    parts = [(margin, 0.0, left)]
    lefts: list[list[float]] = []
    for column in range(len(cells[0]) if cells else 0):
        offsets, width = _aligned([row[column] for row in node.rows], [row[column] for row in cells], setting)
        x += _COLUMN_GAP * size if column else 0.0
        room = width
        if column_labels:
            label = column_labels[column]
            room = max(width, label.width)
            parts.append((x + (room - label.width) / 2, top - 0.25 * size, label))
        lefts.append([x + (room - width) / 2 + offset for offset in offsets])
        x += room
    for number, (row, baseline) in enumerate(zip(cells, baselines, strict=True)):
        if row_labels:
            parts.append((margin - 0.3 * size - row_labels[number].width, first + baseline, row_labels[number]))
        parts += [(column[number], first + baseline, cell) for column, cell in zip(lefts, row, strict=True)]
    x += 0.1 * size
    return arranged(x + right.width, *parts, (x, 0.0, right))


def _aligned(nodes: Sequence[Node], boxes: Sequence[Box], setting: TypeSize) -> tuple[list[float], float]:
    """Returns each cell's offset in a column, and the column's width.

    Complex numbers line up on the sign between their parts, real ones on the decimal mark. The rest is centred.
    """
    anchors = [anchor for node in nodes if (anchor := _before_last_sign(node, setting)) is not None]
    if not anchors:
        anchors = [_before_decimal_mark(node.text, setting) for node in nodes if isinstance(node, Digits)]
    if len(anchors) < len(nodes):
        anchors = [box.width / 2 for box in boxes]
    offsets = [max(anchors) - anchor for anchor in anchors]
    return offsets, max(offset + box.width for offset, box in zip(offsets, boxes, strict=True))


def _before_last_sign(node: Node, setting: TypeSize) -> float | None:
    items = flattened(node)
    signs = [index for index, item in enumerate(items) if item in (Operator("+"), Operator("−"), Operator("∠"))]
    return lay_out_row(items[: signs[-1]], setting).width if signs else None


def _before_decimal_mark(number: str, setting: TypeSize) -> float:
    return text_width(number.replace(",", ".").partition(".")[0], setting.size)
