import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.series.coefficients import coefficients
from infinite_antenna.numerics.series.moments import (
    double_sum_weights,
    first_five,
    paper_route,
    pseudopower,
    truncation_bound,
)


def moment(n, limits):
    with mpmath.workdps(25):
        return float(mpmath.quad(lambda u: mpmath.exp(-u) * abs(mpmath.log(u)) ** n, limits))


@pytest.mark.parametrize("n", [0, 1, 2, 5])
def test_p_is_the_integral_63(n):
    assert paper_route(n).P[n] == pytest.approx(moment(n, [0, 1]), rel=1e-15)


@pytest.mark.parametrize("n", [0, 1, 5, 17, 40])
def test_q_is_the_integral_69(n):
    assert paper_route(n).Q[n] == pytest.approx(moment(n, [1, 4, 10, 16]), rel=1e-14)


@pytest.mark.parametrize("n", [1, 2, 5, 20, 40])
def test_68_is_a_close_bound_on_the_tail_67(n):
    assert 1 < truncation_bound(n) / moment(n, [16, 30, 60, 200]) < 1.6


def test_68_gives_the_printed_example():
    # The paper has 2.08e-5, from factors rounded to three digits.
    assert truncation_bound(5) == pytest.approx(2.08e-5, abs=0.01e-5)


def test_the_route_meets_the_closed_forms_within_the_bound():
    route, exact = paper_route(40), coefficients(40)
    to_a, to_b = double_sum_weights(40)
    for name, weights in {"C": np.eye(41), "A": to_a, "B": to_b}.items():
        rounding = 4e-15 * abs(weights) @ exact.C
        difference = abs(getattr(route, name) - getattr(exact, name))
        assert (difference <= getattr(route, f"{name}_bound") + rounding).all()
    # At the paper's orders the bound is small, and the cut-off accounts for nearly all of it.
    assert max(route.A_bound[5], route.B_bound[5]) < 3e-5
    assert_allclose(abs(route.C - exact.C)[:6], route.C_bound[:6], rtol=0.01)


def test_53_and_57_give_the_closed_forms_from_exact_moments():
    exact = coefficients(8)
    by_57 = first_five(exact.C)
    for weights, first, closed in zip(
        double_sum_weights(8), by_57, (exact.A, exact.B), strict=True
    ):
        assert_allclose(weights @ exact.C, closed, rtol=1e-12)
        assert_allclose(first, closed[:6], rtol=1e-13)


def test_the_pseudoexponent_41():
    assert [pseudopower(5, s) for s in (-2, -1, 0, 1, 3)] == [1 / 12, 1 / 4, 1, 5, 5 * 6 * 7]


def test_refuses_too_high_an_order():
    with pytest.raises(InputError, match="n must be a whole number from 0 to 40"):
        paper_route(41)
