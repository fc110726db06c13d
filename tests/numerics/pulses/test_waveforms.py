import math

import numpy as np
import pytest
from scipy import optimize

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.pulses.waveforms import LIGHTNING, DoubleExponential, Gaussian, Step


@pytest.mark.parametrize("pulse", [Step(), Gaussian(1e-9), DoubleExponential(1e-9, 5e-9)])
def test_each_starts_at_zero_and_takes_any_time(pulse):
    assert not pulse.voltage([-1e308, -1e-9, 0]).any()
    assert pulse.voltage(1e308) == (1 if pulse == Step() else 0)
    assert isinstance(pulse.voltage(1e-9), float)
    with pytest.raises(InputError, match="t must be"):
        pulse.voltage(math.nan)


def test_the_width_of_a_gaussian_is_at_half_height():
    np.testing.assert_allclose(Gaussian(2.0).voltage([7, 8, 9]), [0.5, 1, 0.5], rtol=1e-15)


@pytest.mark.parametrize("decay", [1 + 1e-15, 1.001, 2, 170, 1e6])
def test_a_double_exponential_peaks_at_one_volt(decay):
    voltage = DoubleExponential(1.0, decay).voltage(np.linspace(0, 20, 200_001))
    assert 1 - 1e-8 < voltage.max() <= 1 + 1e-15


def test_equal_time_constants_are_approached_smoothly():
    t = np.linspace(0, 9, 10)
    np.testing.assert_allclose(DoubleExponential(1, 1 + 1e-15).voltage(t), t * np.exp(1 - t), 1e-13)


def test_the_lightning_impulse_has_a_front_of_1_2_and_a_tail_of_50_microseconds():
    """The front is the line through 30% and 90%, and the tail is timed from its foot."""
    pulse = DoubleExponential(*LIGHTNING)

    def when(level, start, stop):
        return optimize.brentq(lambda us: pulse.voltage(us * 1e-6) - level, start, stop)

    front = (when(0.9, 0, 2) - when(0.3, 0, 2)) / 0.6
    assert front == pytest.approx(1.2, rel=2e-3)
    assert when(0.5, 3, 200) - (when(0.3, 0, 2) - 0.3 * front) == pytest.approx(50, rel=2e-3)


@pytest.mark.parametrize(
    ("kind", "arguments", "error", "words"),
    [
        (Gaussian, [0], InputError, "width must be"),
        (Gaussian, [math.inf], InputError, "width must be"),
        (Gaussian, ["1 ns"], TypeError, "width must be"),
        (Gaussian, [[1, 2]], TypeError, "width must be a single number"),
        (DoubleExponential, [-1, 1], InputError, "rise must be"),
        (DoubleExponential, [1, math.nan], InputError, "decay must be"),
        (DoubleExponential, [1, 1], InputError, "decay must be longer than rise"),
    ],
)
def test_bad_input(kind, arguments, error, words):
    with pytest.raises(error, match=words):
        kind(*arguments)
