"""Waveguide modes that propagate, with a phase that stays exact at any distance.

At ζ = 1e12, rounding the phase constant β to a float would cost 1e-4 radians. So β and its product
with ζ are each carried as a float and a remainder.
"""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..checks import Complexes, Floats
from ..exact_product import exact_product
from .waves import Waves


@dataclass(frozen=True)
class GuidedWaves(Waves):
    """Waves whose decay is real, or is j(β + remainder)."""

    remainder: Floats = field(kw_only=True)

    def on_grid(self, gap: float, zeta: Floats) -> Complexes:
        """`outside_gap` of one tube, where the ζ share a few whole parts and a few fractions.

        Each mode then needs an exponential for each of those, and not one for each point.
        """
        whole, row = np.unique(np.floor(zeta), return_inverse=True)
        fraction, column = np.unique(zeta - whole[row], return_inverse=True)
        moved_on = self._amplitude_at_edge(gap) * np.exp(-fraction[:, None] * self.decay)
        grid = self._from_edge(whole, np.array([gap])) @ moved_on.T
        return np.asarray(grid[row, column])

    def _from_edge(self, zeta: Floats, gap: Floats) -> Any:
        z, half = zeta[:, None], gap[:, None] / 2
        phase, lost = exact_product(self.decay.imag, z)
        lost += self.remainder * z - self.decay.imag * half
        return np.exp(-1j * phase) * np.exp(self.decay.real * (half - z) - 1j * lost)


def guided_waves(alpha: Floats, q_squared: Floats, zeros: Floats, errors: Floats) -> GuidedWaves:
    """Compute the modes with cut-offs j₀ₙ = zeros + errors, for a column of radii α."""
    q = np.sqrt(q_squared.astype(np.complex128))
    beta = q.imag
    # One Newton step on α² − j₀ₙ² − (αβ)² = 0. In this order, the large parts cancel exactly.
    axial, axial_lost = exact_product(alpha, beta)
    (a, a_lost), (b, b_lost), (c, c_lost) = (exact_product(x, x) for x in (alpha, zeros, axial))
    residual = a - np.maximum(b, c) - np.minimum(b, c)
    residual += a_lost - b_lost - c_lost - 2 * (zeros * errors + axial * axial_lost)
    remainder = np.divide(residual, 2 * alpha * axial, out=np.zeros_like(beta), where=beta > 0)
    return GuidedWaves(2j * math.pi / q, q, remainder=remainder)
