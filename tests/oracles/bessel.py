"""Modified Bessel functions of orders 0 and 1 in mpmath's numbers, for the oracles."""

from itertools import count

import mpmath

mp = mpmath.mp.clone()
mp.dps = 25


def bessel_k(x):
    """K0 and K1 for Re x ≥ 0, many times sooner than mpmath's own."""
    if abs(x) > 50:
        factor = mp.sqrt(mp.pi / (2 * x)) * mp.exp(-x)
        return factor * _hankel_series(0, x), factor * _hankel_series(1, x)

    # The series of K0 (DLMF 10.31.2) and its derivative.
    with mp.extradps(int(abs(x)) + 3):
        term, factor, square, k0, slope = 1, -mp.log(x / 2) - mp.euler, x * x / 4, 0, 0
        for k in count(1):
            k0 += term * factor
            slope += term * (2 * (k - 1) * factor - 1)
            term, factor = term * square / k**2, factor + mp.one / k
            if mp.mag(term) < -mp.prec:
                break
        return k0, -slope / x


def bessel_i(x):
    """I0 and I1, or both times one factor. Where exp(−2x) is lost in rounding, DLMF 10.40.1."""
    if x.real > 50:
        return _hankel_series(0, -x), _hankel_series(1, -x)
    return mp.besseli(0, x), mp.besseli(1, x)


def _hankel_series(order, x):
    """Σ aₖ(order)/xᵏ of DLMF 10.40.2. For |x| above 50 its terms fall below 1e-43."""
    term = total = mp.one
    inverse = 1 / (8 * x)
    for k in range(1, 100):
        term *= inverse * (4 * order**2 - (2 * k - 1) ** 2) / k
        total += term
        if mp.mag(term) < -mp.prec:
            break
    return total
