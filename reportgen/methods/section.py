"""One section of a line, from its tower or its given values to its parameter set."""

from dataclasses import dataclass

from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import _
from reportgen.methods.both_methods import work_tower
from reportgen.methods.coupling import Coupling, work_couplings
from reportgen.methods.given_values import given_values
from reportgen.methods.parameter_set import ParameterSet, work_parameter_set, work_whole_line
from reportgen.methods.thermal.conditions import Rope
from reportgen.methods.thermal.rating import RatedSection
from reportgen.methods.tower import conductor
from reportgen.methods.tower.bundles import Bundle, distinct_bundles, named_apart
from reportgen.methods.tower.circuit import Circuit, angular_frequency
from reportgen.methods.tower.plausibility import warn_of_unlike_resistance, warn_of_unusual_parameters
from reportgen.model.captions import METHOD_NAMES, PARAMETERS
from reportgen.model.given import Origin
from reportgen.model.line import Section
from reportgen.record.result import ConductorSummary


@dataclass(frozen=True)
class WorkedSection:
    """A section with its parameters, and what later chapters need of it. `prefix` begins its keys.

    `circuit` is None without a tower, and `ropes` is empty without a conductor.
    """

    section: Section
    prefix: str
    inputs: Inputs
    voltage: Symbol
    omega: Symbol
    circuit: Circuit | None
    parameters: ParameterSet
    ropes: dict[str, Rope]
    couplings: list[Coupling]

    @property
    def rated(self) -> RatedSection:
        """What the thermal ratings need of the section."""
        phases = len(self.section.phases) if self.circuit else 3
        return RatedSection(self.section, self.inputs, self.voltage, phases, self.ropes, self.parameters)

    @property
    def conductors(self) -> list[ConductorSummary]:
        """A summary of each kind of phase conductor and earth wire."""
        if self.circuit is None:
            return [_summary_of_rope(rope) for rope in self.ropes.values()]
        wires = self.circuit.geometry.phases + self.circuit.geometry.earth_wires
        return [_summary(bundle) for bundle in distinct_bundles(self.circuit.bundles, wires)]


def _summary(bundle: Bundle) -> ConductorSummary:
    return ConductorSummary(
        role=bundle.role,
        name=bundle.data.conductor.name,
        count=int(bundle.count.value),
        spacing=bundle.spacing,
        radius=bundle.wire_radius,
        gmr=None if bundle.permeability else bundle.wire_gmr,
        r20=bundle.r20,
        permeability=bundle.permeability,
        is_unconfirmed=conductor.is_unconfirmed(bundle.data.conductor),
        is_typical=conductor.is_typical(bundle.data.conductor),
    )


def _summary_of_rope(rope: Rope) -> ConductorSummary:
    return ConductorSummary(
        role=_("Phase conductor"),
        name=rope.data.conductor.name,
        count=int(rope.count.value),
        spacing=None,
        radius=rope.radius,
        gmr=None,
        r20=rope.r20,
        is_unconfirmed=conductor.is_unconfirmed(rope.data.conductor),
        is_typical=conductor.is_typical(rope.data.conductor),
    )


def work_section(sheet: Sheet, section: Section, needs_conductor: bool) -> WorkedSection:
    """Works a section's parameter set. Without a tower, its conductor is worked only if the line needs it."""
    inputs = sheet.inputs(_("Line"), _("Section {name}", name=section.name) if sheet.nested else _("Value"))
    voltage = inputs.take(_("Nominal voltage"), "U_n", section.voltage)
    length = inputs.take(_("Length"), "l", section.length)
    frequency = inputs.take(_("Frequency"), "f", section.frequency)

    if section.is_cable:
        inputs.state(_("Kind"), _("cable"), section.kind.origin)
    if section.neighbours:
        names = tuple(each.name for each in section.neighbours)
        inputs.state(_("Shares tower with"), names, Origin("cell", section.cell("neighbours")))
    circuit = None
    if section.tower:
        inputs.state(_("Tower"), section.tower, Origin("cell", section.cell("tower")))
        circuit, chosen = work_tower(sheet, section, inputs, frequency)
        omega, ropes = circuit.omega, _ropes(circuit)
    else:
        ropes = _lone_rope(sheet, section, inputs, frequency) if needs_conductor else {}
        sheet.chapter(
            _("Values per kilometre"),
            _("The line has no tower: its values are given. What is not given is not reported."),
        )
        omega = angular_frequency(sheet, frequency)
        chosen = given_values(sheet, section, inputs, length, omega)

    if chosen:
        chosen["g1"] = inputs.take(PARAMETERS["g1"].caption, "G′_1", section.g1)
        title = _("The section as a whole") if sheet.nested else _("The line as a whole")
        source = METHOD_NAMES[section.method.value] if circuit else _("as given")
        sheet.chapter(title, _("The values per kilometre ({source}) are multiplied by the length.", source=source))
    parameters = work_parameter_set(sheet, chosen, length, omega, circuit is not None)
    couplings = work_couplings(sheet, section, circuit, chosen, parameters.length)
    work_whole_line(sheet.scope("", folded=sheet.nested), parameters.total, voltage)
    warn_of_unusual_parameters(sheet, section, parameters.per_km, omega)
    if circuit is None and ropes:
        warn_of_unlike_resistance(sheet, section, parameters.per_km, ropes["L1"].share(ropes["L1"].r20))
    return WorkedSection(section, sheet.prefix, inputs, voltage, omega, circuit, parameters, ropes, couplings)


def _ropes(circuit: Circuit) -> dict[str, Rope]:
    """Returns each kind of phase conductor, by the key of the first phase that has it."""
    ropes = {}
    for each in circuit.phase_bundles:
        first = next(phase for phase in circuit.geometry.phases if circuit.bundles[phase] is each)
        prefixes = tuple(named_apart(circuit.bundles, circuit.geometry.phases, each))
        ropes[first.key] = Rope(each.data, each.wire_radius, each.r20, each.count, circuit.frequency, prefixes)
    return ropes


def _lone_rope(sheet: Sheet, section: Section, inputs: Inputs, frequency: Symbol) -> dict[str, Rope]:
    if section.conductor is None:
        return {}
    sheet.chapter(_("Conductor"), _("On a line without a tower, the conductor serves the ratings and spans alone."))
    hand, data = sheet.scope("hand."), conductor.describe(sheet, section.conductor, "")
    count = inputs.take(_("Sub-conductors in a bundle"), "n", section.bundle)
    return {"L1": Rope(data, conductor.radius(hand, data), conductor.resistance(hand, data), count, frequency)}
