"""The places at which a wire's response to a pulse is observed, and when it can reach them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...checks import Floats
from ...constants import SPEED_OF_LIGHT
from ..plane_wave import PlaneWave
from ..spec import WireSpec, loaded_ports, ports_of


@dataclass(frozen=True, eq=False)
class Probes:
    """The current at each `z`, the field r·E_θ at each `theta`, and perhaps each load's voltage.

    Results have a row for each of these, in that order.
    """

    wire: WireSpec
    source: PlaneWave | None
    z: Floats
    theta: Floats
    loads: bool
    surface: str

    def __len__(self) -> int:
        return len(self.z) + len(self.theta) + len(self.loaded_ports)

    def __getitem__(self, rows: slice) -> "Probes":
        """Return some of the positions and angles. The loads go with the last of them."""
        first, stop, _ = rows.indices(len(self.z) + len(self.theta))
        theta = self.theta[max(first - len(self.z), 0) : max(stop - len(self.z), 0)]
        is_last = stop == len(self.z) + len(self.theta)
        return replace(self, z=self.z[first:stop], theta=theta, loads=self.loads and is_last)

    @property
    def loaded_ports(self) -> list[int]:
        return loaded_ports(self.wire) if self.loads else []

    def scales(self, sizes: Floats) -> Floats:
        """Return the size against which each row's error is judged.

        That is the row's own, unless it is all but nil beside another of its kind.
        """
        kinds = np.split(sizes, np.cumsum([len(self.z), len(self.theta)]))
        return np.concatenate([np.maximum(x, 1e-4 * x.max(initial=1e-300)) for x in kinds])

    @property
    def half_extent(self) -> float:
        """In metres, how far from z = 0 the wire's farthest end is, or if endless its last port."""
        if math.isfinite(self.wire.length):
            return self.wire.span[1]
        return max(abs(centre) + width / 2 for centre, width in ports_of(self.wire))

    @property
    def transit(self) -> float:
        """The seconds that light takes to cross all that reflects: the wire and any image."""
        return 2 * (self.half_extent + self.wire.radius) / SPEED_OF_LIGHT

    def arrivals(self, z: Floats) -> Floats:
        """Return how long after the pulse starts its front reaches each `z`, in seconds."""
        if self.source:
            return z * (-math.cos(self.source.theta) / SPEED_OF_LIGHT)
        return np.abs(z - self.wire.feed) / SPEED_OF_LIGHT

    def earliest_and_advance(self) -> tuple[float, float]:
        """Return two times in seconds: the earliest that anything in the solution starts, and the
        most by which a part of the solution is early, or all of it is late.
        """
        wire, reach, earliest = self.wire, self.half_extent, 0.0
        if self.source:
            lit = reach if math.isfinite(wire.length) else np.abs(self.z).max(initial=reach)
            earliest -= lit * abs(math.cos(self.source.theta)) + wire.radius
        if len(self.theta):
            earliest -= wire.radius + (reach if self.source else abs(wire.feed) + wire.gap / 2)
            advance = max(2 * (reach + wire.radius), -earliest)
        elif self.source:
            advance = max(2 * reach, -earliest)
        else:
            if math.isinf(wire.length) and not wire.loads and len(self.z):
                # With nothing to send rounding errors ahead of it, the wait for the front is free.
                earliest = max(float(np.abs(self.z - wire.feed).min()) - wire.gap / 2, 0.0)
            advance = earliest
        return earliest / SPEED_OF_LIGHT, advance / SPEED_OF_LIGHT
