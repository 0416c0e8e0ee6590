"""Cooling by convection and radiation after CIGRE Technical Brochure 601."""

from reportgen.derivation.choices import above, at_most, choose, piecewise, provided, unchanged
from reportgen.derivation.functions import cos, greatest, in_unit, sin, with_unit
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Number, PhysicalConstant, Symbol, Term
from reportgen.messages import Amount, Message, _
from reportgen.methods.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS
from reportgen.methods.sources import CIGRE_601
from reportgen.methods.thermal import sun
from reportgen.methods.thermal.balance import Standard, Surroundings
from reportgen.methods.thermal.conditions import Rope, Weather, absolute_temperatures
from reportgen.methods.tower.conductor import is_solid
from reportgen.model.problems import InputError, error
from reportgen.units import CELSIUS, DEGREE, J_PER_KG_K, KG_PER_M_S, M2_PER_S, M_PER_S2, ONE, W_PER_M, W_PER_M_K

GRAVITY = PhysicalConstant("g", 9.807, M_PER_S2)
AIR_HEAT_CAPACITY = PhysicalConstant("c_p", 1005, J_PER_KG_K)

# Nu = coefficient · argument^exponent, each row from its bound upwards; below the first row Nu is 0.
_Rows = tuple[tuple[float, float, float], ...]
_FORCED_ROUGH: _Rows = ((100, 0.641, 0.471), (2650, 0.048, 0.8))
_FORCED_FINE: _Rows = ((100, 0.641, 0.471), (2650, 0.178, 0.633))
_FORCED_SMOOTH: _Rows = ((35, 0.583, 0.471), (5000, 0.148, 0.633), (50000, 0.0208, 0.814))
_NATURAL: _Rows = ((0.1, 1.02, 0.148), (1e2, 0.85, 0.188), (1e4, 0.48, 0.25), (1e7, 0.125, 0.333))
_FINE_ROUGHNESS = 0.05
_STEEPEST_SMOOTH = 60


def cooling(sheet: Sheet, rope: Rope, weather: Weather, around: Surroundings) -> tuple[Symbol, Symbol]:
    """Returns the heat per metre lost by convection, forced or natural, whichever is greater, and by radiation."""
    t = in_unit(around.film, CELSIUS)
    formula = with_unit(0.02368 + 7.23e-5 * t - 2.763e-8 * t**2, W_PER_M_K)
    conductivity = sheet.step(
        "air_conductivity", _("Thermal conductivity of the air"), "λ", formula, W_PER_M_K, source=CIGRE_601.at("(18)")
    )
    formula = with_unit((17.239 + 0.04635 * t - 2.03e-5 * t**2) * Number(10) ** -6, KG_PER_M_S)
    dynamic = sheet.step(
        "air_viscosity", _("Dynamic viscosity of the air"), "μ", formula, KG_PER_M_S, source=CIGRE_601.at("(19)")
    )
    caption = _("Kinematic viscosity of the air")
    kinematic = sheet.step("air_kinematic_viscosity", caption, "ν", dynamic / around.density, M2_PER_S)

    forced = _forced_convection(sheet, rope, weather, around.diameter, kinematic)
    rise = weather.limit - weather.air
    formula = around.diameter**3 * rise * GRAVITY / ((around.film + ZERO_CELSIUS) * kinematic**2)
    grashof = sheet.step("grashof", _("Grashof number"), "Gr", formula, ONE)
    prandtl = sheet.step("prandtl", _("Prandtl number"), "Pr", AIR_HEAT_CAPACITY * dynamic / conductivity, ONE)
    formula = _nusselt(grashof * prandtl, _NATURAL) * _slope_factor(sheet, rope, weather)
    natural = sheet.step(
        "nusselt_natural",
        _("Nusselt number of natural convection"),
        "Nu_n",
        formula,
        ONE,
        source=CIGRE_601.at("(23), (24)"),
    )

    caption = _("Heat lost by convection, by wind or by buoyancy, whichever takes more")
    formula = PI * conductivity * rise * greatest(forced, natural)
    convection = sheet.step("convection", caption, "P_c", formula, W_PER_M, source=CIGRE_601.at("(17)"))
    conductor, air = absolute_temperatures(sheet, weather)
    formula = PI * around.diameter * STEFAN_BOLTZMANN * weather["emissivity"] * (conductor**4 - air**4)
    caption = _("Heat lost by radiation")
    return convection, sheet.step("radiation", caption, "P_r", formula, W_PER_M, source=CIGRE_601.at("(27)"))


