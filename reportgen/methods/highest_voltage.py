"""The highest voltage for equipment that goes with a nominal voltage."""

import math

from reportgen.derivation.procedures import procedure
from reportgen.derivation.terms import Symbol
from reportgen.model.given import Given
from reportgen.units import KV

# In kV, after IEC 60038. The column Highest voltage replaces them.
# fmt: off
_USUAL: dict[float, float] = {
    6: 7.2, 10: 12, 11: 12, 15: 17.5, 20: 24, 22: 24, 30: 36, 33: 36, 35: 40.5, 45: 52, 66: 72.5, 69: 72.5,
    110: 123, 115: 123, 132: 145, 138: 145, 150: 170, 220: 245, 230: 245, 275: 300, 330: 362, 345: 362,
    380: 420, 400: 420, 500: 550, 750: 800, 765: 800,
}
# fmt: on


def highest_voltage(nominal: Given, typed: Given | None) -> Symbol | None:
    """Returns the typed highest voltage, else the standard one, or None if the nominal one is no standard one."""
    if typed:
        return Symbol.of("U_m", typed)
    usual = procedure("highest voltage", _usual, Symbol.of("U_n", nominal), unit=KV)
    return None if math.isnan(usual.value) else Symbol.named("U_m", usual, KV)


def _usual(nominal: float) -> float:
    return _USUAL.get(nominal / KV.factor, math.nan) * KV.factor
