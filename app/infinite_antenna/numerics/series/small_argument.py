"""The small-argument form (13) of the Bessel functions, and how far in u each step is valid.

These are kernels for the paper's tables and claims: they trust their input.
"""

import math

import numpy as np
from scipy import special

from ..checks import Complexes, Floats
from ..constants import GAMMA

CONVERGENCE_LIMIT = round(math.exp(-math.sqrt(3) / 2 * math.pi), 3)
"""(36): the series (35) converges for uτ below this, which the paper rounds to 0.066."""


def exact_kernel(x: Complexes) -> Complexes:
    """Compute 1/D(x) = 1/(J0²(x) + Y0²(x)), the left side of (13), at x = ηα."""
    return np.asarray(1 / (special.hankel1e(0, x) * special.hankel2e(0, x)))


def small_argument_kernel(x: Complexes) -> Complexes:
    """Compute the right side of (13), with ε₁ neglected."""
    return np.asarray(1 / (1 + (2 / math.pi * np.log(GAMMA * x / 2)) ** 2))


def u1_over_zeta(alpha: Floats, b: float) -> Floats:
    """Compute C of (16): |ηα| stays below `b` out to u₁ = Cζ.

    (1 + q)^½ − 1 is written as q/((1 + q)^½ + 1), which does not cancel for a thick antenna.
    """
    q = b**4 / (4 * alpha**4)
    return np.asarray(np.sqrt(2 * q / (np.sqrt(1 + q) + 1)))


def tau_times_zeta(alpha: Floats) -> Floats:
    """Compute τζ = Γ²α²/2, by (30)."""
    return GAMMA**2 * alpha**2 / 2


def u3_over_zeta(alpha: Floats, b: float) -> Floats:
    """Compute u₃/ζ, where u₃ is the least of Cζ (15), 2ζ (21) and 0.066/τ (36)."""
    u2_over_zeta = np.minimum(u1_over_zeta(alpha, b), 2)
    return np.minimum(u2_over_zeta, CONVERGENCE_LIMIT / tau_times_zeta(alpha))