STANDARD = Standard(cooling, sun.by_cigre, solar=CIGRE_601.at("(8)"), density=CIGRE_601.at("(20)"))


def _forced_convection(sheet: Sheet, rope: Rope, weather: Weather, diameter: Symbol, viscosity: Symbol) -> Symbol:
    reynolds = sheet.step("reynolds", _("Reynolds number"), "Re", weather["wind"] * diameter / viscosity, ONE)
    is_smooth = is_solid(rope.data.conductor)
    formula, caption = _in_crosswind(sheet, rope, diameter, reynolds)
    highest = 200_000 if is_smooth else 50_000
    if reynolds.value > highest:
        message = _(
            "At this wind the Reynolds number is beyond the {limit} up to which CIGRE 601 gives coefficients. "
            "The last ones are used.¶Check the wind speed.",
            limit=highest,
        )
        sheet.warn(weather.case.wind.place, message)
    forced = sheet.citing(CIGRE_601.at("(21)"))
    crosswind = forced.step("nusselt_crosswind", caption, "Nu_90", formula, ONE)

    angle = weather["wind_angle"]
    if is_smooth:
        direction = (sin(angle) ** 2 + 0.0169 * cos(angle) ** 2) ** 0.225
        caption = _("Nusselt number at the wind's angle")
    else:
        is_shallow = at_most(angle, Number(24, DEGREE))
        direction = choose(is_shallow, 0.42 + 0.68 * sin(angle) ** 1.08, 0.42 + 0.58 * sin(angle) ** 0.9)
        caption = _("Nusselt number at the wind's angle, for $δ$ above 24°")
        if is_shallow.value:
            caption = _("Nusselt number at the wind's angle, for $δ$ up to 24°")
    return forced.step("nusselt_forced", caption, "Nu_δ", direction * crosswind, ONE)


def _in_crosswind(sheet: Sheet, rope: Rope, diameter: Symbol, reynolds: Symbol) -> tuple[Term, Message]:
    """Returns the Nusselt number in a crosswind for the conductor's surface, with its caption."""
    conductor = rope.data.conductor
    rough = _("Nusselt number in a crosswind, for a stranded surface of roughness above 0.05")
    if conductor.strand_diameter is None:
        sheet.assume(
            _(
                "No strand diameter is given for {name}: its surface is taken as stranded, of roughness above 0.05.",
                name=conductor.name,
            )
        )
        return _nusselt(reynolds, _FORCED_ROUGH), rough
    strand = rope.data.take(_("Diameter of the outer strands"), "d_s", conductor.strand_diameter)
    if is_solid(conductor):
        smooth = provided(unchanged(diameter - strand), _nusselt(reynolds, _FORCED_SMOOTH))
        return smooth, _("Nusselt number in a crosswind, for a smooth surface")
    if strand.value >= diameter.value:
        message = _(
            "The strands, {strand}, are thicker than the conductor, {diameter}. Check both diameters.",
            strand=strand.amount,
            diameter=diameter.amount,
        )
        raise InputError([error(conductor.cell("strand_diameter"), message)])
    formula = strand / (2 * (diameter - strand))
    roughness = sheet.step("roughness", _("Roughness of the surface"), "R_s", formula, ONE, source=CIGRE_601)
    is_rough = above(roughness, _FINE_ROUGHNESS)
    fine = _("Nusselt number in a crosswind, for a stranded surface of roughness up to 0.05")
    formula = choose(is_rough, _nusselt(reynolds, _FORCED_ROUGH), _nusselt(reynolds, _FORCED_FINE))
    return formula, rough if is_rough.value else fine


def _slope_factor(sheet: Sheet, rope: Rope, weather: Weather) -> Term:
    slope = in_unit(weather["slope"], DEGREE)
    if not is_solid(rope.data.conductor):
        return 1 - 1.76e-6 * slope**2.5
    if slope.value > _STEEPEST_SMOOTH:
        message = _(
            "For a smooth conductor CIGRE 601 holds up to a slope of {limit}.¶Check the slope.",
            limit=Amount(_STEEPEST_SMOOTH, DEGREE),
        )
        sheet.warn(weather.case.slope.place, message)
    return 1 - 1.58e-4 * slope**1.5


def _nusselt(argument: Term, rows: _Rows) -> Term:
    branches = [coefficient * argument**exponent for _bound, coefficient, exponent in rows]
    return piecewise(argument, [row[0] for row in rows], [Number(0), *branches])
