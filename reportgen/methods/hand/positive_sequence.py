"""Positive-sequence impedance by geometric mean distances."""

from dataclasses import dataclass

from reportgen.derivation.functions import geometric_mean, ln, mean
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Symbol
from reportgen.messages import _
from reportgen.methods.constants import MU_0
from reportgen.methods.tower.circuit import Circuit, phase_radius
from reportgen.units import MH_PER_KM, OHM_PER_KM


@dataclass(frozen=True)
class PositiveSequence:
    """R1, X1 and L1 per kilometre, with the phases' geometric mean distance `gmd` and equivalent radius `gmr`."""

    gmd: Symbol
    gmr: Symbol
    r1: Symbol
    x1: Symbol
    l1: Symbol


def phase_resistance(sheet: Sheet, circuit: Circuit, key: str, name: str) -> Symbol:
    """Works the d.c. resistance of a phase at 20 °C; of unlike phases, it is their mean."""
    bundles = circuit.phase_bundles
    if len(bundles) > 1:
        bundles = [circuit.bundles[phase] for phase in circuit.geometry.phases]
    resistance = mean([bundle.resistance for bundle in bundles])
    return sheet.step(key, _("Resistance of a phase, d.c. at 20 °C"), name, resistance, OHM_PER_KM)


def work_positive_sequence(sheet: Sheet, circuit: Circuit, gmd: Symbol) -> PositiveSequence:
    """Balanced currents leave the earth out, so R1 is the phase's own and X1 follows from ln(GMD/GMR)."""
    sheet.chapter(
        _("Positive-sequence impedance"),
        _(
            "Balanced currents add up to zero, so none returns through the earth. On a transposed line each phase "
            "takes each position in turn, and sees the other two at the geometric mean distance."
        ),
    )
    sheet.assume(
        _("The parameter set states the d.c. resistance at 20 °C."),
        _("A prime on a capital letter means per unit of length."),
        _("The hand method takes the line as transposed and every wire as straight, at its mean height."),
    )
    r1 = phase_resistance(sheet, circuit, "hand.r1", "R′_1")
    gmr = phase_radius(sheet, circuit, "hand.bundle_gmr", "r′_b", lambda bundle: bundle.gmr)
    x1 = sheet.step("hand.x1", _("Positive-sequence reactance"), "X′_1", circuit.k * ln(gmd / gmr), OHM_PER_KM)
    l1 = sheet.step("hand.l1", _("Operating inductance"), "L′_1", x1 / circuit.omega, MH_PER_KM, restates=[x1])
    _phase_inductances(sheet.scope("", folded=circuit.section.transposed.value == "yes"), circuit)
    return PositiveSequence(gmd, gmr, r1, x1, l1)


def _phase_inductances(sheet: Sheet, circuit: Circuit) -> None:
    sheet.heading(_("Without transposition"))
    sheet.say(
        _("Each phase then keeps its own distances to the other two. The mean of the three inductances is $L′_1$.")
    )
    for phase in circuit.geometry.phases:
        own = [distance for pair, distance in circuit.geometry.distances.items() if phase in pair]
        caption = _("Inductance of phase {phase}", phase=phase.label)
        formula = MU_0 / (2 * PI) * ln(geometric_mean(own) / circuit.bundles[phase].gmr)
        sheet.step(f"hand.l_phase{phase.index}", caption, f"L′_{phase.label}", formula, MH_PER_KM, role=RESULT)
