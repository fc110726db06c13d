"""The outer current that a voltage pulse drives through a delta gap."""

import reprlib
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Floats, InputError, real_array
from ..constants import SPEED_OF_LIGHT, Z0
from .step import LARGEST, behind_front, step_kernel, step_response
from .waveforms import DoubleExponential, Gaussian, Pulse, Step

_NODES = 14
# Panel edges in y, measured down from its top. They widen as the integrand's share falls.
_DEPTHS = (0.0, 0.3, 0.8, 1.8, 3.5, 6.5, 12.0, 22.0, np.inf)


def pulse_response(radius: ArrayLike, z: ArrayLike, t: ArrayLike, pulse: Pulse) -> Any:
    """The outer current in amperes, when `pulse` with its peak of 1 V drives a delta gap.

    `radius` and the position `z` are in metres and `t` is in seconds. The current is the
    convolution of `step_response` with dV/dt, and is zero up to t = |z|/c.

    A delta gap has infinite capacitance, so at z = 0 the current is infinite whenever the voltage
    is changing. Only a `Step` is accepted there.
    """
    check_pulse(pulse, z)
    if isinstance(pulse, Step):
        return step_response(radius, z, t)

    def convolution(a: Floats, z: Floats, lag: Floats) -> Floats:
        halves = _near_front(a, z, lag, pulse) + _far_from_front(a, z, lag, pulse)
        return halves / (Z0 * SPEED_OF_LIGHT)

    return behind_front(convolution, radius, z, t, block=128)


def check_pulse(pulse: object, z: ArrayLike) -> None:
    """Refuse what is not a pulse, and a position at which its current is infinite."""
    if not isinstance(pulse, Pulse):
        raise TypeError(
            "pulse must be Step(), Gaussian(width) or DoubleExponential(rise, decay);"
            f" got {reprlib.repr(pulse)}"
        )
    nearest = np.abs(real_array("z", z)).min(initial=1.0)
    if nearest < 1 / LARGEST and not isinstance(pulse, Step):
        raise InputError(
            "z must be away from 0 for a smooth pulse, which drives an infinite current into the"
            f" capacitance of a delta gap; got {nearest:g}"
        )


# With s the distance behind the front and lag = ct − |z|, the convolution is
#     c·Z0·I = ∫₀^lag i(τ) V′((lag − s)/c) ds,    τ = √(s (s + 2|z|))/a.
# It is cut at s = lag/2, so that each half has a variable that is exact at its own end. The pulse's
# knots cut it further, into panels.


def _near_front(a: Floats, z: Floats, lag: Floats, pulse: Gaussian | DoubleExponential) -> Floats:
    """The half s < lag/2, in y with √s = √s₀·sinh y, which removes the 1/√s of the front.

    s₀ is where i(τ) first departs from that form. Beyond it y is logarithmic in s.
    """
    root_s0 = np.minimum(np.sqrt(2 * z), a / np.sqrt(z))
    knots = np.clip(lag[:, None] - SPEED_OF_LIGHT * pulse._knots(), 0, lag[:, None] / 2)
    knots = np.arcsinh(np.sqrt(knots) / root_s0[:, None])
    top, bottom = knots[:, :1], knots[:, -1:]
    edges = np.sort(np.hstack([knots, np.maximum(top - _DEPTHS, bottom)]))
    point, y, weights = _panels(edges)
    root_s = root_s0[point] * np.sinh(y)
    s = root_s**2
    step = step_kernel(root_s * np.sqrt(s + 2 * z[point]) / a[point])
    ds = 2 * root_s * (root_s0[point] * np.cosh(y)) * weights
    return _sum_by(point, step * ds * pulse._slope((lag[point] - s) / SPEED_OF_LIGHT), lag.size)


def _far_from_front(
    a: Floats, z: Floats, lag: Floats, pulse: Gaussian | DoubleExponential
) -> Floats:
    """The half s > lag/2, in u = lag − s, which resolves a short pulse however long ago it was."""
    point, u, du = _panels(np.minimum(SPEED_OF_LIGHT * pulse._knots(), lag[:, None] / 2))
    s = lag[point] - u
    step = step_kernel(np.sqrt(s * (s + 2 * z[point])) / a[point])
    return _sum_by(point, step * du * pulse._slope(u / SPEED_OF_LIGHT), lag.size)


def _panels(edges: Floats) -> tuple[Any, Floats, Floats]:
    """For each panel between a row's `edges` that is not empty: its row, nodes and weights."""
    widths = np.diff(edges)
    point, panel = np.nonzero(widths)
    nodes, weights = _gauss_legendre()
    width = widths[point, panel]
    return point, edges[point, panel] + width * nodes[:, None], width * weights[:, None]


def _sum_by(point: Any, terms: Floats, size: int) -> Floats:
    return np.bincount(point, terms.sum(axis=0), size).astype(np.float64)


@cache
def _gauss_legendre() -> tuple[Floats, Floats]:
    n = np.arange(1, _NODES)
    x, vectors = np.linalg.eigh(np.diag(n / np.sqrt(4 * n**2 - 1), -1))
    return (x + 1) / 2, vectors[0] ** 2
