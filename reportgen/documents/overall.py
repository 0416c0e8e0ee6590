"""All the lines of a run in one place: index.html and summary.xlsx."""

from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import quote

from reportgen.documents.options import Options
from reportgen.documents.overview import WHOLE_LINE
from reportgen.documents.pages import Pages
from reportgen.messages import Amount
from reportgen.methods.parameter_set import PARAMETERS
from reportgen.model.line import Line, Project
from reportgen.model.problems import Problem
from reportgen.results import Result

_RATING_RESULTS = ("current", "phase_current", "power")


@dataclass(frozen=True)
class BuiltLine:
    """The few results that the index and the summary need, since a run holds every line's. `files` are in `folder`."""

    line: Line
    folder: str
    files: tuple[str, ...]
    values: dict[str, Amount]
    failed_checks: int
    problems: tuple[Problem, ...]
    fingerprint: str

    def value(self, key: str) -> complex | None:
        return self.values[key].magnitude if key in self.values else None

    @property
    def least_power(self) -> Amount | None:
        powers = (self.values[f"rating.{case.name}.power"] for case in self.line.ratings)
        return min(powers, key=lambda power: power.magnitude.real, default=None)

    def link(self, file: str) -> str:
        return f"{quote(self.folder)}/{file}"


def built_line(result: Result, folder: str, files: tuple[str, ...]) -> BuiltLine:
    keys = [
        *(f"{group}.{key}" for group in ("per_km", "total") for key in (*PARAMETERS, "length")),
        *(f"rating.{case.name}.{key}" for case in result.line.ratings for key in _RATING_RESULTS),
        *WHOLE_LINE,
    ]
    values = {key: symbol.amount for key in keys if (symbol := result.symbol(key))}
    return BuiltLine(result.line, folder, files, values, len(result.failed_checks), result.problems, result.fingerprint)


def index_html(
    project: Project, lines: Sequence[BuiltLine], problems: Sequence[tuple[str, Problem]], options: Options
) -> bytes:
    """`problems` come with the name of their workbook."""
    pages = Pages(options.language or project.language, options.templates)
    parameters = [PARAMETERS[key] for key in ("r1", "x1", "c1", "r0", "x0", "c0")]
    return pages.screen(
        "index.html", ["index.css"], project=project, lines=lines, problems=problems, parameters=parameters
    )
