"""Where a wire's gaps and ends are. On a ground, the wire is taken together with its image."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..checks import Floats

Port = tuple[float, float]
"""The z of a gap's middle and its width, in metres."""


@dataclass(frozen=True)
class Layout:
    """A tube from −half to half, with a gap at each port and, on a `ground`, at its image.

    Positions stay in metres, so that a distance is formed before it is multiplied by `k`.
    """

    k: float
    half: float
    ports: tuple[Port, ...]
    ground: bool

    @property
    def has_ends(self) -> bool:
        return math.isfinite(self.half)

    @cached_property
    def centres(self) -> Floats:
        """Of each gap, in metres: the ports, and then their images."""
        z = np.array([centre for centre, _ in self.ports])
        return np.append(z, -z) if self.ground else z

    @cached_property
    def widths(self) -> Floats:
        """Of each gap, in metres."""
        width = np.array([width for _, width in self.ports])
        return np.append(width, width) if self.ground else width

    @cached_property
    def drive(self) -> Floats:
        """The voltage across each gap (rows) for 1 V at each port (columns)."""
        ports = np.eye(len(self.ports))
        return np.vstack([ports, ports]) if self.ground else ports

    @cached_property
    def breaks(self) -> Floats:
        """The ends and the edges of the gaps, rising, in metres. Between them all is smooth."""
        gaps = zip(self.centres.tolist(), self.widths.tolist(), strict=True)
        edges = [centre + side * width / 2 for centre, width in gaps for side in (-1, 1)]
        inside = {z for z in edges if abs(z) < self.half}
        return np.array([-self.half, *sorted(inside), self.half])

    @cached_property
    def junctions(self) -> tuple[Floats, Floats]:
        """The z and the width of each gap, and then of the lower and the upper end, if any."""
        ends = [-self.half, self.half] if self.has_ends else []
        return np.append(self.centres, ends), np.append(self.widths, np.zeros(len(ends)))

    @cached_property
    def extent(self) -> float:
        """In radians: the tube's length or, if it is endless, the stretch that has the gaps."""
        if self.has_ends:
            return 2 * self.k * self.half
        return self.k * float(np.ptp(self.centres) + self.widths.max())

    @cached_property
    def to_ends(self) -> Floats:
        """The `distances` to the lower end, and those to the upper."""
        beyond = self.half + np.array([self.centres, -self.centres])
        return self.k * np.maximum(beyond - self.widths / 2, 0.0)

    @cached_property
    def nearest_end(self) -> float:
        """The least of `to_ends`."""
        return min(self.to_ends.ravel().tolist())

    def distances(self, z: float, direction: int) -> Floats:
        """In radians, how far a wave travels from the edge of each gap to `z`, going up (+1) or
        down (−1). It is 0 for a gap that does not lie wholly behind `z`.
        """
        return self.k * np.maximum(direction * (z - self.centres) - self.widths / 2, 0.0)
