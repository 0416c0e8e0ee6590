"""What is wrong or doubtful in a workbook."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, Literal

from reportgen.messages import Argument, Message, _, cut_short, text_of
from reportgen.model.given import Place

SEVERITIES = {"error": _("error"), "warning": _("warning")}
_MOST_CELLS, _MOST_LINES = 5, 3


@dataclass(frozen=True)
class Problem:
    """`message` gives the cause, then the mend. `line` names the one line concerned, if there is one.

    Once `merged`, it may concern several cells and lines. `places` and `lines` are all of them; `place` is the first.
    """

    severity: Literal["error", "warning"]
    place: Place
    message: Message
    line: str | None = None
    other_places: tuple[Place, ...] = ()
    shared_by: tuple[str, ...] = ()

    @property
    def is_error(self) -> bool:
        return self.severity == "error"

    @property
    def statement(self) -> Message:
        """The cause alone, without the mend, as documents print it."""
        return self.message.statement

    @property
    def places(self) -> tuple[Place, ...]:
        return (self.place, *self.other_places)

    @property
    def lines(self) -> tuple[str, ...]:
        return (self.line,) if self.line else self.shared_by

    @property
    def where(self) -> Argument:
        """The cells concerned, as a message names them."""
        return cell_names(self.places)

    @property
    def columns(self) -> tuple[Message, ...]:
        return tuple(dict.fromkeys(place.column for place in self.places if place.column))

    @property
    def which_lines(self) -> Argument:
        """The names of the lines concerned, cut short for a message."""
        return cut_short(self.lines, _MOST_LINES)

    def text(self, language: str = "en") -> str:
        """Returns the problem as one line: its cells, then its cause and mend."""
        return ": ".join(part for part in (text_of(self.where, language), self.message.text(language)) if part)

    def as_json(self, language: str = "en") -> dict[str, Any]:
        return {
            "severity": self.severity,
            "sheet": self.place.sheet,
            "cell": self.place.cell,
            "column": self.place.column.text() if self.place.column else None,
            "line": self.line,
            "message": self.message.text(language),
            "cells": [{"sheet": place.sheet, "cell": place.cell} for place in self.places if place.sheet],
            "lines": list(self.lines),
        }


def cell_names(places: Iterable[Place]) -> Argument:
    """Lists cells for a message, cut short. A sheet and a column are named once for a run of their cells."""
    names: list[Argument] = []
    sheet = None
    for column, run in groupby(filter(str, places), lambda place: place.column):
        for position, place in enumerate(run):
            address = place.cell if place.cell and place.sheet == sheet else str(place)
            if column and position == 0:
                names.append(Message("{address} [{column}]", (("address", address), ("column", column))))
            else:
                names.append(address)
            sheet = place.sheet
    return cut_short(names, _MOST_CELLS)


def error(place: Place, message: Message) -> Problem:
    return Problem("error", place, message)


def warning(place: Place, message: Message) -> Problem:
    return Problem("warning", place, message)


class InputError(Exception):
    """A line cannot be calculated. `problems` says why."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.text() for problem in self.problems if problem.is_error)


class Errors:
    """Lets independent parts each fail, so that one run reports them all."""

    def __init__(self) -> None:
        self._problems: list[Problem] = []

    @contextmanager
    def collected(self) -> Iterator[None]:
        """Notes an InputError that the block raises, and carries on after the block."""
        try:
            yield
        except InputError as failure:
            self._problems += failure.problems

    def raise_any(self) -> None:
        if self._problems:
            raise InputError(self._problems)


def merged(problems: Iterable[Problem]) -> list[Problem]:
    """Returns the errors, each once a cell, and then the warnings, each once a cause with all its cells and lines."""
    groups: dict[tuple[Place | None, Message], list[Problem]] = {}
    for problem in problems:
        groups.setdefault((problem.place if problem.is_error else None, problem.message), []).append(problem)
    return sorted(map(_as_one, groups.values()), key=lambda problem: not problem.is_error)


def _as_one(group: list[Problem]) -> Problem:
    first = group[0]
    _place, *other_places = dict.fromkeys(place for problem in group for place in problem.places)
    if all(problem.line == first.line for problem in group) and first.line:
        return replace(first, other_places=tuple(other_places))
    lines = dict.fromkeys(line for problem in group for line in problem.lines)
    return replace(first, line=None, other_places=tuple(other_places), shared_by=tuple(lines))
