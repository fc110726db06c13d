"""Gaps with a uniform field: the waves that they launch, and their mean currents."""

import itertools

import numpy as np

from ..checks import Complexes, Floats
from ..endless.waves import self_averages
from .layout import Layout
from .tube import TubeWaves

FINEST = 2e-14
"""Waves that fade within this share of a gap's width add nothing to a mean over the gap."""


def launch_factors(waves: TubeWaves, layout: Layout, distances: Floats) -> Complexes:
    """Compute each wave, over its c, at a distance from each gap that has 1 V across it.

    By reciprocity this is also the gap's mean of a wave that starts that far away. `distances` has
    the shape (gaps,) or (2, gaps), and the result (waves, gaps) or (2, waves, gaps).
    """
    return waves.gap_factors(layout.k * layout.widths) * waves.propagation_factors(
        distances
    ).swapaxes(0, -2)


def gap_resolution(layout: Layout, alpha: float) -> float:
    """Find the shortest distance that the waves must resolve to give the gaps' mean currents.

    At a delta gap only the real part has a meaning, and it settles well within a radius.
    """
    widths = [layout.k * width if width else 1e-3 * alpha for _, width in layout.ports]
    return FINEST * min(*widths, 1.0)


def endless_admittance(waves: TubeWaves, layout: Layout) -> Complexes:
    """Compute the ports' admittance matrix on the endless tube. The shape is (ports, ports).

    An element is the mean current over one port, for 1 V at another.
    """
    k, count = layout.k, len(layout.ports)
    widths, centres = (k * layout.widths).tolist(), layout.centres.tolist()
    result = np.empty((count, len(widths)), np.complex128)
    for i, j in itertools.product(range(count), range(len(widths))):
        offset = k * abs(centres[i] - centres[j])
        between = offset - (widths[i] + widths[j]) / 2
        if j % count < i:  # Reciprocity, which holds for an image too.
            result[i, j] = result[j % count, i + j - j % count]
        elif between > 0:
            means = waves.gap_factor(widths[i]) * waves.gap_factor(widths[j])
            result[i, j] = (waves.c * means) @ waves.propagation_factors(between)
        elif offset == 0 and widths[i] == widths[j]:
            result[i, j] = _self_admittance(waves, widths[i])
        else:
            result[i, j] = _overlap_admittance(waves, offset, widths[i], widths[j])
    return np.asarray(result[:, :count] + result[:, count:]) if layout.ground else result


def _self_admittance(waves: TubeWaves, width: float) -> complex:
    """Compute a gap's mean current for 1 V across itself. For a delta gap, only the real part."""
    if not width:
        return complex(waves.c.real.sum())
    terms = self_averages(waves.s * width, waves.gap_factor(width))
    return complex(waves.c @ terms)


def _overlap_admittance(waves: TubeWaves, offset: float, first: float, second: float) -> complex:
    """Compute the mutual admittance of two gaps that touch or overlap, `offset` apart.

    Each is divided into pieces that either coincide with the other's or do not overlap them.
    """
    spans = (-first / 2, first / 2), (offset - second / 2, offset + second / 2)
    edges = sorted({*spans[0], *spans[1]})

    def pieces(low: float, high: float) -> list[tuple[float, float, float]]:
        """List the start and the end of each piece of a gap, and its share of the voltage."""
        if low == high:
            return [(low, high, 1.0)]
        inside = [edge for edge in edges if low <= edge <= high]
        return [(a, b, (b - a) / (high - low)) for a, b in itertools.pairwise(inside)]

    total = 0j
    for (a, b, share), (c, d, other) in itertools.product(pieces(*spans[0]), pieces(*spans[1])):
        if (a, b) == (c, d):
            total += share * other * _self_admittance(waves, b - a)
        else:
            means = waves.gap_factor(b - a) * waves.gap_factor(d - c)
            total += (
                share
                * other
                * complex((waves.c * means) @ waves.propagation_factors(max(c - b, a - d)))
            )
    return total
