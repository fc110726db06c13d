"""All that launches waves on a wire: its gaps, at known voltages, a plane wave, and its ends."""

from dataclasses import dataclass

import numpy as np

from ..checks import Complexes
from ..linear import product
from .ends import Ends
from .gaps import launched, nearest_for_means
from .incident import Incident
from .layout import Layout
from .tube import Tube, TubeWaves


@dataclass(frozen=True, eq=False)
class Sources:
    """The last axis of each array counts separate cases, such as 1 V at each port in turn."""

    tube: Tube
    layout: Layout
    volts: Complexes
    """Across each gap."""
    ends: Ends | None
    arrivals: Complexes
    """The waves that reach each end, as in `Ends.arrivals`."""
    incident: Incident | None = None
    """With a plane wave there is only one case."""

    def waves_and_echoes(
        self, surface: str, nearest: float, farthest: float, to_end: float
    ) -> tuple[TubeWaves, Complexes]:
        """For distances along the wire. The waves that solved the ends serve again if they can."""
        is_served = nearest >= nearest_for_means(self.layout, self.tube.alpha)
        if self.ends and surface == self.tube.driven_surface and is_served:
            alive = self.ends.waves.reach(nearest)
            return self.ends.waves[alive], self.echoes(self.ends.waves, to_end)[:, alive]
        waves = self.tube.waves(surface, nearest, farthest)
        return waves, self.echoes(waves, to_end)

    def echoes(self, waves: TubeWaves, nearest: float = 0.0) -> Complexes:
        """The amplitude of each wave as it leaves the lower end, and as it leaves the upper.

        Those that fade within the distance `nearest` are left at 0.
        """
        result = np.zeros((2, len(waves.c), self.volts.shape[1]), np.complex128)
        if self.ends:
            wanted = waves.reach(nearest)
            sent = self.ends.sent_back(waves, wanted, self.arrivals)
            result[:, wanted] = waves.c[wanted, None] * sent
        return result

    def passing(self, waves: TubeWaves, echoes: Complexes, z: float, direction: int) -> Complexes:
        """The amplitude of each wave that passes `z` going up (+1) or down (−1).

        `z` is one of the layout's `breaks`, and a gap that goes on beyond it does not count.
        Nor do the waves that the `incident` field launches, until an end has sent them back.
        """
        layout = self.layout
        far_edges = np.minimum(direction * layout.centres + layout.widths / 2, layout.half)
        behind = far_edges <= direction * z
        result = np.zeros(echoes.shape[1:], np.complex128)
        if behind.any():
            from_gaps = launched(waves, layout, layout.distances(z, direction))[:, behind]
            result += waves.c[:, None] * product(from_gaps, self.volts[behind])
        if self.ends:
            from_end = waves.travel(layout.k * (direction * z + layout.half))
            result += echoes[0 if direction > 0 else 1] * from_end[:, None]
        return result

    def reaching(self, waves: TubeWaves, echoes: Complexes) -> Complexes:
        """The amplitude of each wave that comes along the wire to the lower and the upper end."""
        return np.array([self.passing(waves, echoes, d * self.layout.half, d) for d in (-1, 1)])

    def beyond_faces(self, outer: TubeWaves) -> Complexes:
        """For each end of a rod, the waves that alone give the field in front of its face.

        The face is a mirror, so the same amplitudes go both ways, and the inner waves cancel.
        """
        echoes = self.echoes(outer)
        return echoes - self.reaching(outer, echoes)
