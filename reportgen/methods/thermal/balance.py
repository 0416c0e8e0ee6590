"""The steady heat balance that the standards share: Joule heat and sun against convection and radiation."""

from collections.abc import Callable
from dataclasses import dataclass

from reportgen.derivation.choices import choose, piecewise, provided, unchanged
from reportgen.derivation.functions import greatest, in_unit, ln, sqrt, with_unit
from reportgen.derivation.procedures import zero_of
from reportgen.derivation.replay import Curve
from reportgen.derivation.roles import Source
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.sources import CIGRE_601
from reportgen.methods.thermal.conditions import Rope, Sky, Weather, ac_resistance
from reportgen.model.problems import InputError, error
from reportgen.units import AMPERE, CELSIUS, KG_PER_M3, MM, ONE, W_PER_M, M

_NO_HEAT = Number(0, W_PER_M)


@dataclass(frozen=True)
class Surroundings:
    """The conductor's diameter, and the temperature and density of the film of air around it."""

    diameter: Symbol
    film: Symbol
    density: Symbol


@dataclass(frozen=True)
class Balance:
    """A solved heat balance. `loss` is the heat per metre that the current may produce, below 0 in too much sun.

    `resistance` is at the metal's mean temperature, which is below the limit if that holds in the core.
    """

    resistance: Symbol
    loss: Symbol
    current: Symbol
    irradiance: Symbol
    resistance_at_limit: Symbol


@dataclass(frozen=True)
class Standard:
    """What differs between CIGRE 601 and IEEE 738. `cooling` works convection and radiation, and returns the two."""

    cooling: Callable[[Sheet, Rope, Weather, Surroundings], tuple[Symbol, Symbol]]
    irradiance: Callable[[Sheet, Sky, Weather], Symbol]
    solar: Source
    density: Source


def work_balance(
    sheet: Sheet, rope: Rope, weather: Weather, standard: Standard, key: str = "current", like: Balance | None = None
) -> Balance:
    """Works the steady current whose heat, with the sun's, equals what wind and radiation carry away at the limit.

    `like` is the same conductor at the same limit in other weather. Its resistance, even an adopted one, holds.
    """
    sheet.assume(
        _(
            "A heat balance is for one sub-conductor in steady wind and sun, and at one temperature throughout unless "
            "a radial conductivity is given. The irradiance is the effective one on the conductor. A bundle of $n$ "
            "carries $n$ times the current."
        )
    )
    irradiance = standard.irradiance(sheet, weather.sky, weather) if weather.sky else weather["sun"]
    if rope.data.conductor.radial_conductivity:
        resistance, loss = _with_warmer_core(sheet, rope, weather, standard, irradiance)
        aside = sheet.scope("at_limit.", folded=True).restating()
        at_limit = like.resistance_at_limit if like else ac_resistance(aside, rope, weather.limit)
    else:
        resistance = at_limit = like.resistance if like else ac_resistance(sheet, rope, weather.limit)
        loss = _joule_heat(sheet, rope, weather, standard, irradiance)
    carried = sqrt(piecewise(loss, [0], [_NO_HEAT, loss]) / resistance)
    caption, name = _("Steady thermal current of a sub-conductor"), "I_th"
    if key != "current":  # With a duration, the heating is worked from the terms of the balance, not from this.
        sheet, name = sheet.restating(), "I_∞"
    current = sheet.step(key, caption, name, choose(weather.can_cool, carried, Number(0, AMPERE)), AMPERE)
    return Balance(resistance, loss, current, irradiance, at_limit)


def _joule_heat(sheet: Sheet, rope: Rope, weather: Weather, standard: Standard, irradiance: Symbol) -> Symbol:
    """Works the heat per metre that the current may produce, with the surface at the weather's limit."""
    around = _surroundings(sheet, rope, weather, standard)
    convection, radiation = standard.cooling(sheet, rope, weather, around)
    sun = weather["absorptivity"] * irradiance * around.diameter
    solar = sheet.step("solar", _("Heat gained from the sun"), "P_s", sun, W_PER_M, source=standard.solar)
    return sheet.step("joule", _("Heat that the current may produce"), "P_J", convection + radiation - solar, W_PER_M)


