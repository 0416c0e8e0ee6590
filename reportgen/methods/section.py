"""One section of a line, from its tower to its parameter set."""

from dataclasses import dataclass

from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Symbol
from reportgen.messages import _
from reportgen.methods.bundles import distinct, work_bundles
from reportgen.methods.capacitance import work_capacitance
from reportgen.methods.circuit import Circuit
from reportgen.methods.constants import MU_0
from reportgen.methods.geometry import work_geometry
from reportgen.methods.parameter_set import ParameterSet, work_parameter_set, work_whole_line
from reportgen.methods.placement import require_possible
from reportgen.methods.positive_sequence import work_positive_sequence
from reportgen.methods.thermal.conditions import Rope
from reportgen.methods.thermal.rating import RatedSection
from reportgen.methods.zero_sequence import work_zero_sequence
from reportgen.model.line import Section
from reportgen.results import ConductorSummary
from reportgen.units import OHM_PER_KM, PER_S


@dataclass(frozen=True)
class WorkedSection:
    section: Section
    voltage: Symbol
    omega: Symbol
    circuit: Circuit
    parameters: ParameterSet
    rated: RatedSection
    conductors: tuple[ConductorSummary, ...]


def work_section(sheet: Sheet, section: Section) -> WorkedSection:
    inputs = sheet.inputs(_("Line"), _("Section {name}", name=section.name) if sheet.nested else _("Value"))
    voltage = inputs.take(_("Nominal voltage"), "U_n", section.voltage)
    length = inputs.take(_("Length"), "l", section.length)
    frequency = inputs.take(_("Frequency"), "f", section.frequency)

    geometry = work_geometry(sheet, section, inputs)
    bundles = work_bundles(sheet, geometry, inputs)
    require_possible(bundles)
    assert geometry.gmd
    sheet.heading(_("At the line's frequency"))
    omega = sheet.step("omega", _("Angular frequency"), "ω", 2 * PI * frequency, PER_S)
    caption = _("Factor of the logarithm in every reactance")
    k = sheet.step("hand.reactance_constant", caption, "k", omega * MU_0 / (2 * PI), OHM_PER_KM)
    circuit = Circuit(section, inputs, geometry, bundles, frequency, omega, k)
    positive = work_positive_sequence(sheet, circuit, geometry.gmd)
    zero = work_zero_sequence(sheet, circuit, positive)
    shunt = work_capacitance(sheet, circuit, geometry.gmd, zero.earth_wires)
    chosen = {
        "r1": positive.r1,
        "x1": positive.x1,
        "l1": positive.l1,
        "c1": shunt.c1,
        "r0": zero.r0,
        "x0": zero.x0,
        "c0": shunt.c0,
    }
    sheet.chapter(_("The line as a whole"), _("The values per kilometre are multiplied by the length."))
    parameters = work_parameter_set(sheet, chosen, length, omega)
    work_whole_line(sheet, parameters.total, voltage)
    ropes = {
        next(phase.key for phase in geometry.phases if bundles[phase] is b): Rope(
            b.data, b.wire_radius, b.wire_resistance, b.count, frequency
        )
        for b in circuit.phase_bundles
    }
    conductors = tuple(
        ConductorSummary(
            b.role, b.data.conductor.name, int(b.count.value), b.spacing, b.wire_radius, b.wire_gmr, b.wire_resistance
        )
        for b in distinct(bundles, geometry.phases + geometry.earth_wires)
    )
    return WorkedSection(
        section, voltage, omega, circuit, parameters, RatedSection(section, inputs, voltage, 3, ropes), conductors
    )
