"""Chooses a sheet's header among those that it may have, and decides what each column is taken for."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.grid import Grid, column_letters
from reportgen.workbook.reading.header_rows import possible_headers, stacked_texts
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.registers.choices import Choices
from reportgen.workbook.reading.registers.fields import FIELDS, RegisterField, Scale, find_scale
from reportgen.workbook.reading.registers.vocabulary import meaning_of, scale_in

_WITH_UNIT = re.compile(r"(.+?)\s*\[([^\[\]]+)\]")


@dataclass(frozen=True, eq=False)
class RegisterColumn:
    """A register's column, which is read if it has a `field`. `choice` is the user's entry that named it."""

    index: int
    place: Place
    parts: tuple[str, ...]
    field: RegisterField | None = None
    scale: Scale | None = None
    choice: tuple[str, str] | None = None

    @property
    def letter(self) -> str:
        return column_letters(self.index)

    @property
    def header(self) -> str:
        return " · ".join(map(quoted, self.parts))


@dataclass
class RegisterLayout:
    rows: Sequence[int]
    columns: list[RegisterColumn]
    problems: list[Problem] = field(default_factory=list)

    @property
    def is_a_register(self) -> bool:
        keys = {each.field.key for each in self.columns if each.field}
        names_lines = bool(keys & {"id", "name"}) or keys >= {"from", "to"}
        return names_lines and any(FIELDS[key].tolerance is not None for key in keys)


def find_layout(grid: Grid, choices: Choices) -> RegisterLayout | None:
    """Returns the header that makes most sense as a register's, or None if the sheet is no register."""
    layouts = [RegisterLayout(rows, _columns(grid, rows, choices)) for rows in possible_headers(grid)]
    best = max((each for each in layouts if each.is_a_register), key=_merit, default=None)
    if best:
        _leave_out_twins(best)
    return best


def _merit(layout: RegisterLayout) -> tuple[int, int, int]:
    """Ranks a header higher for more fields and units, and then for fewer rows."""
    keys = {each.field.key for each in layout.columns if each.field}
    units = sum(each.scale is not None for each in layout.columns)
    return len(keys) + units, -len(layout.rows), len(layout.columns)


def _columns(grid: Grid, rows: Sequence[int], choices: Choices) -> list[RegisterColumn]:
    taken_by_name = {key for key, _header in choices.columns}
    columns = []
    for index, parts in stacked_texts(grid, rows).items():
        column = RegisterColumn(index, grid.place(rows[-1], index), parts)
        if (meaning := meaning_of(parts)) and meaning.field.key not in taken_by_name:
            column = replace(column, field=meaning.field, scale=meaning.scale)
        columns.append(column)
    for choice in choices.columns:
        columns = _with_choice(columns, choice)
    return columns


def _with_choice(columns: list[RegisterColumn], choice: tuple[str, str]) -> list[RegisterColumn]:
    """A choice that fits no one column changes nothing, and the reader reports it."""
    key, header = choice
    chosen, scale = _named(columns, header), None
    if not chosen and (match := _WITH_UNIT.fullmatch(header)):
        scale = find_scale(match[2], FIELDS[key])
        chosen = _named(columns, match[1]) if scale else []
    if len(chosen) != 1:
        return columns
    named = replace(chosen[0], field=FIELDS[key], scale=scale or scale_in(chosen[0].parts, FIELDS[key]), choice=choice)
    return [named if each is chosen[0] else each for each in columns]


def _named(columns: Sequence[RegisterColumn], text: str) -> list[RegisterColumn]:
    """Returns the columns with this header or, if there are none, the one with this letter."""
    by_header = [each for each in columns if fold(text) in map(fold, (*each.parts, " ".join(each.parts), each.header))]
    return by_header or [each for each in columns if each.letter == text.upper()]


def _leave_out_twins(layout: RegisterLayout) -> None:
    """A quantity may stand per km and in total, or in A and MVA. Of two that are alike, neither is chosen."""
    alike: defaultdict[object, list[RegisterColumn]] = defaultdict(list)
    for column in layout.columns:
        if column.field and column.field.key != "id":
            alike[column.field.key, column.scale and column.scale.unit.dimension].append(column)
    for twins in alike.values():
        first = twins[0]
        if len(twins) > 1 and first.field:
            message = _(
                "The columns {columns} could each be {quantity}, so none is read.¶Name the right one, as {example}.",
                columns=tuple(each.letter for each in twins),
                quantity=first.field.title,
                example=f"{first.field.key}={first.letter}",
            )
            report = warning if first.field.tolerance is None else error
            layout.problems.append(report(first.place, message))
            for twin in twins:
                layout.columns[layout.columns.index(twin)] = replace(twin, field=None, scale=None)
