"""The inner surface: the tube's waveguide modes as a sum of waves."""

import math
from functools import cache
from typing import Any

import numpy as np

from .bessel_zeros import j0_zeros, mcmahon, rounding_error
from .checks import Floats, InputError
from .waves import FADED, Waves, half_line_rule

_PLAIN_MODES = 24
"""How many modes past the cut-off are summed before an integral takes over."""

_DIFFERENCES = 12
"""How many modes on each side of that join correct the integral."""


def inner_waves(alpha: Floats, nearest: float, farthest: float) -> list[Waves]:
    """i = 2πj Σ exp(−qζ)/q, with q = √(j₀ₙ²/α² − 1), for ζ from `nearest` on.

    The sum is slow for ζ ≪ α, so its tail is an integral over n (Euler–Maclaurin). The modes
    that may propagate, with q = +j√(1 − j₀ₙ²/α²), are returned apart from the real ones.
    """
    widest = float(alpha.max())
    radii = alpha[:1] if alpha.min() == widest else alpha
    propagating = int(np.searchsorted(j0_zeros(), widest * (1 + 1e-14)))
    plain = propagating + _PLAIN_MODES
    n, weight = half_line_rule(0.25, FADED * widest / (math.pi * nearest))
    x = np.concatenate((j0_zeros()[: plain + _DIFFERENCES], mcmahon(plain + 0.5 + n)))
    weight = np.concatenate((np.ones(plain - _DIFFERENCES), _join_weights(), n * weight))

    excess = x - radii[:, None]
    mode, distance = _nearest_cut_off(radii)
    excess[np.arange(len(radii)), mode] = distance
    q_squared = excess * (x + radii[:, None]) / radii[:, None] ** 2

    q = np.sqrt(q_squared[:, propagating:])
    waves = [Waves(np.multiply(2j * math.pi, weight[propagating:] / q), q)]
    if propagating:
        q = np.sqrt(q_squared[:, :propagating] + 0j)
        waves.append(Waves(2j * math.pi / q, q))
    return waves


def _nearest_cut_off(alpha: Floats) -> tuple[Any, Floats]:
    """The index of the zero j₀ₙ nearest to each α, and j₀ₙ − α to full relative precision."""
    mode = np.maximum(np.rint(alpha / math.pi - 0.75), 0).astype(np.intp)
    zero = j0_zeros()[mode]
    distance = zero - alpha + np.array([rounding_error(value) for value in zero.tolist()])
    worst = np.argmin(np.abs(distance) / alpha)
    if abs(distance[worst]) < 1e-15 * alpha[worst]:
        raise InputError(
            f"ka = {float(alpha[worst])!r} is the cut-off of the tube's waveguide mode "
            f"TM0,{mode[worst] + 1}, where the inner current is infinite; "
            "ka must not be a zero of J0 unless surface is 'outer'"
        )
    return mode, distance


@cache
def _join_weights() -> Floats:
    """The weights of the modes around n = N + ½, where the sum turns into an integral.

    With the central difference δ and the derivative D = 2·asinh(δ/2), the terms past N add up to
    their integral from N + ½ plus (1/D − 1/δ)·f(N + ½) = (δ/24 − 17δ³/5760 + …)·f(N + ½).
    """
    orders = range(_DIFFERENCES + 1)
    d_over_delta = [math.comb(2 * k, k) / ((-16) ** k * (2 * k + 1)) for k in orders]
    reciprocal = [1.0]
    weights = np.repeat([1.0, 0.0], _DIFFERENCES)
    for k in orders[1:]:
        reciprocal.append(-sum(d_over_delta[k - m] * reciprocal[m] for m in range(k)))
        stencil = np.array([(-1) ** (m + 1) * math.comb(2 * k - 1, m) for m in range(2 * k)])
        weights[_DIFFERENCES - k : _DIFFERENCES + k] += reciprocal[k] * stencil
    return weights
