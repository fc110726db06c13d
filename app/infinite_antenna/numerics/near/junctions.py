"""The places at which a wire's waves start, and the part of the near field that goes with z."""

from dataclasses import dataclass

import numpy as np

from ..checks import Complexes, Floats
from ..solver.gaps import mean_exp
from ..solver.sources import Sources
from ..solver.tube import TubeWaves
from .contour import Path


@dataclass(frozen=True, eq=False)
class Junctions:
    """Places from which waves go up and down without end, and whose sum is the wire's current.

    A gap launches the same waves both ways. An end sends its echo back along the wire, and sends
    outward the negative of what reaches it, which cancels the current beyond.
    """

    k: float
    z: Floats
    """In metres, like the `widths`."""
    widths: Floats
    up: Complexes
    """The amplitudes, with a row for each wave and a column for each junction."""
    down: Complexes

    @classmethod
    def of(cls, sources: Sources, waves: TubeWaves) -> "Junctions":
        layout = sources.layout
        up = down = np.outer(waves.c, sources.volts[:, 0])
        if sources.ends:
            echoes = sources.echoes(waves)
            lower, upper = (sources.passing(waves, echoes, d * layout.half, d) for d in (-1, 1))
            up, down = np.hstack([up, echoes[0], -upper]), np.hstack([down, -lower, echoes[1]])
        return cls(layout.k, *layout.junctions, up, down)

    def __getitem__(self, chosen: list[int]) -> "Junctions":
        amplitudes = self.up[:, chosen], self.down[:, chosen]
        return Junctions(self.k, self.z[chosen], self.widths[chosen], *amplitudes)


class Axial:
    """The weight of each node of a `path` at any z, summed over some junctions."""

    def __init__(self, junctions: Junctions, path: Path) -> None:
        self._junctions, self._s = junctions, path.y + 1j
        up, down = junctions.up, junctions.down
        both = path.spectrum(np.hstack([up, down]), np.hstack([down, up]))
        self._spectra = both.T.reshape(2, len(junctions.z), -1)

    def __call__(self, z: Floats) -> tuple[Complexes, Complexes]:
        """A row for each z in metres: the weights, and j times their derivatives along z."""
        k, s = self._junctions.k, self._s
        parts = np.zeros((2, len(z), len(s)), np.complex128)
        for n, width in enumerate((k * self._junctions.widths).tolist()):
            offset = k * (z - self._junctions.z[n])
            in_gap = np.abs(offset) < width / 2
            for part, spectra, direction in zip(parts, self._spectra, (1, -1), strict=True):
                is_ahead = (offset >= 0 if direction > 0 else offset < 0) & ~in_gap
                distance = np.abs(offset[is_ahead, None]) - width / 2
                part[is_ahead] += spectra[n] * mean_exp(s * width) * np.exp(-distance * s)
                if in_gap.any():
                    behind = width / 2 + direction * offset[in_gap, None]
                    part[in_gap] += spectra[n] * mean_exp(s * behind) * (behind / width)
        rising, falling = parts
        return rising + falling, -1j * s * (rising - falling)
