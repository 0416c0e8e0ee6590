"""A line as an export needs it, from its inputs.json and results.json, so that an archived one is treated alike."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from reportgen.messages import Message, _
from reportgen.methods.parameter_set import PARAMETERS
from reportgen.model.given import Place
from reportgen.model.names import fold
from reportgen.model.problems import Problem

# In order of trust: a hyphen alone may also be part of a place's name.
_SEPARATORS = (r"[–—]", r"\s[-−]\s", r"[-−]")
# As in "DV 2x220 kV Kleče–Okroglo" and "Kleče–Okroglo 220 kV": no part of either place.
_VOLTAGE_IN_NAME = re.compile(r"^(?:DV|OHL)\b|\(?\b(?:[0-9] ?[x×] ?)?[0-9]+ ?kV\b\)?", re.IGNORECASE)


class Limit(NamedTuple):
    """A rating: the phase current in A, the power in MVA and, of an overload, the minutes."""

    case: str
    standard: str | None
    current: float
    power: float
    minutes: float | None


@dataclass(frozen=True)
class Bus:
    """One place may have several buses, one for each voltage in kV."""

    name: str = field(compare=False)
    key: str
    voltage: float


@dataclass(frozen=True)
class Branch:
    """`per_km` has the known keys of PARAMETERS, in their units. `ends` is None if they cannot be told."""

    name: str
    voltage: float
    frequency: float
    length: float
    per_km: dict[str, float]
    limits: tuple[Limit, ...]
    ends: tuple[str, str] | None
    fingerprint: str
    place: Place

    def total(self, key: str) -> float:
        return self.per_km[key] * self.length

    @property
    def buses(self) -> tuple[Bus, Bus]:
        first, second = (
            Bus(name, fold(name), self.voltage) for name in self.ends or (f"{self.name} 1", f"{self.name} 2")
        )
        return first, second

    @property
    def rates(self) -> tuple[Limit, Limit, Limit] | None:
        """Continuous, short-time and emergency: the lowest rating of each kind, or the kind before if there is none."""
        steady = [limit for limit in self.limits if limit.minutes is None]
        short_time = [limit for limit in steady if "short" in (limit.standard or "")]
        continuous = [limit for limit in steady if limit not in short_time]
        if not continuous:
            return None
        timed = [limit for limit in self.limits if limit.minutes is not None]
        kinds = (continuous, short_time or continuous, timed or short_time or continuous)
        a, b, c = (min(kind, key=lambda limit: limit.current) for kind in kinds)
        return a, b, c

    @property
    def ratings_text(self) -> str:
        return "; ".join(f"{limit.case}: {limit.current:.1f} A" for limit in self.limits)


@dataclass
class Export:
    """What a format is asked to write, and the problems that it meets."""

    branches: list[Branch]
    language: str = "en"
    base_mva: float = 100
    problems: list[Problem] = field(default_factory=list)

    def report(self, branch: Branch, message: Message, is_error: bool = False) -> None:
        self.problems.append(Problem("error" if is_error else "warning", branch.place, message, branch.name))

    def buses(self) -> list[Bus]:
        for branch in self.branches:
            if branch.ends is None:
                message = _(
                    "The line's ends cannot be told from its name, so it gets two buses of its own. Fill in {first} "
                    "and {second}.",
                    first=_("From"),
                    second=_("To"),
                )
                self.report(branch, message)
        return list(dict.fromkeys(bus for branch in self.branches for bus in branch.buses))


def branch_of(inputs: dict[str, Any], results: dict[str, Any], place: Place) -> Branch:
    values = {key: entry["value"] for key, entry in results["values"].items()}
    first, last = (inputs["sections"][inputs["section_order"][index]] for index in (0, -1))
    limits = tuple(
        Limit(
            name,
            case.get("standard"),
            values[f"rating.{name}.phase_current"],
            values[f"rating.{name}.power"],
            case.get("duration", {}).get("value"),
        )
        for name, case in inputs.get("ratings", {}).items()
    )
    if not limits:
        limits = _terminal_limit(inputs, first["voltage"]["value"])
    halves = _halves(inputs["name"])
    start, end = first.get("from_bus", halves[0]), last.get("to_bus", halves[1])
    return Branch(
        name=inputs["name"],
        voltage=first["voltage"]["value"],
        frequency=first["frequency"]["value"],
        length=values["total.length"],
        per_km={key: values[f"per_km.{key}"] for key in PARAMETERS if f"per_km.{key}" in values},
        limits=limits,
        ends=(start, end) if start and end and fold(start) != fold(end) else None,
        fingerprint=results["fingerprint"],
        place=place,
    )


def _terminal_limit(inputs: dict[str, Any], kilovolts: float) -> tuple[Limit, ...]:
    """All that is known of a line without a conductor."""
    currents = [each["current_limit"]["value"] for each in inputs["sections"].values() if "current_limit" in each]
    return (
        (Limit("Current limit", None, min(currents), 3**0.5 * kilovolts * min(currents) / 1000, None),)
        if currents
        else ()
    )


def _halves(name: str) -> tuple[str, str]:
    name = _VOLTAGE_IN_NAME.sub("", name)
    for separator in _SEPARATORS:
        parts = [part.strip() for part in re.split(separator, name)]
        if len(parts) > 1:
            return (parts[0], parts[1]) if len(parts) == 2 else ("", "")
    return "", ""
