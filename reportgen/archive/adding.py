"""Adds a revision of a line, if it has changed."""

import datetime
import tempfile
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from reportgen.archive.acts import signed
from reportgen.archive.id_index import add_name_entry, commit_with_claim
from reportgen.archive.identity import IdentityError
from reportgen.archive.layout import LINES, revision_name
from reportgen.archive.planning import Plan, plan_for
from reportgen.archive.planning import Submission as Submission  # Users' programs import these three from here.
from reportgen.archive.planning import cause_of_change as cause_of_change
from reportgen.archive.planning import overtaking as overtaking
from reportgen.archive.revision import RECORD, ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.documents.line_documents import INPUTS, LineDocuments
from reportgen.methods.line import calculate
from reportgen.model.given import Place
from reportgen.model.line import Book, Line
from reportgen.model.problems import InputError, Problem, error
from reportgen.model.resolved import resolved_inputs
from reportgen.record.line import LineRecord
from reportgen.record.result import Result
from reportgen.system.files import json_bytes
from reportgen.version import __version__
from reportgen.workbook.reader import load
from reportgen.workbook.reading.files import LARGEST_FILE, SUFFIXES


@dataclass(frozen=True)
class Added:
    """What came of adding a line. `revision` is the new one, the latest if nothing changed, or None on errors."""

    line: str
    revision: Revision | None
    is_new: bool
    problems: tuple[Problem, ...]
    record: LineRecord | None = None
    former_name: str | None = None  # set if the new revision renames the line
    draft: str = ""  # set if the line now waits for its check, as that draft


def load_bytes(workbook: bytes) -> Book:
    """Reads a workbook that is held in memory, in any of the formats."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "workbook.xlsx"
        path.write_bytes(workbook)
        return load(path)


load_once = lru_cache(maxsize=8)(load_bytes)  # The lines of one submission share a workbook.


def read_workbook(path: Path) -> tuple[bytes, Book]:
    """Reads the file once, so that what is archived is what was calculated even if it is saved again meanwhile."""
    try:
        if path.stat().st_size <= LARGEST_FILE:
            content = path.read_bytes()
            return content, load_bytes(content)
    except OSError:
        pass
    book = load(path)  # for its own account of what is wrong
    return b"", replace(book, lines=())


def add_line(archive: Archive, submission: Submission, line: Line) -> Added:
    """Calculates the line and archives it if it has changed. Errors come back as the outcome's problems."""
    if submission.acts:
        line = signed(line, submission.acts, submission.options.language)
    try:
        result = calculate(line)
        while (added := _try_to_add(archive, submission, result)) is None:
            pass  # Another writer was first. Its revision is now part of the history, and may be this very one.
        return added
    except (InputError, ArchiveError) as failure:
        return refused(line, failure)


def refused(line: Line, failure: InputError | ArchiveError) -> Added:
    """Returns the outcome for a line that cannot be added, with the failure as its errors."""
    if isinstance(failure, InputError):
        return Added(line.name, None, False, failure.problems)
    place = line.cell("id") if isinstance(failure, IdentityError) else line.place
    return Added(line.name, None, False, (replace(error(place, failure.message), line=line.name),))


def warnings_of(plan: Plan) -> tuple[Problem, ...]:
    return tuple(Problem("warning", Place(), each, plan.home.name) for each in plan.doubts)


def workbook_file(submitted_as: str) -> str:
    """Returns the name under which a revision keeps the submitted workbook."""
    suffix = Path(submitted_as).suffix.lower()
    return "workbook" + (suffix if suffix in SUFFIXES else "")


def _try_to_add(archive: Archive, submission: Submission, result: Result) -> Added | None:
    plan = plan_for(archive, submission, resolved_inputs(result.line), result.as_json())
    home = plan.home
    history, latest = home.history, home.latest
    for earlier in history:
        archive.acknowledge(earlier)
    if plan.cause is None:
        return Added(result.name, latest, False, (*result.problems, *warnings_of(plan)), result.record)

    revision = Revision(
        folder=archive.root / LINES / home.key / revision_name(len(history) + 1),
        line=result.name,
        number=len(history) + 1,
        valid_from=submission.valid_from,
        archived_at=utc_now(),
        author=submission.author,
        reason=submission.reason,
        cause=plan.cause,
        program=__version__,
        fingerprint=result.fingerprint,
        workbook=submission.name,
        previous=latest.seal if latest else None,
        key=home.key,
        id=result.line.id,
        former_name=home.former_name or "",
        restores=plan.restores,
        copy=plan.copy,
        draft=submission.draft,
        acts=submission.acts,
    )
    documents = LineDocuments(result, submission.options, [each.note for each in (*history, revision)])
    files = documents.files() | {
        INPUTS: documents.inputs,
        workbook_file(submission.name): submission.workbook,
        RECORD: json_bytes(revision.as_stored()),
    }
    if not _commit(archive, revision, files, home.claim):
        return None
    archive.acknowledge(revision)
    problems = (*documents.result.problems, *warnings_of(plan))
    return Added(result.name, revision, True, problems, result.record, former_name=home.former_name)


def utc_now() -> str:
    return datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")


def _commit(archive: Archive, revision: Revision, files: dict[str, bytes], claim: int | None) -> bool:
    add_name_entry(archive.root, revision)
    if claim is None:
        return archive.commit(revision.folder, files)
    return commit_with_claim(archive.root, revision, files, claim)
