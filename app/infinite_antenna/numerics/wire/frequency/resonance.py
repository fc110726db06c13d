"""Where a wire's reactance is zero, as its frequency or its length changes.

A grid alone misses a narrow resonance, whose two zeros lie between neighbouring samples. But the
susceptance is close to a rational function, and a pole shows in it from afar. So each interval
is fitted by one, and is sampled again between that fit's zeros and poles. Only a change of sign
between true samples counts, so the fit can add no resonance that the wire does not have.
"""

import itertools
import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ....quantities.formatting import in_hertz, in_metres
from ...checks import Complexes, Floats, InputError
from ...rational import fit_rational
from ...wavenumber import wavenumber
from ..geometry import shortest_length, with_length
from ..limits import check_frequencies, shortest_solvable
from ..materials import wavenumber_in
from ..propagation import guided_index
from ..spec import WireSpec, has_far_field, loaded_ports, medium_of, ports_of, widest_radius

AdmittanceAt = Callable[[Floats], Complexes]
"""Gives the admittance at each of some frequencies, or of some sizes."""

_Wire = TypeVar("_Wire", bound=WireSpec)

_SAMPLES = 32
_MAX_DEGREE = 12
_FIT_TOLERANCE = 1e-9
"""Relative to |Y|. A short wire's own rounding error, which grows as 1/kL, is added to it."""

_MAX_RATIO = 8.0
_MAX_PHASE = 2.5
"""The most that kL may grow across one interval: by this factor, and by these radians."""

_MAX_LEVELS = 16
_MAX_PIECES = 64
"""An interval that has no fit is halved, but only so often, and into only so many pieces at once.
A load that is read from a table has corners, and no fit across them.
"""

_CLOSE = 1e-4
_NARROWEST = 1e-6
"""A zero and a pole within the first share of an interval get a fit of their own, unless the
interval's relative width is already below the second.
"""

_MAX_STEPS = 100
_MAX_WAVELENGTHS = 1000
"""The most that the wire's length in wavelengths may grow across a search in frequency."""

_LONGEST_SEARCHED = 5
"""In wavelengths, with the image: how far beyond its shortest a wire is lengthened."""

_THIN_KA = 0.1
_CAPACITIVE_KL = 1.5
"""A non-magnetic wire with no loads, in no conductor and up to that ka, is
capacitive up to this kL with its image."""


def resonant_frequencies(
    wire: WireSpec, admittance_at: AdmittanceAt, low: float, high: float
) -> Floats:
    """Find each frequency from `low` to `high` at which the reactance is zero, lowest first."""
    if not low < high:
        raise InputError(f"low must be below high; got {in_hertz(low)} and {in_hertz(high)}")
    phase_per_hertz = float(wavenumber(1.0)) * abs(guided_index(wire, high)) * _extent(wire)
    if (wavelengths := (high - low) * phase_per_hertz / (2 * math.pi)) > _MAX_WAVELENGTHS:
        raise InputError(
            f"the wire grows by {wavelengths:,.0f} wavelengths from {in_hertz(low)} to"
            f" {in_hertz(high)}, and one search covers at most {_MAX_WAVELENGTHS:,}:"
            " give a narrower band"
        )
    intervals = _intervals(low, high, phase_per_hertz)
    grid, admittance = _resolve(admittance_at, intervals, phase_per_hertz)
    found = reactance_zeros(admittance_at, grid, admittance)
    if 0 not in loaded_ports(wire):
        return found
    # A lossless trap in the gap sends the reactance through infinity, which is no resonance.
    # Beside that pole the admittance is all susceptance, and beside an antiresonance it is not.
    is_falling = admittance[np.searchsorted(grid, found).clip(1) - 1].imag < 0
    beside = admittance_at(np.minimum(found * (1 + 1e-10), high))
    return np.asarray(found[~(is_falling & (np.abs(beside.imag) > beside.real))])


def resonant_length(
    wire: _Wire, admittance_of: Callable[[_Wire, float], complex], frequency: float
) -> float:
    """Find the shortest length at which the reactance rises through zero.

    The gap and the loads move as `with_length` moves them.
    """

    def admittance_at(lengths: Floats) -> Complexes:
        wires = (with_length(wire, length) for length in lengths.tolist())
        return np.array([admittance_of(each, frequency) for each in wires], np.complex128)

    k = float(wavenumber(frequency)) * abs(guided_index(wire, frequency))
    phase_per_metre = 2 * k if wire.ground else k
    shortest = max(shortest_length(wire), shortest_solvable(wire, frequency))
    longest = shortest + 2 * math.pi * _LONGEST_SEARCHED / phase_per_metre
    check_frequencies(with_length(wire, longest), frequency)
    start = shortest
    is_simple = not wire.loads and wire.permeability == 1 and has_far_field(wire)
    if is_simple and wavenumber_in(medium_of(wire), frequency) * widest_radius(wire) <= _THIN_KA:
        start = max(shortest, _CAPACITIVE_KL / phase_per_metre)

    for interval in _intervals(start, longest, phase_per_metre):
        grid, admittance = _resolve(admittance_at, [interval], phase_per_metre)
        is_capacitive = ~np.signbit(admittance.imag)
        rises = np.flatnonzero(is_capacitive[:-1] & ~is_capacitive[1:])
        if rises.size:
            bracket = slice(rises[0], rises[0] + 2)
            return float(reactance_zeros(admittance_at, grid[bracket], admittance[bracket])[0])
    raise InputError(
        f"this wire has no resonant length at {in_hertz(frequency)}: its reactance does not rise"
        f" through 0 at any length from {in_metres(shortest)}, the shortest with room for its gap"
        f" and loads, to {in_metres(longest)}"
    )


