"""A section's values per kilometre from its tower, by both methods."""

from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Symbol
from reportgen.messages import _
from reportgen.methods.constants import MU_0
from reportgen.methods.hand.capacitance import work_capacitance
from reportgen.methods.hand.double_circuit import work_double_circuit
from reportgen.methods.hand.positive_sequence import work_positive_sequence
from reportgen.methods.hand.two_wire import work_two_wire
from reportgen.methods.hand.zero_sequence import work_zero_sequence
from reportgen.methods.matrix.against_hand import compare_methods
from reportgen.methods.matrix.chapter import work_matrix
from reportgen.methods.parameter_set import Values
from reportgen.methods.tower.bundles import work_bundles
from reportgen.methods.tower.circuit import Circuit, angular_frequency
from reportgen.methods.tower.geometry import work_geometry
from reportgen.methods.tower.placement import require_possible
from reportgen.methods.tower.plausibility import warn_of_close_wires
from reportgen.model.captions import METHOD_NAMES
from reportgen.model.line import Section
from reportgen.units import OHM_PER_KM


def work_tower(sheet: Sheet, section: Section, inputs: Inputs, frequency: Symbol) -> tuple[Circuit, Values]:
    """Works the tower by hand and by matrix, and returns its circuit and the values of the section's Method."""
    inputs.state(_("Method"), METHOD_NAMES[section.method.value], section.method.origin)
    transposed = _("yes") if section.transposed.value == "yes" else _("no")
    inputs.state(_("Transposed"), transposed, section.transposed.origin)
    geometry = work_geometry(sheet, section, inputs)
    bundles = work_bundles(sheet, geometry, inputs)
    require_possible(bundles)
    sheet.heading(_("At the line's frequency"))
    omega = angular_frequency(sheet, frequency)
    caption = _("Factor of the logarithm in every reactance")
    k = sheet.step("hand.reactance_constant", caption, "k", omega * MU_0 / (2 * PI), OHM_PER_KM)
    circuit = Circuit(section, inputs, geometry, bundles, frequency, omega, k)
    warn_of_close_wires(sheet, circuit)

    is_by_hand = section.method.value == "hand"
    # The other method is only a check. But with fewer than three phases, each gives results of its own.
    other = sheet.as_check() if len(geometry.phases) == 3 else sheet
    hand = _by_hand(sheet if is_by_hand else other, circuit)
    matrix = work_matrix(other if is_by_hand else sheet, circuit)
    if hand:
        compare_methods(sheet, circuit, hand, matrix)
    return circuit, hand if is_by_hand else matrix


def _by_hand(sheet: Sheet, circuit: Circuit) -> Values:
    """Returns the sequence values by the hand method; a circuit of one or two phases has none."""
    gmd = circuit.geometry.gmd
    if gmd is None:
        if len(circuit.geometry.phases) == 2:
            work_two_wire(sheet, circuit)
        return {}
    positive = work_positive_sequence(sheet, circuit, gmd)
    zero = work_zero_sequence(sheet, circuit, positive)
    c1, c0 = work_capacitance(sheet, circuit, gmd, zero.earth_wires)
    own = {"r1": positive.r1, "x1": positive.x1, "l1": positive.l1, "c1": c1, "r0": zero.r0, "x0": zero.x0, "c0": c0}
    if zero.earth_wires:
        own["reduction_factor"] = zero.earth_wires.reduction
    return own | work_double_circuit(sheet, circuit, gmd, zero)