def _with_warmer_core(
    sheet: Sheet, rope: Rope, weather: Weather, standard: Standard, irradiance: Symbol
) -> tuple[Symbol, Symbol]:
    """Returns the resistance and the Joule heat when the limit holds in the core and the surface is cooler."""
    sheet = sheet.restating()  # The search for the surface's temperature would not see a value adopted here.
    shape = _core_shape(sheet.citing(CIGRE_601), rope)
    given = rope.data.conductor.radial_conductivity
    assert given
    conductivity = rope.data.take(_("Radial conductivity"), "λ_r", given)

    def drop(joule: Term) -> Term:
        return joule / (2 * PI * conductivity) * shape

    trial = weather.limit.renamed("ϑ_s")
    joule = _joule_heat(Sheet.scratch(), rope, weather.varied(None, conductor_temperature=trial), standard, irradiance)
    # Where the sun alone is too much no current flows, and the surface is as warm as the core.
    excess = trial + drop(greatest(_NO_HEAT, joule)) - weather.limit
    formula = zero_of(Curve([trial], [excess]), weather.air, weather.limit, CELSIUS)
    caption = _("Temperature of the surface, found so that the core is just at the limit")
    surface = sheet.step("surface_temperature", caption, "ϑ_s", formula, CELSIUS)
    caption = _("Mean temperature of the metal")
    mean = sheet.step("mean_temperature", caption, "ϑ_m", (weather.limit + surface) / 2, CELSIUS)
    resistance = ac_resistance(sheet, rope, mean)
    joule = _joule_heat(sheet, rope, weather.varied(None, conductor_temperature=surface), standard, irradiance)
    caption = _("As a check: the core's temperature with that heat")
    formula = surface + drop(piecewise(joule, [0], [_NO_HEAT, joule]))
    sheet.step("core_temperature", caption, "ϑ_k", formula, CELSIUS, source=CIGRE_601.at("(15), (16)"))
    return resistance, joule


def _core_shape(sheet: Sheet, rope: Rope) -> Symbol:
    conductor = rope.data.conductor
    given = conductor.core_diameter
    caption = _("Shape factor of the heat's way from the core to the surface")
    if given is None and conductor.has_steel_core:
        raise rope.data.lacks("core_diameter", _("its core diameter"), _("a limit in the core"))
    if given is None:
        return sheet.step("core_shape", caption, "k_c", Number(1) / 2, ONE)
    core, whole = rope.data.take(_("Diameter of the core"), "d_1", given), 2 * rope.radius
    if core.value >= whole.value:
        raise InputError([error(given.place, _("The core cannot be as thick as the conductor. Check both diameters."))])
    if not core.value:
        return sheet.step("core_shape", caption, "k_c", provided(unchanged(core), Number(1) / 2), ONE)
    formula = Number(1) / 2 - core**2 / (whole**2 - core**2) * ln(whole / core)
    return sheet.step("core_shape", caption, "k_c", formula, ONE)


def no_current(sheet: Sheet, reason: Term) -> Symbol:
    """Records a thermal current of zero, which holds for as long as the condition `reason` does."""
    caption = _("Thermal current of a sub-conductor")
    return sheet.step("current", caption, "I_th", provided(reason, Number(0, AMPERE)), AMPERE)


def _surroundings(sheet: Sheet, rope: Rope, weather: Weather, standard: Standard) -> Surroundings:
    diameter = sheet.step("diameter", _("Diameter of the conductor"), "d", 2 * rope.radius, MM)
    caption = _("Temperature of the film of air around the conductor")
    film = sheet.step("film_temperature", caption, "ϑ_f", (weather.limit + weather.air) / 2, CELSIUS)
    y = in_unit(weather["altitude"], M)
    formula = with_unit((1.293 - 1.525e-4 * y + 6.379e-9 * y**2) / (1 + 0.00367 * in_unit(film, CELSIUS)), KG_PER_M3)
    density = sheet.step("air_density", _("Density of the air"), "γ", formula, KG_PER_M3, source=standard.density)
    return Surroundings(diameter, film, density)
