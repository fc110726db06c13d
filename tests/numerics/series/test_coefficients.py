import dataclasses
from pathlib import Path

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.series.coefficients import coefficients

REFERENCE = Path(__file__).parents[2] / "reference" / "coefficients.csv"


@pytest.mark.parametrize("name", "CABD")
def test_matches_the_reference_to_rounding(name):
    reference = np.genfromtxt(REFERENCE, delimiter=",", names=True)
    assert_allclose(getattr(coefficients(40), name), reference[name], rtol=3e-16, atol=0)


def test_matches_the_published_constants():
    # OEIS A081855, A261509 and A291486.
    published = [1.978111990655945110790791, 5.444874456485317734099361, 23.56147408402560449607312]
    assert_allclose(coefficients(4).C[2:], published, rtol=3e-16)


@pytest.mark.parametrize("n", [1, 7, 23, 40])
def test_c_is_the_integral_54(n):
    with mpmath.workdps(25):
        # With u = exp(−x).
        value = mpmath.quad(
            lambda x: x**n * mpmath.exp(-x - mpmath.exp(-x)), [-6, -2, 0, 10, 40, 100, 400]
        )
    assert coefficients(n).C[n] == pytest.approx(float(value), rel=1e-15)


@pytest.mark.parametrize("n", [0, 1, 2, 5, np.int64(39)])
def test_a_lower_order_is_the_start_of_a_higher(n):
    pairs = zip(*(dataclasses.astuple(coefficients(k)) for k in (n, 40)), strict=True)
    for short, long in pairs:
        assert_array_equal(short, long[: n + 1], strict=True)


def test_changing_a_result_does_not_change_the_next():
    coefficients(40).A[:] = 7
    assert coefficients(40).A[1] == 1


@pytest.mark.parametrize(
    ("n", "error"),
    [(-1, InputError), (41, InputError), (2.5, TypeError), ("3", TypeError), (True, TypeError)],
)
def test_refuses_a_bad_order(n, error):
    with pytest.raises(error, match="n must be a whole number from 0 to 40"):
        coefficients(n)
