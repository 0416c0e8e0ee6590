"""What steel adds to a wire: inductance inside it, mass and, under an odd number of aluminium layers, loss."""

from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Message, _
from reportgen.methods.sources import CIGRE_345, IEC_60909_2, IEEE_FEEDERS
from reportgen.methods.tower.conductor import ConductorData, data_sheet
from reportgen.model.conductor import Conductor
from reportgen.model.problems import InputError, error
from reportgen.units import ONE

_OF_STEEL, _OF_ONE_LAYER = 75, 5  # relative permeabilities
_LOSS_UNDER_ONE_LAYER, _LOSS_UNDER_THREE = 1.20, 1.05
# Steel over aluminium, by area. The usual 6/1 stranding has 0.17, and 12/7 has 0.58.
_MUCH_STEEL = 0.3
_STEEL_DENSITY, _ALUMINIUM_DENSITY = 7800, 2700  # kg/m³
_LEAST_AC_FACTOR, _GREATEST_AC_FACTOR = 0.98, 3  # A data sheet rounds, and may take another temperature coefficient.


def permeability(sheet: Sheet, data: ConductorData) -> Symbol | None:
    """Returns the relative permeability of a wire with magnetic steel, or None where a GMR describes the wire."""
    conductor = data.conductor
    if any(given and given.origin.kind == "cell" for given in (conductor.gmr, conductor.gmr_factor)):
        return None
    given = conductor.permeability
    if given is None and conductor.material.value == "steel":
        given = data.default("permeability", _OF_STEEL)
        sheet.cite(IEC_60909_2)
        sheet.assume(
            _(
                "Steel ropes have the relative permeability {usual}, a figure commonly used with IEC 60909-2 that was "
                "not confirmed from the standard.",
                usual=_OF_STEEL,
            )
        )
    elif given is None and conductor.has_steel_core and conductor.aluminium_layers == 1:
        given = data.default("permeability", _OF_ONE_LAYER)
        sheet.cite(IEEE_FEEDERS)
        sheet.assume(
            _(
                "One aluminium layer on steel has the relative permeability {usual}. The GMRs of Raven and Penguin in "
                "the IEEE test feeders give 5.3 and 4.2.",
                usual=_OF_ONE_LAYER,
            )
        )
    return data.take(_("Relative permeability"), "μ_r", given) if given else None


def given_ac_factor(sheet: Sheet, data: ConductorData, r20: Symbol) -> Symbol | None:
    """Returns the a.c. over the d.c. resistance, as typed or from a data sheet, or None if neither gives it."""
    conductor = data.conductor
    if conductor.ac_factor:
        return sheet.alias("ac_factor", _("AC factor"), data.take(_("AC factor"), "k_ac", conductor.ac_factor))
    if (given := data_sheet(data)) is None:
        return None
    resistance, warming = given
    direct = r20 * warming
    factor = sheet.step("ac_factor", _("AC factor, from the data sheet"), data.name("k_ac"), resistance / direct, ONE)
    if not _LEAST_AC_FACTOR <= factor.value <= _GREATEST_AC_FACTOR:
        message = _(
            "This is {factor} times the d.c. resistance at that temperature. Check it, its unit and its temperature.",
            factor=factor.amount,
        )
        raise InputError([error(conductor.cell("r_ac"), message)])
    return factor


def masses(data: ConductorData, purpose: Message) -> tuple[Symbol, Symbol | None]:
    """Returns the mass of the conductor and of its core. Steel taken for aluminium would overstate the heat held."""
    conductor = data.conductor
    if conductor.mass is None:
        raise data.lacks("mass", _("its mass"), purpose)
    whole, given = data.take(_("Mass, steel included"), "m′", conductor.mass), conductor.steel_mass
    if conductor.material.value == "steel":
        return whole, None
    if given is None:
        core_size = conductor.steel_area or conductor.core_diameter
        if core_size and core_size.magnitude == 0:
            return whole, None
        raise data.lacks("steel_mass", _("its steel mass (0 if it has no core)"), purpose)
    core = data.take(_("Mass of the steel core"), "m′_Fe", given) if given.magnitude else Symbol.of("m′_Fe", given)
    if core.value >= whole.value:
        message = _("The steel cannot weigh as much as the whole conductor. Check both masses.")
        raise InputError([error(conductor.cell("steel_mass"), message)])
    return whole, core


def core_loss(sheet: Sheet, data: ConductorData) -> Symbol | None:
    """Returns the factor by which a steel core raises the resistance, or None unless its layers are known to be odd."""
    conductor, layers = data.conductor, data.conductor.aluminium_layers
    _warn_of_core_loss(sheet, conductor)
    if not conductor.has_steel_core or layers is None or layers % 2 == 0:
        return None
    sheet.assume(
        _(
            "The loss in a steel core raises the resistance by 20 % under one aluminium layer and by 5 % under three: "
            "the upper bounds of CIGRE TB 345. A given AC factor replaces them."
        )
    )
    sheet.cite(CIGRE_345)
    factor = _LOSS_UNDER_ONE_LAYER if layers == 1 else _LOSS_UNDER_THREE
    return data.take(_("Factor for the loss in the steel core"), "k_Fe", data.default("ac_factor", factor))


def _warn_of_core_loss(sheet: Sheet, conductor: Conductor) -> None:
    layers = conductor.aluminium_layers
    if conductor.has_steel_core and layers is None:
        message = _(
            "The layers of conductor {name} are not known, so the loss in its steel core is left out and its ratings "
            "may be up to 10 % too high.¶Give its {layers} or its {factor} on the sheet {sheet}.",
            name=conductor.name,
            layers=_("Aluminium layers"),
            factor=_("AC factor"),
            sheet=_("Conductors"),
        )
        sheet.warn(conductor.cell("layers"), message)
    elif conductor.material.value == "steel" or (layers == 1 and _has_much_steel(conductor)):
        message = _(
            "Conductor {name} has so much steel that it loses more than is allowed for here, and its ratings are too "
            "high.¶Give the maker's {factor} on the sheet {sheet}.",
            name=conductor.name,
            factor=_("AC factor"),
            sheet=_("Conductors"),
        )
        sheet.warn(conductor.cell("ac_factor"), message)


def _has_much_steel(conductor: Conductor) -> bool:
    if conductor.steel_area and conductor.area:
        return conductor.steel_area.si > _MUCH_STEEL * conductor.area.si
    if conductor.steel_mass and conductor.mass:
        steel = conductor.steel_mass.si / _STEEL_DENSITY
        aluminium = (conductor.mass.si - conductor.steel_mass.si) / _ALUMINIUM_DENSITY
        return steel > _MUCH_STEEL * aluminium
    return False
