"""What sets a solid rod apart from a tube. The identities that both obey are tested with those."""

import dataclasses
import math
import pickle

import numpy as np
import pytest
from scipy import optimize, special

import infinite_antenna as ia
from infinite_antenna.numerics.solver import solution
from oracles import wire_identities as laws
from oracles.wire_identities import FREQUENCY

FIRST_ZERO = 2.404825557695773


@pytest.mark.parametrize("seed", range(6))
def test_the_tangential_field_vanishes_on_an_end_face(seed):
    rod = laws.random_wire(np.random.default_rng([seed, 19]), seed % 2, True, longest=100)
    rho = rod.radius * np.array([[0.1], [0.6], [0.99]])
    ends = [rod.span[1]] if rod.ground else rod.span
    e_rho, e_z, _ = rod.near_field(FREQUENCY, rho, ends)
    # The far end of a lossy wire may have less field than the rounding of the feed's waves.
    assert (np.abs(e_rho) < 1e-11 * np.abs(e_z).max(axis=0) + 1e-14 / rod.radius).all()


@pytest.mark.parametrize("radius", [1e-4, 0.3, 3.0])
def test_the_sides_current_turns_round_the_rim_onto_the_face(radius):
    """Each differs from its value on the rim as the power 2/3 of the distance."""
    rod = ia.Wire(radius, 4.0, gap=0.25, feed=0.5, solid=True)
    on_rim = rod.current(FREQUENCY, 2.0)
    distances = radius * 8.0 ** np.array([-6, -7])
    rho = radius - distances
    on_face = 2 * math.pi * rho * rod.near_field(FREQUENCY, rho, 2.0).h_phi
    for near, nearer in (on_face, rod.current(FREQUENCY, 2.0 - distances)):
        assert (near - on_rim) / (nearer - on_rim) == pytest.approx(4, rel=0.1)
        assert nearer == pytest.approx(on_rim, rel=1e-3)
    assert rod.current(FREQUENCY, 2.001) == 0


def test_a_flat_end_adds_a_tenth_of_a_radius():
    """0.099 radii is from spectral elements. The tube of that length has the same admittance."""
    radius = 1e-3
    side = ia.Wire(radius, 3.0, gap=0.05, solid=True).admittance(FREQUENCY, surface="outer")
    inside = ia.admittance(radius, 0.05, surface="inner")

    def mismatch(radii):
        tube = ia.Wire(radius, 3.0 + 2 * radii * radius, gap=0.05)
        return (tube.admittance(FREQUENCY) - inside - side).imag

    assert optimize.brentq(mismatch, 0, 1) == pytest.approx(0.099, abs=1e-3)


def test_the_faces_of_a_thin_rods_gap_are_a_plate_capacitor():
    rod = ia.Wire(1e-4, 3.0, gap=1e-6, solid=True)
    plates = 1j * math.pi * rod.radius**2 / rod.gap / ia.Z0
    assert rod.admittance(FREQUENCY, surface="inner") == pytest.approx(plates, rel=1e-8)
    inner = rod.current(FREQUENCY, [0, 4e-7, 6e-7, 1.5], surface="inner")
    assert inner.tolist() == pytest.approx([plates, plates, 0, 0], rel=1e-8, abs=0)


@pytest.mark.parametrize("ground", [False, True])
def test_the_field_in_a_cut_meets_the_field_outside_and_the_faces_current(ground):
    load = ia.Load(1.0, 40 - 90j, 0.2)
    rod = ia.Wire(1.3, 4.0, gap=0.3, ground=ground, loads=[load], solid=True)
    z = np.array([0.0, 0.1, 1.05])
    outside = rod.near_field(FREQUENCY, rod.radius, z)
    inside = rod.near_field(FREQUENCY, rod.radius * (1 - 1e-13), z)
    assert inside.e_z == pytest.approx(outside.e_z, rel=1e-10)
    faces = rod.current(FREQUENCY, z, surface="inner")
    assert -2 * math.pi * rod.radius * inside.h_phi == pytest.approx(faces, rel=1e-11)
    assert rod.near_field(FREQUENCY, 0, 0.1).e_z == pytest.approx(-1 / 0.3 / special.j0(1.3))


@pytest.mark.parametrize("radius", [1e-6, 0.08, FIRST_ZERO, 900.0])
def test_the_side_of_an_endless_rod_is_the_papers_outer_surface(radius):
    rod, z = ia.Wire(radius, gap=0.2, solid=True), np.array([-30, 0.05, 0.4])
    expected = ia.current(radius, z, kg=0.2)
    assert laws.difference(rod.current(FREQUENCY, z, surface="outer"), expected) < 1e-12
    assert rod.efficiency(FREQUENCY) == pytest.approx(1, abs=1e-13)


