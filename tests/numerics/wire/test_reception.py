"""A wire in a plane wave."""

import dataclasses
import math

import numpy as np
import pytest
from scipy import special

import infinite_antenna as ia
from infinite_antenna.numerics.wire.frequency.parts import current_parts
from oracles import reception_identities as reception
from oracles import wire_identities as laws
from oracles.wire_identities import FREQUENCY

FIRST_ZERO = 2.404825557695773


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("lossy", [False, True])
@pytest.mark.parametrize("solid", [False, True])
@pytest.mark.parametrize("identity", reception.IDENTITIES)
def test_an_identity(identity, solid, lossy, seed):
    random = np.random.default_rng([seed, lossy, solid, reception.IDENTITIES.index(identity)])
    assert identity(random, lossy, solid) < 1e-10


@pytest.mark.parametrize("theta", [1e-100, 1e-6, 0.0016, 1.0, math.pi - 1e-7])
@pytest.mark.parametrize("solid", [False, True])
def test_reciprocity_holds_of_itself_on_the_shortest_wire_up_to_the_axis(theta, solid):
    wire = ia.Wire(1e-6, 1e-3, gap=2e-5, feed=1e-4, solid=solid)
    received = laws.mean_current(wire, wire.feed, wire.gap, source=ia.PlaneWave(theta))
    expected = wire.effective_length(FREQUENCY, theta) * wire.admittance(FREQUENCY)
    assert received == pytest.approx(expected, rel=1e-10, abs=0)


@pytest.mark.parametrize("length", [1.0, 0.1, 0.01])
def test_the_optical_theorem_loses_no_more_digits_than_the_docs_say(length):
    taken, _, spent = reception.extinction(ia.Wire(length / 1000, length), ia.PlaneWave(1.0))
    assert taken == pytest.approx(spent, rel=5e-13 / length**4, abs=0)


def test_a_short_dipole_has_half_its_length():
    """The textbook's triangle of current is the limit of a thin wire."""
    wire = ia.Wire(1e-9, 0.01, gap=1e-5)
    assert wire.effective_length(FREQUENCY, 0.5) == pytest.approx(0.005 * math.sin(0.5), rel=0.03)


@pytest.mark.parametrize("solid", [False, True])
@pytest.mark.parametrize("radius", [1e-6, 0.08, 30.0])
def test_the_endless_wire_has_the_current_of_the_textbooks_cylinder(radius, solid):
    z, theta = np.array([-700, 0, 0.3]), 0.7
    expected = 4 * np.exp(1j * z * math.cos(theta))
    expected /= ia.Z0 * math.sin(theta) * special.hankel2(0, radius * math.sin(theta))
    wire, wave = ia.Wire(radius, solid=solid), ia.PlaneWave(theta)
    for surface in ("total", "outer"):
        found = wire.current(FREQUENCY, z, surface=surface, source=wave)
        assert found == pytest.approx(expected, rel=1e-12)
    assert wire.far_field(FREQUENCY, 1.0, source=wave) == 0


@pytest.mark.parametrize("ground", [False, True])
@pytest.mark.parametrize("solid", [False, True])
@pytest.mark.parametrize("surface", ["total", "outer"])
def test_a_long_lossy_wire_receives_as_an_endless_one(surface, solid, ground):
    loads = [ia.Load(2.0, 300 + 900j, 0.2)]
    endless = ia.Wire(8e-5, gap=0.1, conductivity=1e4, ground=ground, loads=loads, solid=solid)
    z, wave = np.linspace(0, 5, 9), ia.PlaneWave(1.1)
    near, far = (
        wire.current(FREQUENCY, z, surface=surface, source=wave)
        for wire in (endless, dataclasses.replace(endless, length=1e5))
    )
    assert laws.difference(far, near) < 1e-10


def test_an_endless_wire_scatters_what_its_load_radiates():
    wire, wave = ia.Wire(0.05, gap=0.2), ia.PlaneWave(0.8)
    loaded = dataclasses.replace(wire, loads=[ia.Load(0, 70, 0.2)])
    volts = -70 * wire.effective_length(FREQUENCY, 0.8) / (wire.impedance(FREQUENCY) + 70)
    expected = volts * wire.far_field(FREQUENCY, 2.0)
    assert loaded.far_field(FREQUENCY, 2.0, source=wave) == pytest.approx(expected, rel=1e-12)


def test_no_field_gets_deep_into_a_narrow_tube():
    wire, wave = ia.Wire(0.05, 4.0), ia.PlaneWave(1.0)
    inner, outer = (
        wire.current(FREQUENCY, [0.3, 2.0], surface=name, source=wave)
        for name in ("inner", "outer")
    )
    assert abs(inner[0]) < 1e-13 * abs(outer[0])
    assert inner[1] == pytest.approx(-outer[1], rel=1e-10)


