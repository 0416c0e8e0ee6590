"""The adiabatic heating of one wire by a short circuit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.derivation.choices import above, at_most, choose, provided
from reportgen.derivation.elements import Deferred, Figure
from reportgen.derivation.functions import exp, greatest, ln
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.replay import AdoptedValueError, function_of
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, PhysicalConstant, Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.tower.conductor import ConductorData, temperature_coefficient, warming
from reportgen.methods.tower.steel import given_ac_factor, masses
from reportgen.model import subjects
from reportgen.model.conductor import Material
from reportgen.model.given import Given, Origin, Place
from reportgen.model.problems import InputError, error
from reportgen.model.protection import Fault
from reportgen.units import CELSIUS, J_PER_KG_K, J_PER_M_K, KA, KA2S, ONE


class _Metal(NamedTuple):
    specific_heat: PhysicalConstant
    end_temperature: float  # °C, as a default
    melting_point: float


_ALUMINIUM = _Metal(PhysicalConstant("c_Al", 910, J_PER_KG_K), 200, 660)
_COPPER = _Metal(PhysicalConstant("c_Cu", 390, J_PER_KG_K), 200, 1085)
_METALS: dict[Material, _Metal] = {
    "aluminium": _ALUMINIUM,
    "aluminium alloy": _ALUMINIUM,
    "hard copper": _COPPER,
    "soft copper": _COPPER,
    "steel": _Metal(PhysicalConstant("c_Fe", 480, J_PER_KG_K), 300, 1500),
}
_STEEL_COEFFICIENT = 0.0045  # 1/K
_EARTH_WIRE_START = 40  # °C


class ShortCircuit(NamedTuple):
    """A fault with its `thermal` equivalent current. `hottest` is the highest rated temperature of the line."""

    fault: Fault
    inputs: Inputs
    current: Symbol
    duration: Symbol
    thermal: Symbol
    hottest: Symbol | None


class Carrier(NamedTuple):
    """A `number` of like wires that carry the fault current or, with a `share`, that part of it."""

    section: Place
    prefix: str
    title: Argument
    data: ConductorData
    r20: Symbol
    number: Symbol
    share: Term | None = None


def work_withstand(sheet: Sheet, short: ShortCircuit, carrier: Carrier) -> Term:
    """Checks the I²t in one wire against what it bears, and returns the share of that which is used."""
    current: Term = short.thermal
    if carrier.share:
        caption = _("Share of {wire} in the current, from the earth wires' impedance matrix", wire=carrier.title)
        current = sheet.step("share", caption, "s_w", carrier.share, ONE) * current
    current = choose(above(carrier.number, 1), current / carrier.number, current)
    i2t = sheet.step("i2t", _("Joule integral in one wire"), "J", current**2 * short.duration, KA2S)
    if given := carrier.data.conductor.i2t:
        caption = _("Joule integral that the data sheet allows")
        allowed = sheet.alias("i2t_allowed", caption, carrier.data.take(caption, "J_max", given))
    else:
        allowed = _by_heating(sheet, short, carrier, i2t)
    sheet.unfolded.check(_("Short-circuit withstand"), i2t, "≤", allowed, subject=subjects.WITHSTAND)
    return i2t / allowed


def current_time_curve(short: ShortCircuit, shares: Sequence[Term]) -> Deferred:
    """Draws the greatest current that the weakest wire withstands against the fault's duration."""

    def figure() -> list[Figure]:
        try:
            used = function_of([short.duration], [greatest(*shares)])
        except AdoptedValueError:
            return []
        own, current = short.duration.value, short.current.to(KA)
        times = np.geomspace(min(0.1, own), max(2, own), 60).tolist()
        series = (
            Series(_("the most that is withstood"), times, [current / used(time)[0] ** 0.5 for time in times]),
            Series(
                _("{current} for {duration}", current=short.current.amount, duration=short.duration.amount),
                [0, own, own],
                [current, current, 0],
            ),
        )
        chart = Chart(_("Duration [s]"), _("Initial symmetrical current [kA]"), series)
        return [Figure(_("Current against time, {case}", case=short.fault.name), chart)]

    return Deferred(figure)


