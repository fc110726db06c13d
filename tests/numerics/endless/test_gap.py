"""The current of a finite gap."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from infinite_antenna.numerics.constants import SURFACES, Z0
from infinite_antenna.numerics.endless.current import current
from oracles import spectrum
from oracles.tables import table


@pytest.mark.parametrize("row", table("gap_current"), ids=str)
def test_reference_table(row):
    i = current(row["ka"], row["kz"], kg=row["kg"], surface=row["surface"])
    assert_allclose(Z0 * i, row["value"], rtol=3e-15)


@pytest.mark.parametrize("surface", ["outer", "inner"])
@pytest.mark.parametrize(("ka", "kg"), [(1e-6, 1e-7), (1e-6, 2.0), (10.0, 0.01)])
def test_equation_1_inside_and_at_the_edge(ka, kg, surface):
    kz = kg / 2 * np.array([0, 0.6, 1 - 1e-9, 1 - 2**-53, 1, 1 + 2**-52, 1 + 1e-9])
    expected = [spectrum.current(ka, z, kg, surface) for z in kz]
    assert_allclose(Z0 * current(ka, kz, kg=kg, surface=surface), expected, rtol=1e-14)


@pytest.mark.parametrize(
    ("ka", "kz", "kg", "surface"),
    [
        (1e-9, 2e-31, 1e-30, "outer"),
        (1e-9, 2e-31, 1e-30, "inner"),
        (0.5, 1.3e-3, 2e-3, "outer"),
        (1e3, 0.1, 1.0, "inner"),
        (0.3, 20.0, 100.0, "outer"),
    ],
)
def test_equation_1_at_the_limits(ka, kz, kg, surface):
    expected = spectrum.current(ka, kz, kg, surface)
    assert_allclose(Z0 * current(ka, kz, kg=kg, surface=surface), expected, rtol=1e-14)


@pytest.mark.parametrize("kz", [70.0, 1e12])
@pytest.mark.parametrize("kg", [1e-7, 0.3, 2 * math.pi, 100.0])
def test_equation_1_far_outside(kz, kg):
    """With a gap of one wavelength, the main wave cancels and only a remnant is left."""
    expected = spectrum.distant_outer_current(0.08, kz, kg)
    assert_allclose(Z0 * current(0.08, kz, kg=kg), expected, rtol=1e-14)


@pytest.mark.parametrize("surface", SURFACES)
def test_is_the_mean_of_the_delta_gap_current(surface):
    rng = np.random.default_rng(5)
    ka, kg = 10 ** rng.uniform(-1, 1.5, 30), 10 ** rng.uniform(-7, 0.3, 30)
    kz = kg * rng.uniform(1, 3, 30)
    nodes, weights = np.polynomial.legendre.leggauss(40)
    mean = weights / 2 @ current(ka, kz + np.outer(nodes, kg / 2), surface=surface)
    assert_allclose(current(ka, kz, kg=kg, surface=surface), mean, rtol=1e-12)


@pytest.mark.parametrize("surface", SURFACES)
def test_tends_to_the_delta_gap_current_as_the_square_of_the_gap(surface):
    delta = current(0.6, 0.5, surface=surface)
    errors = np.abs(current(0.6, 0.5, kg=[1e-2, 1e-3, 1e-4], surface=surface) / delta - 1)
    assert_allclose(errors[:-1] / errors[1:], 100, rtol=1e-3)
    assert_allclose(
        current(0.6, 0.5, kg=[1e-9, 1e-310, 5e-324], surface=surface), delta, rtol=2e-15
    )


@pytest.mark.parametrize("kg", [2.0**-70, 2.0**-1000, 2.0**-1072])
def test_a_tiny_gap_averages_the_logarithm(kg):
    """The mean of log|x| is log(g/2) − 1 over (−g/2, g/2), and log g − 1 over (0, g)."""
    at_one_width = Z0 * current(0.3, kg)
    expected = at_one_width + 0.6j * np.array([1 + math.log(2), 1])
    assert_allclose(Z0 * current(0.3, [0, kg / 2], kg=kg), expected, rtol=2e-15)
