"""The current of one tube and gap at many positions, from tables of what varies smoothly.

Beyond the gap there are three kinds of wave. The outer ones share the phase exp(−jζ), and the inner
ones that decay share the slowest mode's exponential. With that factor taken out, each sum is smooth
in the logarithm of the distance from the gap's edge. The modes that propagate are smooth in ζ, and
so, away from the gap, is the whole current.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ..blocks import Kernel, blockwise
from ..checks import Complexes, Floats
from ..interpolation import LogPieces, Pieces, joined
from .guided import GuidedWaves
from .outer import outer_waves
from .surfaces import Surface, current_at_depth, surface_current
from .waves import FADED, Waves

Current = Callable[[Floats], Complexes]
"""i, or a part of it, at each ζ."""

_NEAREST = 1e-15
"""The least ζ that is tabulated."""

_EDGE = 1e-6
"""The share of the half-gap, on each side of its edge, that is not tabulated."""

_UNDERFLOW = 750.0
"""exp(−_UNDERFLOW) is 0 as a float."""

_LARGEST_TABLE = 250_000
"""Values. It bounds the memory of a table in ζ, however far the positions reach."""


def along_tube(surfaces: list[Surface], kz: Floats, alpha: float, gap: float) -> Complexes:
    """Compute the normalised current at each position, summed over the `surfaces`."""
    direct = _point_by_point(surface_current, surfaces, alpha, gap)
    half = gap / 2
    least, most = float(kz.min()), float(kz.max())
    nearest = max(least, -most, _NEAREST)
    start = max(nearest, half * (1 + _EDGE))
    end = max(most, -least, start)
    if not _distances(gap, start, end).pays_for(kz):
        return direct(kz)

    with np.errstate(under="ignore"):
        inside = _inside_gap(surfaces, alpha, gap, kz) if nearest < half else direct
        outside = _outside_gap(surfaces, alpha, gap, start, end, kz)
    current = joined([inside, direct, outside], [half * (1 - _EDGE), start])
    return blockwise(lambda z: current(np.abs(z)), kz, size=16384)


def _point_by_point(kernel: Kernel, surfaces: list[Surface], alpha: float, gap: float) -> Current:
    def summed(*arrays: Floats) -> Complexes:
        return np.asarray(sum(kernel(surface, *arrays) for surface in surfaces))

    return lambda x: blockwise(summed, np.array(alpha), x, np.array(gap), size=1024)


def _inside_gap(surfaces: list[Surface], alpha: float, gap: float, kz: Floats) -> Current:
    """Tabulate the current in the gap: in log distance near the edge, and in ζ further in."""
    direct = _point_by_point(surface_current, surfaces, alpha, gap)
    half = gap / 2
    depths = LogPieces(half * _EDGE / 2, min(half, 1.0), width=1 / 8, degree=11)
    if not depths.pays_for(kz):
        return direct
    by_depth = depths.fit(_point_by_point(current_at_depth, surfaces, alpha, gap))

    def near_edge(zeta: Floats) -> Complexes:
        return by_depth(half - zeta)

    if half <= 1:
        return near_edge
    return joined([_tabulated(direct, 0.0, half - 1, 1 / 8, kz), near_edge], [half - 1])


def _outside_gap(
    surfaces: list[Surface], alpha: float, gap: float, start: float, end: float, kz: Floats
) -> Current:
    """Tabulate the current for ζ from `start` to `end`, beyond the gap."""
    # By itself, the inner current keeps its relative precision until it underflows.
    has_outer = outer_waves in surfaces
    negligible = 2 * FADED if has_outer else _UNDERFLOW
    # A table of the whole has a thousand pieces or more, and its last may reach past the end.
    width = 2.0 ** min(math.floor(math.log2(end / 1000)), 0)
    clear = width * math.ceil(max(start, gap / 2 + 6 * width) / width)
    reach = end + width

    distances = _distances(gap, start, reach)
    parts = []
    for surface in surfaces:
        for waves in surface(np.array([alpha]), start - gap / 2, reach + gap):
            if isinstance(waves, GuidedWaves):
                parts.append(_propagating(waves, gap, start, reach, kz))
            elif waves.carrier:
                parts.append(_travelling(waves, gap, distances))
            else:
                parts.append(_decaying(waves, gap, distances, negligible))

    def current(zeta: Floats) -> Complexes:
        result = parts[0](zeta)
        for part in parts[1:]:
            result += part(zeta)
        return result

    if has_outer and clear < end:
        return joined([current, _tabulated(current, clear, end, width, kz)], [clear])
    return current


def _distances(gap: float, start: float, end: float) -> LogPieces:
    return LogPieces(start - gap / 2, end - gap / 2, width=1 / 16, degree=6)


def _travelling(waves: Waves, gap: float, distances: LogPieces) -> Current:
    envelope = distances.fit(partial(blockwise, waves.envelope(gap, 0.0), size=1024))
    return lambda zeta: envelope(zeta - gap / 2) * np.exp(-waves.carrier * zeta)


def _decaying(waves: Waves, gap: float, distances: LogPieces, negligible: float) -> Current:
    """Tabulate the evanescent modes, as 0 once the slowest is down to exp(−negligible)."""
    slowest = float(waves.decay.min())
    envelope = distances.fit(partial(blockwise, waves.envelope(gap, slowest), size=1024))

    def current(zeta: Floats) -> Complexes:
        beyond = zeta - gap / 2
        return envelope(beyond) * np.exp(-slowest * beyond)

    def nothing(zeta: Floats) -> Complexes:
        return np.zeros(zeta.shape, np.complex128)

    return joined([current, nothing], [gap / 2 + negligible / slowest])


def _propagating(waves: GuidedWaves, gap: float, start: float, end: float, kz: Floats) -> Current:
    pieces = _even_pieces(math.floor(start), end, 1.0, kz)
    if pieces is None:
        return lambda zeta: blockwise(waves.outside_gap, zeta, np.array(gap), size=1024)
    return pieces.fit(partial(blockwise, partial(waves.on_grid, gap)))


def _tabulated(current: Current, start: float, end: float, width: float, kz: Floats) -> Current:
    pieces = _even_pieces(start, end, width, kz)
    return current if pieces is None else pieces.fit(partial(blockwise, current))


def _even_pieces(start: float, end: float, width: float, kz: Floats) -> Pieces | None:
    """Choose pieces in ζ, of at most a radian, if a table on them saves work at `kz`.

    `width` is a power of 2 that divides `start`, since rounding a node would shift its phase.
    """
    pieces = Pieces(start, end, width, degree=11)
    return pieces if pieces.pays_for(kz) and pieces.size <= _LARGEST_TABLE else None
