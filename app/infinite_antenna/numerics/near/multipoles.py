"""The field far from a very short wire, as that of an electric dipole and quadrupole.

The fields of the gaps and the ends cancel more and more with the distance r from a wire of length
L, so their sum has a rounding error of about 1e-16·(r/L)². The multipoles that are left out here
fall as (L/r)² instead. With the far field A·sinθ + B·sinθ·cosθ, u = 1/pr, and exp(−pr)/r left out:

    Z0·H_φ = √ε·(A·sinθ·(1 + u) + B·sinθ·cosθ·(1 + 3u + 3u²))
    E_θ    = A·sinθ·(1 + u + u²) + B·sinθ·cosθ·(1 + 3u + 6u² + 6u³)
    E_r    = 2A·cosθ·u·(1 + u) + B·(3·cos²θ − 1)·u·(1 + 3u + 3u²)
"""

import math

import numpy as np

from ..checks import Complexes, Floats, Mask
from ..solver.far import far_field
from ..solver.sources import Sources

_LONGEST_KL = 9e-4
_NEAREST = 2e3
"""The multipoles serve a wire up to that kL, from this many of its lengths away."""


def is_in_multipole_zone(sources: Sources, rho: Floats, z: Floats) -> Mask:
    """Tell at which points, in metres, the multipoles are more accurate than the waves.

    A sleeve has no end, so it is never small.
    """
    layout = sources.layout
    size = max(layout.extent, 2 * layout.feeds[0].radial_width)
    if not layout.has_ends or size > _LONGEST_KL or sources.tube.sleeve:
        return np.zeros(len(z), bool)
    return np.asarray(layout.k * np.hypot(rho, z) > _NEAREST * size)


def multipole_field(sources: Sources, rho: Floats, z: Floats) -> Complexes:
    """Compute (E_ρ, E_z, Z0·H_φ) per unit of kV at points in metres. The shape is (3, points)."""
    # At cos²θ = 1/5 the octupole has no far field.
    null = math.acos(math.sqrt(0.2))
    above, below = far_field(sources, np.array([null, math.pi - null]))[:, 0] / math.sin(null)
    dipole, quadrupole = (above + below) / 2, (above - below) / (2 * math.cos(null))

    distance = np.hypot(rho, z)
    sine, cosine, r = rho / distance, z / distance, sources.layout.k * distance
    p, index = sources.tube.carrier, sources.tube.permittivity**0.5
    u = 1 / (p * r)
    first, second = dipole * (1 + u), quadrupole * (1 + 3 * u * (1 + u))
    h_phi = sine * (first + cosine * second)
    e_theta = h_phi + sine * u * u * (dipole + 3 * quadrupole * cosine * (1 + 2 * u))
    e_r = u * (2 * cosine * first + (3 * cosine**2 - 1) * second)
    fields = [e_r * sine + e_theta * cosine, e_r * cosine - e_theta * sine, index * h_phi]
    return np.asarray(np.array(fields) * (np.exp(-p * r) / r))
