"""Names in the few characters that older formats allow, none twice."""

import re
from collections.abc import Iterable

from anyascii import anyascii

from reportgen.messages import printable


def plain(text: str) -> str:
    """Returns the text in ASCII and on one line, for a comment."""
    return " ".join(anyascii(printable(text)).split())


def identifiers(names: Iterable[str], longest: int, allowed: str = "A-Za-z0-9_-") -> list[str]:
    """Returns names in the character class `allowed` that differ by more than case, which formats ignore."""
    chosen: list[str] = []
    used: set[str] = set()
    for name in names:
        base = re.sub(f"[^{allowed}]+", "_", plain(name)).strip("_ ") or "line"
        candidate, number = base[:longest].rstrip(), 1
        while candidate.lower() in used:
            number += 1
            suffix = f"_{number}"
            candidate = base[: longest - len(suffix)] + suffix
        used.add(candidate.lower())
        chosen.append(candidate)
    return chosen
