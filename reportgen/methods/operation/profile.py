"""The voltage along the line, by the wave equations from the receiving end."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.procedures import procedure
from reportgen.derivation.terms import Term
from reportgen.methods.operation.ladder_solution import Junction
from reportgen.methods.operation.two_port import Waves

_POINTS = 24


class VoltageProfile(NamedTuple):
    """Line-to-line voltages at distances from the line's start, listed from the receiving end back."""

    distances: list[float]
    voltages: list[float]

    @property
    def inner_peak(self) -> float:
        """The highest voltage if it lies between the ends, and 0 if it is at one of them."""
        highest = max(self.voltages)
        return highest if highest > max(self.voltages[0], self.voltages[-1]) else 0.0


def voltage_profile(end: Junction, waves: Sequence[Waves], parallel: Term) -> Term:
    """Follows the waves back from the receiving `end`, section by section. The term's value is a VoltageProfile."""
    sections = [each for section in reversed(waves) for each in (section.length, section.z, section.y)]
    return procedure("voltage profile", _profile, end.voltage, end.current / parallel, *sections)


def _profile(voltage: complex, current: complex, *sections: complex) -> VoltageProfile:
    profile = VoltageProfile([], [])
    position = sum(length.real for length in sections[::3])
    for length, z, y in zip(sections[::3], sections[1::3], sections[2::3], strict=True):
        for step in range(_POINTS + 1):
            share = step / _POINTS
            theta = cmath.sqrt(z * y) * share
            a = cmath.cosh(theta)
            wave_factor = cmath.sinh(theta) / theta if theta else 1
            here = a * voltage + z * share * wave_factor * current
            profile.distances.append(position - length.real * share)
            profile.voltages.append(math.sqrt(3) * abs(here))
        voltage, current = here, y * wave_factor * voltage + a * current
        position -= length.real
    return profile
