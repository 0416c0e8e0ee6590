"""Arithmetic on physical dimensions, cached because a calculation meets the same few again and again."""

from functools import cache

from reportgen.units import BASE_DIMENSIONS, Dimension


class DimensionError(TypeError):
    """A formula is dimensionally wrong. That is a fault of the program, never of a workbook."""


@cache
def product(left: Dimension, right: Dimension) -> Dimension:
    return tuple(a + b for a, b in zip(left, right, strict=True))


@cache
def quotient(left: Dimension, right: Dimension) -> Dimension:
    return tuple(a - b for a, b in zip(left, right, strict=True))


@cache
def power(base: Dimension, exponent: float) -> Dimension:
    raised = [each * exponent for each in base]
    if any(abs(each - round(each)) > 1e-9 for each in raised):
        raise DimensionError(f"{describe(base)} cannot be raised to {exponent:g}; name its unit with in_unit()")
    return tuple(round(each) for each in raised)


def require(found: Dimension, expected: Dimension, what: str) -> None:
    if found != expected:
        raise DimensionError(f"{what}: expected {describe(expected)}, found {describe(found)}")


def describe(dimension: Dimension) -> str:
    named = (f"{name}^{exponent}" for name, exponent in zip(BASE_DIMENSIONS, dimension, strict=True) if exponent)
    return " ".join(named) or "a pure number"
