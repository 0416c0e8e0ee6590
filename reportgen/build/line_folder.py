"""One line's folder."""

import json
from dataclasses import dataclass
from pathlib import Path

from reportgen.documents.line_documents import FILES_BY_FORMAT, RESULTS, LineDocuments
from reportgen.documents.options import Options
from reportgen.documents.overall import BuiltLine
from reportgen.files import write_whole
from reportgen.methods.line import calculate
from reportgen.model.line import Line
from reportgen.model.problems import InputError, Problem

DOCUMENTS = tuple(name for names in FILES_BY_FORMAT.values() for name in names)


@dataclass(frozen=True)
class Task:
    line: Line
    folder: Path
    options: Options


@dataclass(frozen=True)
class Outcome:
    """`built` is None if the line has errors."""

    built: BuiltLine | None
    problems: tuple[Problem, ...]


def build_line(task: Task) -> Outcome:
    try:
        result = calculate(task.line)
    except InputError as failure:
        return Outcome(None, failure.problems)
    documents = LineDocuments(result, task.options)
    files = documents.files()
    _write(task.folder, files)
    (entry,) = json.loads(files[RESULTS])["lines"]
    problems = documents.result.problems
    return Outcome(BuiltLine(task.line, task.folder.name, tuple(files), entry, problems), problems)


def _write(folder: Path, files: dict[str, bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    earlier = folder / RESULTS
    if earlier.exists() and earlier.read_bytes() != files[RESULTS]:
        # A document of another format would go on showing the old numbers beside the new ones.
        for name in DOCUMENTS:
            if name not in files:
                (folder / name).unlink(missing_ok=True)
    for name, data in files.items():
        write_whole(folder / name, data)
