"""The operands of the fields, laid out so that a checker can add them up."""

import numpy as np

from reportgen.derivation.elements import Cell, Element, Name, Paragraph, Table
from reportgen.derivation.terms import without_noise
from reportgen.messages import Amount, Message, _
from reportgen.methods.matrix.carson import Phasors
from reportgen.methods.matrix.line_constants import Wires
from reportgen.units import AMPERE, KV_PER_M, MICROTESLA, UC_PER_M, M, Unit

_NOISE = 1e-12  # of a phasor's size


def electric_by_hand(wires: Wires, across: float, sources: Phasors, parts: Phasors) -> list[Element]:
    """Tabulates each wire's charge and its share in the electric field, `across` metres from the axis."""
    rule = _(
        "A charge $q$ at the distance $d$ gives $q$/(2·π·$ε_0$·$d$), pointing away from it; its image has −$q$. "
        "The field is the root of the sum of the squared sizes of the two sums."
    )
    caption = _("Electric field at nominal voltage, {distance} from the axis", distance=Amount(across, M))
    shares = (parts.real * sources, parts.imag * sources)
    if wires.joined.sum(axis=0).max() > 1:
        note = _("A bundle's row gives its centre and the sums over its sub-conductors.")
        rule = Message("{rule} {note}", (("rule", rule), ("note", note)))
    return [Paragraph(rule), _table(caption, wires, ("q", "E_x", "E_h"), sources, UC_PER_M, shares, KV_PER_M)]


def magnetic_by_hand(wires: Wires, across: float, sources: Phasors, parts: Phasors) -> list[Element]:
    """Tabulates each wire's current and its share in the flux density, `across` metres from the axis."""
    rule = _("A current $I$ at the distance $d$ gives $μ_0$·$I$/(2·π·$d$), at right angles to that distance.")
    caption = _("Magnetic flux density, {distance} from the axis", distance=Amount(across, M))
    shares = (-parts.imag * sources, parts.real * sources)
    return [Paragraph(rule), _table(caption, wires, ("I", "B_x", "B_h"), sources, AMPERE, shares, MICROTESLA)]


def _table(
    caption: Message,
    wires: Wires,
    names: tuple[str, str, str],
    sources: Phasors,
    source_unit: Unit,
    shares: tuple[Phasors, Phasors],
    unit: Unit,
) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            _amount(round(float(wires.x[bundle].mean()), 9) + 0.0, M),  # or a centre on the axis prints as noise
            _amount(float(wires.h[bundle].mean()), M),
            _amount(complex(sources[bundle].sum()), source_unit),
            *(_amount(complex(each[bundle].sum()), unit) for each in shares),
        )
        for bundle in _bundles(wires)
        if sources[bundle].any()
    ]
    sums = (without_noise(complex(each.sum()), float(np.abs(each).sum())) for each in shares)
    rows.append((_("Sum"), None, None, *(_amount(each, unit) for each in sums)))
    return Table(caption, (Name("x"), Name("h"), *(Name(name, phasor=True) for name in names)), tuple(rows))


def _bundles(wires: Wires) -> list[list[int]]:
    """Returns the wires' row numbers in groups: the sub-conductors of each phase, then each earth wire alone."""
    phases = [np.flatnonzero(members).tolist() for members in wires.joined.T]
    return phases + [[index] for index in np.flatnonzero(~wires.joined.any(axis=1)).tolist()]


def _amount(value: complex, unit: Unit) -> Amount:
    if abs(value.imag) <= _NOISE * abs(value):
        value = value.real
    return Amount(value / unit.factor, unit)
