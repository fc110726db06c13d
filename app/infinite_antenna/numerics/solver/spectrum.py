"""The tube in the spectral variable of the paper's (1): s = jγ, and κ = √(γ² + p²).

A field goes in time as exp(p·kct), so p = j at a real frequency. With x = κα, an applied field
of 1 drives these currents on the two faces of a perfect wall, and 1/Z in all:

    Yₒ = 2πpα·K1(x)/(κ·K0(x)),   Yᵢ = 2πpα·I1(x)/(κ·I0(x)),   Z = κ²·I0(x)·K0(x)/2πp

A tube's series impedance w acts on the total current. A rod's acts on the outer face alone.
"""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..checks import Complexes
from ..linear import cauchy_product
from .bessel import i_times_k, scaled_k

_RAY_STEP = 0.125
_RAY_MARGIN = 2.5
"""How far in log γ the ray's even steps reach beyond the features of the integrand."""


@dataclass(frozen=True)
class Spectrum:
    """An endless tube, or the side of an endless rod, as a function of κ."""

    alpha: float
    """The radius, ka."""
    loss: complex = 0j
    """The series impedance w = zᵢ/(k·Z0), which is 0 for a perfect conductor."""
    solid: bool = False
    carrier: complex = 1j
    """p. Its size is 1, and its real part is above 0 for the frequencies of a pulse."""

    @property
    def has_real_frequency(self) -> bool:
        """Whether the frequency is real, so that a power has a meaning."""
        return not self.carrier.real

    def lossless_impedance(self, kappa: Complexes) -> Complexes:
        """Compute the impedance that is in series with w: Z on a tube, and 1/Yₒ on a rod."""
        if not self.solid:
            return self._lossless_tube_impedance(kappa)
        x = kappa * self.alpha
        return kappa * scaled_k(0, x) / (2 * math.pi * self.carrier * self.alpha * scaled_k(1, x))

    def impedance(self, kappa: Complexes) -> Complexes:
        """Compute Z(κ) with the loss: the applied field that drives a total current of 1."""
        perfect = self._lossless_tube_impedance(kappa)
        if not (self.solid and self.loss):
            return perfect + self.loss
        return (perfect + self.loss * self.surface_fraction("outer", kappa)) / self.screening(kappa)

    def surface_fraction(self, surface: str, kappa: Complexes) -> Complexes:
        """Compute the fraction of a tube's current that is on its "outer" or "inner" surface.

        It is x·I0·K1 or x·I1·K0. By the Wronskian the two add up to 1.
        """
        x = kappa * self.alpha
        return x * (i_times_k(0, 1, x) if surface == "outer" else i_times_k(1, 0, x))

    def screening(self, kappa: Complexes) -> Complexes:
        """Compute 1 + w·Z·Yₒ·Yᵢ, which divides the field outside a lossy rod. On a tube it is 1."""
        if not (self.solid and self.loss):
            return np.ones_like(kappa)
        x = np.asarray(np.where(np.abs(kappa) < 1e-100, 1e-100, kappa) * self.alpha, np.complex128)
        return 1 + 2 * math.pi * self.carrier * self.loss * self.alpha**2 * i_times_k(1, 1, x)

    def wiener_hopf_factor(self, s: Complexes) -> Complexes:
        """Compute the factor Z₊ of the `impedance` Z₊(s)·Z₊(−s) that is regular for Re s > 0:

            Z₊(s) = exp( (s/π) ∫₀^∞ log Z(γ) dγ/(γ² + s²) )

        The path is a ray midway between the singularities on the real axis and the poles at
        γ = js. The waves of a lossy wire bring those poles down to 45°, so its ray is lower and
        finer.
        """
        sizes = np.abs(s)
        low = math.log(sizes.min(initial=0.8)) - _RAY_MARGIN
        high = math.log(sizes.max(initial=max(5 / self.alpha, 1.0))) + _RAY_MARGIN
        # Rounded outward, so that many wires share a ray.
        low, high = math.floor(4 * low) / 4, math.ceil(4 * high) / 4
        squares, weights = _weighted_ray(self, low, high, _RAY_STEP)
        return np.asarray(np.exp(s * cauchy_product(s * s, squares, weights)[:, 0]))

    def _lossless_tube_impedance(self, kappa: Complexes) -> Complexes:
        return kappa * kappa * i_times_k(0, 0, kappa * self.alpha) / (2 * math.pi * self.carrier)


@lru_cache(maxsize=4)
def _weighted_ray(
    tube: Spectrum, low: float, high: float, step: float
) -> tuple[Complexes, Complexes]:
    """Return γ² on the ray (nodes,), and the weights times log Z (nodes, 1)."""
    angle, step = (0.135 * math.pi, step / 2) if tube.loss else (math.pi / 4, step)
    squares, weights = _ray(angle, step, low, high)
    z = tube.impedance(np.sqrt(squares + tube.carrier**2))
    # The wire is passive, so Z keeps away from the negative axis, where its logarithm is cut.
    logarithm = np.log(np.abs(z)) + 1j * np.arctan2(z.imag, z.real)  # Quicker than np.log(z).
    return squares, (weights * logarithm)[:, None]


@lru_cache(maxsize=64)
def _ray(angle: float, step: float, low: float, high: float) -> tuple[Complexes, Complexes]:
    """Return γ² and the weights for ∫ dγ/π, each (nodes,). They are shared: do not change them."""
    # Beyond `low` and `high` in log γ the integrand is plain, and the nodes thin out ever faster.
    u = step * np.arange(round((low - 3.6) / step), round((high + 3.7) / step))
    below, above = np.exp(low - u), np.exp(u - high)
    gamma = np.exp(u - below + above) * cmath.exp(1j * angle)
    return gamma * gamma, step / math.pi * (1 + below + above) * gamma
