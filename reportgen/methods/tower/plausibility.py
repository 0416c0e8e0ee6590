"""Warnings for what is legal but probably a slip. The bounds are wide: real lines should stay well inside them."""

import math
import re
from itertools import combinations

from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.parameter_set import Values
from reportgen.methods.tower.circuit import Circuit
from reportgen.methods.tower.placement import outer_radius
from reportgen.model.captions import PARAMETERS
from reportgen.model.line import Line, Section
from reportgen.units import KV, M

_KV_PER_METRE_OF_AIR = 150  # the rule of thumb U/150 for the least distance between phases
_USUAL_PER_KM = {"r1": (0.004, 4), "c1": (5, 20), "r0": (0.02, 6), "c0": (2.5, 14)}
_USUAL_INDUCTANCE = {"x1": (0.55e-6, 1.9e-6), "x0": (1.5e-6, 7e-6)}  # H/m, so that they hold at any frequency
_CABLE_PER_KM = {"r1": (0.004, 4), "c1": (50, 1500), "r0": (0.01, 10), "c0": (30, 1500)}
_CABLE_INDUCTANCE = {"x1": (0.15e-6, 1.0e-6), "x0": (0.05e-6, 12e-6)}
_R1_TO_CONDUCTOR = (0.88, 1.5)  # A register may give the a.c. resistance at 80 °C.


def warn_of_voltage_in_name(sheet: Sheet, line: Line) -> None:
    """Warns if the line's name states another voltage than the line has."""
    numbers = re.findall(r"([0-9]+(?:[.,][0-9]+)?) ?kV", line.name, re.IGNORECASE)
    named = [float(number.replace(",", ".")) for number in numbers]
    # A tenth either way leaves room for 380 kV against 400 kV; a name such as 400/110 kV says nothing of the line.
    if named and "/" not in line.name and all(abs(line.voltage.magnitude - each) > 0.1 * each for each in named):
        message = _(
            "The voltage is {voltage}, but the line's name says {named}.¶Check it.",
            voltage=line.voltage.amount,
            named=Amount(named[0], KV),
        )
        sheet.warn(line.voltage.place, message)


def warn_of_unusual_parameters(sheet: Sheet, section: Section, per_km: Values, omega: Symbol) -> None:
    """Warns of each value per kilometre that is far from those of real overhead lines or cables."""
    usual = _CABLE_PER_KM if section.is_cable else _USUAL_PER_KM
    inductances = _CABLE_INDUCTANCE if section.is_cable else _USUAL_INDUCTANCE
    per_henry = omega.value * 1000
    usual = usual | {key: (low * per_henry, high * per_henry) for key, (low, high) in inductances.items()}
    for key, (low, high) in usual.items():
        symbol = per_km.get(key)
        # On a tower the resistances are judged at the conductor, where the slip would be.
        if symbol is None or (section.tower and key in ("r1", "r0")) or low <= symbol.magnitude <= high:
            continue
        if symbol.magnitude or key not in ("c1", "c0"):  # Registers neglect a short line's capacitance.
            _warn_of_unusual_parameter(
                sheet, section, key, symbol, Amount(low, symbol.unit, 2), Amount(high, symbol.unit, 2)
            )


def _warn_of_unusual_parameter(
    sheet: Sheet, section: Section, key: str, symbol: Symbol, low: Amount, high: Amount
) -> None:
    typed_as = {"x1": "l1", "c1": "b1", "c0": "b0"}.get(key)
    field = typed_as if typed_as and getattr(section, typed_as) else key
    if section.is_cable and key == "c0" and not (section.c0 or section.b0):
        return  # It is C1 again.
    quantity, value = PARAMETERS[key].caption, Amount(symbol.magnitude, symbol.unit)
    if section.is_cable:
        message = _(
            "{quantity}: {value} is far from the {low} to {high} of cables.¶Check the inputs and their units.",
            quantity=quantity,
            value=value,
            low=low,
            high=high,
        )
    elif section.tower:
        message = _(
            "{quantity}: {value} is far from the {low} to {high} of overhead lines.¶Check the inputs and their units.",
            quantity=quantity,
            value=value,
            low=low,
            high=high,
        )
    else:
        message = _(
            "{quantity}: {value} is far from the {low} to {high} of overhead lines.¶Check it and its unit; if this is "
            "a cable, say so in {column}.",
            quantity=quantity,
            value=value,
            low=low,
            high=high,
            column=_("Kind"),
        )
    sheet.warn(section.cell("tower" if section.tower else field), message)


def warn_of_unlike_resistance(sheet: Sheet, section: Section, per_km: Values, of_conductor: Term) -> None:
    """Warns if a given R1 does not suit the conductor by which a section without a tower is rated."""
    r1 = per_km.get("r1")
    if r1 and r1.value and not _R1_TO_CONDUCTOR[0] <= r1.value / of_conductor.value <= _R1_TO_CONDUCTOR[1]:
        message = _(
            "R1 is {given}, but a phase of this conductor has {own} at 20 °C.¶Check R1, the conductor and the bundle.",
            given=r1.amount,
            own=Amount(of_conductor.to(r1.unit), r1.unit),
        )
        sheet.warn(section.cell("r1"), message)


def warn_of_close_wires(sheet: Sheet, circuit: Circuit) -> None:
    """Warns of wires that hang too close for their voltage, as they do if an arm is typed without its minus."""
    _warn_of_one_side(sheet, circuit)
    _warn_of_small_gaps(sheet, circuit)


def _warn_of_one_side(sheet: Sheet, circuit: Circuit) -> None:
    """Arms that are typed without their minus bring the phases closer than a tower of one side has them."""
    geometry, section = circuit.geometry, circuit.section
    across = [each.x.value for each in geometry.phases + geometry.others]
    if len(geometry.phases) < 2 or not (all(x > 0 for x in across) or all(x < 0 for x in across)):
        return
    sheet.assume(_("All phases of tower {name} hang on one side of its axis.", name=section.tower or ""))
    kilovolts = section.voltage.si / KV.factor
    usual = min(kilovolts / 30, math.sqrt(kilovolts) / 4)  # m: 0.7 at 20 kV, 2.6 at 110 kV and 5 at 400 kV
    (first, second), nearest = min(geometry.distances.items(), key=lambda each: each[1].value)
    if nearest.value < usual:
        message = _(
            "All phases hang on one side of the tower, and {first} and {second} are only {gap} apart.¶Give x a minus "
            "for the arms on the left.",
            first=first.label,
            second=second.label,
            gap=Amount(nearest.value, M, 3),
        )
        sheet.warn(first.wire.x.place, message)


def _warn_of_small_gaps(sheet: Sheet, circuit: Circuit) -> None:
    for first, second in combinations(circuit.geometry.positions, 2):
        voltages = [wire.voltage.si for wire in (first.wire, second.wire) if wire.voltage]
        if not voltages:
            continue
        kilovolts = max(voltages) / KV.factor
        centres = math.hypot(first.x.value - second.x.value, first.wire.h.si - second.wire.h.si)
        gap = centres - outer_radius(circuit.bundles[first]) - outer_radius(circuit.bundles[second])
        if gap < kilovolts / _KV_PER_METRE_OF_AIR:
            message = _(
                "{first} and {second} are only {gap} apart, and {voltage} needs about {needed}.¶"
                "Check x, with its sign, h and the voltage.",
                first=first.label,
                second=second.label,
                gap=Amount(gap, M, 3),
                voltage=Amount(kilovolts, KV),
                needed=Amount(kilovolts / _KV_PER_METRE_OF_AIR, M, 2),
            )
            sheet.warn(second.wire.x.place, message)
            return
