"""A formula's notation as Office Math (OMML)."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from typing import assert_never

from reportgen.derivation import notation as n
from reportgen.documents.word.markup import storable
from reportgen.typeset.formula import BREAKS
from reportgen.typeset.layout import PRIMES, TypeSize, lay_out_row
from reportgen.typeset.plain import GLYPH_BRACKETS, flattened, gap_between

# LibreOffice does not break an equation and sets it at 12 points with wide operators, so lines are measured large.
_MEASURED, _WIDTH = TypeSize(14.5, 14.5), 450
_MATRIX_MEASURED = TypeSize(13, 13)
_NATIVE_OPERATORS = {"+", "−", "±", "·", "×", "=", "<", ">", "≤", "≥", "≈"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
# An operator with nothing before it is an error in LibreOffice.
_NOTHING = "\u200b"


def equation_lines(formula: n.Formula) -> list[str]:
    """Returns the OMML of each line of a formula. A line breaks before a relation, then a term, then a factor."""
    sides = [flattened(formula.first), *([n.Operator(relation), *flattened(side)] for relation, side in formula.rest)]
    items = [item for side in sides for item in side]
    if any(isinstance(item, n.Matrix) and item.column_labels for item in items):
        return [_row(part) for part in _by_columns(items)]
    lines: list[list[n.Node]] = [[]]
    for number, side in enumerate(sides):
        for index, piece in enumerate(_pieces(side)):
            starts_broken_side = number > 1 and index == 0 and piece != side
            if lines[-1] and (starts_broken_side or not _fits([*lines[-1], *piece])):
                lines.append([])
            lines[-1] += piece
    return [_row(line) for line in lines]


def _fits(items: Sequence[n.Node]) -> bool:
    return lay_out_row(items, _MEASURED).width <= _WIDTH


def _by_columns(items: list[n.Node]) -> Iterator[list[n.Node]]:
    """A matrix that is too wide is given in halves, each with its symbol, labels and unit."""
    place, matrix = next((place, item) for place, item in enumerate(items) if isinstance(item, n.Matrix))
    middle = len(matrix.column_labels) // 2
    if not middle or lay_out_row(items, _MATRIX_MEASURED).width <= _WIDTH:
        yield items
        return
    for half in (slice(middle), slice(middle, None)):
        part = n.Matrix(tuple(row[half] for row in matrix.rows), matrix.row_labels, matrix.column_labels[half])
        yield from _by_columns([*items[:place], part, *items[place + 1 :]])


def _pieces(items: list[n.Node], level: int = 0) -> Iterator[list[n.Node]]:
    if level == len(BREAKS) or _fits(items):
        yield items
        return
    breaks = [n.Operator(text) for text in BREAKS[level]]
    starts = [0, *(index for index, item in enumerate(items) if index and item in breaks)]
    for start, end in zip(starts, [*starts[1:], len(items)], strict=True):
        yield from _pieces(items[start:end], level + 1)


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _run(text: str, properties: str = "") -> str:
    return _tag("r", properties, _FONT, f'<m:t xml:space="preserve">{escape(storable(text))}</m:t>')


def _upright(text: str) -> str:
    return _run(text, _tag("rPr", "<m:nor/>"))


def _row(items: Sequence[n.Node]) -> str:
    parts = [_upright(_NOTHING)] if not items or _is_native_operator(items[0]) else []
    for index, item in enumerate(items):
        pair = items[index - 1 : index + 1] if index else ()
        if pair and gap_between(*pair) and not any(map(_is_native_operator, pair)):
            parts.append(_upright("\u00a0"))
        parts.append(_math(item))
    return "".join(parts)


def _is_native_operator(node: n.Node) -> bool:
    """Tells whether Word spaces this operator itself."""
    return isinstance(node, n.Operator) and node.text in _NATIVE_OPERATORS and not node.sign


def _math(node: n.Node) -> str:
    match node:
        case n.Digits() if re.fullmatch(r"[0-9]+([.,][0-9]+)?", node.text):
            return _run(node.text)
        case n.Digits() | n.Upright() | n.UnitLabel() | n.Operator():
            return _run(node.text) if _is_native_operator(node) else _upright(node.text)
        case n.Variable():
            return _variable(node)
        case n.Inline():
            return _row(flattened(node))
        case n.Fraction():
            return _tag("f", _tag("num", _math(node.numerator)), _tag("den", _math(node.denominator)))
        case n.Radical():
            hidden = _tag("radPr", '<m:degHide m:val="1"/>') + _tag("deg")
            degree = hidden if node.degree == 2 else _tag("deg", _upright(str(node.degree)))
            return _tag("rad", degree, _tag("e", _math(node.radicand)))
        case n.Power():
            return _tag("sSup", _tag("e", _math(node.base)), _tag("sup", _math(node.exponent)))
        case n.Brackets():
            return _bracketed(_math(node.content), node.kind)
        case n.Matrix():
            return _matrix(node)
        case _:
            assert_never(node)


def _variable(node: n.Variable) -> str:
    letters = node.base.rstrip(PRIMES)
    primes = node.base[len(letters) :]
    # Letter by letter, or LibreOffice takes Re for the real part.
    base = _upright(_NOTHING).join(map(_run, letters)) if letters.isalpha() else _upright(letters)
    if node.phasor:
        base = _tag("bar", _tag("barPr", '<m:pos m:val="bot"/>'), _tag("e", base))
    if primes:
        base += _upright(primes)
    return _tag("sSub", _tag("e", base), _tag("sub", _upright(node.index))) if node.index else base


def _bracketed(content: str, kind: str) -> str:
    left, right = GLYPH_BRACKETS[kind]
    return _tag("d", _tag("dPr", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>'), _tag("e", content))


def _matrix(node: n.Matrix) -> str:
    """The labels stand inside the brackets, where they stay in line with their rows and columns."""
    rows = [[_math(cell) for cell in row] for row in node.rows]
    if node.row_labels:
        rows = [[_upright(f"{label}:"), *row] for label, row in zip(node.row_labels, rows, strict=True)]
    if node.column_labels:
        corner = [_upright(_NOTHING)] if node.row_labels else []
        rows.insert(0, [*corner, *map(_upright, node.column_labels)])
    return _bracketed(_tag("m", *(_tag("mr", *(_tag("e", cell) for cell in row)) for row in rows)), "square")
