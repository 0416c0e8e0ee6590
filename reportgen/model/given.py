"""Inputs, and where each came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

from reportgen.messages import Amount, Message
from reportgen.messages.numerals import typed_digits
from reportgen.units import Unit

if TYPE_CHECKING:
    from reportgen.units import Quantity

T = TypeVar("T")


@dataclass(frozen=True)
class Place:
    """A cell. Without `cell` it is a whole sheet, and without `sheet` the file. `column` is the name of its column."""

    sheet: str | None = None
    cell: str | None = None
    column: Message | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return "!".join(part for part in (self.sheet, self.cell) if part)


@dataclass(frozen=True)
class Origin:
    """`place` is the cell that holds the value or, for the other kinds, the one in which it could be typed.

    `derived` is a catalogue value that was computed rather than copied from a published table.
    """

    kind: Literal["cell", "default", "catalogue", "derived"]
    place: Place = Place()


@dataclass(frozen=True)
class Blank:
    """An empty cell that stands for a fact which is not known. That lies between the `ends`, in SI.

    `meaning` says so in words, for a check that does not hold at both.
    """

    place: Place
    column: Message
    ends: tuple[float, float]
    meaning: Message


@dataclass(frozen=True)
class Given:
    """A number in its column's standard unit. A default that is another input's value `follows` that input.

    One that stands in for an unknown fact has either the range of its `blank` or, if none can be given, a `doubt`.
    """

    magnitude: float
    unit: Unit
    origin: Origin
    follows: "Given | None" = field(default=None, compare=False, repr=False)
    blank: Blank | None = field(default=None, compare=False, repr=False)
    doubt: Message | None = field(default=None, compare=False, repr=False)

    @property
    def leader(self) -> "Given":
        """The input that must change for this one to."""
        return self.follows.leader if self.follows else self

    @property
    def quantity(self) -> "Quantity":
        return self.unit.quantity(self.magnitude)

    @property
    def si(self) -> float:
        return self.magnitude * self.unit.factor

    @property
    def amount(self) -> Amount:
        """The value for a message, with as many digits as were typed."""
        return Amount(self.magnitude, self.unit, typed_digits(self.magnitude))

    @property
    def place(self) -> Place:
        return self.origin.place

    @property
    def is_default(self) -> bool:
        return self.origin.kind == "default"


@dataclass(frozen=True)
class Choice(Generic[T]):
    """A keyword that was chosen in a cell, or taken by default, in its English spelling."""

    value: T
    origin: Origin


@dataclass(frozen=True, kw_only=True)
class Record:
    """A row of a sheet. `cells` maps field names to cells, blank ones too; `place` is the row's name cell.

    `extra_values` pairs the field of each numeric or keyword column that has no attribute with its value.
    """

    place: Place = field(default=Place(), compare=False)
    cells: Mapping[str, Place] = field(default_factory=dict, compare=False, repr=False)
    extra_values: tuple[tuple[str, Given | Choice[Any] | None], ...] = ()

    def cell(self, field_name: str) -> Place:
        """Returns the cell at which to report a problem with a field, even if the sheet lacks its column."""
        return self.cells.get(field_name, self.place)

    def number(self, field_name: str) -> Given | None:
        """Returns a numeric column's value: typed, else the default, else None. An unknown field is a KeyError."""
        value = (vars(self) | dict(self.extra_values))[field_name]
        assert isinstance(value, Given | None), field_name
        return value

    def keyword(self, field_name: str) -> Choice[Any] | None:
        """Returns a keyword column's choice, in English, in the way that `number` returns a number."""
        value = (vars(self) | dict(self.extra_values))[field_name]
        assert isinstance(value, Choice | None), field_name
        return value
