"""The input admittance of a finite gap."""

from functools import partial
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ..blocks import by_radius
from ..checks import Complexes, InputError, Scalar, SurfaceName, check_ka, check_kg, common_shape
from ..constants import KG_MAX, Z0
from .surfaces import surface_admittance, surfaces_named


@overload
def admittance(ka: Scalar, kg: Scalar, *, surface: SurfaceName = "outer") -> np.complex128: ...
@overload
def admittance(ka: ArrayLike, kg: ArrayLike, *, surface: SurfaceName = "outer") -> Complexes: ...
def admittance(ka: ArrayLike, kg: ArrayLike, *, surface: SurfaceName = "outer") -> Any:
    """Compute the admittance G + jB in siemens: the current averaged over the gap, per volt.

        Y = (1/kg) ∫ current(ka, kz, kg=kg) d(kz), from −kg/2 to kg/2.

    This multiplies the spectrum in the paper's (1) by sinc²(γg/2), and makes ½G|V|² exactly the
    power that leaves the gap. A solver that reports the current at the middle of the gap is to
    be compared with `current(ka, 0, kg=kg)` instead.

    Args:
        ka: Wavenumber times radius, from 1e-9 to 1e3.
        kg: Wavenumber times the full width of the gap, above 0 and up to 100.
        surface: "outer", "inner", or "total" for their sum.

    Returns:
        A complex array of the arguments' broadcast shape, or a scalar for scalars.

    Raises:
        InputError: For a value outside these limits, and for the inner or total admittance when
            ka is a zero of J0: a waveguide cut-off.

    >>> print(f"{1e3 * admittance(0.08, 0.01):.4f} mS")
    3.3974+3.3661j mS
    """
    alpha, gap = check_ka(ka), check_kg(kg)
    common_shape(ka=alpha, kg=gap)
    if not gap.all():
        raise InputError(
            f"kg must be above 0 and at most {KG_MAX:g}; got 0. A gap of no width has an infinite "
            "susceptance, since its capacitance grows as log(1/kg): give the gap a width, or use "
            "conductance(ka) for the real part, which stays finite"
        )
    parts = (partial(surface_admittance, part) for part in surfaces_named(surface))
    return sum(by_radius(part, alpha, gap) for part in parts) / Z0
