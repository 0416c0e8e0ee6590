"""A true short-time rating: the current that heats the conductor from its preload to its limit in the given time."""

from operator import add, itemgetter

from reportgen.derivation.choices import above, at_most, choose
from reportgen.derivation.elements import Deferred, Element, Figure, Likewise
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.procedures import part, procedure, residual_of, root_of
from reportgen.derivation.replay import AdoptedValueError, Curve
from reportgen.derivation.roles import Role
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.sources import CIGRE_601, HANDBOOK, IEEE_738
from reportgen.methods.thermal.balance import Balance, no_current
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.heating import HeatTerms, Overload, overload_current, steady_temperature
from reportgen.methods.tower.steel import masses
from reportgen.model.conductor import Material
from reportgen.model.problems import InputError, error
from reportgen.units import AMPERE, CELSIUS, J_PER_KG_K, J_PER_M_K, KELVIN, MINUTE, OHM_PER_KM, PER_K, W_PER_M

# Specific heat at 20 °C in J/(kg·K), and its rise per kelvin. Copper's is the handbook value, without the rise.
_COPPER = (385, 0.0)
_SPECIFIC_HEAT: dict[str, dict[Material, tuple[float, float]]] = {
    "CIGRE 601": {"aluminium": (897, 3.8e-4), "aluminium alloy": (897, 3.8e-4), "steel": (481, 1e-4)},
    "IEEE 738": {"aluminium": (955, 0.0), "aluminium alloy": (955, 0.0), "steel": (476, 0.0)},
}


def work_transient(sheet: Sheet, rope: Rope, weather: Weather, balance: Balance) -> Symbol:
    """Works the current that reaches the limit in the case's duration; it is zero if the preload alone does so."""
    capacity = _heat_capacity(sheet, rope, weather)
    if rope.data.conductor.radial_conductivity:
        sheet.assume(
            _(
                "In an overload the surface lags the core as in a steady state, and all the metal stores heat as the "
                "core does. That overstates the stored heat by a few per cent."
            )
        )
    caption = _("Current in a sub-conductor before the overload")
    preload = sheet.step("preload", caption, "I_0", rope.share(weather["preload"]), AMPERE)
    duration = weather["duration"]
    has_room = above(balance.current, preload)
    if not has_room.value:
        return no_current(sheet, at_most(balance.current, preload))
    try:
        heat_terms = Curve([weather.limit], [balance.resistance, balance.loss, capacity])
    except AdoptedValueError as fixed:
        raise _adopted_at_one_temperature(sheet, fixed.symbol) from None

    search = procedure("steady temperature", steady_temperature, heat_terms, preload, weather.air, weather.limit)
    caption = _("Conductor temperature under the preload: the root of $I_0$²·$R′_ac$ − $P_J$")
    start = sheet.step("start_temperature", caption, "ϑ_0", root_of(search, CELSIUS), CELSIUS)
    _prove_start(sheet.restating(start), heat_terms, weather.limit, start, preload)
    caption, aside = _("Residual of the heat balance at that temperature"), sheet.scope("", folded=True)
    aside.step("start_residual", caption, "ΔP", residual_of(search, W_PER_M), W_PER_M, role=Role.RESIDUAL)

    overload = procedure("overload", Overload, heat_terms, start, weather.limit, duration)
    search = procedure("overload current", overload_current, overload, preload, balance.current)
    sheet.say(
        _(
            "From $ϑ_0$ the conductor warms at the rate ($I$²·$R′_ac$ − $P_J$)/$C′_th$, with each term taken at its "
            "temperature of the moment. This is integrated by Runge–Kutta in {steps} steps, and the current is "
            "varied until the limit is reached after {duration}.",
            steps=overload.value.steps,
            duration=duration.amount,
        )
    )
    formula = choose(has_room, root_of(search, AMPERE), Number(0, AMPERE))
    current = sheet.step("current", _("Short-time thermal current of a sub-conductor"), "I_th", formula, AMPERE)
    caption = _("As a check: the temperature that this current gives at the end")
    reached = procedure("end temperature", add, weather.limit, residual_of(search, KELVIN), unit=CELSIUS)
    sheet.restating(current).step("end_temperature", caption, "ϑ_e", reached, CELSIUS)
    caption = _("Residual: temperature at the end, less the limit")
    aside.step("residual", caption, "Δϑ", residual_of(search, KELVIN), KELVIN, role=Role.RESIDUAL)
    sheet.add(Deferred(lambda: [_heating_curve(overload.value, current)]))
    return current


