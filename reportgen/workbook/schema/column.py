"""What the schema says of a column and of a sheet."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from reportgen.messages import Amount, Message, _, text_of
from reportgen.numerals import typed_digits
from reportgen.units import ONE, PER_K, Unit
from reportgen.workbook.schema.kinds import COUNT, RATIO, Kind

# A str is a code, such as L1, that is the same in every language.
Word: TypeAlias = Message | str


def english(word: Word) -> str:
    """The spelling that the contract and the model use."""
    return word if isinstance(word, str) else word.template


@dataclass(frozen=True)
class Number:
    """A real number from `low` to `high`, in `unit`. A `positive` one may not be zero.

    Only where `fractions` is set does 2/3 count as a number: elsewhere 240/40 is a conductor in the wrong column.
    """

    kind: Kind
    unit: Unit
    low: float
    high: float
    positive: bool = False
    fractions: bool = False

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
    words: tuple[Word, ...]


@dataclass(frozen=True)
class Name:
    """`of` is the English name of the sheet whose names the template offers in a drop-down."""

    of: str | None = None


Content: TypeAlias = Number | Keywords | Name | Literal["text", "date", "unit", "complex"]


def ratio(low: float, high: float) -> Number:
    return Number(RATIO, ONE, low, high)


def count(high: int) -> Number:
    return Number(COUNT, ONE, 1, high)


@dataclass(frozen=True, eq=False)
class Column:
    """`field` is the model's name for it. `if_blank` describes what a blank means where `default` cannot.

    A `required` column is filled in every row; an `essential` one in most, so the template puts both first.
    """

    field: str
    name: Message
    content: Content
    note: Message
    default: float | str | None = None
    if_blank: Message | None = None
    required: bool = False
    essential: bool = False

    def header(self, language: str = "en") -> str:
        label = self.content.unit_label if isinstance(self.content, Number) else ""
        return text_of(self.name, language) + (f" [{label}]" if label else "")


@dataclass(frozen=True, eq=False)
class Sheet:
    """`key` is the field whose cell stands for the whole row."""

    name: Message
    purpose: Message
    key: str
    columns: tuple[Column, ...]

    def __getitem__(self, field: str) -> Column:
        return next(column for column in self.columns if column.field == field)


REMARKS = Column("notes", _("Notes"), "text", _("Your own remarks. They are not printed."))
