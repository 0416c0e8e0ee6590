"""Physical constants (CODATA 2018), in the units in which they are printed."""

from reportgen.derivation.terms import PI, Number, PhysicalConstant
from reportgen.units import CELSIUS, KELVIN, MH_PER_KM, NF_PER_KM, W_PER_M2_K4

MU_0 = PhysicalConstant("μ_0", 1.25663706212, MH_PER_KM)
EPSILON_0 = PhysicalConstant("ε_0", 8.8541878128, NF_PER_KM)
TWO_PI_EPSILON = 2 * PI * EPSILON_0
STEFAN_BOLTZMANN = PhysicalConstant("σ", 5.670374419e-8, W_PER_M2_K4)
ZERO_CELSIUS = Number(273.15, KELVIN)
REFERENCE_TEMPERATURE = Number(20, CELSIUS)
