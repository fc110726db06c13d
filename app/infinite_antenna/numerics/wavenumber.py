"""From frequency to wavenumber."""

import math
from typing import Any

from numpy.typing import ArrayLike

from .checks import positive_array
from .constants import SPEED_OF_LIGHT


def wavenumber(frequency: ArrayLike) -> Any:
    """The free-space wavenumber k = 2πf/c in radians per metre, for a frequency in hertz."""
    return positive_array("frequency", frequency, "Hz") * (2 * math.pi / SPEED_OF_LIGHT)
