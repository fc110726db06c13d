"""The points at which a wire has no near field."""

import numpy as np

from ...quantities.formatting import in_metres
from ...quantities.number_format import at_least
from ..checks import Floats, InputError, Mask
from .cuts import is_in_a_cut
from .spec import WireSpec

_ROUNDING = 1e-15
"""A point that misses the surface or an edge by less than this share is taken to be on it."""


def onto_surface(wire: WireSpec, rho: Floats) -> Floats:
    """`rho`, with the radius itself for what differs from it only by rounding."""
    return np.where(np.abs(rho - wire.radius) <= _ROUNDING * wire.radius, wire.radius, rho)


def undefined(wire: WireSpec, rho: Floats, z: Floats) -> dict[str, Mask]:
    """For each reason why there may be no value, the points that it applies to."""
    low, high = wire.span
    rho = onto_surface(wire, rho)

    def on_ring(centre: float, half_width: float) -> Mask:
        missed = np.abs(np.abs(z - centre) - half_width)
        return np.asarray((rho == wire.radius) & (missed <= _ROUNDING * (abs(centre) + half_width)))

    gaps = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    edges = np.zeros(len(z), bool)
    for centre, width in gaps:
        # A gap that touches the ground goes on into its image, and has no edge there.
        edges |= on_ring(centre, width / 2) & ((z > 0) | (not (wire.ground and width)))
    inside = (rho < wire.radius) & (z < high) & ((z > low) | wire.ground)
    inside &= ~is_in_a_cut(wire, rho, z)
    body, least = "rod" if wire.solid else "tube", in_metres(at_least(wire.radius, 5))
    reasons = {
        f"inside the {body}: beside the wire, rho must be at least {least}": inside,
        "on the edge of a gap or a load, where the field is infinite: move it a little": edges,
    }
    if np.isfinite(high):
        rim = "on the rim of an end, where the field is infinite: move it a little"
        reasons[rim] = on_ring(0.0, high)
    return reasons


def refuse_undefined(wire: WireSpec, rho: Floats, z: Floats) -> None:
    """Raise an error that names the first such point, if there is any."""
    for reason, points in undefined(wire, rho, z).items():
        if points.any():
            n = points.argmax()
            point = f"rho = {in_metres(rho[n])}, z = {in_metres(z[n])}"
            raise InputError(f"the point {point} is {reason}")
