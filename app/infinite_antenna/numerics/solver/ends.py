"""The waves that the two ends send back, by the Wiener–Hopf method.

A wave exp(−sₘx) that reaches an open end with amplitude 1 returns as Σ Rₙₘ·exp(−sₙd), where

    Rₙₘ = −cₙ·Z₊(sₙ)·Z₊(sₘ)/(sₙ + sₘ)

So an end acts as one more source, which launches each wave cₙ times a smooth function of sₙ.

A rod's flat end is a short circuit for the inner waves, at no distance from the mouth. Each of
them that leaves an end arrives there again at once, where an outer wave crosses to the other end.
"""

import math
from functools import lru_cache

import numpy as np

from ..checks import Complexes, Mask
from ..linear import System, cauchy_product, product
from .gaps import launched
from .incident import Incident
from .layout import Layout
from .tube import Tube, TubeWaves


class Ends:
    """All the echoes between the ends.

    `waves` are those that run along the wire. A rod has the inner waves of its `faces` too. Arrays
    with three axes have the lower and the upper end, then these waves, then the cases.
    """

    def __init__(
        self, tube: Tube, layout: Layout, waves: TubeWaves, faces: TubeWaves | None = None
    ) -> None:
        self._tube, self.waves, self.faces = tube, waves, faces
        every = waves + faces if faces else waves
        self._s = every.s
        self._is_on_face = on_face = np.arange(len(every.c)) >= len(waves.c)
        self._known_factors = np.zeros(len(every.c), np.complex128)
        from_gaps = every.reach(float(layout.to_ends.min())) & ~on_face
        factor = self._factors(from_gaps | on_face)

        # Only the waves that cross the whole length couple the ends.
        self._returning = returning = every.reach(layout.extent) & from_gaps | on_face
        crosses = ~on_face[returning]
        passage = np.where(crosses, every[returning].travel(layout.extent), 1)
        rebound = (every.c * factor**2)[returning] * passage
        self._rebounds = {1: rebound[:, None], -1: np.where(crosses, -rebound, rebound)[:, None]}

        near = every[from_gaps]
        launches = launched(near, layout, layout.to_ends) * (near.c * factor[from_gaps])[:, None]
        ports = len(layout.ports)
        direct = np.zeros((2, len(every.c), ports), np.complex128)
        with_images = launches.reshape(2, len(near.c), -1, ports)
        direct[:, from_gaps] = with_images.sum(axis=2)
        self.arrivals: Complexes = self._with_echoes(direct)
        """For 1 V at each port, the amplitude of each wave that reaches an end, times its Z₊."""
        received = launches[:, :, :ports].transpose(0, 2, 1)
        echoes = self._coupled(near.s, self.arrivals)
        self.admittance: Complexes = -product(received, echoes).sum(axis=0)
        """What the echoes add to the mean current over each port."""

    def arrivals_of(self, incident: Incident) -> Complexes:
        """The same as `arrivals`, for a plane wave with the ports shorted."""
        direct = incident.arriving(self.waves)
        if self.faces:
            direct = np.hstack([direct, incident.on_faces(self.faces)])
        factor = self._factors(np.ones(len(self._s), bool))
        return self._with_echoes((direct * factor)[:, :, None])

    def sent_back(self, waves: TubeWaves, wanted: Mask, arrivals: Complexes) -> Complexes:
        """The `wanted` waves as they leave each end, over their c, for any mix of `arrivals`."""
        s = waves.s[wanted]
        if waves is self.waves:
            among_all = np.append(wanted, self._is_on_face[len(wanted) :])
            factor = self._factors(among_all)[: len(wanted)][wanted]
        else:
            factor = self._tube.split(s)
        return -factor[:, None] * self._coupled(s, arrivals)

    def on_faces(self, arrivals: Complexes) -> Complexes:
        """The amplitude with which each wave of the `faces` reaches each end."""
        return arrivals[:, self._is_on_face] / self._known_factors[self._is_on_face, None]

    def determinant(self, is_lit: bool) -> complex:
        """Of the echoes' equations. Its zeros, at complex frequencies, are the resonances.

        A symmetric wire's odd ones count only if it `is_lit` by a wave.
        """
        lower, upper = self.arrivals
        signs = (1, -1) if is_lit or (lower != upper).any() else (1,)
        return math.prod(_system(self, sign).determinant() for sign in signs)

    def _factors(self, wanted: Mask) -> Complexes:
        """Z₊ of each wave. One that has never been `wanted` is left at 0."""
        if (missing := wanted & (self._known_factors == 0)).any():
            self._known_factors[missing] = self._tube.split(self._s[missing])
        return self._known_factors

    def _coupled(self, s: Complexes, arrivals: Complexes) -> Complexes:
        """Σₘ arrivalsₘ/(s + sₘ)."""
        live = arrivals.any(axis=(0, 2))
        sums = cauchy_product(s, self._s[live], np.concatenate(arrivals[:, live], axis=1))
        return sums.reshape(len(s), 2, arrivals.shape[2]).swapaxes(0, 1)

    def _with_echoes(self, direct: Complexes) -> Complexes:
        """The sum and the difference of what arrives at the two ends are each a system."""
        returning, (lower, upper) = self._returning, direct
        modes = np.array([upper + lower, upper - lower])
        fading = np.where(returning[:, None], 0, modes)
        others = self._coupled(self._s[returning], fading)
        for sign, mode, other in zip((1, -1), modes, others, strict=True):
            if mode.any():  # A symmetric wire has no odd part.
                known = mode[returning] - self._rebounds[sign] * other
                mode[returning] = _system(self, sign).solve(known)
        even, odd = modes
        return np.asarray(np.array([even - odd, even + odd]) / 2)


@lru_cache(maxsize=4)
def _system(ends: Ends, sign: int) -> System:
    """Only the last few are kept, since one may take megabytes and many solutions are kept."""
    s = ends._s[ends._returning]
    matrix = np.add.outer(s, s)
    np.divide(ends._rebounds[sign], matrix, out=matrix)
    matrix.flat[:: len(s) + 1] += 1
    return System(matrix)
