"""The reduction factor by the matrix method, with its operands."""

from functools import partial

from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import _
from reportgen.methods.matrix.line_constants import LineConstants, Wires, reduction_factor, to_phases
from reportgen.methods.matrix.wires import TowerWires
from reportgen.methods.parameter_set import REDUCTION
from reportgen.units import OHM_PER_KM, ONE


def work_reduction(sheet: Sheet, tower: TowerWires, matrices: Term) -> Symbol:
    """Works the part of a fault current that the earth wires leave to the earth; for up to two, as a formula."""
    rows = [row for row, owner in enumerate(tower.owners) if owner.wire.is_earth]
    owners = [tower.owners[row] for row in rows]

    def entry(first: int, second: int) -> Symbol:
        index = owners[first].index + ("" if first == second else f",{owners[second].index}")
        return _impedance(f"Z′_{index}", part(matrices, partial(_entry, rows[first], rows[second]), OHM_PER_KM))

    mutual = []
    for row, owner in zip(rows, owners, strict=True):
        mean = procedure("mean mutual impedance", partial(_mean_mutual, row), tower.wires, matrices, unit=OHM_PER_KM)
        mutual.append(_impedance(f"Z′_p{owner.index}", mean))
    sheet.say(_("Of the unreduced matrix, $Z′_w$ are the earth wires' entries and $Z′_pw$ their means to the phases."))
    if len(rows) == 1:
        factor = 1 - mutual[0] / entry(0, 0)
    elif len(rows) == 2 and owners[0] is not owners[1]:
        first, second, between = entry(0, 0), entry(1, 1), entry(0, 1)
        determinant = first * second - between**2
        shares = []
        for place, (owner, other) in enumerate(zip(owners, (second, first), strict=True)):
            caption = _("Part of a fault current that returns through {wire}", wire=owner.label)
            formula = (mutual[place] * other - mutual[1 - place] * between) / determinant
            shares.append((f"matrix.returned.{owner.key}", caption, f"k_{owner.index}", formula))
        in_first, in_second = sheet.like_steps(shares, ONE)
        factor = 1 - in_first - in_second
    else:
        places = range(len(rows))
        header: tuple[Cell, ...] = (_("Wire"), *(owner.label for owner in owners), Name("Z′_pw", phasor=True))
        cells: tuple[tuple[Cell, ...], ...] = tuple(
            (owners[i].label, *(entry(i, k).amount for k in places), mutual[i].amount) for i in places
        )
        caption = _("The earth wires' impedances; the reduction factor is 1 − Σ $Z′_w$⁻¹·$Z′_pw$")
        sheet.add(Table(caption, header, cells))
        factor = procedure("reduction factor", partial(reduction_factor, phases=3), tower.wires, matrices)
    return sheet.step("matrix.reduction_factor", REDUCTION, "r_E", factor, ONE, polar=True)


def _impedance(name: str, value: Term) -> Symbol:
    return Symbol.named(name, value, OHM_PER_KM)


def _entry(row: int, column: int, constants: LineConstants) -> complex:
    return complex(constants.primitive[row, column])


def _mean_mutual(row: int, wires: Wires, constants: LineConstants) -> complex:
    return complex(to_phases(wires, constants, 3)[row])