@pytest.mark.parametrize("solid", [False, True])
@pytest.mark.parametrize("radius", [3.0, FIRST_ZERO])
def test_a_wave_at_the_angle_of_a_guided_one_is_reciprocal_too(radius, solid):
    wire = ia.Wire(radius, 5.0, gap=0.3, feed=1.0, solid=solid)
    theta = math.asin(FIRST_ZERO / radius)
    received = laws.mean_current(wire, 1.0, 0.3, source=ia.PlaneWave(theta))
    expected = 4 * math.pi * wire.far_field(FREQUENCY, theta) / (1j * ia.Z0)
    assert abs(received - expected) < 1e-10 / ia.Z0


@pytest.mark.parametrize("theta", [0, math.pi])
@pytest.mark.parametrize("solid", [False, True])
def test_along_the_axis_a_finite_wire_receives_nothing(theta, solid):
    wire = ia.Wire(0.1, 3.0, gap=0.1, conductivity=1e6, loads=[ia.Load(1, 50, 0.1)], solid=solid)
    wave = ia.PlaneWave(theta)
    assert not wire.current(FREQUENCY, [-1.5, 0, 1], source=wave).any()
    assert not wire.far_field(FREQUENCY, [0, 1.0], source=wave).any()
    assert wire.far_field(FREQUENCY, theta, source=ia.PlaneWave(1.0)) == 0
    assert wire.effective_length(FREQUENCY, theta) == 0
    assert not np.any(list(current_parts(wire, FREQUENCY, [0.5], source=wave).values()))


@pytest.mark.parametrize("seed", range(8))
def test_the_forced_wave_and_its_echoes_add_up_to_the_current(seed):
    random = np.random.default_rng([seed, 21])
    wire = laws.random_wire(random, seed % 2, seed > 3, longest=30)
    wave, surface = ia.PlaneWave(random.uniform(0.05, 1.5)), random.choice(["total", "outer"])
    z = laws.samples(wire)[1:-2]
    parts = current_parts(wire, FREQUENCY, z, surface, wave)
    whole = wire.current(FREQUENCY, z, surface=surface, source=wave)
    assert np.abs(sum(parts.values()) - whole).max() < 1e-11 * np.abs(parts["forced wave"]).max()
    endless = dataclasses.replace(wire, length=math.inf, loads=())
    forced = endless.current(FREQUENCY, z, surface=surface, source=wave)
    assert laws.difference(parts["forced wave"], forced) < 1e-12


def test_arrays_give_what_single_values_do():
    wire, wave = ia.Wire(0.01, 9.0, gap=0.1, loads=[ia.Load(0, 50, 0.1)]), ia.PlaneWave(0.4)
    z, band = np.linspace(-4.5, 4.5, 20001), FREQUENCY * np.array([[1.0], [1.3]])
    many = wire.current(band, z, source=wave)
    assert laws.difference(many[1, ::999], wire.current(band[1], z[::999], source=wave)) < 1e-11
    lengths = wire.effective_length(band, [0.3, 1.2, 2.0])
    assert lengths[1, 2] == pytest.approx(wire.effective_length(band[1, 0], 2.0), rel=1e-12)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ia.PlaneWave(90), "theta must be a real number from 0 to 3.14 radians"),
        (lambda: ia.PlaneWave(math.nan), "theta must be"),
        (lambda: ia.Wire(0.1).current(FREQUENCY, 1, source=ia.PlaneWave(0)), "endless wire"),
        (lambda: ia.Wire(0.1, gap=1).effective_length(FREQUENCY, math.pi), "endless wire"),
        (lambda: ia.Wire(0.1, gap=1e-320).effective_length(FREQUENCY, 1), "gap must be"),
        (lambda: ia.Wire(0.1, 2).effective_length(FREQUENCY, 1), "gap must be above 0 m"),
        (
            lambda: ia.Wire(0.1, 2, ground=True).far_field(FREQUENCY, 1, source=ia.PlaneWave(2)),
            "π/2 is the horizon",
        ),
    ],
)
def test_a_wave_that_cannot_be_is_refused(call, words):
    with pytest.raises(ia.InputError, match=words):
        call()


def test_a_bare_angle_is_not_a_source():
    with pytest.raises(TypeError, match=r"source must be PlaneWave\(theta\)"):
        ia.Wire(0.1, 2).current(FREQUENCY, 0, source=1.0)
