"""The modes of a coaxial line that are the same all round it. Its inner radius is 1.

Mode 0 is the TEM field, e₀ = 1/(ρ·ln b), with the cut-off χ₀ = 0. The others are the TM modes,

    eₙ = (πχₙ/2)·(J1(χₙρ)·Y0(χₙ) − Y1(χₙρ)·J0(χₙ)),

whose E_z vanishes on both conductors. Each has eₙ(1) = 1.
"""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from .checks import Floats


class CoaxialModes:
    """The first `count` modes of a line whose outer radius is `ratio`. Arrays are (modes,)."""

    def __init__(self, ratio: float, count: int) -> None:
        self._logarithm = math.log(ratio)
        self.cut_offs: Floats = np.append(0.0, _cut_offs(ratio, count - 1))
        self.at_inner, self.at_outer = self.currents(np.array([1.0, ratio]))
        self.norms: Floats = (self.at_outer**2 - self.at_inner**2) / 2
        """∫ e²·ρ dρ."""
        self.norms[0] = 1 / self._logarithm

    def currents(self, rho: Floats) -> Floats:
        """Compute ρ·e(ρ), which is the shape of 2πρ·H_φ too, as (rho, modes)."""
        chi = self.cut_offs[1:]
        x = np.outer(rho, chi)
        higher = (
            math.pi / 2 * x * (special.j1(x) * special.y0(chi) - special.y1(x) * special.j0(chi))
        )
        return np.column_stack([np.full(len(rho), 1 / self._logarithm), higher])

    def divergences(self, rho: Floats) -> Floats:
        """Compute (1/ρ)·d(ρ·e)/dρ, which is the shape of E_z, as (rho, modes)."""
        chi = self.cut_offs[1:]
        higher = math.pi / 2 * chi**2 * _cross_product(chi, rho[:, None])
        return np.column_stack([np.zeros(len(rho)), higher])


coaxial_modes = lru_cache(maxsize=16)(CoaxialModes)
"""`CoaxialModes`, cached: they do not depend on the frequency."""


def _cross_product(chi: Floats, rho: Floats | float) -> Floats:
    return np.asarray(
        special.j0(chi * rho) * special.y0(chi) - special.y0(chi * rho) * special.j0(chi)
    )


def _cut_offs(ratio: float, count: int) -> Floats:
    """Find the zeros of the cross product, by Newton's method on the phase of J0 + jY0."""
    chi = np.arange(1, count + 1) * (math.pi / (ratio - 1))
    for _ in range(5):
        inner, outer = (special.j0(x) + 1j * special.y0(x) for x in (chi, chi * ratio))
        turn = outer / inner
        slope = 2 / (math.pi * chi) * (1 / np.abs(outer) ** 2 - 1 / np.abs(inner) ** 2)
        chi = chi - np.arctan(turn.imag / turn.real) / slope
    return np.asarray(chi, np.float64)
