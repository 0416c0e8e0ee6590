"""What a conductor weighs and bears: bare, with the usual ice, and in each design condition."""

from collections.abc import Sequence

from reportgen.derivation.choices import choose, equal
from reportgen.derivation.functions import arctan, in_unit, sqrt, total, with_unit
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.roles import DERIVED
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Number, PhysicalConstant, Symbol, Term
from reportgen.messages import _
from reportgen.methods.sources import FORMER_RULES
from reportgen.methods.spans.span_state import Core, Course, Loading, StrungSpan
from reportgen.methods.tower.conductor import ConductorData
from reportgen.model.cases import Condition, Span
from reportgen.model.conductor import Conductor
from reportgen.model.problems import InputError, error
from reportgen.units import DAN_PER_M, DEGREE, KN, M_PER_S2, MM, MM2, N_PER_M, ONE, M

GRAVITY = PhysicalConstant("g", 9.81, M_PER_S2)
_NEEDED = {
    "area": _("its area"),
    "mass": _("its mass"),
    "modulus": _("its modulus"),
    "expansion": _("its expansion coefficient"),
}


def has_sag_data(conductor: Conductor) -> bool:
    return all(getattr(conductor, field) for field in _NEEDED)


def work_loads(
    sheet: Sheet,
    span: Span,
    inputs: Inputs,
    course: Course,
    members: Sequence[Course],
    data: ConductorData,
    radius: Symbol,
) -> StrungSpan:
    """`members` are the courses of the whole tension section."""
    conductor = data.conductor
    data.require(_NEEDED, _("the sag"))
    metal = data.area()
    assert metal and conductor.mass and conductor.modulus and conductor.expansion
    mass = data.take(_("Mass, steel included"), "m′", conductor.mass)
    modulus = data.take(_("Modulus of elasticity"), "E", conductor.modulus)
    expansion = data.take(_("Coefficient of thermal expansion"), "α_l", conductor.expansion)
    area = sheet.step("area", _("Whole cross-section"), "A_t", data.whole_area(metal), MM2)
    stiffness = sheet.step("stiffness", _("Axial stiffness"), "EA", modulus * area, KN)
    sheet.assume(
        _("Weights use $g$ = 9.81 m/s², as is usual for sags; the heat balance of CIGRE 601 has its own 9.807.")
    )
    bare = sheet.step("weight", _("Weight of the bare conductor"), "w", mass * GRAVITY, N_PER_M)
    loaded = bare
    if span.max_sag is None:  # A greatest sag already allows for its ice.
        ice = _usual_ice(sheet, span, inputs, radius)
        loaded = sheet.step("weight_iced", _("Weight of the iced conductor"), "w_i", bare + ice, N_PER_M)
    if span.tension_section:
        ruling, cosine = _ruling_span(sheet, members)
    else:
        ruling, cosine = inputs.take(_("Ruling span"), "a_r", span.ruling_span), course.cosine
    creep = Symbol.of("Δϑ_p", span.creep) if span.creep.is_default else inputs.take(_("Creep"), "Δϑ_p", span.creep)
    core = _core(sheet, data, stiffness, expansion)
    return StrungSpan(course, ruling, cosine, area, stiffness, expansion, bare, loaded, creep, core)


def work_condition(
    sheet: Sheet, condition: Condition, number: int, inputs: Inputs, rope: StrungSpan, radius: Symbol
) -> Loading:
    """`sheet` is scoped to the condition, and `inputs` are its column."""
    temperature = inputs.take(_("Temperature of the conductor"), "ϑ", condition.temperature, f"c{number}")
    is_final = condition.state.value == "final"
    inputs.state(_("State"), _("final") if is_final else _("initial"), condition.state.origin)
    ice, diameter = _ice(sheet, condition, f"c{number}", inputs, 2 * radius)
    load: Term = rope.bare + ice if ice else rope.bare
    swing = None
    if condition.wind_pressure:
        pressure = inputs.take(_("Wind pressure"), "p_wind", condition.wind_pressure)
        wind = sheet.step("wind_load", _("Load of the wind"), "w_w", pressure * diameter, N_PER_M)
        swing = sheet.step("swing", _("Angle of swing"), "φ_w", arctan(wind / load), DEGREE, restates=[wind])
        load = sqrt(load**2 + wind**2)
    if condition.added_load:
        load += inputs.take(_("Added load"), "w_k", condition.added_load)
    caption, name = _("Resultant load"), f"w_c{number}"
    if isinstance(load, Symbol):
        weight = sheet.alias("load", caption, load)
    else:
        weight = sheet.step("load", caption, name, load, N_PER_M)
    return Loading(condition.name, condition.name, temperature, weight, is_final, swing, number)


