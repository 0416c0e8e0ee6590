"""The electric and the magnetic field across the corridor, at mid-span and one metre above the ground."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.derivation.elements import Deferred, Element, Figure, Table
from reportgen.derivation.inputs import indexed
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.procedures import procedure
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, Argument, Message, _
from reportgen.methods.constants import MU_0, TWO_PI_EPSILON
from reportgen.methods.fields.by_hand import electric_by_hand, magnetic_by_hand
from reportgen.methods.fields.currents import Currents
from reportgen.methods.fields.supply import Charged, charged, directions, highest_voltages, nominal_voltages
from reportgen.methods.matrix.carson import Phasors, Reals
from reportgen.methods.matrix.line_constants import Wires
from reportgen.methods.matrix.wires import TowerWires, take_apart
from reportgen.methods.tower.circuit import Circuit
from reportgen.units import KV, KV_PER_M, MICROTESLA, Unit

Profile = Callable[[Reals], Reals]
HEIGHT = 1.0  # m
_LEAST_GAP = 1.0  # m between the lowest wire and that height
_POINTS_IN_A_CHART = 161


class Field(NamedTuple):
    """One field across the corridor, and its greatest value. The value of `profile` is a Profile."""

    profile: Term
    peak: Symbol


class Fields(NamedTuple):
    """Both fields for one height of the wires. The electric one is at the highest voltage that is known."""

    electric: Field
    magnetic: Field | None


def work_profiles(sheet: Sheet, circuit: Circuit, currents: Currents | None) -> Fields | None:
    """Works and draws the fields at mid-span. Returns None if no sag is given, or if a wire hangs too low."""
    if circuit.section.sag.is_default:
        sheet.say(_("The fields near the ground are left out, as no sag is given."))
        return None
    tower = take_apart(circuit, lambda position: position.at_mid_span)
    wires, field = tower.wires.value, sheet.scope("field.")
    if is_too_low(tower):
        message = _(
            "A wire hangs less than 2 m above the ground at mid-span, so the fields are left out.¶Check the sag."
        )
        sheet.warn(circuit.section.sag.place, message)
        return None
    field.say(
        _(
            "The fields are r.m.s. resultants 1 m above flat ground, with the wires at their mid-span height. The "
            "electric one sums the charges and their images; the magnetic one sums the phase currents and neglects "
            "currents in the earth. Every circuit is live and phased as labelled, and carries its own line's "
            "highest rating or, if that line is not named, its conductor's."
        )
    )
    if not circuit.section.sag.magnitude:
        field.say(_("The sag is given as zero. Where the wires really hang lower, the fields are stronger."))
    # The captions of the steps state a lone circuit's voltages and current.
    assumed = field.scope("", folded=not circuit.geometry.others)
    assumed.add(_table_of_supply(tower, nominal_voltages(tower.phases), highest_voltages(tower.phases), currents))
    electric = work_electric(field, tower)
    field.add(Deferred(partial(_electric_point, tower, electric)))
    title = _("Electric field [kV/m]")
    field.add(Deferred(lambda: [_figure(_("Electric field across the corridor"), title, electric, KV_PER_M, wires)]))
    magnetic = work_magnetic(field, tower, currents) if currents else {}
    if currents:
        field.add(Deferred(partial(_magnetic_point, tower, magnetic, currents)))
        caption, axis = _("Magnetic field across the corridor"), _("Flux density [µT]")
        field.add(Deferred(lambda: [_figure(caption, axis, magnetic, MICROTESLA, wires)]))
    return fields_of(electric, magnetic)


def _electric_point(tower: TowerWires, electric: dict[Argument, Field]) -> list[Element]:
    """Lays out the sum at the point where the electric field is greatest at the nominal voltage."""
    wires = tower.wires.value
    across = _peak_position(next(iter(electric.values())), wires)
    charges = charged(tower, nominal_voltages(tower.phases)).value.charges
    parts = _with_images(wires, across)[0] / float(TWO_PI_EPSILON.value)
    return electric_by_hand(wires, float(across[0]), charges, parts)


def _magnetic_point(tower: TowerWires, magnetic: dict[Argument, Field], currents: Currents) -> list[Element]:
    """Lays out the sum at the point where the magnetic field is greatest."""
    wires = tower.wires.value
    across = _peak_position(next(iter(magnetic.values())), wires)
    in_phases = [currents[phase.wire.circuit].value for phase in tower.phases]
    parts = _inverse_distances(wires.x, wires.h, across)[0] * float(MU_0.value) / (2 * math.pi)
    return magnetic_by_hand(wires, float(across[0]), _in_wires(directions(tower.phases), wires, in_phases), parts)


def _peak_position(field: Field, wires: Wires) -> Reals:
    """Returns the distance from the axis at which a field is greatest, to a centimetre, as an array of one."""
    across = np.arange(-round(100 * _reach(wires)), round(100 * _reach(wires))) / 100
    return np.array([across[field.profile.value(across).argmax()]])


def is_too_low(tower: TowerWires) -> bool:
    """Whether a wire hangs less than 2 m above the ground, too near to the height at which fields are worked."""
    return bool(tower.wires.value.h.min() - HEIGHT < _LEAST_GAP)


def fields_of(electric: dict[Argument, Field], magnetic: dict[Argument, Field]) -> Fields:
    """Picks the fields that limits are judged by: the electric one at the highest voltage, and the magnetic one."""
    return Fields(list(electric.values())[-1], next(iter(magnetic.values()), None))


def work_electric(sheet: Sheet, tower: TowerWires, lowered: bool = False) -> dict[Argument, Field]:
    """Returns the electric field by voltage: at the nominal one and, if it is known, at the highest."""
    nominal, highest = nominal_voltages(tower.phases), highest_voltages(tower.phases)
    fields: dict[Argument, Field] = {}
    for key, name, voltages in (("max_electric", "E_g", nominal), ("max_electric_highest", "E_g,m", highest)):
        if voltages:
            voltage = Amount(voltages[0].to(KV), KV)
            profile = procedure("electric field", _electric, charged(tower, voltages))
            peak = procedure("peak", _peak, profile, tower.wires, unit=KV_PER_M)
            caption = _("Greatest electric field, at {voltage}", voltage=voltage)
            step = sheet.step(key, *_naming(caption, name, lowered), peak, KV_PER_M, role=RESULT)
            fields[voltage] = Field(profile, step)
    return fields


def work_magnetic(sheet: Sheet, tower: TowerWires, currents: Currents, lowered: bool = False) -> dict[Argument, Field]:
    """Returns the magnetic field as the only entry, under the currents that title it in a chart."""
    in_phases = [currents[phase.wire.circuit] for phase in tower.phases]
    profile = procedure("magnetic field", partial(_magnetic, directions(tower.phases)), tower.wires, *in_phases)
    amounts = tuple(dict.fromkeys(each.amount for each in currents.values()))
    peak = procedure("peak", _peak, profile, tower.wires, unit=MICROTESLA)
    caption = _("Greatest magnetic flux density, at {current}", current=amounts)
    naming = _naming(caption, "B_g", lowered)
    return {amounts: Field(profile, sheet.step("max_magnetic", *naming, peak, MICROTESLA, role=RESULT))}


def _naming(caption: Message, name: str, lowered: bool) -> tuple[Message, str]:
    if lowered:
        return _("{quantity}, with the wires lowered", quantity=caption), indexed(name, "low")
    return caption, name


def _table_of_supply(
    tower: TowerWires, nominal: list[Term], highest: list[Term] | None, currents: Currents | None
) -> Table:
    rows = {
        phase.wire.circuit: (
            phase.wire.circuit,
            Amount(nominal[index].to(KV), KV),
            Amount(highest[index].to(KV), KV) if highest else None,
            currents[phase.wire.circuit] if currents else None,
        )
        for index, phase in enumerate(tower.phases)
    }
    header = (_("Circuit"), _("Nominal voltage"), _("Highest system voltage"), _("Phase current"))
    return Table(_("Assumed for the fields"), header, tuple(rows.values())).without_empty_columns()


def _electric(solved: Charged) -> Profile:
    wires, charges = solved

    def field(across: Reals) -> Reals:
        return _resultant(_with_images(wires, across), charges) / float(TWO_PI_EPSILON.value)

    return field


def _magnetic(phasors: Phasors, wires: Wires, *in_phases: float) -> Profile:
    currents = _in_wires(phasors, wires, in_phases)

    def field(across: Reals) -> Reals:
        return _resultant(_inverse_distances(wires.x, wires.h, across), currents) * float(MU_0.value) / (2 * math.pi)

    return field


def _in_wires(phasors: Phasors, wires: Wires, in_phases: Sequence[float]) -> Phasors:
    """Returns each wire's current phasor. The sub-conductors of a phase share its current equally."""
    currents: Phasors = wires.joined / wires.joined.sum(axis=0) @ (np.array(in_phases) * phasors)
    return currents


