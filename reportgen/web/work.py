"""What the workers do with a submission. They keep the lines on disk, so that the server holds only summaries."""

import json
import pickle
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from reportgen.archive.acts import signed
from reportgen.archive.adding import Added
from reportgen.archive.planning import Submission
from reportgen.archive.revision import ArchiveError
from reportgen.build.line_folder import Task, build_line
from reportgen.build.run import INDEX, SUMMARY, write_overall
from reportgen.derivation.elements import Cell, Table
from reportgen.documents.glyphs import with_glyph_warning
from reportgen.documents.line_documents import CALCULATION, DOSSIER_DOCX, LineDocuments
from reportgen.documents.marks import marked
from reportgen.documents.options import Options
from reportgen.documents.overall import BuiltLine
from reportgen.documents.overview import heading, overview
from reportgen.messages import Argument, Message, _
from reportgen.methods.line import calculate
from reportgen.model.line import Line, Project
from reportgen.model.problems import InputError, Problem
from reportgen.model.resolved import resolved_inputs
from reportgen.model.source import SourceRevision
from reportgen.office.submitting import submit_line
from reportgen.record.line import LineRecord
from reportgen.record.verdicts import Finding, Verdicts, findings
from reportgen.system.files import json_bytes, write_whole
from reportgen.typeset.pdf import PdfUnavailableError, require_pdf
from reportgen.workbook.marking import marked_copy
from reportgen.workbook.reader import load

T = TypeVar("T")
WORKBOOK, MARKED, BUNDLE, DOCUMENTS = "workbook", "marked.xlsx", "documents.zip", "documents"
# Few visitors want these, so they are made when one asks.
ON_REQUEST = (CALCULATION, DOSSIER_DOCX)


@dataclass(frozen=True)
class Contents:
    project: Project
    names: list[str]
    problems: tuple[Problem, ...]
    sources: tuple[SourceRevision, ...] = ()
    left_out: tuple[str, ...] = ()


class Figures(NamedTuple):
    """A line's numbers in the table of lines, with their marks."""

    voltage: Cell = None
    length: Cell = None
    x1: Cell = None
    lowest_rating: Cell = None

    @classmethod
    def of(cls, record: LineRecord) -> "Figures":
        x1 = record.parameters["x1"].per_km if "x1" in record.parameters else None
        return cls(record.voltage, *(marked(record, each) for each in (record.length, x1, record.least_power)))


@dataclass(frozen=True)
class Summary:
    """A line's results at a glance. With no `tables`, it has errors."""

    problems: tuple[Problem, ...]
    heading: Argument = ""
    tables: tuple[Table, ...] = ()
    notes: tuple[Message, ...] = ()
    verdicts: Verdicts = field(default_factory=Verdicts)
    findings: tuple[Finding, ...] = ()
    figures: Figures = field(default_factory=Figures)

    # Users' own templates may read the findings under the names below. They know only two verdicts.

    @property
    def failed_checks(self) -> list[Argument]:
        """Lists the checks that are not met, then those not checked."""
        failed = [each.account for each in self.findings if each.kind == "failed"]
        unchecked = [each.account for each in self.findings if each.kind == "unchecked"]
        return [*failed, *(_("Not checked. {account}", account=account) for account in unchecked)]

    @property
    def adopted(self) -> tuple[Argument, ...]:
        return tuple(each.account for each in self.findings if each.kind == "adopted")


def warm_up() -> None:
    """Loads the PDF libraries when a worker starts, so that no visitor waits for them."""
    with suppress(PdfUnavailableError):
        require_pdf()


def read(folder: Path) -> Contents:
    """Reads the workbook, and leaves each line in a file for the later tasks."""
    book = load(folder / WORKBOOK)
    for index, line in enumerate(book.lines):
        (folder / f"{index}.line").write_bytes(pickle.dumps(line))
    return Contents(book.project, [line.name for line in book.lines], book.problems, book.sources, book.left_out)


def _line(folder: Path, index: int) -> Line:
    line: Line = pickle.loads((folder / f"{index}.line").read_bytes())  # our own file, in our own private folder
    return line


def _to_print(folder: Path, index: int, options: Options) -> Line:
    """Returns the line for its documents. Where people sign with accounts, typed names sign nothing."""
    line = _line(folder, index)
    return signed(line, (), None) if options.is_draft else line


def summarise(folder: Path, index: int) -> Summary:
    """Calculates a line, stores its inputs and results for the review, and returns its summary."""
    try:
        result = with_glyph_warning(calculate(_line(folder, index)))
    except InputError as failure:
        return Summary(failure.problems)
    write_whole(folder / f"{index}.json", json_bytes([resolved_inputs(result.line), result.as_json()]))
    record = result.record
    glance = overview(record)
    return Summary(
        result.problems,
        heading(record),
        (glance.parameters, glance.whole_line, *glance.ratings),
        (glance.method, *glance.rating_notes),
        Verdicts.of(record),
        findings(record),
        Figures.of(record),
    )


def inputs_and_results(folder: Path, index: int) -> tuple[dict[str, Any], dict[str, Any]]:
    """Returns what `summarise` stored of a line, in the form that the archive keeps."""
    inputs, results = json.loads((folder / f"{index}.json").read_bytes())
    return inputs, results


def make_documents(folder: Path, index: int, name: str, options: Options) -> tuple[str, ...]:
    """Writes a line's documents into the folder `name`, and returns the files' names."""
    built = build_line(Task(_to_print(folder, index, options), folder / DOCUMENTS / name, options)).built
    assert built
    (folder / f"{index}.built").write_bytes(pickle.dumps(built))
    return built.files


def make_on_request(folder: Path, index: int, file: str, options: Options) -> bytes:
    """Calculates the line again, and returns one of the documents in ON_REQUEST."""
    return LineDocuments(calculate(_to_print(folder, index, options)), options).files([file])[file]


def mark(folder: Path, problems: Sequence[Problem], language: str) -> bool:
    """Writes a copy of the workbook with its problems marked. Returns whether there can be one."""
    if copy := marked_copy(folder / WORKBOOK, problems, language):
        write_whole(folder / MARKED, copy)
    return copy is not None


def bundle(
    folder: Path, project: Project, lines: Sequence[int], problems: Sequence[tuple[str, Problem]], options: Options
) -> bool:
    """Writes a zip of what `build` would write for the lines of these indices."""
    out = folder / DOCUMENTS
    built: list[BuiltLine] = [pickle.loads((folder / f"{index}.built").read_bytes()) for index in lines]
    write_overall(out, project, built, problems, options)
    with zipfile.ZipFile(folder / BUNDLE, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for name in (INDEX, SUMMARY, *(f"{each.folder}/{file}" for each in built for file in each.files)):
            packed.write(out / name, name)
    return True


def archive_line(folder: Path, index: int, root: Path, submission: Submission) -> Added:
    """Adds the workbook's bytes to `submission`, and submits one line to the archive."""
    complete = replace(submission, workbook=(folder / WORKBOOK).read_bytes())
    return submit_line(root, complete, _line(folder, index))


def result_or_refusal(task: Callable[[], T]) -> T | Message:
    """Runs the task. The archive's refusal is returned, as an answer and no failure of the worker."""
    try:
        return task()
    except ArchiveError as refusal:
        return refusal.message
