import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.derivation.notation import (
    Brackets,
    Digits,
    Formula,
    Fraction,
    Matrix,
    Node,
    Operator,
    Power,
    Radical,
    UnitLabel,
    Upright,
    Variable,
    row,
)
from reportgen.typeset.drawing import Drawing, Path, Text
from reportgen.typeset.fonts import extents, text_width
from reportgen.typeset.formula import typeset


def metres(number: str) -> Node:
    return row(Digits(number), UnitLabel("m"))


def joined(operator: str, nodes: list[Node]) -> Node:
    return row(*[item for node in nodes for item in (Operator(operator), node)][1:])


def equation(*sides: Node) -> Formula:
    return Formula(Variable("D", "m"), tuple(("=", side) for side in sides))


def texts(drawing: Drawing) -> list[Text]:
    return [shape for shape in drawing.shapes if isinstance(shape, Text)]


def run(drawing: Drawing, content: str) -> Text:
    return next(text for text in texts(drawing) if content in text.text)


def lines(drawing: Drawing) -> list[str]:
    """Of a formula without fractions, leaving out its scripts."""
    found: dict[float, str] = {}
    for text in texts(drawing):
        if text.size == texts(drawing)[0].size:
            found[text.y] = found.get(text.y, "") + text.text
    return [line.strip() for line in found.values()]


def ink(drawing: Drawing) -> list[tuple[float, float]]:
    points = []
    for shape in drawing.shapes:
        if isinstance(shape, Path):
            points += [point for segment in shape.segments for point in zip(segment[1::2], segment[2::2], strict=True)]
        else:
            width, ascent, descent, before, after = (length * shape.size for length in extents(shape.text, shape.style))
            indent = text_width(" ", shape.size) * shape.text.startswith(" ")
            points += [(shape.x + indent - before, shape.y - ascent), (shape.x + width + after, shape.y + descent)]
    return points


def compounds(nodes: st.SearchStrategy[Node]) -> st.SearchStrategy[Node]:
    return st.one_of(
        st.builds(joined, st.sampled_from("+−·∠;"), st.lists(nodes, min_size=2, max_size=6)),
        st.builds(Fraction, nodes, nodes),
        st.builds(Radical, nodes, st.sampled_from([2, 3, 12])),
        st.builds(Power, nodes, nodes),
        st.builds(Brackets, nodes, st.sampled_from(["round", "square", "bars"])),
        st.builds(
            Matrix,
            st.tuples(st.tuples(nodes, nodes), st.tuples(nodes, nodes)),
            st.sampled_from([(), ("L1", "earth wire")]),
            st.sampled_from([(), ("a long label", "L2")]),
        ),
    )


NODES = st.recursive(
    st.one_of(
        st.builds(metres, st.sampled_from(["1", "−0,004935", "123456.7"])),
        st.builds(Upright, st.sampled_from(["j", "ln", "*", "漢"])),
        st.builds(Variable, st.sampled_from(["f", "X′", "γ", "V"]), st.sampled_from(["", "1", "gy"]), st.booleans()),
    ),
    compounds,
    max_leaves=14,
)


@given(NODES, st.lists(NODES, max_size=3), st.floats(5, 500), st.floats(6, 14))
def test_ink_stays_inside_a_drawing_that_fits(first: Node, sides: list[Node], width: float, size: float) -> None:
    drawing = typeset(Formula(first, tuple(("=", side) for side in sides)), width, size)
    assert 0 < drawing.width <= width
    assert all(text.size > 0 for text in texts(drawing))
    for x, y in ink(drawing):
        assert -1e-6 <= x <= drawing.width + 1e-6
        assert -1e-6 <= y <= drawing.height + 1e-6


