"""Gathers a line's record. The inputs are read as inputs.json has them, so a stored line is treated like a live one."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from reportgen.messages import Amount, Argument, Message, _
from reportgen.messages.numerals import typed_digits
from reportgen.model.captions import METHOD_NAMES, RATING_METHOD_NAMES
from reportgen.model.cases import case_title
from reportgen.model.ends import resolve_route
from reportgen.record import contents
from reportgen.record.contents import Item
from reportgen.record.line import (
    Entry,
    LineRecord,
    RecordedAdoption,
    RecordedCheck,
    RecordedClearance,
    RecordedComparison,
    RecordedHours,
    RecordedNeighbour,
    RecordedParameter,
    RecordedRating,
    RecordedUnchecked,
    TerminalLimit,
)
from reportgen.record.sections import Resolved, other_circuits, phases_of, recorded_sections
from reportgen.units import MVA, unit_named


@dataclass(frozen=True, kw_only=True)
class CalculatedValues:
    """What a calculation found, just now or before it was stored. Results are by key, limits and doubts by case."""

    fingerprint: str
    amount: Callable[[str], Amount | None]
    caption: Callable[[str], Message]
    limited_by: Mapping[str, Argument]
    next_limit: Mapping[str, Argument | None]
    doubts: Mapping[str, Argument | None]
    checks: tuple[RecordedCheck, ...]
    unchecked: tuple[RecordedUnchecked, ...]
    adopted: tuple[RecordedAdoption, ...]
    comparisons: tuple[RecordedComparison, ...]
    rests_on_adopted: frozenset[str]
    rests_on_disputed: frozenset[str]

    def entry(self, item: Item) -> Entry | None:
        """Returns the item with its value, or None if the line has no such result."""
        amount = self.amount(item.key)
        if amount is None:
            return None
        caption = item.caption or self.caption(item.key)
        return Entry(amount.magnitude, amount.unit, amount.digits, key=item.key, caption=caption, name=item.name)

    def required(self, item: Item) -> Entry:
        """Returns the item with its value, and raises KeyError if the line has no such result."""
        entry = self.entry(item)
        if entry is None:
            raise KeyError(item.key)
        return entry

    def entries(self, items: Iterable[Item]) -> tuple[Entry, ...]:
        """Returns those of the items that the line has, with their values."""
        return tuple(filter(None, map(self.entry, items)))

    def parameter(self, per_km: Item, total: Item) -> RecordedParameter | None:
        entry = self.entry(per_km)
        return RecordedParameter(entry, self.entry(total)) if entry else None


def gather(inputs: Resolved, found: CalculatedValues) -> LineRecord:
    """Builds a line's record from its inputs and from what its calculation found."""
    sections = [inputs["sections"][name] for name in inputs["section_order"]]
    first = sections[0]
    route = resolve_route(inputs["name"], [(each.get("from_bus", ""), each.get("to_bus", "")) for each in sections])
    from_bus, to_bus = route.typed_ends
    beside = [each for section in sections for each in section.get("neighbours", {}).values()]
    named = list(dict.fromkeys(each["name"] for each in beside))
    circuits = sorted({number for section in sections for number in other_circuits(section)})
    voltage = _given(first["voltage"])
    candidates = {key: found.parameter(*items) for key, items in contents.PARAMETER_ITEMS.items()}
    parameters = {key: each for key, each in candidates.items() if each}
    ratings = tuple(filter(None, (_rating(case, found) for case in inputs.get("ratings", {}).values())))
    return LineRecord(
        name=inputs["name"],
        id=inputs.get("id", ""),
        fingerprint=found.fingerprint,
        voltage=voltage,
        frequency=_given(first["frequency"]),
        length=found.required(contents.LENGTH),
        from_bus=from_bus,
        to_bus=to_bus,
        from_number=_bus_number(inputs.get("from_number")),
        to_number=_bus_number(inputs.get("to_number")),
        circuit_id=inputs.get("circuit_id", ""),
        mrid=inputs.get("mrid", ""),
        sections=recorded_sections(sections, route.legs, found.amount),
        ends=route.ends,
        notes=tuple(section["notes"] for section in sections if "notes" in section),
        methods=tuple(dict.fromkeys(map(_method, sections))),
        has_tower=any("tower" in section for section in sections),
        parameters=parameters,
        r1_ac=found.parameter(*contents.R1_AC),
        matrix=() if parameters else found.entries(contents.matrix_items(phases_of(first))),
        headlines={entry.key: entry for entry in found.entries(contents.HEADLINE_ITEMS)},
        further=found.entries(contents.further_items(other_circuits(first), [each.get("circuit") for each in beside])),
        neighbours=tuple(_neighbours(named, found)),
        ratings=ratings,
        terminal_limit=None if ratings else _terminal_limit(sections, voltage),
        checks=found.checks,
        unchecked=found.unchecked,
        adopted=found.adopted,
        comparisons=found.comparisons,
        rests_on_adopted=found.rests_on_adopted,
        rests_on_disputed=found.rests_on_disputed,
        clearance=_clearance(inputs, ratings, found),
        for_relays=found.entries(contents.relay_items(named, circuits)),
        weather_source=inputs.get("weather", {}).get("source", ""),
    )


