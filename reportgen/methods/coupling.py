"""The mutual zero-sequence impedance with other circuits, section by section and summed for each neighbour."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.functions import total
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import _
from reportgen.methods.parameter_set import MUTUAL, TOTAL_MUTUAL, Values, numbered
from reportgen.methods.tower.circuit import Circuit
from reportgen.model.line import Section
from reportgen.units import KM, OHM


class Coupling(NamedTuple):
    """The mutual impedance of a section with one other circuit, whose line is `neighbour`, or "" if unnamed."""

    neighbour: str
    volts: float | None
    impedance: Symbol
    length: Symbol
    circuit: int | None = None


def work_couplings(
    sheet: Sheet, section: Section, circuit: Circuit | None, chosen: Values, length: Symbol
) -> list[Coupling]:
    """Works a section's mutual zero-sequence impedance with each other circuit, per kilometre and in total."""
    named = {each.circuit: each.name for each in section.neighbours}
    others: list[tuple[int | None, float | None, str]] = [(None, None, "")]
    if circuit:
        others = []
        for own_number, phases, suffix in circuit.geometry.other_circuits():
            voltage = phases[0].wire.voltage
            others.append((own_number, voltage.si if voltage else None, suffix))
    couplings = []
    for number, volts, suffix in others:
        if (key := f"z0_mutual{suffix}") in chosen:
            scope, name = sheet, "Z_0m"
            if number and len(others) > 1:
                scope, name = sheet.scope("", title=_("circuit {number}", number=number)), f"Z_0m,{number}"
            whole = _per_km_and_whole(scope, key, name, chosen[key], length)
            couplings.append(Coupling(named.get(number, ""), volts, whole, length, number))
    if not circuit and named and not couplings:
        message = _(
            "This section runs beside {line} and has neither a tower nor R0m and X0m, so its coupling is left out.¶"
            "Give R0m and X0m.",
            line=named[None],
        )
        sheet.warn(section.cell("x0m"), message)
    return couplings


def _per_km_and_whole(sheet: Sheet, key: str, name: str, per_km: Symbol, length: Symbol) -> Symbol:
    """Works both forms and returns the total. An adopted total also sets the value per kilometre."""
    if sheet.adoption(f"total.{key}"):
        whole = sheet.step(f"total.{key}", TOTAL_MUTUAL, name, per_km * length, OHM, role=RESULT)
        sheet.step(f"per_km.{key}", MUTUAL, per_km.name, whole / length, per_km.unit, restates=[whole])
        return whole
    per_km = sheet.alias(f"per_km.{key}", MUTUAL, per_km, role=RESULT)
    return sheet.step(f"total.{key}", TOTAL_MUTUAL, name, per_km * length, OHM, role=RESULT)


def sum_couplings(sheet: Sheet, by_section: Sequence[Sequence[Coupling]]) -> None:
    """Adds up the sections' mutual impedances for each named neighbour, and for a route's only neighbour."""
    couplings = [each for own in by_section for each in own]
    names = dict.fromkeys(each.neighbour for each in couplings)
    sums = {name: _sum_beside(sheet, name, by_section) for name in names if name}
    if len(by_section) == 1 or not couplings:
        return
    voltages = {each.volts for each in couplings if each.volts}
    if len(names) > 1 or len(voltages) > 1 or any(len(own) > 1 for own in by_section):
        sheet.say(_("The neighbours change along the route, so their mutual impedances are not added together."))
    elif sums:
        (whole,) = sums.values()
        sheet.alias("total.z0_mutual", TOTAL_MUTUAL, whole, restates=[whole])
    else:
        sheet.assume(_("The other circuit is not named, and is taken to be one and the same line wherever it runs."))
        parts = numbered({number: own[0].impedance for number, own in enumerate(by_section, start=1) if own})
        sheet.step("total.z0_mutual", TOTAL_MUTUAL, "Z_0m", total(parts), OHM, role=RESULT)


def _sum_beside(sheet: Sheet, name: str, by_section: Sequence[Sequence[Coupling]]) -> Symbol:
    """Works the length beside a named neighbour, and returns the mutual impedance over that length."""
    shared = {}
    for number, couplings in enumerate(by_section, start=1):
        for each in couplings:
            if each.neighbour == name:
                shared[number] = each
    scope = sheet.scope(f"mutual.{name}.", folded=len(by_section) == 1)
    lengths = {number: each.length for number, each in shared.items()}
    caption = _("Length beside {line}", line=name)
    scope.step("length", caption, "l_m", total(numbered(lengths)), KM, restates=list(lengths.values()))
    parts = {number: each.impedance for number, each in shared.items()}
    caption = _("Mutual zero-sequence impedance with {line}", line=name)
    return scope.step("z0", caption, "Z_0m", total(numbered(parts)), OHM, restates=list(parts.values()))