def _usual_ice(sheet: Sheet, span: Span, inputs: Inputs, radius: Symbol) -> Symbol:
    if span.ice_load:
        ice: Term = inputs.take(_("Ice load"), "w_ice", span.ice_load)
    else:
        sheet.assume(
            _(
                "The ice load is the factor times 0.18·√$d$ daN/m, as in the former Yugoslav rules; it "
                "has not been checked against a regulation."
            )
        )
        factor = inputs.take(_("Ice factor"), "k_ice", span.ice_factor)
        ice = with_unit(factor * 0.18 * sqrt(2 * in_unit(radius, MM)), DAN_PER_M)
    source = DERIVED if span.ice_load else FORMER_RULES
    return sheet.step("ice_load", _("Weight of the ice"), "w_ice", ice, N_PER_M, source=source)


def _ice(sheet: Sheet, condition: Condition, index: str, inputs: Inputs, bare: Term) -> tuple[Symbol | None, Term]:
    """Its weight, and the diameter that the wind meets."""

    def unit_weight() -> Term:
        return inputs.take(_("Ice density"), "ρ_ice", condition.ice_density) * GRAVITY

    if condition.ice_thickness:
        thickness = inputs.take(_("Ice thickness"), "t_ice", condition.ice_thickness)
        formula = unit_weight() * PI * thickness * (bare + thickness)
        return sheet.step("ice_load", _("Weight of the ice"), f"w_ice,{index}", formula, N_PER_M), bare + 2 * thickness
    if condition.ice_load is None:
        return None, bare
    ice = inputs.take(_("Ice load"), "w_ice", condition.ice_load, index)
    if condition.wind_pressure is None:
        return ice, bare
    formula = sqrt(bare**2 + 4 * ice / (PI * unit_weight()))
    return ice, sheet.step("iced_diameter", _("Diameter with the ice"), "d_ice", formula, MM)


def _ruling_span(sheet: Sheet, members: Sequence[Course]) -> tuple[Symbol, Symbol]:
    """The one span that changes its tension as the whole section does, and the cosine of its inclination."""
    formula = sqrt(total(each.span**3 for each in members) / total(each.span for each in members))
    is_level = not any(each.rise.value for each in members)
    level = sheet if is_level else sheet.restating()
    ruling = level.step("ruling_span", _("Ruling span of the tension section"), "a_r", formula, M)
    chords = total(each.span / each.cosine for each in members)
    formula = chords / total(each.span / each.cosine**2 for each in members)
    inclined = sheet.scope("", folded=is_level)
    cosine = inclined.step("ruling_slope", _("Cosine of the tension section's inclination"), "c_r", formula, ONE)
    formula = sqrt(total(each.span**3 * each.cosine for each in members) / chords) / cosine
    if is_level:
        return ruling.standing_for(choose(equal(cosine, Number(1)), ruling, formula)), cosine
    return sheet.step("ruling_span_inclined", _("Ruling span, with the spans' inclinations"), "a_r", formula, M), cosine


def _core(sheet: Sheet, data: ConductorData, stiffness: Symbol, expansion: Symbol) -> Core | None:
    conductor = data.conductor
    if not (conductor.core_modulus and conductor.core_expansion):
        return None
    if not (conductor.steel_area and conductor.steel_area.magnitude):
        raise data.lacks("steel_area", _("the area of its core"), _("the knee point"))
    area = data.take(_("Area of the core"), "A_k", conductor.steel_area)
    modulus = data.take(_("Modulus of the core"), "E_k", conductor.core_modulus)
    core = Core(
        sheet.step("core_stiffness", _("Axial stiffness of the core"), "EA_k", modulus * area, KN),
        data.take(_("Thermal expansion of the core"), "α_k", conductor.core_expansion),
    )
    if core.stiffness.value >= stiffness.value:
        message = _("The core alone would be stiffer than the whole conductor. Check both moduli and both areas.")
        raise InputError([error(conductor.core_modulus.place, message)])
    if not core.expansion.value:
        message = _("With 0 the sag would stop growing at the knee point. Give the maker's value, or no core data.")
        raise InputError([error(conductor.core_expansion.place, message)])
    if core.expansion.value >= expansion.value:
        message = _("A core expands less than the whole conductor does. Check both coefficients.")
        raise InputError([error(conductor.core_expansion.place, message)])
    return core
