"""Finds the archived line that a seemingly new one may be, before both are exported side by side."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from anyascii import anyascii

from reportgen.archive.id_index import last_claim
from reportgen.archive.revision import ArchiveError, Revision, valid_in
from reportgen.archive.store import Archive
from reportgen.messages import Message, _
from reportgen.model.names import fold

_SAME_LENGTH = 1e-6
_SIMILAR_LENGTH = 0.05  # a new survey, or a new entry into a station


class _Traits(NamedTuple):
    words: frozenset[str]
    voltage: float
    length: float
    construction: frozenset[str]


def lookalikes(archive: Archive, lines: Sequence[dict[str, Any]], others: Iterable[str] = ()) -> dict[str, Revision]:
    """Returns the archived line that each new one resembles, by folded name. `lines` are as in inputs.json.

    A line that the workbook still has, among them or in `others`, is not a new one under its old name.
    """
    new = [inputs for inputs in lines if _is_new(archive, inputs)]
    if not new:
        return {}
    names = {*(fold(inputs["name"]) for inputs in lines), *map(fold, others)}
    ids = {fold(inputs["id"]) for inputs in lines if inputs.get("id")}
    candidates = []
    for history in archive.histories([]):
        latest = valid_in(history, None)
        if latest and fold(latest.line) not in names and fold(latest.id) not in ids:
            with suppress(ArchiveError):  # Damage is for `verify` to report.
                candidates.append((latest, _traits(latest.inputs())))
    found = {}
    for inputs in new:
        if likeliest := _likeliest(inputs, candidates):
            found[fold(inputs["name"])] = likeliest
    return found


def _likeliest(inputs: dict[str, Any], candidates: Sequence[tuple[Revision, _Traits]]) -> Revision | None:
    traits = _traits(inputs)
    shared_words = {}
    for revision, other in candidates:
        both_have_ids = revision.id and inputs.get("id")  # They differ, and so say that these are two lines.
        if not both_have_ids and _are_alike(traits, other):
            shared_words[revision] = len(other.words & traits.words)
    return max(shared_words, key=lambda each: shared_words[each], default=None)


def question(line: str, archived: Revision) -> Message:
    """Asks whether a new line is the archived one that it resembles."""
    return _(
        "{line} looks like the archived {other}. Is it the same line under a new name?", line=line, other=archived.title
    )


def added_beside(line: str, archived: Revision) -> Message:
    """Warns that a line was added as a new one, though it resembles an archived one."""
    return _(
        "{line} looks like the archived {other}, but is taken as a new line, so exports will carry both. If they are "
        "one line, withdraw the new one and rename the old one.",
        line=line,
        other=archived.title,
    )


def _is_new(archive: Archive, inputs: dict[str, Any]) -> bool:
    line_id = inputs.get("id", "")
    try:
        has_holder = line_id and archive.holder(line_id, last_claim(archive.root, line_id))
        return not (has_holder or archive.named(inputs["name"])[0])
    except ArchiveError:
        return False  # Adding it will say what is damaged.


def _traits(inputs: dict[str, Any]) -> _Traits:
    sections = list(inputs["sections"].values())
    return _Traits(
        frozenset(re.findall(r"[a-z0-9]+", anyascii(inputs["name"]).lower())),
        sections[0]["voltage"]["value"],
        sum(section["length"]["value"] for section in sections),
        frozenset(map(_construction, sections)),
    )


def _construction(section: dict[str, Any]) -> str:
    given = (section.get(key, {}).get("value") for key in ("r1", "x1", "circuit"))
    return repr((fold(section.get("tower", "")), fold(section.get("conductor", {}).get("name", "")), *given))


def _are_alike(first: _Traits, second: _Traits) -> bool:
    if first.voltage != second.voltage:
        return False
    if first.words == second.words:
        return True
    if first.words < second.words or second.words < first.words:
        return math.isclose(first.length, second.length, rel_tol=_SIMILAR_LENGTH)
    is_built_alike = first.construction == second.construction
    return is_built_alike and math.isclose(first.length, second.length, rel_tol=_SAME_LENGTH)
