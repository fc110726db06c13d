"""The current on the inner surface."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.endless.admittance import admittance
from infinite_antenna.numerics.endless.bessel_zeros import j0_zeros, rounding_error
from infinite_antenna.numerics.endless.current import current
from oracles import spectrum


def inner(ka, kz, kg=0.0):
    return Z0 * current(ka, kz, kg=kg, surface="inner")


@pytest.mark.parametrize("n", [1, 2, 5, 23, 24, 25, 26, 100, 319])
def test_zeros_of_j0_to_25_digits(n):
    zero, exact = float(j0_zeros()[n - 1]), spectrum.j0_zero(n)
    assert abs(exact - zero) < 3e-16 * zero
    assert abs(exact - zero - rounding_error(zero)) < 1e-25 * zero


@pytest.mark.parametrize(
    ("ka", "kz"),
    [(1e-9, 1e-22), (1e-9, 1e-10), (0.08, 0.01), (2.4, 0.3), (2.41, 1e-5), (30.0, 2.0), (1e3, 0.5)],
)
def test_equation_1_where_the_sum_of_modes_is_slow(ka, kz):
    assert_allclose(inner(ka, kz), spectrum.current(ka, kz, surface="inner"), rtol=1e-14)


@pytest.mark.parametrize("ka", [1e-9, 0.08, 2.0])
@pytest.mark.parametrize("radii", [0.5, 3, 40, 270])
@pytest.mark.parametrize("gap_radii", [0, 30])
def test_relative_accuracy_where_it_is_exponentially_small(ka, radii, gap_radii):
    kz, kg = ka * (radii + gap_radii / 2), ka * gap_radii
    expected = spectrum.distant_inner_current(ka, kz, kg)
    assert_allclose(inner(ka, kz, kg), expected, rtol=3e-15 + 1e-15 * radii)


def test_underflows_to_zero():
    assert inner(1e-9, 1e12) == 0
    assert current(1e-3, 5.0, surface="total") == current(1e-3, 5.0)


@pytest.mark.parametrize("ka", [2.4048256, 3.0, 10.0, 60.0])
@pytest.mark.parametrize(("kz", "kg"), [(40.0, 0), (90.0, 100.0), (1e6, 2.0), (1e12, 0.3)])
def test_propagating_modes_keep_their_phase(ka, kz, kg):
    expected = spectrum.distant_inner_current(ka, kz, kg)
    assert_allclose(inner(ka, kz, kg), expected, rtol=1e-14 + 1e-15 * kg)


def test_no_power_enters_the_tube_below_the_first_cut_off():
    ka = np.geomspace(1e-9, 2.404, 50)
    assert not inner(ka, ka / 3, ka).real.any()
    assert not admittance(ka, 0.1, surface="inner").real.any()


@pytest.mark.parametrize("n", [1, 2, 3, 30])
@pytest.mark.parametrize("offset", [-1e-4, -1e-9, -3e-15, 3e-15, 1e-9, 1e-4])
def test_near_a_cut_off(n, offset):
    ka = float(spectrum.j0_zero(n)) * (1 + offset)
    assert_allclose(inner(ka, 20.0), spectrum.distant_inner_current(ka, 20.0), rtol=3e-14)


@pytest.mark.parametrize("n", [1, 2, 318])
@pytest.mark.parametrize("surface", ["inner", "total"])
def test_a_cut_off_is_refused(n, surface):
    ka = float(special.jn_zeros(0, n)[-1])
    message = f"ka = {ka:.6g} is the cut-off .* TM0,{n},"
    with pytest.raises(InputError, match=message):
        current([1.0, ka], 1.0, surface=surface)
    with pytest.raises(InputError, match=message):
        admittance(ka, 0.1, surface=surface)
    assert math.isfinite(abs(current(ka, 1.0)))
