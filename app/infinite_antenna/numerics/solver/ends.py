"""The waves that the two ends send back, by the Wiener–Hopf method.

A wave exp(−sₘx) that reaches an open end with amplitude 1 returns as Σ Rₙₘ·exp(−sₙd), where

    Rₙₘ = −cₙ·Z₊(sₙ)·Z₊(sₘ)/(sₙ + sₘ)

So an end acts as one more source, which launches each wave cₙ times a smooth function of sₙ.

A rod's flat end is a short circuit for the inner waves, at no distance from the mouth. Each of
them that leaves an end arrives there again at once, where an outer wave crosses to the other end.
"""

import math
from functools import cached_property, lru_cache

import numpy as np

from ..checks import Complexes, Mask
from ..linear import System, cauchy_product, product
from .gaps import launched
from .incident import Incident
from .layout import Layout
from .tube import Tube, TubeWaves

_LOWER_SIGNS = np.array([1, -1], np.complex128)[:, None, None]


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
        # Of the waves that meet an end, only those that cross the whole length couple the two.
        met, returning = every.reach(layout.nearest_end), every.reach(layout.extent)
        if faces:
            met[len(waves.c) :] = returning[len(waves.c) :] = True
        self._met, self._returning = met, returning
        near = waves[met[: len(waves.c)]]
        s, returning = self._s[met], returning[met]
        factor = tube.split(s)
        self._known_factors = np.zeros(len(self._s), np.complex128)
        self._known_factors[met] = factor

        sent, along = every.c[met] * factor, len(near.c)
        rebound = sent * factor
        rebound[:along] *= near.travel(layout.extent)
        odd = np.concatenate([-rebound[:along], rebound[along:]])
        self._rebounds = {1: rebound[returning, None], -1: odd[returning, None]}

        ports = len(layout.ports)
        launches = launched(near, layout, layout.to_ends) * sent[:along, None]
        received = launches[:, :, :ports]
        direct = np.zeros((2, len(s), ports), np.complex128)
        direct[:, :along] = received + launches[:, :, ports:] if layout.ground else received
        self._arrivals = self._with_echoes(direct, s, returning)
        echoes = _coupled(near.s, s, self._arrivals)
        self.admittance: Complexes = -product(received.transpose(0, 2, 1), echoes).sum(axis=0)
        """What the echoes add to the mean current over each port."""

    @cached_property
    def arrivals(self) -> Complexes:
        """For 1 V at each port, the amplitude of each wave that reaches an end, times its Z₊."""
        result = np.zeros((2, len(self._s), self._arrivals.shape[2]), np.complex128)
        result[:, self._met] = self._arrivals
        return result

    def arrivals_of(self, incident: Incident) -> Complexes:
        """The same as `arrivals`, for a plane wave with the ports shorted."""
        direct = incident.arriving(self.waves)
        if self.faces:
            direct = np.hstack([direct, incident.on_faces(self.faces)])
        factor = self._factors(np.ones(len(self._s), bool))
        return self._with_echoes((direct * factor)[:, :, None], self._s, self._returning)

    def sent_back(self, waves: TubeWaves, wanted: Mask, arrivals: Complexes) -> Complexes:
        """The `wanted` waves as they leave each end, over their c, for any mix of `arrivals`."""
        s = waves.s[wanted]
        if waves is self.waves:
            among_all = np.zeros(len(self._s), bool)
            among_all[: len(wanted)] = wanted
            factor = self._factors(among_all)[among_all]
        else:
            factor = self._tube.split(s)
        live = arrivals.any(axis=(0, 2))
        return -factor[:, None] * _coupled(s, self._s[live], arrivals[:, live])

    def on_faces(self, arrivals: Complexes) -> Complexes:
        """The amplitude with which each wave of the `faces` reaches each end."""
        first = len(self.waves.c)
        return arrivals[:, first:] / self._known_factors[first:, None]

    def determinant(self, is_lit: bool) -> complex:
        """Of the echoes' equations. Its zeros, at complex frequencies, are the resonances.

        A symmetric wire's odd ones count only if it `is_lit` by a wave.
        """
        lower, upper = self._arrivals
        signs = (1, -1) if is_lit or (lower != upper).any() else (1,)
        return math.prod(_system(self, sign).determinant() for sign in signs)

    def _factors(self, wanted: Mask) -> Complexes:
        """Z₊ of each wave. One that has never been `wanted` is left at 0."""
        if (missing := wanted & (self._known_factors == 0)).any():
            self._known_factors[missing] = self._tube.split(self._s[missing])
        return self._known_factors

    def _with_echoes(self, direct: Complexes, s: Complexes, returning: Mask) -> Complexes:
        """The sum and the difference of what arrives at the two ends are each a system."""
        modes, fading = direct[1] + _LOWER_SIGNS * direct[0], ~returning
        for sign, mode in ((1, modes[0]), (-1, modes[1])):
            if np.count_nonzero(mode):  # A symmetric wire has no odd part.
                others = cauchy_product(s[returning], s[fading], mode[fading])
                known = mode[returning] - self._rebounds[sign] * others
                mode[returning] = _system(self, sign).solve(known)
        return np.asarray(0.5 * (modes[0] - _LOWER_SIGNS * modes[1]))


def _coupled(s: Complexes, arriving: Complexes, arrivals: Complexes) -> Complexes:
    """Σₘ arrivalsₘ/(s + sₘ) at each end, for the sₘ of the `arriving` waves."""
    sums = cauchy_product(s, arriving, np.concatenate((arrivals[0], arrivals[1]), axis=1))
    return sums.reshape(len(s), 2, arrivals.shape[2]).swapaxes(0, 1)


@lru_cache(maxsize=4)
def _system(ends: Ends, sign: int) -> System:
    """Only the last few are kept, since one may take megabytes and many solutions are kept."""
    s = ends._s[ends._returning]
    matrix = np.add.outer(s, s)
    np.divide(ends._rebounds[sign], matrix, out=matrix)
    matrix.flat[:: len(s) + 1] += 1
    return System(matrix)
