"""The waves that the two open ends send back, by the Wiener–Hopf method.

A wave exp(−sₘx) that reaches an end with amplitude 1 returns as Σ Rₙₘ·exp(−sₙd), where

    Rₙₘ = −cₙ·Z₊(sₙ)·Z₊(sₘ)/(sₙ + sₘ)

So an end acts as one more source, which launches each wave cₙ times a smooth function of sₙ.
"""

import numpy as np

from ..checks import Complexes
from .gaps import launched
from .layout import Layout
from .spectrum import split
from .tube import Tube, TubeWaves


class Ends:
    """All the echoes between the ends, for 1 V at each port. `waves` are the total current's.

    Arrays with three axes have the lower and the upper end, then the waves, then the ports.
    """

    def __init__(self, tube: Tube, layout: Layout, waves: TubeWaves) -> None:
        self._tube = tube
        self.waves = waves
        waves = waves[waves.reach(float(layout.to_ends.min()))]
        self._s = s = waves.s
        factor = split(tube.alpha, tube.loss, s)
        coupling = np.reciprocal(np.add.outer(s, s))
        from_gaps = launched(waves, layout, layout.to_ends) * (waves.c * factor)[:, None]

        # Only the waves that cross the whole length couple the ends. The sum and the difference
        # of what arrives at the two ends are each a small system of their own.
        crossing = waves.reach(layout.extent)
        passage = (waves.c * factor**2 * waves.travel(layout.extent))[crossing, None]
        rebound = passage * coupling[crossing]
        self._rebound = rebound[:, crossing]
        lower, upper = from_gaps @ layout.drive
        even, odd = upper + lower, upper - lower
        for sign, mode in ((1, even), (-1, odd)):
            if mode.any():  # A symmetric wire has no odd part.
                known = mode[crossing] - sign * (rebound[:, ~crossing] @ mode[~crossing])
                mode[crossing] = np.linalg.solve(self._system(sign), known)

        self.arrivals: Complexes = np.array([even - odd, even + odd]) / 2
        """The amplitude of each wave that reaches an end, times its Z₊."""
        received = from_gaps[:, :, : len(layout.ports)].transpose(0, 2, 1)
        self.admittance: Complexes = -(received @ (coupling @ self.arrivals)).sum(axis=0)
        """What the echoes add to the mean current over each port."""

    def sent_back(self, s: Complexes, arrivals: Complexes) -> Complexes:
        """Each wave `s` as it leaves each end, over its c, for any mix of `self.arrivals`."""
        factor = split(self._tube.alpha, self._tube.loss, s)
        return -factor[:, None] * (np.reciprocal(np.add.outer(s, self._s)) @ arrivals)

    def determinant(self) -> complex:
        """Of the echoes' equations. Its zeros, at complex frequencies, are the resonances."""
        return complex(np.linalg.det(self._system(1)) * np.linalg.det(self._system(-1)))

    def _system(self, sign: int) -> Complexes:
        return np.eye(len(self._rebound)) + sign * self._rebound
