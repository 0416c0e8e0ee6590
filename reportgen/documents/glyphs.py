"""Warns of characters in the user's text that the shipped fonts lack."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace

from reportgen.messages import _, printable
from reportgen.model.given import Given, Place, Record
from reportgen.model.problems import Problem
from reportgen.record.result import Result
from reportgen.typeset.fonts import missing_characters

_MOST_NAMED = 5


def with_glyph_warning(result: Result) -> Result:
    lacking: dict[str, Place] = {}
    for text, place in _texts(result.line, result.line.place):
        for character in sorted(missing_characters(" ".join(printable(text).split()))):
            lacking.setdefault(character, place)
    if not lacking:
        return result
    message = _(
        "The documents' font lacks {characters}. Another font stands in where this computer has one, but not in "
        "figures.¶Check how they are printed.",
        characters=tuple(f"U+{ord(character):04X}" for character in list(lacking)[:_MOST_NAMED]),
    )
    warning = Problem("warning", next(iter(lacking.values())), message, result.name)
    return replace(result, problems=(*result.problems, warning))


def _texts(value: object, place: Place) -> Iterator[tuple[str, Place]]:
    if isinstance(value, str) and not value.isascii():
        yield value, place
    elif isinstance(value, tuple):
        for item in value:
            yield from _texts(item, place)
    elif is_dataclass(value) and not isinstance(value, Given | Problem):
        for field in fields(value):
            cell = value.cell(field.name) if isinstance(value, Record) else Place()
            yield from _texts(getattr(value, field.name), cell)
