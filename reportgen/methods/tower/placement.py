"""Geometry that cannot exist: a wire in the ground, two wires in one place, sub-conductors that overlap."""

import math
from collections.abc import Iterator
from itertools import combinations

from reportgen.messages import Amount, _
from reportgen.methods.tower.bundles import Bundle, Bundles
from reportgen.methods.tower.geometry import Position
from reportgen.model.problems import InputError, Problem, error
from reportgen.units import MM, M


def require_possible(bundles: Bundles) -> None:
    """Raises InputError if sub-conductors overlap, or if a wire touches the ground or another wire."""
    problems = [*_overlapping(bundles), *_in_the_ground(bundles), *_touching(bundles)]
    if problems:
        raise InputError(dict.fromkeys(problems))


def outer_radius(bundle: Bundle) -> float:
    """Returns the distance from the middle of a bundle to its outermost surface, in metres."""
    return float(bundle.wire_radius.value + (bundle.circle.value if bundle.circle else 0))


def _overlapping(bundles: Bundles) -> Iterator[Problem]:
    for position, bundle in bundles.items():
        spacing, diameter = position.wire.bundle_spacing, 2 * bundle.wire_radius.to(MM)
        if bundle.circle and spacing and spacing.si <= diameter * MM.factor:
            message = _(
                "Sub-conductors {diameter} thick overlap at a spacing of {spacing}. Check the spacing and its unit.",
                diameter=Amount(diameter, MM),
                spacing=spacing.amount,
            )
            yield error(spacing.place, message)


def _in_the_ground(bundles: Bundles) -> Iterator[Problem]:
    sagging: dict[object, Position] = {}
    for position, bundle in bundles.items():
        wire = position.wire
        if wire.h.si <= outer_radius(bundle):
            message = _("{wire} touches the ground at the tower. Check its height and the unit.", wire=position.label)
            yield error(wire.h.place, message)
        elif min(wire.h.si - wire.sag.si, position.h.value) <= outer_radius(bundle):
            lowest = sagging.setdefault(wire.cell("sag"), position)
            sagging[wire.cell("sag")] = min(lowest, position, key=lambda each: each.wire.h.si)
    for position in sagging.values():
        wire = position.wire
        message = _(
            "With a sag of {sag}, {wire}, which hangs at {height} ({cell}), is at or under the ground at mid-span. "
            "Check the sag and the height.",
            sag=wire.sag.amount,
            wire=position.label,
            height=wire.h.amount,
            cell=str(wire.h.place),
        )
        yield error(wire.cell("sag"), message)


def _touching(bundles: Bundles) -> Iterator[Problem]:
    for (first, one), (second, other) in combinations(bundles.items(), 2):
        across, needed = first.x.value - second.x.value, outer_radius(one) + outer_radius(other)
        at_tower = first.wire.h.si - second.wire.h.si
        at_mid_span = at_tower - first.wire.sag.si + second.wire.sag.si
        # With unequal sags the height between two wires changes along the span, and may pass through zero.
        within_span = 0 if at_tower * at_mid_span < 0 else at_mid_span
        apart = math.hypot(across, at_tower)
        if apart <= needed:
            message = _(
                "{first} ({cell}) and {second} are {distance} apart, so they touch. "
                "Check x, with its sign, h and the bundle spacing.",
                first=first.label,
                cell=str(first.wire.x.place),
                second=second.label,
                distance=Amount(apart, M),
            )
            yield error(second.wire.x.place, message)
        elif math.hypot(across, within_span) <= needed:
            message = _(
                "With their different sags, {first} and {second} touch within the span. Check both sags.",
                first=first.label,
                second=second.label,
            )
            yield error(second.wire.cell("sag"), message)
