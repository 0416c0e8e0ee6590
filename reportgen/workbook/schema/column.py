"""What the schema says of a column and of a sheet."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Literal, TypeAlias

from reportgen.messages import Amount, Message, _, text_of
from reportgen.messages.numerals import typed_digits
from reportgen.units import ONE, PER_K, Unit
from reportgen.workbook.schema.kinds import COUNT, RATIO, Kind

# A str is a code, such as L1, that is the same in every language.
Keyword: TypeAlias = Message | str
IfUnused: TypeAlias = Literal["warning", "mark", "nothing"]
# For `Numeric.bare`, where two units in common use give numbers of the same size.
NEVER = (math.inf, -math.inf)
# For `Numeric.usual`, where every allowed value is an ordinary one, or where it depends on other cells what is.
ANY = (-math.inf, math.inf)


class Topic(Enum):
    """The headings for optional columns and sheets, in the order in which the template shows them."""

    DOUBLE_CIRCUIT = _("Double circuit")
    UNLIKE_WIRES = _("Unlike wires")
    ROUTE = _("Route and limits")
    POSITION = _("Position")
    EARTH = _("Earth and sag")
    KNOWN_VALUES = _("Cable or known values")
    WEATHER = _("Weather and site")
    LOAD = _("Load")
    NETWORK = _("Network")
    CALCULATION = _("Calculation")
    EXPORTS = _("Archive and exports")
    DURATION = _("Limited duration")
    SUN = _("Sun from place and time")
    IMPEDANCE = _("Impedance")
    HEATING = _("Heating")
    DATA_SHEET = _("Data sheet")
    SPAN = _("Span")
    KNOWN_SAG = _("Known sag")
    ICE = _("Ice")
    CLEARANCE = _("Clearance")
    EQUIPMENT = _("Conductors and equipment")
    SAG = _("Sag and clearance")
    OPERATION = _("Operation")
    PROTECTION = _("Protection")
    ELSEWHERE = _("Values from elsewhere")
    OTHER = _("Other")


def english(word: Keyword) -> str:
    """Returns a word's English spelling, which the model and the stored formats use."""
    return word if isinstance(word, str) else word.template


@dataclass(frozen=True)
class Numeric:
    """A real number from `low` to `high`, in `unit`. A `positive` one may not be zero.

    A value outside the `usual` range is taken, with a warning. A zero is never a slip of the unit, and gets none.
    Only where `fractions` is set does 2/3 count as a number: elsewhere 240/40 is a conductor in the wrong column.
    `bare` bounds the numbers that are safely in `unit` when nothing names one. Outside it another unit is as likely.
    A value per length may instead be the whole section's, if its unit is of that kind; `in_total` then holds.
    So it does for a current that may be a percentage. `notation` names a further way to write the value.
    """

    kind: Kind
    unit: Unit
    low: float
    high: float
    usual: tuple[float, float]
    positive: bool = False
    fractions: bool = False
    bare: tuple[float, float] = (-math.inf, math.inf)
    in_total: "Numeric | None" = None
    notation: Literal["circuit", "voltage", "plate"] | None = None

    @property
    def is_whole(self) -> bool:
        return self.kind is COUNT

    @property
    def unit_label(self) -> str:
        return "1/K" if self.unit is PER_K else self.unit.label

    def amount(self, magnitude: float) -> Amount:
        return Amount(magnitude, self.unit, typed_digits(magnitude))


@dataclass(frozen=True)
class Keywords:
    """The words that a cell may hold. Where the list `is_open`, any other text is a name of the user's own."""

    words: tuple[Keyword, ...]
    is_open: bool = False


@dataclass(frozen=True)
class Naming:
    """A cell that holds a name. `of` is the sheet, in English, whose names the template offers in a drop-down."""

    of: str | None = None


Content: TypeAlias = Numeric | Keywords | Naming | Literal["text", "date", "time", "unit", "complex"]


def ratio(low: float, high: float, usual: tuple[float, float]) -> Numeric:
    """Declares a pure number, which may be typed as a percentage or, if it is at most 1, as a fraction."""
    return Numeric(RATIO, ONE, low, high, usual, fractions=high <= 1)


def per_length(kind: Kind, unit: Unit, low: float, high: float, in_total: Numeric) -> Numeric:
    """Declares a value per length or in total, which must name its unit. What is usual depends on the section."""
    either = Kind(kind.pint_names | in_total.kind.pint_names)
    return Numeric(either, unit, low, high, ANY, bare=NEVER, in_total=in_total)


def unless_given(other: Message) -> Message:
    """Returns the text for `Column.counts` where another column says the same in another way."""
    return _("It counts only where {column} is blank.", column=other)


def count(high: int) -> Numeric:
    """Declares a whole number from 1 to `high`."""
    return Numeric(COUNT, ONE, 1, high, ANY)


@dataclass(frozen=True, eq=False)
class Column:
    """A column, known to the model as `field`. `if_blank` describes what a blank means where `default` cannot.

    A `required` column is filled in every row; an `essential` one in most, so the template puts both first.
    The others stand under their `topic` in the order of their declaration, or right `after` the field named there.
    Where `blank_is_none`, a blank says just what a dash does, so a dash needs no warning.
    A blank that stands for an unknown fact takes the `default`, but a check must hold all over its `unknown` range.

    A typed cell opens the checks that its column `asks` for. If it then reaches no result or check, `if_unused` says
    what follows: a warning, a mark in the given data, or nothing, as for a name. `counts` tells when it is used.
    """

    field: str
    name: Message
    content: Content
    note: Message
    default: float | str | None = None
    if_blank: Message | None = None
    required: bool = False
    essential: bool = False
    blank_is_none: bool = False
    unknown: tuple[float, float] | None = None
    asks: tuple[Message, ...] = ()
    if_unused: IfUnused = "warning"
    counts: Message | None = None
    topic: Topic | None = None
    after: str | None = None

    @property
    def title(self) -> Message:
        """The header with its unit, for a message."""
        if self.content == "time":
            return Message("{name} (UTC)", (("name", self.name),))
        label = self.content.unit_label if isinstance(self.content, Numeric) else ""
        return Message("{name} [{unit}]", (("name", self.name), ("unit", label))) if label else self.name

    def header(self, language: str = "en") -> str:
        return text_of(self.title, language)


@dataclass(frozen=True, eq=False)
class SheetSchema:
    """A sheet. `key` is the field whose cell stands for the whole row. If it `is_stock`, rows may lie unused.

    `counts` tells the user when a row is used, for one that is not. `essential`, `topic` and `after` place the sheet
    in the template as they do a column; `after` takes a sheet's English name.
    """

    name: Message
    purpose: Message
    key: str
    columns: tuple[Column, ...]
    is_stock: bool = False
    counts: Message | None = None
    essential: bool = False
    topic: Topic | None = None
    after: str | None = None

    @property
    def numbers(self) -> dict[str, Numeric]:
        """The unit and the ranges of each numeric column, by its field."""
        return {column.field: column.content for column in self.columns if isinstance(column.content, Numeric)}

    def __getitem__(self, field: str) -> Column:
        return next(column for column in self.columns if column.field == field)


REMARKS = Column("notes", _("Notes"), "text", _("Your own remarks. They are not printed."), if_unused="nothing")
