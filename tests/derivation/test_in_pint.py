"""Expressions hold SI floats for speed. Worked again in pint's own arithmetic, every step must come out the same."""

import operator
from functools import cache, reduce

import pytest
from examples import filled_inputs, shipped
from pocket_calculator import FUNCTIONS, UNITS

from reportgen.derivation.choices import shown
from reportgen.derivation.procedures import Procedure
from reportgen.derivation.terms import Constant, Operation, Symbol
from reportgen.units import KM, OHM, OHM_PER_KM, Unit

OPERATIONS = FUNCTIONS | {
    "+": lambda *terms: reduce(operator.add, terms),
    "−": operator.sub,
    "·": operator.mul,
    "/": operator.truediv,
    "^": lambda base, exponent: base ** exponent.m_as(""),
    "negate": operator.neg,
    "∠": FUNCTIONS["polar"],
}


@cache
def one(unit):
    """A difference of Celsius temperatures is in kelvins, and the formulas add 273.15 K where they need to."""
    return UNITS.Quantity(1.0, unit.name.replace("degC", "K"))


def in_pint(term):
    """From the magnitudes and the units' names alone: no SI value, factor or dimension of the program is read."""
    term = shown(term)
    if isinstance(term, Constant):
        return UNITS.Quantity(FUNCTIONS[term.letter])
    if not isinstance(term, Operation):
        return term.magnitude * one(term.unit)
    operands, name, detail = [in_pint(each) for each in term.operands], term.op.name, term.op.detail
    if name == "root":
        return operands[0] ** (1 / detail)
    if name == "in unit":
        return UNITS.Quantity(operands[0].m_as(one(detail).u))
    if name == "with unit":
        return operands[0].m_as("") * one(detail)
    return UNITS.Quantity(OPERATIONS[name](*operands))


def has_formula(step):
    """A root search, a matrix operation or an integration is printed as its result alone."""
    return step.expression is not None and not isinstance(shown(step.expression), Procedure)


def agrees(expression, magnitude, unit):
    """Pint raises if the dimension differs. Where near values cancel, what is left is noise in either arithmetic."""
    return in_pint(expression).m_as(one(unit).u) == pytest.approx(magnitude, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("workbook", filled_inputs())
def test_every_step_of_the_examples_has_the_same_value_and_dimension_in_pint(workbook):
    steps = [step for result in shipped(workbook).values() for step in result.derivation.steps.values()]
    formulas = list(filter(has_formula, steps))
    assert len(formulas) > 0.7 * len(steps)
    assert [step.key for step in formulas if not agrees(step.expression, step.computed, step.symbol.unit)] == []


def test_a_wrong_factor_would_be_noticed():
    wrong = Unit("km", "km", 100.0, KM.dimension, KM.pint_unit)
    for unit, is_right in ((KM, True), (wrong, False)):
        resistance = Symbol("R′", 0.12, OHM_PER_KM) * Symbol("l", 20, unit)
        assert agrees(resistance, resistance.to(OHM), OHM) == is_right
