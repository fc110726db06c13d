"""The waves that the ends of a finite wire send back.

Each end acts as another feed, so away from the feed and the ends the current is close to
I(z) + c₁·I(distance to one end) + c₂·I(distance to the other).
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Complexes, Floats
from ...numerics.endless.current import current

MARGIN = 1.0
"""Within this kz of the feed or an end, the current depends on how a solver models them."""


@dataclass(frozen=True)
class EndWaves:
    """The waves from the ends of a wire, which lie at `kz` on each side of the feed."""

    kz: tuple[float, float]
    mirrored: bool = False
    """Whether only one arm is known, so that the other is taken to be its mirror image."""

    def waves(self, ka: float, kz: Floats) -> Complexes:
        """Return the wave from each end in A/V, as columns. Mirrored ends share one."""
        waves: Complexes = current(ka, np.subtract.outer(kz, self.kz))
        return waves.sum(axis=1, keepdims=True) if self.mirrored else waves

    def clear(self, kz: Floats) -> NDArray[np.bool_]:
        """Mark the points that lie between the ends and clear of both."""
        return (kz >= self.kz[0] + MARGIN) & (kz <= self.kz[1] - MARGIN)


def table_ends(kz: Floats, values: Complexes) -> EndWaves:
    """Locate a table's ends: at a last point with no current, or else half a step beyond."""
    tiny = 1e-6 * np.abs(values[np.isfinite(values)]).max(initial=0.0)
    low, high = float(kz[0]), float(kz[-1])
    if abs(values[0]) > tiny:
        low -= float(kz[1] - kz[0]) / 2
    if abs(values[-1]) > tiny:
        high += float(kz[-1] - kz[-2]) / 2
    if kz[0] < 0 < kz[-1]:
        return EndWaves((low, high))
    reach = max(-low, high)
    return EndWaves((-reach, reach), mirrored=True)


def least_squares(columns: Complexes, target: Complexes) -> tuple[Complexes, Complexes]:
    """Return the multiples of `columns` that come closest to `target`, and the residual."""
    multiples = np.linalg.lstsq(columns, target, rcond=None)[0].astype(np.complex128)
    return multiples, target - columns @ multiples


def rms(values: Complexes | Floats) -> float:
    return math.sqrt(float(np.mean(np.abs(values) ** 2)))
