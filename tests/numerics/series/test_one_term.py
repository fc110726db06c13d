import cmath
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.series.asymptotic import asymptotic_current
from infinite_antenna.numerics.series.one_term import one_term_current

K, A, Z, GAMMA = 2.0, 0.04, 7.0, 1.781072417990198


@pytest.mark.parametrize(
    ("author", "argument"),
    [
        ("Kunz", -2j * Z / (GAMMA**2 * K * A**2)),
        ("Chen–Keller", 2j * Z / (GAMMA**2 * K * A**2)),
        ("Northover", Z / (2 * K * A**2)),
        ("Hallén", -2j * Z / (GAMMA * K * A**2)),
    ],
)
def test_each_formula_is_as_section_7_describes_it(author, argument):
    expected = 2 * math.pi / Z0 * cmath.exp(-1j * K * Z) / cmath.log(argument)
    assert one_term_current(K * A, -K * Z, author=author) == pytest.approx(expected, 1e-14, 0)


def test_72_is_the_first_term_of_55():
    ka, kz = np.geomspace(1e-9, 1e3, 13)[:, None], np.geomspace(1e-300, 1e12, 40)
    assert_allclose(one_term_current(ka, kz), asymptotic_current(ka, kz, a_terms=1), rtol=1e-14)


@pytest.mark.parametrize(
    ("kz", "author", "message"),
    [(0, "Kunz", "kz must not be 0"), ([1, 2], "Northover", "pole.*got 2"), (1, "King", "author")],
)
def test_refuses_bad_input(kz, author, message):
    with pytest.raises(InputError, match=message):
        one_term_current(1, kz, author=author)
