"""Kunz's asymptotic series for the current, (55)."""

import math
import reprlib
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ...quantities.formatting import in_unit
from ..checks import (
    Complexes,
    Floats,
    InputError,
    Scalar,
    check_ka,
    check_kz,
    common_shape,
    whole_number,
)
from ..constants import GAMMA, MAX_ORDER, Z0
from .coefficients import coefficients


@overload
def asymptotic_current(
    ka: Scalar, kz: Scalar, *, a_terms: int = 5, b_terms: int = 0, thickness: bool = False
) -> np.complex128: ...
@overload
def asymptotic_current(
    ka: ArrayLike, kz: ArrayLike, *, a_terms: int = 5, b_terms: int = 0, thickness: bool = False
) -> Complexes: ...
def asymptotic_current(
    ka: ArrayLike, kz: ArrayLike, *, a_terms: int = 5, b_terms: int = 0, thickness: bool = False
) -> Any:
    """Compute the series (55) for the outer current of a delta gap, in amperes per volt:

        I/V ≈ (2π/Z0) exp(−jζ) [Σ Aₙ/Lⁿ + (j/ζ) Σ Bₙ/Lⁿ],   L = log pζ,   p = −2j/(Γα)²

    with α = `ka` and ζ = |`kz`|, which broadcast. The sums take A₁ onward (`a_terms`, 1 to 40) and
    B₂ onward (`b_terms`, 0 to 39). `thickness` adds α²Dₙ to each Bₙ taken, so it has no effect
    without B terms. The series diverges: past some order, more terms make it worse.

    >>> print(f"{1e3 * asymptotic_current(0.08, 10):.4f} mA/V")
    -1.9673+0.7906j mA/V
    """
    alpha, zeta = check_series_point(ka, kz)
    a_terms, b_terms, thickness = check_terms(a_terms, b_terms, thickness)
    table = coefficients(max(a_terms, b_terms + 1))
    x = 1 / log_p_zeta(alpha, zeta)
    factor = travelling_wave(zeta) * x
    result = factor * _polynomial(table.A[1 : a_terms + 1], x)
    if b_terms:
        second = _polynomial(table.B[2 : b_terms + 2], x)
        if thickness:
            second += alpha**2 * _polynomial(table.D[2 : b_terms + 2], x)
        result += over_zeta(1j * factor * x * second, zeta)
    return result[()]


def partial_sums(ka: float, kz: float, *, b_terms: int, thickness: bool) -> Complexes:
    """Compute `asymptotic_current` at one point, for 1 to 40 A terms."""
    first = asymptotic_current(ka, kz, a_terms=1, b_terms=b_terms, thickness=thickness)
    alpha, zeta = check_series_point(ka, kz)
    terms = coefficients(MAX_ORDER).A / log_p_zeta(alpha, zeta) ** np.arange(MAX_ORDER + 1)
    return np.cumsum([first, *travelling_wave(zeta) * terms[2:]])


def travelling_wave(zeta: Floats) -> Complexes:
    """Compute (2π/Z0) exp(−jζ), the factor before the sums of (55)."""
    return np.asarray(2 * math.pi / Z0 * np.exp(-1j * zeta))


def log_p_zeta(alpha: Floats, zeta: Floats) -> Complexes:
    """Compute L = log pζ with p of (56). It is −log τj, with τ of (30)."""
    return np.asarray(np.log(zeta) + np.log(2 / (GAMMA * alpha) ** 2) - 0.5j * math.pi)


def over_zeta(values: Complexes, zeta: Floats) -> Complexes:
    """Divide `values` by ζ, or refuse if that is too large for a float."""
    quotient = np.empty_like(values)
    with np.errstate(over="ignore"):
        # Part by part, since complex division forms 1/ζ, which overflows sooner.
        quotient.real, quotient.imag = values.real / zeta, values.imag / zeta
    if not np.isfinite(quotient).all():
        raise InputError(
            f"kz is so near 0 that the term in 1/kz overflows; got {in_unit(zeta.min())}. "
            "Any |kz| of 1e-280 or more is allowed"
        )
    return quotient


def check_series_point(ka: ArrayLike, kz: ArrayLike) -> tuple[Floats, Floats]:
    """Check ka and kz for a formula that holds far from the feed, and return α and ζ."""
    alpha, zeta = check_ka(ka), np.abs(check_kz(kz))
    common_shape(ka=alpha, kz=zeta)
    if not zeta.all():
        raise InputError(
            "kz must not be 0 in an asymptotic formula, which has no value at the feed; got 0. "
            "The exact current is defined there"
        )
    return alpha, zeta


def check_terms(a_terms: int, b_terms: int, thickness: bool) -> tuple[int, int, bool]:
    """Check the choice of terms in (55)."""
    return (
        whole_number("a_terms", a_terms, 1, MAX_ORDER),
        whole_number("b_terms", b_terms, 0, MAX_ORDER - 1),
        check_thickness(thickness),
    )


def check_thickness(thickness: object) -> bool:
    if not isinstance(thickness, bool | np.bool_):
        raise TypeError(f"thickness must be True or False; got {reprlib.repr(thickness)}")
    return bool(thickness)


def _polynomial(factors: Floats, x: Complexes) -> Complexes:
    """Compute factors[0] + factors[1]·x + …, by Horner's rule."""
    total = np.full_like(x, factors[-1])
    for factor in factors[-2::-1].tolist():
        total *= x
        total += factor
    return total
