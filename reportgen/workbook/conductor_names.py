"""How engineers write a conductor: its metal, its size or code word, and how many there are."""

import re
from typing import NamedTuple

from reportgen.workbook.reading.vocabulary import plain_letters

_ALUMINIUM = "(?:al|alu|alumini?um|aluminij|aluminijum)"
_STEEL = "(?:fe|st|je|ce|c|steel|jeklo|celik)"
_ALLOY = "(?:aaac|aldrey|aldrej|e?almgsi)"
# AlMg1 conducts worse and is weaker than AlMgSi, and a bare AlMg may be either.
_OTHER_ALLOY = "e?almg"
# The letters of a name → what the catalogue's names of that metal begin with, and whether it is that very metal.
_METALS = {
    rf"(?:{_ALUMINIUM}{_STEEL}|acsr)?": ("", True),
    rf"{_ALUMINIUM}|aac": ("AAC", True),
    _ALLOY: ("AAAC", True),
    _OTHER_ALLOY: ("AAAC", False),
    rf"{_ALLOY}{_STEEL}|aacsr": ("AlMgSi/St", True),
    rf"{_OTHER_ALLOY}{_STEEL}": ("AlMgSi/St", False),
    rf"{_STEEL}(?:iii)?": ("Fe", True),
    rf"{_STEEL}(?:i|ii|iv)": ("Fe", False),
    "e?cu|copper|baker|bakar": ("Cu", True),
    "acs|aw|alumoweld": ("ACS", True),
    "opgw": ("OPGW", True),
}
_FILLERS = ("acsr", "kcmil", "kcm", "mcm", "awg")
_NUMBER = re.compile(r"\d+(?:\.\d+)?(?:/\d+(?:\.\d+)?)?")
# The x of 3x240/40 may be a Cyrillic letter.
_COUNT = re.compile(r"(?<![\d/.,])(\d{1,2}) ?[x×*х] ?", re.IGNORECASE)


class Notation(NamedTuple):
    """A conductor's name taken apart. `prefix` is its metal, if known, or only a like one unless `is_exact`."""

    words: tuple[str, ...]
    numbers: tuple[str, ...]
    prefix: str | None
    is_exact: bool

    @property
    def sized_name(self) -> str | None:
        """The metal and the size as the catalogue would write them, such as Cu 95."""
        if self.prefix is None or len(self.numbers) != 1:
            return None
        return f"{self.prefix} {self.numbers[0]}".strip()

    @property
    def code_word(self) -> str:
        """The name as a code word in lower case, such as drake or drake/acss."""
        word = "".join(word for word in self.words if word not in (*_FILLERS, "acss"))
        return f"{word}/acss" if "acss" in self.words else word


def read_notation(name: str) -> Notation:
    """Takes a name such as Al/Če 240/40 apart into its words, its sizes and its metal."""
    text = re.sub(r"mm\^?2", "", plain_letters(name)).replace(",", ".")
    text = re.sub(r"almg ?1 ?e|almg1(?!\d)|almg 1(?=[ /])", "almg ", text)
    text = re.sub(r" ?/ ?", "/", text)
    words = tuple(re.findall(r"[^\W\d_]+|\+", text))
    metals = (metal for pattern, metal in _METALS.items() if re.fullmatch(pattern, "".join(words)))
    prefix, is_exact = next(metals, (None, False))
    return Notation(words, tuple(_NUMBER.findall(text)), prefix, is_exact)


def split_counts(name: str) -> tuple[tuple[int, ...], str]:
    """Splits off the counts in a name: Al/Če 3x2x490/65 gives (3, 2) and Al/Če 490/65."""
    counts = tuple(int(count) for count in _COUNT.findall(name))
    if not counts:
        return (), name
    return counts, _COUNT.sub("", re.sub(r"(?<=[x×*хX]) ?\(([^()]*)\)", r"\1", name)).strip()
