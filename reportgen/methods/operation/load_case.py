"""One load case, from its network to its checks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from reportgen.derivation.choices import choose, equal, greatest_of, held_to
from reportgen.derivation.elements import Deferred
from reportgen.derivation.functions import sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.procedures import part
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.operation import buses, known_values
from reportgen.methods.operation.figures import circuit_figure, state_figures
from reportgen.methods.operation.ladder import Arm, behind_transformer, chain_of, work_chain
from reportgen.methods.operation.ladder_solution import Junction, voltage_at_the_power, walk, work_known_end
from reportgen.methods.operation.profile import voltage_profile
from reportgen.methods.operation.transformer import GammaCircuit, work_transformer
from reportgen.methods.operation.two_port import MODELS, TwoPort, Waves, work_circuit, work_waves
from reportgen.methods.section import WorkedSection
from reportgen.model import subjects
from reportgen.model.cases import LoadCase
from reportgen.model.given import Origin
from reportgen.units import KV


class CurrentLimit(NamedTuple):
    """The current that a load case is checked against, with the caption of that check."""

    caption: Message
    current: Symbol


@dataclass(frozen=True)
class OperatedLine:
    """What all the load cases of a line share."""

    sections: Sequence[WorkedSection]
    length: Symbol
    two_port: TwoPort
    current_limit: CurrentLimit | None
    highest_voltage: Symbol | None


def work_load_case(sheet: Sheet, case: LoadCase, line: OperatedLine) -> None:
    """Solves one load case, and checks its voltages, its current and its transformer's power."""
    inputs = sheet.inputs(_("Load cases"), case.name)
    inputs.state(_("Model"), MODELS[case.model.value], case.model.origin)
    nominal = line.sections[0].voltage
    parallel = inputs.take(_("Lines in parallel"), "N", case.parallel)
    waves, line_branches = _work_line(sheet, case, inputs, line, parallel)
    transformer, branches = None, line_branches
    if case.transformer:
        inputs.state(_("Transformer"), case.transformer.name, Origin("cell", case.cell("transformer")))
        transformer = work_transformer(sheet.scope("transformer."), case.transformer, nominal)
        branches = [Arm(False, transformer.y), Arm(True, transformer.z), *line_branches]
    sheet.add(circuit_figure(branches, transformer))

    nodes = _solve(sheet, case, inputs, line, branches, transformer)
    if nodes is None:
        return
    sheet = sheet.restating()  # One bus's value adopted alone would leave the others as they are.
    solved = buses.work_buses(sheet, nodes, transformer)
    buses.work_losses(sheet, solved)
    buses.check_voltages(sheet, solved, nominal, inputs.take(_("Voltage band"), "Δu_max", case.voltage_band))
    profile = voltage_profile(nodes[-1], waves, parallel)
    buses.check_highest_voltage(sheet, solved, part(profile, lambda each: each.inner_peak, KV), line.highest_voltage)
    if line.current_limit:
        buses.check_current(sheet, solved, parallel, *line.current_limit)
    else:
        why = _("the line has no rating and no current limit.")
        sheet.not_checked(_("Current within the line's rating"), why, subjects.CURRENT)
    if transformer:
        larger = greatest_of([solved["sending"].s, solved["line_start"].s])
        caption = _("Power within the transformer's rating")
        sheet.check(caption, larger, "≤", transformer.rated_power, subject=subjects.POWER)
    sheet.add(Deferred(lambda: state_figures(nodes, profile.value)))


def _work_line(
    sheet: Sheet, case: LoadCase, inputs: Inputs, line: OperatedLine, parallel: Symbol
) -> tuple[list[Waves], list[Arm]]:
    """Returns the waves and the three branches of the line, at the case's temperature, length and number."""
    temperature = inputs.take(_("Conductor temperature"), "ϑ", case.conductor_temperature)
    sheet.say(
        _(
            "Model: {model}. The resistance is taken at {temperature}.",
            model=MODELS[case.model.value],
            temperature=temperature.amount,
        )
    )
    stretch = inputs.take(_("Length"), "l_case", case.length) / line.length if case.length else None
    waves, arms = _at_temperature(sheet, case, line, stretch, temperature)
    return waves, _in_parallel(sheet, arms, parallel)


