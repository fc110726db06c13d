"""The exact current."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .bessel_phase import bessel_phase
from .checks import check_ka, check_kz, common_shape
from .constants import Z0


def current(ka: ArrayLike, kz: ArrayLike) -> Any:
    """The current I/V on the outer surface in amperes per volt, equation (8)."""
    alpha, z = check_ka(ka), check_kz(kz)
    shape = common_shape(ka=alpha, kz=z)
    alpha, zeta = np.broadcast_arrays(alpha, np.abs(z))
    result = np.empty(shape, np.complex128)
    y = np.exp(np.arange(-320, 320) * 0.21875)
    for a in set(alpha.ravel().tolist()):
        weight = 0.4375 * y * bessel_phase(a * np.sqrt(y * (y + 2j))) / (1 - 1j * y)
        here = zeta[alpha == a]
        decay = np.exp(-np.outer(here, y))
        values = here * (decay @ weight) - 1j * (decay @ (weight / (1 - 1j * y)))
        values *= np.exp(-1j * here) / Z0
        values.imag[here == 0] = np.inf
        result[alpha == a] = values
    return result[()]
