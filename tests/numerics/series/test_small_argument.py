import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from infinite_antenna.numerics.series.small_argument import (
    CONVERGENCE_LIMIT,
    exact_kernel,
    small_argument_kernel,
    u1_over_zeta,
)


@pytest.mark.parametrize("x", [0.5 + 0j, 0.35 + 0.35j, 0.01 + 0.002j])
def test_the_exact_kernel_is_the_left_side_of_13(x):
    expected = 1 / (mpmath.besselj(0, x) ** 2 + mpmath.bessely(0, x) ** 2)
    assert exact_kernel(np.array(x)) == pytest.approx(complex(expected), rel=1e-13)


def test_13_neglects_a_term_in_x_squared():
    x = np.geomspace(1e-4, 1e-2, 11) * np.exp(0.6j)
    epsilon = exact_kernel(x) / small_argument_kernel(x) - 1
    log = np.log(x / 2) + np.euler_gamma  # The next terms of J0 and Y0 give:
    assert_allclose(epsilon, x**2 / 2 * (1 - 4 * log / (np.pi**2 + 4 * log**2)), rtol=1e-4)


def test_16_solves_14():
    alpha = np.geomspace(1e-9, 1e3, 25)
    c = u1_over_zeta(alpha, 0.5)
    assert_allclose(alpha * np.sqrt(c * abs(c + 2j)), 0.5, rtol=1e-14)


def test_36_is_where_the_series_35_stops_converging():
    assert CONVERGENCE_LIMIT == 0.066
    assert abs(np.log(0.0655j)) > np.pi > abs(np.log(0.0665j))
