"""A line's sections in the order in which they follow one another, from its inputs as inputs.json has them."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from reportgen.messages import Amount
from reportgen.model.conductor import TEMPERATURE_COEFFICIENTS
from reportgen.model.ends import Leg
from reportgen.record.contents import LENGTH, matrix_items
from reportgen.record.line import PhaseMatrices, RecordedSection
from reportgen.units import KM, MM2, PER_K, Unit, unit_named

# A line, a section or a case, as in inputs.json.
Resolved: TypeAlias = Mapping[str, Any]
AmountByKey: TypeAlias = Callable[[str], Amount | None]


def recorded_sections(
    sections: Sequence[Resolved], legs: Sequence[Leg], amount: AmountByKey
) -> tuple[RecordedSection, ...]:
    """Returns the sections in the order of `legs`, from the line's first bus to its second."""

    def results_of(section: Resolved) -> AmountByKey:
        prefix = f"section.{section['name']}." if len(sections) > 1 else ""
        return lambda key: amount(prefix + key)

    return tuple(_recorded(sections[leg.row], leg, results_of(sections[leg.row])) for leg in legs)


def phases_of(section: Resolved) -> list[str]:
    """Returns the labels of the phases that the line's own circuit has on the section's tower."""
    return sorted(wire["label"] for wire in _own_wires(section))


def other_circuits(section: Resolved) -> list[int]:
    """Returns the numbers of the tower's other circuits that have three phases."""
    own = section["circuit"]["value"]
    phases = Counter(wire["circuit"] for wire in section.get("wires", {}).values() if "circuit" in wire)
    return sorted(number for number, count in phases.items() if count == 3 and number != own)


def _own_wires(section: Resolved) -> list[Resolved]:
    own = section["circuit"]["value"]
    return [wire for wire in section.get("wires", {}).values() if wire.get("circuit") == own]


def _recorded(section: Resolved, leg: Leg, amount: AmountByKey) -> RecordedSection:
    neighbours = section.get("neighbours", {}).values()
    bundles = _own_wires(section)
    if not bundles and "conductor" in section:
        bundles = [section]  # Without a tower, the section itself names the conductor and its bundle.
    length = amount(LENGTH.key)
    return RecordedSection(
        name=section["name"],
        start=leg.start,
        end=leg.end,
        length=length.magnitude.real if length else _in_unit(section["length"], KM),
        is_cable=section.get("kind", {}).get("value") == "cable",
        has_conductor=bool(bundles),
        has_current_limit="current_limit" in section,
        area=_least_area(bundles),
        temperature_coefficient=max(filter(None, map(_temperature_coefficient, bundles)), default=None),
        neighbours=tuple(each["name"] for each in neighbours),
        has_unnamed_neighbour=_has_unnamed_neighbour(section),
        matrices=_matrices(phases_of(section), amount),
        tower=section.get("tower", ""),
        conductors=tuple(dict.fromkeys(map(_bundle_name, bundles))),
    )


def _bundle_name(bundle: Resolved) -> str:
    count, name = int(bundle["bundle"]["value"]), str(bundle["conductor"]["name"])
    return f"{count} × {name}" if count > 1 else name


def _has_unnamed_neighbour(section: Resolved) -> bool:
    named = [each.get("circuit") for each in section.get("neighbours", {}).values()]
    if "tower" not in section:
        return "x0m" in section and not named
    return len(phases_of(section)) == 3 and any(number not in named for number in other_circuits(section))


def _least_area(bundles: Sequence[Resolved]) -> float | None:
    if not bundles or not all("area" in each["conductor"] for each in bundles):
        return None
    return min(_in_unit(each["conductor"]["area"], MM2) * float(each["bundle"]["value"]) for each in bundles)


def _temperature_coefficient(bundle: Resolved) -> float | None:
    conductor = bundle["conductor"]
    if given := conductor.get("temperature_coefficient"):
        return _in_unit(given, PER_K)
    return TEMPERATURE_COEFFICIENTS.get(conductor["material"]["value"])


def _matrices(phases: Sequence[str], amount: AmountByKey) -> PhaseMatrices | None:
    if len(phases) not in (1, 2):
        return None
    found = [amount(item.key) for item in matrix_items(phases)]
    if not all(found):
        return None
    values = [each.magnitude for each in found if each]
    count = len(values) // 2  # the impedances, then as many capacitances
    return PhaseMatrices(tuple(phases), tuple(values[:count]), tuple(each.real for each in values[count:]))


def _in_unit(given: Resolved, unit: Unit) -> float:
    return float(given["value"] * (unit_named(given["unit"]).factor / unit.factor))