def _at(terms: HeatTerms, temperature: float) -> tuple[float, ...]:
    return tuple(terms(temperature))


def _prove_start(sheet: Sheet, heat_terms: Term, limit: Symbol, start: Symbol, preload: Symbol) -> None:
    """Puts the start temperature back into the heat balance, so that a checker can see that it is the root."""
    terms = procedure("heat terms", _at, heat_terms, start)
    caption = _("A.c. resistance at $ϑ_0$, worked as at the limit")
    resistance = sheet.step("start_resistance", caption, "R′_ac,0", part(terms, itemgetter(0), OHM_PER_KM), OHM_PER_KM)
    convection, radiation, solar = (sheet.result(key) for key in ("convection", "radiation", "solar"))
    assert convection
    assert radiation
    assert solar
    losses = procedure("losses", _at, Curve([limit], [convection, radiation]), start)
    aside = sheet.scope("", folded=True)
    caption = _("Heat lost by convection at $ϑ_0$")
    convection = aside.step("start_convection", caption, "P_c,0", part(losses, itemgetter(0), W_PER_M), W_PER_M)
    caption = _("Heat lost by radiation at $ϑ_0$")
    radiation = aside.step("start_radiation", caption, "P_r,0", part(losses, itemgetter(1), W_PER_M), W_PER_M)
    sheet.add(Likewise((convection, radiation)))
    caption = _("Heat that the current may produce at $ϑ_0$")
    sheet.step("start_joule", caption, "P_J,0", convection + radiation - solar, W_PER_M)
    caption = _("As a check: the preload produces just that heat")
    sheet.step("start_proof", caption, "P_0", preload**2 * resistance, W_PER_M)


def _adopted_at_one_temperature(sheet: Sheet, symbol: Symbol) -> InputError:
    adopted = sheet.derivation.step_of(symbol).adopted
    assert adopted
    message = _(
        "A rating with a duration needs this value at every temperature, so one number cannot be adopted. "
        "Compare it instead, or adopt {key}.",
        key=f"{sheet.prefix}current",
    )
    return InputError([error(adopted.cell("use"), message)])


def _heating_curve(overload: Overload, current: Symbol) -> Element:
    end, limit, steps = overload.duration / MINUTE.factor, overload.limit, overload.steps
    temperatures = overload.temperatures(current.value, steps)
    minutes = [index * end / steps for index in range(len(temperatures))]
    series = (
        Series(_("at {current}", current=current.amount), [*minutes, end], [*temperatures, temperatures[-1]]),
        Series(_("limit {limit}", limit=Amount(limit, CELSIUS)), [0, end], [limit, limit]),
    )
    chart = Chart(_("Time [min]"), _("Temperature [°C]"), series, False)
    return Figure(_("Heating of the conductor during the overload"), chart)


def _heat_capacity(sheet: Sheet, rope: Rope, weather: Weather) -> Symbol:
    mass, steel = masses(rope.data, _("a rating with a duration"))
    material = rope.data.conductor.material.value
    table = _SPECIFIC_HEAT[weather.case.method.value]

    def heat(of: Term, metal: Material) -> Term:
        specific, rise = table.get(metal, _COPPER)
        held = of * Number(specific, J_PER_KG_K)
        return held * (1 + Number(rise, PER_K) * (weather.limit - REFERENCE_TEMPERATURE)) if rise else held

    formula = heat(mass, material)
    if steel:
        formula = choose(above(steel, 0), heat(mass - steel, material) + heat(steel, "steel"), formula)
    source = CIGRE_601 if weather.case.method.value == "CIGRE 601" else IEEE_738
    if source is IEEE_738:
        sheet.assume(_("The specific heats of IEEE 738 are cited after a secondary source."))
    caption = _("Heat capacity of a sub-conductor at its limit, from the specific heats of its metals")
    if material not in table:
        source = HANDBOOK
    return sheet.step("heat_capacity", caption, "C′_th", formula, J_PER_M_K, source=source)
