"""The endless tube that a wire is cut from, and its waves."""

import functools

import numpy as np

from ..checks import Complexes, Floats, Mask
from ..endless.inner import inner_waves
from ..endless.outer import outer_waves
from ..endless.waves import FADED, Waves
from .exponentials import fading_exp, mean_exp
from .loss import lossy_waves
from .spectrum import Spectrum


class TubeWaves:
    """The current of a delta gap, i(ζ) = Σ c·exp(−sζ), as one list of waves with s = p + y."""

    def __init__(self, c: Complexes, y: Complexes, carrier: complex) -> None:
        self.c, self.y, self.carrier = c, y, carrier
        self.s: Complexes = y + carrier
        self._means: dict[float, Complexes] = {}
        self._chosen_from: tuple[TubeWaves, Mask] | None = None

    def __getitem__(self, chosen: Mask) -> "TubeWaves":
        part = TubeWaves(self.c[chosen], self.y[chosen], self.carrier)
        part._chosen_from = self, chosen
        return part

    def __add__(self, other: "TubeWaves") -> "TubeWaves":
        c, y = np.concatenate([self.c, other.c]), np.concatenate([self.y, other.y])
        return TubeWaves(c, y, self.carrier)

    def reach(self, distance: float) -> Mask:
        """Which waves still count at `distance`, beside the one that decays least."""
        return self._excess_decay * distance < FADED

    @functools.cached_property
    def _excess_decay(self) -> Floats:
        return self.y.real - max(float(self.y.real.min()), 0.0)

    def mean(self, width: float) -> Complexes:
        """The mean of each wave over a `width`, once it has entered."""
        if self._chosen_from:
            whole, chosen = self._chosen_from
            return whole.mean(width)[chosen]
        if width not in self._means:
            self._means[width] = mean_exp(self.s * width)
        return self._means[width]

    def means(self, widths: Floats) -> Complexes:
        """The same with a column for each of the `widths`."""
        return np.array([self.mean(width) for width in widths.tolist()]).T

    def travel(self, distance: Floats | float) -> Complexes:
        """exp(−s·distance), with a row for each wave and a column for each distance."""
        # With the carrier apart, the rounding of a long phase is the same for every wave.
        decayed: Complexes = fading_exp(np.multiply.outer(self.y, distance))
        return decayed * np.exp(-self.carrier * distance)


class Tube(Spectrum):
    """The same tube, as waves along z. A rod has the inner waves too, but only at its ends."""

    @property
    def driven_surface(self) -> str:
        """The surface whose waves a gap launches, and whose current runs along the wire."""
        return "outer" if self.solid else "total"

    def waves(self, surface: str, nearest: float, farthest: float) -> TubeWaves:
        """The waves on a surface, good for distances from `nearest` to `farthest`."""
        p = self.carrier
        if self.loss and (surface == "outer" or not self.solid):
            return TubeWaves(*lossy_waves(self, surface, nearest, farthest), p)
        alpha, parts = np.array([self.alpha]), []
        if surface != "inner":
            parts += outer_waves(alpha, nearest, farthest, p)
        if surface != "outer":
            parts += inner_waves(alpha, nearest, farthest, p)
        return self._as_one(parts)

    def face_waves(self, nearest: float) -> TubeWaves:
        """The inner waves at a rod's flat end. They go no distance, so half as many serve."""
        alpha = np.array([self.alpha])
        return self._as_one(inner_waves(alpha, nearest, 0.0, self.carrier, coarseness=2))

    def _as_one(self, parts: list[Waves]) -> TubeWaves:
        p = self.carrier
        return TubeWaves(
            np.concatenate([waves.amplitude[0] for waves in parts]),
            np.concatenate([waves.decay[0] + (waves.carrier - p) for waves in parts]),
            p,
        )
