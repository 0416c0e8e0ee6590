"""Months as engineers list them: 4-9, 10-3, IV–IX or 1, 2, 12."""

import re

_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
_NEXT = {month: month % 12 + 1 for month in range(1, 13)}
_NUMBERS = {name: number for number, roman in enumerate(_ROMAN, 1) for name in (roman, str(number), f"{number:02}")}


def parse_months(text: str) -> frozenset[int]:
    """Returns the months that a text lists, or none if it is no such list. A range may run over the new year."""
    months: set[int] = set()
    for part in re.split("[,;]", text.upper()):
        ends = [_NUMBERS.get(each.strip(" .")) for each in re.split("[-–—−]", part)]
        first, last = ends[0], ends[-1]
        if first is None or last is None or len(ends) > 2:
            return frozenset()
        months.update(range(first, last + 1) if first <= last else [*range(first, 13), *range(1, last + 1)])
    return frozenset(months)


def months_text(months: frozenset[int]) -> str:
    """Writes months as ranges, which may run over the new year."""
    ranges = []
    for first in sorted(months - {_NEXT[month] for month in months}):
        last = first
        while _NEXT[last] in months:
            last = _NEXT[last]
        ranges.append(str(first) if first == last else f"{first}–{last}")
    return ", ".join(ranges) or "1–12"
