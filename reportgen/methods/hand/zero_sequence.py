"""Zero-sequence impedance with Carson's equivalent earth return, without and with earth wires."""

from dataclasses import dataclass

from reportgen.derivation.functions import imaginary, in_unit, ln, real, root, sqrt, total, with_unit
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import J, Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.constants import MU_0
from reportgen.methods.hand.positive_sequence import PositiveSequence
from reportgen.methods.parameter_set import REDUCTION
from reportgen.methods.sources import CARSON
from reportgen.methods.tower.bundles import Bundle
from reportgen.methods.tower.circuit import EARTH, Circuit, distances_among, earth_resistivity, group_mean, spacings
from reportgen.units import HZ, MM, OHM_M, OHM_PER_KM, ONE, M


@dataclass(frozen=True)
class EarthReturn:
    """The earth as one conductor at a `depth`. `k` turns the logarithm of a ratio of distances into a reactance."""

    k: Symbol
    depth: Symbol
    resistance: Symbol

    def loop(self, distance: Term, own_resistance: Term | None = None, internal_flux: Term | None = None) -> Term:
        """Returns the mutual impedance of two wires with earth return at this distance, or a wire's own at its GMR."""
        resistance = own_resistance + self.resistance if own_resistance else self.resistance
        logarithm = ln(self.depth / distance)
        return resistance + J * self.k * (logarithm + internal_flux if internal_flux else logarithm)


@dataclass(frozen=True)
class EarthWires:
    """The earth wires as one conductor: its `own` impedance, the `mutual` one with the phases, and its effect.

    `between` are the distances among the wires, and `gmd` is their mean distance from the phases.
    """

    between: list[Symbol]
    gmd: Symbol
    own: Symbol
    mutual: Symbol
    reduction: Symbol


@dataclass(frozen=True)
class ZeroSequence:
    earth: EarthReturn
    earth_wires: EarthWires | None
    r0: Symbol
    x0: Symbol


def work_zero_sequence(sheet: Sheet, circuit: Circuit, positive: PositiveSequence) -> ZeroSequence:
    """Equal currents in the phases return through the earth and, in part, through the earth wires."""
    sheet.chapter(
        _("Zero-sequence impedance"),
        _(
            "Equal currents in the three phases return through the earth, which acts as one conductor at the depth "
            "$D_e$. An earth wire carries part of the return current, and so lowers the reactance."
        ),
    )
    sheet.assume(EARTH)
    carson = sheet.citing(CARSON)
    formula = with_unit(658.5 * sqrt(in_unit(earth_resistivity(circuit), OHM_M) / in_unit(circuit.frequency, HZ)), M)
    depth = carson.step("hand.earth_depth", _("Depth of the equivalent earth return"), "D_e", formula, M)
    caption = _("Resistance of the earth return")
    resistance = carson.step("hand.earth_resistance", caption, "R′_e", circuit.omega * MU_0 / 8, OHM_PER_KM)
    earth = EarthReturn(circuit.k, depth, resistance)
    caption = _("Equivalent radius of the three phases together")
    group = sheet.step("hand.group_gmr", caption, "r′_0", root(positive.gmr * positive.gmd**2, 3), M)

    caption = _("Zero-sequence impedance without earth wire")
    name = "Z′_00" if circuit.geometry.earth_wires else "Z′_0"
    bare = sheet.step("hand.z0_no_earth_wire", caption, name, positive.r1 + 3 * earth.loop(group), OHM_PER_KM)
    wires = None
    if circuit.geometry.earth_wires:
        wires = _earth_wires(sheet, circuit, earth)
        formula = bare - 3 * wires.mutual**2 / wires.own
        z0 = sheet.step("hand.z0", _("Zero-sequence impedance"), "Z′_0", formula, OHM_PER_KM)
    else:
        z0 = sheet.alias("hand.z0", _("Zero-sequence impedance"), bare)
    r0 = sheet.step("hand.r0", _("Zero-sequence resistance"), "R′_0", real(z0), OHM_PER_KM)
    x0 = sheet.step("hand.x0", _("Zero-sequence reactance"), "X′_0", imaginary(z0), OHM_PER_KM)
    return ZeroSequence(earth, wires, r0, x0)


def _earth_wires(sheet: Sheet, circuit: Circuit, earth: EarthReturn) -> EarthWires:
    wires = circuit.geometry.earth_wires
    bundles = [circuit.bundles[wire] for wire in wires]
    sheet.heading(_("With the earth wire") if len(wires) == 1 else _("With the earth wires"))
    caption = _("Geometric mean distance from the phases to the earth wire")
    gmd = spacings(sheet, (circuit.geometry.phases, wires), "hand.earth_wire_gmd", caption, "D_w").mean

    between = distances_among(sheet, wires)
    radii = [bundle.radius if bundle.internal_flux else bundle.gmr for bundle in bundles]
    gmr, resistance = radii[0], bundles[0].resistance
    if between:
        caption = _("Equivalent radius of the earth wires together, for inductance")
        gmr = sheet.step("hand.earth_wires_gmr", caption, "r′_w,eq", group_mean(radii, between), MM)
        if all(bundle is bundles[0] for bundle in bundles):
            parallel = resistance / len(wires)
        else:
            parallel = 1 / total(1 / bundle.resistance for bundle in bundles)
        caption = _("Resistance of the earth wires in parallel")
        resistance = sheet.step("hand.earth_wires_resistance", caption, "R′_w,eq", parallel, OHM_PER_KM)
    if circuit.has_unlike_earth_wires and circuit.section.method.value == "hand":
        message = _(
            "The earth wires are unlike. The hand method shares the current equally between them, "
            "so R0 and the reduction factor can be 15 % off.¶Choose the matrix method."
        )
        sheet.warn(circuit.section.method.origin.place, message)

    internal_flux = _internal_flux(bundles)
    if internal_flux and between:
        message = _(
            "Each wire is taken to carry 1/{count} of the current, so the flux inside steel, $μ_r$/4, counts by "
            "1/{count}².",
            count=len(wires),
        )
        sheet.say(message)
    caption = _("Self impedance of the earth wire with earth return")
    own = sheet.step("hand.z_earth_wire", caption, "Z′_w", earth.loop(gmr, resistance, internal_flux), OHM_PER_KM)
    caption = _("Mutual impedance of the phases and the earth wire")
    mutual = sheet.step("hand.z_phase_earth_wire", caption, "Z′_pw", earth.loop(gmd), OHM_PER_KM)
    reduction = sheet.step("hand.reduction_factor", REDUCTION, "r_E", 1 - mutual / own, ONE, polar=True)
    return EarthWires(between, gmd, own, mutual, reduction)


def _internal_flux(bundles: list[Bundle]) -> Term | None:
    """Each of n wires carries an nth of the current, so the flux inside its steel counts by 1/n²."""
    terms = [internal_flux for bundle in bundles if (internal_flux := bundle.internal_flux)]
    if not terms:
        return None
    if len(bundles) == 1:
        return terms[0]
    return total(terms) / Number(len(bundles)) ** 2
