"""What a solved load case means: the bus table, losses, voltage change and checks."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.choices import above, choose, greatest_of
from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.functions import conjugate, greatest, imaginary, real, sqrt
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.operation.ladder_solution import Junction
from reportgen.methods.operation.transformer import GammaCircuit
from reportgen.model import subjects
from reportgen.units import AMPERE, KV, MVA, MVAR, MW, ONE, PERCENT

BUSES = {"sending": _("sending end"), "line_start": _("start of the line"), "receiving": _("receiving end")}
BUS_COLUMNS: tuple[Cell, ...] = (*map(Name, "UIPQS"), "cos φ")
_INDICES = {"sending": "s", "line_start": "l", "receiving": "r"}
_NEGLIGIBLE = 1e-9


class BusState(NamedTuple):
    voltage: Symbol
    current: Symbol
    p: Symbol
    q: Symbol
    s: Symbol
    power_factor: Symbol | None


def work_buses(sheet: Sheet, nodes: Sequence[Junction], transformer: GammaCircuit | None) -> dict[str, BusState]:
    """Works voltage, current and power at each bus. Without a transformer the line starts at the sending end."""
    at = {"sending": nodes[0], "line_start": nodes[2 if transformer else 0], "receiving": nodes[-1]}
    sheet.say(_("At the sending end; the other buses follow likewise."))
    buses = {}
    for key, node in at.items():
        scope = sheet.like_case(("bus", sheet.prefix), prefix=f"{key}.", title=BUSES[key])
        buses[key] = _bus(scope, node, _INDICES[key], transformer if key == "sending" else None)
    header = (_("Bus"), *BUS_COLUMNS)
    rows = tuple((BUSES[key], *bus) for key, bus in buses.items() if transformer or key != "line_start")
    caption = _("The buses; powers flow towards the receiving end, and an inductive Q is positive")
    sheet.add(Table(caption, header, rows))
    return buses


def _bus(sheet: Sheet, node: Junction, index: str, primary_of: GammaCircuit | None) -> BusState:
    voltage, current = sqrt(3) * abs(node.voltage), abs(node.current)
    if primary_of:
        voltage, current = primary_of.ratio * voltage, current / primary_of.ratio
    u = sheet.step("voltage", _("Voltage"), f"U_{index}", voltage, KV)
    i = sheet.scope("", folded=not primary_of).step("current", _("Current"), f"I_{index}", current, AMPERE)
    power = sheet.step("power", _("Three-phase power"), f"S_{index}", 3 * node.voltage * conjugate(node.current), MVA)
    folded = sheet.scope("", folded=True)
    p = folded.step("p", _("Active power"), f"P_{index}", real(power), MW)
    q = folded.step("q", _("Reactive power"), f"Q_{index}", imaginary(power), MVAR)
    s = folded.step("s", _("Apparent power"), f"S_{index}", abs(power), MVA)
    factor = folded.step("power_factor", _("Power factor"), f"λ_{index}", abs(p) / s, ONE) if s.value else None
    return BusState(u, i, p, q, s, factor)


def work_losses(sheet: Sheet, buses: dict[str, BusState]) -> None:
    """Works the losses, the efficiency if power passes through, and the voltage drop or rise along the line."""
    sending, start, receiving = buses.values()
    sheet.step("losses", _("Losses"), "ΔP", sending.p - receiving.p, MW)
    noise = _NEGLIGIBLE * sending.s.value
    if min(sending.p.value, receiving.p.value) > noise or max(sending.p.value, receiving.p.value) < -noise:
        efficiency = choose(above(sending.p, 0), receiving.p / sending.p, sending.p / receiving.p)
        sheet.step("efficiency", _("Efficiency"), "η", efficiency, PERCENT)
    if receiving.voltage.value > start.voltage.value:
        is_fed_back = receiving.p.value < -0.01 * start.s.value
        caption = _("Voltage rise along the line (Ferranti effect)")
        if is_fed_back:
            caption = _("Voltage rise along the line")
        rise = (receiving.voltage - start.voltage) / start.voltage
        sheet.step("voltage_rise", caption, "u_rise", rise, PERCENT)
    else:
        drop = (start.voltage - receiving.voltage) / start.voltage
        sheet.step("voltage_drop", _("Voltage drop along the line"), "u_drop", drop, PERCENT)


def check_voltages(sheet: Sheet, buses: dict[str, BusState], nominal: Symbol, band: Symbol) -> None:
    """Checks that the voltage at both ends of the line stays within its band around the nominal one."""
    departure = greatest(*(abs(buses[key].voltage - nominal) for key in ("line_start", "receiving"))) / nominal
    worst = sheet.step("voltage_deviation", _("Greatest deviation from the nominal voltage"), "Δu", departure, PERCENT)
    sheet.check(_("Voltage within its band"), worst, "≤", band, subject=subjects.VOLTAGES)


def check_highest_voltage(sheet: Sheet, buses: dict[str, BusState], inner_peak: Term, highest: Symbol | None) -> None:
    """Checks the voltage against what equipment bears. `inner_peak` is a peak between the ends, or else 0."""
    between = Symbol.named("U_max", inner_peak, KV)
    if inner_peak.value:
        title = _("Highest voltage along the line, by the wave equations")
        between = sheet.step("peak_voltage", title, "U_max", inner_peak, KV)
    caption = _("Voltage within the highest for the equipment")
    if highest is None:
        sheet.not_checked(caption, _("the nominal voltage is no standard one, and no highest voltage is given."))
    else:
        reached = greatest_of([buses["line_start"].voltage, buses["receiving"].voltage, between])
        sheet.check(caption, reached, "≤", highest, subject=subjects.VOLTAGES)


def check_current(sheet: Sheet, buses: dict[str, BusState], parallel: Symbol, caption: Message, limit: Symbol) -> None:
    """Checks the greater of the currents at the two ends, in one of the lines in parallel, against `limit`."""
    current = greatest(buses["line_start"].current, buses["receiving"].current)
    formula = choose(above(parallel, 1), current / parallel, current)
    each = sheet.step("line_current", _("Greatest current at the ends of one line"), "I_line", formula, AMPERE)
    sheet.check(caption, each, "≤", limit, subject=subjects.CURRENT)
