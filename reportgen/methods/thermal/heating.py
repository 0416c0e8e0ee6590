"""The conductor's temperature under a current, steady and in time. All values are in SI.

A `HeatTerms` gives, at a temperature: the a.c. resistance, the heat that the current may produce, the heat capacity.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from reportgen.derivation.roots import Root, find_root

HeatTerms: TypeAlias = Callable[[float], Sequence[float]]
_LEAST_STEPS = 30
_SETTLED = 1e-9  # K in one step
_OVERSHOOT = 100  # K; a trial current that gets this far needs no further integration


class Overload(NamedTuple):
    """A conductor that warms from the temperature `start` to `limit` within `duration`."""

    at: HeatTerms
    start: float
    limit: float
    duration: float

    @property
    def steps(self) -> int:
        """The number of steps. At a quarter of the time constant each, Runge–Kutta is stable and accurate."""
        _resistance, loss, capacity = self.at(self.limit)
        loss_per_kelvin = self.at(self.limit + 1)[1] - loss + 1e-9
        return max(_LEAST_STEPS, math.ceil(4 * self.duration / abs(capacity / loss_per_kelvin)))

    def temperatures(self, current: float, steps: int) -> list[float]:
        """Returns the temperature after each step of Runge–Kutta, until it settles or runs away."""

        def rate(temperature: float) -> float:
            resistance, loss, capacity = self.at(temperature)
            return (current**2 * resistance - loss) / capacity

        step, curve = self.duration / steps, [self.start]
        for _step in range(steps):
            now = curve[-1]
            first = rate(now)
            second = rate(now + step / 2 * first)
            third = rate(now + step / 2 * second)
            fourth = rate(now + step * third)
            curve.append(now + step / 6 * (first + 2 * second + 2 * third + fourth))
            if abs(curve[-1] - now) < _SETTLED or curve[-1] > self.limit + _OVERSHOOT:
                break
        return curve


def steady_temperature(at: HeatTerms, current: float, coldest: float, hottest: float) -> Root:
    """Finds the temperature at which the conductor loses just the heat that this current produces."""

    def surplus(temperature: float) -> float:
        resistance, loss, *_capacity = at(temperature)
        return current**2 * resistance - loss

    return find_root(surplus, coldest, hottest)


def overload_current(overload: Overload, preload: float, steady: float) -> Root:
    """Finds the current that reaches the limit just in time; `steady` would reach it only in the end."""
    at, start, limit, duration = overload
    _resistance, loss, capacity = at(limit)
    # Enough to supply all the losses at the limit and all the stored heat, through the cold resistance.
    ample = math.sqrt((loss + capacity * (limit - start) / duration) / at(start)[0])
    lowest, steps = max(preload, 0.999 * steady), overload.steps
    return find_root(lambda current: overload.temperatures(current, steps)[-1] - limit, lowest, 1.01 * ample)
