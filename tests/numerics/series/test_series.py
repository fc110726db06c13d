from pathlib import Path

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.series.asymptotic import asymptotic_current

REFERENCE = Path(__file__).parents[2] / "reference"
TABLE = np.genfromtxt(REFERENCE / "coefficients.csv", delimiter=",", names=True)


def equation_55(alpha, zeta, a_terms, b_terms, thickness):
    """As printed, in mpmath, on the reference coefficients; and the sum of the terms' sizes."""
    with mpmath.workdps(40):
        alpha, zeta = mpmath.mpf(alpha), mpmath.mpf(zeta)
        log = mpmath.log(2 / (1j * mpmath.exp(mpmath.euler) ** 2 * alpha**2) * zeta)
        terms = [float(TABLE["A"][n]) / log**n for n in range(1, a_terms + 1)]
        terms += [
            1j
            / zeta
            * (float(TABLE["B"][n]) + thickness * alpha**2 * float(TABLE["D"][n]))
            / log**n
            for n in range(2, b_terms + 2)
        ]
        factor = 2 * mpmath.pi / Z0 * mpmath.exp(-1j * zeta)
        return complex(factor * sum(terms)), float(abs(factor) * sum(map(abs, terms)))


def test_is_equation_55_over_the_whole_range():
    random = np.random.default_rng(55)
    for _ in range(150):
        ka, kz = 10 ** random.uniform(-9, 3), 10 ** random.uniform(-9, 12)
        a, b, thickness = random.integers(1, 41), random.integers(0, 40), random.random() < 0.5
        expected, scale = equation_55(ka, kz, a, b, thickness)
        value = asymptotic_current(ka, kz, a_terms=a, b_terms=b, thickness=thickness)
        assert abs(value - expected) < 1e-13 * scale


def test_defaults_to_the_five_terms_of_the_paper():
    assert asymptotic_current(0.3, 2) == pytest.approx(equation_55(0.3, 2, 5, 0, False)[0], 1e-14)


def test_tends_to_the_exact_current():
    ka, kz, re, im = np.loadtxt(REFERENCE / "current.csv", delimiter=",", skiprows=1).T
    far = (kz >= 1e6) & (ka <= 0.1)
    assert far.sum() >= 4
    series = asymptotic_current(ka[far], kz[far], a_terms=20, b_terms=15, thickness=True)
    assert_allclose(Z0 * series, (re + 1j * im)[far], rtol=1e-11)


def test_broadcasts_and_is_even():
    ka, kz = np.array([[0.01], [0.6]]), np.array([0.5, 3.0, 1e4])
    terms = {"a_terms": 7, "b_terms": 3, "thickness": True}
    values = asymptotic_current(ka, kz, **terms)
    assert values.shape == (2, 3)
    assert_array_equal(values, asymptotic_current(ka, -kz, **terms))
    scalar = asymptotic_current(0.6, 3, **terms)
    assert isinstance(scalar, complex)
    assert scalar == pytest.approx(values[1, 1], rel=1e-15)
    assert asymptotic_current(0.1, [], **terms).shape == (0,)


@pytest.mark.parametrize(("kz", "b_terms"), [(5e-324, 0), (1e-280, 39), (1e12, 39)])
@pytest.mark.parametrize("ka", [1e-9, 1e3])
def test_is_right_at_the_extremes(ka, kz, b_terms):
    value = asymptotic_current(ka, kz, a_terms=40, b_terms=b_terms, thickness=True)
    assert value == pytest.approx(equation_55(ka, kz, 40, b_terms, True)[0], rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"kz": 0}, InputError, "kz must not be 0"),
        ({"kz": [1, -0.0]}, InputError, "kz must not be 0"),
        ({"kz": 5e-324, "b_terms": 1}, InputError, "overflows; got 4.9"),
        ({"kz": np.nan}, InputError, "kz must be"),
        ({"ka": 0}, InputError, "ka must be"),
        ({"ka": 1j}, TypeError, "ka must be"),
        ({"ka": [1, 2], "kz": [1, 2, 3]}, InputError, "broadcast"),
        ({"a_terms": 0}, InputError, "a_terms must be a whole number from 1 to 40"),
        ({"b_terms": 40}, InputError, "b_terms must be a whole number from 0 to 39"),
        ({"thickness": "no"}, TypeError, "thickness must be True or False; got 'no'"),
    ],
)
def test_refuses_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        asymptotic_current(**{"ka": 0.1, "kz": 1.0, **arguments})
