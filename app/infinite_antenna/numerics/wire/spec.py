"""What a wire is made of, and where its parts are."""

import math
from dataclasses import dataclass

from .load import Load

Place = tuple[float, float]
"""The z of the middle of a gap or a load, and its width."""


@dataclass(frozen=True)
class WireSpec:
    """The attributes of a `Wire`, which is all that its limits and its solution depend on."""

    radius: float
    length: float
    gap: float
    feed: float
    conductivity: float
    ground: bool
    loads: tuple[Load, ...]
    solid: bool = False

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and the highest z of the wire, in metres."""
        return (0.0, self.length) if self.ground else (-self.length / 2, self.length / 2)

    @property
    def is_plain(self) -> bool:
        """Whether this is the paper's tube: endless, perfect, alone, unloaded and fed at 0."""
        is_bare = not (self.ground or self.loads or self.feed or self.solid)
        return is_bare and math.isinf(self.length) and math.isinf(self.conductivity)


def ports_of(wire: WireSpec) -> tuple[Place, ...]:
    """The place of the feed, and then each other place that has a load."""
    return tuple(dict.fromkeys(places_of(wire)))


def loaded_ports(wire: WireSpec) -> list[int]:
    """Which of `ports_of` have a load, in the order of the loads."""
    return [ports_of(wire).index(place) for place in dict.fromkeys(places_of(wire)[1:])]


def places_of(wire: WireSpec) -> list[Place]:
    """The place of the feed and of each load. Loads in one place share a port.

    Two cuts in a rod cannot overlap, so there places that differ only by rounding are made one.
    """
    places = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    if not wire.solid:
        return places

    def is_same(one: Place, other: Place) -> bool:
        return abs(one[0] - other[0]) + abs(one[1] - other[1]) <= rounding_of(one)

    return [next(first for first in places if is_same(place, first)) for place in places]


def rounding_of(place: Place) -> float:
    """In metres, how far the edges of a place may be from where they were meant to be."""
    z, width = place
    return 4 * math.ulp(z) + 1e-12 * width
