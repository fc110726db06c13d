import math
import tracemalloc
from functools import cache

import mpmath as mp
import numpy as np
import pytest
from scipy import special

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.constants import SPEED_OF_LIGHT as C
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.endless.current import current
from infinite_antenna.numerics.pulses.response import pulse_response
from infinite_antenna.numerics.pulses.step import step_kernel, step_response
from infinite_antenna.numerics.pulses.waveforms import DoubleExponential, Gaussian, Step
from oracles.recording import recorded

SMOOTH = [Gaussian(1e-9), DoubleExponential(1e-9, 3e-8)]


def double_exponential_peak(pulse):
    rise, decay = mp.mpf(pulse.rise), mp.mpf(pulse.decay)
    when = mp.log(decay / rise) / (1 / rise - 1 / decay)
    return mp.exp(-when / decay) - mp.exp(-when / rise)


@cache
def tanh_sinh_rule():
    """Nodes and weights on 0 to 1."""
    with mp.workdps(35):
        u = np.array([mp.mpf(n) / 20 for n in range(-82, 83)])
        shares = np.array([1 / (1 + mp.exp(-mp.pi * mp.sinh(x))) for x in u])
        return shares, np.array([mp.pi * mp.cosh(x) / 20 for x in u]) * shares * shares[::-1]


@recorded
def convolution(radius, z, t, pulse):
    """The plain convolution, by tanh-sinh quadrature in the time since the front, in 35 digits."""
    with mp.workdps(35):
        front = mp.mpf(z) / C
        delay = t - front
        if isinstance(pulse, Gaussian):
            width, rate = mp.mpf(pulse.width), 4 * mp.log(2)
            ages = [n * width for n in (0, 2, 4, 6, 9)]

            def slope(u):
                return -2 * rate * (u / width - 4) / width * mp.exp(-rate * (u / width - 4) ** 2)
        else:
            rise, decay, peak = pulse.rise, pulse.decay, double_exponential_peak(pulse)
            ages = [n * mp.mpf(scale) for n in (0, 5, 50) for scale in (rise, decay)]

            def slope(u):
                return (mp.exp(-u / rise) / rise - mp.exp(-u / decay) / decay) / peak

        start = max(delay - max(ages), 0)
        cuts = [*(delay - age for age in ages), *(delay / 1000**n for n in range(1, 9))]
        edges = np.array(sorted({start, *(cut for cut in cuts if cut > start)}))
        shares, weights = tanh_sinh_rule()
        s = (edges[:-1, None] + np.outer(np.diff(edges), shares)).ravel()
        ds = np.outer(np.diff(edges), weights).ravel()
        step = step_kernel(C / radius * np.sqrt((s * (s + 2 * front)).astype(float)))
        return float(
            mp.fsum(i * dx * slope(delay - x) for i, x, dx in zip(step, s, ds, strict=True)) / Z0
        )


def inverse_fourier(radius, z, t, spectrum, k_max):
    """(1/π) Re ∫ V(ω) I(ω) exp(jωt) dω. Below ka = 1e-9, the integrand is taken as constant."""
    k_min = 1e-9 / radius
    edges = np.append(np.geomspace(k_min, k_max / 400, 40), np.linspace(0, k_max, 401)[2:])
    nodes, weights = special.roots_legendre(12)
    half = np.diff(edges)[:, None] / 2
    k = np.append(k_min * 1.0001, edges[:-1, None] + half * (1 + nodes))
    dk = np.append(k_min, half * weights)
    terms = spectrum(C * k) * current(k * radius, k * z) * C * dk
    return (np.exp(1j * C * np.outer(t, k)) @ terms).real / math.pi


@pytest.mark.parametrize(("radius", "z"), [(0.5, 1.0), (0.3, 0.002), (2.0, 30.0)])
def test_a_gaussian_is_the_inverse_fourier_transform_of_current(radius, z):
    width = 1e-9
    sigma = width / math.sqrt(8 * math.log(2))

    def spectrum(omega):
        return (
            math.sqrt(2 * math.pi)
            * sigma
            * np.exp(-((omega * sigma) ** 2) / 2 - 4j * omega * width)
        )

    t = z / C + np.linspace(-5, 40, 91) * width
    expected = inverse_fourier(radius, z, t, spectrum, 9 / (C * sigma))
    result = pulse_response(radius, z, t, Gaussian(width))
    np.testing.assert_allclose(result, expected, rtol=0, atol=1e-11 * abs(expected).max())


