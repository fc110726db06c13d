"""The resistance and the internal inductance of a metal wire."""

import cmath
import math

import numpy as np

from ..constants import SPEED_OF_LIGHT, Z0
from ..solver.bessel import scaled_i


def series_impedance(radius: float, conductivity: float, frequency: complex) -> complex:
    """Compute the ohms per metre of a solid, round, non-magnetic wire, with the skin effect:

    zᵢ = m·I0(ma)/(2πaσ·I1(ma)),   m = √(jωμ₀σ)
    """
    if math.isinf(conductivity):
        return 0j
    m = cmath.sqrt(2j * math.pi * frequency * Z0 / SPEED_OF_LIGHT * conductivity)
    x = np.array([m * radius])
    ratio = complex((scaled_i(0, x) / scaled_i(1, x))[0])
    return m * ratio / (2 * math.pi * radius * conductivity)
