"""The figures of a load case: its circuit, its phasors and the voltage along the line."""

from collections.abc import Sequence

from reportgen.derivation.elements import Element, Figure
from reportgen.derivation.pictures import Chart, CircuitPicture, PhasorPicture, Series
from reportgen.messages import _
from reportgen.methods.operation.ladder import Arm
from reportgen.methods.operation.ladder_solution import Junction
from reportgen.methods.operation.profile import VoltageProfile
from reportgen.methods.operation.transformer import GammaCircuit
from reportgen.units import KM, KV


def circuit_figure(branches: Sequence[Arm], transformer: GammaCircuit | None) -> Figure:
    picture = CircuitPicture(tuple(branches), transformer.ratio if transformer else None)
    return Figure(_("Equivalent circuit of one phase"), picture)


def state_figures(nodes: Sequence[Junction], profile: VoltageProfile) -> list[Element]:
    """Draws a solved case: the phasors at both ends, and the voltage along the line."""
    first, last = nodes[0], nodes[-1]
    voltages = (first.voltage.renamed("V_s"), last.voltage.renamed("V_r"))
    currents = (first.current.renamed("I_s"), last.current.renamed("I_r"))
    kilometres = [each / KM.factor for each in profile.distances]
    along = Series("", kilometres, [each / KV.factor for each in profile.voltages])
    chart = Chart(_("Distance from the start of the line [km]"), _("Voltage [kV]"), (along,), False)
    return [
        Figure(_("Phasors at both ends, on the line's voltage level"), PhasorPicture(voltages, currents)),
        Figure(_("Voltage along the line, by the wave equations from the receiving end"), chart),
    ]
