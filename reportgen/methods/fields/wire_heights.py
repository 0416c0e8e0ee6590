"""The other heights at which a section's wires hang: under its lowest span, and up towards its towers."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.derivation.choices import above, choose, least_of, select, which_greatest
from reportgen.derivation.functions import greatest, least
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.fields.currents import Currents
from reportgen.methods.fields.profiles import Fields, fields_of, is_too_low, work_electric, work_magnetic
from reportgen.methods.matrix.wires import TowerWires, take_apart
from reportgen.methods.neighbours import WorkedNeighbour
from reportgen.methods.tower.circuit import Circuit
from reportgen.methods.tower.geometry import Position
from reportgen.model.cases import Span
from reportgen.model.line import Line
from reportgen.units import M

_NOTHING, _ROUNDING = Number(0, M), Number(1e-9, M)
_STEPS_UP = 10


class LowestSpan(NamedTuple):
    """The span that hangs lowest. `lowering` is how far below the line's own sag it hangs, or 0 if it does not."""

    name: str
    height: Symbol
    lowering: Term


class CircuitSpans(NamedTuple):
    """A circuit with its spans in one section, and the sheet of its whole line."""

    sheet: Sheet
    circuit: Circuit
    spans: list[Span]


def spans_on_towers(
    sheet: Sheet, line: Line, circuit: Circuit, neighbours: Mapping[str, WorkedNeighbour]
) -> list[CircuitSpans]:
    """Returns the circuits on the towers, the line's own first. They have one field, so all their spans count."""
    worked = [(sheet, line, circuit)]
    for each in circuit.section.neighbours:
        other = neighbours[each.name]
        if opposite := other.sections[each.opposite].circuit:
            worked.append((other.sheet, other.line, opposite))
    return [
        CircuitSpans(own_sheet, own, [span for span in own_line.spans if span.section == own.section.name])
        for own_sheet, own_line, own in worked
    ]


def lowest_span(spanned: Sequence[CircuitSpans]) -> LowestSpan | None:
    """Returns the span that hangs farthest below its line's sag, or None if no span has a known height."""
    found = []
    for sheet, circuit, spans in spanned:
        usual = least(*(circuit.bundles[phase].lowest_wire(phase.at_mid_span) for phase in circuit.geometry.phases))
        for span in spans:
            if height := _above_ground(sheet.scope(f"span.{span.name}."), circuit):
                found.append(LowestSpan(span.name, height, usual - height))
    if not found:
        return None
    which = which_greatest([each.lowering for each in found])
    lowering = select(which, [each.lowering for each in found])
    name, height, _lowering = found[int(which.value)]
    return LowestSpan(name, height, choose(above(lowering, _ROUNDING), lowering, _NOTHING))


def _above_ground(span: Sheet, circuit: Circuit) -> Symbol | None:
    """Returns a span's least height. Beside an obstacle, the lowest phase need not be the one nearest to it."""
    prefixes = ("", *(f"{phase.label}." for phase in circuit.geometry.phases))
    beside_obstacle = [height for prefix in prefixes if (height := span.result(f"{prefix}ground_clearance"))]
    return least_of(beside_obstacle) if beside_obstacle else span.result("clearance")


def work_under_span(sheet: Sheet, circuit: Circuit, span: LowestSpan, currents: Currents | None) -> Fields | None:
    """Works the fields with all wires lowered to that span. Returns None if it hangs too low for that."""
    tower = take_apart(circuit, lambda position: position.at_mid_span - span.lowering)
    if not span.lowering.value:  # Nothing to print, but with other inputs a replay finds it lower.
        return _unprinted_fields(tower, currents)
    sheet = sheet.scope("field.span.", title=_("span {name}", name=span.name)).unfolded
    if is_too_low(tower):
        message = _("Span {name} comes within 2 m of the ground, so the fields under it are left out.", name=span.name)
        sheet.say(message, prominent=True)
        return None
    message = _(
        "Span {name} comes down to {height}, lower than the line's sag has it. With all wires lowered by "
        "{lowering}, the fields under it are worked as above.",
        name=span.name,
        height=span.height.amount,
        lowering=Amount(span.lowering.to(M), M),
    )
    sheet.say(message)
    electric = work_electric(sheet, tower, lowered=True)
    return fields_of(electric, work_magnetic(sheet, tower, currents, lowered=True) if currents else {})


def along_spans(spanned: Sequence[CircuitSpans], lowest: LowestSpan | None, currents: Currents | None) -> list[Fields]:
    """Returns the fields with the wires at heights from the lowest point up to the highest tower.

    Far to the side, higher wires give the stronger electric field.
    """
    rises: list[Term] = [_NOTHING]
    for _sheet, each, spans in spanned:
        usual = least(*(phase.at_tower for phase in each.geometry.phases))
        for span in spans:
            rises += [Symbol.of("h", end) - usual for end in (span.start_height, span.end_height) if end]
    circuit, raising = spanned[0].circuit, greatest(*rises)
    lowering = lowest.lowering if lowest else _NOTHING

    def fields_at(share: float) -> Fields | None:
        def height(position: Position) -> Term:
            return share * (position.at_tower + raising) + (1 - share) * (position.at_mid_span - lowering)

        return _unprinted_fields(take_apart(circuit, height), currents)

    return [fields for step in range(1, _STEPS_UP + 1) if (fields := fields_at(step / _STEPS_UP))]


def _unprinted_fields(tower: TowerWires, currents: Currents | None) -> Fields | None:
    """Works the fields without printing them. Returns None if a wire hangs too low."""
    if is_too_low(tower):
        return None
    aside = Sheet.scratch()
    return fields_of(work_electric(aside, tower), work_magnetic(aside, tower, currents) if currents else {})
