"""The bands of frequency over which a wire's transfer function is interpolated.

The resonances are the zeros of the echoes' determinant D, so D and D·H are smooth, and a Chebyshev
series converges on each band. A series is fitted at real frequencies. It is then continued to any
Bromwich line that lies near enough, so one set of solutions serves every period and every pulse.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...checks import Complexes, Floats
from ...linear import product

_RATIO = 4.0
_LAST_GEOMETRIC = 32.0
_WIDTH = 64.0
"""In radians of ω times the spread of delays: bands grow by a ratio, and then have this width."""

_OVERLAP = 1.15
"""A series is fitted on a band this much wider than its own, since it is poor beside its ends."""

_MOST_GROWTH = 3.0
"""Off the real axis, a series' errors may grow by about exp(2·3)."""


@dataclass(frozen=True)
class Panel:
    """A band in hertz, and the number of solutions that its series is expected to need."""

    low: float
    high: float
    count: int

    def nodes(self) -> Floats:
        """Return the Chebyshev points, in hertz."""
        angles = (np.arange(self.count) + 0.5) * (math.pi / self.count)
        return (self.low + self.high) / 2 + self._half_width * np.cos(angles)

    def reaches(self, offset: float) -> bool:
        """Return whether its series holds at `offset` hertz from the real axis."""
        return self.count * offset <= _MOST_GROWTH * self._half_width

    def fit(self, values: Complexes) -> Complexes:
        """Return the Chebyshev coefficients of `values`. Both have shape (count, columns)."""
        orders = np.arange(self.count)
        # The angles are reduced as integers, or their rounding would pass for a slow series.
        turns = np.outer(orders, 2 * orders + 1) % (4 * self.count)
        series = product(np.cos(turns * (math.pi / (2 * self.count))), values) * (2 / self.count)
        series[0] /= 2
        return np.asarray(series)

    def evaluate(self, series: Complexes, frequencies: Complexes) -> Complexes:
        """Sum the `series` at the `frequencies`. The result has shape (frequencies, columns)."""
        x = (frequencies - (self.low + self.high) / 2) / self._half_width
        polynomials = np.empty((len(series), len(x)), np.complex128)
        polynomials[0], polynomials[1] = 1, x
        for order in range(2, len(series)):
            polynomials[order] = 2 * x * polynomials[order - 1] - polynomials[order - 2]
        return product(polynomials.T, series)

    @property
    def _half_width(self) -> float:
        return _OVERLAP * (self.high - self.low) / 2


def panels_between(low: float, high: float, spread: float, highest: float) -> Iterator[Panel]:
    """Yield the panels that cover `low` to `high` hertz, but none beyond `highest`.

    `spread` is half the range of delays in the function, in seconds. It alone sets the edges.
    """
    radians = 2 * math.pi * spread
    edge = _LAST_GEOMETRIC
    while edge > low * radians:
        edge /= _RATIO
    while edge / radians < min(high, highest):
        following = edge * _RATIO if edge < _LAST_GEOMETRIC else edge + _WIDTH
        top = min(following / radians, highest)
        yield Panel(edge / radians, top, 30 + round(top * radians - edge))
        edge = following
