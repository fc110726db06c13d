"""Gain, S11, SWR, antenna factor and cross-section, each against its definition."""

import math
import subprocess
import sys

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.gauss import gauss_legendre
from infinite_antenna.numerics.wire.circuits import Circuit
from infinite_antenna.numerics.wire.frequency import responses
from infinite_antenna.numerics.wire.frequency.dispatch import admittances

LIGHT = 299_792_458.0
DIPOLE = ia.Wire(0.001, 0.475, gap=0.01)
COIL = ia.Load(0.1, Circuit(3, 1e-7), 0.01)
WIRES = [
    DIPOLE,
    ia.Wire(0.01, 1.3, gap=0.02, feed=0.2, solid=True),
    ia.Wire(0.001, 0.2, gap=0.005, ground=True, conductivity=1e5, loads=[COIL]),
]


@pytest.mark.parametrize("wire", [*WIRES, ia.Wire(0.001, 0.5)])
def test_the_mean_gain_is_the_efficiency(wire):
    nodes, weights = gauss_legendre(30)
    cosine = nodes if wire.ground else 2 * nodes - 1
    mean = weights @ wire.gain(LIGHT, np.arccos(cosine)) / (2 if wire.ground else 1)
    assert mean == pytest.approx(wire.efficiency(LIGHT), rel=1e-11)


@pytest.mark.parametrize("wire", WIRES)
def test_the_reflection_and_the_swr_follow_from_the_impedance(wire):
    hertz, ohms = np.array([2e8, 3e8]), np.array([[50.0], [450.0]])
    impedance = wire.impedance(hertz)
    s11 = (impedance - ohms) / (impedance + ohms)
    assert wire.reflection(hertz, ohms) == pytest.approx(s11, rel=1e-13)
    assert wire.swr(hertz, ohms) == pytest.approx((1 + abs(s11)) / (1 - abs(s11)), rel=1e-11)
    assert wire.reflection(3e8) == pytest.approx(s11[0, 1], rel=1e-13)


def test_the_swr_keeps_its_digits_when_nearly_all_is_reflected():
    impedance = DIPOLE.impedance(1e4)
    assert DIPOLE.swr(1e4) == pytest.approx(abs(impedance) ** 2 / (50 * impedance.real), rel=1e-9)


@pytest.mark.parametrize("wire", WIRES)
@pytest.mark.parametrize("receiver", [50, 20 - 300j, Circuit(1e6, 0, 1e-11, parallel=True)])
def test_the_antenna_factor_is_that_of_a_load_in_the_gap(wire, receiver):
    loaded = wire.replace(loads=[*wire.loads, ia.Load(wire.feed, receiver, wire.gap)])
    nodes, weights = gauss_legendre(60)
    z = wire.feed - wire.gap / 2 * np.cos(math.pi * nodes)  # Crowded toward the gap's edges.
    weights = weights * math.pi / 2 * np.sin(math.pi * nodes)
    current = weights @ loaded.current(LIGHT, z, source=ia.PlaneWave(1.0))
    volts = abs(current * (receiver(LIGHT) if callable(receiver) else receiver))
    assert wire.antenna_factor(LIGHT, 1.0, receiver) == pytest.approx(1 / volts, rel=1e-8)


@pytest.mark.parametrize("wire", WIRES)
def test_the_antenna_factor_follows_from_the_gain(wire):
    """A receiver takes λ²·gain·(1 − |S11|²)/4π of the wave's power per square metre."""
    aperture = wire.gain(LIGHT, 1.0) * (1 - abs(wire.reflection(LIGHT)) ** 2) / (4 * math.pi)
    expected = math.sqrt(ia.Z0 / (50 * aperture))
    assert wire.antenna_factor(LIGHT, 1.0) == pytest.approx(expected, rel=1e-11)


def test_the_antenna_factor_is_infinite_with_no_signal():
    assert (DIPOLE.antenna_factor(LIGHT, [0, math.pi, 1], [50, 50, 0]) == math.inf).all()


