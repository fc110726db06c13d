"""The exact current."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .blocks import blockwise, by_radius
from .checks import Complexes, Floats, check_ka, check_kg, check_kz, common_shape
from .constants import Z0
from .interpolation import LogPieces
from .outer import outer_waves
from .surfaces import Surface, surface_current, surfaces_named

_CACHE_BLOCK = 8192


def current(ka: ArrayLike, kz: ArrayLike, *, kg: ArrayLike = 0.0, surface: str = "outer") -> Any:
    """The exact current I/V in amperes per volt, with the time factor exp(+jωt).

    On the outer surface and for a delta gap it is the paper's (1), evaluated as (8):

        I/V = 4j/(π·Z0)·exp(−jζ) ∫₀^∞ exp(−yζ) dy / (η²·[J0²(αη) + Y0²(αη)]),

    with α = ka, ζ = |kz| and η = √(y(y + 2j)). On the inner surface it is a sum of waveguide
    modes. A finite gap has a uniform field, and averages either current over its width.

    Args:
        ka: Wavenumber times radius, from 1e-9 to 1e3.
        kz: Wavenumber times the distance from the middle of the gap, from −1e12 to 1e12.
        kg: Wavenumber times the full width of the gap, from 0 (a delta gap) to 100.
        surface: "outer", "inner", or "total" for their sum.

    Returns:
        A complex array of the arguments' broadcast shape, or a scalar for scalars. At kz = 0
        with a delta gap, the real part is the conductance and the imaginary part is +inf.

    Raises:
        InputError: For a value outside these limits, and for the inner or total current when ka
            is a zero of J0: a waveguide cut-off, where that current is infinite.
    """
    alpha, z, gap = check_ka(ka), check_kz(kz), check_kg(kg)
    common_shape(ka=alpha, kz=z, kg=gap)
    result, *others = (_on_surface(part, alpha, z, gap) for part in surfaces_named(surface))
    for other in others:
        result += other
    return in_siemens(result)


def in_siemens(normalised: Complexes) -> Any:
    """Divide by Z0 in place; part by part, since a complex quotient would turn inf into NaN."""
    parts = normalised.reshape(-1).view(np.float64)
    with np.errstate(under="ignore"):
        parts /= Z0
    return normalised[()]


def _on_surface(surface: Surface, alpha: Floats, kz: Floats, gap: Floats) -> Complexes:
    """Z0·I/V by the quickest route. The outer current is smooth enough to interpolate."""
    if surface is outer_waves and gap.size == 1:
        if alpha.size == 1 and kz.size > 2000:
            return _many_positions(alpha, kz, gap)
        if kz.size == 1 and alpha.size > 50:
            return _many_radii(alpha, kz, gap)
    return by_radius(partial(surface_current, surface), alpha, kz, gap)


def _outer(alpha: Floats, kz: Floats, gap: Floats) -> Complexes:
    return by_radius(partial(surface_current, outer_waves), alpha, kz, gap)


def _many_positions(alpha: Floats, kz: Floats, gap: Floats) -> Complexes:
    """Interpolate i·exp(jζ) in log ζ, except in and next to the gap."""
    least, most = float(kz.min()), float(kz.max())
    low = max(least, -most, 8 * gap.item(), 1e-15)
    pieces = LogPieces(low, max(low, most, -least), width=1 / 16, degree=6)
    if pieces.size > kz.size / 2:
        return _outer(alpha, kz, gap)
    radius, width = alpha.reshape(()), gap.reshape(())
    envelope = pieces.fit(lambda zeta: _outer(radius, zeta, width) * np.exp(1j * zeta))

    def kernel(_alpha: Floats, z: Floats, _gap: Floats) -> Complexes:
        zeta = np.abs(z)
        result = envelope(np.maximum(zeta, low))
        result *= np.exp(-1j * zeta)
        close = zeta < low
        if close.any():
            result[close] = _outer(radius, zeta[close], width)
        return result

    return blockwise(kernel, alpha, kz, gap, size=_CACHE_BLOCK)


def _many_radii(alpha: Floats, kz: Floats, gap: Floats) -> Complexes:
    """Interpolate i in log α."""
    pieces = LogPieces(float(alpha.min()), float(alpha.max()), width=1.5, degree=17)
    if pieces.size > alpha.size / 2:
        return _outer(alpha, kz, gap)
    at_feed = not (kz.any() or gap.any())
    z, width = np.array(1e-100 if at_feed else kz.item()), gap.reshape(())
    interpolant = pieces.fit(lambda radii: _outer(radii, z, width))
    result = blockwise(lambda radii, *_: interpolant(radii), alpha, kz, gap, size=_CACHE_BLOCK)
    if at_feed:
        result.imag = np.inf
    return result
