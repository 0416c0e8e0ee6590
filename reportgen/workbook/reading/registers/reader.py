"""A register as rows of names and numbers, with an account of what was taken for what."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from reportgen.messages import Message, _
from reportgen.model.given import Place
from reportgen.model.line_names import voltage_in
from reportgen.model.names import fold
from reportgen.model.problems import Problem, error, warning
from reportgen.units import KV
from reportgen.workbook.reading.cells import cell_text, number_and_unit, require_finite, says_nothing, unmerged
from reportgen.workbook.reading.files import read_file_or_text
from reportgen.workbook.reading.grid import Grid, GridCell, Unreadable
from reportgen.workbook.reading.hidden import all_hidden_warnings
from reportgen.workbook.reading.non_data_rows import numbers_the_columns, repeats_header, says_total
from reportgen.workbook.reading.numbers import is_taken_as_thousands, mark_of_cells, not_a_number, parse_real, quoted
from reportgen.workbook.reading.registers.choices import Choices
from reportgen.workbook.reading.registers.columns import RegisterColumn, RegisterLayout, find_layout
from reportgen.workbook.reading.registers.fields import RegisterField, Scale, find_scale
from reportgen.workbook.reading.struck_through import struck_warnings
from reportgen.workbook.reading.vocabulary import plain_letters

_TRANSFORMERS = re.compile(r"transform|trafo")


@dataclass(frozen=True)
class RegisterValue:
    """`number` is as the register has it, in `scale`. It is None in a cell that cannot be read."""

    column: RegisterColumn
    field: RegisterField
    place: Place
    number: float | None = None
    scale: Scale | None = None


@dataclass(eq=False)
class RegisterRow:
    """One line as the register lists it, with its `texts` by field and its `voltage` in kV."""

    place: Place
    ids: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)
    voltage: float | None = None
    voltage_cell: RegisterValue | None = None
    values: list[RegisterValue] = field(default_factory=list)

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
    """Reads a list of lines. Raises Unreadable if there is nothing to compare, or if a choice fits nothing."""
    grids, notes = read_file_or_text(path, choices.encoding, names)
    register = Register(notes=notes)
    chosen = _chosen_sheets(grids, choices)
    for grid in grids:
        if grid.name in chosen and (layout := find_layout(grid, choices)):
            register.columns += layout.columns
            register.problems += layout.problems + struck_warnings(grid)
            register.rows += _SheetReader(grid, layout, register.problems).rows()
        else:
            register.notes.append(_("The sheet “{sheet}” is not read.", sheet=grid.name))
    if not register.columns:
        message = _(
            "No header names both the lines and a quantity to compare. Name the columns, like name=A and x1=F [Ω/km]."
        )
        raise Unreadable(message)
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


class _SheetReader:
    def __init__(self, grid: Grid, layout: RegisterLayout, problems: list[Problem]) -> None:
        self._grid, self._layout, self._problems = grid, layout, problems
        self._columns = [(each, each.field) for each in layout.columns if each.field]
        self._row_numbers = [number for number in sorted(grid.rows) if number > layout.rows[-1]]
        self._without_unit: set[RegisterColumn] = set()
        numeric = [column.index for column, held in self._columns if held.whole]
        self._mark = mark_of_cells(grid.cells_at(self._row_numbers, numeric))

    def rows(self) -> Iterator[RegisterRow]:
        """Yields the rows that are lines, and then warns of what is hidden in them."""
        grid, header_rows, read = self._grid, self._layout.rows, []
        for number in self._row_numbers:
            if repeats_header(grid, number, header_rows) or numbers_the_columns(grid.rows[number], strictly=True):
                continue
            if row := self._row(number):
                read.append(number)
                yield row
        used = grid.filled_columns(read, {column.index for column, _field in self._columns})
        self._problems += all_hidden_warnings(grid, used, header_rows[-1])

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
        is_alone = len(unmerged(self._grid.rows[number])) == 1
        if is_alone or not row.title or says_total(row.title, strictly=True):
            message = _(
                "This row is not read, as it holds a heading, a total or no name.¶If it is a line, complete it."
            )
            self._problems.append(warning(row.place, message))
            return None
        for column, held, cell in filled:
            if held.whole:
                self._add(row, self._value(RegisterValue(column, held, self._grid.place(number, column.index)), cell))
        return row

    def _is_shifted(self, number: int) -> bool:
        """In a text file, whose one sheet has no name, a separator within a name or a number moves all that follows."""
        return not self._grid.name and max(self._grid.rows[number]) > self._layout.columns[-1].index

    def _add(self, row: RegisterRow, value: RegisterValue) -> None:
        if value.field.key != "voltage":
            row.values.append(value)
        elif value.number and value.scale:
            row.voltage = value.number * value.scale.unit.factor / KV.factor
            row.voltage_cell = value

    def _value(self, blank: RegisterValue, cell: GridCell) -> RegisterValue:
        try:
            number, scale = self._number(blank, cell)
            require_finite(number)
        except Unreadable as refusal:
            self._problems.append(error(blank.place, refusal.message))
            return blank
        scale = scale or blank.column.scale or self._usual_scale(blank)
        return replace(blank, number=number, scale=scale) if scale else blank

    def _number(self, value: RegisterValue, cell: GridCell) -> tuple[float, Scale | None]:
        """Returns the cell's number, and its scale if the cell itself shows a unit."""
        text = cell_text(cell)
        if value.field.key == "voltage" and (kilovolts := _voltage_in_notation(text)):
            return kilovolts, Scale(KV)
        number, unit = number_and_unit(cell, partial(parse_real, mark=self._mark))
        scale = find_scale(unit, value.field)
        if isinstance(cell.value, float):
            return number * (100 if cell.as_percent else 1), scale
        if unit and not scale:
            raise not_a_number(text)
        if is_taken_as_thousands(text, self._mark):
            message = _("The mark in this number is taken to separate thousands.¶If it does not, change it.")
            self._problems.append(warning(value.place, message))
        return number, scale

    def _usual_scale(self, value: RegisterValue) -> Scale | None:
        column, held = value.column, value.field
        if column not in self._without_unit:
            self._without_unit.add(column)
            self._problems.append(_lacks_unit(column, held))
        return Scale(held.usual) if held.usual else None


def _voltage_in_notation(text: str) -> float | None:
    """Returns the kV of a text such as 2x110 or 10(20) kV, and None for a plain number."""
    return (voltage_in(text) or voltage_in(f"{text} kV")) if re.search("[x×(]", text) else None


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
