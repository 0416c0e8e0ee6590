"""Recognises the names of sheets, columns and keywords, in every language that has a catalogue."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import TypeVar

from reportgen.messages import LANGUAGES, text_of
from reportgen.model.names import fold
from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import Column, Keyword, Keywords, SheetSchema, english
from reportgen.workbook.schema.spellings import OTHER_SPELLINGS

T = TypeVar("T")

# Starts the name of a sheet or column that is the user's own.
OWN_MARK = "#"
# Cyrillic letters and digits that pass for Latin letters.
_LOOKALIKES = str.maketrans("авекмнорстхјi01", "abekmhopctxjlol")
_SERBIAN = str.maketrans(
    dict(zip("абвгдђежзијклмнопрстћуфхцчш", "abvgddezzijklmnoprstcufhccs", strict=True))
    | {"љ": "lj", "њ": "nj", "џ": "dz"}
)
# A mark between digits counts: E1.1 is not E11.
_PUNCTUATION = re.compile(r"(?<!\d)[-_.,:*]|[-_.,:*](?!\d)")


def plain_letters(text: str) -> str:
    """Returns the text in lower-case Latin letters without accents, so that Dužina and Дужина are equal."""
    text = unicodedata.normalize("NFKD", text).casefold()
    text = "".join(each for each in text if not unicodedata.combining(each))
    # One Cyrillic letter is a symbol: х stands for x, not for h.
    if len(re.findall("[а-џ]", text)) > 1:
        text = text.translate(_SERBIAN)
    return text.replace("đ", "d").replace("dj", "d")


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return _PUNCTUATION.sub("", fold(plain_letters(text))).replace("π", "pi")


@cache
def _translations(word: Keyword) -> tuple[str, ...]:
    return tuple(dict.fromkeys((english(word), *(text_of(word, language) for language in LANGUAGES))))


def _spellings(word: Keyword) -> tuple[str, ...]:
    return _translations(word) + OTHER_SPELLINGS.get(english(word), ())


def _by_key(named: Sequence[tuple[Keyword, T]]) -> dict[str, T]:
    """Indexes things by each spelling of their names. The template's words win over the everyday ones."""
    by_key: dict[str, T] = {}
    for spell in (_spellings, _translations):
        for word, each in named:
            by_key |= dict.fromkeys(map(_key, spell(word)), each)
    return by_key


def is_word(text: str, word: Keyword) -> bool:
    return any(_key(text) == _key(spelling) for spelling in _spellings(word))


def is_template_name(text: str, column: Column) -> bool:
    return any(_key(text) == _key(spelling) for spelling in _translations(column.name))


def find_sheet(text: str) -> SheetSchema | None:
    """Returns the sheet that a name stands for. It may be numbered, as in “1. Lines”."""
    return _by_key([(sheet.name, sheet) for sheet in SHEETS]).get(_key(re.sub(r"^\s*\d+[\s._)-]+", "", text)))


@cache
def _columns(sheet: SheetSchema) -> dict[str, Column]:
    return _by_key([(column.name, column) for column in sheet.columns])


def find_column(text: str, sheet: SheetSchema) -> Column | None:
    """Returns the column that a name stands for. It may be in two languages, as in “Dolžina / Length”."""
    columns = _columns(sheet)
    if _key(text) in columns:
        return columns[_key(text)]
    found = {columns.get(_key(part)) for part in re.split(r"[/\n()]", text) if part.strip()}
    return found.pop() if len(found) == 1 else None


@cache
def _keywords(keywords: Keywords) -> dict[str, str]:
    return _by_key([(word, english(word)) for word in keywords.words])


@lru_cache(maxsize=1024)
def find_keyword(text: str, keywords: Keywords) -> str | None:
    return _keywords(keywords).get(_key(text))


def resembling(text: str, candidates: Iterable[tuple[Keyword, T]]) -> T | None:
    """Returns the candidate whose name `text` misspells, shortens or lengthens."""
    spelt = [(spelling, each) for word, each in candidates for spelling in _spellings(word)]
    spelt.sort(key=lambda pair: -len(pair[0]))
    for is_like in (is_slip, _shortens, _lengthens):
        for spelling, each in spelt:
            if is_like(text, spelling):
                return each
    return None


def lengthens(text: str, word: Keyword) -> bool:
    return any(_lengthens(text, spelling) for spelling in _spellings(word))


def is_slip(typed: str, meant: str) -> bool:
    """Tells whether the two differ by no more than the keystrokes that a name of that length allows."""
    first, second = _outline(typed), _outline(meant)
    if len(second) < 3:
        return first == second
    return _within(first, second, edits=1 if len(second) < 8 else 2)


@lru_cache(maxsize=4096)
def _outline(text: str) -> str:
    return _key(text).translate(_LOOKALIKES)


def _within(first: str, second: str, edits: int) -> bool:
    """Tells whether at most `edits` letters are added, dropped, replaced or swapped."""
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


@lru_cache(maxsize=4096)
def _words(text: str) -> list[str]:
    return re.findall(r"\w+", plain_letters(text))


def _lengthens(typed: str, meant: str) -> bool:
    """Tells whether words are added to the name, as in “Bundle no.” for “Bundle”."""
    words, wanted = _words(typed), _words(meant)
    return len(words) > len(wanted) and words[: len(wanted)] == wanted


def _shortens(typed: str, meant: str) -> bool:
    """Tells whether the name's words are cut short, as in “Conductor temp.” for “Conductor temperature”."""
    words, wanted = _words(typed), _words(meant)
    return len(typed) >= 3 and len(words) == len(wanted) and all(map(str.startswith, wanted, words))