def _at_temperature(
    sheet: Sheet, case: LoadCase, line: OperatedLine, stretch: Term | None, temperature: Symbol
) -> tuple[list[Waves], list[Arm]]:
    def work(on: Sheet, warm: Symbol | None) -> tuple[list[Waves], list[Arm]]:
        waves = work_waves(on.scope("line."), line.sections, stretch, warm)
        return waves, work_circuit(on.scope("circuit."), waves, case.model.value)

    is_cold = equal(temperature, REFERENCE_TEMPERATURE)
    if not is_cold.value:
        return work(sheet, temperature)
    if stretch:
        waves, arms = work(sheet, None)
    else:
        waves, arms = line.two_port.waves, line.two_port.circuits[case.model.value]
    if not all(each.ropes or each.section.is_cable for each in line.sections):
        return waves, _each_replaced(arms, [held_to(arm.value, temperature) for arm in arms])
    # Nothing of this is printed, but a replay at another temperature needs the warm line.
    warm_waves, warm_arms = work(Sheet.scratch(), temperature)

    def either(cold: Symbol, warm: Symbol) -> Symbol:
        return cold.standing_for(choose(is_cold, cold, warm))

    waves = [replace(cold, z=either(cold.z, warm.z)) for cold, warm in zip(waves, warm_waves, strict=True)]
    return waves, _each_replaced(arms, [either(a.value, b.value) for a, b in zip(arms, warm_arms, strict=True)])


def _in_parallel(sheet: Sheet, arms: list[Arm], parallel: Symbol) -> list[Arm]:
    if parallel.value > 1:
        sheet.assume(_("Lines in parallel are equal, and are not coupled with each other."))
    joined = {}
    for number, arm in enumerate(dict.fromkeys(arms), start=1):
        value = arm.value
        formula = value / parallel if arm.in_series else value * parallel
        if parallel.value > 1:
            caption = _("The same element of all the lines in parallel")
            joined[arm] = sheet.step(f"parallel_{number}", caption, f"{value.name},N", formula, value.unit)
        else:
            joined[arm] = value.standing_for(formula)
    return _each_replaced(arms, [joined[arm] for arm in arms])


def _each_replaced(arms: list[Arm], values: list[Symbol]) -> list[Arm]:
    """Returns the arms with these values. Arms that were one and the same stay so."""
    replaced = {arm: Arm(arm.in_series, value) for arm, value in zip(arms, values, strict=True)}
    return [replaced[arm] for arm in arms]


def _solve(
    sheet: Sheet,
    case: LoadCase,
    inputs: Inputs,
    line: OperatedLine,
    branches: list[Arm],
    transformer: GammaCircuit | None,
) -> list[Junction] | None:
    """Returns the state at each node from the sending end on, or None if the line cannot carry the power."""
    voltage: Term
    if case.sending_voltage:
        voltage = inputs.take(_("Sending voltage"), "U_s", case.sending_voltage)
        if transformer:
            caption = _("Sending voltage, referred to the line's side")
            voltage = sheet.step("referred_voltage", caption, "U_s2", voltage / transformer.ratio, KV)
    else:
        assert case.receiving_voltage
        voltage = inputs.take(_("Receiving voltage"), "U_r", case.receiving_voltage)
    power = impedance = None
    if known_values.given_powers(case):
        power = known_values.complex_power(sheet, case, inputs)
    if known_values.has_impedance(case):
        impedance = known_values.load_impedance(sheet, case, inputs, line.sections[0].omega)
    forwards = bool(power) and case.power_at.value == "sending"
    end = "s" if forwards else "r"
    if power:
        inputs.state(_("Power at"), buses.BUSES[case.power_at.value], case.power_at.origin)

    phase_voltage = voltage / sqrt(3)
    if forwards != bool(case.sending_voltage):  # The voltage is given at one end, and the load at the other.
        index = "l" if transformer else ""
        chain = work_chain(sheet.scope("line_chain."), chain_of(branches[-3:]), _("the line"), index)
        if transformer:
            whole = behind_transformer(transformer.z, transformer.y, chain)
            chain = work_chain(sheet.scope("chain."), whole, _("transformer and line"))
        if power:
            a, b = (chain.d, -chain.b) if forwards else (chain.a, chain.b)
            if (solved := voltage_at_the_power(sheet, a, b, voltage, power, end)) is None:
                return None
            phase_voltage = solved / sqrt(3)
        else:
            voltage_ratio = chain.a + chain.b / impedance if impedance else chain.a
            phase_voltage = voltage / (sqrt(3) * voltage_ratio)
    return walk(sheet, branches, work_known_end(sheet, phase_voltage, end, power, impedance), forwards)