def test_a_double_exponential_is_the_inverse_fourier_transform_of_current():
    pulse, radius, z, k_max = DoubleExponential(1e-9, 4e-9), 1.0, 2.0, 900.0

    def spectrum(omega):
        # Its slow fall is cut off by a flat window, which blurs only the kink at the front.
        window = special.erfc((omega / (C * k_max) - 0.5) * 12) / 2
        poles = 1 / (1 / pulse.decay + 1j * omega) - 1 / (1 / pulse.rise + 1j * omega)
        return window * poles / float(double_exponential_peak(pulse))

    t = z / C + np.append(-3e-9, np.linspace(1e-9, 1e-8, 19))
    expected = inverse_fourier(radius, z, t, spectrum, k_max)
    result = pulse_response(radius, z, t, pulse)
    np.testing.assert_allclose(result, expected, rtol=0, atol=1e-10 * abs(expected).max())


@pytest.mark.parametrize(
    "pulse",
    [Gaussian(1 / C), DoubleExponential(1 / C, 170 / C), DoubleExponential(1 / C, 1.000001 / C)],
    ids=["gaussian", "far-apart", "close"],
)
@pytest.mark.parametrize(
    ("radius", "z"), [(1, 1), (1e-8, 1e-9), (1e-7, 1e7), (1e7, 1e-7), (1e7, 1e7), (1e-3, 30)]
)
def test_against_plain_convolution_for_short_and_long_pulses(radius, z, pulse):
    """The pulse is about 1 m long, so the radius and the distance are in pulse lengths."""
    t = (z + np.array([0.7, 3.6, 5.1, 19, 700, 1e9])) / C
    expected = np.array([convolution(radius, z, time, pulse) for time in t])
    result = pulse_response(radius, z, t, pulse)
    np.testing.assert_allclose(result, expected, rtol=0, atol=1e-12 * abs(expected).max())


@pytest.mark.parametrize(
    "pulse", [Gaussian(1 / C), DoubleExponential(1 / C, 170 / C)], ids=["gaussian", "double"]
)
@pytest.mark.parametrize(("radius", "z"), [(1, -1), (1e-8, 1e-9), (1e7, 1e-7), (1e-7, 1e7)])
def test_many_times_match_a_few_at_a_time(radius, z, pulse):
    rng = np.random.default_rng(4)
    lags = rng.permuted(np.append(rng.uniform(-1, 20, 6000), 10 ** rng.uniform(-14, 9, 3000)))
    t = (abs(z) + lags) / C
    result, expected = (pulse_response(radius, z, times, pulse) for times in (t, t[:400]))
    np.testing.assert_allclose(result[:400], expected, rtol=0, atol=1e-13 * abs(expected).max())
    assert not result[lags < 0].any()


@pytest.mark.parametrize("pulse", SMOOTH)
@pytest.mark.parametrize(
    ("first", "last"), [(-1, 0), (0, 1e-3), (0, 5), (4, 4), (5, 6), (1e3, 1e4)]
)
def test_many_times_in_any_window_and_at_several_places(pulse, first, last):
    z = np.array([0.1, 0.2])
    t = z / C + np.linspace(first, last, 4000)[:, None] * 1e-9
    result = pulse_response(0.01, z, t, pulse)
    expected = pulse_response(0.01, z, t[::129], pulse)
    np.testing.assert_allclose(result[::129], expected, rtol=0, atol=1e-16)  # Of about 3e-3 A.


