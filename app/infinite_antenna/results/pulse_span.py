"""OLD: going."""

from ..numerics.wire.spec import WireSpec


def longer_arm(wire: WireSpec) -> float:
    """Return the metres from the feed to the farther end, negative if that is the lower end."""
    below, above = (end - wire.feed for end in wire.span)
    return above if above >= -below else below


def top_frequency(wire: object, excitation: object) -> float:  # OLD
    return 0.0
