"""A transformer's Γ model from its nameplate, referred to the line's side."""

from typing import NamedTuple

from reportgen.derivation.functions import sqrt
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import J, Symbol
from reportgen.messages import _
from reportgen.model.cases import Transformer
from reportgen.units import OHM, ONE, US

_USUAL_MISMATCH = 0.2


class GammaCircuit(NamedTuple):
    """A transformer's Γ circuit, in which the shunt `y` lies on the primary side of the series `z`."""

    rated_power: Symbol
    ratio: Symbol
    z: Symbol
    y: Symbol


def work_transformer(sheet: Sheet, transformer: Transformer, line_voltage: Symbol) -> GammaCircuit:
    """The short-circuit test gives the series impedance, and the no-load test the shunt admittance."""
    sheet.assume(
        _("A transformer is a Γ circuit with its shunt on the primary, at its rated ratio and with no phase shift.")
    )
    inputs = sheet.inputs(_("Transformers"), transformer.name)
    s = inputs.take(_("Rated power"), "S_r", transformer.rated_power)
    primary = inputs.take(_("Primary voltage"), "U_r1", transformer.primary_voltage)
    u = inputs.take(_("Secondary voltage"), "U_r2", transformer.secondary_voltage)
    uk = inputs.take(_("Short-circuit voltage"), "u_k", transformer.uk)
    pk = inputs.take(_("Load losses"), "P_k", transformer.pk)
    i0 = inputs.take(_("No-load current"), "i_0", transformer.i0)
    p0 = inputs.take(_("No-load losses"), "P_0", transformer.p0)
    if abs(u.value / line_voltage.value - 1) > _USUAL_MISMATCH:
        message = _(
            "The secondary voltage, {secondary}, is far from the line's {voltage}.¶The secondary is the line's side.",
            secondary=u.amount,
            voltage=line_voltage.amount,
        )
        sheet.warn(transformer.secondary_voltage.place, message)

    ratio = sheet.step("ratio", _("Ratio of the transformer"), "n_t", primary / u, ONE)
    size = sheet.step("z_magnitude", _("Magnitude of its short-circuit impedance"), "Z_k", uk * u**2 / s, OHM)
    r = sheet.step("r", _("Resistance of its windings"), "R_k", pk * u**2 / s**2, OHM)
    z = sheet.step("z", _("Series impedance of the transformer"), "Z_t", r + J * sqrt(size**2 - r**2), OHM)
    size = sheet.step("y_magnitude", _("Magnitude of its no-load admittance"), "Y_0", i0 * s / u**2, US)
    g = sheet.step("g", _("Conductance of its iron losses"), "G_0", p0 / u**2, US)
    y = sheet.step("y", _("Shunt admittance of the transformer"), "Y_t", g - J * sqrt(size**2 - g**2), US)
    return GammaCircuit(s, ratio, z, y)
