"""A conductor in a span, and the states that it can be in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from reportgen.derivation.choices import above, choose, pick
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, Argument, _
from reportgen.units import CELSIUS

COLDEST, ICING, WARM = -20, -5, 40  # °C: the states that the rules name
WARM_TEMPERATURE = Number(WARM, CELSIUS)
# It stands for the temperature of a span that is too low at any temperature.
FROZEN = Number(-273, CELSIUS)


class Course(NamedTuple):
    """A span's horizontal length, the rise of its chord, and the cosine of the chord's angle."""

    span: Symbol
    rise: Symbol
    cosine: Symbol


class Core(NamedTuple):
    stiffness: Symbol
    expansion: Symbol


@dataclass(frozen=True)
class StrungSpan:
    """`stiffness` is E·A. `ruling_span` and `cosine` are the tension section's, and `course` is this span's own."""

    course: Course
    ruling_span: Symbol
    cosine: Symbol
    area: Symbol
    stiffness: Symbol
    expansion: Symbol
    bare: Symbol
    iced: Symbol
    creep: Symbol
    core: Core | None = None
    is_catenary: bool = False

    @property
    def has_cubic(self) -> bool:
        return not (self.core or self.is_catenary)

    @property
    def has_creep(self) -> bool:
        """Whether it is given. A blank is 0 in the results, and only a check's replay tries other values."""
        return not (self.creep.given and self.creep.given.is_default)

    def if_crept(self, with_creep: Term, without: Term) -> Term:
        return with_creep if self.has_creep else choose(above(self.creep, 0), with_creep, without)

    def warming(self, known: "Known", loading: "Loading") -> Term:
        """Returns the rise in temperature from the known state. Creep counts as one where only one state has it."""
        rise = loading.temperature - known.temperature
        if loading.is_final:
            return choose(known.is_final, rise, self.if_crept(rise + self.creep, rise))
        return choose(known.is_final, self.if_crept(rise - self.creep, rise), rise)

    def with_creep(self, loading: "Loading") -> Term:
        """The temperature at which the new conductor would be as long."""
        if not loading.is_final:
            return loading.temperature
        return self.if_crept(loading.temperature + self.creep, loading.temperature)


@dataclass(frozen=True)
class Loading:
    """`weight` is the resultant load, and `swing` its angle from the vertical. A condition has its `number`."""

    key: str
    title: Argument
    temperature: Term
    weight: Symbol
    is_final: bool = True
    swing: Symbol | None = None
    number: int | None = None

    def key_of(self, quantity: str) -> str:
        return f"condition.{self.key}.{quantity}" if self.number else f"{quantity}_{self.key}"

    @property
    def index(self) -> str:
        if self.number:
            return f"c{self.number},0" if self.key.endswith("_initial") else f"c{self.number}"
        return self.key.replace("iced", "i").replace("minus_", "−").replace("_initial", ",0")

    @property
    def when(self) -> Argument:
        """For use in a sentence, where a condition's name cannot be declined."""
        if self.number:
            return _("in condition “{name}”", name=self.title)
        return _("at {state}", state=self.title)

    @property
    def initial(self) -> "Loading":
        return replace(self, key=f"{self.key}_initial", title=_("{state}, initial", state=self.title), is_final=False)


@dataclass(frozen=True)
class State:
    """`sag` lies in the swung plane. `drop` is its vertical part or, if that is more, that of the sag `by_strings`."""

    loading: Loading
    tension: Symbol
    stress: Symbol
    sag: Symbol
    drop: Symbol
    by_strings: Symbol | None = None


@dataclass(frozen=True)
class Known:
    """The state that the others are worked from. In a replay, its terms follow whichever state then governs.

    `is_final` is 1 after creep and 0 before. `origins` are the results that fix it, and `state` is set if it has
    been written.
    """

    temperature: Term
    is_final: Term
    weight: Symbol
    tension: Symbol
    origins: tuple[Symbol, ...]
    tautness: Symbol | None = None
    state: State | None = None


def bare_at(temperature: Term, rope: StrungSpan) -> Loading:
    key = f"{temperature.value:.10g}".replace("-", "minus_")
    return Loading(key, Amount(temperature.value, CELSIUS), temperature, rope.bare)


def cold(rope: StrungSpan) -> Loading:
    return bare_at(Number(COLDEST, CELSIUS), rope)


def iced(rope: StrungSpan) -> Loading:
    title = _("{temperature} iced", temperature=Amount(ICING, CELSIUS))
    return Loading("iced", title, Number(ICING, CELSIUS), rope.iced)


def one_of(which: Term, states: Sequence[State]) -> State:
    """The state at that position. In a replay its values are those of whichever state is then meant."""
    loading = states[int(which.value)].loading
    return State(
        replace(loading, weight=pick(which, [state.loading.weight for state in states])),
        pick(which, [state.tension for state in states]),
        pick(which, [state.stress for state in states]),
        pick(which, [state.sag for state in states]),
        pick(which, [state.drop for state in states]),
    )