def test_an_endless_lossy_rod_is_a_very_long_one():
    endless = ia.Wire(8e-5, gap=0.1, conductivity=1e4, loads=[ia.Load(2, 300j, 0.2)], solid=True)
    finite, z = dataclasses.replace(endless, length=1e5), np.linspace(0, 5, 9)
    assert laws.difference(finite.current(FREQUENCY, z), endless.current(FREQUENCY, z)) < 1e-12
    share = laws.radiated_power(endless) / endless.admittance(FREQUENCY).real
    assert endless.efficiency(FREQUENCY) == pytest.approx(share, rel=1e-11)


def test_the_side_is_smooth_through_a_cut_off():
    offsets = np.array([-2, -1, 0, 1, 2]) * 1e-3
    rods = [ia.Wire(FIRST_ZERO + offset, 3.0, gap=0.3, solid=True) for offset in offsets]
    sides = np.array([rod.admittance(FREQUENCY, surface="outer") for rod in rods])
    assert abs(np.diff(sides, 4)[0]) < 1e-11 * abs(sides[2])


def test_the_far_field_is_smooth_at_the_angle_of_a_guided_wave():
    rod = ia.Wire(3.0, 5.0, gap=0.3, feed=1.0, solid=True)
    theta = math.asin(FIRST_ZERO / 3) + np.array([-2, -1, 0, 1, 2]) * 1e-4
    for source in (None, ia.PlaneWave(theta[2])):
        field = rod.far_field(FREQUENCY, theta, source=source)
        assert abs(np.diff(field, 4)[0]) < 1e-11 * abs(field[2])


@pytest.mark.parametrize("surface", ["outer", "total"])
def test_a_sweep_is_interpolated_and_gives_what_single_frequencies_do(surface):
    rod = ia.Wire(0.02, 3.0, gap=0.05, loads=[ia.Load(0.7, 100j, 0.05)], solid=True)
    band = FREQUENCY * np.linspace(0.7, 1.4, 300)
    solution.solved.cache_clear()
    swept = rod.admittance(band, surface=surface)
    assert solution.solved.cache_info().misses < 60
    alone = [rod.admittance(frequency, surface=surface) for frequency in band[::50]]
    assert swept[::50] == pytest.approx(alone, rel=1e-11)


def test_a_delta_gap_has_the_conductance_of_a_narrow_one():
    narrow = ia.Wire(0.05, 3.0, gap=1e-7, solid=True).admittance(FREQUENCY).real
    at_feed = ia.Wire(0.05, 3.0, solid=True).current(FREQUENCY, 0)
    assert (at_feed.real, at_feed.imag) == (pytest.approx(narrow, rel=1e-10), math.inf)


def test_a_load_that_is_in_the_gap_but_for_rounding_is_in_series():
    rod = ia.Wire(0.05, 3.0, gap=0.1, feed=0.3, solid=True)
    loaded = dataclasses.replace(rod, loads=[ia.Load(0.1 + 0.2, 50, 0.1)])
    assert loaded.impedance(FREQUENCY) == pytest.approx(rod.impedance(FREQUENCY) + 50, rel=1e-13)


def test_cuts_may_touch_each_other_and_the_ground():
    def rod(space):
        loads = [ia.Load(0.15 + space, 80j, 0.1)]
        return ia.Wire(0.05, 1.5, gap=0.1, ground=True, loads=loads, solid=True)

    assert rod(0).impedance(FREQUENCY) == pytest.approx(rod(1e-9).impedance(FREQUENCY), rel=1e-7)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"gap": 0.2, "feed": -1.4}, "gap from z = -1.5 to -1.3 m touches a free end"),
        ({"gap": 3.0}, "touches a free end"),
        ({"gap": 0.2, "feed": 2.9, "ground": True}, "touches a free end.*make the wire a tube"),
        ({"loads": [ia.Load(1.45, 5, 0.1)]}, "load from z = 1.4 to 1.5 m touches a free end"),
        ({"gap": 0.2, "loads": [ia.Load(0.1, 5, 0.2)]}, "load from z = 0 to 200 mm overlaps part"),
        ({"gap": 0.2, "loads": [ia.Load(0, 5, 0.1)]}, "overlaps part of the gap.*same z and width"),
        ({"loads": [ia.Load(0, 5, 0.1)]}, "overlaps part of the gap at z = 0 m"),
        ({"loads": [ia.Load(1, 5, 0.2), ia.Load(0.9, 5, 0.1)]}, "overlaps part of the load"),
    ],
)
def test_a_cut_without_two_faces_is_refused(arguments, words):
    assert ia.Wire(0.05, 3.0, **arguments).solid is False
    with pytest.raises(ia.InputError, match=words):
        ia.Wire(0.05, 3.0, solid=True, **arguments)


def test_solid_is_true_or_false():
    with pytest.raises(TypeError, match="solid must be True or False"):
        ia.Wire(0.05, 3.0, solid="yes")


def test_a_wire_that_was_pickled_without_the_attribute_is_a_tube():
    stored = ia.Wire(0.05, 3.0, gap=0.1)
    del stored.__dict__["solid"]
    assert pickle.loads(pickle.dumps(stored)) == ia.Wire(0.05, 3.0, gap=0.1, solid=False)
