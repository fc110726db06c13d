"""The radiated power, and the far field in decibels."""

import math
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Floats, check_ka, check_kg, common_shape, real_array
from ..constants import Z0
from .admittance import admittance
from .conductance import conductance
from .far_field import far_field

_Size = TypeVar("_Size", float, Floats)


def radiated_power(ka: ArrayLike, *, kg: ArrayLike = 0.0, voltage: float = 1.0) -> Any:
    """The mean power in watts that leaves the outer surface, for a peak `voltage` in volts.

    It leaves out what waveguide modes carry away inside a wide tube.
    """
    ka, kg = check_ka(ka), check_kg(kg)
    result = np.empty(common_shape(ka=ka, kg=kg))
    ka, kg = np.broadcast_arrays(ka, kg)
    delta = kg == 0
    result[delta] = conductance(ka[delta])
    result[~delta] = admittance(ka[~delta], kg[~delta]).real
    return mean_power(result, voltage)


def mean_power(siemens: _Size, voltage: float) -> _Size:
    """½·G·V² in watts, for a conductance G and a peak `voltage` in volts."""
    return siemens * float(real_array("voltage", voltage)) ** 2 / 2


def pattern_db(ka: ArrayLike, theta: ArrayLike, *, kg: ArrayLike = 0.0) -> Any:
    """The far field in decibels above its value broadside. Toward the axis it has no maximum."""
    return _decibels(far_field(ka, theta, kg=kg)) - _decibels(far_field(ka, math.pi / 2, kg=kg))


def directivity_dbi(ka: ArrayLike, theta: ArrayLike, *, kg: ArrayLike = 0.0) -> Any:
    """The power per solid angle, |r·E|²/2Z0, in decibels above its mean over all directions."""
    isotropic = np.sqrt(2 * Z0 * radiated_power(ka, kg=kg) / (4 * math.pi))
    return _decibels(far_field(ka, theta, kg=kg)) - _decibels(isotropic)


def _decibels(amplitude: ArrayLike) -> Floats:
    return np.asarray(20 * np.log10(np.abs(amplitude)))
