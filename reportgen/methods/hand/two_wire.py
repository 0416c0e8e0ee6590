"""A line of two wires, by hand."""

from reportgen.derivation.functions import ln
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI
from reportgen.messages import _
from reportgen.methods.constants import EPSILON_0, TWO_PI_EPSILON
from reportgen.methods.hand.capacitance import introduce_images
from reportgen.methods.hand.positive_sequence import phase_resistance
from reportgen.methods.tower.circuit import Circuit, distance_step, phase_radius
from reportgen.units import MH_PER_KM, NF_PER_KM, OHM_PER_KM, ONE, M


def work_two_wire(sheet: Sheet, circuit: Circuit) -> None:
    """Works the impedance of the loop that two wires form, and their capacitances to each other and to earth."""
    sheet.chapter(
        _("Two-wire line"), _("The current goes out in one wire and returns in the other; none flows in the earth.")
    )
    sheet.assume(_("The two-wire formulas ignore earth wires and other circuits; the matrix method includes them."))
    (distance,) = circuit.geometry.distances.values()
    hand = sheet.scope("hand.two_wire.")
    resistance = phase_resistance(hand, circuit, "r_wire", "R′")
    gmr = phase_radius(sheet, circuit, "hand.bundle_gmr", "r′_b", lambda bundle: bundle.gmr)
    hand.step("r_loop", _("Resistance of the loop"), "R′_loop", 2 * resistance, OHM_PER_KM, role=RESULT)
    formula = 2 * circuit.k * ln(distance / gmr)
    x = hand.step("x_loop", _("Reactance of the loop"), "X′_loop", formula, OHM_PER_KM, role=RESULT)
    hand.step("l_loop", _("Inductance of the loop"), "L′_loop", x / circuit.omega, MH_PER_KM, restates=[x])

    introduce_images(sheet, circuit)
    radius = phase_radius(sheet, circuit, "hand.bundle_radius", "r_b", lambda bundle: bundle.radius)
    caption = _("Capacitance between the wires, neglecting the earth")
    between = hand.step("c_between_no_earth", caption, "C′_12∞", PI * EPSILON_0 / ln(distance / radius), NF_PER_KM)
    hand.step("c_neutral_no_earth", _("Capacitance to neutral, neglecting the earth"), "C′_n∞", 2 * between, NF_PER_KM)

    first, second = phases = circuit.geometry.phases
    image = sheet.step(*distance_step(first, second, to_image=True), M)
    own = []
    for phase in phases:
        caption = _("Potential coefficient of {wire}", wire=phase.label)
        formula = ln(2 * phase.h / circuit.bundles[phase].radius)
        own.append(hand.step(f"potential_{phase.key}", caption, f"p_{phase.index * 2}", formula, ONE))
    mutual = hand.step("potential_mutual", _("Mutual potential coefficient"), "p_m", ln(image / distance), ONE)
    caption = _("Determinant of the potential coefficients")
    determinant = hand.step("determinant", caption, "Δ", own[0] * own[1] - mutual**2, ONE)
    earth = []
    for phase, other in zip(phases, reversed(own), strict=True):
        caption = _("Capacitance of {wire} to earth", wire=phase.label)
        formula = TWO_PI_EPSILON * (other - mutual) / determinant
        earth.append(hand.step(f"c_earth_{phase.key}", caption, f"C′_{phase.index}e", formula, NF_PER_KM))
    coupling = hand.step("c_mutual", _("Mutual capacitance"), "C′_m", TWO_PI_EPSILON * mutual / determinant, NF_PER_KM)
    to_earth = hand.step("c_earth", _("Mean capacitance to earth"), "C′_e", (earth[0] + earth[1]) / 2, NF_PER_KM)
    hand.step("c_operating", _("Operating capacitance"), "C′_op", to_earth + 2 * coupling, NF_PER_KM, role=RESULT)
