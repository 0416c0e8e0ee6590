"""A workbook against a register: the form, the work in the workers, and the result."""

import pickle
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import flask
from werkzeug.wrappers import Response

from reportgen.compare import comparing, report
from reportgen.compare.calculated import Calculated, calculate_lines
from reportgen.documents.options import Options
from reportgen.messages import Message, _
from reportgen.model.problems import Problem, merged
from reportgen.system.files import write_whole
from reportgen.web import work
from reportgen.web.site import Refusal, download, language, page, site
from reportgen.web.upload import Upload, Urgency
from reportgen.web.uploads import BusyError, shown_name
from reportgen.workbook.reader import load
from reportgen.workbook.reading.files import SUFFIXES
from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.registers.choices import Choices, parse_columns, parse_tolerances
from reportgen.workbook.reading.registers.fields import FIELDS
from reportgen.workbook.reading.registers.reader import read_register

blueprint = flask.Blueprint("comparing", __name__)
_REGISTER = "register"
_LINES_A_TASK = 5
_LONGEST_ENTRIES = 4000


class _Contents(NamedTuple):
    sources: report.Sources
    names: list[str]
    parts: int


# The workers' tasks. The pickles are our own files, in our own private folder.


def _read(folder: Path, book_name: str, register_name: str) -> _Contents:
    book = load(folder / work.WORKBOOK)
    starts = range(0, len(book), _LINES_A_TASK)
    for part, start in enumerate(starts):
        (folder / f"{part}.lines").write_bytes(pickle.dumps(book.lines[start : start + _LINES_A_TASK]))
    sources = report.Sources(book_name, register_name, book.project, book.problems)
    return _Contents(sources, [*(line.name for line in book), *book.left_out], len(starts))


def _calculate(folder: Path, part: int) -> None:
    lines = pickle.loads((folder / f"{part}.lines").read_bytes())
    (folder / f"{part}.calculated").write_bytes(pickle.dumps(calculate_lines(lines)))


def _compare(
    folder: Path, contents: _Contents, choices: Choices, language: str, templates: Path | None
) -> report.ReportOutline | tuple[Message, list[Problem]]:
    """Writes the report and returns its outline, or else why nothing was compared, with the problems."""
    lines: list[Calculated] = []
    problems = list(contents.sources.book_problems)
    for part in range(contents.parts):
        calculated, found = pickle.loads((folder / f"{part}.calculated").read_bytes())
        lines += calculated
        problems += found
    if not lines:
        return comparing.NO_LINE, merged(problems)
    try:
        register = read_register(folder / _REGISTER, choices, "".join(contents.names))
    except Unreadable as refusal:
        return _("{file}: {why}", file=contents.sources.register, why=refusal.message), []
    sources = contents.sources._replace(book_problems=problems)
    comparison = comparing.compare(register, lines, contents.names, choices)
    outline = report.outline_of(comparison, sources)
    for name, content in report.files_of(comparison, outline, sources, language, templates).items():
        write_whole(folder / name, content)
    return outline


@dataclass
class ComparedUpload(Upload):
    """A workbook and a register to compare. `register` holds the file only until it is on the disk."""

    register: bytes = b""
    register_name: str = ""
    choices: Choices = field(default_factory=Choices)
    outline: report.ReportOutline | None = None

    def start(self) -> None:
        (self.folder / _REGISTER).write_bytes(self.register)
        self.register = b""
        self._submit(Urgency.READ, 0, partial(_read, self.folder, self.name, self.register_name), self._on_contents)

    def _on_contents(self, contents: _Contents) -> None:
        self._to_calculate = contents.parts
        for part in range(contents.parts):
            task = partial(_calculate, self.folder, part)
            self._submit(Urgency.TYPESET, part, task, lambda _nothing: self._on_part(contents))
        if not contents.parts:
            self._finish(contents)

    def _on_part(self, contents: _Contents) -> None:
        self._to_calculate -= 1
        if not self._to_calculate:
            self._finish(contents)

    def _finish(self, contents: _Contents) -> None:
        task = partial(_compare, self.folder, contents, self.choices, self.language, self.options.templates)
        self._submit(Urgency.TYPESET, 0, task, self._on_compared)

    def _on_compared(self, outcome: report.ReportOutline | tuple[Message, list[Problem]]) -> None:
        if isinstance(outcome, report.ReportOutline):
            self.outline = outcome
        else:
            self.failure, self.problems = outcome


@blueprint.get("/comparisons")
def form() -> Response:
    return page("register_form.html", suffixes=",".join(SUFFIXES), fields=FIELDS.values(), longest=_LONGEST_ENTRIES)


@blueprint.post("/comparisons")
def submit() -> Response:
    """Starts comparing the two posted files, and leads to the page of the result."""
    book, register = (flask.request.files.get(name) for name in ("workbook", "register"))
    if not (book and book.filename and register and register.filename):
        raise Refusal(400, _("Go back and choose both a workbook and a register."))
    try:
        choices = Choices(
            parse_columns(_entries("columns")), parse_tolerances(_entries("tolerances")), _entries("sheets")
        )
    except Unreadable as refusal:
        raise Refusal(400, refusal.message) from None
    name, register_name = shown_name(book.filename), shown_name(register.filename)
    kind = partial(ComparedUpload, register=register.read(), register_name=register_name, choices=choices)
    options = Options(templates=site().settings.templates)
    try:
        upload = site().uploads.add(name, book.read(), language(), options, kind)
    except BusyError:
        raise Refusal(503, _("Too many workbooks are waiting. Try again in a minute.")) from None
    return flask.redirect(flask.url_for(".result", token=upload.token), 303)


def _entries(name: str) -> tuple[str, ...]:
    """Returns the entries of a form's field, which semicolons separate."""
    text = flask.request.form.get(name, "")
    if len(text) > _LONGEST_ENTRIES:
        flask.abort(400)
    return tuple(entry.strip() for entry in text.split(";") if entry.strip())


def _upload(token: str) -> ComparedUpload:
    upload = site().uploads.get(token)
    if isinstance(upload, ComparedUpload):
        return upload
    raise Refusal(404, _("This comparison is no longer here. Submit the two files again."))


@blueprint.get("/comparisons/<token>/")
def result(token: str) -> Response:
    """Shows the comparison, or that it is still at work."""
    upload = _upload(token)
    with upload.lock:
        return page("register.html", upload=upload)


@blueprint.get("/comparisons/<token>/<any('comparison.xlsx', 'comparison.html'):name>")
def file(token: str, name: str) -> Response:
    upload = _upload(token)
    if upload.outline is None:
        flask.abort(404)
    return download(upload.folder / name, name, PureWindowsPath(upload.register_name).stem)
