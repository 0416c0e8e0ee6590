"""Rows of Equipment: the case in which each holds, and the sections whose own rating it is."""

import re
from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.cases import Equipment
from reportgen.model.names import fold
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.sections import has_conductor, is_cable
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.vocabulary import find_keyword
from reportgen.workbook.schema.cases import STANDARD_CASE_NAMES
from reportgen.workbook.schema.spellings import CABLE_QUALITIES, CABLE_WORDS, CONDUCTOR_WORDS

_MOST_LISTED = 30


def check_equipment(row: Row, cases: Sequence[str]) -> None:
    """Refuses an element whose Case is none of `cases`, the names of the line's ratings."""
    if row.text("case") and cases and not _case(row, cases):
        message = _(
            "This line has no rating case “{name}”. Clear the cell, or use one of: {names}.",
            name=row.name("case"),
            names=tuple(cases[:_MOST_LISTED]),
        )
        row.fail("case", message)


def equipment(row: Row, route: Route, cases: Sequence[str]) -> Equipment:
    """Returns the row's element, with the case in which it holds and the sections that it rates."""
    sections = tuple(route.section_names[index] for index in _rated_sections(row, route))
    return record_from(row, Equipment, case=_case(row, cases), sections=sections)


def _case(row: Row, cases: Sequence[str]) -> str:
    """Returns the line's case that the row names, or "". The four standard cases are known in any language."""
    typed = row.text("case")
    if typed is None:
        return ""
    standard = find_keyword(typed, STANDARD_CASE_NAMES)
    same = (name for name in cases if fold(name) == fold(typed))
    translated = (name for name in cases if standard and find_keyword(name, STANDARD_CASE_NAMES) == standard)
    return next(same, next(translated, ""))


def _rated_sections(row: Row, route: Route) -> list[int]:
    """Only a name that can mean nothing else counts: a “cable termination” says nothing of the cable itself."""
    if indices := route.section_indices.get(fold(row.name())):
        return indices
    words = set(re.findall(r"\w+", row.name().casefold()))
    if not words.isdisjoint(CABLE_WORDS):
        candidates = [index for index, each in enumerate(route.rows) if is_cable(each)]
    elif not words.isdisjoint(CONDUCTOR_WORDS):
        candidates = [index for index, each in enumerate(route.rows) if not (is_cable(each) or has_conductor(each))]
    else:
        return []
    others = words.difference(CABLE_WORDS, CONDUCTOR_WORDS)
    if named := [index for index in candidates if others == {fold(route.section_names[index])}]:
        return named
    are_qualities = all(word in CABLE_QUALITIES or word[0].isdigit() for word in others)
    is_clear = not others or (are_qualities and len(candidates) == 1)
    return candidates if is_clear else []
