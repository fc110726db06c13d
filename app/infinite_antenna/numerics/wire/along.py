"""The current along a wire."""

import numpy as np

from ..checks import Complexes, Floats
from .gaps import FINEST
from .sources import Sources
from .wave_sums import wave_integral, wave_sum

_CLOSEST = 1e-30
"""In radii. A point that is nearer than this to an end or a delta gap is taken to be this near."""


def current_along(sources: Sources, surface: str, z: Floats) -> Complexes:
    """The normalised current at the positions `z` in metres (rows), for each case (columns).

    Between two breaks it is the waves that go up from one and down from the other, plus the
    current of any gap that covers the stretch. On a delta gap only its real part has a meaning.
    """
    layout, k = sources.layout, sources.layout.k
    result = np.zeros((len(z), sources.volts.shape[1]), np.complex128)
    stretches = _stretches(layout.breaks, z, with_ends=surface != "total")
    if not stretches:
        return result
    to_end, nearest, farthest = _ranges(sources, z, stretches)
    waves = sources.tube.waves(surface, nearest, farthest)
    echoes = sources.echoes(waves, to_end)

    for (low, high), rows in stretches.items():
        here = z[rows]
        values = np.zeros((len(here), result.shape[1]), np.complex128)
        for start, direction in ((low, 1), (high, -1)):
            if np.isfinite(start):
                amplitude = sources.passing(waves, echoes, start, direction)
                values += wave_sum(waves, amplitude, direction * k * (here - start))
        for centre, width, volts in zip(layout.centres, layout.widths, sources.volts, strict=True):
            if centre - width / 2 <= low and high <= centre + width / 2:
                for side in (1, -1):
                    length = k * np.maximum(width / 2 + side * (here - centre), 0.0)
                    values += wave_integral(waves, length) * (volts / (k * width))
        result[rows] = values
    return result


_Stretches = dict[tuple[float, float], np.ndarray]


def _stretches(breaks: Floats, z: Floats, *, with_ends: bool) -> _Stretches:
    """For each pair of neighbouring breaks that has points between them, which these are."""
    index = np.searchsorted(breaks, z, side="right")
    if with_ends:
        index[z == breaks[-1]] -= 1
    else:
        index[z == breaks[0]] = 0
    counts = np.bincount(index, minlength=len(breaks))
    return {
        (float(breaks[n - 1]), float(breaks[n])): np.flatnonzero(index == n)
        for n in range(1, len(breaks))
        if counts[n]
    }


def _ranges(sources: Sources, z: Floats, stretches: _Stretches) -> tuple[float, float, float]:
    """In radians: the least distance to an end, the least to any source, and the greatest."""
    layout, k = sources.layout, sources.layout.k
    closest = _CLOSEST * sources.tube.alpha
    spans = np.array([(z[rows].min(), z[rows].max()) for rows in stretches.values()]).ravel()
    to_end = max(k * (layout.half - float(np.abs(spans).max())), closest)
    offsets = k * np.abs(np.subtract.outer(spans, layout.centres))
    widths = k * layout.widths
    finest = np.maximum(FINEST / 10 * np.minimum(widths, 1.0), closest)
    to_gap = float(np.maximum(offsets - widths / 2, finest).min())
    farthest = max(float((offsets + widths).max()), layout.extent, closest)
    return to_end, min(to_end, to_gap), farthest
