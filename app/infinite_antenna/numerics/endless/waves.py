"""The current as a sum of exponential waves, and its averages over a gap.

On either surface the delta-gap current is i(ζ) = Σ c·exp(−sζ), where the terms are quadrature
nodes or waveguide modes. A gap of width g averages each term over a window g, in closed form.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..checks import Complexes, Floats
from ..linear import product

STEP = 0.25
"""Of the trapezoid rule. The error goes as exp(−π²/STEP)."""

FADED = 40.0
"""exp(−FADED) is below rounding."""

_FIRST_NODE = -4.0

_AVERAGE_SERIES = np.array([2 * (-1) ** n / math.factorial(n + 2) for n in range(13, -1, -1)])
"""The power series of 2(u − 1 + exp(−u))/u², from its highest term down."""

_NARROWEST = 1e-100
"""A gap this narrow acts as a delta gap, and keeps a mean over it clear of underflow."""

_LEAST_EXPONENT = -200.0
"""exp is slow where it underflows. A carried wave, or an envelope, never gets as small as this."""


def half_line_rule(low: float, high: float, coarseness: int = 1) -> tuple[Floats, Floats]:
    """Return nodes y and weights for ∫ f(y) dy/y, if f is smooth below `low` and 0 past `high`.

    This is the trapezoid rule in u, with log(y/low) = u − exp(−u): evenly spaced in log y above
    `low`, and ever sparser below it. The first node is at 4e-26·low. A `coarseness` of 2 serves
    for an f that has poles on the negative axis, and no exponentials.
    """
    step = coarseness * STEP
    count = math.ceil((math.log(max(high / low, 1.0)) + 2 * STEP - _FIRST_NODE) / step)
    _, nodes, weights = _rule(_FIRST_NODE, count, step)
    return low * nodes, weights


def half_line_remainder(low: float) -> tuple[Floats, Floats]:
    """Compute log y and the weights of the nodes that come before those of `half_line_rule`."""
    logarithms, _, weights = _rule(-FADED, math.ceil((_FIRST_NODE + FADED) / STEP), STEP)
    return math.log(low) + logarithms, weights


@lru_cache(maxsize=64)
def _rule(first: float, count: int, step: float) -> tuple[Floats, Floats, Floats]:
    """Return log y, y and the weights for a `low` of 1. They are shared: do not change them."""
    u = first + step * np.arange(count)
    stretch = np.exp(-u)
    with np.errstate(under="ignore"):
        return u - stretch, np.exp(u) * np.exp(-stretch), step * (1 + stretch)


@dataclass(frozen=True)
class Waves:
    """The sum Σ amplitude·exp(−sζ), with s = carrier + decay.

    `amplitude` and `decay` have a column for each wave, and a row for each point or one row for
    all. With the carrier kept apart, the many exponentials are real ones. The methods take and
    return a value for each point.
    """

    amplitude: Complexes
    decay: NDArray[Any]
    carrier: complex = 0.0

    def outside_gap(self, zeta: Floats, gap: Floats) -> Complexes:
        """Compute the current Σ c·exp(−s(ζ − g/2))·(1 − exp(−sg))/(sg), for ζ ≥ g/2 ≥ 0."""
        # Rounding ζ − g/2 would spoil the phase at a large ζ.
        amplitude, phase = self.amplitude, np.exp(-self.carrier * zeta)
        if gap.any():
            width = np.maximum(gap[:1] if gap.min() == gap.max() else gap, _NARROWEST)
            amplitude = amplitude * self._mean(width[:, None])
            phase = phase * np.exp(self.carrier * gap / 2)
        return np.asarray(phase * _dot(amplitude, self._from_edge(zeta, gap)))

    def envelope(self, gap: float, slowest: float) -> Callable[[Floats], Complexes]:
        """Compute `outside_gap` over exp(−carrier·ζ − slowest·d), as a function of d = ζ − g/2."""
        amplitude = self._amplitude_at_edge(gap)
        decay = self.decay - slowest
        return lambda d: _dot(amplitude, np.exp(np.maximum(-d[:, None] * decay, _LEAST_EXPONENT)))

    def inside_gap(self, zeta: Floats, gap: Floats) -> Complexes:
        """Compute Σ c·(2 − exp(−s(g/2 − ζ)) − exp(−s(g/2 + ζ)))/(sg), for 0 ≤ ζ < g/2."""
        return (self._integral(gap / 2 - zeta) + self._integral(gap / 2 + zeta)) / gap

    def at_depth(self, depth: Floats, gap: Floats) -> Complexes:
        """Compute `inside_gap` at ζ = g/2 − depth, without the rounding of that difference."""
        return (self._integral(depth) + self._integral(gap - depth)) / gap

    def gap_average(self, gap: Floats) -> Complexes:
        """Average the current over the gap: Σ c·2(u − 1 + exp(−u))/u², with u = sg."""
        u = (self.carrier + self.decay) * gap[:, None]
        return _dot(self.amplitude, self_averages(u, self._mean(gap[:, None])))

    def _amplitude_at_edge(self, gap: float) -> Complexes:
        """Compute the factor of exp(−carrier·ζ − decay·(ζ − g/2)) in `outside_gap`."""
        if gap == 0:
            return self.amplitude
        mean = self._mean(np.array([[max(gap, _NARROWEST)]]))
        return np.asarray(self.amplitude * mean * np.exp(self.carrier * gap / 2))

    def _from_edge(self, zeta: Floats, gap: Floats) -> Any:
        """Compute exp(−decay·(ζ − g/2)) for each wave."""
        exponent = (gap / 2 - zeta)[:, None] * self.decay
        if self.carrier:
            np.maximum(exponent, _LEAST_EXPONENT, out=exponent)
        return np.exp(exponent, out=exponent)

    def _mean(self, width: Floats) -> Any:
        """Compute (1 − exp(−s·width))/(s·width) for each wave, free of cancellation."""
        turn = -self.carrier * width
        change = np.expm1(turn) + np.exp(turn) * np.expm1(-self.decay * width)
        return change * (-1 / (self.carrier + self.decay)) * (1 / width)

    def _integral(self, length: Floats) -> Complexes:
        """Compute the integral of the sum from 0 to `length`, free of cancellation."""
        weight = -self.amplitude / (self.carrier + self.decay)
        turn = -self.carrier * length
        decayed = _dot(weight, np.expm1(-length[:, None] * self.decay))
        return np.asarray(np.expm1(turn) * weight.sum(axis=1) + np.exp(turn) * decayed)


def self_averages(u: NDArray[Any], mean: NDArray[Any]) -> NDArray[Any]:
    """Compute 2(u − 1 + exp(−u))/u², each wave's mean over the gap that launches it.

    `mean` is (1 − exp(−u))/u. A small u takes the power series instead.
    """
    terms: NDArray[Any] = 2 * (1 - mean) / u
    small = np.abs(u) < 0.5
    terms[small] = product(np.vander(u[small], len(_AVERAGE_SERIES)), _AVERAGE_SERIES)
    return terms


def _dot(weight: Complexes, terms: NDArray[Any]) -> Complexes:
    """Compute Σ weight·terms along each row, in real arithmetic when the terms are real."""
    real, imaginary = (np.vecdot(part.copy(), terms) for part in (weight.real, weight.imag))
    return np.asarray(real + 1j * imaginary)
