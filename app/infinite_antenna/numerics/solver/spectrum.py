"""The Wiener–Hopf factor of a tube's impedance, in the spectral variable of the paper's (1).

That variable is γ, with s = jγ and κ = √(γ² + p²). `wall` gives the impedance itself.
"""

import cmath
import math
from functools import lru_cache

import numpy as np

from ..checks import Complexes
from ..linear import cauchy_product
from .cross_section import CrossSection
from .guided import quasi_static_wave
from .wall import wall_at

_RAY_STEP = 0.125
_RAY_MARGIN = 2.5
"""How far in log γ the ray's even steps reach beyond the features of the integrand."""


def wiener_hopf_factor(section: CrossSection, s: Complexes, *, on_hyperbola: bool) -> Complexes:
    """Compute the factor Z₊ of the wall's impedance Z₊(s)·Z₊(−s) that is regular for Re s > 0:

        Z₊(s) = exp( (s/π) ∫₀^∞ log Z(γ) dγ/(γ² + s²) )

    The path is a ray midway between the singularities on the real axis and the poles at γ = js.
    Waves `on_hyperbola` bring those poles down to 45°, so their ray is lower and finer.
    """
    sizes, slowest, finest = np.abs(s), 0.8, section.alpha
    if section.sleeve:
        slowest = min(slowest, abs(quasi_static_wave(section).s))
        finest = min(finest, section.thickness)
    low = math.log(sizes.min(initial=slowest)) - _RAY_MARGIN
    high = math.log(sizes.max(initial=max(5 / finest, 1.0))) + _RAY_MARGIN
    # Rounded outward, so that many wires share a ray.
    low, high = math.floor(4 * low) / 4, math.ceil(4 * high) / 4
    angle, step = (0.135 * math.pi, _RAY_STEP / 2) if on_hyperbola else (math.pi / 4, _RAY_STEP)
    squares, weights = _weighted_ray(section, angle, step, low, high)
    return np.asarray(np.exp(s * cauchy_product(s * s, squares, weights)[:, 0]))


@lru_cache(maxsize=4)
def _weighted_ray(
    section: CrossSection, angle: float, step: float, low: float, high: float
) -> tuple[Complexes, Complexes]:
    """Return γ² on the ray (nodes,), and the weights times log Z (nodes, 1)."""
    squares, weights = _ray(angle, step, low, high)
    z = wall_at(section, np.sqrt(squares + section.carrier**2), -squares).impedance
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
