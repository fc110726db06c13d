"""The outer current after a voltage step across a delta gap."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..blocks import real_blockwise
from ..checks import Floats, Scalar, common_shape, real_array
from ..constants import EULER, SPEED_OF_LIGHT, Z0
from ..exact_product import exact_product
from ..interpolation import Pieces

LARGEST = 1e100
"""The bound on lengths in metres and times in seconds, which keeps τ from overflowing."""

# i − 2/τ is tabulated as polynomial pieces in asinh(log(τ)/_STRETCH). Below the table it is lost
# in the rounding of 2/τ, and no argument can take τ above it.
_STRETCH = 4.0
_PIECES = Pieces(-3.0, 5.5, width=1 / 8, degree=10)
_SMALLEST_TAU = 1e-17


@overload
def step_response(radius: Scalar, z: Scalar, t: Scalar) -> np.float64: ...
@overload
def step_response(radius: ArrayLike, z: ArrayLike, t: ArrayLike) -> Floats: ...
def step_response(radius: ArrayLike, z: ArrayLike, t: ArrayLike) -> Any:
    """The outer current in amperes per volt, after a step in voltage across a delta gap at t = 0.

    `radius` and the position `z` are in metres and `t` is in seconds. With τ = √(c²t² − z²)/a,

        Z0·I/V = (4/π) ∫₀^∞ J0(xτ) dx / (x [J0²(x) + Y0²(x)]).

    The current is zero up to and including the front's arrival at t = |z|/c. It is unbounded just
    after, as 2/τ, and falls as π/log τ at late times. At z = 0 it is finite for every t > 0.

    >>> step_response(0.005, 3.0, [10e-9, 11e-9, 1e-6]).round(6)  # the front arrives at 10.007 ns
    array([0.      , 0.001445, 0.000753])
    """
    return behind_front(_step, *check_place_and_time(radius, z, t))[()]


def front_time(z: Floats) -> Floats:
    """When the front reaches `z`, in seconds."""
    return np.abs(z) / SPEED_OF_LIGHT


def check_place_and_time(
    radius: ArrayLike, z: ArrayLike, t: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    radius = real_array("radius", radius, 1 / LARGEST, LARGEST, "m")
    z = real_array("z", z, -LARGEST, LARGEST, "m")
    t = real_array("t", t, -LARGEST, LARGEST, "s")
    common_shape(radius=radius, z=z, t=t)
    return radius, z, t


def behind_front(
    kernel: Callable[[Floats, Floats, Floats], Floats], radius: Floats, z: Floats, t: Floats
) -> Floats:
    """`kernel(a, |z|, ct − |z|)` where the front has passed, and 0 elsewhere."""

    def block(radius: Floats, z: Floats, t: Floats) -> Floats:
        arrived = t > front_time(z)
        distance = np.abs(z[arrived])
        result = np.zeros(t.shape)
        result[arrived] = kernel(radius[arrived], distance, lag_behind(distance, t[arrived]))
        return result

    return real_blockwise(block, radius, z, t)


def lag_behind(z: Floats, t: Floats) -> Floats:
    """ct − z. It cancels near the front, so the rounding error of ct is put back."""
    path, lost = exact_product(np.array(SPEED_OF_LIGHT), t)
    return (path - z) + lost


def step_kernel(tau: Floats) -> Floats:
    """Z0·I/V at τ > 0."""
    return _table()(np.arcsinh(np.log(np.maximum(tau, _SMALLEST_TAU)) / _STRETCH)) + 2 / tau


def _step(a: Floats, z: Floats, lag: Floats) -> Floats:
    with np.errstate(divide="ignore", over="ignore"):  # Below τ = 1e-308, 2/τ is infinite.
        return step_kernel(np.sqrt(lag) * np.sqrt(lag + 2 * z) / a) / Z0


@cache
def _table() -> Callable[[Floats], Floats]:
    return _PIECES.fit(lambda x: _remainder(np.exp(_STRETCH * np.sinh(x))))


def _remainder(tau: Floats) -> Floats:
    """i − 2/τ."""
    # At τ < 1e-5 the difference would be mostly rounding, and two terms of its series are exact.
    remainder = math.pi / 2 - tau / 4
    far = tau > 1e-5
    remainder[far] = _integral(tau[far]) - 2 / tau[far]
    return remainder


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
