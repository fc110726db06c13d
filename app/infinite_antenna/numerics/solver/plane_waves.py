"""Plane waves at the wall of the tube: what drives a current, and so what weighs the far field.

Only the part of a wave that is the same all round the tube counts. With E_z = sinθ·exp(pz·cosθ)
on the axis, that part has the same course along z at the wall, and κ = p·sinθ.
"""

from functools import cached_property

import numpy as np
from scipy import special

from ..checks import Complexes, Floats
from ..gauss import gauss_legendre
from .tube import Tube, TubeWaves
from .wall import wall_at

_NEAR_A_ZERO = 0.05


class WallFields:
    """The fields at the wall of unit plane waves from `theta`. Arrays have the shape (angles,)."""

    def __init__(self, tube: Tube, theta: Floats) -> None:
        self.tube, self.theta = tube, theta
        self.sine, self.cosine = np.sin(theta), np.cos(theta)
        self.wall = wall_at(tube, tube.carrier * self.sine, (tube.carrier * self.cosine) ** 2)

    def lag(self, direction: int) -> Floats:
        """Compute 1 − direction·cosθ, in a form that keeps its digits near the axis."""
        half = self.theta / 2
        return np.asarray(2 * (np.sin(half) if direction > 0 else np.cos(half)) ** 2)

    @cached_property
    def electric(self) -> Complexes:
        """The applied field at z = 0. On a bare wire in air it is sinθ·J0(α·sinθ)."""
        return self._with_no_metal[0] / self.wall.screening

    @cached_property
    def magnetic(self) -> Complexes:
        """The wave's own magnetic field round the wall, as a current: Yᵢ times `electric`."""
        return self._with_no_metal[1] / self.wall.screening

    def forced(self, surface: str) -> Complexes:
        """Compute the current at z = 0 on the endless tube or rod, for angles off its axis."""
        tube, (electric, magnetic) = self.tube, self._with_no_metal
        open_circuit, inverse = self.wall.plane_wave_source(self.sine)
        loss = tube.loss / (open_circuit if tube.solid else electric) if tube.loss else 0.0
        total: Complexes = 1 / (inverse + loss)
        # Only a lossy tube lets a field inside.
        inner = np.zeros_like(total) if tube.solid else -magnetic * loss * total
        return {"total": total, "outer": total - inner, "inner": inner}[surface]

    def inner_wave_coupling(self, inner: TubeWaves) -> Complexes:
        """Compute `electric`/(s² − p²·cos²θ) for the `inner` waves, as (angles, waves)."""
        tube, alpha = self.tube, self.tube.alpha
        denominator = inner.s**2 - (tube.carrier * self.cosine[:, None]) ** 2
        result = self.electric[:, None] / np.where(denominator == 0, 1, denominator)
        if tube.carrier.real or alpha < 2:
            return result
        # Both vanish at the angle of a guided wave. There J0(u)/(j₀ₙ − u) is the mean of J1.
        zeros, u = alpha * np.sqrt((inner.s**2).real + 1), alpha * self.sine
        rows, columns = np.nonzero(np.abs(zeros - u[:, None]) < _NEAR_A_ZERO)
        zeros, u = zeros[columns], u[rows]
        nodes, weights = gauss_legendre(5)
        mean = special.j1(u[:, None] + np.outer(zeros - u, nodes)) @ weights
        result[rows, columns] = alpha * u * mean / (zeros + u)
        return result

    @cached_property
    def _with_no_metal(self) -> tuple[Complexes, Complexes]:
        return self.wall.plane_wave(self.sine)


def inverse_rates(waves: TubeWaves, lag: Floats) -> Complexes:
    """Compute 1/(s − p + p·lag). The shape is (lags, waves)."""
    rate = waves.y + waves.beat(lag[:, None])
    # The rate is 0 only for a guided wave, at an angle at which J0 is 0 too.
    least = 1e-16 * lag[:, None]
    return np.reciprocal(np.where(np.abs(rate) < least, least, rate))
