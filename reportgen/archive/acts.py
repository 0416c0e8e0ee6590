"""What people with accounts did to a revision, and how its title block shows it."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from reportgen.documents.text import date_text
from reportgen.model.line import Line

ActKind: TypeAlias = Literal["prepared", "checked", "approved", "returned", "discarded"]


class Act(NamedTuple):
    """One step of a sign-off. `at` is the office's local time, with its offset from UTC."""

    kind: ActKind
    name: str
    at: str
    comment: str = ""

    @classmethod
    def now(cls, kind: ActKind, name: str, comment: str = "") -> "Act":
        return cls(kind, name, datetime.datetime.now().astimezone().isoformat(timespec="seconds"), comment)

    @property
    def day(self) -> datetime.date:
        return datetime.datetime.fromisoformat(self.at).date()


def signed(line: Line, acts: Sequence[Act], language: str | None) -> Line:
    """Returns the line with the names and dates of those who acted, in place of what the Project sheet claims."""
    language = language or line.project.language
    by_kind = {act.kind: act for act in acts}

    def signature(kind: ActKind) -> str:
        act = by_kind.get(kind)
        return f"{act.name}, {date_text(act.day, language)}" if act else ""

    project = replace(
        line.project,
        prepared_by=signature("prepared"),
        checked_by=signature("checked"),
        approved_by=signature("approved"),
        date=by_kind["approved"].day if "approved" in by_kind else None,
    )
    return replace(line, project=project)