def reactance_zeros(
    admittance_at: AdmittanceAt, grid: Floats, on_grid: Complexes, tolerance: float = 1e-12
) -> Floats:
    """Find a zero of the reactance wherever its sign changes on the `grid`, lowest first.

    `on_grid` is `admittance_at(grid)`. Two zeros between the same neighbours go unseen. A search
    ends once the phase in radians, or the relative width of its bracket, is within `tolerance`.
    """
    grid, first = np.unique(grid, return_index=True)
    on_grid = on_grid[first]
    (before,) = np.nonzero(np.diff(np.signbit(on_grid.imag)))
    is_series = ~np.signbit(on_grid[before].imag)

    def residual(admittance: Complexes, is_series: np.ndarray) -> Floats:
        """−X is nearly linear through a series resonance, and B through a parallel one."""
        return np.asarray(admittance.imag / np.where(is_series, np.abs(admittance) ** 2, 1.0))

    old, new = grid[before], grid[before + 1]
    at_old, at_new = residual(on_grid[before], is_series), residual(on_grid[before + 1], is_series)
    phase = np.angle(on_grid[before + 1])
    for _ in range(_MAX_STEPS):  # The Illinois method, for all the zeros at once.
        is_open = np.abs(new - old) > tolerance * np.abs(new)
        (i,) = np.nonzero(is_open & (np.abs(phase) > tolerance))
        if not i.size:
            break
        guess = new[i] + (old[i] - new[i]) * (at_new[i] / (at_new[i] - at_old[i]))
        admittance = admittance_at(guess)
        at_guess = residual(admittance, is_series[i])
        has_crossed = np.signbit(at_guess) != np.signbit(at_new[i])
        old[i] = np.where(has_crossed, new[i], old[i])
        at_old[i] = np.where(has_crossed, at_new[i], at_old[i] / 2)
        new[i], at_new[i], phase[i] = guess, at_guess, np.angle(admittance)
    return new


def _extent(wire: WireSpec) -> float:
    """Measure the wire and its image in metres or, if it is endless, the stretch with ports."""
    if math.isfinite(wire.length):
        return 2 * wire.span[1]
    edges = [z + side * width / 2 for z, width in ports_of(wire) for side in (-1, 1)]
    return 2 * wire.radius + (2 * max(edges) if wire.ground else max(edges) - min(edges))


def _intervals(low: float, high: float, phase_per_unit: float) -> list[tuple[float, float]]:
    """Divide a range into intervals that one fit can usually cover."""
    edges = [low]
    while edges[-1] < high:
        edge = min(edges[-1] * _MAX_RATIO, edges[-1] + _MAX_PHASE / phase_per_unit)
        edges.append(high if high - edge < 0.1 * (edge - edges[-1]) else edge)
    return list(itertools.pairwise(edges))


def _resolve(
    admittance_at: AdmittanceAt, intervals: list[tuple[float, float]], phase_per_unit: float
) -> tuple[Floats, Complexes]:
    """Sample the admittance so that no two zeros of the reactance lie between the same neighbours.

    Returns the points in ascending order, and the admittance at each.
    """
    nodes = (1 - np.cos(np.linspace(0, math.pi, _SAMPLES))) / 2
    points, values, probes = [], [], [np.empty(0)]
    most_pieces = _MAX_PIECES * len(intervals)
    for _ in range(_MAX_LEVELS + 1):
        lows, highs = np.array(intervals).T
        grids = lows[:, None] * (highs / lows)[:, None] ** nodes  # (intervals, samples)
        grids[:, -1] = highs
        admittances = admittance_at(grids.ravel()).reshape(grids.shape)
        points.append(grids.ravel())
        values.append(admittances.ravel())

        intervals = []
        for low, high, admittance in zip(lows.tolist(), highs.tolist(), admittances, strict=True):
            tolerance = _FIT_TOLERANCE + 1e-14 / (low * phase_per_unit)
            fit = fit_rational(nodes, admittance.imag, tolerance * np.abs(admittance), _MAX_DEGREE)
            if not fit.converged:
                middle = math.sqrt(low * high)
                intervals += [(low, middle), (middle, high)]
                continue
            marks = _landmarks(fit.zeros_and_poles())
            probes.append(low * (high / low) ** np.append(marks, (marks[1:] + marks[:-1]) / 2))
            if high - low > _NARROWEST * low:
                close_ups = low * (high / low) ** _close_ups(marks)
                intervals += [(start, end) for start, end in close_ups.tolist()]
        if not 0 < len(intervals) <= most_pieces:
            break

    points.append(np.concatenate(probes))
    values.append(admittance_at(points[-1]))
    grid, first = np.unique(np.concatenate(points), return_index=True)
    return grid, np.concatenate(values)[first]


def _landmarks(roots: Complexes) -> Floats:
    """List the points from 0 to 1, in order, at which a fit with these roots may change sign."""
    roots = roots[(roots.imag >= 0) & (roots.imag < 0.1)]
    # A pair of complex roots may stand for two real ones, or for a peak of that half-width.
    marks = np.unique([roots.real - roots.imag, roots.real + roots.imag])
    return marks[(marks > 0) & (marks < 1)]


def _close_ups(marks: Floats) -> Floats:
    """Choose a short interval round each cluster of `marks`. The shape is (clusters, 2)."""
    crowded = marks[1:][np.diff(marks) < _CLOSE]
    centres = crowded[np.diff(crowded, prepend=-1.0) > 5 * _CLOSE]
    return np.add.outer(centres, [-20 * _CLOSE, 20 * _CLOSE]).clip(0, 1)
