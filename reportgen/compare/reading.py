"""A register as rows of names and numbers, with an account of what was taken for what."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.compare.choices import Choices
from reportgen.compare.fields import RegisterField, Scale, find_scale
from reportgen.compare.files import read_grids
from reportgen.compare.layout import Layout, RegisterColumn, find_layout
from reportgen.messages import Message, _
from reportgen.model.given import Place
from reportgen.model.line_names import voltage_in
from reportgen.model.names import fold
from reportgen.model.problems import Problem, error, warning
from reportgen.units import KV
from reportgen.workbook.reading.cells import cell_text, is_merged_across, says_nothing
from reportgen.workbook.reading.grid import FaultyValue, Grid, GridCell, Unreadable
from reportgen.workbook.reading.hidden import hidden_warnings
from reportgen.workbook.reading.numbers import agreed_mark, is_taken_as_thousands, parse_real, quoted
from reportgen.workbook.reading.struck_through import struck_warnings
from reportgen.workbook.reading.vocabulary import plain_letters
from reportgen.workbook.schema.spellings import TOTALS

_TRANSFORMERS = re.compile(r"transform|trafo")
_SMALLEST, _LARGEST = 1e-30, 1e30


@dataclass(frozen=True)
class Value:
    """`number` is as the register has it, in `scale`. It is None in a cell that cannot be read."""

    column: RegisterColumn
    field: RegisterField
    place: Place
    number: float | None = None
    scale: Scale | None = None


@dataclass(eq=False)
class RegisterRow:
    """`texts` are by field. `voltage` is in kV."""

    place: Place
    ids: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)
    voltage: float | None = None
    voltage_cell: Value | None = None
    values: list[Value] = field(default_factory=list)

    @property
    def title(self) -> str:
        ends = "–".join(self.texts[key] for key in ("from", "to") if key in self.texts)
        return self.texts.get("name") or ends or ", ".join(self.ids)


@dataclass
class Register:
    rows: list[RegisterRow] = field(default_factory=list)
    columns: list[RegisterColumn] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def read_register(path: Path, choices: Choices, names: str = "") -> Register:
    """Raises Unreadable if there is nothing to compare, or if a choice fits nothing."""
    grids, notes = read_grids(path, choices.encoding, names)
    register = Register(notes=notes)
    chosen = _chosen_sheets(grids, choices)
    for grid in grids:
        if grid.name in chosen and (layout := find_layout(grid, choices)):
            register.columns += layout.columns
            register.problems += layout.problems + struck_warnings(grid)
            register.rows += _Sheet(grid, layout, register.problems).rows()
        else:
            register.notes.append(_("The sheet “{sheet}” is not read.", sheet=grid.name))
    if not register.columns:
        raise Unreadable(
            _(
                "No header names both the lines and a quantity to compare. Name the columns, like name=A and "
                "x1=F [Ω/km]."
            )
        )
    for key, header in choices.columns:
        if header and not any(each.choice == (key, header) for each in register.columns):
            message = _(
                "“{text}” fits no single column, or its unit does not fit. The columns are: {columns}.",
                text=quoted(f"{key}={header}"),
                columns=tuple(f"{each.letter} ({each.header})" for each in register.columns),
            )
            raise Unreadable(message)
    return register


def _chosen_sheets(grids: list[Grid], choices: Choices) -> set[str]:
    names = {fold(grid.name): grid.name for grid in grids}
    for sheet in choices.sheets:
        if fold(sheet) not in names:
            raise Unreadable(_("The register has no sheet “{sheet}”. Check its name.", sheet=quoted(sheet)))
    if choices.sheets:
        return {names[fold(sheet)] for sheet in choices.sheets}
    return {grid.name for grid in grids if not _TRANSFORMERS.search(plain_letters(grid.name))}


class _Sheet:
    def __init__(self, grid: Grid, layout: Layout, problems: list[Problem]) -> None:
        self._grid, self._layout, self._problems = grid, layout, problems
        self._columns = [(each, each.field) for each in layout.columns if each.field]
        self._numbers = [number for number in sorted(grid.rows) if number > layout.rows[-1]]
        self._without_unit: set[RegisterColumn] = set()
        self._mark = self._decimal_mark()

    def rows(self) -> Iterator[RegisterRow]:
        used = {}
        headers = [self._grid.rows[number] for number in self._layout.rows]
        for number in self._numbers:
            cells = self._grid.rows[number]
            if cells not in headers and not _numbers_the_columns(cells) and (row := self._row(number)):
                used[number] = [column.index for column, _field in self._columns if column.index in cells]
                yield row
        hidden = hidden_warnings(self._grid, used, self._layout.rows[-1])
        self._problems += dict.fromkeys(problem for each in hidden.values() for problem in each)

    def _decimal_mark(self) -> str | None:
        numeric = [column.index for column, held in self._columns if held.whole]
        cells = (self._grid.rows[number].get(index) for number in self._numbers for index in numeric)
        return agreed_mark({cell.value for cell in cells if cell and isinstance(cell.value, str)})

    def _row(self, number: int) -> RegisterRow | None:
        cells = {index: each for index, each in self._grid.rows[number].items() if not says_nothing(each)}
        filled = [(column, held, cells[column.index]) for column, held in self._columns if column.index in cells]
        if not filled:
            return None
        row = RegisterRow(self._grid.place(number, filled[0][0].index))
        if self._is_shifted(number):
            message = _("This row has more cells than the header, so it is not read. Look for a stray separator.")
            self._problems.append(error(row.place, message))
            return None
        for _column, held, cell in filled:
            if not held.whole and (text := " ".join(cell_text(cell).split())):
                row.texts[held.key] = text
                if held.key == "id":
                    row.ids.append(text)
        is_alone = sum(not is_merged_across(each) for each in self._grid.rows[number].values()) == 1
        if is_alone or not row.title or row.title.casefold().rstrip(":") in TOTALS:
            message = _(
                "This row is not read, as it holds a heading, a total or no name.¶If it is a line, complete it."
            )
            self._problems.append(warning(row.place, message))
            return None
        for column, held, cell in filled:
            if held.whole:
                self._add(row, self._value(Value(column, held, self._grid.place(number, column.index)), cell))
        return row

    def _is_shifted(self, number: int) -> bool:
        """In a text file, whose one sheet has no name, a separator within a name or a number moves all that follows."""
        return not self._grid.name and max(self._grid.rows[number]) > self._layout.columns[-1].index

    def _add(self, row: RegisterRow, value: Value) -> None:
        if value.field.key != "voltage":
            row.values.append(value)
        elif value.number and value.scale:
            row.voltage = value.number * value.scale.unit.factor / KV.factor
            row.voltage_cell = value

    def _value(self, blank: Value, cell: GridCell) -> Value:
        try:
            number, scale = self._number(blank, cell)
        except Unreadable as refusal:
            self._problems.append(error(blank.place, refusal.message))
            return blank
        scale = scale or blank.column.scale or self._usual_scale(blank)
        return Value(blank.column, blank.field, blank.place, number if scale else None, scale)

    def _number(self, value: Value, cell: GridCell) -> tuple[float, Scale | None]:
        """With the unit that the cell itself shows."""
        if isinstance(cell.value, FaultyValue):
            raise Unreadable(cell.value.message)
        text = cell_text(cell)
        if isinstance(cell.value, float):
            number, scale = cell.value * (100 if cell.as_percent else 1), find_scale(cell.suffix, value.field)
        elif value.field.key == "voltage" and re.search("[x×(]", text) and (kilovolts := _voltage(text)):
            number, scale = kilovolts, Scale(KV)
        else:
            number, unit = parse_real(text, mark=self._mark)
            scale = find_scale(unit, value.field)
            if unit and not scale:
                message = _("“{text}” is not a number. Type one number, with or without its unit.", text=quoted(text))
                raise Unreadable(message)
            if is_taken_as_thousands(text, self._mark):
                message = _("The mark in this number is taken to separate thousands.¶If it does not, change it.")
                self._problems.append(warning(value.place, message))
        if not math.isfinite(number) or (number and not _SMALLEST <= abs(number) <= _LARGEST):
            raise Unreadable(_("This number is too large or too small to calculate with. Check its power of ten."))
        return number, scale

    def _usual_scale(self, value: Value) -> Scale | None:
        column, held = value.column, value.field
        if column not in self._without_unit:
            self._without_unit.add(column)
            self._problems.append(_lacks_unit(column, held))
        return Scale(held.usual) if held.usual else None


def _voltage(text: str) -> float | None:
    return voltage_in(text) or voltage_in(f"{text} kV")


def _lacks_unit(column: RegisterColumn, held: RegisterField) -> Problem:
    named = f"{held.key}={column.letter}"
    if held.usual:
        message = _(
            "“{header}” names no unit, and {unit} is taken.¶If it is another, name it, as in {example}.",
            header=column.header,
            unit=held.usual.label,
            example=f"{named} [{held.whole[0].labels[1]}]",
        )
        return warning(column.place, message)
    kinds = filter(None, (*held.whole, held.per_length))
    message = _(
        "The unit of “{header}” is not clear, so it is not compared. Name it, as in {examples}.",
        header=column.header,
        examples=tuple(f"{named} [{kind.labels[0]}]" for kind in kinds),
    )
    return error(column.place, message)


def _numbers_the_columns(cells: dict[int, GridCell]) -> bool:
    """As forms do below their header: 1, 2, 3 …"""
    texts = [cell_text(cells[index]).rstrip(".") for index in sorted(cells)]
    return len(texts) > 2 and texts == [str(number) for number in range(1, len(texts) + 1)]
