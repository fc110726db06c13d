"""Gaps with a uniform field: the waves that they launch, and their mean currents."""

import itertools

import numpy as np

from ..checks import Complexes, Floats
from ..endless.waves import own_means
from .layout import Layout
from .tube import TubeWaves

FINEST = 2e-14
"""Waves that fade within this share of a gap's width add nothing to a mean over the gap."""


def launched(waves: TubeWaves, layout: Layout, distances: Floats) -> Complexes:
    """For 1 V across each gap (columns), each wave (rows) at its distance from that gap, over c.

    By reciprocity it is also the mean over each gap of a wave that sets out from that far away.
    Several rows of `distances` give several such matrices.
    """
    return waves.means(layout.k * layout.widths) * waves.travel(distances).swapaxes(0, -2)


def nearest_for_means(layout: Layout, alpha: float) -> float:
    """The nearest distance that the waves must serve for the mean currents of the gaps.

    At a delta gap only the real part has a meaning, and it settles well within a radius.
    """
    widths = [layout.k * width if width else 1e-3 * alpha for _, width in layout.ports]
    return FINEST * min(*widths, 1.0)


def endless_admittance(waves: TubeWaves, layout: Layout) -> Complexes:
    """The mean current over each port (rows) for 1 V at each port (columns), with no ends."""
    k, count = layout.k, len(layout.ports)
    widths, centres = (k * layout.widths).tolist(), layout.centres.tolist()
    result = np.empty((count, len(widths)), np.complex128)
    for i, j in itertools.product(range(count), range(len(widths))):
        offset = k * abs(centres[i] - centres[j])
        between = offset - (widths[i] + widths[j]) / 2
        if j % count < i:  # Reciprocity, which holds for an image too.
            result[i, j] = result[j % count, i + j - j % count]
        elif between > 0:
            means = waves.mean(widths[i]) * waves.mean(widths[j])
            result[i, j] = (waves.c * means) @ waves.travel(between)
        elif offset == 0 and widths[i] == widths[j]:
            result[i, j] = _own_mean(waves, widths[i])
        else:
            result[i, j] = _overlapping_mean(waves, offset, widths[i], widths[j])
    return np.asarray(result[:, :count] + result[:, count:]) if layout.ground else result


def _own_mean(waves: TubeWaves, width: float) -> complex:
    """The mean current over a gap that is driven itself. Of a delta gap, its real part."""
    if not width:
        return complex(waves.c.real.sum())
    terms = own_means(waves.s * width, waves.mean(width))
    return complex(waves.c @ terms)


def _overlapping_mean(waves: TubeWaves, offset: float, first: float, second: float) -> complex:
    """The same for two gaps that touch or overlap, from pieces that coincide or do not overlap."""
    spans = (-first / 2, first / 2), (offset - second / 2, offset + second / 2)
    edges = sorted({*spans[0], *spans[1]})

    def pieces(low: float, high: float) -> list[tuple[float, float, float]]:
        """The start and the end of each piece of a gap, and its share of the voltage."""
        if low == high:
            return [(low, high, 1.0)]
        inside = [edge for edge in edges if low <= edge <= high]
        return [(a, b, (b - a) / (high - low)) for a, b in itertools.pairwise(inside)]

    total = 0j
    for (a, b, share), (c, d, other) in itertools.product(pieces(*spans[0]), pieces(*spans[1])):
        if (a, b) == (c, d):
            total += share * other * _own_mean(waves, b - a)
        else:
            means = waves.mean(b - a) * waves.mean(d - c)
            total += share * other * complex((waves.c * means) @ waves.travel(max(c - b, a - d)))
    return total
