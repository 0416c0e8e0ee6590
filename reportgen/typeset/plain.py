"""A formula as one line of plain text, and the spacing that it shares with the typeset form."""

from typing import assert_never

from reportgen.derivation.notation import (
    Brackets,
    Digits,
    Formula,
    Fraction,
    Inline,
    Matrix,
    Node,
    Operator,
    Power,
    Radical,
    UnitLabel,
    Upright,
    Variable,
)

GLYPH_BRACKETS = {"round": ("(", ")"), "square": ("[", "]"), "bars": ("|", "|")}
TEXT_NODES = (Digits, Upright, UnitLabel, Operator)
_RADICALS = {2: "√", 3: "∛"}


def flattened(node: Node) -> list[Node]:
    """Returns the items of a row, with the rows inside it opened up."""
    if not isinstance(node, Inline):
        return [node]
    return [item for child in node.items for item in flattened(child)]


def gap_between(left: Node, right: Node) -> bool:
    """Tells whether a space separates these neighbours in a row."""
    if isinstance(left, Operator):
        return not left.sign
    if isinstance(right, Operator):
        return right.text != ";" and not right.sign
    if isinstance(right, UnitLabel):
        return right.text not in ("°", "")
    # cos φ, but cos(φ) and j17.8
    return isinstance(left, Upright) and len(left.text) > 1 and not isinstance(right, Brackets)


def formula_text(formula: Formula) -> str:
    sides = [f"{relation} {_text(side)}" for relation, side in formula.rest]
    return " ".join([_text(formula.first), *sides]).strip()


def _text(node: Node) -> str:
    if isinstance(node, TEXT_NODES):
        return node.text
    match node:
        case Variable():
            return f"{node.base}_{node.index}" if node.index else node.base
        case Inline():
            return _row_text(flattened(node))
        case Fraction():
            return f"{_operand(node.numerator)}/{_operand(node.denominator)}"
        case Radical():
            if node.degree in _RADICALS:
                return _RADICALS[node.degree] + _operand(node.radicand)
            return f"{_operand(node.radicand)}^(1/{node.degree})"
        case Power():
            return f"{_operand(node.base)}^{_operand(node.exponent)}"
        case Brackets():
            left, right = GLYPH_BRACKETS[node.kind]
            return left + _text(node.content) + right
        case Matrix():
            return "[" + "; ".join("[" + "; ".join(map(_text, row)) + "]" for row in node.rows) + "]"
        case _:
            assert_never(node)


def _row_text(items: list[Node]) -> str:
    pieces = []
    for index, item in enumerate(items):
        if index and gap_between(items[index - 1], item):
            pieces.append(" ")
        # Without brackets, the unit would seem to belong to the denominator.
        before_unit = index + 1 < len(items) and isinstance(items[index + 1], UnitLabel)
        pieces.append(_operand(item) if before_unit and isinstance(item, Fraction) else _text(item))
    return "".join(pieces)


def _operand(node: Node) -> str:
    items = flattened(node)
    is_single = len(items) == 1 and not isinstance(items[0], Fraction)
    return _text(node) if is_single else f"({_text(node)})"
