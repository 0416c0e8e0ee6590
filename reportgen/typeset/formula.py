"""A formula broken into lines that fit, as a drawing."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from reportgen.derivation.notation import Formula, Node, Operator
from reportgen.typeset.boxes import Box, arranged, beside, scaled, shapes
from reportgen.typeset.drawing import Drawing
from reportgen.typeset.fonts import text_width
from reportgen.typeset.layout import TypeSize, lay_out_row, strutted
from reportgen.typeset.plain import flattened, formula_text

# The operators before which a side may break, the better ones first.
BREAKS = (("+", "−", "±"), ("·", "×"))
# In ems. The padding also holds the tail of a leading j.
_PADDING, _RELATION_MARGIN, _LINE_GAP, _TALL_LINE_GAP, _SHORT_INDENT = 0.1, 0.05, 0.42, 0.6, 1.5
# Relations line up under the first one unless it stands further right than this share of the width.
_WIDEST_INDENT = 0.3
# The whole formula shrinks this far. A piece that is still too wide shrinks alone, and the result stays legible.
_SMALLEST_COMMON_SCALE = 0.8
_ROUNDING = 1e-9


class _Piece(NamedTuple):
    """A side, a term or a factor. It starts with the space that precedes it, and may break into `parts`."""

    box: Box
    space: float
    parts: tuple["_Piece", ...]

    def narrowest(self) -> float:
        return max((part.narrowest() for part in self.parts), default=self.box.width - self.space)


class _Lines:
    """Lines of at most `width`, filled greedily."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.lines: list[list[tuple[float, float, Box]]] = [[]]
        self.x = 0.0

    def fits(self, piece: _Piece, x: float) -> bool:
        return x + piece.box.width <= self.width + _ROUNDING

    def add(self, piece: _Piece, indent: float, part_indent: float, *, stay: bool = False) -> None:
        """Puts a piece on this line if it fits or must `stay`, else on a new one; in parts if still too wide."""
        if not stay and not self.fits(piece, self.x):
            self.lines.append([])
            self.x = indent - piece.space
        if piece.parts and not self.fits(piece, self.x):
            for index, part in enumerate(piece.parts):
                self.add(part, part_indent, part_indent, stay=index == 0)
            return
        box = piece.box
        if not self.fits(piece, self.x):
            start = self.x + piece.space
            factor = (self.width - start) / (box.width - piece.space)
            box, self.x = scaled(box, factor), start - piece.space * factor
        self.lines[-1].append((self.x, 0.0, box))
        self.x += box.width


def typeset(formula: Formula, max_width: float, size: float = 10.0) -> Drawing:
    """Draws a formula, breaking before a relation, then + or −, then ·. What is still too wide shrinks."""
    if max_width <= 0 or size <= 0:
        raise ValueError(f"A formula needs a positive width and size, not {max_width} and {size}")
    setting = TypeSize(size, size)
    padding = min(_PADDING * size, max_width / 4)
    room = max_width - 2 * padding
    head = _piece(flattened(formula.first), None, setting)
    sides = [_side(relation, node, setting) for relation, node in formula.rest]

    is_aligned = bool(sides) and head.box.width + sides[0].space <= _WIDEST_INDENT * room
    indent = head.box.width + sides[0].space if is_aligned else min(_SHORT_INDENT * size, _WIDEST_INDENT * room)
    hang = min(text_width("= ", size) + _RELATION_MARGIN * size, _WIDEST_INDENT * room)
    needed = max([_needed(head, 0.0, indent + hang), *(_needed(side, indent, indent + hang) for side in sides)])
    scale = max(room / max(needed, room), _SMALLEST_COMMON_SCALE)

    lines = _Lines(room / scale)
    lines.add(head, 0.0, indent + hang, stay=True)
    for index, side in enumerate(sides):
        lines.add(side, indent, indent + hang, stay=is_aligned and index == 0)
    block = scaled(_stacked(lines.lines, size), scale)
    return Drawing(
        min(block.width + 2 * padding, max_width),
        block.ascent + block.descent + 2 * padding,
        shapes(block, padding, padding + block.ascent),
        formula_text(formula),
        formula,
        formula_start=0,
    )


def _piece(items: Sequence[Node], before: Node | None, setting: TypeSize, level: int = 0) -> _Piece:
    space = text_width(" ", setting.size) if before is not None else 0.0
    if level == len(BREAKS):
        return _Piece(lay_out_row(items, setting, before), space, ())
    starts = [0] + [
        index
        for index, item in enumerate(items)
        if isinstance(item, Operator) and item.text in BREAKS[level] and not item.sign
        if index and not isinstance(items[index - 1], Operator)
    ]
    if len(starts) == 1:
        return _piece(items, before, setting, level + 1)
    parts = tuple(
        _piece(items[start:end], items[start - 1] if start else before, setting, level + 1)
        for start, end in zip(starts, [*starts[1:], len(items)], strict=True)
    )
    return _Piece(beside(part.box for part in parts), space, parts)


def _side(relation: str, node: Node, setting: TypeSize) -> _Piece:
    return _prefixed(_piece(flattened(node), Operator(relation), setting), *_relation(relation, setting))


@lru_cache(maxsize=32)
def _relation(relation: str, setting: TypeSize) -> tuple[Box, float]:
    """Returns a relation's sign and the space before it. It stands a little further off than an operator does."""
    margin = Box(_RELATION_MARGIN * setting.size)
    space = text_width(" ", setting.size) + margin.width
    sign = lay_out_row([Operator(relation)], setting, before=Operator(relation))
    return beside((margin, sign, margin)), space


def _prefixed(piece: _Piece, prefix: Box, space: float) -> _Piece:
    parts = (_prefixed(piece.parts[0], prefix, space), *piece.parts[1:]) if piece.parts else ()
    return _Piece(beside((prefix, piece.box)), space, parts)


def _needed(piece: _Piece, indent: float, part_indent: float) -> float:
    """Returns the width that holds `piece` when it is broken wherever it can be."""
    if not piece.parts:
        return indent + piece.narrowest()
    first, *others = piece.parts
    return max(_needed(first, indent, part_indent), *(part_indent + part.narrowest() for part in others))


def _stacked(lines: list[list[tuple[float, float, Box]]], size: float) -> Box:
    boxes = [strutted(arranged(line[-1][0] + line[-1][2].width, *line), size) for line in lines]
    parts = [(0.0, 0.0, boxes[0])]
    for box in boxes[1:]:
        _, baseline, above = parts[-1]
        # Stacked fractions need more air, or a denominator seems to belong to the numerator below it.
        gap = _TALL_LINE_GAP if above.descent + box.ascent > 2 * size else _LINE_GAP
        parts.append((0.0, baseline + above.descent + gap * size + box.ascent, box))
    return arranged(max(box.width for box in boxes), *parts)
