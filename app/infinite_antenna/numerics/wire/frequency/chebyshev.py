"""Chebyshev's interpolant over a band of frequencies."""

import math

import numpy as np

from ...checks import Complexes, Floats
from ...linear import product


class ChebyshevInterpolant:
    """An interpolant on `count` Chebyshev points in frequency**`power`, for ascending `hertz`.

    The `nodes` descend. Values at them have the shape (nodes, ...), and results (hertz, ...).
    """

    def __init__(self, hertz: Floats, count: int, power: float, is_wide: bool) -> None:
        self._hertz, self._is_wide = hertz, is_wide
        root, orders = hertz**power, np.arange(count)
        middle, half = (root[-1] + root[0]) / 2, (root[-1] - root[0]) / 2
        roots = middle + half * np.cos((orders + 0.5) * (math.pi / count))
        self.nodes: Floats = np.clip(roots ** (1 / power), hertz[0], hertz[-1])
        # The angles are reduced as integers, or their rounding would pass for a slow series.
        turns = np.outer(orders, 2 * orders + 1) % (4 * count)
        self._to_series = np.cos(turns * (math.pi / (2 * count))) * (2 / count)
        self._to_series[0] /= 2
        self._basis = np.cos(np.outer(np.arccos(np.clip((root - middle) / half, -1, 1)), orders))

    def fit(self, values: Complexes, errors: Floats, *, evenly: bool = False) -> Complexes | None:
        """Interpolate to every frequency, or return None if the series' tail is above `errors`.

        These broadcast with the values, and the greatest over the nodes counts, or the least if
        they must be met `evenly`. A trend, which is a power of the frequency, is then taken out of
        both first, as it always is across a wide band.
        """
        shape, trend = values.shape[1:], 0.0
        errors = np.broadcast_to(errors, values.shape).reshape(len(values), -1)
        values = values.reshape(len(values), -1)
        top, bottom = np.abs(values[[0, -1]]).max(axis=1, initial=0.0)
        if (self._is_wide or evenly) and top and bottom:
            trend = float(np.clip(math.log(top / bottom, self.nodes[0] / self.nodes[-1]), -8, 8))
            if not self._is_wide:  # In a narrow band, a null at either end would pass for a trend.
                trend = float(np.clip(round(trend), 0, 3))
        level = self._level(self.nodes, trend)
        series = product(self._to_series, values / level)
        allowed = (errors / level).min(axis=0) if evenly else (errors / level).max(axis=0)
        if self._is_wide:  # The waves of a short wire have less rounding than their size suggests.
            allowed = np.minimum(allowed, 10 * errors[0])
        if (np.abs(series[-3:]).max(axis=0) > allowed).any():
            return None
        result = product(self._basis, series) * self._level(self._hertz, trend)
        return np.asarray(result.reshape(len(self._hertz), *shape))

    def _level(self, hertz: Floats, trend: float) -> Floats:
        return np.asarray((hertz[:, None] / self.nodes[0]) ** trend)
