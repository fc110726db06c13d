"""The outer surface: the paper's integral (8) as a sum of waves."""

import math

import numpy as np
from scipy import special

from ..checks import Complexes, Floats
from ..constants import GAMMA
from ..interpolation import LogPieces
from .waves import FADED, Waves, half_line_remainder, half_line_rule


def outer_waves(
    alpha: Floats, nearest: float, farthest: float, carrier: complex = 1j
) -> list[Waves]:
    """i = (4j/π)·exp(−jζ) ∫ exp(−yζ) dy / (η²·M²(αη)), for ζ from `nearest` to `farthest`.

    Equal radii that follow one another share their Bessel functions, and many radii interpolate.
    At a complex frequency the `carrier` takes the place of j, here and in η² = y·(y + 2j).
    """
    new = np.concatenate(([True], alpha[1:] != alpha[:-1]))
    radii = alpha[new]
    low = 0.05 / max(1.0, farthest, radii.max() ** 2)
    y, weight = half_line_rule(low, FADED / nearest)
    eta: Complexes = np.sqrt(y * (y + 2 * carrier))
    # The integrand goes as 1/(y·log²y), so nodes far below the smallest float still count. They
    # are summed from log y, and join the first node, since none of them decays.
    log_y, early_weight = half_line_remainder(low)
    log_eta = (log_y + np.log(2 * carrier)) / 2

    def amplitudes(alpha: Floats) -> Complexes:
        result: Complexes = weight / (y + 2 * carrier) / _modulus_squared(eta * alpha[:, None])
        remainder = early_weight / _small_modulus_squared(np.log(alpha)[:, None] + log_eta)
        result[:, 0] += remainder.sum(axis=1) / (2 * carrier)
        return 4 * carrier / math.pi * result

    if len(radii) == 1:
        amplitude = amplitudes(radii)
    else:
        pieces = radius_pieces(radii)
        amplitude = (pieces.fit(amplitudes) if pieces.pays_for(radii) else amplitudes)(radii)
        amplitude = amplitude[np.cumsum(new) - 1]
    return [Waves(amplitude, y[None, :], carrier)]


def radius_pieces(alpha: Floats) -> LogPieces:
    """Pieces on which anything linear in 1/M²(αη) is a polynomial in log α, to rounding."""
    return LogPieces(float(alpha.min()), float(alpha.max()), width=1.5, degree=17)


def _modulus_squared(x: Complexes) -> Complexes:
    """M²(x) = J0² + Y0² = H0⁽¹⁾·H0⁽²⁾, for 0 ≤ arg x ≤ π/4."""
    size = np.abs(x)
    small, large = size < 1e-8, size > 200
    between = ~(small | large)
    result = np.empty_like(x)
    result[small] = _small_modulus_squared(np.log(x[small]))
    result[between] = special.hankel1e(0, x[between]) * special.hankel2e(0, x[between])
    inverse = 1 / x[large]
    r = inverse * inverse  # DLMF 10.18.17
    result[large] = 2 / math.pi * inverse * (1 - r * (1 / 8 - r * (27 / 128 - r * (1125 / 1024))))
    return result


def _small_modulus_squared(log_x: Complexes) -> Complexes:
    """M² = 1 + ((2/π)·log(Γx/2))² as in (13), exact to rounding for |x| < 1e-8."""
    return 1 + (2 / math.pi * (log_x + math.log(GAMMA / 2))) ** 2
