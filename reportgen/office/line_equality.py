"""Whether a line that was copied into another workbook is still the same line."""

from collections import Counter
from dataclasses import replace
from typing import Any

from reportgen.archive.changes import moved_results
from reportgen.methods.line import calculate
from reportgen.model.line import Line, Section
from reportgen.model.resolved import NOT_TYPED, resolved_inputs

# What may change with a name. A conductor under a new name has the catalogue's values typed in.
_OF_NAMES = ("name", "tower", "from_bus", "to_bus", "catalogue", "origin", "cell", NOT_TYPED)


def same_own_inputs(one: Line, other: Line) -> bool:
    """Tells whether two lines have the same inputs, but for names and for all that a neighbour gives."""
    return bool(_own_inputs(one) == _own_inputs(other))


def same_neighbours(one: Line, other: Line) -> bool:
    """Tells whether two lines have equal neighbours, on the same circuits of their towers."""
    pairs = zip(one.neighbours, other.neighbours, strict=False)
    are_alike = len(one.neighbours) == len(other.neighbours) and all(same_own_inputs(*pair) for pair in pairs)
    return are_alike and _circuits(one) == _circuits(other)


def same_results(one: Line, other: Line) -> bool:
    """Tells whether two lines give the same numbers, though names in their keys may differ. Raises InputError."""
    moves = moved_results(calculate(one).as_json(), calculate(other).as_json())
    gone = Counter(move.before for move in moves if move.after is None)
    come = Counter(move.after for move in moves if move.before is None)
    return gone == come and gone.total() + come.total() == len(moves)


def _circuits(line: Line) -> list[list[int | None]]:
    return [[each.circuit for each in section.neighbours] for section in line.sections]


def _own_inputs(line: Line) -> Any:
    alone = replace(line, neighbours=(), sections=tuple(map(_alone, line.sections)))
    return _nameless(resolved_inputs(alone))


def _alone(section: Section) -> Section:
    """Returns the section without what a neighbour gives: its circuit, and perhaps the sag of the earth wires."""
    earth_wires = tuple(replace(wire, sag=section.sag) for wire in section.earth_wires)
    return replace(section, wires=section.phases + earth_wires, neighbours=(), earth_wire_sag=section.sag)


def _nameless(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    return {key: _nameless(value) for key, value in data.items() if key not in _OF_NAMES}
