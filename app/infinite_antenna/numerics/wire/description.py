"""What a wire is made of, and where its parts are."""

import math
from dataclasses import dataclass

from .load import Load


@dataclass(frozen=True)
class Description:
    """The attributes of a `Wire`, which is all that its limits and its solution depend on."""

    radius: float
    length: float
    gap: float
    feed: float
    conductivity: float
    ground: bool
    loads: tuple[Load, ...]

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and the highest z of the wire, in metres."""
        return (0.0, self.length) if self.ground else (-self.length / 2, self.length / 2)

    @property
    def is_plain(self) -> bool:
        """Whether this is the paper's tube: endless, perfect, alone, unloaded and fed at 0."""
        is_bare = not (self.ground or self.loads or self.feed)
        return is_bare and math.isinf(self.length) and math.isinf(self.conductivity)


def ports_of(wire: Description) -> tuple[tuple[float, float], ...]:
    """The z and the width of the feed, and then of each other place that has a load.

    Loads in one place share a port.
    """
    places = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    return tuple(dict.fromkeys(places))
