"""Wires down to kL = 1e-7, where the waves nearly cancel, against the static limits."""

import math

import numpy as np
import pytest
from numpy.polynomial import chebyshev
from scipy import special

import infinite_antenna as ia
from infinite_antenna.numerics.solver import solution
from infinite_antenna.numerics.wire.frequency.loaded import LoadedWire
from infinite_antenna.numerics.wire.skin import series_impedance

HERTZ_PER_K = 299_792_458 / (2 * math.pi)
WAVE = ia.PlaneWave(1.0)
WIRES = [
    ia.Wire(0.02, 1.0, gap=0.02, feed=0.3),
    ia.Wire(0.02, 1.0, gap=0.02, ground=True, solid=True),
    ia.Wire(0.5, 1.0, gap=0.1, conductivity=5.8e7, loads=[ia.Load(0.2, 50, 0.02)]),
]


def static_charge(radius, count=200):
    """The charge over ε₀ per metre on a tube from −1 to 1 m whose potential is z volts.

    It is Σ cₙ·Tₙ(z)/√(1 − z²), and the cₙ are returned. This is Nyström's method on the potential
    of a ring, whose logarithm is integrated exactly.
    """
    angles, orders = (np.arange(count) + 0.5) * math.pi / count, np.arange(count)
    z, basis = np.cos(angles), np.cos(np.outer(angles, orders))
    to_series = np.linalg.inv(basis)
    logarithm = basis * (-math.pi / np.append(1 / math.log(2), orders[1:])) @ to_series
    distance = np.abs(z[:, None] - z) + np.eye(count) * 1e-100
    longest = np.hypot(distance, 2 * radius)
    m = (distance / longest) ** 2
    singular = -2 / math.pi * special.ellipk(m) / longest
    smooth = special.ellipkm1(m) / longest - singular * np.log(distance)
    matrix = (singular * logarithm + smooth * math.pi / count) / (2 * math.pi**2)
    return to_series @ np.linalg.solve(matrix, z)


def static_errors(radius, kl):
    """The relative errors of a tube 2 m long whose gap is its whole length, by name."""
    series, k = static_charge(radius), kl / 2
    polarisability = math.pi / 2 * series[1]
    orders = np.arange(1, len(series))
    beyond = series[1:] / orders @ np.sin(orders * math.acos(0.3))  # The charge above z = 0.3 m.
    wire, hertz, sine = ia.Wire(radius, 2.0, gap=2.0), k * HERTZ_PER_K, math.sin(WAVE.theta)
    impedance, complex_k = wire.impedance(hertz), k * (1 - 1j) / math.sqrt(2)
    at_complex_k = LoadedWire(wire, complex_k * HERTZ_PER_K).current(np.array([0.3]), "total")[0]
    ratios = {
        "capacitance": -4 * ia.Z0 / (k * polarisability * impedance.imag),
        "resistance": impedance.real / (ia.Z0 * kl**2 / (6 * math.pi)),
        "effective length": wire.effective_length(hertz, WAVE.theta) / (2 * sine),
        "induced current": wire.current(hertz, 0.3, source=WAVE) * ia.Z0 / (1j * k * beyond * sine),
        "cross-section": wire.cross_section(hertz, WAVE.theta)
        / ((k * sine) ** 4 * polarisability**2 / (4 * math.pi)),
        "complex frequency": at_complex_k * 2 * ia.Z0 / (1j * complex_k * beyond),
    }
    return {name: abs(abs(ratio) - 1) for name, ratio in ratios.items()}


@pytest.mark.parametrize("radius", [0.05, 1.0])
@pytest.mark.parametrize("kl", [1e-5, 1e-7])
def test_a_short_tube_is_electrostatic(radius, kl):
    errors = static_errors(radius, kl)
    assert max(errors.values()) < 1e-9 + 2e-15 / kl, errors


def scaled_responses(wire, k):
    """Quantities that tend to constants as k falls."""
    hertz = k * HERTZ_PER_K
    admittance = wire.admittance(hertz)
    return np.abs(
        [
            admittance.imag / k,
            admittance.real * wire.efficiency(hertz) / k**4,
            wire.current(hertz, 0.4) / k,
            wire.current(hertz, 0.4, source=WAVE) / k,
            wire.effective_length(hertz, 1.0),
            wire.far_field(hertz, 0.5, source=WAVE) / k**2,
            wire.near_field(hertz, 1.2, 0.3).e_z,
        ]
    )


@pytest.mark.parametrize("wire", WIRES)
def test_any_short_wire_keeps_its_static_values(wire):
    assert scaled_responses(wire, 1e-7) == pytest.approx(scaled_responses(wire, 1e-5), rel=3e-8)


def test_the_loss_is_that_of_the_static_current():
    series, hertz = static_charge(0.05), 5e-8 * HERTZ_PER_K
    z, weights = chebyshev.chebgauss(400)
    orders = np.arange(1, len(series))
    current = np.sin(np.outer(np.arccos(z), orders)) @ (series[1:] / orders)
    mean = math.pi / 4 * series[1]
    expected = (weights * np.sqrt(1 - z * z)) @ (current / mean) ** 2
    ohms_per_metre = series_impedance(0.05, 1e6, hertz).real
    found = ia.Wire(0.05, 2.0, gap=2.0, conductivity=1e6).impedance(hertz).real
    assert found == pytest.approx(ohms_per_metre * expected, rel=1e-7)


@pytest.mark.parametrize("wire", WIRES)
def test_the_field_a_radian_away_is_that_of_a_hertzian_dipole(wire):
    hertz, r = 1e-7 * HERTZ_PER_K, 1e7
    moment = wire.far_field(hertz, math.pi / 2) * np.exp(-1j) / r
    _, e_z, h_phi = wire.near_field(hertz, [r, 0.0], [0.0, r])
    assert e_z / moment == pytest.approx([1j, -2 - 2j], rel=1e-6)
    assert ia.Z0 * h_phi[0] / moment == pytest.approx(1 - 1j, rel=1e-6)


@pytest.mark.parametrize("wire", WIRES)
def test_the_multipoles_join_the_waves(wire):
    r, theta = 4e3 * wire.span[1] * np.array([[1 - 1e-10], [1 + 1e-10]]), np.array([0.3, 1.2])
    for waves, multipoles in wire.near_field(
        1e-4 * HERTZ_PER_K, r * np.sin(theta), r * np.cos(theta)
    ):
        assert np.abs(multipoles - waves).max() < 1e-6 * np.abs(waves).max()


@pytest.mark.parametrize("wire", WIRES[:2])
def test_a_sweep_from_the_lowest_frequency_is_interpolated(wire):
    hertz = np.geomspace(1e-7, 1e-4, 400) * HERTZ_PER_K
    before = solution.solved.cache_info().misses
    swept, induced = wire.admittance(hertz), wire.current(hertz, 0.1, source=WAVE)
    assert solution.solved.cache_info().misses - before < 150
    for n in (0, 170, 399):
        alone = wire.admittance(hertz[n])
        assert [swept[n].real / alone.real, swept[n].imag / alone.imag] == pytest.approx(
            [1, 1], 1e-7
        )
        assert induced[n] / wire.current(hertz[n], 0.1, source=WAVE) == pytest.approx(1, 1e-7)


def test_a_conductance_that_rounding_has_swamped_is_refused():
    with pytest.raises(ia.InputError, match=r"surface must be 'total'.*below 47.8 kHz"):
        WIRES[0].impedance([1e6, 1e3], surface="outer")
    assert WIRES[1].admittance(10.0, surface="outer").real == WIRES[1].admittance(10.0).real
