"""Numbers typed as text, with either decimal mark. What could mean two things is refused.

`mark` is the decimal mark that the workbook's other text numbers show, if they agree. It settles 1,234 and 1.234.
"""

import re
import unicodedata
from collections.abc import Iterable

from reportgen.messages import _
from reportgen.workbook.reading.grid import GridCell, Unreadable

_LONGEST = 100
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_PLAIN_SIGNS = str.maketrans(dict.fromkeys("−–—‒‑‐", "-") | {"⁄": "/", "’": "'"} | dict.fromkeys(_INVISIBLE))
_PLAIN_SIGNS |= str.maketrans("０１２３４５６７８９．，＋－", "0123456789.,+-")
# Elsewhere an apostrophe means feet, unless it leads: that one makes a spreadsheet keep the entry as text.
_APOSTROPHE = re.compile(r"^\s*'|(?<=[0-9])'(?=[0-9]{3})")
_TWO_LINES = re.compile(r"[0-9] *[\r\n\t]\s*[0-9]")
_VULGAR = re.compile(r"(?P<sign>[+-]?)(?P<whole>[0-9]*) ?(?P<part>[¼½¾⅓⅔⅛⅜⅝⅞])")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?[0-9]+(?:[.,][0-9]+| [0-9]{3}(?![0-9]))*)"
    r"(?:(?: ?[eE]| ?[·⋅×x*] ?10(?:\^|(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹])))(?P<power>[+-]?[0-9]{1,3}|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))?"
)
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+) )?(?P<over>[0-9]+) ?/ ?(?P<under>[1-9][0-9]*)")
_UNGROUPED = re.compile(r"[0-9]*[.,]?[0-9]+")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<gap>[ .,])[0-9]{3}(?:(?P=gap)[0-9]{3})*)(?:(?!(?P=gap))[.,](?P<part>[0-9]+))?"
)
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def parse_real(text: str, *, fractions: bool = False, mark: str | None = None) -> tuple[float, str]:
    """Returns the number with which `text` starts, and what follows it, which may be a unit."""
    plain = _plain(text)
    if fractions and (match := _FRACTION.match(plain)):
        value = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
        rest = plain[match.end() :].strip()
    elif match := _VULGAR.match(plain):
        value = (int(match["whole"] or 0) + unicodedata.numeric(match["part"])) * (-1 if match["sign"] == "-" else 1)
        rest = plain[match.end() :].strip()
    else:
        value, rest = _leading_number(plain, text, mark)
    if rest in (".", ",") and plain[:-1].lstrip("+-").isdecimal():
        return value, ""
    # Of the units, only 1/K and its like start with a digit or a slash.
    if rest and not re.match(r"[\[(]?(?:[^\W\d_¹²³⁰⁴-⁹]|[%°º˚℃℉'′\"″]|1?/[^\d\s]|10\D)", rest):
        raise not_a_number(text)
    return value, rest


def parse_complex(text: str, *, mark: str | None = None) -> tuple[complex, str]:
    """Reads as `parse_real` does, and also 0.76+j0.78, (0.76+0.78j) Ω/km and j0.78. A real one stays a float."""
    plain = re.sub(r"^\((.*?[ji].*?)\)", r"\1", _plain(text))
    real = 0.0
    imaginary = _imaginary(plain, text, mark)
    if imaginary is None:
        real, rest = _leading_number(plain, text, mark)
        if not rest.startswith(("+", "-")):
            return parse_real(plain, mark=mark)
        imaginary = _imaginary(rest, text, mark)
    if imaginary is None:
        raise not_a_number(text)
    return complex(real, imaginary[0]), imaginary[1]


def decimal_marks(text: str) -> set[str]:
    """Returns the decimal marks that the numbers in `text` show beyond doubt."""
    marks = set()
    for digits in _digit_runs(text):
        if _AMBIGUOUS.fullmatch(digits):
            continue
        if _UNGROUPED.fullmatch(digits):
            marks |= set(digits) & {".", ","}
        elif (grouped := _GROUPED.fullmatch(digits)) and grouped["part"]:
            marks.add(digits[grouped.start("part") - 1])
        elif grouped and grouped["gap"] != " ":
            marks.add("," if grouped["gap"] == "." else ".")
    return marks


def agreed_mark(texts: Iterable[str]) -> str | None:
    """Returns the one decimal mark that the texts show, and None if they show none or both."""
    marks = {mark for text in texts for mark in decimal_marks(text)}
    return marks.pop() if len(marks) == 1 else None


def mark_of_cells(cells: Iterable[GridCell]) -> str | None:
    """Returns the decimal mark on which the numbers that are typed as text agree, if they do."""
    return agreed_mark({cell.value for cell in cells if isinstance(cell.value, str)})


def is_taken_as_thousands(text: str, mark: str | None) -> bool:
    """Tells whether only `mark` made a whole number of what looks like a decimal one."""
    return mark is not None and any(
        mark not in run and _AMBIGUOUS.fullmatch(run) for run in _digit_runs(text, powers=False)
    )


def starts_with_number(text: str) -> bool:
    plain = text[:_LONGEST].translate(_PLAIN_SIGNS).lstrip("' ")
    return bool(_NUMBER.match(plain) or _VULGAR.match(plain))


def quoted(text: str) -> str:
    """Returns a cell's text on one line, and short enough for a message."""
    text = " ".join(text.split())
    return text if len(text) <= 60 else text[:59] + "…"


def _digit_runs(text: str, *, powers: bool = True) -> list[str]:
    """Returns the digits and marks of each number in a cell that reads as one, real or complex."""
    try:
        parse_complex(text, mark=".")
    except Unreadable:
        return []
    return [match["digits"] for match in _NUMBER.finditer(_plain(text)) if powers or not match["power"]]


def _imaginary(plain: str, typed: str, mark: str | None) -> tuple[float, str] | None:
    if match := re.fullmatch(r"([+-]?) ?[ji] ?[·*]? ?([0-9.,].*)", plain):
        return _leading_number(match[1] + match[2], typed, mark)
    if _NUMBER.match(plain):
        value, rest = _leading_number(plain, typed, mark)
        if re.match(r"[ji]\b", rest):
            return value, rest[1:].strip()
    return None


def _plain(text: str) -> str:
    if len(text) > _LONGEST or _TWO_LINES.search(text):
        raise not_a_number(text)
    return " ".join(_APOSTROPHE.sub(" ", text.translate(_PLAIN_SIGNS)).split())


def _leading_number(plain: str, typed: str, mark: str | None) -> tuple[float, str]:
    match = _NUMBER.match(plain)
    if match is None:
        raise not_a_number(typed)
    digits, power = match["digits"], match["power"]
    is_ambiguous = power is None and _AMBIGUOUS.fullmatch(digits)
    if is_ambiguous and mark is None:
        message = _(
            "“{text}” is stored as text, and its mark could be a decimal mark or separate thousands. "
            "Type {decimal} or {whole}.",
            text=quoted(typed),
            decimal=digits + "0",
            whole=re.sub("[.,]", "", digits),
        )
        raise Unreadable(message)
    if _UNGROUPED.fullmatch(digits) and not (is_ambiguous and mark != digits[-4]):
        mantissa = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        mantissa = f"{grouped['whole'].replace(grouped['gap'], '')}.{grouped['part'] or 0}"
    else:
        raise not_a_number(typed)
    return float(f"{match['sign']}{mantissa}e{(power or '0').translate(_LOWERED)}"), plain[match.end() :].strip()


def not_a_number(text: str) -> Unreadable:
    return Unreadable(_("“{text}” is not a number. Type one number, with or without its unit.", text=quoted(text)))
