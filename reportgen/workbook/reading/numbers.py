"""Numbers typed as text, with either decimal mark. What could mean two things is refused."""

import re

from reportgen.messages import _
from reportgen.workbook.reading.grid import Unreadable

_LONGEST = 100
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "‑": "-", "‐": "-", "⁄": "/", "’": " ", "'": " ", "⅔": " 2/3"})
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?[0-9]+(?:[.,][0-9]+| [0-9]{3}(?![0-9]))*)"
    r"(?:(?:[eE]| ?[·⋅×x*] ?10(?:\^|(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹])))(?P<power>[+-]?[0-9]{1,3}|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))?"
)
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+) )?(?P<over>[0-9]+) ?/ ?(?P<under>[1-9][0-9]*)")
_UNGROUPED = re.compile(r"[0-9]*[.,]?[0-9]+")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<gap>[ .,])[0-9]{3}(?:(?P=gap)[0-9]{3})*)(?:(?!(?P=gap))[.,](?P<part>[0-9]+))?"
)
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def parse_real(text: str, *, fractions: bool = False) -> tuple[float, str]:
    """The number with which `text` starts, and what follows it, which may be a unit."""
    plain = _plain(text)
    if fractions and (match := _FRACTION.match(plain)):
        return int(match["whole"] or 0) + int(match["over"]) / int(match["under"]), plain[match.end() :].strip()
    value, rest = _leading_number(plain, text)
    # Of the units, only 1/K and its like start with a digit or a slash.
    if rest and not re.match(r"[^\W\d_¹²³⁰⁴-⁹]|[%°º˚℃]|1?/[^\d\s]|10\D", rest):
        raise _not_a_number(text)
    return value, rest


def parse_complex(text: str) -> tuple[complex, str]:
    """As `parse_real`, also for 0.76+j0.78, (0.76+0.78j) Ω/km and j0.78. A real number stays a float."""
    plain = re.sub(r"^\((.*?)\)", r"\1", _plain(text))
    real = 0.0
    imaginary = _imaginary(plain, text)
    if imaginary is None:
        real, rest = _leading_number(plain, text)
        if not rest.startswith(("+", "-")):
            return parse_real(plain)
        imaginary = _imaginary(rest, text)
    if imaginary is None:
        raise _not_a_number(text)
    return complex(real, imaginary[0]), imaginary[1]


def quoted(text: str) -> str:
    """A cell's text, short enough for a message."""
    text = " ".join(text.split())
    return text if len(text) <= 60 else text[:59] + "…"


def _imaginary(plain: str, typed: str) -> tuple[float, str] | None:
    if match := re.fullmatch(r"([+-]?) ?[ji] ?[·*]? ?([0-9.,].*)", plain):
        return _leading_number(match[1] + match[2], typed)
    if _NUMBER.match(plain):
        value, rest = _leading_number(plain, typed)
        if re.match(r"[ji]\b", rest):
            return value, rest[1:].strip()
    return None


def _plain(text: str) -> str:
    if len(text) > _LONGEST:
        raise _not_a_number(text)
    return " ".join(text.translate(_PLAIN_SIGNS).split())


def _leading_number(plain: str, typed: str) -> tuple[float, str]:
    match = _NUMBER.match(plain)
    if match is None:
        raise _not_a_number(typed)
    digits, power = match["digits"], match["power"]
    if power is None and _AMBIGUOUS.fullmatch(digits):
        raise Unreadable(
            _(
                "“{text}” is stored as text, and its mark could be a decimal mark or separate thousands. "
                "Type {decimal} or {whole}.",
                text=quoted(typed),
                decimal=digits + "0",
                whole=re.sub("[.,]", "", digits),
            )
        )
    if _UNGROUPED.fullmatch(digits):
        mantissa = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        mantissa = f"{grouped['whole'].replace(grouped['gap'], '')}.{grouped['part'] or 0}"
    else:
        raise _not_a_number(typed)
    return float(f"{match['sign']}{mantissa}e{(power or '0').translate(_LOWERED)}"), plain[match.end() :].strip()


def _not_a_number(text: str) -> Unreadable:
    return Unreadable(_("“{text}” is not a number. Type one number, with or without its unit.", text=quoted(text)))
