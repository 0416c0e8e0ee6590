"""Solves a ladder network as by hand: one branch current and one voltage drop a step."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.functions import conjugate, real, sqrt
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import _, symbol
from reportgen.methods.operation.ladder import Arm
from reportgen.model import subjects
from reportgen.units import AMPERE, KV, KV2, MVA


class Junction(NamedTuple):
    """The phase voltage at a node of the ladder, and the current from there towards the receiving end."""

    voltage: Symbol
    current: Symbol


def walk(sheet: Sheet, branches: Sequence[Arm], known: Junction, forwards: bool) -> list[Junction]:
    """Returns the state before each branch and after the last, by Kirchhoff's laws from the `known` end."""
    count = len(branches)
    nodes = [known]
    for position in range(count) if forwards else reversed(range(count)):
        in_series, value = branches[position]
        voltage, current = nodes[-1]
        number, element = position + 1, symbol(value.name)
        branch = sheet.scope(f"branch_{number}.")
        beyond = number if forwards else position
        if in_series:
            caption = _("Voltage drop across {element}", element=element)
            drop = branch.step("drop", caption, f"ΔV_{number}", value * current, KV)
            formula = voltage - drop if forwards else voltage + drop
            name = _name("V", beyond, branches)
            voltage = branch.step("voltage", _("Phase voltage on its other side"), name, formula, KV, polar=True)
        else:
            caption = _("Current through {element}", element=element)
            shunt = branch.step("shunt", caption, f"ΔI_{number}", value * voltage, AMPERE)
            formula = current - shunt if forwards else current + shunt
            name = _name("I", beyond, branches)
            current = branch.step("current", _("Current on its other side"), name, formula, AMPERE, polar=True)
        nodes.append(Junction(voltage, current))
    return nodes if forwards else nodes[::-1]


def _name(letter: str, node: int, branches: Sequence[Arm]) -> str:
    """Names a voltage or current: with s or r while it equals that at an end, and else with the node's number."""
    changes = [branch.in_series == (letter == "V") for branch in branches]
    if not any(changes[:node]):
        return f"{letter}_s"
    if not any(changes[node:]):
        return f"{letter}_r"
    return f"{letter}_{node}"


def work_known_end(sheet: Sheet, voltage: Term, end: str, power: Symbol | None, impedance: Symbol | None) -> Junction:
    """Works the state at the end where the phase `voltage` and the load are both known."""
    caption = _("Phase voltage at the end where the walk starts")
    phase = sheet.step("known_voltage", caption, f"V_{end}", voltage, KV, polar=True)
    formula: Term = Number(0, AMPERE)
    if power:
        formula = conjugate(power / (3 * phase))
    elif impedance:
        formula = phase / impedance
    current = sheet.step("known_current", _("Current at that end"), f"I_{end}", formula, AMPERE, polar=True)
    return Junction(phase, current)


def voltage_at_the_power(sheet: Sheet, a: Term, b: Term, far_voltage: Term, power: Symbol, end: str) -> Symbol | None:
    """Solves |a·U + b·S*/U| = the far end's voltage for U. Returns None if the line cannot carry the power."""
    sheet.say(
        _(
            "The voltage is known at one end and the power at the other. The chain equation gives a quadratic in the "
            "square of the unknown voltage; its upper root is the stable one."
        )
    )
    coupling = real(a * conjugate(b) * power)
    if power.value:
        size = sheet.step("power_magnitude", _("Apparent power"), "S", abs(power), MVA)
        reach = abs(a * b) + coupling / size
        # At one particular angle of a power that flows backwards there is no limit.
        if reach.value > 0:
            caption = _("The most that can be carried at this power factor")
            most = sheet.step("max_power", caption, "S_lim", far_voltage**2 / (2 * reach), MVA, role=RESULT)
            if not sheet.check(_("The power can be carried"), size, "≤", most, subject=subjects.POWER).passed:
                message = _(
                    "{case}: the line cannot carry {power}. At this voltage and power factor the most is {most}; "
                    "beyond it the voltage collapses, and there is no steady state.",
                    case=sheet.context,
                    power=size.amount,
                    most=most.amount,
                )
                sheet.unfolded.say(message, prominent=True)
                return None
    caption = _("Half the quadratic's linear coefficient")
    half = sheet.step("quadratic", caption, "w", far_voltage**2 / 2 - coupling, KV2)
    root = sqrt(half + sqrt(half**2 - abs(a * b * power) ** 2)) / abs(a)
    return sheet.step("solved_voltage", _("Voltage at the end with the power"), f"U_{end}", root, KV)
