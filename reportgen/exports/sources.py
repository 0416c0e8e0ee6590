"""Where the lines of an export come from."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from reportgen.archive.adding import load_bytes
from reportgen.archive.revision import ArchiveError, Revision, valid_in, valid_on
from reportgen.archive.store import Archive
from reportgen.exports.branches import Branch, Export, branch_of
from reportgen.methods.batch import calculate_each
from reportgen.model.given import Place
from reportgen.model.line import Book, Line
from reportgen.model.names import fold
from reportgen.model.problems import error
from reportgen.record.line import LineRecord
from reportgen.workbook.reader import load

_BOOKS_KEPT = 8  # Many lines are archived from one workbook, which is slow to read.


def from_workbook(path: Path) -> Export:
    """Calculates a workbook, and returns an export of its sound lines with its problems."""
    book = load(path)
    problems = list(book.problems)
    branches = [_branch_of_line(each.record, each.line) for each in calculate_each(book, problems)]
    return Export(branches, book.project.language, problems=problems)


def _branch_of_line(record: LineRecord, line: Line) -> Branch:
    return replace(branch_of(record, line.place, _cells(line)), find_line=lambda: line)


def _cells(line: Line) -> dict[str, Place]:
    """Returns the cells at which an export's problems point, by column."""
    beside = next((each for each in line.sections if each.neighbours), line.sections[0])
    cells = {column: line.sections[0].cell(column) for column in ("circuit_id", "mrid")}
    numbers = {"from_number": line.from_number, "to_number": line.to_number}
    cells |= {column: given.origin.place for column, given in numbers.items() if given}
    return cells | {"neighbours": beside.cell("neighbours")}


def from_archive(root: Path, as_of: datetime.date) -> Export:
    """Returns an export of the revisions that are valid on that day. Damage becomes its errors."""
    export = Export([])
    failures: list[ArchiveError] = []
    try:
        histories = list(Archive(root).histories(failures))
    except ArchiveError as failure:
        histories, failures = [], [failure]
    revisions, names = valid_on(as_of, histories), _names_on(as_of, histories)
    read = lru_cache(_BOOKS_KEPT)(load_bytes)
    for revision in revisions:
        try:
            branch = branch_of(_with_neighbours_renamed(revision.record(), names), Place())
            export.branches.append(replace(branch, find_line=partial(_archived_line, revision, read)))
        except ArchiveError as failure:
            failures.append(failure)
    export.problems += [error(Place(), failure.message) for failure in failures]
    return export


def _names_on(day: datetime.date, histories: Sequence[Sequence[Revision]]) -> dict[str, str]:
    """Maps every name that a line has had, folded, to its name on that day. A name of that day wins."""
    names: dict[str, str] = {}
    present = {}
    for history in histories:
        if valid := valid_in(history, day):
            names |= {fold(each.line): valid.line for each in history}
            present[fold(valid.line)] = valid.line
    return names | present


def _with_neighbours_renamed(record: LineRecord, names: dict[str, str]) -> LineRecord:
    """Updates the neighbours' names, which a revision holds as they were when it was archived."""

    def named(name: str) -> str:
        return names.get(fold(name), name)

    neighbours = tuple(each._replace(name=named(each.name)) for each in record.neighbours)
    sections = tuple(replace(each, neighbours=tuple(map(named, each.neighbours))) for each in record.sections)
    return replace(record, neighbours=neighbours, sections=sections)


def _archived_line(revision: Revision, read: Callable[[bytes], Book]) -> Line | None:
    book = read(revision.file(revision.workbook_file))
    return next((line for line in book if revision.is_named(line.name)), None)
