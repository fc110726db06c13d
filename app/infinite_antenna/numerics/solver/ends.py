"""The waves that the two ends send back, by the Wiener–Hopf method.

A wave exp(−sₘx) that reaches an open end with amplitude 1 returns as Σ Rₙₘ·exp(−sₙd), where

    Rₙₘ = −cₙ·Z₊(sₙ)·Z₊(sₘ)/(sₙ + sₘ)

So an end acts as one more source, which launches each wave cₙ times a smooth function of sₙ.

A rod's flat end is a short circuit for the inner waves, at no distance from the mouth. Each of
them that leaves an end arrives there again at once, where an outer wave crosses to the other end.
"""

import numpy as np

from ..checks import Complexes
from .gaps import launched
from .incident import Incident
from .layout import Layout
from .tube import Tube, TubeWaves


class Ends:
    """All the echoes, for 1 V at each port and then for the `incident` wave, if there is one.

    `waves` are those that run along the wire. A rod has the inner waves of its `faces` too. Arrays
    with three axes have the lower and the upper end, then these waves, then the cases.
    """

    def __init__(
        self,
        tube: Tube,
        layout: Layout,
        waves: TubeWaves,
        faces: TubeWaves | None = None,
        incident: Incident | None = None,
    ) -> None:
        self._tube, self.waves, self.faces = tube, waves, faces
        if not incident:
            waves = waves[waves.reach(float(layout.to_ends.min()))]
        from_gaps = launched(waves, layout, layout.to_ends) * waves.c[:, None]
        direct = from_gaps @ layout.drive
        if incident:
            direct = np.dstack([direct, incident.arriving(waves)])
        # Only the waves that cross the whole length couple the ends.
        returning, passage = waves.reach(layout.extent), waves.travel(layout.extent)

        self._along = along = len(waves.c)
        if faces:
            waves, count = waves + faces, len(faces.c)
            returning, passage = (
                np.append(returning, [True] * count),
                np.append(passage, [1] * count),
            )
            direct = np.hstack([direct, np.zeros((2, count, direct.shape[2]))])
            if incident:
                direct[:, along:, -1] = incident.on_faces(faces)

        self._s = waves.s
        self._factor = factor = tube.split(waves.s)
        coupling = np.reciprocal(np.add.outer(waves.s, waves.s))
        rebound = (waves.c * factor**2 * passage)[returning, None] * coupling[returning]
        self._rebound = rebound[:, returning]
        self._crosses = np.flatnonzero(returning)[:, None] < along

        # The sum and the difference of what arrives at the two ends are each a system of their own.
        lower, upper = direct * factor[:, None]
        even, odd = upper + lower, upper - lower
        for sign, mode in ((1, even), (-1, odd)):
            if mode.any():  # A symmetric wire has no odd part.
                passing = self._signs(sign) * (rebound[:, ~returning] @ mode[~returning])
                mode[returning] = np.linalg.solve(self._system(sign), mode[returning] - passing)

        self.arrivals: Complexes = np.array([even - odd, even + odd]) / 2
        """The amplitude of each wave that reaches an end, times its Z₊."""
        ports = len(layout.ports)
        received = (from_gaps[:, :, :ports] * factor[:along, None]).transpose(0, 2, 1)
        echoes = coupling[:along] @ self.arrivals[:, :, :ports]
        self.admittance: Complexes = -(received @ echoes).sum(axis=0)
        """What the echoes add to the mean current over each port."""

    def sent_back(self, s: Complexes, arrivals: Complexes) -> Complexes:
        """Each wave `s` as it leaves each end, over its c, for any mix of `self.arrivals`."""
        coupling = np.reciprocal(np.add.outer(s, self._s))
        return -self._tube.split(s)[:, None] * (coupling @ arrivals)

    def on_faces(self, arrivals: Complexes) -> Complexes:
        """The amplitude with which each wave of the `faces` reaches each end."""
        return arrivals[:, self._along :] / self._factor[self._along :, None]

    def determinant(self) -> complex:
        """Of the echoes' equations. Its zeros, at complex frequencies, are the resonances."""
        return complex(np.linalg.det(self._system(1)) * np.linalg.det(self._system(-1)))

    def _signs(self, sign: int) -> np.ndarray:
        return np.where(self._crosses, sign, 1)

    def _system(self, sign: int) -> Complexes:
        return np.asarray(np.eye(len(self._rebound)) + self._signs(sign) * self._rebound)
