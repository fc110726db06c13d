"""From frequency to wavenumber."""

import math
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .checks import Floats, Scalar, positive_array, real_array
from .constants import SPEED_OF_LIGHT

FREQUENCY_MIN = 1e-6
FREQUENCY_MAX = 1e18


@overload
def wavenumber(frequency: Scalar) -> np.float64: ...
@overload
def wavenumber(frequency: ArrayLike) -> Floats: ...
def wavenumber(frequency: ArrayLike) -> Any:
    """Compute the free-space wavenumber k = 2πf/c in radians per metre, for a frequency in hertz.

    >>> print(f"{wavenumber(300e6):.4f} rad/m")
    6.2875 rad/m
    """
    return positive_array("frequency", frequency, "Hz") * (2 * math.pi / SPEED_OF_LIGHT)


def check_frequency(frequency: float) -> float:
    """Return `frequency` in hertz, if it is within the limits."""
    return float(real_array("frequency", frequency, FREQUENCY_MIN, FREQUENCY_MAX, "Hz"))


def wavelength_at(frequency: float) -> float:
    """Compute the free-space wavelength in metres, for a frequency in hertz."""
    return SPEED_OF_LIGHT / check_frequency(frequency)
