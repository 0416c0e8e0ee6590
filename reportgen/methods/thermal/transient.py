"""A true short-time rating: the current that heats the conductor from its preload to its limit in the given time."""

import math
from collections.abc import Callable

from reportgen.derivation.elements import Deferred, Element, Figure
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.replay import AdoptedValueError, function_of
from reportgen.derivation.roots import find_root
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.thermal.balance import Balance
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.model.conductor import Material
from reportgen.model.problems import InputError, error
from reportgen.units import AMPERE, CELSIUS, J_PER_KG_K, J_PER_M_K, KELVIN, MINUTE, PER_K, W_PER_M

# Specific heat at 20 °C in J/(kg·K), and its rise per kelvin. Copper's is the handbook value, without the rise.
_COPPER = (385, 0.0)
_SPECIFIC_HEAT: dict[str, dict[Material, tuple[float, float]]] = {
    "CIGRE 601": {"aluminium": (897, 3.8e-4), "aluminium alloy": (897, 3.8e-4), "steel": (481, 1e-4)},
    "IEEE 738": {"aluminium": (955, 0.0), "aluminium alloy": (955, 0.0), "steel": (476, 0.0)},
}
_LEAST_STEPS = 30
_SETTLED = 1e-9  # K in one step
_OVERSHOOT = 100  # K; a trial current that gets this far needs no further integration


def work_transient(sheet: Sheet, rope: Rope, weather: Weather, balance: Balance) -> Symbol | None:
    """None if the preload alone takes the conductor to its limit."""
    capacity = _heat_capacity(sheet, rope, weather)
    share = weather["preload"] / rope.count if rope.count.value > 1 else weather["preload"]
    preload = sheet.step("preload", _("Current in a sub-conductor before the overload"), "I_0", share, AMPERE)
    duration, limit = weather["duration"].value, weather.limit.value
    if preload.value >= balance.current.value:
        return None
    try:
        at = function_of([weather.limit], [balance.resistance, balance.loss, capacity])
    except AdoptedValueError as fixed:
        raise _adopted_at_one_temperature(sheet, fixed.symbol) from None

    def surplus(current: float, temperature: float) -> float:
        resistance, loss, _capacity = at(temperature)
        return float(current**2 * resistance - loss)

    root = find_root(lambda temperature: surplus(preload.value, temperature), weather.air.value, limit)
    caption = _("Conductor temperature under the preload: the root of $I_0$²·$R′_ac$ − $P_J$")
    start = sheet.found("start_temperature", caption, "ϑ_0", root.value, CELSIUS)
    sheet.found("start_residual", _("Residual of the heat balance at that temperature"), "ΔP", root.residual, W_PER_M)

    def warming(current: float) -> Callable[[float], float]:
        def rate(temperature: float) -> float:
            resistance, loss, heat_capacity = at(temperature)
            return float((current**2 * resistance - loss) / heat_capacity)

        return rate

    # A quarter of the time constant keeps Runge–Kutta both stable and accurate, however long the duration.
    time_constant = capacity.value / (at(limit + 1)[1] - balance.loss.value + 1e-9)
    steps = max(_LEAST_STEPS, math.ceil(4 * duration / abs(time_constant)))

    def curve(current: float) -> list[float]:
        return _integrate(warming(current), start.value, duration / steps, steps, limit + _OVERSHOOT)

    # Enough to supply all the losses at the limit and all the stored heat, through the cold resistance.
    ample = math.sqrt((balance.loss.value + capacity.value * (limit - start.value) / duration) / at(start.value)[0])
    lowest = max(preload.value, 0.999 * balance.current.value)
    root = find_root(lambda current: curve(current)[-1] - limit, lowest, 1.01 * ample)
    sheet.say(
        _(
            "From $ϑ_0$ the conductor warms at the rate ($I$²·$R′_ac$ − $P_J$)/$C′_th$, with each term taken at its "
            "temperature of the moment. This is integrated by Runge–Kutta in {steps} steps, and the current is "
            "varied until the limit is reached after {duration}.",
            steps=steps,
            duration=weather["duration"].amount,
        )
    )
    current = sheet.found("current", _("Short-time thermal current of a sub-conductor"), "I_th", root.value, AMPERE)
    sheet.found("residual", _("Residual: temperature at the end, less the limit"), "Δϑ", root.residual, KELVIN)
    sheet.add(Deferred(lambda: [_heating_curve(curve(current.value), duration / steps, weather, current)]))
    return current