@pytest.mark.parametrize("wire", WIRES)
def test_the_cross_section_is_the_field_back_toward_the_wave(wire):
    hertz, angles = np.linspace(2e8, 3e8, 40), np.array([1.2, 0.0, 0.4])
    found = wire.cross_section(hertz[:, None], angles)
    for column, theta in enumerate(angles):
        field = wire.far_field(hertz[7], theta, source=ia.PlaneWave(theta))
        assert found[7, column] == pytest.approx(4 * math.pi * abs(field) ** 2, rel=1e-9)


def test_the_arguments_broadcast():
    hertz, theta = np.array([[2e8], [3e8]]), np.array([0.5, 1.0, 1.5])
    for method in (DIPOLE.gain, DIPOLE.antenna_factor, DIPOLE.cross_section):
        assert method(hertz, theta)[1, 2] == pytest.approx(method(3e8, 1.5), rel=1e-12)
        assert isinstance(method(3e8, 1.5), np.float64)
        assert method([], 1.0).shape == (0,)
    assert DIPOLE.antenna_factor(hertz, 1.0, [50, 75, 1e6]).shape == (2, 3)
    assert DIPOLE.antenna_factor(hertz, theta, Circuit(50)).shape == (2, 3)
    assert isinstance(DIPOLE.swr(3e8), np.float64)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: DIPOLE.swr(3e8, 0), ia.InputError, "reference must be.*got 0"),
        (lambda: DIPOLE.reflection(3e8, 50 + 1j), TypeError, "reference must be a real"),
        (lambda: DIPOLE.swr([2e8, 3e8], [50, 60, 70]), ia.InputError, "broadcast"),
        (lambda: ia.Wire(0.001, 1).swr(3e8), ia.InputError, "gap must be above 0"),
        (lambda: DIPOLE.gain(3e8, 90), ia.InputError, "theta must be from 0 to π"),
        (lambda: DIPOLE.antenna_factor(3e8, 1, -50), ia.InputError, "of the receiver.*got -50"),
        (lambda: DIPOLE.antenna_factor(3e8, 1, "50"), TypeError, "receiver must be a number"),
        (lambda: DIPOLE.antenna_factor(3e8, 1, lambda _: math.nan), ia.InputError, "at 300 MHz"),
        (lambda: DIPOLE.antenna_factor(3e8, [1, 2], [1, 2, 3]), ia.InputError, "broadcast"),
        (lambda: ia.Wire(0.001).cross_section(3e8, 1), ia.InputError, "length must be finite"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize("wire", [ia.Wire(0.01), ia.Wire(0.01, gap=0.3), ia.Wire(0.6, gap=0.01)])
def test_the_quick_formulas_of_kunzs_tube_agree_with_the_solver(wire):
    hertz, theta = np.array(LIGHT), np.array([0.01, 1.0, 2.5])
    far_field = responses.far_field(wire, hertz, theta)
    assert wire.far_field(hertz, theta) == pytest.approx(far_field, rel=1e-13)
    assert wire.efficiency(hertz) == pytest.approx(responses.efficiency(wire, hertz), rel=1e-12)
    conductance = responses.admittance(wire, hertz, "total").real
    gain = 4 * math.pi * abs(far_field) ** 2 / (ia.Z0 * conductance)
    assert wire.gain(hertz, theta) == pytest.approx(gain, rel=1e-12)


def test_kunzs_tube_needs_no_solver():
    code = (
        "import sys, infinite_antenna as ia; w = ia.Wire(0.01, gap=0.01); f = 1e8;"
        "w.current(f, 1), w.swr(f), w.efficiency(f), w.gain(f, 1), w.antenna_factor(f, 1);"
        "sys.exit('infinite_antenna.numerics.solver' in sys.modules)"
    )
    assert subprocess.call([sys.executable, "-c", code]) == 0


@pytest.mark.parametrize("wires", [WIRES, [ia.Wire(0.01, gap=0.1), ia.Wire(0.02, gap=0.001)]])
def test_many_wires_at_once(wires):
    hertz = np.linspace(2e8, 3e8, len(wires))
    each = [wire.admittance(f, surface="outer") for wire, f in zip(wires, hertz, strict=True)]
    assert admittances(wires, hertz, "outer") == pytest.approx(each, rel=1e-13)
    with pytest.raises(ia.InputError, match="radius must be"):
        admittances(wires, 1e-3, "total")
