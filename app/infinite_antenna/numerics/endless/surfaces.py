"""The normalised current i = Z0·I/V and admittance Z0·Y of one surface, point by point."""

import math
from collections.abc import Callable

import numpy as np

from ..checks import Complexes, Floats, one_of
from ..constants import SURFACES
from .inner import inner_waves
from .outer import outer_waves
from .waves import Waves

Surface = Callable[[Floats, float, float], list[Waves]]
"""Gives the waves for each α, good from a nearest to a farthest distance."""


def surfaces_named(surface: str) -> list[Surface]:
    """List the surfaces whose currents add up to the named one."""
    one_of("surface", surface, SURFACES)
    parts: dict[str, Surface] = {"outer": outer_waves, "inner": inner_waves}
    return [part for name, part in parts.items() if surface in (name, "total")]


def surface_current(surface: Surface, alpha: Floats, kz: Floats, gap: Floats) -> Complexes:
    """Compute the normalised current at each point, for a gap of any width from 0.

    On a delta gap itself it gives the current just beside it, which has the same real part.
    """
    zeta = np.where((kz == 0) & (gap == 0), 1e-100, np.abs(kz))
    zeta, gap, logarithm = _magnify(alpha, zeta, gap)
    result: Complexes = np.multiply(1j, logarithm)
    beyond = zeta - gap / 2
    # Points at the gap's edge need several times more waves than the rest, so they go apart.
    inside, clear = beyond < 0, beyond > 1e-10
    for here, method in (
        (clear, Waves.outside_gap),
        (~(inside | clear), Waves.outside_gap),
        (inside, Waves.inside_gap),
    ):
        if here.any():
            a, z, g = alpha[here], zeta[here], gap[here]
            nearest = np.maximum(beyond[here], _finest_detail(a, g)).min()
            for waves in surface(a, nearest, (z + g).max()):
                result[here] += method(waves, z, g)
    return result


def current_at_depth(surface: Surface, alpha: Floats, depth: Floats, gap: Floats) -> Complexes:
    """Compute the current at each depth inside the edge of a gap that is wider than 1e-15."""
    every = surface(alpha, _finest_detail(alpha, gap).min(), gap.max())
    return np.asarray(sum(waves.at_depth(depth, gap) for waves in every))


def surface_admittance(surface: Surface, alpha: Floats, gap: Floats) -> Complexes:
    """Compute the mean current over each gap, which is wider than 0."""
    _, gap, logarithm = _magnify(alpha, gap, gap)
    result: Complexes = np.multiply(1j, logarithm)
    for waves in surface(alpha, _finest_detail(alpha, gap).min(), gap.max()):
        result += waves.gap_average(gap)
    return result


def _magnify(alpha: Floats, zeta: Floats, gap: Floats) -> tuple[Floats, Floats, Floats]:
    """Double ζ and g until one is about 1e-16·α, and return the imaginary current lost by that.

    So close to the feed, i = −2jα·log(scale) + a function of ζ/g, to rounding. Doubling is exact,
    even for a denormal number.
    """
    doublings = np.maximum(np.frexp(1e-16 * alpha)[1] - np.frexp(np.maximum(zeta, gap))[1], 0)
    return np.ldexp(zeta, doublings), np.ldexp(gap, doublings), 2 * math.log(2) * alpha * doublings


def _finest_detail(alpha: Floats, gap: Floats) -> Floats:
    """Find the distance below which the delta-gap current adds nothing to a mean over the gap."""
    return 2e-15 * np.minimum(np.minimum(alpha, gap), 1.0)
