"""The oracles' quick Bessel functions are mpmath's own."""

import pytest

from oracles.bessel import bessel_i, bessel_k, mp


@pytest.mark.parametrize("size", [1e-30, 0.3, 7, 49, 51, 400])
@pytest.mark.parametrize("degrees", [0, 45, -90])
def test_against_mpmath(size, degrees):
    x = size * mp.expjpi(mp.mpf(degrees) / 180)
    (k0, k1), (i0, i1) = bessel_k(x), bessel_i(x)
    assert abs(k0 / mp.besselk(0, x) - 1) < 1e-22
    assert abs(k1 / mp.besselk(1, x) - 1) < 1e-22
    assert abs(i1 / i0 * mp.besseli(0, x) / mp.besseli(1, x) - 1) < 1e-22