def _given(given: Resolved) -> Amount:
    return Amount(given["value"], unit_named(given["unit"]), typed_digits(given["value"]))


def _bus_number(given: Resolved | None) -> int | None:
    return int(given["value"]) if given else None


def _method(section: Resolved) -> Message:
    if "tower" not in section:
        return _("given per kilometre")
    if len(phases_of(section)) < 3:
        return METHOD_NAMES["matrix"]
    return METHOD_NAMES[section["method"]["value"]]


def _neighbours(names: Iterable[str], found: CalculatedValues) -> Iterator[RecordedNeighbour]:
    for name in names:
        if entries := found.entries(contents.neighbour_items(name)):
            yield RecordedNeighbour(name, *entries)


def _rating(case: Resolved, found: CalculatedValues) -> RecordedRating | None:
    """Returns a case's rating, or None if nothing is known to limit the line in it."""
    name, standard = case["name"], case.get("standard")
    current, phase_current, power = map(found.entry, contents.rating_items(name))
    if phase_current is None or power is None:
        return None
    hours = found.entries(contents.hours_items(name))
    is_heat_balance = case["method"]["value"] != "empirical"
    return RecordedRating(
        case=name,
        standard=standard,
        title=case_title(name, standard),
        is_example=case["is_example"],
        method=RATING_METHOD_NAMES[case["method"]["value"]],
        ambient=_given(case["ambient"]),
        conductor_temperature=_given(case["conductor_temperature"]),
        duration=_given(case["duration"]) if "duration" in case else None,
        current=current,
        phase_current=phase_current,
        power=power,
        limited_by=found.limited_by.get(name),
        next_limit=found.next_limit.get(name),
        doubt=found.doubts.get(name),
        in_record=RecordedHours(*hours) if hours else None,
        given_current=_given(case["current"]) if "current" in case else None,
        temperature=found.entry(contents.temperature_item(name)),
        clearance_current=_lower_by_clearance(case, phase_current, found),
        wind=_given(case["wind"]),
        wind_angle=_given(case["wind_angle"]) if is_heat_balance else None,
        sun=_given(case["sun"]) if is_heat_balance and "day" not in case else None,
        preload=_given(case["preload"]) if "preload" in case else None,
    )


def _lower_by_clearance(case: Resolved, rating: Entry, found: CalculatedValues) -> Entry | None:
    """Returns the steady current that the clearances allow, where it undercuts the rating.

    A short-time rating may exceed it and keep cool enough. An adopted one need not keep to its temperature.
    """
    current = found.entry(contents.clearance_item(case["name"]))
    temperature = found.entry(contents.CLEARANCE_TEMPERATURE)
    if current is None or temperature is None:
        return None
    is_too_hot = temperature.magnitude.real < case["conductor_temperature"]["value"]
    is_adopted = rating.key in found.rests_on_adopted and "duration" not in case
    return current if (is_too_hot or is_adopted) and current.value.real < rating.value.real else None


def _clearance(
    inputs: Resolved, ratings: Sequence[RecordedRating], found: CalculatedValues
) -> RecordedClearance | None:
    """Returns where the clearance is used up first, if a rating lets the conductor get hotter."""
    lowest = found.entry(contents.CLEARANCE_TEMPERATURE)
    if lowest is None:
        return None
    rated = [each.conductor_temperature.magnitude.real for each in ratings if each.current]
    is_too_hot = any(lowest.magnitude.real < temperature for temperature in rated)
    if not (is_too_hot or any(each.clearance_current for each in ratings)):
        return None
    for span in inputs["spans"].values():
        own = found.amount(f"span.{span['name']}.max_temperature")
        if own and math.isclose(own.magnitude.real, lowest.magnitude.real):
            return RecordedClearance(lowest, span["name"])
    return RecordedClearance(lowest, None)


def _terminal_limit(sections: Iterable[Resolved], voltage: Amount) -> TerminalLimit | None:
    limits = [_given(section["current_limit"]) for section in sections if "current_limit" in section]
    if not limits:
        return None
    current = min(limits, key=lambda limit: limit.magnitude.real)
    kilovolt_amperes = math.sqrt(3) * voltage.magnitude * current.magnitude
    return TerminalLimit(current, Amount(kilovolt_amperes / 1000, MVA))
