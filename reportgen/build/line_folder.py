"""Writes one line's documents into its folder."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.build.stamps import Stamps
from reportgen.documents.line_documents import FILES_BY_FORMAT, HOURLY, PROTECTION_BY_FORMAT, LineDocuments
from reportgen.documents.options import Options
from reportgen.documents.overall import BuiltLine, built_line
from reportgen.messages import _
from reportgen.methods.line import calculate
from reportgen.model.given import Place
from reportgen.model.line import Line
from reportgen.model.problems import InputError, Problem
from reportgen.system.files import cannot_write, remove_abandoned_parts, write_together
from reportgen.typeset.garbage_collection import without_garbage_collection

_DOCUMENTS = (HOURLY, *PROTECTION_BY_FORMAT.values(), *(name for names in FILES_BY_FORMAT.values() for name in names))


@dataclass(frozen=True)
class Task:
    """One line to build. `program` is a digest of the code and the templates."""

    line: Line
    folder: Path
    options: Options
    program: str = ""


@dataclass(frozen=True)
class Outcome:
    """What came of a task. `built` is None if the line has errors, or a file in its folder is held open."""

    built: BuiltLine | None
    problems: tuple[Problem, ...]
    was_current: bool = False


@without_garbage_collection()
def build_line(task: Task) -> Outcome:
    """Calculates the line, and writes those of its documents that are missing or out of date."""
    try:
        documents = LineDocuments(calculate(task.line), task.options)
    except InputError as failure:
        return Outcome(None, failure.problems)
    folder = task.folder
    stamps = Stamps(folder, documents, task.program)
    files = documents.files([name for name in documents.names if not stamps.is_current(name)])
    if files:
        # A document of a format not asked for would go on showing the old numbers beside the new ones.
        stale = [folder / name for name in _DOCUMENTS if name not in documents.names and not stamps.is_current(name)]
        try:
            folder.mkdir(parents=True, exist_ok=True)
            remove_abandoned_parts(folder)
            write_together({folder / name: data for name, data in files.items()}, remove=stale)
        except PermissionError as failure:
            message = _("{reason} No document of this line was changed.", reason=cannot_write(failure))
            return Outcome(None, (Problem("error", Place(), message, task.line.name),))
        stamps.record(files)
    built = built_line(documents.result, folder.name, documents.names)
    return Outcome(built, documents.result.problems, was_current=not files)
