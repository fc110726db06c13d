"""The conductance of a delta gap."""

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Floats, Scalar
from .current import current


@overload
def conductance(ka: Scalar) -> np.float64: ...
@overload
def conductance(ka: ArrayLike) -> Floats: ...
def conductance(ka: ArrayLike) -> Any:
    """Compute the conductance G in siemens of the outer surface, for a delta gap.

    It is the real part of the paper's (8) at the feed, and ½G|V|² is the radiated power:

        G = 4/(π·Z0) ∫₀¹ dγ / (β²·[J0²(ka·β) + Y0²(ka·β)]), with β = √(1 − γ²).

    Args:
        ka: Wavenumber times radius, from 1e-9 to 1e3.

    Returns:
        An array of the shape of `ka`, or a scalar for a scalar.

    >>> (1e3 * conductance([0.01, 0.08])).round(4)  # in mS
    array([1.9206, 3.3974])
    """
    return current(ka, 0.0).real.copy()
