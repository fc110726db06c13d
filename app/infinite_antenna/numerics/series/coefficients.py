"""The coefficients of the series (55), to any order, from the Taylor series of Gamma(1 − x).

The recurrence for 1/Gamma cancels about 30 digits by order 40, so it runs in fixed point on
Python's integers, and so do the constants that it needs.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from ..checks import Floats, whole_number
from ..constants import MAX_ORDER

_BITS = 192
_ONE = 1 << _BITS


@dataclass(frozen=True, eq=False)
class Coefficients:
    """Arrays indexed by the paper's subscript; A₀, B₀, B₁, D₀ and D₁ are zero."""

    C: Floats
    """The moments (54): Cₙ = (−1)ⁿ ∫₀^∞ e⁻ᵘ (log u)ⁿ du."""
    A: Floats
    """The dominant series of (55)."""
    B: Floats
    """The series of (55) that is multiplied by j/ζ."""
    D: Floats
    """The thickness term: the whole j/ζ series has Bₙ + α²Dₙ in place of Bₙ."""


def coefficients(n: int) -> Coefficients:
    """Compute C, A, B and D for the subscripts 0 to `n` (at most 40), exact to rounding.

        Cₙ   = dⁿ/dxⁿ Gamma(1 − x) at x = 0
        Aₙ₊₁ = dⁿ/dxⁿ [1/Gamma(1 − x)] at x = 0
        Bₙ   = (n − 1)(Aₙ₋₁ − (n − 2)Aₙ₋₂)/2
        Dₙ   = (n − 1)(Aₙ₋₁ + (n − 2)Aₙ₋₂)

    These are closed forms of (54) and of the double sum (53). Each call returns new arrays.

    >>> coefficients(3).A.round(4)
    array([ 0.    ,  1.    , -0.5772, -1.3118])
    """
    n = whole_number("n", n, 0, MAX_ORDER)
    return Coefficients(*(np.array(column[: n + 1]) for column in _columns()))


@functools.cache
def _columns() -> tuple[tuple[float, ...], ...]:
    sums = _power_sums()
    c = _derivatives_of_exponential(sums)
    a = [0, *_derivatives_of_exponential([-s for s in sums[:-1]])]
    orders = range(2, MAX_ORDER + 1)
    b = [0, 0, *((n - 1) * (a[n - 1] - (n - 2) * a[n - 2]) // 2 for n in orders)]
    d = [0, 0, *((n - 1) * (a[n - 1] + (n - 2) * a[n - 2]) for n in orders)]
    return tuple(tuple(value / _ONE for value in column) for column in (c, a, b, d))


def _derivatives_of_exponential(sums: list[int]) -> list[int]:
    """Compute the derivatives at 0 of exp(s₁x + s₂x²/2 + s₃x³/3 + …), by DLMF 5.7.2."""
    taylor = [_ONE]
    for n in range(1, len(sums) + 1):
        taylor.append(
            sum(s * t for s, t in zip(sums, reversed(taylor), strict=False)) // n >> _BITS
        )
    return [math.factorial(n) * t for n, t in enumerate(taylor)]


def _power_sums() -> list[int]:
    """Compute γ, ζ(2), ζ(3), …: the sₖ for which log Gamma(1 − x) = Σ sₖxᵏ/k (DLMF 5.7.3)."""
    log_2, *eta = _alternating_zeta()
    zeta = [(value << k) // ((1 << k) - 1) for k, value in enumerate(eta, start=1)]
    return [_euler_constant(log_2), *zeta]


def _alternating_zeta() -> list[int]:
    """Σ (−1)ᵏ/(k + 1)ˢ for s = 1, 2, …, by P. Borwein's weights; the error is about 5.8⁻ⁿ."""
    n = 76
    partial_sums, term = [1], 1
    for k in range(n):
        term = term * 2 * (n + k) * (n - k) // ((2 * k + 1) * (k + 1))
        partial_sums.append(partial_sums[-1] + term)
    total = partial_sums.pop()
    terms = [(-1) ** k * (total - part) * _ONE // total for k, part in enumerate(partial_sums)]
    values = []
    for _ in range(MAX_ORDER):
        terms = [term // k for k, term in enumerate(terms, start=1)]
        values.append(sum(terms))
    return values


def _euler_constant(log_2: int) -> int:
    """Compute γ by Brent and McMillan's ratio of Bessel series at n = 2⁵; the error is π·e⁻⁴ⁿ."""
    n = 2**5
    numerator = a = -5 * log_2
    denominator = b = _ONE
    for k in range(1, 4 * n):
        b = b * n * n // (k * k)
        a = (a * n * n // k + b) // k
        numerator += a
        denominator += b
    return numerator * _ONE // denominator