def _adopted_at_one_temperature(sheet: Sheet, symbol: Symbol) -> InputError:
    adopted = next(step.adopted for step in sheet.derivation.steps.values() if step.symbol is symbol)
    assert adopted
    message = _(
        "A rating with a duration needs this value at every temperature, so one number cannot be adopted. "
        "Compare it instead, or adopt {key}.",
        key=f"{sheet.prefix}current",
    )
    return InputError([error(adopted.cell("use"), message)])


def _integrate(rate: Callable[[float], float], start: float, step: float, steps: int, ceiling: float) -> list[float]:
    temperatures = [start]
    for _step in range(steps):
        now = temperatures[-1]
        first = rate(now)
        second = rate(now + step / 2 * first)
        third = rate(now + step / 2 * second)
        temperatures.append(now + step / 6 * (first + 2 * second + 2 * third + rate(now + step * third)))
        if abs(temperatures[-1] - now) < _SETTLED or temperatures[-1] > ceiling:
            break
    return temperatures


def _heating_curve(temperatures: list[float], step: float, weather: Weather, current: Symbol) -> Element:
    end, limit = weather["duration"].to(MINUTE), weather.limit.value
    minutes = [index * step / MINUTE.factor for index in range(len(temperatures))]
    series = (
        Series(_("at {current}", current=current.amount), [*minutes, end], [*temperatures, temperatures[-1]]),
        Series(_("limit {limit}", limit=Amount(limit, CELSIUS)), [0, end], [limit, limit]),
    )
    return Figure(
        _("Heating of the conductor during the overload"), Chart(_("Time [min]"), _("Temperature [°C]"), series, False)
    )


def _heat_capacity(sheet: Sheet, rope: Rope, weather: Weather) -> Symbol:
    data, conductor = rope.data, rope.data.conductor
    purpose = _("a rating with a duration")
    if conductor.mass is None:
        raise data.lacks("mass", _("its mass"), purpose)
    mass, material = data.take(_("Mass, steel included"), "m′", conductor.mass), conductor.material.value
    table = _SPECIFIC_HEAT[weather.case.method.value]

    def heat(of: Term, metal: Material) -> Term:
        specific, rise = table.get(metal, _COPPER)
        held = of * Number(specific, J_PER_KG_K)
        return held * (1 + Number(rise, PER_K) * (weather.limit - REFERENCE_TEMPERATURE)) if rise else held

    formula = heat(mass, material)
    if material != "steel" and conductor.steel_mass and conductor.steel_mass.magnitude:
        steel = data.take(_("Mass of the steel core"), "m′_Fe", conductor.steel_mass)
        if steel.value >= mass.value:
            raise InputError(
                [
                    error(
                        conductor.cell("steel_mass"),
                        _("The steel cannot weigh as much as the whole conductor. Check both masses."),
                    )
                ]
            )
        formula = heat(mass - steel, material) + heat(steel, "steel")
    elif (
        material != "steel"
        and conductor.steel_mass is None
        and not (conductor.steel_area and conductor.steel_area.magnitude == 0)
    ):
        # Steel stores half the heat of aluminium, so leaving it out would overrate the line.
        raise data.lacks("steel_mass", _("its steel mass (0 if it has no core)"), purpose)
    return sheet.step("heat_capacity", _("Heat capacity of a sub-conductor at its limit"), "C′_th", formula, J_PER_M_K)
