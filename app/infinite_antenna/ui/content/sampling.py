"""Where to sample the current so that no curve is aliased."""

import math

import numpy as np

from ...numerics.antenna import Antenna
from ...numerics.checks import Floats

RESOLVED_KZ = 60 * 2 * math.pi
"""Out to here each wave is drawn. More would not fit the pixels of a plot."""

_PER_WAVELENGTH = 20
_FIRST_CUTOFF = 2.404


def carries_modes(antenna: Antenna) -> bool:
    """Whether waveguide modes beat in this current, so that even its magnitude oscillates."""
    return antenna.surface != "outer" and antenna.ka > _FIRST_CUTOFF


def _waves(stop: float) -> Floats:
    """Even steps in kz, from above 0 to `stop`, that resolve a wave."""
    wavelengths = stop / (2 * math.pi)
    return np.linspace(0, stop, max(240, math.ceil(wavelengths * _PER_WAVELENGTH)))[1:]


def positions(antenna: Antenna, end: float, log: bool) -> Floats:
    """Rising kz above zero that resolve the feed, the gap's edge, and each wave that is drawn."""
    start = min(end / 1000, 0.01 if log else 0.3)
    if antenna.surface != "outer":
        start = min(start, antenna.ka / 30)  # The inner current dies within a radius or so.
    parts = []
    if end * 1e-12 < antenna.kg < 2 * end:
        start = min(start, antenna.kg / 30)
        parts.append(np.minimum(antenna.kg * np.arange(1, 25) / 24, end))
    parts.append(np.geomspace(start, end, 160 if log or end > RESOLVED_KZ else 60))
    parts.append(_waves(min(end, RESOLVED_KZ)))
    kz: Floats = np.minimum(np.sort(np.concatenate(parts)), end)
    return kz