def _with_images(wires: Wires, across: Reals) -> Phasors:
    return _inverse_distances(wires.x, wires.h, across) - _inverse_distances(wires.x, -wires.h, across)


def _reach(wires: Wires) -> float:
    """Returns a distance from the tower's axis that lies well beyond the greatest field."""
    return float(np.abs(wires.x).max() + 3 * (wires.h.min() - HEIGHT))


def _inverse_distances(x: Reals, h: Reals, across: Reals) -> Phasors:
    """Returns the vector 1/distance from each wire to each point, with its two components as one complex number."""
    return np.reciprocal(across[:, None] - x - 1j * (HEIGHT - h), dtype=np.complex128)


def _resultant(inverse_distances: Phasors, sources: Phasors) -> Reals:
    resultant: Reals = np.hypot(np.abs(inverse_distances.real @ sources), np.abs(inverse_distances.imag @ sources))
    return resultant


def _peak(profile: Profile, wires: Wires) -> float:
    """Returns a profile's greatest value, by looking closely around each hump of a coarse scan."""
    reach, gap = _reach(wires), wires.h.min() - HEIGHT
    if gap < _LEAST_GAP:
        return math.nan
    across = np.linspace(-reach, reach, int(12 * reach / gap) + 1)
    coarse = profile(across)
    is_hump = (coarse[1:-1] >= coarse[:-2]) & (coarse[1:-1] >= coarse[2:])
    humps = across[1:-1][is_hump]
    close = humps[:, None] + np.linspace(-1, 1, 21) * (across[1] - across[0])
    return float(max(coarse.max(), profile(close.ravel()).max(initial=0)))


def _figure(caption: Message, axis: Message, profiles: dict[Argument, Field], unit: Unit, wires: Wires) -> Element:
    across = np.linspace(-_reach(wires), _reach(wires), _POINTS_IN_A_CHART)
    series = tuple(
        Series(title, across.tolist(), (each.profile.value(across) / unit.factor).tolist())
        for title, each in profiles.items()
    )
    return Figure(caption, Chart(_("Distance from the tower's axis [m]"), axis, series))
