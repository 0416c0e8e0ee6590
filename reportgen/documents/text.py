"""Messages and table cells as styled fragments of text, and those as HTML. The user's text is always escaped."""

import datetime
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from markupsafe import Markup, escape

from reportgen.derivation.elements import Cell, Name, Stated, StepNumber, Verdict
from reportgen.derivation.notation import variable
from reportgen.derivation.terms import Symbol
from reportgen.messages import _, pieces, printable, text_of
from reportgen.model.given import Given

Styling = Literal["plain", "symbol", "phasor", "index", "cell", "assumed", "failed"]
ORIGINS = {"default": _("default"), "catalogue": _("catalogue"), "derived": _("catalogue, derived")}
_MARKUP: dict[Styling, str] = {
    "plain": "%s",
    "symbol": "<i>%s</i>",
    "phasor": '<i class="phasor">%s</i>',
    "index": "<sub>%s</sub>",
    "cell": "<small>%s</small>",
    "assumed": '<small class="assumed">%s</small>',
    "failed": '<b class="failed">%s</b>',
}
# A unit with a slash, where a line may otherwise break. Its number goes with it, or WeasyPrint breaks far too early.
_UNIT = re.compile(r"(?<![^ \n])([^ \n]{1,40}\u00a0[^\W\d]{1,3}²?/(?:\([^\s()]{1,8}\)|\w{1,3}))(?!\w)")
# Nor may it break inside "Al/Fe" or "RE/RL", or before the number of a circuit.
_NAME = re.compile(r"\b(?:Al\w{0,3}/\w{2,3}|[RX]E/[RX]L|(?:\w{1,10}–)?\w{1,10} I{1,3})\b")
_DEGREES = re.compile(r"(?<=\d) (?=°C)")
_UNBROKEN = Markup('<span class="unit">%s</span>')


class Fragment(NamedTuple):
    text: str
    role: Styling = "plain"


def fragments(cell: Cell, language: str) -> Iterator[Fragment]:
    """Splits a cell into pieces of one style each, such as a symbol, its index and a value's origin."""
    match cell:
        case None | StepNumber():
            return
        case Symbol():
            yield Fragment(cell.amount.text(language))
        case Given() | Stated():
            yield from fragments(cell.amount if isinstance(cell, Given) else cell.text, language)
            yield Fragment(" ")
            if cell.origin.kind == "cell":
                yield Fragment(f"[{printable(str(cell.origin.place))}]", "cell")
            else:
                origin = ORIGINS[cell.origin.kind].text(language)
                # After a word, a second word would read as part of the value.
                yield Fragment(f"[{origin}]" if isinstance(cell, Stated) else origin, "assumed")
        case Name():
            symbol = variable(cell.text)
            yield Fragment(symbol.base, "phasor" if cell.phasor else "symbol")
            if symbol.index:
                yield Fragment(symbol.index, "index")
        case Verdict():
            text = printable(text_of(cell.text, language))
            yield Fragment(f"✓\u00a0{text}") if cell.passed else Fragment(f"✗\u00a0{text}", "failed")
        case _:
            for text, is_symbol in pieces(cell, language):
                yield from fragments(Name(text), language) if is_symbol else [Fragment(printable(text))]


def html(cell: Cell, language: str) -> Markup:
    return Markup("".join([_MARKUP[role] % _with_whole_units(text) for text, role in fragments(cell, language)]))


def _with_whole_units(text: str) -> Markup:
    if "/" not in text:
        return escape(text)
    return Markup().join(_UNBROKEN % part if index % 2 else part for index, part in enumerate(_UNIT.split(text)))


def with_whole_names(shown: Markup) -> Markup:
    """Keeps lines from breaking inside names such as Al/Fe. It adds tags, so it suits no title or attribute."""
    return Markup(_NAME.sub(lambda match: _UNBROKEN % Markup(match[0]), _DEGREES.sub("\u00a0", shown)))


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[:longest] + "…"


def longest_word(shown: Markup) -> int:
    """Returns the number of characters in the longest word."""
    return max(map(len, shown.striptags().split()), default=0)


def name_of(symbol: Symbol | str) -> Name:
    return Name(symbol) if isinstance(symbol, str) else Name.of(symbol)


def date_text(date: datetime.date | None, language: str) -> str:
    if date is None:
        return ""
    if language == "en":
        return date.isoformat()
    return f"{date.day}.\u00a0{date.month}.\u00a0{date.year}{'' if language == 'sl' else '.'}"
