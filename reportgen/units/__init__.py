"""The units that engineers use for each quantity. Pint gives each its SI factor and its dimension."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeAlias

import pint

from reportgen.units.registry import make_registry

REGISTRY = make_registry()
Quantity: TypeAlias = pint.Quantity[Any]
# The exponent of each of the base dimensions.
Dimension: TypeAlias = tuple[int, ...]
BASE_DIMENSIONS = ("[length]", "[mass]", "[time]", "[current]", "[temperature]")


@dataclass(frozen=True, eq=False)
class Unit:
    """A pint unit with its printed label, SI factor and dimension."""

    name: str
    label: str
    factor: float = field(repr=False)
    dimension: Dimension = field(repr=False)
    pint_unit: Any = field(repr=False)

    def quantity(self, magnitude: complex) -> Quantity:
        """Returns so many of this unit as a pint quantity."""
        quantity: Quantity = REGISTRY.Quantity(magnitude, self.pint_unit)
        return quantity

    def __reduce__(self) -> tuple[Any, ...]:
        return unit, (self.name, self.label)


@cache
def unit(name: str, label: str) -> Unit:
    """Returns the unit that pint calls `name`. Never pass a user's text: pint misreads it, or hangs."""
    pint_unit = REGISTRY.Unit(name)
    # As in ISO 80000-5, a Celsius temperature is its own quantity, ϑ = T − 273.15 K, and 1 °C is as large as 1 K.
    of_one_step = REGISTRY.Quantity(1.0, "delta_degC" if name == "degC" else pint_unit)
    exponents: Any = pint_unit.dimensionality
    dimension = tuple(int(exponents.get(base, 0)) for base in BASE_DIMENSIONS)
    return Unit(name, label, float(of_one_step.to_base_units().magnitude), dimension, pint_unit)


@cache
def unit_named(name: str) -> Unit:
    """Returns the unit of that name in a stored result, with its usual label if it has one."""
    for each in globals().values():
        if isinstance(each, Unit) and each.name == name:
            return each
    return unit(name, name)


ONE = unit("", "")
PERCENT = unit("percent", "%")
DEGREE = unit("degree", "°")

MM = unit("mm", "mm")
CM = unit("cm", "cm")
M = unit("m", "m")
KM = unit("km", "km")
MM2 = unit("mm**2", "mm²")
PER_KM = unit("1/km", "km⁻¹")

HOUR = unit("hour", "h")
SECOND = unit("s", "s")
MINUTE = unit("min", "min")
HZ = unit("Hz", "Hz")
PER_S = unit("1/s", "s⁻¹")
M_PER_S = unit("m/s", "m/s")
M_PER_S2 = unit("m/s**2", "m/s²")
M2_PER_S = unit("m**2/s", "m²/s")

CELSIUS = unit("degC", "°C")
KELVIN = unit("K", "K")
PER_K = unit("1/K", "K⁻¹")

AMPERE = unit("A", "A")
KV = unit("kV", "kV")
VOLT = unit("V", "V")
KA = unit("kA", "kA")
KA2S = unit("kA**2*s", "kA²s")
KV2 = unit("kV**2", "kV²")
KW = unit("kW", "kW")
MW = unit("MW", "MW")
MVA = unit("MVA", "MVA")
MVAR = unit("Mvar", "Mvar")
OHM = unit("ohm", "Ω")
OHM_PER_KM = unit("ohm/km", "Ω/km")
OHM_M = unit("ohm*m", "Ω·m")
NANO_OHM_M = unit("nanoohm*m", "nΩ·m")
HENRY = unit("H", "H")
MH_PER_KM = unit("mH/km", "mH/km")
NF = unit("nF", "nF")
NF_PER_KM = unit("nF/km", "nF/km")
US = unit("uS", "µS")
US_PER_KM = unit("uS/km", "µS/km")
UC_PER_M = unit("uC/m", "µC/m")
KV_PER_CM = unit("kV/cm", "kV/cm")
KV_PER_M = unit("kV/m", "kV/m")
MICROTESLA = unit("uT", "µT")

W_PER_M = unit("W/m", "W/m")
W_PER_M2 = unit("W/m**2", "W/m²")
W_PER_M_K = unit("W/(m*K)", "W/(m·K)")
W_PER_M2_K4 = unit("W/(m**2*K**4)", "W/(m²·K⁴)")
J_PER_KG_K = unit("J/(kg*K)", "J/(kg·K)")
J_PER_M_K = unit("J/(m*K)", "J/(m·K)")
KG = unit("kg", "kg")
KG_PER_M = unit("kg/m", "kg/m")
KG_PER_KM = unit("kg/km", "kg/km")
KG_PER_M3 = unit("kg/m**3", "kg/m³")
KG_PER_M_S = unit("kg/(m*s)", "kg/(m·s)")

PASCAL = unit("Pa", "Pa")
KN = unit("kN", "kN")
KN3 = unit("kN**3", "kN³")
DAN_PER_M = unit("daN/m", "daN/m")
N_PER_M = unit("N/m", "N/m")
N_PER_MM2 = unit("N/mm**2", "N/mm²")
