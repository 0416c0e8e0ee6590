"""Which lines an archived line's own workbook holds, and from which stored workbook each comes."""

import datetime
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from reportgen.archive.id_index import last_claim
from reportgen.archive.revision import ArchiveError, Revision, read_manifest, withdrawal_of
from reportgen.archive.store import Archive
from reportgen.messages import Argument, _
from reportgen.model.line_names import halves
from reportgen.model.names import fold
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.copying.merging import Copy
from reportgen.workbook.copying.original import Original
from reportgen.workbook.reading.grid import Unreadable


class OwnLine(NamedTuple):
    """A line to copy into the workbook. `revision` is None for a neighbour that is not archived."""

    copy: Copy
    revision: Revision | None


class _StoredRoute(NamedTuple):
    original: Original
    route: Route
    revision: Revision | None


def cannot_write(line: str, cause: Argument) -> ArchiveError:
    message = _(
        "{line} cannot be written into this workbook. {cause} Ask for fewer lines at a time, or take the workbook as "
        "it was submitted, with “reportgen archive get”.",
        line=line,
        cause=cause,
    )
    return ArchiveError(message)


class OwnLines:
    """The lines that were asked for, and after them their neighbours."""

    def __init__(self, archive: Archive, revisions: Sequence[Revision], renamed: Mapping[str, str]) -> None:
        self._archive, self._renamed = archive, renamed
        self._originals: dict[str, Original] = {}
        # By folder or, for a line that has none, by folded name behind a slash.
        self._found = {revision.key: self._stored(revision) for revision in revisions}
        self.lines: list[OwnLine] = []
        while len(self.lines) < len(self._found):  # Taking a line may find more neighbours.
            self.lines += [self._line(found) for found in list(self._found.values())[len(self.lines) :]]

    def _line(self, found: _StoredRoute) -> OwnLine:
        original, route, revision = found
        neighbours = {fold(other.name): self._name(self._neighbour(original, other)) for other in route.neighbours}
        name = self._name(found)
        return OwnLine(Copy(original, route, name, neighbours, _lost_ends(route, name)), revision)

    def _name(self, found: _StoredRoute) -> str:
        if found.revision is None:
            return found.route.name
        return self._renamed.get(found.revision.key, found.revision.line)

    def _neighbour(self, original: Original, route: Route) -> _StoredRoute:
        history = self._history(route)
        key = history[-1].key if history else f"/{fold(route.name)}"
        if key not in self._found:
            withdrawal = withdrawal_of(history)
            if history and not (withdrawal and withdrawal.valid_from <= datetime.date.today()):
                self._found[key] = self._stored(history[-1])
            else:
                self._found[key] = _StoredRoute(original, route, history[-1] if history else None)
        return self._found[key]

    def _history(self, route: Route) -> list[Revision]:
        """Finds a neighbour in the archive, by its Id first, since its name may have passed to another line."""
        line_id = route.text("id")
        holder = self._archive.holder(line_id, last_claim(self._archive.root, line_id)) if line_id else []
        return holder or self._archive.history(route.name)

    def _stored(self, revision: Revision) -> _StoredRoute:
        submitted = revision
        if revision.is_withdrawal:
            earlier = self._archive.history_in(revision.key)[: revision.number]
            submitted = next(each for each in reversed(earlier) if not each.is_withdrawal)
        original, name = self._original(submitted), fold(submitted.line)
        if name not in original.lines:
            errors = tuple(each.message for each in original.book.problems if each.is_error)[:1]
            raise cannot_write(revision.line, _("Its stored workbook now has an error: {error}", error=errors))
        return _StoredRoute(original, original.routes[name], revision)

    def _original(self, revision: Revision) -> Original:
        digest = read_manifest(revision.folder)[revision.workbook_file]
        if digest not in self._originals:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / revision.workbook_file
                path.write_bytes(revision.file(revision.workbook_file))
                try:
                    self._originals[digest] = Original(path)
                except Unreadable as refusal:
                    raise cannot_write(revision.line, refusal.message) from None
        return self._originals[digest]


def _lost_ends(route: Route, name: str) -> tuple[str, str]:
    """Returns the buses that exports took from the old name, if the new one gives none."""
    if all(halves(name)):
        return "", ""
    typed_start, typed_end = route.order.typed_ends
    start, end = route.order.ends
    return "" if typed_start else start, "" if typed_end else end
