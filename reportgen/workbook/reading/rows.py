"""A row of checked values, which also collects the problems found in it."""

from dataclasses import dataclass, field, replace
from typing import Any

from reportgen.messages import Message
from reportgen.model.given import Choice, Given, Origin, Place
from reportgen.model.problems import Problem, error, warning
from reportgen.workbook.reading.cells import Value
from reportgen.workbook.schema.column import IfUnused, SheetSchema


@dataclass(eq=False)
class Row:
    """A field is sound (in `values`), `broken`, or blank. Only a blank one is in `defaults`.

    `own` problems lie in this row. `inherited` ones lie elsewhere, as in its header, and spoil it too.
    `dashed` fields are blank because their cell says so, with a dash or n/a.
    `notations` has the text of cells in the trade's own notation, and `readings` tell the dossier how it was read.
    `circuits` is the 2 of a voltage typed as 2x110.
    `line` names the one line that the row belongs to, once that is known.
    `if_unused` overrules the schema's for fields whose part in this row is already known.
    The warnings of `unusual` values wait until the row has no error, which would say more.
    """

    sheet: SheetSchema
    number: int
    place: Place
    cells: dict[str, Place]
    values: dict[str, Value | Given] = field(default_factory=dict)
    defaults: dict[str, Given | str] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)
    dashed: tuple[str, ...] = ()
    own: list[Problem] = field(default_factory=list)
    inherited: list[Problem] = field(default_factory=list)
    line: str | None = None
    notations: dict[str, str] = field(default_factory=dict)
    circuits: int = 1
    readings: list[Message] = field(default_factory=list)
    if_unused: dict[str, IfUnused] = field(default_factory=dict)
    unusual: list[Problem] = field(default_factory=list)

    @property
    def problems(self) -> list[Problem]:
        own = self.own if any(problem.is_error for problem in self.own) else self.own + self.unusual
        return [replace(problem, line=self.line) for problem in own] + self.inherited

    @property
    def is_sound(self) -> bool:
        return not any(problem.is_error for problem in self.own + self.inherited)

    def cell(self, name: str) -> Place:
        return self.cells.get(name, self.place)

    def is_blank(self, name: str) -> bool:
        return name not in self.values and name not in self.broken

    def is_read(self, name: str) -> bool:
        """Tells whether the field was read. A wire's own name is, but has no value until its tower is known."""
        return name in self.values or name in self.notations

    def is_empty(self, name: str) -> bool:
        return not self.is_read(name) and name not in self.broken

    def fail(self, name: str, message: Message) -> None:
        self.own.append(error(self.cell(name), message))

    def refuse(self, name: str, message: Message) -> None:
        """Reports an error at the field's cell, and marks the field as broken."""
        self.broken.add(name)
        self.fail(name, message)

    def warn(self, name: str, message: Message) -> None:
        self.own.append(warning(self.cell(name), message))

    def text(self, name: str) -> str | None:
        """Returns the field's name, text or keyword as typed, or else its default."""
        value = self.values[name] if name in self.values else self.defaults.get(name)
        return value if isinstance(value, str) else None

    def optional(self, name: str) -> Given | None:
        """Returns the field's number as typed, or else its default."""
        value = self.values[name] if name in self.values else self.defaults.get(name)
        return value if isinstance(value, Given) else None

    def given(self, name: str) -> Given:
        """Returns a number that a sound row is certain to have."""
        value = self.optional(name)
        if value is None:
            raise LookupError(name)
        return value

    def given_or(self, name: str, stand_in: Given) -> Given:
        """Returns the field's number or, as its default, the value of another cell."""
        return self.optional(name) or replace(stand_in, origin=Origin("default", self.cell(name)), follows=stand_in)

    def name(self, name: str = "name") -> str:
        """Returns a name or keyword that a sound row is certain to have."""
        value = self.text(name)
        if value is None:
            raise LookupError(name)
        return value

    def choice(self, name: str) -> Choice[Any]:
        return Choice(self.name(name), Origin("cell" if name in self.values else "default", self.cell(name)))


@dataclass
class SheetRows:
    """`problems` concern the sheet or its headers. If they leave it `unreadable`, it has no rows."""

    sheet: SheetSchema
    name: str
    rows: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unreadable: bool = False
