"""The near field on a grid, to the few digits that a picture needs."""

import math

import numpy as np

from ..checks import Complexes, Floats
from ..near.contour import FULL_ORDER
from ..wavenumber import wavenumber
from .field_points import undefined
from .limits import check_frequencies, check_positions
from .responses import fields_at
from .wire import NearField, Wire

_PICTURE_ORDER = 7


def field_map(wire: Wire, frequency: float, rho: Floats, z: Floats) -> NearField[Complexes]:
    """`Wire.near_field` to four digits or so, with a row for each `rho` and a column for each `z`.

    It is NaN inside the wire, below the ground, and where the field is infinite.
    """
    hertz = check_frequencies(wire, frequency)
    rho = check_positions(wire, hertz, "rho", rho)
    check_positions(wire, hertz, "z", np.abs(z))
    radii, heights = np.repeat(rho, len(z)), np.tile(z, len(rho))
    defined = ~np.any(list(undefined(wire, radii, heights).values()), axis=0)
    if wire.ground:
        defined &= heights >= 0
    # The waves of a short wire cancel as (kL)², which costs that many more digits.
    shortness = max(-math.log10(min(float(wavenumber(frequency)) * wire.length, 1.0)), 0.0)
    order = min(_PICTURE_ORDER + round(2.3 * shortness), FULL_ORDER)
    fields = np.full((3, len(radii)), complex(np.nan, np.nan))
    if defined.any():
        fields[:, defined] = fields_at(wire, float(hertz), radii[defined], heights[defined], order)
    return NearField(*fields.reshape(3, len(rho), len(z)))
