"""Numbers as they are printed: significant digits, the minus sign, powers of ten and the decimal mark."""

from typing import NamedTuple

DIGITS = 4
TYPED_DIGITS = 9
MINUS = "−"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_EXPONENTS = range(-4, 7)
_NOISE = 1e-11


class Numeral(NamedTuple):
    """mantissa · 10^exponent. The mantissa has a decimal point and, if negative, an ASCII hyphen."""

    mantissa: str
    exponent: int

    def __float__(self) -> float:
        return float(f"{self.mantissa}e{self.exponent}")


def numeral(value: float, digits: int = DIGITS) -> Numeral:
    """Rounds a value. Trailing zeros stay where they are significant: 5.6101 is 5.610, and an exact 5.61 is 5.61."""
    if value == 0:
        return Numeral("0", 0)
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if exponent in _PLAIN_EXPONENTS:
        mantissa, exponent = f"{value:.{max(digits - 1 - exponent, 0)}f}", 0
    exact = abs(float(Numeral(mantissa, exponent)) - value) <= _NOISE * abs(value)
    if exact and "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return Numeral(mantissa, exponent)


def typed_digits(value: float) -> int:
    """Returns the digits that show an input as it was typed. A converted one, such as 2/3, gets the usual number."""
    return TYPED_DIGITS if _is_exact(value, TYPED_DIGITS) else DIGITS


def result_digits(value: complex) -> int:
    """Returns the usual digits, or one more where that makes a result exact: 333.15 K, not 333.1 K."""
    return DIGITS + 1 if not isinstance(value, complex) and _is_exact(value, DIGITS + 1) else DIGITS


def _is_exact(value: float, digits: int) -> bool:
    return abs(float(f"{value:.{digits}g}") - value) <= _NOISE * abs(value)


def parts(value: complex) -> tuple[float, float]:
    """Returns the real and the imaginary part, without the floating-point noise of the one in the other."""
    floor = _NOISE * abs(value)
    return (value.real if abs(value.real) > floor else 0.0), (value.imag if abs(value.imag) > floor else 0.0)


def localised(mantissa: str, mark: str) -> str:
    """Gives a mantissa a true minus sign and this decimal mark."""
    return mantissa.replace("-", MINUS).replace(".", mark)


def number_text(value: complex, digits: int = DIGITS, mark: str = ".") -> str:
    """Returns a real or complex number as one line of plain text."""
    if isinstance(value, complex):
        real, imaginary = parts(value)
        sign = MINUS if imaginary < 0 else "+"
        return f"{number_text(real, digits, mark)} {sign} j{number_text(abs(imaginary), digits, mark)}"
    mantissa, exponent = numeral(value, digits)
    return localised(mantissa, mark) + (f"·10{str(exponent).translate(_SUPERSCRIPTS)}" if exponent else "")


def amount_text(value: complex, label: str, digits: int = DIGITS, mark: str = ".") -> str:
    """Returns a number with its unit, kept together by a no-break space."""
    text = number_text(value, digits, mark)
    if label and isinstance(value, complex):
        text = f"({text})"
    return text + label if label in ("", "°") else f"{text}\u00a0{label}"
