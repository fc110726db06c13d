import math
import tracemalloc
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, special

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.constants import SPEED_OF_LIGHT as C
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.pulses.step import step_response
from oracles.bessel import bessel_k, mp
from oracles.recording import recorded

REFERENCE = Path(__file__).parents[2] / "reference" / "step_response.csv"


def normalised(tau):
    """Z0·I/V at the feed of a tube whose radius makes τ equal to t."""
    return Z0 * step_response(C, 0.0, tau)


def k0(x):
    return bessel_k(x)[0]


def hankel1(x):
    """H0⁽¹⁾, by DLMF 10.27.8."""
    return -2j / mp.pi * k0(-1j * x)


@recorded
def by_mpmath(tau):
    """The integral of J0(xτ), where the library uses that of K0(xτ). For τ of 0.3 or more.

    Below x = 1/τ, the slow tail is taken out as the Bessel phase. Above, J0 is the real part of a
    Hankel function that decays up the imaginary direction.
    """
    with mp.workdps(18):
        corner = 1 / mp.mpf(tau)

        def below(s):
            x = mp.exp(s) * corner
            return (mp.j0(mp.exp(s)) - 1) / abs(hankel1(x)) ** 2

        def above(u):
            x = corner * (1 + 1j * u)
            modulus = 4 / mp.pi**2 * k0(-1j * x) * k0(1j * x)
            return mp.re(1j * corner * hankel1(1 + 1j * u) / (x * modulus))

        nodes, weights = special.roots_legendre(20)

        def gauss(f, edges):
            return sum(
                (b - a) / 2 * w * f(mp.mpf(a + b) / 2 + mp.mpf(b - a) / 2 * x)
                for a, b in pairwise(edges)
                for x, w in zip(nodes, weights, strict=True)
            )

        phase = mp.arg(1j * hankel1(corner)) % (2 * mp.pi)
        total = gauss(below, [-20, -8, -3, 0]) + gauss(above, [0, 1.5, 5, 14, 38])
        return float(2 * phase + 4 / mp.pi * total)


def by_quad(tau):
    """The same route in double precision, which is quick enough for many τ."""

    def below(s):
        return (special.j0(math.exp(s)) - 1) / abs(special.hankel1(0, math.exp(s) / tau)) ** 2

    def above(u):
        w = 1 + 1j * u
        modulus = special.hankel1e(0, w / tau) * special.hankel2e(0, w / tau)
        return (1j * special.hankel1(0, w) / (w * modulus)).real

    phase = np.angle(1j * special.hankel1(0, 1 / tau))
    phase += 2 * math.pi * round((1 / tau - phase) / (2 * math.pi))
    parts = [(below, -40, 0), (above, 0, 45)]
    return 2 * phase + 4 / math.pi * sum(
        integrate.quad(*part, epsabs=0, epsrel=1e-13, limit=200)[0] for part in parts
    )


def test_reference_table():
    tau, expected = np.loadtxt(REFERENCE, delimiter=",", skiprows=1).T
    np.testing.assert_allclose(normalised(tau), expected, rtol=2e-15)


@pytest.mark.parametrize("tau", [0.37, 41.0, 7e14, 1e100])
def test_against_mpmath(tau):
    np.testing.assert_allclose(normalised(tau), by_mpmath(tau), rtol=4e-15)


def test_against_adaptive_quadrature_over_the_range():
    rng = np.random.default_rng(1)
    tau = 10 ** np.append(rng.uniform(-8, 8, 120), rng.uniform(8, 100, 30))
    np.testing.assert_allclose(normalised(tau), [by_quad(x) for x in tau], rtol=1e-14)


def test_near_the_front_it_is_that_of_a_plane_with_a_first_correction():
    tau = np.logspace(-290, -8, 300)
    np.testing.assert_allclose(normalised(tau), 2 / tau + math.pi / 2, rtol=1e-15)


def test_at_the_largest_tau_it_is_pi_over_log_tau():
    log_tau = math.log(C * 1e200)
    late = Z0 * step_response(1e-100, 0, 1e100)
    assert late == pytest.approx(math.pi / (log_tau + math.log(2) - np.euler_gamma), rel=2e-3)


def test_it_falls_all_the_time():
    assert (np.diff(normalised(np.logspace(-20, 100, 50_000))) < 0).all()


def test_nothing_arrives_before_the_front_or_on_it():
    z = np.append(0, 10 ** np.random.default_rng(2).uniform(-9, 9, 500))
    for t in (-1.0, 0.0, 0.5 * z / C, np.nextafter(z / C, -1), z / C):
        assert not step_response(0.01, z, t).any()
    just_after = step_response(0.01, z[1:], np.nextafter(z[1:] / C, 1e9))
    assert ((just_after > 0) & np.isfinite(just_after)).all()


@pytest.mark.parametrize("ulps", [1, 2, 1000, 10**9])
def test_no_cancellation_just_behind_the_front(ulps):
    for z in 10 ** np.random.default_rng(ulps).uniform(-3, 6, 50):
        t = z / C + ulps * np.spacing(z / C)
        tau = math.sqrt((Fraction(C) * Fraction(t)) ** 2 - Fraction(z) ** 2) / 0.5
        np.testing.assert_allclose(Z0 * step_response(0.5, z, t), normalised(tau), rtol=2e-15)


def test_a_current_too_large_for_a_float_is_infinite_without_a_warning():
    assert step_response(1e100, 0, 5e-324) == math.inf


def test_broadcasting_evenness_and_scalars():
    radius, z, t = np.array([[[1e-3]], [[2.0]]]), np.array([[-3.0], [0], [3]]), [1e-9, 2e-8, 1.0]
    table = step_response(radius, z, t)
    assert table.shape == (2, 3, 3)
    np.testing.assert_array_equal(table[:, 0], table[:, 2])
    assert isinstance(step_response(2, 3, 2e-8), float)
    assert step_response(2, 3, 2e-8) == table[1, 2, 1]
    assert step_response(1, np.empty((0, 2)), 1).shape == (0, 2)


def test_memory_is_bounded():
    z, t = np.linspace(0, 1, 1000)[:, None], np.linspace(0, 1e-7, 1000)
    tracemalloc.start()
    result = step_response(0.01, z, t)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * result.nbytes
    assert result[-1, -1] == step_response(0.01, 1, 1e-7)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((0, 1, 1), InputError, "radius must be"),
        ((-1, 1, 1), InputError, "radius must be"),
        ((1, math.nan, 1), InputError, "z must be"),
        ((1, 1, math.inf), InputError, "t must be"),
        ((1, 1, 1j), TypeError, "t must be"),
        ((1, [1, 2], [1, 2, 3]), InputError, "broadcast"),
    ],
)
def test_bad_input(arguments, error, words):
    with pytest.raises(error, match=words):
        step_response(*arguments)
