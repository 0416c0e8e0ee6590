"""All the lines of a run in one place: index.html and summary.xlsx."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote

from reportgen.documents.marks import legend, marked
from reportgen.documents.options import Options
from reportgen.documents.pages import Pages
from reportgen.model.captions import PARAMETERS
from reportgen.model.line import Line, Project
from reportgen.model.problems import Problem
from reportgen.record.line import Entry, LineRecord
from reportgen.record.result import Result
from reportgen.record.verdicts import findings


@dataclass(frozen=True)
class BuiltLine:
    """A line's record without its derivation, since a run holds every line's. `files` are in `folder`."""

    line: Line
    record: LineRecord
    folder: str
    files: tuple[str, ...]
    problems: tuple[Problem, ...]

    def link(self, file: str) -> str:
        return f"{quote(self.folder)}/{file}"

    @property
    def failed_checks(self) -> int:
        return len(self.record.failed_checks)

    # Users' own templates may read the record under the names below.

    @cached_property
    def values(self) -> dict[str, Entry]:
        return {entry.key: entry for entry in self.record.entries()}

    def value(self, key: str) -> complex | None:
        return self.values[key].magnitude if key in self.values else None

    @property
    def least_power(self) -> Entry | None:
        return self.record.least_power

    @property
    def fingerprint(self) -> str:
        return self.record.fingerprint


def built_line(result: Result, folder: str, files: tuple[str, ...]) -> BuiltLine:
    return BuiltLine(result.line, result.record, folder, files, result.problems)


def index_html(
    project: Project, lines: Sequence[BuiltLine], problems: Sequence[tuple[str, Problem]], options: Options
) -> bytes:
    """Returns the page that lists all lines. Each of the `problems` comes with the name of its workbook."""
    pages = Pages(options.language or project.language, options.templates)
    parameters = [PARAMETERS[key] for key in ("r1", "x1", "c1", "r0", "x0", "c0")]
    records = [built.record for built in lines]
    return pages.screen(
        "index.html",
        ["index.css"],
        project=project,
        lines=lines,
        problems=problems,
        parameters=parameters,
        findings=[(record.name, each) for record in records for each in findings(record)],
        legend=legend(marked(record, entry) for record in records for entry in record.main_entries()),
    )
