"""The paper's equation (1) in mpmath, by routes that share no code with the library.

Lengths are in units of 1/k, and the results are Z0·I/V = ∫ S(γ)·exp(−jγζ) dγ. With w = jβ, the
spectrum α·H1⁽²⁾(αβ)/(jβ·H0⁽²⁾(αβ)) of (1) is jα·K1(αw)/(w·K0(αw)); inside the tube, I replaces K.
"""

from functools import cache
from itertools import count, pairwise

from oracles.bessel import bessel_i, bessel_k, mp
from oracles.recording import recorded


@recorded
def current(alpha, zeta, gap=0.0, surface="outer"):
    """S is even, so this is 2∫ S·cos(γζ)·sinc(γg/2) dγ over γ > 0. The cost grows with ζ + g."""
    zeta, half = mp.mpf(zeta), mp.mpf(gap) / 2

    def falling(y):
        if zeta > half:
            return mp.expj(-y * zeta) * mp.sinc(y * half) / 2
        return 1j * (mp.expj(-y * (half - zeta)) + mp.expj(-y * (half + zeta))) / (4 * y * half)

    def window(y):
        return mp.cos(y * zeta) * mp.sinc(y * half)

    return _transform(alpha, surface, window, falling, zeta + half)


@recorded
def admittance(alpha, gap, surface="outer"):
    """2∫ S·sinc²(γg/2) dγ over γ > 0."""

    def falling(y):
        return (1 - mp.expj(-y * gap)) / (y * gap) ** 2

    return _transform(alpha, surface, lambda y: mp.sinc(y * gap / 2) ** 2, falling, gap)


@recorded
@mp.extradps(12)
def distant_outer_current(alpha, zeta, gap=0.0):
    """Along a hyperbola that opens downward around the branch point, for any ζ > g/2."""
    zeta, half, step = mp.mpf(zeta), mp.mpf(gap) / 2, mp.mpf(1) / 16
    scale, total = 1 / (1 + zeta + half), 0
    last = int(mp.acosh(80 / (scale * (zeta - half))) / step)
    for n in range(-last, last + 1):
        angle = mp.pi / 4 + 1j * n * step
        offset = 1j * scale * (1 - mp.sin(angle))  # γ − 1
        w = mp.sqrt(-1j * offset) * mp.sqrt(1j * (offset + 2))
        window = mp.expj(-offset * zeta) * mp.sinc((1 + offset) * half)
        total += _spectrum_at(alpha, w, "outer") * window * mp.cos(angle)
    return complex(total * scale * step * mp.expj(-zeta))


@recorded
@mp.extradps(12)
def distant_inner_current(alpha, zeta, gap=0.0):
    """By the residues of S. The cost grows with α/(ζ − g/2)."""
    zeta, half, total = mp.mpf(zeta), mp.mpf(gap) / 2, 0
    for n in count(1):
        q = mp.sqrt((j0_zero(n) - alpha) * (j0_zero(n) + alpha)) / alpha
        term = 2j * mp.pi * mp.exp(-q * zeta) * mp.sinc(1j * q * half) / q
        total += term
        if q.real and abs(term) < 1e-20 * abs(total):
            break
    return complex(total)


def far_field(alpha, theta, gap=0.0):
    """r·exp(jkr)·E_θ/V, from the stationary point γ = cos θ of the field's spectrum."""
    sine, cosine = mp.sin(theta), mp.cos(theta)
    return complex(1j * mp.sinc(gap * cosine / 2) / (mp.pi * sine * mp.hankel2(0, alpha * sine)))


@cache
def j0_zero(n):
    with mp.workdps(40):
        return mp.besseljzero(0, n)


def _transform(alpha, surface, window, falling, length):
    """2∫ S·window dγ from 0, over the branch point and the poles, and on to infinity.

    On the real axis window = 2·Re(falling), and `falling` decays below the axis. So the tail
    leaves the axis at −45°, and its mirror image adds the conjugate.
    """
    octaves = int(mp.ceil(mp.log(length, 2)))
    height = mp.mpf(2) ** -max(octaves - 1, 1)
    corners = [0, *((1 + 1j) * height / 4**n for n in (3, 2, 1))]
    corners += [(n + 1j) * height for n in range(1, int(2 / height), 2)]
    corners += [mp.mpf(2) ** n for n in range(1, max(-octaves, 1) + 1)]
    total = 0
    for start, end in pairwise(corners):
        for x, weight in _gauss_legendre():
            y = (start + end + x * (end - start)) / 2
            total += weight * (end - start) / 2 * _spectrum(alpha, y, surface) * window(y)

    step, direction = mp.mpf(1) / 10, mp.expj(-mp.pi / 4)
    for n in range(-40, 700):
        u = n * step
        offset = direction * height / 8 * corners[-1] * mp.exp(u - mp.exp(-u))
        y = corners[-1] + offset
        term = step * (1 + mp.exp(-u)) * offset * _spectrum(alpha, y, surface) * falling(y)
        total += 2j * term.imag  # S is imaginary on this part of the real axis
        if n > 0 and abs(term) < 1e-20 * abs(total):
            return complex(2 * total)
    raise ArithmeticError("the tail did not converge")


def _spectrum(alpha, gamma, surface):
    return _spectrum_at(alpha, mp.sqrt((gamma - 1) * (gamma + 1)), surface)


@cache
def _spectrum_at(alpha, w, surface):
    x = alpha * w
    order_0, order_1 = {"outer": bessel_k, "inner": bessel_i}[surface](x)
    return 1j * alpha * order_1 / (order_0 * w)


@cache
def _gauss_legendre():
    return list(zip(*mp.gauss_quadrature(24), strict=True))
