"""Resonant frequencies and lengths: none is missed, and the reactance is zero at each."""

import math

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.rational import fit_rational
from infinite_antenna.numerics.wire.circuits import Circuit
from infinite_antenna.numerics.wire.geometry import with_length

DIPOLE = ia.Wire(0.001, 10.0, gap=0.05)


def trap(frequency, inductance):
    return Circuit(0, inductance, 1 / ((2 * math.pi * frequency) ** 2 * inductance), parallel=True)


def sign_changes(wire, grid):
    """The first point of each step of the grid across which the reactance changes sign."""
    return grid[np.flatnonzero(np.diff(np.signbit(wire.impedance(grid).imag)))]


def test_a_rational_fit_finds_the_zeros_and_the_poles():
    x = np.linspace(0, 1, 20)
    fit = fit_rational(x, (x - 0.3) * (x + 2) / (x * x + 0.01), np.full(20, 1e-12), 6)
    roots = fit.zeros_and_poles()
    assert fit.converged
    assert roots[np.argsort(roots.real + roots.imag)] == pytest.approx([-2, -0.1j, 0.1j, 0.3])


@pytest.mark.parametrize(
    "wire",
    [
        DIPOLE,
        DIPOLE.replace(ground=True, solid=True),
        DIPOLE.replace(feed=2.0, loads=[ia.Load(z, trap(14e6, 4e-6), 0.1) for z in (-3, 3)]),
        DIPOLE.replace(length=math.inf, loads=[ia.Load(0, Circuit(0, 1e-6), 0.05)]),
        DIPOLE.replace(loads=[ia.Load(0, lambda f: 1j * abs(f - 2e7) / 1e5, 0.05)]),
    ],
)
def test_the_resonances_are_those_of_a_fine_grid(wire):
    found, grid = wire.resonances(3e6, 50e6), np.geomspace(3e6, 50e6, 3000)
    assert found.size
    assert found == pytest.approx(sign_changes(wire, grid), rel=1e-3)
    assert np.abs(np.angle(wire.impedance(found))).max() < 1e-9


@pytest.mark.parametrize("inductance", [1e-9, 1e-11, 1e-13])
def test_a_very_narrow_pair_is_found(inductance):
    """A tiny trap has an effect only within about inductance/(10 µH) of its own frequency."""
    wire = DIPOLE.replace(loads=[ia.Load(1.0, trap(11.1e6, inductance), 0.1)])
    grid = 11.1e6 * (1 - np.linspace(2e5, 1, 2000) * inductance)
    expected = sign_changes(wire, grid)
    assert len(expected) == 2
    assert wire.resonances(5e6, 13e6) == pytest.approx(expected, abs=grid[1] - grid[0])


def test_two_zeros_are_found_where_the_reactance_barely_reaches_zero():
    grid = np.linspace(24e6, 27e6, 3001)
    reactance = DIPOLE.impedance(grid).imag
    wire = DIPOLE.replace(loads=[ia.Load(0, -1j * (reactance.max() - 1e-6), 0.05)])
    assert 0 < reactance.argmax() < 3000
    assert wire.resonances(10e6, 40e6) == pytest.approx([grid[reactance.argmax()]] * 2, rel=1e-4)


def test_the_pole_of_a_lossless_trap_in_the_gap_is_no_resonance():
    wire = DIPOLE.replace(loads=[ia.Load(0, trap(7e6, 8e-6), 0.05)])
    rising, pole = sign_changes(wire, np.linspace(3e6, 10e6, 1000))
    assert pole == pytest.approx(7e6, rel=2e-3)
    assert wire.resonances(3e6, 10e6) == pytest.approx([rising], rel=2e-3)


def test_a_band_may_have_no_resonance():
    assert DIPOLE.resonances(1e6, 2e6).shape == ia.Wire(0.01, gap=0.01).resonances(1e6, 1e9).shape
    assert not DIPOLE.resonances(1e6, 2e6).size


WHIP = ia.Wire(0.005, 2.0, gap=0.02, ground=True)
COIL = Circuit(2, 3e-5)


@pytest.mark.parametrize(
    ("wire", "at_length"),
    [
        (DIPOLE, lambda _: {}),
        (DIPOLE.replace(length=math.inf, conductivity=1e6), lambda _: {}),
        (DIPOLE.replace(feed=2.0), lambda length: {"feed": length / 5}),
        (DIPOLE.replace(feed=2.0, length=math.inf), lambda _: {}),
        (WHIP.replace(solid=True, loads=[ia.Load(0.01, COIL, 0.02)]), lambda _: {}),
        (
            WHIP.replace(loads=[ia.Load(1.0, COIL, 0.1), ia.Load(1.95, 50, 0.1)]),
            lambda length: {
                "loads": [ia.Load(length / 2, COIL, 0.1), ia.Load(length - 0.05, 50, 0.1)]
            },
        ),
    ],
)
def test_the_resonant_length_is_the_first_with_no_reactance(wire, at_length):
    def impedance(length):
        return wire.replace(length=length, **at_length(length)).impedance(7.1e6)

    length = wire.resonant_length(7.1e6)
    assert abs(np.angle(impedance(length))) < 1e-9
    assert impedance(1.0001 * length).imag > 0
    assert all(impedance(share * length).imag < 0 for share in np.linspace(0.25, 0.9999, 8))


def test_a_large_coil_gives_a_short_resonant_length():
    """Its resonance and its antiresonance are too close together for a coarse search."""
    wire = WHIP.replace(loads=[ia.Load(1.6, Circuit(0, 1e-3), 0.02)])
    length = wire.resonant_length(3.6e6)
    assert length < 1
    assert with_length(wire, length).resonances(1e6, 5e6)[0] == pytest.approx(3.6e6, rel=1e-9)


def test_a_monopole_resonates_at_half_the_length_of_its_dipole():
    heights = WHIP.resonant_length([[7e6, 14e6]])
    assert heights.shape == (1, 2)
    assert 2 * heights[0, 1] == pytest.approx(ia.Wire(0.005, gap=0.04).resonant_length(14e6), 1e-11)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: DIPOLE.resonances(2e7, 1e7), ia.InputError, "low must be below high"),
        (lambda: DIPOLE.resonances(0, 1e7), ia.InputError, "low must be above 0 Hz"),
        (lambda: DIPOLE.resonances([1e6, 2e6], 1e7), TypeError, "low must be a single number"),
        (lambda: DIPOLE.resonances(1, 1e7), ia.InputError, "solved down to"),
        (lambda: DIPOLE.resonances(1e6, 9e10), ia.InputError, "narrower band"),
        (lambda: ia.Wire(0.001, 1).resonances(1e6, 1e9), ia.InputError, "gap must be above 0"),
        (lambda: ia.Wire(0.001, 1).resonant_length(1e8), ia.InputError, "gap must be above 0"),
        (lambda: DIPOLE.resonant_length(-1), ia.InputError, "frequency must be above 0"),
        (lambda: DIPOLE.resonant_length(1e12), ia.InputError, "ka from"),
        (
            lambda: DIPOLE.replace(loads=[ia.Load(0, -1e5j, 0.05)]).resonant_length(7e6),
            ia.InputError,
            "no resonant length at 7 MHz",
        ),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
