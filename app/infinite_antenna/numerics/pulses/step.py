"""The outer current after a voltage step across a delta gap."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..checks import Floats, common_shape, real_array
from ..constants import EULER, SPEED_OF_LIGHT, Z0

LARGEST = 1e100
"""The bound on lengths in metres and times in seconds, which keeps τ from overflowing."""

# i − 2/τ is tabulated as polynomial pieces in asinh(log(τ)/_STRETCH). Below the table it is lost
# in the rounding of 2/τ, and no argument can take τ above it.
_STRETCH = 4.0
_FIRST, _WIDTH, _PIECES, _DEGREE = -3.0, 0.125, 68, 10
_SMALLEST_TAU = 1e-17


def step_response(radius: ArrayLike, z: ArrayLike, t: ArrayLike) -> Any:
    """The outer current in amperes per volt, after a step in voltage across a delta gap at t = 0.

    `radius` and the position `z` are in metres and `t` is in seconds. With τ = √(c²t² − z²)/a,

        Z0·I/V = (4/π) ∫₀^∞ J0(xτ) dx / (x [J0²(x) + Y0²(x)]).

    The current is zero up to and including the front's arrival at t = |z|/c. It is unbounded just
    after, as 2/τ, and falls as π/log τ at late times. At z = 0 it is finite for every t > 0.
    """
    return behind_front(_step, radius, z, t, block=16_384)


def front_time(z: Floats) -> Floats:
    """When the front reaches `z`, in seconds."""
    return np.abs(z) / SPEED_OF_LIGHT


def check_place_and_time(
    radius: ArrayLike, z: ArrayLike, t: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    return (
        real_array("radius", radius, 1 / LARGEST, LARGEST, "m"),
        real_array("z", z, -LARGEST, LARGEST, "m"),
        real_array("t", t, -LARGEST, LARGEST, "s"),
    )


def behind_front(
    kernel: Callable[[Floats, Floats, Floats], Floats],
    radius: ArrayLike,
    z: ArrayLike,
    t: ArrayLike,
    *,
    block: int,
) -> Any:
    """`kernel(a, |z|, ct − |z|)` where the front has passed, `block` points at a time; else 0."""
    radius, z, t = check_place_and_time(radius, z, t)
    result = np.zeros(common_shape(radius=radius, z=z, t=t))
    arrays = np.broadcast_arrays(radius, z, t)
    for start in range(0, result.size, block):
        rows = slice(start, start + block)
        radius, z, t = (array.flat[rows] for array in arrays)
        with np.errstate(under="ignore"):
            arrived = t > front_time(z)
            distance = np.abs(z[arrived])
            values = kernel(radius[arrived], distance, _lag(distance, t[arrived]))
        result.reshape(-1)[rows][arrived] = values
    return result[()]


def step_kernel(tau: Floats) -> Floats:
    """Z0·I/V at τ > 0."""
    position = (np.arcsinh(np.log(np.maximum(tau, _SMALLEST_TAU)) / _STRETCH) - _FIRST) / _WIDTH
    piece = position.astype(np.intp)
    offset = position - piece - 0.5
    highest, *others = _table()
    value: Floats = highest.take(piece)
    for coefficients in others:
        value *= offset
        value += coefficients.take(piece)
    return value + 2 / tau


def _step(a: Floats, z: Floats, lag: Floats) -> Floats:
    with np.errstate(divide="ignore", over="ignore"):  # Below τ = 1e-308, 2/τ is infinite.
        return step_kernel(np.sqrt(lag) * np.sqrt(lag + 2 * z) / a) / Z0


def _lag(z: Floats, t: Floats) -> Floats:
    """ct − z. It cancels near the front, so Dekker's product puts back the rounding error of ct."""
    (c_high, c_low), (t_high, t_low) = _halves(SPEED_OF_LIGHT), _halves(t)
    path = SPEED_OF_LIGHT * t
    error: Floats = c_high * t_high - path + c_high * t_low + c_low * t_high + c_low * t_low
    return (path - z) + error


def _halves(x: Any) -> tuple[Any, Any]:
    """Two floats of at most 26 bits each that add up to `x`."""
    scaled = x * (2**27 + 1)
    high = scaled - (scaled - x)
    return high, x - high


@cache
def _table() -> Floats:
    """The coefficients of each piece (columns), from the highest power down (rows)."""
    offsets = np.cos(math.pi * (np.arange(_DEGREE + 1) + 0.5) / (_DEGREE + 1)) / 2
    positions = offsets[:, None] + np.arange(_PIECES) + 0.5
    tau = np.exp(_STRETCH * np.sinh(_FIRST + _WIDTH * positions))
    # At τ < 1e-5 the difference would be mostly rounding, and two terms of its series are exact.
    remainder = math.pi / 2 - tau / 4
    far = tau > 1e-5
    remainder[far] = _integral(tau[far]) - 2 / tau[far]
    return np.asarray(np.linalg.solve(np.vander(offsets), remainder), np.float64)


def _integral(tau: Floats) -> Floats:
    """i = 2π ∫₀^∞ I0(x) K0(xτ) dx / (x K0(x) [K0²(x) + π² I0²(x)]), which does not oscillate.

    Toward x = 0 the integrand falls only as 1/(x log²x). With log(xτ) = u − exp(−u − 16) it falls
    exponentially in u, and the trapezoid rule converges geometrically. Such x are far below the
    smallest float, so they are carried as logarithms.
    """
    step = 0.25
    u = step * np.arange(-240, 16)
    stretch = np.exp(-u - 16)
    y, scaled_k0_y = _argument_and_scaled_k0(u - stretch, 1.0)
    x, scaled_k0 = _argument_and_scaled_k0(u - stretch, tau[:, None])
    scaled_i0 = special.i0e(x)
    squares = (scaled_k0 * np.exp(-2 * np.minimum(x, 50))) ** 2 + (math.pi * scaled_i0) ** 2
    weights = 2 * math.pi * step * (1 + stretch) * scaled_k0_y * np.exp(-y)
    return np.asarray(np.sum(scaled_i0 / (scaled_k0 * squares) * weights, axis=1))


def _argument_and_scaled_k0(log_y: Floats, tau: Floats | float) -> tuple[Floats, Floats]:
    """x = y/τ and exp(x)·K0(x). An x below 1e-20 is raised to that, which changes only K0."""
    x = np.maximum(np.exp(np.maximum(log_y, -100)) / tau, 1e-20)
    scaled_k0 = math.log(2) - EULER - log_y + np.log(tau)
    representable = x > 1e-20
    scaled_k0[representable] = special.k0e(x[representable])
    return x, scaled_k0
