"""From frequency to wavenumber."""

import math
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .checks import Floats, Scalar, positive_array
from .constants import SPEED_OF_LIGHT


@overload
def wavenumber(frequency: Scalar) -> np.float64: ...
@overload
def wavenumber(frequency: ArrayLike) -> Floats: ...
def wavenumber(frequency: ArrayLike) -> Any:
    """The free-space wavenumber k = 2πf/c in radians per metre, for a frequency in hertz.

    >>> print(f"{wavenumber(300e6):.4f} rad/m")
    6.2875 rad/m
    """
    return positive_array("frequency", frequency, "Hz") * (2 * math.pi / SPEED_OF_LIGHT)
