"""A wire's port matrices at many frequencies, from solutions at a few.

The admittance has a pole near each resonance, but these are the zeros of the echoes' determinant
D. So D, Y·D, and each power times |D|², are smooth, and Chebyshev's interpolant converges fast.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..checks import Complexes, Floats
from ..solver.solution import Solution
from .description import Description
from .solving import layout_of, solve

_WIDEST_RATIO = 12.0
_WIDEST_TURN = 26.0
"""The most that the frequency may grow on one interpolant, and the most that kL may."""

_THICKEST = 1.5
"""Above this ka, the branch point at the first waveguide cut-off is too near."""

_WAVE_TOLERANCE = 2e-14
_POWER_TOLERANCE = 1e-12


def port_matrices(wire: Description, frequencies: Floats, *, radiation: bool) -> Complexes:
    """For rising `frequencies`: the admittances and, if asked for, the radiation matrices.

    The axes are the frequency, which of these two, and the ports twice.
    """
    if len(frequencies) == 1:
        return _solved_matrices(wire, float(frequencies[0]), radiation)[None]
    return np.concatenate(list(_pieces(wire, frequencies, radiation, retries=2)))


def _pieces(wire: Description, hertz: Floats, radiation: bool, retries: int) -> Iterator[Complexes]:
    low, high = float(hertz[0]), float(hertz[-1])
    top = layout_of(wire, high)
    turn = top.extent * (1 - low / high)
    count = round(12 + 7 * math.log(high / low) + 4.2 * turn)
    too_wide = high / low > _WIDEST_RATIO or turn > _WIDEST_TURN
    too_thick = top.k * wire.radius > _THICKEST
    hopeless = retries < 0 or top.k * wire.radius * low / high > _THICKEST
    if hopeless or len(hertz) < 1.2 * count:
        yield np.array([_solved_matrices(wire, f, radiation) for f in hertz.tolist()])
        return
    if not (too_wide or too_thick):
        matrices = _interpolated(wire, hertz, radiation, count)
        if matrices is not None:
            yield matrices
            return
        retries -= 1
    middle = np.searchsorted(hertz, math.sqrt(low * high)).clip(1, len(hertz) - 1)
    yield from _pieces(wire, hertz[:middle], radiation, retries)
    yield from _pieces(wire, hertz[middle:], radiation, retries)


def _solved_matrices(wire: Description, frequency: float, radiation: bool) -> Complexes:
    parts = solve(wire, frequency)
    return np.asarray(sum(weight * _matrices(solution, radiation) for weight, solution in parts))


def _matrices(solution: Solution, radiation: bool) -> Complexes:
    if radiation:
        return np.array([solution.admittance, solution.radiation])
    return solution.admittance[None]


def _interpolated(
    wire: Description, hertz: Floats, radiation: bool, count: int
) -> Complexes | None:
    """The matrices from `count` Chebyshev points in ∛f, or None if these are too few."""
    root = np.cbrt(hertz)
    middle, half = (root[-1] + root[0]) / 2, (root[-1] - root[0]) / 2
    angles = (np.arange(count) + 0.5) * (math.pi / count)
    nodes = np.clip((middle + half * np.cos(angles)) ** 3, hertz[0], hertz[-1])
    # A row for each node: D, Y·D, and then the conductance and the radiation, times |D|².
    samples, noise = [], []
    for frequency in nodes.tolist():
        [(_, solution)] = solve(wire, frequency)
        d = solution.ends.determinant() if solution.ends else 1.0
        admittance, *others = _matrices(solution, radiation)
        powers = [matrix * abs(d) ** 2 for matrix in (admittance.real, *others)]
        samples.append([np.full_like(admittance, d), admittance * d, *powers])
        noise.append([abs(d), abs(d) * max(solution.scale, np.abs(admittance).max())])
    values = np.array(samples)

    orders = np.arange(count)
    # The angles are reduced as integers, so that their rounding does not pass for a slow series.
    turns = np.outer(orders, 2 * orders + 1) % (4 * count)
    series = np.tensordot(np.cos(turns * (math.pi / (2 * count))) * (2 / count), values, 1)
    series[0] /= 2
    tail = np.abs(series[-3:]).max(axis=0)
    sizes = np.sqrt(np.abs(values[:, 2:]).max(axis=0).diagonal(axis1=1, axis2=2))
    if (tail[:2].max(axis=(1, 2)) > _WAVE_TOLERANCE * np.max(noise, axis=0)).any() or (
        tail[2:] > _POWER_TOLERANCE * sizes[:, :, None] * sizes[:, None, :]
    ).any():
        return None

    basis = np.cos(np.outer(np.arccos(np.clip((root - middle) / half, -1, 1)), orders))
    result: Complexes = np.tensordot(basis, series, 1)
    matrices: Complexes = result[:, 2:] / np.abs(result[:, :1]) ** 2
    matrices[:, 0].imag = (result[:, 1] / result[:, 0]).imag
    return matrices
