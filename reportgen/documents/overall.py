"""All the lines of a run in one place: index.html and summary.xlsx, both made from the lines' results.json."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from reportgen.documents.options import Options
from reportgen.documents.pages import Pages
from reportgen.messages import Amount
from reportgen.methods.parameter_set import PARAMETERS
from reportgen.model.line import Line, Project
from reportgen.model.problems import Problem
from reportgen.model.resolved import number_from_json
from reportgen.units import KM, MVA, ONE, Unit


@dataclass(frozen=True)
class BuiltLine:
    """`results` is the line's entry in its results.json, and `files` the names in its `folder`."""

    line: Line
    folder: str
    files: tuple[str, ...]
    results: dict[str, Any]
    problems: tuple[Problem, ...]

    def value(self, key: str) -> complex | None:
        entry = self.results["values"].get(key)
        return number_from_json(entry["value"]) if entry else None

    def amount(self, key: str, unit: Unit = ONE) -> Amount | None:
        return None if (value := self.value(key)) is None else Amount(value, unit)

    @property
    def failed_checks(self) -> int:
        return sum(not check["passed"] for check in self.results["checks"])

    @property
    def least_power(self) -> Amount | None:
        powers = [self.value(f"rating.{case.name}.power") for case in self.line.ratings]
        return Amount(min(power.real for power in powers if power is not None), MVA) if powers else None

    def link(self, file: str) -> str:
        return f"{quote(self.folder)}/{file}"


def index_html(
    project: Project, lines: Sequence[BuiltLine], problems: Sequence[tuple[str, Problem]], options: Options
) -> bytes:
    """`problems` come with the name of their workbook."""
    pages = Pages(options.language or project.language, options.templates)
    parameters = [PARAMETERS[key] for key in ("r1", "x1", "c1", "r0", "x0", "c0")]
    return pages.screen(
        "index.html", ["index.css"], project=project, lines=lines, problems=problems, parameters=parameters, km=KM
    )
