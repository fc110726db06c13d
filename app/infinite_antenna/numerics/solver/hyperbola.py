"""The waves of any endless tube or rod, by the trapezoid rule on a hyperbola.

Loss, a sleeve and an aperture all need it. It gives i = Σ c·exp(−sζ) as the rule for

    (1/2πj) ∫ exp(−sζ) ds/(Z + w)

on a hyperbola in y = s − p that wraps the cut of (8) and the inner modes. The guided wave is a pole
that may lie on either side of it, or very near. The rule's error from a pole is known exactly, so
that wave is added with the weight which makes up for it. Of a rod these are the outer waves.
"""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..checks import Complexes, InputError
from ..endless.waves import FADED
from .cross_section import CrossSection
from .guided import guided_wave
from .wall import Wall, wall_at

_OPENING = 0.8
"""The angle of the contour's arms: midway between the singularities and where waves grow."""

_STEP = 0.125
_CHECKED_TO = 1e-9
"""The share of 1/(Z + w) that the waves may miss."""


class Hyperbola(NamedTuple):
    """The amplitudes, the decays and the propagation constants, and the wall at each wave."""

    c: Complexes
    y: Complexes
    s: Complexes
    wall: Wall


@lru_cache(maxsize=2)
def hyperbola_waves(section: CrossSection, nearest: float, farthest: float) -> Hyperbola:
    """Compute the waves for distances from `nearest` to `farthest`. Do not change the arrays."""
    p, pole = section.carrier, guided_wave(section)
    # Sommerfeld's wave on a bare wire in air is the only pole there, if it has been found.
    needs_check = bool(section.sleeve or (section.loss and not (pole and section.is_bare_in_air)))
    if needs_check:
        nearest = min(nearest, 1e-10 * section.alpha)
    nose = min(0.1, 1 / farthest)
    # The opening and −u of the hyperbola through the pole.
    place = cmath.acos(1 + pole.y / nose) if pole else 0j

    reach = math.acosh((1 + FADED / (nearest * nose)) / math.cos(_OPENING))
    count = math.ceil(reach / _STEP)
    # The pole falls midway between two nodes.
    u = _STEP * (np.arange(-count - 1, count + 1) + (0.5 - place.imag / _STEP) % 1)
    cosh, sinh = np.cosh(u), np.sinh(u)
    y = nose * (math.cos(_OPENING) * cosh - 1 + 1j * math.sin(_OPENING) * sinh)
    measure = (
        _STEP / (2 * math.pi) * nose * (math.sin(_OPENING) * cosh - 1j * math.cos(_OPENING) * sinh)
    )
    s, kappa = y + p, _kappa(p, y)
    if pole:
        s, y, kappa = np.append(s, pole.s), np.append(y, pole.y), np.append(kappa, pole.kappa)
    wall = wall_at(section, kappa, s * s)
    c = measure / (wall.lossless_impedance[: len(u)] + section.loss)
    if pole:
        c = np.append(c, pole.c / (1 + math.exp(2 * math.pi * (_OPENING - place.real) / _STEP)))
    waves = Hyperbola(c, y, s, wall)
    if needs_check and not (missed := missed_share(waves, nose)) < _CHECKED_TO:
        raise InputError(
            f"this wire cannot be solved at this frequency: its waves miss {missed:.0e} of its"
            " spectrum, so it guides a wave that was not found"
        )
    return waves


def missed_share(waves: Hyperbola, nose: float) -> float:
    """Measure the worst error in 1/(Z + w) = Σ 2·cₙ·sₙ/(sₙ² − s²), which a missed pole spoils.

    It holds outside the hyperbola. The points go leftward from its nose, and then far up.
    """
    section = waves.wall.section
    p, finest = section.carrier, min(section.alpha, section.thickness or math.inf)
    leftward = -2 * nose * 100 ** np.arange(math.log(0.11 / nose, 100))
    upward = (-0.4 + 4j) * 100 ** np.arange(math.log(100 / finest, 100)) - p
    y = np.append(leftward, upward).astype(np.complex128)
    exact = 1 / (wall_at(section, _kappa(p, y), (y + p) ** 2).lossless_impedance + section.loss)
    terms = 2 * waves.c * waves.s / ((waves.y - y[:, None]) * (waves.s + (y + p)[:, None]))
    sizes = np.abs(terms)
    cut_off_tails = 20 * sizes[:, 0]
    return float(((np.abs(terms.sum(axis=1) - exact) - cut_off_tails) / sizes.sum(axis=1)).max())


def _kappa(p: complex, y: Complexes) -> Complexes:
    return np.asarray(np.sqrt(-y) * np.sqrt(y + 2 * p))
