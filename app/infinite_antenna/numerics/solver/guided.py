"""The wave that a wire guides: the pole of 1/(Z + w).

It is Sommerfeld's on a bare, lossy wire, Goubau's on an insulated one in air, and King's on an
insulated one in a conductor. A sleeve that is less dense than the medium makes it leak, and it may
pass through the cut of (8) altogether.
"""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..constants import GAMMA
from .cross_section import CrossSection
from .wall import wall_at

_CIRCLE = np.exp(2j * math.pi / 16 * np.arange(16))
_TO_TAYLOR_SERIES = np.vander(_CIRCLE.conj(), 14).T / 16
"""From the values on a circle, it gives the series about its centre, highest term first."""

_ROOT_OF_J = cmath.sqrt(1j)


class Pole(NamedTuple):
    """A wave c·exp(−sζ), with s = p + y, whose field in the medium goes as K0(κρ)."""

    s: complex
    y: complex
    kappa: complex
    c: complex = 0j


@lru_cache(maxsize=16)
def quasi_static_wave(section: CrossSection) -> Pole:
    """Estimate the guided wave as that of a transmission line. Its c is left at 0.

    The line's logarithm is ln(b/a) in the sleeve, and about ln(1/κb) in the medium.
    """
    p, adjacent, medium = section.carrier, section.adjacent_permittivity, section.permittivity
    inside = math.log1p(section.thickness / section.alpha) / section.admittivity(adjacent)
    metal, b = 2 * math.pi * section.loss, section.alpha + section.thickness
    excess = section.free_carrier**2 * (adjacent - medium) * inside + metal
    if not excess:
        return Pole(p, 0j, 0j)
    logarithm: complex = max(1.0, -math.log(b))
    for _ in range(5):
        outside = logarithm / section.admittivity(medium)
        series = p * p * outside + section.free_carrier**2 * adjacent * inside + metal
        pole = _on_proper_sheet(p, -excess / (inside + outside), series / (inside + outside))
        logarithm = cmath.log(1 + 2 / (GAMMA * pole.kappa * b))
    return pole


@lru_cache(maxsize=16)
def guided_wave(section: CrossSection) -> Pole | None:
    """Find the guided wave by Newton's method, or return None if it finds none before the cut.

    Each step takes a Taylor series in κ² from a small circle, which gives the residue as well.
    Near the cut it may fail, so the hyperbola checks that nothing is missing.
    """
    estimate = quasi_static_wave(section)
    kappa, s_squared = estimate.kappa, estimate.s**2
    if not kappa:
        return None
    for _ in range(20):
        radius = 0.1 * min(abs(kappa) ** 2, abs(s_squared))
        changes = radius * _CIRCLE
        wall = wall_at(section, kappa * np.sqrt(1 + changes / kappa**2), s_squared - changes)
        series = (_TO_TAYLOR_SERIES @ wall.lossless_impedance).tolist()
        series[-1] += section.loss
        step, slope = -series[-1] / series[-2], None
        if abs(step) < 0.6:
            step, slope = _root(series, step)
        change = step * radius * min(1.0, 0.5 * abs(kappa) ** 2 / abs(step * radius or 1))
        kappa, s_squared = kappa * cmath.sqrt(1 + change / kappa**2), s_squared - change
        if slope:
            return _pole_at(section, kappa, s_squared, slope / radius)
    return None


def _pole_at(
    section: CrossSection, kappa: complex, s_squared: complex, slope: complex
) -> Pole | None:
    """Make the wave for a zero of Z + w, whose derivative by κ² is `slope`."""
    pole = _on_proper_sheet(section.carrier, kappa * kappa, s_squared)
    if (pole.kappa / kappa).real < 0:
        return None
    if section.is_lossless and section.has_real_frequency and pole.y.imag > 0:
        # Rounding must not make a bound wave fade or grow.
        pole = Pole(1j * pole.s.imag, 1j * pole.y.imag, complex(kappa.real))
    return pole._replace(c=1 / (2 * pole.s * slope))


def _on_proper_sheet(p: complex, kappa_squared: complex, s_squared: complex) -> Pole:
    """Choose the wave that goes toward +z, and the κ that is cut along y > 0."""
    s = cmath.sqrt(-1j * s_squared) * _ROOT_OF_J
    y = -kappa_squared / (s + p)
    return Pole(s, y, cmath.sqrt(-y) * cmath.sqrt(s + p))


def _root(series: list[complex], guess: complex) -> tuple[complex, complex]:
    """Find a root of a nearly linear polynomial, and its slope there."""
    for _ in range(5):
        value = slope = 0j
        for coefficient in series:
            value, slope = value * guess + coefficient, slope * guess + value
        guess -= value / slope
    return guess, slope