def _by_heating(sheet: Sheet, short: ShortCircuit, carrier: Carrier, i2t: Symbol) -> Symbol:
    """Returns the I²t that heats the wire to its end temperature if no heat escapes and its resistance rises."""
    data = carrier.data
    metal = _METALS[data.conductor.material.value]
    start, end = _temperatures(sheet, short, carrier, metal)
    caption = _("Heat capacity of the conducting metal, with the usual value of its specific heat $c$")
    capacity = sheet.step("heat_capacity", caption, "C′_ϑ", _heat_capacity(data, metal), J_PER_M_K)
    alpha = temperature_coefficient(data, of_steel=_STEEL_COEFFICIENT)
    factor = given_ac_factor(sheet, data, carrier.r20)
    resistance = factor * carrier.r20 if factor else carrier.r20

    def to_reach(temperature: Term) -> Term:
        return capacity / (resistance * alpha) * ln(warming(alpha, temperature) / warming(alpha, start))

    caption = _("Joule integral that takes the wire to its end temperature")
    allowed = sheet.step("i2t_allowed", caption, "J_max", to_reach(end), KA2S)
    stays_solid = at_most(i2t, to_reach(Number(metal.melting_point, CELSIUS)))
    if stays_solid.value:
        growth = exp(i2t * resistance * alpha / capacity)
        formula = REFERENCE_TEMPERATURE + (warming(alpha, start) * growth - 1) / alpha
        caption = _("Temperature reached")
        sheet.step("temperature", caption, "ϑ_k", provided(stays_solid, formula), CELSIUS, restates=[i2t])
    else:
        sheet.unfolded.say(_("{wire} would melt.", wire=carrier.title), prominent=True)
    return allowed


def _temperatures(sheet: Sheet, short: ShortCircuit, carrier: Carrier, metal: _Metal) -> tuple[Symbol, Symbol]:
    fault = short.fault

    def default(field: str, magnitude: float) -> Given:
        return Given(magnitude, CELSIUS, Origin("default", fault.cell(field)))

    rated = short.hottest if fault.wire.value == "phase" else None
    given = fault.start_temperature or default("start_temperature", rated.magnitude if rated else _EARTH_WIRE_START)
    start = short.inputs.take(_("Start temperature"), "ϑ_1", given)
    if rated and not fault.start_temperature:
        start = start.standing_for(rated)
    if fault.end_temperature:
        end = short.inputs.take(_("End temperature"), "ϑ_2", fault.end_temperature)
    else:
        usual = default("end_temperature", metal.end_temperature)
        end = carrier.data.take(_("End temperature in a short circuit"), "ϑ_2", usual)
    if end.value <= start.value:
        message = _(
            "The end temperature, {end}, must be above the start temperature, {start}. Correct one of them.",
            end=end.amount,
            start=start.amount,
        )
        is_start_at_fault = fault.start_temperature and not fault.end_temperature
        raise InputError([error(fault.cell("start_temperature" if is_start_at_fault else "end_temperature"), message)])
    return start, end


def _heat_capacity(data: ConductorData, metal: _Metal) -> Term:
    """Heat has no time to reach a core. The thin cladding of a steel wire passes it on at once."""
    whole, core = masses(data, _("the short-circuit withstand, unless its I²t is given"))
    area = data.conductor.steel_area
    if core and not core.value and area and area.magnitude:
        message = _("The conductor has a steel area, so its steel cannot weigh nothing. Give the core's mass.")
        raise InputError([error(data.conductor.cell("steel_mass"), message)])
    if core is None:
        return whole * metal.specific_heat
    capacity = choose(above(core, 0), whole - core, whole) * metal.specific_heat
    return capacity + core * _METALS["steel"].specific_heat if data.conductor.is_clad_steel else capacity
