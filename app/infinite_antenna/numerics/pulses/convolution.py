"""The convolution of the step response with a smooth pulse's dV/dt, point by point.

With s the distance behind the front and lag = ct − |z|,

    c·Z0·I = ∫₀^lag i(τ) V′((lag − s)/c) ds,    τ = √(s (s + 2|z|))/a.

It is cut at s = lag/2, so that each half has a variable that is exact at its own end. The pulse's
knots cut it further, into panels.
"""

import numpy as np
from numpy.typing import NDArray

from ..blocks import real_blockwise
from ..checks import Floats
from ..constants import SPEED_OF_LIGHT, Z0
from ..gauss import gauss_legendre
from .step import step_kernel
from .waveforms import SmoothPulse

_NODES = 14
# Panel edges in y, measured down from its top. They widen as the integrand's share falls.
_DEPTHS = (0.0, 0.3, 0.8, 1.8, 3.5, 6.5, 12.0, 22.0, np.inf)


def convolution(pulse: SmoothPulse, a: Floats, z: Floats, lag: Floats) -> Floats:
    """The current in amperes, for a radius `a`, a distance `z` and a `lag`, all above 0."""

    def kernel(a: Floats, z: Floats, lag: Floats) -> Floats:
        halves = _near_front(a, z, lag, pulse) + _far_from_front(a, z, lag, pulse)
        return halves / (Z0 * SPEED_OF_LIGHT)

    return real_blockwise(kernel, a, z, lag, size=128)


def _near_front(a: Floats, z: Floats, lag: Floats, pulse: SmoothPulse) -> Floats:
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


def _far_from_front(a: Floats, z: Floats, lag: Floats, pulse: SmoothPulse) -> Floats:
    """The half s > lag/2, in u = lag − s, which resolves a short pulse however long ago it was."""
    point, u, du = _panels(np.minimum(SPEED_OF_LIGHT * pulse._knots(), lag[:, None] / 2))
    s = lag[point] - u
    step = step_kernel(np.sqrt(s * (s + 2 * z[point])) / a[point])
    return _sum_by(point, step * du * pulse._slope(u / SPEED_OF_LIGHT), lag.size)


def _panels(edges: Floats) -> tuple[NDArray[np.intp], Floats, Floats]:
    """For each panel between a row's `edges` that is not empty: its row, nodes and weights."""
    widths = np.diff(edges)
    point, panel = np.nonzero(widths)
    nodes, weights = gauss_legendre(_NODES)
    width = widths[point, panel]
    return point, edges[point, panel] + width * nodes[:, None], width * weights[:, None]


def _sum_by(point: NDArray[np.intp], terms: Floats, size: int) -> Floats:
    return np.bincount(point, terms.sum(axis=0), size).astype(np.float64)
