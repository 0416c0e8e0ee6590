"""Carson's correction for an earth of finite resistivity.

P + jQ = ∫₀^∞ j·e^(−u·κ·cos θ)·cos(u·κ·sin θ) / (u + √(u² + j)) du is the mean of F(κ·e^(jθ)) and F(κ·e^(−jθ)), where
F(s) = j·[π/2z·(H₁(z) − Y₁(z)) − 1/z²] and z = √j·s. H₁ is Struve's function and Y₁ Neumann's.
"""

import math
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Phasors = NDArray[np.complex128]

# Here the power series has lost as much to cancellation, 10⁻⁸, as the asymptotic one has still to gain.
_SERIES_LIMIT = 22.0
_TERMS = 60
_DIGAMMA = list(accumulate((1 / k for k in range(1, _TERMS + 1)), initial=-np.euler_gamma))
_BESSEL = [1 / (math.factorial(k) * math.factorial(k + 1)) for k in range(_TERMS)]
_SERIES = np.array(
    [
        [math.pi / 4 / (math.gamma(k + 1.5) * math.gamma(k + 2.5)) for k in range(_TERMS)],
        [(_DIGAMMA[k] + _DIGAMMA[k + 1]) / 4 * _BESSEL[k] for k in range(_TERMS)],
        [-0.5 * _BESSEL[k] for k in range(_TERMS)],
    ],
    dtype=complex,
).T
_ASYMPTOTIC = (1, 1, -3, 45, -1575, 99225, -9823275)  # of 1/z, 1/z³, 1/z⁵, …
_ROOT_J = complex(math.sqrt(0.5), math.sqrt(0.5))


def converged(argument: Phasors) -> Phasors:
    """Returns Carson's P + jQ in full, for `argument` = κ·e^(jθ)."""
    z = np.concatenate((argument, argument.conj()), axis=None) * _ROOT_J
    size = np.abs(z)
    if (largest := size.max()) <= _SERIES_LIMIT:
        values = _series(z, largest)
    else:
        near = size <= _SERIES_LIMIT
        values = _asymptotic(z)
        values[near] = _series(z[near], _SERIES_LIMIT)
    correction: Phasors = 0.5j * (values[: argument.size] + values[argument.size :])
    return correction.reshape(argument.shape)


def first_order(argument: Phasors) -> Phasors:
    """Returns only the leading terms of P + jQ, as the IEEE test feeders do."""
    correction: Phasors = math.pi / 8 + 1j * (-0.0386 + 0.5 * np.log(2 / np.abs(argument)))
    return correction


def _series(z: Phasors, largest: float) -> Phasors:
    terms = next(k for k in range(2, _TERMS) if (largest / 2) ** (2 * k) * _BESSEL[k] < 1e-16)
    w = z / 2
    odd, even, logarithmic = (np.vander(-w * w, terms, increasing=True) @ _SERIES[:terms]).T
    values: Phasors = w * odd + even + np.log(w) * logarithmic
    return values


def _asymptotic(z: Phasors) -> Phasors:
    values: Phasors = np.polyval(_ASYMPTOTIC[::-1], z**-2) / z - z**-2
    return values
