"""The inverse Laplace transform, by the midpoint rule on a Bromwich line.

With a period P and a damping D, the response of a transfer function H to the pulse V is

    Sₙ = D/P + 2πj(n + ½)/P,      I(t) = (2/P)·Re Σ H(Sₙ)·V(Sₙ)·exp(Sₙt)

What comes a period later is folded back, times exp(−D). Every other error grows as exp(Dt/P), so
only the start of the period is used.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..checks import Complexes

_OVERSAMPLING = 4
"""Samples in time for each cycle of the highest frequency."""


@dataclass(frozen=True)
class Accuracy:
    """The damping D, and how many times longer the period is than the times that are wanted."""

    damping: float
    margin: float

    @property
    def depth(self) -> float:
        """The pulse's spectrum is cut off where it has fallen to exp(−depth)."""
        return self.damping * (1 + 1 / self.margin)


FULL = Accuracy(23.0, 2.0)
"""Within 1e-9 of the peak."""

PICTURE = Accuracy(6.0, 1.25)
"""Within a few thousandths of the peak, from a third as many solutions."""


@dataclass(frozen=True)
class BromwichLine:
    """The first `count` of the nodes Sₙ, for a `period` in seconds."""

    damping: float
    period: float
    count: int

    @cached_property
    def s(self) -> Complexes:
        turns = 2j * math.pi * (np.arange(self.count) + 0.5)
        return np.asarray((self.damping + turns) / self.period)

    @cached_property
    def frequencies(self) -> Complexes:
        """S/2πj, in hertz."""
        return np.asarray(self.s / (2j * math.pi))

    @property
    def time_step(self) -> float:
        """The spacing in seconds of the samples that `invert` gives."""
        return self.period / fft_size(_OVERSAMPLING * self.count)

    def invert(self, spectra: Complexes, first: int, last: int) -> Complexes:
        """Sum the rule by FFT, at the multiples of `time_step` from `first` to `last`.

        `spectra` holds H·V, with shape (rows, count). The result has shape (rows, times). Its real
        part is the response, and its magnitude is the response's envelope.
        """
        size, steps = fft_size(_OVERSAMPLING * self.count), np.arange(first, last + 1)
        with np.errstate(under="ignore"):
            growth = np.exp((self.damping + 1j * math.pi) / size * steps) * (2 / self.period)
            return np.asarray(np.fft.ifft(spectra, size, norm="forward")[:, steps % size] * growth)


def fft_size(least: int) -> int:
    """Return a length of at least `least`, and at least 64, at which an FFT is quick."""
    power = 1 << max(math.ceil(math.log2(least)) - 3, 4)
    return next(factor * power for factor in (4, 5, 6, 8) if factor * power >= least)
