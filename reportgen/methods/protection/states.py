"""Z0 and k0 with a neighbour open, in service and earthed, and the mutual factors that relays ask for."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.functions import imaginary, real
from reportgen.derivation.procedures import procedure
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import NO_STEP, Symbol, Term
from reportgen.messages import Amount, Argument, Message, _
from reportgen.methods.neighbours import WorkedNeighbour, as_calculated
from reportgen.methods.parameter_set import ParameterSet, earth_return_factor
from reportgen.methods.section import WorkedSection
from reportgen.model.line import Line
from reportgen.model.names import fold
from reportgen.units import DEGREE, OHM, ONE

STATES: dict[str, Message] = {
    "open": _("open, or earthed at one end"),
    "parallel": _("in service between the same buses"),
    "earthed": _("earthed at both ends"),
}
_SAME_MUTUAL = 0.03  # Two lines may state lengths 2 % apart.


class _OtherCircuit(NamedTuple):
    """Another circuit. `key` tells it from further ones, and `line` is None if it is not named."""

    key: str
    title: Argument
    mutual: Symbol
    line: Line | None
    has_other_voltage: bool


def work_states(
    sheet: Sheet,
    line: Line,
    sections: Sequence[WorkedSection],
    parameters: ParameterSet,
    neighbours: Mapping[str, WorkedNeighbour],
) -> None:
    """Works Z0 and k0 with each other circuit open, in service and earthed, and the mutual factors."""
    others = _others(sheet, line, sections)
    has_unnamed = any(not each.neighbour for section in sections for each in section.couplings)
    if has_unnamed and all(each.line for each in others):
        why = _("the circuits beside this route change, and not all are named.")
        sheet.not_checked(_("Z0 with an unnamed circuit in service or earthed"), why)
    if len(others) > 1:
        sheet.say(_("Each neighbour is taken by itself, with the others open."))
    for other in others:
        prefix = "protection." if len(others) == 1 else f"protection.{other.key}."
        scope = sheet.like_case("neighbour's states", prefix=prefix, title=other.title if len(others) > 1 else None)
        scope.unfolded.heading(_("Earth return beside {line}", line=other.title))
        _mutual_factors(scope, other.mutual, parameters, _required(sheet, "total.z1"))
        _three_states(sheet, scope, line, other, neighbours[other.line.name] if other.line else None)
    if others and any(each.circuit for each in sections):
        sheet.say(
            _(
                "C0 from a tower holds with the other circuit at earth potential: earthed, or in service on an earthed "
                "network without a fault. With it open and unearthed, or sharing the fault's voltage, C0 is smaller."
            )
        )


def _others(sheet: Sheet, line: Line, sections: Sequence[WorkedSection]) -> list[_OtherCircuit]:
    volts = sections[0].voltage.value
    others = [
        _OtherCircuit(each.name, each.name, mutual, each, each.sections[0].voltage.si != volts)
        for each in line.neighbours
        if (mutual := sheet.result(f"mutual.{each.name}.z0"))
    ]
    couplings = [each for section in sections for each in section.couplings]
    unnamed = [each for each in couplings if not each.neighbour]
    if len(sections) > 1:
        whole = sheet.result("total.z0_mutual")
        unnamed = [unnamed[0]._replace(impedance=whole)] if unnamed and whole else []
    for each in unnamed:
        title = _("the other circuit")
        if each.circuit and len(sections) == 1:
            title = _("circuit {number}", number=each.circuit)
        has_other_voltage = each.volts not in (None, volts)
        others.append(_OtherCircuit(f"circuit_{each.circuit}", title, each.impedance, None, has_other_voltage))
    return others


def _required(sheet: Sheet, key: str) -> Symbol:
    symbol = sheet.result(key)
    assert symbol
    return symbol


def _mutual_factors(sheet: Sheet, mutual: Symbol, parameters: ParameterSet, z1: Symbol) -> None:
    r1, x1 = parameters.total["r1"], parameters.total["x1"]
    if r1.value:
        sheet.step("rm_rl", _("Mutual resistance ratio RM/RL (Siemens)"), "k_RM", real(mutual) / (3 * r1), ONE)
    sheet.step("xm_xl", _("Mutual reactance ratio XM/XL (Siemens)"), "k_XM", imaginary(mutual) / (3 * x1), ONE)
    sheet.step("kzm", _("Mutual compensation factor kZm (GE)"), "k_Zm", mutual / (3 * z1), ONE, polar=True)


def _three_states(whole: Sheet, sheet: Sheet, line: Line, other: _OtherCircuit, worked: WorkedNeighbour | None) -> None:
    z1, z0, mutual = _required(whole, "total.z1"), _required(whole, "total.z0"), other.mutual
    if worked is None:
        sheet.unfolded.say(_("The other circuit is not named, so its own Z0 is taken to equal this line's."))
        theirs = z0
    elif "r0" in worked.parameters.total and "x0" in worked.parameters.total:
        theirs = _neighbours_z0(whole, sheet, line, other, worked)
    else:
        sheet.not_checked(_("Z0 with {line} in service or earthed", line=other.title), _("that line has no Z0."))
        return
    if mutual.value.imag >= min(z0.value.imag, theirs.value.imag):
        why = _("X0m is not below the X0 of both circuits.")
        sheet.not_checked(_("Z0 with {line} in service or earthed", line=other.title), why)
        return
    in_parallel = z0 + mutual * (z0 - mutual) / (theirs - mutual) if worked else z0 + mutual
    formulas = {"parallel": in_parallel, "earthed": z0 - mutual**2 / theirs}
    if other.has_other_voltage:
        del formulas["parallel"]
        sheet.unfolded.say(_("It has another voltage, so it cannot be in service between the same buses."))
    elif other.line and _have_other_ends(line, other.line):
        message = _(
            "{line} ends at other buses. In service, its effect depends on the grid, and may differ from this table.",
            line=other.title,
        )
        sheet.unfolded.say(message, prominent=True)
    rows: list[tuple[Cell, ...]] = [_row(STATES["open"], z0, _required(whole, "k0"))]
    for key, formula in formulas.items():
        caption = _("Zero-sequence impedance, with the other circuit {state}", state=STATES[key])
        impedance = sheet.step(f"z0_{key}", caption, f"Z_0,{key[0]}", formula, OHM, polar=True)
        caption = _("Earth-return factor, with the other circuit {state}", state=STATES[key])
        factor = sheet.step(f"k0_{key}", caption, f"k_0,{key[0]}", earth_return_factor(z1, impedance), ONE, polar=True)
        rows.append(_row(STATES[key], impedance, factor))
    header = (_("The other circuit is"), Name("Z_0", phasor=True), Name("k_0", phasor=True), _("k0 as size and angle"))
    sheet.unfolded.add(Table(_("Earth return in the states of {line}", line=other.title), header, tuple(rows)))


def _neighbours_z0(whole: Sheet, sheet: Sheet, line: Line, other: _OtherCircuit, worked: WorkedNeighbour) -> Symbol:
    """Works the neighbour's Z0 so that it has the same origin as this line's: calculated or adopted.

    The states turn on small differences, which a measurement of only one line would swamp.
    """
    caption = _("Zero-sequence impedance of {line}, from its own dossier", line=other.title)
    formula = _z0_of(worked.parameters)
    if not (whole.derivation.adoptions or worked.adopted):
        return sheet.step("z0_neighbour", caption, "Z_0,n", formula, OHM)
    own, calculated = as_calculated(line), as_calculated(worked.line)
    z0, own_z0 = _required(whole, "total.z0"), _z0_of(own)
    has_own = not _are_alike(z0, own_z0)
    has_theirs = not _are_alike(formula, _z0_of(calculated))
    if has_theirs and not has_own:
        caption = _("Zero-sequence impedance of {line}, as calculated like this line's", line=other.title)
        formula = _z0_of(calculated)
    elif has_own and not has_theirs:
        caption = _("Zero-sequence impedance of {line}, with what this line adopts on their towers", line=other.title)
        shared = _required(whole, f"mutual.{worked.line.name}.length") / _required(whole, "total.length")
        theirs = Symbol.named("Z_0,nc", formula, OHM, NO_STEP)
        own_calculated = Symbol.named("Z_0,c", own_z0, OHM, NO_STEP)
        formula = theirs + (z0 - own_calculated) * shared
    _compare_mutuals(whole, line, other, worked)
    return sheet.step("z0_neighbour", caption, "Z_0,n", formula, OHM)


def _z0_of(parameters: ParameterSet) -> Term:
    return procedure("impedance", complex, parameters.total["r0"], parameters.total["x0"], unit=OHM)


def _are_alike(one: Term, other: Term, tolerance: float = 1e-9) -> bool:
    return cmath.isclose(one.value, other.value, rel_tol=tolerance)


def _compare_mutuals(whole: Sheet, line: Line, other: _OtherCircuit, worked: WorkedNeighbour) -> None:
    theirs = worked.sheet.result(f"mutual.{line.name}.z0")
    if theirs and not _are_alike(theirs, other.mutual, _SAME_MUTUAL):
        message = _(
            "The mutual impedance with {line} is {own} here, but {theirs} in that line's dossier.¶If it was measured, "
            "adopt it for both lines.",
            line=other.title,
            own=other.mutual.amount,
            theirs=theirs.amount,
        )
        whole.warn(next(each for each in line.sections if each.neighbours).cell("neighbours"), message)


def _row(state: Message, impedance: Symbol, factor: Symbol) -> tuple[Cell, ...]:
    angle = Amount(round(math.degrees(cmath.phase(factor.value)), 9), DEGREE)
    return state, impedance, factor, _("{size} ∠ {angle}", size=Amount(abs(factor.value), ONE), angle=angle)


def _have_other_ends(*lines: Line) -> bool:
    ends = [{fold(bus) for bus in line.route.typed_ends} for line in lines]
    return all("" not in each for each in ends) and ends[0] != ends[1]
