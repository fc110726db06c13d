"""A tube with ends, at or near a waveguide cut-off.

There the endless tube's inner current is infinite, and the ends' echoes cancel it. The sum is
smooth in the radius, but its digits are lost. So it is interpolated from radii on both sides.
"""

import math

import numpy as np

from ..endless.bessel_zeros import j0_zeros

_OFFSETS = (-4, -3, -2, -1, 1, 2, 3, 4)


def stand_ins(alpha: float, length: float) -> list[tuple[float, float]]:
    """Weights and radii, whose results add up to those for α. Mostly it is just α itself."""
    if alpha < 2 or math.isinf(length):
        return [(1.0, alpha)]
    zero = float(j0_zeros()[np.abs(j0_zeros() - alpha).argmin()])
    # The steps must be well short of the first resonance inside the tube, at β·kL ≈ π.
    step = min(3e-4, (math.pi / (length + 2 * alpha)) ** 2 / 120) * zero
    if abs(alpha - zero) >= step:
        return [(1.0, alpha)]
    radii = [zero + step * offset for offset in _OFFSETS]
    return [
        (
            math.prod((alpha - other) / (radius - other) for other in radii if other != radius),
            radius,
        )
        for radius in radii
    ]
