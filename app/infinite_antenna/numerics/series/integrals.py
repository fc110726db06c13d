"""The approximation (28): the current as three integrals, before they are expanded in series."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Complexes, Floats
from ..constants import Z0
from .asymptotic import check_series_point, check_thickness, over_zeta
from .small_argument import tau_times_zeta

# The trapezoid rule in log u. The integrands are analytic within π/2 of the real axis.
_STEP = 0.22
_LOG_U_RANGE = (-38.0, 4.0)
_BLOCK = 128


def integral_current(ka: ArrayLike, kz: ArrayLike, *, thickness: bool = False) -> Any:
    """The current by (10) and (28), in amperes per volt:

        I/V ≈ 2 exp(−jζ) T/(πZ0),   T = T₀⁰ + (j/2ζ)(2T₁⁰ − T₂⁰)

    `thickness` restores the leading part of the ε₁ that (13) neglects, which puts (1 − 2α²)T₂⁰ in
    place of T₂⁰. With it the remainder falls about as 1/ζ², and without it as α²/ζ.
    """
    alpha, zeta = check_series_point(ka, kz)
    thickness = check_thickness(thickness)
    t0, t1, t2 = t_integrals(np.log(tau_times_zeta(alpha)) - np.log(zeta))
    if thickness:
        t2 = (1 - 2 * alpha**2) * t2
    factor = 2 * np.exp(-1j * zeta) / (math.pi * Z0)
    return (factor * t0 + over_zeta(factor * 0.5j * (2 * t1 - t2), zeta))[()]


def t_integrals(log_tau: Floats) -> Complexes:
    """T₀⁰, T₁⁰ and T₂⁰ of (29) along the first axis, with the limit M taken to infinity:

        Tₙ⁰ = ∫₀^∞ uⁿ⁻¹ e⁻ᵘ du / (1 + x²),   x = (1/π) log uτj

    T₀⁰ has a tail that falls only as 1/log u, so it is taken by parts as W₀, by (31) to (33).
    """
    log_u = _LOG_U_RANGE[0] + _STEP * np.arange(math.ceil(np.ptp(_LOG_U_RANGE) / _STEP))
    u = np.exp(log_u)
    weights = _STEP * u * np.exp(-u)
    flat = np.ravel(log_tau)
    result = np.empty((3, flat.size), complex)
    for start in range(0, flat.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        x = (log_u + flat[block, None]) / math.pi + 0.5j
        result[0, block] = math.pi * ((math.pi / 2 + np.arctan(x)) * weights).sum(axis=1)
        integrand = weights / (1 + x * x)
        result[1, block] = integrand.sum(axis=1)
        result[2, block] = (u * integrand).sum(axis=1)
    return result.reshape(3, *np.shape(log_tau))
