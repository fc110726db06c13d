"""A tube with ends, at or near a waveguide cut-off.

There the endless tube's inner current is infinite, and the ends' echoes cancel it. The sum is
smooth in the radius, but its digits are lost. So it is interpolated from radii on both sides.
"""

import math

import numpy as np

from ..endless.bessel_zeros import j0_zeros

_OFFSETS = (-4, -3, -2, -1, 1, 2, 3, 4)


def interpolation_radii(alpha: float, length: float) -> list[tuple[float, float]]:
    """Return (weight, radius) pairs whose weighted solutions add up to that of the radius α.

    Away from a cut-off, the only pair is (1, α). Near one they are Lagrange's weights.
    """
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
