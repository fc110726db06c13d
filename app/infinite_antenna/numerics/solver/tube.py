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
    """The current of a delta gap, i(ζ) = Σ c·exp(−sζ), with s = p + y for the `carrier` p.

    The amplitudes `c`, the decays `y` and the propagation constants `s` have the shape (waves,).
    """

    def __init__(self, c: Complexes, y: Complexes, carrier: complex) -> None:
        self.c, self.y, self.carrier = c, y, carrier
        self.s: Complexes = y + carrier
        self._gap_factors: dict[float, Complexes] = {}
        self._chosen_from: tuple[TubeWaves, Mask] | None = None

    def __getitem__(self, chosen: Mask) -> "TubeWaves":
        part = TubeWaves(self.c[chosen], self.y[chosen], self.carrier)
        part._chosen_from = self, chosen
        return part

    def __add__(self, other: "TubeWaves") -> "TubeWaves":
        c, y = np.concatenate([self.c, other.c]), np.concatenate([self.y, other.y])
        return TubeWaves(c, y, self.carrier)

    def significant_at(self, distance: float) -> Mask:
        """Tell which waves are above rounding at `distance`, beside the one that decays least."""
        return self._excess_decay * distance < FADED

    @functools.cached_property
    def _excess_decay(self) -> Floats:
        return self.y.real - max(float(self.y.real.min()), 0.0)

    def gap_factor(self, width: float) -> Complexes:
        """Compute (1 − exp(−sg))/sg, each wave's mean over a width g. The shape is (waves,)."""
        if self._chosen_from:
            whole, chosen = self._chosen_from
            return whole.gap_factor(width)[chosen]
        if width not in self._gap_factors:
            self._gap_factors[width] = mean_exp(self.s * width)
        return self._gap_factors[width]

    def gap_factors(self, widths: Floats) -> Complexes:
        """Compute `gap_factor` for several widths. The shape is (waves, widths)."""
        return np.array([self.gap_factor(width) for width in widths.tolist()]).T

    def propagation_factors(self, distance: Floats | float) -> Complexes:
        """Compute exp(−s·distance). The shape is (waves, *the shape of distance)."""
        # With the carrier apart, the rounding of a long phase is the same for every wave.
        decayed: Complexes = fading_exp(np.multiply.outer(self.y, distance))
        return decayed * np.exp(-self.carrier * distance)


class Tube(Spectrum):
    """An endless tube or rod, as waves along z. A rod has inner waves only at its ends."""

    @property
    def driven_surface(self) -> str:
        """The surface whose waves a gap launches, and whose current runs along the wire."""
        return "outer" if self.solid else "total"

    def waves(self, surface: str, nearest: float, farthest: float) -> TubeWaves:
        """Compute the waves on a surface, accurate for distances from `nearest` to `farthest`."""
        p = self.carrier
        if self.loss and (surface == "outer" or not self.solid):
            return TubeWaves(*lossy_waves(self, surface, nearest, farthest), p)
        alpha, parts = np.array([self.alpha]), []
        if surface != "inner":
            parts += outer_waves(alpha, nearest, farthest, p)
        if surface != "outer":
            parts += inner_waves(alpha, nearest, farthest, p)
        return self._concatenate(parts)

    def face_waves(self, nearest: float) -> TubeWaves:
        """Compute the inner waves at a rod's flat end. They go no distance, so half as many do."""
        alpha = np.array([self.alpha])
        return self._concatenate(inner_waves(alpha, nearest, 0.0, self.carrier, coarseness=2))

    def _concatenate(self, parts: list[Waves]) -> TubeWaves:
        p = self.carrier
        return TubeWaves(
            np.concatenate([waves.amplitude[0] for waves in parts]),
            np.concatenate([waves.decay[0] + (waves.carrier - p) for waves in parts]),
            p,
        )
