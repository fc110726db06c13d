"""The places at which a wire's waves start, and the part of the near field that goes with z."""

from dataclasses import dataclass

import numpy as np

from ..checks import Complexes, Floats
from ..solver.exponentials import mean_exp
from ..solver.sources import Sources
from ..solver.tube import TubeWaves
from .contour import Contour


@dataclass(frozen=True, eq=False)
class Junctions:
    """Places from which waves go up and down without end, and whose sum is the wire's current.

    A gap launches the same waves both ways. An end sends its echo back along the wire, and sends
    outward the negative of what reaches it, which cancels the current beyond.
    """

    k: float
    waves: TubeWaves
    z: Floats
    """In metres. Like `widths`, it is (junctions,)."""
    widths: Floats
    up: Complexes
    """The amplitudes of the waves that go up. Like `down`, it is (waves, junctions)."""
    down: Complexes

    @classmethod
    def of(cls, sources: Sources, nearest: float, farthest: float) -> "Junctions":
        """Collect all of a wire's junctions, with waves for `nearest` to `farthest` radians."""
        layout, tube = sources.layout, sources.tube
        waves = along = tube.waves(tube.driven_surface, nearest, farthest)
        if tube.solid:
            waves += tube.waves("inner", nearest, farthest)
        up = down = np.outer(waves.c, sources.volts[:, 0])
        if sources.ends:
            echoes, count = sources.echoes(waves), len(along.c)
            # What reaches a rod's end from inside is its own echo, which the face has returned.
            lower, upper = np.hstack(
                [sources.amplitudes_at_ends(along, echoes[:, :count]), echoes[:, count:]]
            )
            up, down = np.hstack([up, echoes[0], -upper]), np.hstack([down, -lower, echoes[1]])
        return cls(layout.k, waves, *layout.junctions, up, down)

    @classmethod
    def of_face(cls, sources: Sources, side: int, nearest: float, farthest: float) -> "Junctions":
        """Make the one junction for the field in front of a rod's lower (−1) or upper (+1) face."""
        layout, waves = sources.layout, sources.tube.waves("outer", nearest, farthest)
        both = sources.face_image_amplitudes(waves)[int(side > 0)]
        return cls(layout.k, waves, np.array([side * layout.half]), np.zeros(1), both, both)

    def __getitem__(self, chosen: list[int]) -> "Junctions":
        amplitudes = self.up[:, chosen], self.down[:, chosen]
        return Junctions(self.k, self.waves, self.z[chosen], self.widths[chosen], *amplitudes)


class AxialFactor:
    """The part of the integrand that depends on z, summed over some junctions."""

    def __init__(self, junctions: Junctions, path: Contour) -> None:
        self._junctions, self._s = junctions, path.y + 1j
        up, down = junctions.up, junctions.down
        both = path.spectrum(np.hstack([up, down]), np.hstack([down, up]))
        self._spectra = both.T.reshape(2, len(junctions.z), -1)

    def __call__(self, z: Floats) -> tuple[Complexes, Complexes]:
        """Compute the nodes' weights at `z` in metres, and j times their slopes: (z, nodes)."""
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
