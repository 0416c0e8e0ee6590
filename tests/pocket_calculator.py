"""Reads printed notation as a person would, and works it out with plain pint. It shares no code with the printer."""

import cmath
import math
from functools import cache

import pint

from reportgen.derivation import notation as n

UNITS = pint.UnitRegistry()
UNITS.define("var = volt * ampere")


@cache
def unit(label):
    # A difference of Celsius temperatures is in kelvins, and the formulas add 273.15 K where they need to.
    return UNITS.Quantity(1.0, "K" if label == "°C" else label.replace("Ω", "ohm").replace("°", "degree"))


def plain(value):
    return value.m_as("") if isinstance(value, UNITS.Quantity) else value


def of_number(name):
    def function(value):
        number = plain(value)
        return getattr(cmath if isinstance(number, complex) else math, name)(number)

    return function


def part(pick):
    return lambda value: UNITS.Quantity(pick(UNITS.Quantity(value).m), UNITS.Quantity(value).u)


FUNCTIONS = {
    **{name: of_number(name) for name in ("exp", "sin", "cos", "sinh", "cosh", "tanh")},
    "ln": of_number("log"),
    "tan": of_number("tan"),
    "arcsin": of_number("asin"),
    "atan2": lambda y, x: math.atan2(plain(y), plain(x)),
    "arctan": of_number("atan"),
    "arcosh": of_number("acosh"),
    "Re": part(lambda z: z.real),
    "Im": part(lambda z: z.imag),
    "conjugate": part(lambda z: z.conjugate()),
    "polar": lambda size, angle: size * cmath.exp(1j * plain(angle)),
    "max": max,
    "min": min,
    "abs": abs,
    "unit": unit,
    "π": math.pi,
    "j": 1j,
}


def spoken(node):
    """Python's own precedence then applies. Only what the layout groups, such as a numerator, gains brackets."""
    match node:
        case n.Digits(text):
            return text.replace("−", "-").replace(",", ".")
        case n.Upright(text):
            return text
        case n.UnitLabel(text):
            return f"*unit({text!r})"
        case n.Operator(text):
            return {"−": "-", "+": "+", "·": "*", ";": ","}[text]
        case n.Fraction(numerator, denominator):
            return f"({spoken(numerator)})/({spoken(denominator)})"
        case n.Radical(radicand, degree):
            return f"(({spoken(radicand)})**(1/{degree}))"
        case n.Power(base, n.Upright("*")):
            return f"conjugate({spoken(base)})"
        case n.Power(base, exponent):
            return f"{spoken(base)}**({spoken(exponent)})"
        case n.Brackets(content, kind):
            return f"{'abs' if kind == 'bars' else ''}({spoken(content)})"
        case n.Inline(items) if n.Operator("∠") in items:
            at = items.index(n.Operator("∠"))
            return f"polar({spoken(n.Inline(items[:at]))},{spoken(n.Inline(items[at + 1 :]))})"
        case n.Inline(items):
            text = ""
            for before, item in zip((None, *items), items, strict=False):
                text += ("*" if before == n.Upright("j") and isinstance(item, n.Digits) else "") + spoken(item)
            return text
    raise AssertionError(f"{node} is not a number")


def work_out(node):
    return keyed_in(spoken(node))


@cache
def keyed_in(text):
    return UNITS.Quantity(eval(text, {"__builtins__": {}, **FUNCTIONS}))


def has_variables(node):
    return "Variable(" in repr(node)
