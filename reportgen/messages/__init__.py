"""Text for people. A message is made where the fact is known, and put into a language only when it is shown."""

import datetime
import gettext
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from reportgen.messages.numerals import DIGITS, amount_text, number_text, typed_digits

if TYPE_CHECKING:
    from reportgen.units import Unit

LANGUAGES = ("en", "sl", "hr", "sr")
LOCALES = Path(__file__).parents[1] / "locales"
DOMAIN = "reportgen"
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
MEND = "¶"
_SYMBOL = re.compile(r"\$(.+?)\$")


@dataclass(frozen=True)
class Amount:
    """A number with its unit, for a message or a table."""

    magnitude: complex
    unit: "Unit"
    digits: int = DIGITS

    def text(self, language: str = "en") -> str:
        return amount_text(self.magnitude, self.unit.label, self.digits, decimal_mark(language))


class Piece(NamedTuple):
    text: str
    is_symbol: bool = False


@dataclass(frozen=True)
class Message:
    """A catalogue string and its arguments. Two marks count in the string, and never in an argument.

    `$D_m$` is a symbol. `¶` stands in place of the space between a warning's cause and its mend.
    """

    template: str
    arguments: tuple[tuple[str, "Argument"], ...] = ()

    def pieces(self, language: str = "en") -> Iterator[Piece]:
        arguments = dict(self.arguments)
        for literal, name, _spec, _conversion in Formatter().parse(self._wording(language)):
            for index, text in enumerate(_SYMBOL.split(literal)):
                if text:
                    yield Piece(text, is_symbol=bool(index % 2))
            if name is not None:
                yield from pieces(arguments[name], language)

    def text(self, language: str = "en") -> str:
        return text_of(self, language)

    def __str__(self) -> str:
        return self.text()

    @property
    def statement(self) -> "Message":
        """The cause without the mend, for a document that is signed."""
        return _Statement(self.template, self.arguments)

    def _wording(self, language: str) -> str:
        return _catalogue(language).gettext(self.template).replace(MEND, " ")


class _Statement(Message):
    def _wording(self, language: str) -> str:
        return _catalogue(language).gettext(self.template).partition(MEND)[0]


# A str is the user's own text and is never translated. A tuple is a list, printed with commas.
Argument: TypeAlias = Message | Amount | datetime.date | str | float | tuple["Argument", ...]


def _(template: str, /, **arguments: Argument) -> Message:
    """Marks `template`, which must be a literal, for the catalogues."""
    return Message(template, tuple(arguments.items()))


def symbol(name: str) -> Message:
    """Returns a symbol as a message, which is the same in every language."""
    return Message(f"${name}$")


def with_unit(name: Argument, unit: str) -> Message:
    """Returns a column's header, with its unit in square brackets."""
    return _("{name} [{unit}]", name=name, unit=unit)


def deviation(share: float) -> Message:
    """Returns a relative deviation in per cent with its sign, and fewer decimals the larger it is."""
    decimals = 0
    if abs(share) < 0.1:
        decimals = 2
    elif abs(share) < 10:
        decimals = 1
    percent = round(100 * share, decimals)
    return Message("{sign}{percent}\u00a0%", (("sign", "+" if percent > 0 else ""), ("percent", float(percent))))


def sentences(*parts: Argument) -> Message:
    """Joins messages one after another, with a space between."""
    arguments = tuple((f"part{index}", part) for index, part in enumerate(parts))
    return Message(" ".join(f"{{{name}}}" for name, _part in arguments), arguments)


def cut_short(items: Sequence[Argument], most: int) -> Argument:
    """Returns a list with a count in place of its tail. A tail of one item stays, being no longer than its count."""
    if len(items) <= most + 1:
        return tuple(items)
    return _("{items} and {number} more", items=tuple(items[:most]), number=len(items) - most)


def pieces(argument: Argument, language: str) -> Iterator[Piece]:
    """Yields the text in this language, with its symbols set apart."""
    match argument:
        case Message():
            yield from argument.pieces(language)
        case Amount():
            yield Piece(argument.text(language))
        case datetime.date():
            month = f"\u00a0{argument:%B}" if language == "en" else f".\u00a0{argument.month}."
            yield Piece(f"{argument.day}{month}\u00a0{argument.year}")
        case str() | int():
            yield Piece(str(argument))
        case tuple():
            for index, item in enumerate(argument):
                if index:
                    yield Piece(", ")
                yield from pieces(item, language)
        case _:
            yield Piece(number_text(argument, typed_digits(argument), decimal_mark(language)))


def text_of(argument: Argument, language: str = "en") -> str:
    """Returns plain text in this language."""
    return "".join(text.replace("_", "") if is_symbol else text for text, is_symbol in pieces(argument, language))


def printable(text: str) -> str:
    """Control characters have no glyph, and XML forbids most, so they are shown by their number."""
    return _CONTROL.sub(lambda match: f"‹U+{ord(match[0]):04X}›", text)


def decimal_mark(language: str) -> str:
    return "." if language == "en" else ","


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    return gettext.NullTranslations() if language == "en" else gettext.translation(DOMAIN, LOCALES, [language])
