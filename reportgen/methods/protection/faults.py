"""The chapter on short circuits: each fault on each wire that carries it."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from reportgen.derivation.choices import above, at_most, choose, greatest_of, which_greatest
from reportgen.derivation.functions import exp, ln, sqrt, total
from reportgen.derivation.key_aliases import take_over
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.matrix.line_constants import LineConstants, line_constants
from reportgen.methods.matrix.wires import take_apart
from reportgen.methods.protection.withstand import Carrier, ShortCircuit, current_time_curve, work_withstand
from reportgen.methods.section import WorkedSection
from reportgen.methods.tower.circuit import Circuit, earth_resistivity
from reportgen.methods.tower.conductor import ConductorData
from reportgen.methods.tower.geometry import Position
from reportgen.model import subjects
from reportgen.model.line import Line
from reportgen.model.problems import Errors, InputError, error
from reportgen.model.protection import Fault
from reportgen.units import KA, ONE, SECOND

_WIRES = {"phase": _("phase"), "earth wire": _("earth wire")}
_OF_THE_WORST = ("i2t", "i2t_allowed", "temperature")


def work_faults(sheet: Sheet, line: Line, sections: Sequence[WorkedSection], has_raised_rating: bool) -> None:
    """Checks that each fault leaves every wire that carries it below its end temperature."""
    if not line.faults:
        return
    sheet.chapter(
        _("Short-circuit withstand"),
        _(
            "A fault is too short for any heat to escape. Its $I$²·$t$ must stay below "
            "what takes a wire to its end temperature."
        ),
    )
    sheet.assume(
        _("A fault is far from generators, so its a.c. part does not decay. A steel core stores none of its heat.")
    )
    if any(fault.wire.value == "earth wire" for fault in line.faults):
        sheet.say(_("Near a station, the earth wires of the first span may carry nearly the whole fault current."))
    rated = [Symbol.of("ϑ_c", case.conductor_temperature) for case in line.ratings]
    if has_raised_rating:
        why = _("an adopted rating may take the conductor above the case's temperature. Give the start temperature.")
        rated = [each.doubted(why) for each in rated]
    errors = Errors()
    for fault in line.faults:
        scope = sheet.like_case(("fault", fault.wire.value), prefix=f"fault.{fault.name}.", title=fault.name)
        with errors.collected():
            _work_fault(scope.about(fault.place), fault, sections, greatest_of(rated) if rated else None)
    errors.raise_any()
    if len(line.faults) > 1:
        sheet.heading(_("All cases"))
        columns = [(each.name, f"fault.{each.name}.") for each in line.faults]
        sheet.tabulate(_("The short circuits, each on its weakest wire"), columns, ("thermal_current", *_OF_THE_WORST))


def _work_fault(sheet: Sheet, fault: Fault, sections: Sequence[WorkedSection], hottest: Symbol | None) -> None:
    sheet.unfolded.heading(_("Case {name}", name=fault.name))
    short = _short_circuit(sheet, fault, Symbol.of("f", sections[0].section.frequency), hottest)
    carriers = [each for section in sections for each in _carriers(sheet, fault, section)]
    if not carriers:
        message = _(
            "This line has no such wire whose conductor is known. Name it on the sheet {sheet}, or delete this row.",
            sheet=_("Lines"),
        )
        raise InputError([error(fault.cell("wire"), message)])
    if len(carriers) == 1:
        shares = [work_withstand(sheet.about(carriers[0].section), short, carriers[0])]
    else:
        shares = []
        for number, each in enumerate(carriers):
            scope = sheet.scope(each.prefix, folded=number > 0, title=each.title)
            shares.append(work_withstand(scope.about(each.section), short, each))
    which = which_greatest(shares)
    if len(carriers) > 1:
        sheet.unfolded.say(_("Nearest to its limit: {wire}.", wire=carriers[int(which.value)].title))
        for key in _OF_THE_WORST:
            take_over(sheet, key, [sheet.prefix + each.prefix for each in carriers], which)
    sheet.add(current_time_curve(short, shares))


def _short_circuit(sheet: Sheet, fault: Fault, frequency: Symbol, hottest: Symbol | None) -> ShortCircuit:
    """Works the thermally equivalent current, which adds the heat of the decaying d.c. component."""
    inputs = sheet.inputs(_("Faults"), fault.name)
    inputs.state(_("Wire"), _WIRES[fault.wire.value], fault.wire.origin)
    current = inputs.take(_("Initial symmetrical current"), "I_k", fault.current)
    duration = inputs.take(_("Duration"), "t_k", fault.duration)
    peak = inputs.take(_("Peak factor"), "κ", fault.peak_factor)
    # At both ends of its range the formula has only a limit, so there the branch that is not taken gets a stand-in.
    is_inside = above(peak, 1) * above(Number(2), peak)
    decay = ln(choose(is_inside, peak - 1, Number(0.5)))
    shots = Symbol.of("n_s", fault.shots) if fault.shots.is_default else inputs.take(_("Shots"), "n_s", fault.shots)
    shot = duration.standing_for(duration / shots)
    if shots.value > 1:
        shot = sheet.step("shot_duration", _("Duration of one shot"), "t_s", duration / shots, SECOND)
    inside = (exp(4 * frequency * shot * decay) - 1) / (2 * frequency * shot * decay)
    formula = choose(is_inside, inside, choose(at_most(peak, 1), Number(0), Number(2)))
    factor = sheet.step("dc_factor", _("Heat of the d.c. component, against that of the a.c. one"), "m", formula, ONE)
    thermal = sheet.step("thermal_current", _("Thermally equivalent current"), "I_k,th", current * sqrt(factor + 1), KA)
    return ShortCircuit(fault, inputs, current, duration, thermal, hottest)


def _carriers(sheet: Sheet, fault: Fault, worked: WorkedSection) -> Iterator[Carrier]:
    """Yields each kind of wire that carries the fault in a section, or reports that its wires are not known."""
    section, circuit = worked.section, worked.circuit
    on_phase = fault.wire.value == "phase"

    def title(wire: str) -> Argument:
        return _("{element}, section {name}", element=wire, name=section.name) if worked.prefix else wire

    def carrier(key: str, wire: str, data: ConductorData, r20: Symbol, count: Symbol, share: Term | None) -> Carrier:
        return Carrier(section.place, f"{worked.prefix}{key}.", title(wire), data, r20, count, share)

    if not (worked.ropes if on_phase else circuit):
        why = _("a cable's withstand is not worked here.") if section.is_cable else _("its wires are not known.")
        caption = _("Short-circuit withstand of section {name}", name=section.name)
        sheet.about(section.place).not_checked(caption, why, subjects.WITHSTAND)
    elif on_phase:
        for key, rope in worked.ropes.items():
            yield carrier(key, rope.data.conductor.name, rope.data, rope.r20, rope.count, None)
    elif circuit:
        wires = circuit.geometry.earth_wires
        bundles = [circuit.bundles[wire] for wire in wires]
        if not wires:
            sheet.about(section.place).settle(subjects.WITHSTAND)
        elif len({bundle.data.conductor.name for bundle in bundles}) == 1:
            first, count = bundles[0], Symbol.named("n_E", total(bundle.count for bundle in bundles), ONE)
            yield carrier(wires[0].key, first.data.conductor.name, first.data, first.r20, count, None)
        else:
            for wire, bundle in zip(wires, bundles, strict=True):
                yield carrier(wire.key, wire.label, bundle.data, bundle.r20, bundle.count, _share(circuit, wire))


def _share(circuit: Circuit, wire: Position) -> Term:
    """Returns the part of the earth wires' current that flows in one of them."""
    tower = take_apart(circuit)
    matrices = procedure("matrix method", line_constants, tower.wires, circuit.frequency, earth_resistivity(circuit))
    is_earth = np.array([owner.wire.is_earth for owner in tower.owners])
    is_own = np.array([owner is wire for owner in tower.owners])
    return part(matrices, partial(_of_equal_drops, is_earth, is_own))


def _of_equal_drops(is_earth: NDArray[np.bool_], is_own: NDArray[np.bool_], constants: LineConstants) -> float:
    """Earth wires are joined at every tower, so all have the same voltage along a span."""
    currents = np.linalg.solve(constants.primitive[np.ix_(is_earth, is_earth)], np.ones(is_earth.sum()))
    return float(abs(currents[is_own[is_earth]].sum() / currents.sum()))
