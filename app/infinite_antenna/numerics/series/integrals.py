"""The approximation (28): the current as three integrals, before they are expanded in series."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..blocks import blockwise
from ..checks import Complexes, Floats
from ..constants import Z0
from .asymptotic import check_series_point, check_thickness, over_zeta
from .small_argument import tau_times_zeta

# The trapezoid rule in log u. The integrands are analytic within π/2 of the real axis.
_STEP = 0.22
_LOG_U_RANGE = (-38.0, 4.0)


def integral_current(ka: ArrayLike, kz: ArrayLike, *, thickness: bool = False) -> Any:
    """Compute the current by (10) and (28), in amperes per volt:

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
    """Compute T₀⁰, T₁⁰ and T₂⁰ of (29) along the first axis, with the limit M taken to infinity:

        Tₙ⁰ = ∫₀^∞ uⁿ⁻¹ e⁻ᵘ du / (1 + x²),   x = (1/π) log uτj

    T₀⁰ has a tail that falls only as 1/log u, so it is taken by parts as W₀, by (31) to (33).
    """
    log_u = _LOG_U_RANGE[0] + _STEP * np.arange(math.ceil(np.ptp(_LOG_U_RANGE) / _STEP))
    u = np.exp(log_u)
    weights = _STEP * u * np.exp(-u)

    def integral(integrand: Callable[[NDArray[Any]], NDArray[Any]]) -> Complexes:
        def kernel(log_tau: Floats) -> Complexes:
            x = (log_u + log_tau[:, None]) / math.pi + 0.5j
            return np.asarray((integrand(x) * weights).sum(axis=1))

        return blockwise(kernel, log_tau, size=128)

    t0 = integral(lambda x: math.pi * (math.pi / 2 + np.arctan(x)))
    t1 = integral(lambda x: 1 / (1 + x * x))
    t2 = integral(lambda x: u / (1 + x * x))
    return np.stack([t0, t1, t2])
