"""The modified Bessel functions of a complex argument, scaled so that none overflows."""

import math

import numpy as np
from scipy import special

from ..checks import Complexes

_ASYMPTOTIC = 1e5
"""From this size on, three terms of DLMF 10.40 are exact to rounding."""

_PRODUCT_TERMS = (
    (1 / 16, 27 / 256, 1125 / 2048),
    (3 / 32, 135 / 512, 7875 / 4096),
    (-3 / 16, -45 / 256, -1575 / 2048),
)
"""The later terms of the asymptotic series of I0·K0, I0·K1 and I1·K1."""


def growth(x: Complexes) -> Complexes:
    """Return whichever of ±x has a positive real part. Iₙ(x) grows as its exponential."""
    return np.where(x.real < 0, -x, x)


def scaled_i(order: int, x: Complexes) -> Complexes:
    """Compute Iₙ(x)·exp(−growth(x)) for n = 0 or 1. A large x must be off the imaginary axis."""
    right = growth(x)
    large = np.abs(x) > _ASYMPTOTIC
    near = np.where(large, 1.0, right)
    result: Complexes = special.ive(order, near) * np.exp(-1j * near.imag)
    if large.any():
        result[large] = _hankel_series(order, -right[large]) / np.sqrt(2 * math.pi * right[large])
    return np.where(x.real < 0, -result, result) if order else result


def scaled_k(order: int, x: Complexes) -> Complexes:
    """Compute Kₙ(x)·exp(x), for n = 0 or 1."""
    large = np.abs(x) > _ASYMPTOTIC
    result: Complexes = special.kve(order, np.where(large, 1.0, x))
    if large.any():
        result[large] = _hankel_series(order, x[large]) * np.sqrt(math.pi / 2 / x[large])
    return result


def _hankel_series(order: int, x: Complexes) -> Complexes:
    mu, r = 4 * order**2, 1 / (8 * x)
    return 1 + (mu - 1) * r * (1 + (mu - 9) / 2 * r * (1 + (mu - 25) / 3 * r))


def i_times_k(i_order: int, k_order: int, x: Complexes) -> Complexes:
    """Compute the product Iₘ(x)·Kₙ(x), for orders of 0 or 1."""
    # Here DLMF 10.40.6, or its derivative, is exact to rounding and much the quicker.
    large = x.real > 200
    result, rest = np.empty_like(x), ~large
    inverse, near = np.reciprocal(x[large]), x[rest]
    r = inverse * inverse
    first, second, third = _PRODUCT_TERMS[i_order + k_order]
    series = first + r * (second + r * third)
    if i_order == k_order:
        result[large] = inverse * (0.5 + r * series)
    else:
        result[large] = 0.5 * inverse + (k_order - i_order) * r * (0.25 + r * series)
    scaled = special.ive(i_order, near) * special.kve(k_order, near)
    result[rest] = scaled * np.exp(np.abs(near.real) - near)
    return result