def test_lines_break_before_a_relation_and_line_up_under_the_first() -> None:
    formula = equation(joined("+", [metres("1.111")] * 2), joined("+", [metres("2.222")] * 2), metres("3"))
    assert len(lines(typeset(formula, 400))) == 1
    drawing = typeset(formula, 150)
    assert lines(drawing) == ["D = 1.111 m + 1.111 m", "= 2.222 m + 2.222 m = 3 m"]
    first, second, _ = (text.x for text in texts(drawing) if "=" in text.text)
    assert first == pytest.approx(second)


def test_a_sum_breaks_between_its_terms_rather_than_in_a_product() -> None:
    product = joined("·", [metres("1.111"), metres("2.222")])
    drawing = typeset(equation(joined("−", [product, product])), 170)
    assert lines(drawing) == ["D = 1.111 m · 2.222 m", "− 1.111 m · 2.222 m"]


def test_a_product_breaks_rather_than_shrinks() -> None:
    drawing = typeset(equation(joined("·", [metres("1.111")] * 4)), 130)
    assert lines(drawing) == ["D = 1.111 m · 1.111 m", "· 1.111 m · 1.111 m"]
    assert run(drawing, "1.111").size == 10


def test_a_wide_left_side_does_not_squeeze_the_others() -> None:
    side = Brackets(joined("+", [metres("1.111")] * 4))
    drawing = typeset(Formula(side, (("≤", side),)), 210)
    assert len(lines(drawing)) == 2
    assert {text.size for text in texts(drawing)} == {10}


def test_the_result_stays_legible_beside_a_side_that_cannot_break() -> None:
    drawing = typeset(equation(Radical(joined("+", [metres("1.111")] * 12)), metres("3.651")), 250)
    assert run(drawing, "1.111").size < 6
    assert run(drawing, "3.651").size == pytest.approx(8)


def test_numbers_units_and_operators_are_one_run() -> None:
    side = row(Operator("−", sign=True), metres("5.567"), Operator("∠"), Digits("30"), UnitLabel("°"))
    assert run(typeset(equation(side), 400), "5.567").text.strip() == "−5.567 m ∠ 30°"


def test_exponent_and_index_are_stacked_without_touching() -> None:
    drawing = typeset(Formula(Power(Variable("U", "k"), Digits("2"))), 400)
    index, exponent = run(drawing, "k"), run(drawing, "2")
    assert index.x < exponent.x < index.x + text_width("k", index.size)
    assert exponent.y < index.y - extents("k").ascent * index.size


def test_a_fraction_bar_is_level_with_the_minus_sign() -> None:
    drawing = typeset(Formula(row(Digits("7"), Operator("−"), Fraction(Digits("1"), Digits("2")))), 400)
    (bar,) = (shape for shape in drawing.shapes if isinstance(shape, Path))
    heights = [segment[2] for segment in bar.segments[:-1]]
    assert run(drawing, "−").y - (min(heights) + max(heights)) / 2 == pytest.approx(2.58)


def test_a_matrix_column_lines_up_on_the_decimal_mark() -> None:
    drawing = typeset(Formula(Matrix(((Digits("−12,5"),), (Digits("7,912"),)))), 400)
    assert run(drawing, "−12").x + text_width("−12", 10) == pytest.approx(run(drawing, "7,9").x + text_width("7", 10))


def test_a_whole_symbol_links_and_nothing_else() -> None:
    drawing = typeset(equation(row(Variable("X′", "1", link="x1"), Operator("+"), Digits("2"))), 400)
    assert [text.text for text in texts(drawing) if text.link == "x1"] == ["X", "′", "1"]


def test_the_description_is_unambiguous_plain_text() -> None:
    side = Fraction(Radical(joined("·", [Variable("a"), Variable("b")]), 3), Power(Variable("r", "e"), Digits("2")))
    assert typeset(equation(side, metres("5")), 400).description == "D_m = ∛(a · b)/r_e^2 = 5 m"


def test_a_formula_needs_room() -> None:
    with pytest.raises(ValueError, match="positive width"):
        typeset(equation(), 0)
