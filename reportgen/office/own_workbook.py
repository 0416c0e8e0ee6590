"""A workbook of archived lines alone, to edit and add again."""

import secrets
from collections.abc import Mapping, Sequence

from reportgen.archive.adding import load_bytes
from reportgen.archive.revision import Revision
from reportgen.archive.store import Archive
from reportgen.messages import Message, _
from reportgen.model.line import Book, Line
from reportgen.model.names import fold
from reportgen.model.problems import InputError
from reportgen.model.resolved import fingerprint
from reportgen.model.source import SourceRevision
from reportgen.office.line_equality import same_neighbours, same_own_inputs, same_results
from reportgen.office.own_lines import OwnLine, OwnLines, cannot_write
from reportgen.workbook.copying.filled import filled_bytes
from reportgen.workbook.copying.merging import RULES, Copy, merged, rules_of
from reportgen.workbook.copying.original import Original
from reportgen.workbook.schema.line import PROJECT
from reportgen.workbook.stamp import stamp_rows

_OTHER_RESULTS = _("It would not give the same results there.")


def own_workbook(archive: Archive, revisions: Sequence[Revision], renamed: Mapping[str, str] | None = None) -> bytes:
    """Returns a workbook of these revisions, or raises ArchiveError. `renamed` has new names, by line folder."""
    lines = OwnLines(archive, revisions, renamed or {}).lines
    copies = [line.copy for line in lines]
    _require_distinct_names(copies)
    newest = max(revisions, key=lambda each: (each.archived_at, each.number))
    project_from = next(line.copy.original for line in lines if line.revision == newest)
    sheets, download = merged(copies), secrets.token_hex(8)
    # The stamp holds fingerprints as read back. Mostly they are the stored ones, and one writing is enough.
    sources = [_source(line, _stored(line), download) for line in lines]
    for _attempt in range(2):
        content = filled_bytes(sheets, project_from, sources)
        book = load_bytes(content)
        written = {fold(line.name): line for line in book}
        sources = []
        for line in lines:
            read = written.get(fold(line.copy.name))
            if read is None:
                raise cannot_write(line.copy.name, _its_error(line.copy.name, book))
            if not _is_faithful(line, read):
                raise cannot_write(line.copy.name, _difference(line.copy, copies, project_from))
            sources.append(_source(line, read, download))
        if stamp_rows(book.sources) == stamp_rows(sources):
            return content
    raise cannot_write(copies[0].name, _OTHER_RESULTS)


def _stored(line: OwnLine) -> Line | None:
    """Returns the line as its stored workbook gives it, or None for a neighbour that has errors of its own."""
    return line.copy.original.lines.get(fold(line.copy.route.name))


def _source(line: OwnLine, read: Line | None, download: str) -> SourceRevision:
    """Returns the line's row of the archive stamp. A neighbour that is not archived has no folder, and revision 0."""
    revision = line.revision
    key, number, seal = (revision.key, revision.number, revision.seal) if revision else ("", 0, "")
    line_id = line.copy.route.text("id")
    return SourceRevision(line.copy.name, line_id, key, number, seal, fingerprint(read) if read else "", download)


def _require_distinct_names(copies: Sequence[Copy]) -> None:
    first: dict[str, Copy] = {}
    for copy in copies:
        if first.setdefault(fold(copy.name), copy) is not copy:
            raise cannot_write(copy.name, _("Another of its lines has the same name."))


def _is_faithful(line: OwnLine, read: Line) -> bool:
    stored = _stored(line)
    if stored is None:
        return True  # There is nothing to compare it with.
    if fingerprint(read) in (fingerprint(stored), line.revision and line.revision.fingerprint):
        return True
    if not same_own_inputs(stored, read):
        return False
    try:
        # A neighbour that was revised since may rightly move the results. Its own rows are checked in their turn.
        return not same_neighbours(stored, read) or same_results(stored, read)
    except InputError:
        return False


def _its_error(name: str, book: Book) -> Message:
    errors = sorted((each for each in book.problems if each.is_error), key=lambda each: each.line != name)
    if not errors:
        return _OTHER_RESULTS
    return _("It would have an error there: {error}", error=errors[0].message)


def _difference(copy: Copy, copies: Sequence[Copy], project_from: Original) -> Message:
    limits = [{field: given.si for field, given in each.limits.items()} for each in (copy.original, project_from)]
    sheets = [PROJECT] if limits[0] != limits[1] else []
    for sheet in RULES:
        own = rules_of(copy, sheet)
        if own is not None and any(rules_of(other, sheet) not in (None, own) for other in copies):
            sheets.append(sheet)
    if not sheets:
        return _OTHER_RESULTS
    return _(
        "Its limits on the sheet {sheet} differ from another line's, and a workbook holds one set.",
        sheet=sheets[0].name,
    )
