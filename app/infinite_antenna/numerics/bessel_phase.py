"""The phase φ(x) = π/2 + arctan(Y0/J0) of the Bessel functions of order zero."""

import math

import numpy as np
from scipy import special

from .checks import Complexes


def bessel_phase(x: Complexes) -> Complexes:
    """φ(x) for |arg x| ≤ π/4, with φ(0) = 0 and φ′ = 2/(πx·M²), where M² = J0² + Y0²."""
    large = np.abs(x) > 1e4
    phase = x + math.pi / 4 - (1 / 8) / x
    phase[large] += 25 / 384 / x[large] ** 3
    x = x[~large]
    phase[~large] = x + np.log(-special.hankel1e(0, x) / special.hankel2e(0, x)) / 2j
    return phase
