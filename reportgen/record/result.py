"""What calculating a line gives."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from reportgen.derivation.doubts import doubt_under
from reportgen.derivation.elements import Check, Step, Unchecked
from reportgen.derivation.graph import resting_on
from reportgen.derivation.pictures import TowerPicture
from reportgen.derivation.sheet import Derivation
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, Argument, Message, text_of
from reportgen.model.cases import RatingCase
from reportgen.model.line import Line
from reportgen.model.problems import Problem
from reportgen.model.resolved import fingerprint, json_number, resolved_inputs
from reportgen.record.gathering import CalculatedValues, gather
from reportgen.record.line import LineRecord, RecordedAdoption, RecordedCheck, RecordedComparison, RecordedUnchecked

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from reportgen.units import Quantity

RESULTS_FORMAT = 1


@dataclass(frozen=True)
class Rating:
    """`current` is one sub-conductor's thermal current; `phase_current` and `power` are what the line may carry.

    A line without a conductor has no `current`. `next_limit` names what would limit it otherwise, with its current.
    `unrated` are the sections whose own rating is not known.
    """

    case: RatingCase
    title: Argument
    method: Argument
    current: Symbol | None
    phase_current: Symbol
    power: Symbol
    limited_by: Message
    next_limit: Message | None = None
    unrated: tuple[str, ...] = ()
    next_current: Amount | None = None
    # Each element with its phase current, and the symbols to vary in a replay for other weather.
    limits: tuple[tuple[Message, Term], ...] = ()
    air: Symbol | None = None
    irradiances: tuple[Symbol, ...] = ()
    series_limits: tuple[tuple[Message, Term], ...] = ()  # those of `limits` that are given: cables and equipment
    doubt_of_clearances: Message | None = None

    @cached_property
    def doubt(self) -> Message | None:
        """Says why the line may not be able to carry this rating, if there is a reason."""
        return doubt_under(self.phase_current) or self.doubt_of_clearances


@dataclass(frozen=True, eq=False)
class HourlyRating:
    """The phase current in A that the conductors could carry, before series limits, in some hours of the record."""

    case: RatingCase
    hours: "NDArray[np.intp]"  # positions in the record
    currents: "NDArray[np.float64]"


@dataclass(frozen=True)
class ConductorSummary:
    """A conductor as the parameter sheet lists it."""

    role: Message
    name: str
    count: int
    spacing: Symbol | None
    radius: Symbol
    gmr: Symbol | None
    r20: Symbol
    permeability: Symbol | None = None  # in place of the GMR
    is_unconfirmed: bool = False
    is_typical: bool = False


@dataclass(frozen=True)
class Result:
    """A calculated line. `result["per_km.x1"]` and `values` give pint quantities; `derivation` has every step."""

    line: Line
    derivation: Derivation
    ratings: tuple[Rating, ...]
    conductors: tuple[ConductorSummary, ...]
    towers: Mapping[str, TowerPicture]
    problems: tuple[Problem, ...]
    hourly: tuple[HourlyRating, ...] = ()
    adopted_nearby: tuple[Symbol, ...] = ()  # by the lines on the same towers

    @property
    def name(self) -> str:
        return self.line.name

    @cached_property
    def values(self) -> dict[str, "Quantity"]:
        """Returns every step's result as a pint quantity, by its key."""
        return {key: step.symbol.quantity for key, step in self.derivation.steps.items()}

    @cached_property
    def fingerprint(self) -> str:
        """Returns the digest of the line's inputs, by which a change of them is told."""
        return fingerprint(self.line)

    @cached_property
    def record(self) -> LineRecord:
        """Returns the plain data that every output reads, in the same form as that of an archived line."""
        steps = self.derivation.steps
        found = CalculatedValues(
            fingerprint=self.fingerprint,
            amount=lambda key: steps[key].symbol.amount if key in steps else None,
            caption=lambda key: steps[key].caption,
            limited_by={rating.case.name: rating.limited_by for rating in self.ratings},
            next_limit={rating.case.name: rating.next_limit for rating in self.ratings},
            doubts={rating.case.name: rating.doubt for rating in self.ratings},
            checks=tuple(
                RecordedCheck(check.caption, check.passed, check.account, check.subject) for check in self.checks
            ),
            unchecked=tuple(RecordedUnchecked(each.caption, each.why) for each in self.unchecked),
            adopted=tuple(
                RecordedAdoption(step.key, step.title, step.symbol.amount, step.computed_amount)
                for step in self.adopted_steps
            ),
            comparisons=tuple(
                RecordedComparison(each.step.key, each.source, each.deviation, each.agrees, each.step.title)
                for each in self.derivation.comparisons
            ),
            rests_on_adopted=self.rests_on_adopted,
            rests_on_disputed=self.rests_on_disputed,
        )
        return gather(resolved_inputs(self.line), found)

    @property
    def checks(self) -> list[Check]:
        return self.derivation.checks

    @property
    def failed_checks(self) -> list[Check]:
        return [check for check in self.checks if not check.passed]

    @property
    def unchecked(self) -> list[Unchecked]:
        return self.derivation.unchecked

    @property
    def adopted_steps(self) -> list[Step]:
        """Returns the steps whose computed value gave way to one that the user adopted."""
        return [step for step in self.derivation.steps.values() if step.adopted]

    @cached_property
    def rests_on_adopted(self) -> frozenset[str]:
        """Returns the keys of the adopted steps, and of all that follow from them or from a neighbour's."""
        return self._following([*(step.symbol for step in self.adopted_steps), *self.adopted_nearby])

    @cached_property
    def rests_on_disputed(self) -> frozenset[str]:
        """Returns the keys of the steps that a reference or measurement disputes, and of all that follow."""
        return self._following(each.step.symbol for each in self.derivation.comparisons if not each.agrees)

    def _following(self, sources: Iterable[Symbol]) -> frozenset[str]:
        steps = self.derivation.steps
        reached = resting_on(sources, (step.symbol for step in steps.values()))
        return frozenset(key for key, step in steps.items() if step.symbol in reached)

    def symbol(self, key: str) -> Symbol | None:
        """Returns a step's result for use in expressions, or None if the line has no such step."""
        step = self.derivation.steps.get(key)
        return step.symbol if step else None

    def __getitem__(self, key: str) -> "Quantity":
        return self.derivation.steps[key].symbol.quantity

    def __contains__(self, key: str) -> bool:
        return key in self.derivation.steps

    def __iter__(self) -> Iterator[str]:
        return iter(self.derivation.steps)

    def as_json(self, language: str = "en") -> dict[str, Any]:
        """Returns the line's entry in results.json. Its keys are a contract with users."""
        values = {key: self._value_json(step) for key, step in self.derivation.steps.items()}
        checks = [{"check": check.caption.text(language), "passed": check.passed} for check in self.checks]
        references = [
            {
                "key": each.step.key,
                "source": text_of(each.source, language),
                "deviation": each.deviation,
                "agrees": each.agrees,
            }
            for each in self.derivation.comparisons
        ]
        return {
            "name": self.name,
            "fingerprint": self.fingerprint,
            "values": values,
            "checks": checks,
            "unchecked": [
                {"check": each.caption.text(language), "why": each.why.text(language)} for each in self.unchecked
            ],
            "unused": [
                {"sheet": place.sheet, "cell": place.cell, "why": why.text(language)}
                for place, why in self.derivation.unused
            ],
            "references": references,
            "adopted": [{"key": step.key, "computed": json_number(step.computed)} for step in self.adopted_steps],
            "limits": [
                {
                    "case": each.case.name,
                    "limited_by": each.limited_by.text(language),
                    "next_limit": each.next_limit and each.next_limit.text(language),
                    "next_current": each.next_current and each.next_current.magnitude,
                    "doubt": each.doubt and each.doubt.text(language),
                }
                for each in self.ratings
            ],
        }

    def _value_json(self, step: Step) -> dict[str, Any]:
        entry: dict[str, Any] = {
            "value": json_number(step.symbol.magnitude),
            "unit": step.symbol.unit.name,
            "role": step.role.value,
        }
        if step.key in self.rests_on_adopted:
            entry["rests_on_adopted"] = True
        if step.key in self.rests_on_disputed:
            entry["rests_on_disputed"] = True
        return entry


def results_json(lines: Iterable[dict[str, Any]], problems: Iterable[Problem], language: str = "en") -> dict[str, Any]:
    """Returns what `calc --json` prints and results.json holds. `lines` come from `Result.as_json`."""
    return {
        "format": RESULTS_FORMAT,
        "lines": list(lines),
        "problems": [problem.as_json(language) for problem in problems],
    }
