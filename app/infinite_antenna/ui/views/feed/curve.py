"""The impedance between the points of a sweep, for smooth plots and for placing resonances.

An impedance has tall, narrow peaks, but its reflection coefficient for a middling resistance only
turns, at the pace of the echoes. So that is what is interpolated.
"""

import functools
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ....numerics.checks import Complexes, Floats

_ORDER = 6
_TOLERANCE = 1e-6
_POINTS_DRAWN = 1200


@dataclass(frozen=True, eq=False)
class SweptCurve:
    """The `admittance` at each `frequency`, which rises in even steps or in even ratios."""

    frequency: Floats
    admittance: Complexes
    every: int = 1
    """The stride between the points that the visitor asked for."""

    @property
    def asked_for(self) -> tuple[Floats, Complexes]:
        return self.frequency[:: self.every], self.admittance[:: self.every]

    @functools.cached_property
    def is_resolved(self) -> bool:
        """Whether the points are so close that the curve between them is good to six digits.

        Every other point is left out and then predicted, which errs 2⁶ times as much.
        """
        if self.frequency.size < 2 * _ORDER:
            return False
        kept, left_out = self._gamma[::2], self._gamma[1:-1:2]
        predicted = _interpolated(kept, np.arange(0.5, left_out.size, dtype=np.float64))
        return bool(np.abs(predicted - left_out).max() < _TOLERANCE * 2**_ORDER)

    def admittance_at(self, frequency: ArrayLike) -> Complexes:
        """Interpolate the admittance within a sweep that `is_resolved`."""
        first, second, last = self.frequency[[0, 1, -1]]
        is_even = np.isclose((second - first) * (self.frequency.size - 1), last - first, atol=0)
        known, wanted = self.frequency, np.asarray(frequency, float)
        if not is_even:
            known, wanted = np.log(known), np.log(wanted)
        gamma = _interpolated(self._gamma, np.interp(wanted, known, np.arange(known.size)))
        return np.asarray((1 - gamma) / (1 + gamma) / self._resistance)

    def smooth(self) -> tuple[Floats, Complexes]:
        """Return the frequencies and admittances to draw, with more between if it is resolved."""
        count = self.frequency.size
        if not self.is_resolved or 2 * count > _POINTS_DRAWN:
            return self.frequency, self.admittance
        places = np.linspace(0, count - 1, (count - 1) * (_POINTS_DRAWN // count) + 1)
        frequency = np.interp(places, np.arange(count), self.frequency)
        return frequency, self.admittance_at(frequency)

    @functools.cached_property
    def _resistance(self) -> float:
        return float(np.exp(-np.log(np.abs(self.admittance)).mean()))

    @functools.cached_property
    def _gamma(self) -> Complexes:
        normalised = self._resistance * self.admittance
        return (1 - normalised) / (1 + normalised)


def _interpolated(values: Complexes, places: Floats) -> Complexes:
    """Interpolate `values` at the fractional indices `places`, by local Lagrange polynomials."""
    first = np.clip(np.floor(places).astype(int) - (_ORDER // 2 - 1), 0, values.size - _ORDER)
    result = np.zeros(np.shape(places), complex)
    for node in range(_ORDER):
        others = [other for other in range(_ORDER) if other != node]
        weight = np.prod([(places - first - other) / (node - other) for other in others], axis=0)
        result += weight * values[first + node]
    return result
