"""Sums of waves at many distances. Amplitudes have a row for each wave, and so do the results for
each distance.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..checks import Complexes, Floats
from ..interpolation import LogPieces
from .tube import TubeWaves

MANY = 2000
"""Fewer points than this are never interpolated."""

_BLOCK = 96
_INTERPOLATED_BLOCK = 8192
_SAMPLE = 1000


def envelope(waves: TubeWaves, amplitude: Complexes, x: Floats) -> Complexes:
    """Σ amplitude·exp(−yx): the sum of the waves, without their carrier exp(−px)."""
    y, beating = waves.y, _beating(waves, x)
    if beating.all():
        result = np.zeros((len(x), amplitude.shape[1]), np.complex128)
    else:
        smooth = (waves[~beating], amplitude[~beating]) if beating.any() else (waves, amplitude)
        # Waves that only decay are smoother still.
        degree = 8 if (np.abs(y.imag) > 0.1 * y.real).any() else 6
        result = interpolated(partial(_decayed, *smooth), x, degree=degree)
    for decay, row in zip(y[beating], amplitude[beating], strict=True):
        result += np.exp(-decay * x)[:, None] * row
    return result


def envelope_change(waves: TubeWaves, amplitude: Complexes, x: Floats) -> Complexes:
    """`envelope` less its value at x = 0, with the digits of a small change."""
    beating = _beating(waves, x)
    result = np.expm1(np.outer(x, -waves.y[beating])) @ amplitude[beating]
    smooth, amplitude = waves[~beating], amplitude[~beating]
    return np.asarray(result + interpolated(partial(_change, smooth, smooth.y, amplitude), x))


def wave_integral(waves: TubeWaves, x: Floats) -> Complexes:
    """The current of a delta gap, integrated from 0 to x: Σ c·(1 − exp(−sx))/s, as a column."""
    weights = (waves.c / waves.s)[:, None]
    result = np.empty((len(x), 1), np.complex128)
    short = x < 1
    result[short] = -interpolated(partial(_change, waves, waves.s, weights), x[short])
    if not short.all():
        long = x[~short]
        result[~short] = (
            weights.sum() - envelope(waves, weights, long) * np.exp(-waves.carrier * long)[:, None]
        )
    return result


def _beating(waves: TubeWaves, x: Floats) -> NDArray[np.bool_]:
    """Guided modes, and a weakly damped surface wave, beat against the carrier. The envelope of
    the rest is smooth in log x.
    """
    y = waves.y
    return np.asarray((np.abs(y.imag) > 3 * y.real) & (np.abs(y) * x.max(initial=0.0) > 3))


def _change(waves: TubeWaves, rates: Complexes, amplitude: Complexes, x: Floats) -> Complexes:
    """Σ amplitude·(exp(−rate·x) − 1), with a rate for each of the waves."""

    def block(x: Floats) -> Complexes:
        alive = waves.reach(float(x[0]))
        fading = np.expm1(np.outer(x, -rates[alive])) @ amplitude[alive]
        return np.asarray(fading - amplitude[~alive].sum(axis=0))

    return _in_order(block, x, amplitude.shape[1])


def _decayed(waves: TubeWaves, amplitude: Complexes, x: Floats) -> Complexes:
    def block(x: Floats) -> Complexes:
        alive = waves.reach(float(x[0]))
        return np.asarray(np.exp(np.outer(x, -waves.y[alive])) @ amplitude[alive])

    return _in_order(block, x, amplitude.shape[1])


def _in_order(block: Callable[[Floats], Complexes], x: Floats, columns: int) -> Complexes:
    """`block` on a few rising distances at a time, so that it can skip the faded waves."""
    result = np.empty((len(x), columns), np.complex128)
    order = np.argsort(x)
    for start in range(0, len(x), _BLOCK):
        rows = order[start : start + _BLOCK]
        result[rows] = block(x[rows])
    return result


def interpolated(
    function: Callable[[Floats], Complexes], x: Floats, width: float = 1 / 16, degree: int = 8
) -> Complexes:
    """`function` at `x`, from polynomials on pieces of this `width` in log x if that pays."""
    if len(x) < MANY:
        return function(x)
    # A few stray values, such as 0, must not widen the range. They are evaluated directly.
    sample = np.sort(x[:: len(x) // _SAMPLE])
    low, high = max(float(sample[1]) / 20, 1e-100), max(float(sample[-2]), 1e-100)
    high = min(float(x.max()), 20 * high)
    pieces = LogPieces(low, max(low, high), width=width, degree=degree)
    if not pieces.pays_for(x):
        return function(x)
    interpolant = pieces.fit(function)
    starts = range(0, len(x), _INTERPOLATED_BLOCK)
    blocks = (x[start : start + _INTERPOLATED_BLOCK].clip(low, high) for start in starts)
    result = np.concatenate([interpolant(block) for block in blocks])
    strays = np.flatnonzero((x < low) | (x > high))
    result[strays] = function(x[strays])
    return result
