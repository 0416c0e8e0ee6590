"""A revision's findings and limiting elements in the reader's language.

results.json holds them as finished text in the language of the issue. Calculating the stored workbook again gives that
text in every language. Only words are taken from it, and only for a text that it repeats letter for letter.
"""

import re
from functools import lru_cache
from typing import Any

from reportgen.archive.adding import load_once
from reportgen.archive.revision import ArchiveError, Revision
from reportgen.documents.line_documents import DOSSIER_HTML
from reportgen.messages import LANGUAGES
from reportgen.methods.line import calculate
from reportgen.model.problems import InputError
from reportgen.record.line import LineRecord
from reportgen.record.stored import stored_record

_WORDED = {
    "checks": ("check",),
    "unchecked": ("check", "why"),
    "references": ("source",),
    "limits": ("limited_by", "next_limit"),
}
_DOSSIER_LANGUAGE = re.compile(rb'<html lang="([a-z]+)"')


def record_in(language: str, revision: Revision) -> LineRecord:
    """Returns the revision's record, with its findings in this language wherever they can be translated."""
    results = revision.results()
    places = _worded_fields(results)
    if places and _issued_in(revision) != language:
        wordings = _wordings(revision)
        for entry, field in places:
            meanings = {each[language] for each in wordings if entry[field] in each.values()}
            if len(meanings) == 1:
                entry[field] = meanings.pop()
    return stored_record(revision.inputs(), results)


def _worded_fields(results: dict[str, Any]) -> list[tuple[dict[str, Any], str]]:
    places = []
    for part, fields in _WORDED.items():
        for entry in results.get(part, ()):
            places += [(entry, field) for field in fields if entry.get(field)]
    return places


def _issued_in(revision: Revision) -> str | None:
    """Returns the language in which the revision was issued, which only its documents tell."""
    try:
        found = _DOSSIER_LANGUAGE.search(revision.file(DOSSIER_HTML))
    except ArchiveError:
        return None
    return found[1].decode() if found else None


@lru_cache(maxsize=256)
def _wordings(revision: Revision) -> list[dict[str, str]]:
    """Returns each text in every language; none if the workbook is damaged or no longer calculates."""
    try:
        result = calculate(load_once(revision.file(revision.workbook_file))[revision.line])
    except (ArchiveError, InputError, KeyError):
        return []
    texts = ([entry[field] for entry, field in _worded_fields(result.as_json(language))] for language in LANGUAGES)
    return [dict(zip(LANGUAGES, each, strict=True)) for each in set(zip(*texts, strict=True))]
