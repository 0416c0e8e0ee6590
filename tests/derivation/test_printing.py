import cmath

import pytest
from examples import filled_inputs, shipped
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pocket_calculator import has_variables, spoken, work_out

from reportgen.derivation.formulas import step_formula
from reportgen.derivation.functions import conjugate, sqrt
from reportgen.derivation.printing import Printer
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol
from reportgen.messages import _
from reportgen.messages.numerals import number_text
from reportgen.units import OHM, ONE, PERCENT, M


@pytest.mark.parametrize("workbook", filled_inputs())
def test_every_printed_step_can_be_redone_from_its_printed_operands(workbook):
    redone = 0
    for result in shipped(workbook).values():
        for step in result.derivation.steps.values():
            sides = [side for _relation, side in step_formula(step, Printer(",")).rest if not has_variables(side)]
            first, *others = map(work_out, sides)
            for other in others:
                assert abs(first - other) <= 0.002 * abs(other), f"{result.name} {step.key}: {spoken(sides[0])}"
                redone += 1
    assert redone > 200


reals = st.integers(-400, 400).filter(bool).map(lambda n: n / 8)
leaves = st.one_of(
    reals.map(Number),
    reals.map(lambda value: Symbol("a", value, ONE)),
    reals.map(lambda value: Symbol("p", value, PERCENT)),
    reals.map(lambda value: Symbol("tiny", value * 1e-7, ONE)),
    st.tuples(reals | st.just(0), reals).map(lambda parts: Symbol("z", complex(*parts), ONE)),
)


def combined(children):
    pairs = st.tuples(children, children)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.filter(lambda p: p[1].value).map(lambda p: p[0] / p[1]),
        children.map(lambda child: -child),
        children.map(lambda child: child**2),
        children.map(lambda child: sqrt(abs(child))),
        children.map(conjugate),
    )


@settings(max_examples=400)
@given(st.recursive(leaves, combined, max_leaves=8))
def test_printed_brackets_preserve_the_value(expression):
    assume(cmath.isfinite(expression.value))
    node = Printer().with_numbers(15).print(expression).node
    assert work_out(node).m_as("") == pytest.approx(expression.value, rel=1e-6, abs=1e-9)


def test_negative_and_complex_operands_get_their_own_brackets():
    x, z = Symbol("x", -2.5, M), Symbol("Z", 1 - 2j, OHM)
    numbers = Printer().with_numbers(4)
    assert spoken(numbers.print(x - x).node) == "-2.5*unit('m')-(-2.5*unit('m'))"
    assert spoken(numbers.print(2 * z).node) == "2*(1-j*2)*unit('Ω')"


def test_a_difference_of_near_values_is_printed_with_more_digits():
    sheet = Sheet()
    sheet.chapter(_("Geometry"), _("Geometry"))
    a = sheet.step("a", _("Length"), "a", Number(10, M) / 3, M)
    b = sheet.step("b", _("Length"), "b", Number(9.9991, M) / 3, M)
    sheet.step("c", _("Length"), "c", a - b, M)
    _symbols, numbers, result = (side for _relation, side in step_formula(sheet.derivation.steps["c"], Printer()).rest)
    assert spoken(numbers) == "3.3333*unit('m')-3.3330*unit('m')"
    assert spoken(result) == "0.0003*unit('m')"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (5.6101, "5,610"),
        (5.61, "5,61"),
        (-0.00012346, "−0,0001235"),
        (12345.6, "12346"),
        (1.5e-7, "1,5·10⁻⁷"),
        (9.99999, "10,00"),
    ],
)
def test_four_significant_digits(value, text):
    assert number_text(value, mark=",") == text
