"""The tube in the spectral variable of the paper's (1): s = jγ, and κ = √(γ² − 1).

The total current's spectrum is 1/Z, where Z = κ²·I0(κα)·K0(κα)/2πj, plus w if there is loss.
"""

import math

import numpy as np
from scipy import special

from ..checks import Complexes

_ASYMPTOTIC = 1e5
"""From this size on, three terms of DLMF 10.40 are exact to rounding."""

_RAY_STEP = 0.125
_RAY_MARGIN = 2.5
"""How far in log γ the even steps of `split` reach beyond the features of its integrand."""


def growth(x: Complexes) -> Complexes:
    """Whichever of ±x has a positive real part. Iₙ(x) grows as its exponential."""
    return np.where(x.real < 0, -x, x)


def scaled_i(order: int, x: Complexes) -> Complexes:
    """Iₙ(x)·exp(−growth(x)), for n = 0 or 1. A large x must not be near the imaginary axis."""
    right = growth(x)
    large = np.abs(x) > _ASYMPTOTIC
    near = np.where(large, 1.0, right)
    result: Complexes = special.ive(order, near) * np.exp(-1j * near.imag)
    result[large] = _hankel_series(order, -right[large]) / np.sqrt(2 * math.pi * right[large])
    return np.where(x.real < 0, -result, result) if order else result


def scaled_k(order: int, x: Complexes) -> Complexes:
    """Kₙ(x)·exp(x), for n = 0 or 1."""
    large = np.abs(x) > _ASYMPTOTIC
    result: Complexes = special.kve(order, np.where(large, 1.0, x))
    result[large] = _hankel_series(order, x[large]) * np.sqrt(math.pi / 2 / x[large])
    return result


def _hankel_series(order: int, x: Complexes) -> Complexes:
    mu, r = 4 * order**2, 1 / (8 * x)
    return 1 + (mu - 1) * r * (1 + (mu - 9) / 2 * r * (1 + (mu - 25) / 3 * r))


def tube_impedance(alpha: float, kappa: Complexes) -> Complexes:
    """Z of the perfect tube: the applied field that a total current of 1 needs."""
    x = kappa * alpha
    product = (0.5 + 0.0625 / (x * x)) / x  # I0·K0 for a large x, by DLMF 10.40.6.
    moderate = np.abs(x) < _ASYMPTOTIC / 10
    x = x[moderate]
    product[moderate] = special.ive(0, x) * special.kve(0, x) * np.exp(np.abs(x.real) - x)
    return kappa * kappa * product / (2j * math.pi)


def surface_share(surface: str, x: Complexes) -> Complexes:
    """The share of the total current's spectrum that is on the "outer" or the "inner" surface.

    It is x·I0·K1 or x·I1·K0 at x = κα. By the Wronskian the two add up to 1.
    """
    i_order, k_order = (0, 1) if surface == "outer" else (1, 0)
    return x * scaled_i(i_order, x) * scaled_k(k_order, x) * np.exp(growth(x) - x)


def split(alpha: float, loss: complex, s: Complexes) -> Complexes:
    """The Wiener–Hopf factor Z₊ of Z(s) = Z₊(s)·Z₊(−s), which is regular for Re s > 0:

        Z₊(s) = exp( (s/π) ∫₀^∞ log Z(γ) dγ/(γ² + s²) )

    The path is a ray midway between the singularities on the real axis and the poles at γ = js.
    The waves of a lossy wire bring those poles down to 45°, so its ray is lower and finer.
    """
    angle, step = (0.135 * math.pi, _RAY_STEP / 2) if loss else (math.pi / 4, _RAY_STEP)
    size = np.abs(s)
    low = math.log(size.min(initial=1.0)) - _RAY_MARGIN
    high = math.log(max(size.max(initial=1.0), 5 / alpha)) + _RAY_MARGIN
    # Beyond `low` and `high` the integrand is plain, and the nodes thin out ever faster.
    u = step * np.arange(round((low - 3.6) / step), round((high + 3.7) / step))
    below, above = np.exp(low - u), np.exp(u - high)
    gamma = np.exp(u - below + above + 1j * angle)
    squared = gamma * gamma
    # The wire is passive, so Z keeps away from the negative axis, where its logarithm is cut.
    logarithm = np.log(tube_impedance(alpha, np.sqrt(squared - 1)) + loss)
    weights = step / math.pi * (1 + below + above) * gamma * logarithm
    return np.asarray(np.exp(s * (np.reciprocal(np.add.outer(s * s, squared)) @ weights)))
