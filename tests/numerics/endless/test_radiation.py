import math

import numpy as np
import pytest
from infinite_antenna.numerics.endless.radiation import directivity_dbi, pattern_db, radiated_power
from scipy import special

from infinite_antenna.numerics.constants import Z0


def test_power_is_for_the_peak_voltage_with_or_without_a_gap():
    from_reference_tables = np.array([1.279895481777074, 1.279895480951994]) / Z0
    power = radiated_power(0.08, kg=[0, 1e-4], voltage=-3)
    np.testing.assert_allclose(power, from_reference_tables * 9 / 2, rtol=1e-13)
    assert isinstance(radiated_power(0.08), float)


def test_the_pattern_is_relative_to_broadside():
    level = abs(special.hankel2(0, 0.3) / (0.5 * special.hankel2(0, 0.15)))
    expected = [20 * math.log10(level), 0, 20 * math.log10(level)]
    np.testing.assert_allclose(pattern_db(0.3, np.radians([30, 90, 150])), expected, atol=1e-13)


@pytest.mark.parametrize(("ka", "kg"), [(1e-4, 0), (0.3, 2.0), (5, 0.1)])
def test_directivity_averages_to_one_over_the_sphere(ka, kg):
    nodes, weights = special.roots_legendre(400)
    smallest = 1e-9
    half = math.log(math.pi / 2 / smallest) / 2
    theta = smallest * np.exp(half * (1 + nodes))
    directivity = 10 ** (directivity_dbi(ka, theta, kg=kg) / 10)
    outside = np.sum(directivity * np.sin(theta) * theta * half * weights)
    # In the cone about the axis, ∫ dx / (x |H0(x)|²) is π/2 times the phase of H0.
    hankel = special.hankel1(0, ka * smallest)
    edge = 10 ** (directivity_dbi(ka, smallest, kg=kg) / 10)
    inside = edge * abs(smallest * hankel) ** 2 * math.pi / 2 * np.angle(1j * hankel)
    assert outside + inside == pytest.approx(1, rel=1e-11)
