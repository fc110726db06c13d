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

    A gap launches the same waves both ways. An aperture's own field is taken apart from these.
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
        waves, rising, falling = sources.end_waves(nearest, farthest)
        from_gaps = np.outer(waves.c, sources.gap_volts[:, 0])
        up, down = (np.hstack([from_gaps, ends[:, :, 0].T]) for ends in (rising, falling))
        return cls(sources.layout.k, waves, *sources.layout.junctions, up, down)

    @classmethod
    def of_aperture(cls, sources: Sources, nearest: float, farthest: float) -> "Junctions":
        """Make the junctions that carry the field of an aperture, and of its image."""
        layout, tube = sources.layout, sources.tube
        waves = tube.waves(tube.driven_surface, nearest, farthest).outgoing()
        z = layout.centres[:: len(layout.ports)]
        both = np.outer(waves.c, np.ones(len(z)))
        return cls(layout.k, waves, z, np.zeros(len(z)), both, both)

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
    """The part of the integrand that depends on z, summed over some junctions.

    Each distance along the wire is made longer by `skin`.
    """

    def __init__(self, junctions: Junctions, path: Contour, skin: float) -> None:
        self._junctions, self._s, self._skin = junctions, path.s, skin
        up, down = junctions.up, junctions.down
        both = path.spectrum(np.hstack([up, down]), np.hstack([down, up]))
        self._spectra = both.T.reshape(2, len(junctions.z), -1)

    def __call__(self, z: Floats) -> tuple[Complexes, Complexes]:
        """Compute the nodes' weights at `z` in metres, and minus their slopes: (z, nodes)."""
        k, s = self._junctions.k, self._s
        parts = np.zeros((2, len(z), len(s)), np.complex128)
        for n, width in enumerate((k * self._junctions.widths).tolist()):
            offset = k * (z - self._junctions.z[n])
            in_gap = np.abs(offset) < width / 2
            for part, spectra, direction in zip(parts, self._spectra, (1, -1), strict=True):
                is_ahead = (offset >= 0 if direction > 0 else offset < 0) & ~in_gap
                distance = np.abs(offset[is_ahead, None]) - width / 2 + self._skin
                part[is_ahead] += spectra[n] * mean_exp(s * width) * np.exp(-distance * s)
                if in_gap.any():
                    behind = width / 2 + direction * offset[in_gap, None]
                    part[in_gap] += spectra[n] * mean_exp(s * behind) * (behind / width)
        rising, falling = parts
        return rising + falling, s * (rising - falling)
