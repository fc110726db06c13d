"""From complex frequencies to time: the inverse Laplace transform, by the midpoint rule.

With a period P and a damping D, a response H to the pulse V gives

    Sₙ = D/P + 2πj(n + ½)/P,      I(t) = (2/P)·Re Σ H(Sₙ)·V(Sₙ)·exp(Sₙt)

What comes a period later is folded back, times exp(−D), so the cost does not depend on how long
the wire rings. Every other error grows as exp(Dt/P), so the times keep to the start of the period.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..checks import Complexes
from .bandwidth import WINDOW_DEPTH, WINDOW_ORDER, window
from .sampled import AnyPulse
from .waveforms import Gaussian

_PRECURSOR = 0.61
"""The window lets a response start early, by a tail that goes as exp(−0.61·B·|t|)."""

_LARGEST_EXPONENT = 300.0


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
class Band:
    """A pulse, and the `bandwidth` in hertz that it is seen through, if any."""

    pulse: AnyPulse
    bandwidth: float | None
    accuracy: Accuracy

    @property
    def top(self) -> float:
        """The highest frequency that counts, in hertz."""
        depth, tops = self.accuracy.depth, []
        if self.bandwidth:
            tops.append(self.bandwidth * min(depth / WINDOW_DEPTH, 1.0) ** (1 / WINDOW_ORDER))
        if isinstance(self.pulse, Gaussian):
            tops.append(2 * math.sqrt(math.log(2) * depth) / (math.pi * self.pulse.width))
        return float(min(tops))

    @property
    def precursor(self) -> float:
        """How long before its start a response is too faint to be folded forward, in seconds."""
        return 2 * self.accuracy.damping / (_PRECURSOR * self.bandwidth) if self.bandwidth else 0.0

    def period_for(self, duration: float, advance: float) -> float:
        """For times up to `duration` after a response starts. No part of the solution may be more
        than `advance` early or late, since exp(S·advance) must not overflow.
        """
        if isinstance(self.pulse, Gaussian):
            duration = max(duration, 8 * self.pulse.width)
        duration, accuracy = max(duration, 0.0), self.accuracy
        without_overflow = accuracy.damping * advance / _LARGEST_EXPONENT
        return max(accuracy.margin * duration, duration + self.precursor, without_overflow)

    def duration_in(self, period: float) -> float:
        """The longest duration that this period serves."""
        return min(period / self.accuracy.margin, period - self.precursor)


@dataclass(frozen=True)
class Line:
    """The rule for a `band`, with its `period` in seconds."""

    band: Band
    period: float

    @property
    def count(self) -> int:
        return max(round(self.band.top * self.period), 1)

    @cached_property
    def s(self) -> Complexes:
        turns = 2j * math.pi * (np.arange(self.count) + 0.5)
        return np.asarray((self.band.accuracy.damping + turns) / self.period)

    @cached_property
    def frequencies(self) -> Complexes:
        """S/2πj, in hertz."""
        return np.asarray(self.s / (2j * math.pi))

    def weights(self, nodes: slice) -> Complexes:
        """All that multiplies H·exp(St) at these nodes, with t counted from the pulse's start."""
        result = 2 / self.period * self.band.pulse._transform(self.s[nodes])
        if self.band.bandwidth:
            result *= window(self.frequencies[nodes], self.band.bandwidth)
        return np.asarray(result)
