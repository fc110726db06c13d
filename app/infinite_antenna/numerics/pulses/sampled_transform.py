"""The Laplace transform of straight lines between samples, at all the nodes of a Bromwich line.

It is 1/S times the transform of the derivative, which is constant between two samples, and is an
impulse at a vertical edge. For a long record the period is cut into equal cells. About the middle
of each, exp(−St) is a Taylor series, and each term's moments are summed over the cells by one FFT.
Nothing is divided by the time between two samples, so that may be as short as it likes.
"""

import math

import numpy as np

from ..checks import Complexes, Floats
from .laplace import BromwichLine, fft_size

_FEW_SAMPLES = 12


def transform_samples(t: Floats, values: Floats, line: BromwichLine) -> Complexes:
    """Transform the pulse that jumps from 0 to `values[0]` at `t[0]` = 0."""
    t, values = np.append(0.0, t), np.append(0.0, values)
    with np.errstate(under="ignore"):
        summed = _summed_directly if len(t) <= _FEW_SAMPLES else _summed_by_cells
        return np.asarray(summed(t, values, line) / line.s)


def _summed_directly(t: Floats, values: Floats, line: BromwichLine) -> Complexes:
    result = np.zeros(line.count, np.complex128)
    for start, duration, rise in zip(t, np.diff(t), np.diff(values), strict=False):
        if rise and start < line.period:
            turn = line.s * duration
            mean = -np.expm1(-turn) / turn if abs(turn[-1]) > 1e-17 else 1.0
            result += rise * np.exp(-line.s * start) * mean
    return result


def _summed_by_cells(t: Floats, values: Floats, line: BromwichLine) -> Complexes:
    size = fft_size(2 * line.count)
    width = line.period / size
    t, values = _cut_at_cell_edges(t, values, width, size)
    cell = np.minimum(np.round((t[:-1] + t[1:]) / (2 * width)), size - 1).astype(np.intp)
    # Each piece runs from `low` to `high`, in half widths from the middle of its cell.
    low, high = (2 * (ends / width - cell) for ends in (t[:-1], t[1:]))
    cells = int(cell[-1]) + 1
    decay = np.exp(-(line.damping + 1j * math.pi) / size * np.arange(cells))

    result, factor = np.zeros(line.count, np.complex128), np.ones(line.count, np.complex128)
    low_power = powers = np.diff(values)  # The rise times Σ lowⁱ·highʲ over i + j = order.
    order = 0
    while abs(factor[-1]) > 1e-17:
        moments = np.bincount(cell, powers, cells) / (order + 1)
        result += factor * np.fft.fft(moments * decay, size)[: line.count]
        order += 1
        factor *= line.s * (-width / (2 * order))
        low_power = low_power * low
        powers = powers * high + low_power
    return result


def _cut_at_cell_edges(t: Floats, values: Floats, width: float, size: int) -> tuple[Floats, Floats]:
    """Add a sample at each edge of a cell, and drop what follows the last cell."""
    edges = (np.arange(min(math.ceil(t[-1] / width), size)) + 0.5) * width
    edges = edges[edges < t[-1]]
    places = np.searchsorted(t, edges, side="right")
    t, values = np.insert(t, places, edges), np.insert(values, places, np.interp(edges, t, values))
    kept = t <= (size - 0.5) * width
    return t[kept], values[kept]
