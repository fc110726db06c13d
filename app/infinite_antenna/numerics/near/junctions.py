"""The places at which a wire's waves start, and the part of the near field that goes with z."""

from dataclasses import dataclass

import numpy as np

from ..checks import Complexes, Floats
from ..solver.exponentials import mean_exp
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
    waves: TubeWaves
    z: Floats
    """In metres, like the `widths`."""
    widths: Floats
    up: Complexes
    """The amplitudes, with a row for each wave and a column for each junction."""
    down: Complexes

    @classmethod
    def of(cls, sources: Sources, nearest: float, farthest: float) -> "Junctions":
        """All of a wire's, with waves that serve from `nearest` to `farthest`."""
        layout, tube = sources.layout, sources.tube
        waves = along = tube.waves(tube.driven_surface, nearest, farthest)
        if tube.solid:
            waves += tube.waves("inner", nearest, farthest)
        up = down = np.outer(waves.c, sources.volts[:, 0])
        if sources.ends:
            echoes, count = sources.echoes(waves), len(along.c)
            # What reaches a rod's end from inside is its own echo, which the face has returned.
            lower, upper = np.hstack(
                [sources.reaching(along, echoes[:, :count]), echoes[:, count:]]
            )
            up, down = np.hstack([up, echoes[0], -upper]), np.hstack([down, -lower, echoes[1]])
        return cls(layout.k, waves, *layout.junctions, up, down)

    @classmethod
    def of_face(cls, sources: Sources, side: int, nearest: float, farthest: float) -> "Junctions":
        """The one that gives the field in front of a rod's lower (−1) or upper (+1) face."""
        layout, waves = sources.layout, sources.tube.waves("outer", nearest, farthest)
        both = sources.beyond_faces(waves)[int(side > 0)]
        return cls(layout.k, waves, np.array([side * layout.half]), np.zeros(1), both, both)

    def __getitem__(self, chosen: list[int]) -> "Junctions":
        amplitudes = self.up[:, chosen], self.down[:, chosen]
        return Junctions(self.k, self.waves, self.z[chosen], self.widths[chosen], *amplitudes)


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
