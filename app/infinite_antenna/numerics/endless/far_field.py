"""The radiated field."""

import math
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ...quantities.formatting import outside
from ..blocks import blockwise
from ..checks import (
    Complexes,
    Floats,
    InputError,
    Scalar,
    check_ka,
    check_kg,
    common_shape,
    real_array,
)
from ..constants import THETA_MIN


@overload
def far_field(ka: Scalar, theta: Scalar, *, kg: Scalar = 0.0) -> np.complex128: ...
@overload
def far_field(ka: ArrayLike, theta: ArrayLike, *, kg: ArrayLike = 0.0) -> Complexes: ...
def far_field(ka: ArrayLike, theta: ArrayLike, *, kg: ArrayLike = 0.0) -> Any:
    """Compute the far field r·exp(jkr)·E_θ/V, a pure number, with the time factor exp(+jωt).

        j·sinc(kg·cosθ/2) / (π·sinθ·H0⁽²⁾(ka·sinθ)), with sinc x = sin(x)/x.

    It grows without bound toward the axis, though its power is finite.

    Args:
        ka: Wavenumber times radius, from 1e-9 to 1e3.
        theta: Angle from the axis in radians, strictly between 0 and π.
        kg: Wavenumber times the full width of the gap, from 0 (a delta gap) to 100.

    Returns:
        A complex array of the arguments' broadcast shape, or a scalar for scalars.

    Raises:
        InputError: For a value outside these limits, and so for an angle on the axis.

    >>> abs(far_field(0.08, np.radians([10, 90]))).round(4)
    array([0.6173, 0.163 ])
    """
    alpha, angle, gap = check_ka(ka), real_array("theta", theta), check_kg(kg)
    common_shape(ka=alpha, theta=angle, kg=gap)
    for extreme in (angle.min(initial=1.0), angle.max(initial=1.0)):
        if not THETA_MIN <= extreme < math.pi:
            raise InputError(
                "theta must be strictly between 0 and π radians, since the far field is infinite "
                f"on the axis; got {outside(float(extreme), THETA_MIN, math.pi)}"
            )
    return blockwise(_field, alpha, angle, gap)[()]


def _field(alpha: Floats, theta: Floats, gap: Floats) -> Complexes:
    sine = np.sin(theta)
    gap_factor = np.sinc(gap * np.cos(theta) / (2 * math.pi))
    field: Complexes = 1j * gap_factor / (math.pi * sine * special.hankel2(0, alpha * sine))
    return field
