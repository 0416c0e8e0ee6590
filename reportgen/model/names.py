"""Names are matched without regard to case, spacing, kind of dash or the way an accent is encoded."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache


@lru_cache(maxsize=65536)
def fold(name: str) -> str:
    """Returns the form in which two spellings of one name are equal."""
    folded = []
    for character in unicodedata.normalize("NFKC", name).casefold():
        category = unicodedata.category(character)
        if category == "Pd" or character == "−":
            folded.append("-")
        elif not character.isspace() and category not in ("Cc", "Cf"):
            folded.append(character)
    return "".join(folded)


def closest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """Returns the known name that `name` is most likely a slip for, if any is near enough."""
    by_fold = {fold(each): each for each in known}
    matches = get_close_matches(fold(name), by_fold, n=5, cutoff=cutoff)
    # Two swapped letters are the likeliest slip, and difflib alone ranks them no better than a wrong one.
    matches.sort(key=lambda match: sorted(match) != sorted(fold(name)))
    return by_fold[matches[0]] if matches else None
