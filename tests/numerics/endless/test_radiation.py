import math

import numpy as np
import pytest
from scipy import special

import infinite_antenna as ia
from infinite_antenna.numerics.wire.frequency.figures_of_merit import mean_power

FREQUENCY = 299_792_458 / (2 * math.pi)  # So that k is 1 per metre.


def directivity(ka, theta, kg):
    tube = ia.Wire(ka, gap=kg)
    return tube.gain(FREQUENCY, theta) / tube.efficiency(FREQUENCY)


def test_power_is_for_the_peak_voltage():
    assert mean_power(0.004, -3) == pytest.approx(0.018, rel=1e-15)


@pytest.mark.parametrize(("ka", "kg"), [(1e-4, 0), (0.3, 2.0), (5, 0.1)])
def test_directivity_averages_to_one_over_the_sphere(ka, kg):
    nodes, weights = special.roots_legendre(400)
    smallest = 1e-9
    half = math.log(math.pi / 2 / smallest) / 2
    theta = smallest * np.exp(half * (1 + nodes))
    outside = np.sum(directivity(ka, theta, kg) * np.sin(theta) * theta * half * weights)
    # In the cone about the axis, ∫ dx / (x |H0(x)|²) is π/2 times the phase of H0.
    hankel = special.hankel1(0, ka * smallest)
    edge = directivity(ka, smallest, kg)
    inside = edge * abs(smallest * hankel) ** 2 * math.pi / 2 * np.angle(1j * hankel)
    assert outside + inside == pytest.approx(1, rel=1e-11)
