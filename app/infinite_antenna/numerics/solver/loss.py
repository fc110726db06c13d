"""The waves of an endless tube or rod that has a series impedance w per radian, in units of Z0."""

import cmath
import math

import numpy as np

from ..checks import Complexes
from ..endless.waves import FADED
from .bessel import scaled_i, scaled_k
from .spectrum import Spectrum

_OPENING = 0.8
"""The angle of the contour's arms: midway between the singularities and where waves grow."""

_STEP = 0.125


def lossy_waves(
    tube: Spectrum, surface: str, nearest: float, farthest: float
) -> tuple[Complexes, Complexes]:
    """Compute the amplitudes c and the decays y of i = exp(−pζ)·Σ c·exp(−yζ), each (waves,).

    They are the trapezoid rule for (1/2πj) ∫ exp(−sζ) ds/Z, on a hyperbola in y = s − p that
    wraps the cut of (8) and the inner modes. Sommerfeld's surface wave is a pole that may lie on
    either side of it, or very near. The rule's error from a pole is known exactly, so that wave
    is added with the weight which makes up for it. Of a rod these are the outer waves.
    """
    p = tube.carrier
    nose = min(0.1, 1 / farthest)
    pole_kappa, slope = _surface_wave(tube)
    pole_s = cmath.sqrt(p * p - pole_kappa**2)
    pole = -(pole_kappa**2) / (pole_s + p)
    place = cmath.acos(1 + pole / nose)  # The opening and −u of the hyperbola through the pole.

    reach = math.acosh((1 + FADED / (nearest * nose)) / math.cos(_OPENING))
    count = math.ceil(reach / _STEP)
    # The pole falls midway between two nodes.
    u = _STEP * (np.arange(-count - 1, count + 1) + (0.5 - place.imag / _STEP) % 1)
    angle = _OPENING - 1j * u
    y = nose * (np.cos(angle) - 1)
    kappa = np.sqrt(-y) * np.sqrt(y + 2 * p)
    c = _STEP / (2 * math.pi) * nose * np.sin(angle) / (tube.lossless_impedance(kappa) + tube.loss)

    if pole.imag > 0:  # Or else it has passed through the cut, and the contour has all of it.
        weight = 1 / (1 + math.exp(2 * math.pi * (_OPENING - place.real) / _STEP))
        c = np.append(c, weight * pole_kappa / (pole_s * slope))
        y, kappa = np.append(y, pole), np.append(kappa, pole_kappa)
    if surface != "total" and not tube.solid:
        c = c * tube.surface_fraction(surface, kappa)
    return c, y


def _surface_wave(tube: Spectrum) -> tuple[complex, complex]:
    """Find Sommerfeld's wave by Newton's method in log κ: the κ where Z + w = 0, and dZ/dκ."""
    alpha, loss = tube.alpha, tube.loss
    logarithm = max(1.0, -math.log(alpha * abs(loss) ** 0.5))
    kappa = -1j * cmath.sqrt(2 * math.pi * tube.carrier * loss / logarithm)
    for _ in range(30):
        x = np.array([kappa * alpha])
        i0, i1, k0, k1 = (complex(f(n, x)[0]) for f in (scaled_i, scaled_k) for n in (0, 1))
        impedance = complex(tube.lossless_impedance(np.array([kappa]))[0])
        # d log Z/d log κ
        power = 2 + kappa * alpha * ((k0 / k1 if tube.solid else i1 / i0) - k1 / k0)
        change = cmath.log(-loss / impedance) / power
        if abs(change) < 4e-15:
            return kappa, power * impedance / kappa
        kappa *= cmath.exp(change)
    raise ArithmeticError(f"no surface wave was found for ka = {alpha!r} and w = {loss!r}")
