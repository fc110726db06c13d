"""The endless tube that a wire is cut from, and its waves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..checks import Complexes, Floats
from ..endless.surfaces import surfaces_named
from ..endless.waves import FADED
from .loss import lossy_waves


@dataclass(frozen=True, eq=False)
class TubeWaves:
    """The current of a delta gap, i(ζ) = Σ c·exp(−sζ), as one list of waves with s = j + y."""

    c: Complexes
    y: Complexes

    @cached_property
    def s(self) -> Complexes:
        return self.y + 1j

    def __getitem__(self, chosen: NDArray[np.bool_]) -> "TubeWaves":
        return TubeWaves(self.c[chosen], self.y[chosen])

    def reach(self, distance: float) -> NDArray[np.bool_]:
        """Which waves still count at `distance`, beside the one that decays least."""
        return self._excess_decay * distance < FADED

    @cached_property
    def _excess_decay(self) -> Floats:
        return self.y.real - max(float(self.y.real.min()), 0.0)

    def travel(self, distance: Floats | float) -> Complexes:
        """exp(−s·distance), with a row for each wave and a column for each distance."""
        # With the carrier apart, the rounding of a long phase is the same for every wave.
        decayed: Complexes = np.exp(np.multiply.outer(self.y, -distance))
        return decayed * np.exp(-1j * distance)


@dataclass(frozen=True)
class Tube:
    """A radius α = ka, and a series impedance w = zᵢ/(k·Z0), which is 0 for a perfect conductor."""

    alpha: float
    loss: complex = 0j

    def waves(self, surface: str, nearest: float, farthest: float) -> TubeWaves:
        """The waves on a surface, good for distances from `nearest` to `farthest`."""
        if self.loss:
            return TubeWaves(*lossy_waves(self.alpha, self.loss, surface, nearest, farthest))
        alpha = np.array([self.alpha])
        parts = [w for part in surfaces_named(surface) for w in part(alpha, nearest, farthest)]
        return TubeWaves(
            np.concatenate([waves.amplitude[0] for waves in parts]),
            np.concatenate([waves.decay[0] + (waves.carrier - 1j) for waves in parts]),
        )
