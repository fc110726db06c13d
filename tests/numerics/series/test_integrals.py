import math

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.endless.current import current
from infinite_antenna.numerics.series.asymptotic import asymptotic_current
from infinite_antenna.numerics.series.integrals import integral_current, t_integrals


@pytest.mark.parametrize("log_tau", [-69.0, -8.0, -1.0, 0.3, 5.0, 35.0])
def test_the_integrals_are_29_as_printed(log_tau):
    def integrand(t, n):  # In t = log u, and not by parts.
        x = (t + log_tau) / mpmath.pi + 0.5j
        return mpmath.exp(n * t - (mpmath.exp(t) if t > -60 else 0)) / (1 + x**2)

    limits = [-mpmath.inf, -100, -60, -45, -38, -35, -32, -25, -12, -6, -3, -1, 0, 1, 2, 3, 5]
    expected = [complex(mpmath.quad(lambda t, n=n: integrand(t, n), limits)) for n in range(3)]
    assert_allclose(t_integrals(np.array(log_tau)), expected, rtol=1e-13)


@pytest.mark.parametrize("ka", [0.08, 0.3, 0.6, 1.2])
@pytest.mark.parametrize(("thickness", "power"), [(False, 1), (True, 2)])
def test_the_thickness_term_takes_the_remainder_from_first_to_second_order(ka, thickness, power):
    kz = np.array([1e3, 1e4, 1e5]) if thickness else np.array([1e5, 1e6, 1e7])
    remainder = abs(integral_current(ka, kz, thickness=thickness) / current(ka, kz) - 1)
    # A factor 1/log ζ makes each decade a little steeper than the power alone.
    assert_allclose(-np.diff(np.log10(remainder)), power + 0.1, atol=0.1)


@pytest.mark.parametrize("thickness", [False, True])
def test_the_series_55_is_its_expansion(thickness):
    # The thickness term is 3e-11 of the current here.
    series = asymptotic_current(1, 1e9, a_terms=25, b_terms=12, thickness=thickness)
    assert abs(series / integral_current(1, 1e9, thickness=thickness) - 1) < 1e-14


def test_an_array_of_many_blocks_equals_its_scalars():
    ka, kz = np.array([[1e-9], [0.3], [1e3]]), -np.geomspace(1e-280, 1e12, 101)
    values = integral_current(ka, kz, thickness=True)
    scalars = [[integral_current(a, -z, thickness=True) for z in kz] for a in ka.ravel()]
    assert isinstance(scalars[0][0], complex)
    assert np.isfinite(values).all()
    assert_allclose(values, scalars, rtol=1e-13)
    assert integral_current(0.1, []).shape == (0,)


@pytest.mark.parametrize("kz", [0, 5e-324, math.inf])
def test_refuses_a_position_without_a_value(kz):
    with pytest.raises(InputError, match="kz"):
        integral_current(0.1, kz)
