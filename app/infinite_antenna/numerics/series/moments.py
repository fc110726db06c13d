"""The paper's own route to the coefficients: the moments Cₙ of section 6, then (53) or (57).

It is here to be compared with the closed forms in `coefficients`, which the series uses. Cutting
(69) off at u = 16 costs 2e-5 in C₅, and more at each higher order.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..checks import Floats, whole_number
from ..constants import MAX_ORDER

M = 16.0
"""The upper limit of (69)."""


@dataclass(frozen=True, eq=False)
class Route:
    """Arrays indexed by the paper's subscript. The bounds cover the cut-off, not rounding."""

    P: Floats
    Q: Floats
    C: Floats
    A: Floats
    B: Floats
    C_bound: Floats
    A_bound: Floats
    B_bound: Floats


def paper_route(n: int) -> Route:
    """Compute the coefficients 0 to `n` by (62) and (53), with the bounds that (68) gives.

    The paper takes C₀ and C₁ from (70) and (71); here they go through the quadrature too.
    """
    orders = np.arange(whole_number("n", n, 0, MAX_ORDER) + 1)
    p = np.array([p_series(s) for s in range(n + 1)])
    q = q_quadrature(n)
    bound = np.array([truncation_bound(s) for s in range(n + 1)])
    c = p + (-1.0) ** orders * q  # (62)
    to_a, to_b = double_sum_weights(n)
    return Route(p, q, c, to_a @ c, to_b @ c, bound, abs(to_a) @ bound, abs(to_b) @ bound)


def p_series(n: int) -> float:
    """Compute (65): Pₙ = n! Σ (−1)ᵖ/(p! (p + 1)ⁿ⁺¹). Twenty terms leave less than 1/21!."""
    terms = ((-1) ** p / (math.factorial(p) * (p + 1) ** (n + 1)) for p in range(20))
    return math.factorial(n) * math.fsum(terms)


def q_quadrature(n: int) -> Floats:
    """Compute (69): Qₛ = ∫₁^M e⁻ᵘ (log u)ˢ du for s = 0 to `n`, by the tanh-sinh rule."""
    step = 1 / 32
    t = step * np.arange(-104, 105)
    v = math.pi / 2 * np.sinh(t)
    u = 1 + (M - 1) / (1 + np.exp(-2 * v))
    du = step * (M - 1) * math.pi / 4 * np.cosh(t) / np.cosh(v) ** 2
    return np.array([(np.exp(-u) * np.log(u) ** s * du).sum() for s in range(n + 1)])


def truncation_bound(n: int) -> float:
    """(68): Eₙ(M) = (e⁻ᴹ/Mⁿ) n! Σ (M log M)ᵏ/k!, which bounds what (69) leaves out of Qₙ."""
    total = sum((M * math.log(M)) ** k / math.factorial(k) for k in range(n + 1))
    return math.exp(-M) / M**n * math.factorial(n) * total


def pseudopower(base: int, s: int) -> float:
    """(41): base·(base + 1)… to `s` factors, and 1/((base − 1)(base − 2)…) for a negative `s`."""
    return math.factorial(base + s - 1) / math.factorial(base - 1)


def double_sum_weights(order: int) -> tuple[Floats, Floats]:
    """Compute the matrices that turn C into A and into B: (53), collected in powers of 1/log pζ."""
    to_a, to_b = np.zeros((2, order + 1, order + 1))
    for n in range(1, order + 1):
        for k in range((n + 1) // 2):
            s = n - 2 * k - 1
            factor = (-1) ** (k + 1) * pseudopower(2 * k + 2, s - 1) * math.pi ** (2 * k)
            factor /= math.factorial(s) * (-1) ** n  # log τj = −log pζ
            to_a[n, s] += factor
            if s >= 1:
                to_b[n, s - 1] -= factor * s / 2
            if s >= 2:
                to_b[n, s - 2] -= factor * s * (s - 1) / 2
    return to_a, to_b


def first_five(c: Floats) -> tuple[Floats, Floats]:
    """Compute (57): A and B for subscripts 0 to 5, from C₀ to C₄."""
    pi = math.pi
    a = [
        0,
        c[0],
        -c[1],
        -(pi**2) / 3 * c[0] + c[2],
        pi**2 * c[1] - c[3],
        pi**4 / 5 * c[0] - 2 * pi**2 * c[2] + c[4],
    ]
    b = [
        0,
        0,
        c[0] / 2,
        -(c[0] + c[1]),
        -(pi**2) / 2 * c[0] + 3 * c[1] + 3 / 2 * c[2],
        2 * pi**2 * (c[0] + c[1]) - 6 * c[2] - 2 * c[3],
    ]
    return np.array(a), np.array(b)
