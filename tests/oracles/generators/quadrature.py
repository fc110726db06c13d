"""Gauss–Legendre quadrature and Bessel functions in 160-bit arithmetic, by python-flint."""

from itertools import pairwise

from flint import acb, arb, ctx

ctx.prec = 160

J = acb(0, 1)
PI = arb.pi()

_GAUSS_RULE = [arb.legendre_p_root(40, n, weight=True) for n in range(40)]
_CERTAIN_BITS = 100


def path_integral(integrand, corners):
    """Integrate along the straight lines between `corners`, with 40 nodes on each."""
    total = acb(0)
    for start, end in pairwise(corners):
        middle, half = (acb(start) + end) / 2, (acb(end) - start) / 2
        values = (weight * integrand((middle + half * node).mid()) for node, weight in _GAUSS_RULE)
        total += half * sum(values)
    return total


def integral_from_minus_infinity(integrand, split, end):
    """Integrate over t from −∞ to `end`, for an integrand that falls only as 1/t².

    Below `split`, which is negative, the substitution t = split/s makes the range finite.
    """
    panels = int(end - split) + 1
    corners = [arb(split) + (arb(end) - split) * n / panels for n in range(panels + 1)]
    tail = path_integral(lambda s: integrand(split / s) * -split / s**2, [0, 0.25, 0.5, 1])
    return path_integral(integrand, corners) + tail


def scaled_bessel_k(order, x):
    """Compute exp(x)·Kₙ(x)."""
    return _with_enough_precision(lambda: x.mid().bessel_k(order, scaled=True))


def scaled_bessel_i(order, x):
    """Compute exp(−x)·Iₙ(x)."""
    return _with_enough_precision(lambda: x.mid().bessel_i(order, scaled=True))


def hankel_modulus_squared(x):
    """Compute J0(x)² + Y0(x)², as (4/π²)·K0(jx)·K0(−jx)."""
    return 4 / PI**2 * scaled_bessel_k(0, J * x) * scaled_bessel_k(0, -J * x)


def _with_enough_precision(evaluate):
    """Call `evaluate` at rising precision, until its error bound leaves 100 bits certain."""
    for bits in (160, 400, 1200, 4000):
        with ctx.workprec(bits):
            value = evaluate()
        if value.rel_accuracy_bits() > _CERTAIN_BITS:
            return value.mid()
    raise ArithmeticError("a Bessel function is still uncertain at 4000 bits")
