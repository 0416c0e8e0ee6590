"""Recognises the names of sheets, columns and keywords, in every language that has a catalogue."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import TypeVar

from reportgen.messages import LANGUAGES, text_of
from reportgen.model.names import fold
from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import Column, Keywords, Sheet, Word, english

T = TypeVar("T")

# Starts the name of a sheet or column that is the user's own.
OWN_MARK = "#"
_OTHER_SPELLINGS = {
    "aluminium": ("aluminum",),
    "aluminium alloy": ("aluminum alloy",),
    "exact pi": ("exact π",),
    "approximate pi": ("approximate π",),
    "CIGRE 601": ("CIGRE", "CIGRÉ", "CIGRÉ 601", "CIGRE TB 601"),
    "IEEE 738": ("IEEE",),
    "Organisation": ("Organization",),
    "yes": ("true",),
    "no": ("false",),
}
# Cyrillic letters and digits that pass for Latin letters.
_LOOKALIKES = str.maketrans("авекмнорстхјi01", "abekmhopctxjlol")


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return re.sub(r"[-_.:*]", "", fold(text))


def _spellings(word: Word) -> Iterator[str]:
    yield english(word)
    yield from (text_of(word, language) for language in LANGUAGES)
    yield from _OTHER_SPELLINGS.get(english(word), ())


def is_word(text: str, word: Word) -> bool:
    return any(_key(text) == _key(spelling) for spelling in _spellings(word))


def find_sheet(text: str) -> Sheet | None:
    return next((sheet for sheet in SHEETS if is_word(text, sheet.name)), None)


@cache
def _columns(sheet: Sheet) -> dict[str, Column]:
    return {_key(spelling): column for column in sheet.columns for spelling in _spellings(column.name)}


def find_column(text: str, sheet: Sheet) -> Column | None:
    return _columns(sheet).get(_key(text))


@lru_cache(maxsize=1024)
def find_keyword(text: str, keywords: Keywords) -> str | None:
    return next((english(word) for word in keywords.words if is_word(text, word)), None)


def resembling(text: str, candidates: Iterable[tuple[Word, T]]) -> T | None:
    """The candidate whose name `text` misspells, shortens or lengthens."""
    spelt = [(spelling, each) for word, each in candidates for spelling in _spellings(word)]
    spelt.sort(key=lambda pair: -len(pair[0]))
    for is_like in (is_slip, _shares_words):
        for spelling, each in spelt:
            if is_like(text, spelling):
                return each
    return None


def is_slip(typed: str, meant: str) -> bool:
    """Whether the two differ by no more than the keystrokes that a name of that length allows."""
    first, second = _outline(typed), _outline(meant)
    allowed = 0 if len(second) < 3 else 1 if len(second) < 8 else 2
    return _within(first, second, allowed)


def _outline(text: str) -> str:
    letters = (each for each in unicodedata.normalize("NFD", _key(text)) if not unicodedata.combining(each))
    return "".join(letters).translate(_LOOKALIKES)


def _within(first: str, second: str, edits: int) -> bool:
    """At most `edits` letters are added, dropped, replaced or swapped."""
    if first == second:
        return True
    if edits == 0 or abs(len(first) - len(second)) > edits:
        return False
    while first[:1] == second[:1]:
        first, second = first[1:], second[1:]
    rests = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    if first[:2] == second[:2][::-1]:
        rests.append((first[2:], second[2:]))
    return any(_within(one, other, edits - 1) for one, other in rests)


def _shares_words(typed: str, meant: str) -> bool:
    """As “Wind speed” does with “Wind”, and “Conductor temp.” with “Conductor temperature”."""
    words, wanted = re.findall(r"\w+", typed.casefold()), meant.casefold().split()
    if words[: len(wanted)] == wanted:
        return True
    is_shortened = len(words) == len(wanted) and all(map(str.startswith, wanted, words))
    return is_shortened and len(typed) >= 3
