"""The power that a wire radiates and that its metal dissipates, each by its own integral.

A result is a Hermitian matrix M over the cases of the sources. A mix V of them gives the power
VᴴMV/2Z0.
"""

import itertools
import math
from collections.abc import Callable

import numpy as np

from ..checks import Complexes, Floats
from ..gauss import composite_rule
from .along import current_along
from .far import far_field
from .sources import Sources

_RADIANS_PER_PANEL = 14.0
_GRADING = 2.5
"""The ratio of neighbouring panels, toward a point where the integrand is not smooth."""

_BLOCK = 1 << 18


def radiated(sources: Sources) -> Complexes:
    """2π ∫ |r·E_θ|²·sinθ dθ. An endless wire must have loss, or the integral barely converges."""
    layout, tube = sources.layout, sources.tube
    edges = np.array([0.0, math.pi / 2])
    if not layout.has_ends:
        edges = _graded(1e-5 * min(math.sqrt(abs(tube.loss)), 1.0), math.pi / 2)
    theta, weights = composite_rule(
        edges, _RADIANS_PER_PANEL / (layout.extent + 2 * tube.alpha + 8)
    )
    weights *= 2 * math.pi * np.sin(theta)
    if not layout.ground:
        theta, weights = np.append(theta, math.pi - theta), np.append(weights, weights)
    return _squared(lambda theta: far_field(sources, theta), theta, weights, sources)


def dissipated(sources: Sources) -> Complexes:
    """Re w ∫ |i|² dz, for a wire with ends."""
    layout, tube = sources.layout, sources.tube
    breaks = layout.breaks
    if layout.ground:
        breaks = np.append(0.0, breaks[breaks > 0])
    # Near a break the current changes on the scale of the gap, or of a heavily damped wave.
    narrowest = min(width or 1e-6 * layout.half for width in layout.widths.tolist())
    wavenumber = layout.k * (1 + math.sqrt(abs(tube.loss)))
    finest = 1e-3 * min(narrowest, 1 / wavenumber)
    nodes, weights = [], []
    for low, high in itertools.pairwise(breaks.tolist()):
        edges = _graded(finest, (high - low) / 2)
        x, weight = composite_rule(edges, _RADIANS_PER_PANEL / (3 * layout.k))
        nodes += [low + x, high - x]
        weights += [weight, weight]
    scale = tube.loss.real * layout.k
    return _squared(
        lambda z: current_along(sources, "total", z),
        np.concatenate(nodes),
        scale * np.concatenate(weights),
        sources,
    )


def _graded(finest: float, end: float) -> Floats:
    """Panel edges from 0 to `end` that grow from `finest` or less."""
    count = max(math.ceil(math.log(end / finest, _GRADING)), 0)
    return np.append(0.0, end * _GRADING ** np.arange(-count, 1.0))


def _squared(
    function: Callable[[Floats], Complexes], nodes: Floats, weights: Floats, sources: Sources
) -> Complexes:
    cases = sources.volts.shape[1]
    result = np.zeros((cases, cases), np.complex128)
    for start in range(0, len(nodes), _BLOCK // cases):
        rows = slice(start, start + _BLOCK // cases)
        values = function(nodes[rows])
        result += values.conj().T @ (weights[rows, None] * values)
    return result