def test_a_quick_rise_that_hardly_decays_is_a_step():
    t = np.array([4e-9, 1e-8, 1e-6])
    np.testing.assert_allclose(
        pulse_response(0.01, 1, t, DoubleExponential(1e-18, 1e6)),
        step_response(0.01, 1, t),
        rtol=2e-9,
    )
    np.testing.assert_array_equal(pulse_response(0.01, 0, t, Step()), step_response(0.01, 0, t))


@pytest.mark.parametrize("pulse", SMOOTH)
def test_near_the_feed_it_charges_a_capacitance_that_grows_as_a_logarithm(pulse):
    """The susceptance −2ka·log(kz)/Z0 of the paper is a capacitance of −2a·log(z)/(c·Z0)."""
    radius, t, dt = 0.01, np.array([1e-9, 3.5e-9, 6e-9]), 1e-14
    slope = (pulse.voltage(t + dt) - pulse.voltage(t - dt)) / (2 * dt)
    extra = pulse_response(radius, 1e-90, t, pulse) - pulse_response(radius, 1e-20, t, pulse)
    expected = 2 * radius * math.log(1e70) / (C * Z0) * slope
    np.testing.assert_allclose(extra, expected, rtol=1e-7)


@pytest.mark.parametrize("pulse", [Step(), *SMOOTH])
def test_nothing_arrives_before_the_front(pulse):
    z = np.array([[0.1], [-3.0], [1e6]])
    assert not pulse_response(0.01, z, abs(z) / C * [-1, 0, 0.999999, 1], pulse).any()


@pytest.mark.parametrize("pulse", SMOOTH)
def test_broadcasting_evenness_and_scalars(pulse):
    t = np.linspace(0, 2e-8, 150)
    table = pulse_response(0.01, [[-1.0], [1.0]], t, pulse)
    np.testing.assert_allclose(table[0], table[1], rtol=0, atol=1e-18)
    single = pulse_response(0.01, 1, t[60], pulse)
    assert isinstance(single, float)
    np.testing.assert_allclose(single, table[0, 60], rtol=1e-14)
    assert pulse_response(0.01, [], 1.0, pulse).shape == (0,)


def test_any_arguments_within_the_limits_give_a_finite_current():
    rng = np.random.default_rng(3)
    for _ in range(30):
        rise, decay = np.sort(10 ** rng.uniform(-18, 6, 2))
        radius, z = 10 ** rng.choice([-100, 100, *rng.uniform(-100, 100, 4)], (2, 60))
        t = np.minimum(z / C * (1 + 1e-15) + 10 ** rng.uniform(-120, 101, 60), 1e100)
        for pulse in (Gaussian(rise), DoubleExponential(rise, decay)):
            assert np.isfinite(pulse_response(radius, z, t, pulse)).all()


@pytest.mark.parametrize(("radius", "z"), [(1e-100, 1e-100), (1e100, 1e-100), (1e-100, 1e100)])
def test_many_times_at_the_limits_give_a_finite_current(radius, z):
    for pulse, t in [
        (Gaussian(1e-18), np.linspace(-1e-17, 1e-16, 6000)),
        (Gaussian(1e6), np.linspace(5e99, 1e100, 1000)),
    ]:
        assert np.isfinite(pulse_response(radius, z, t, pulse)).all()


@pytest.mark.parametrize(("z", "times"), [(1, 10**6), (np.linspace(1, 2, 5000), 5000)])
def test_memory_beyond_the_result_is_bounded(z, times):
    t = np.linspace(0, 1e-7, times)
    tracemalloc.start()
    result = pulse_response(0.01, z, t, SMOOTH[1])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < result.nbytes + 7e6


@pytest.mark.parametrize("pulse", SMOOTH)
def test_a_smooth_pulse_is_refused_at_the_feed(pulse):
    with pytest.raises(InputError, match=r"z must be away from 0.*infinite current.*got 0"):
        pulse_response(0.01, [1, 0], 1e-9, pulse)


@pytest.mark.parametrize("pulse", ["gaussian", Gaussian, None])
def test_what_is_not_a_pulse_is_refused(pulse):
    with pytest.raises(TypeError, match=r"pulse must be Step\(\), Gaussian"):
        pulse_response(0.01, 1, 1e-9, pulse)
