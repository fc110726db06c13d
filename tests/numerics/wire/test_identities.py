"""Seeded properties, which hold far below the tolerance of any table."""

import dataclasses
import math

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.frequency.parts import current_parts
from oracles import wire_identities as laws
from oracles.wire_identities import FREQUENCY


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("lossy", "tolerance"), [(False, 1e-11), (True, 1e-10)])
@pytest.mark.parametrize("solid", [False, True])
@pytest.mark.parametrize("identity", laws.IDENTITIES)
def test_an_identity(identity, solid, lossy, tolerance, seed):
    random = np.random.default_rng([seed, laws.IDENTITIES.index(identity)])
    assert identity(random, lossy, solid) < tolerance


def test_a_sharp_resonance_costs_no_more_digits_than_the_docs_say():
    ratio, error = laws.sharp_resonance(0.1)
    assert ratio > 1e5
    assert error < 1e-13 * ratio


@pytest.mark.parametrize("seed", range(8))
def test_the_current_falls_as_the_root_of_the_distance_to_an_end(seed):
    random = np.random.default_rng(seed)
    radius = laws.log_uniform(random, 1e-3, 0.3)
    conductivity = random.choice([math.inf, 1e5])
    wire = ia.Wire(radius, 4.0, gap=0.1, feed=random.uniform(-1, 1), conductivity=conductivity)
    distances = 2.0 ** np.array([-40, -42, -44])
    for end in (-2.0, 2.0):
        current = wire.current(FREQUENCY, end - np.sign(end) * distances)
        assert current[:-1] / current[1:] == pytest.approx([2, 2], rel=1e-7)
        assert wire.current(FREQUENCY, [end, 1.01 * end]).tolist() == [0, 0]


@pytest.mark.parametrize("surface", ["outer", "inner", "total"])
@pytest.mark.parametrize(("radius", "gap"), [(1e-6, 0.0), (0.08, 0.3), (3.0, 0.01)])
def test_an_endless_wire_is_the_papers_tube_wherever_it_is_fed(radius, gap, surface):
    z = np.array([-900, -0.125, 2**-20, 0.25, 7])
    expected = ia.current(radius, z, kg=gap, surface=surface)
    for feed in (0.0, 4.0):
        found = ia.Wire(radius, gap=gap, feed=feed).current(FREQUENCY, z + feed, surface=surface)
        assert laws.difference(found, expected) < 1e-12


def test_the_far_field_of_an_endless_wire_is_the_papers():
    theta = np.array([1e-9, 0.4, 2.0])
    for ka in (0.08, 2.404825557695773):
        found = ia.Wire(ka, gap=0.2).far_field(FREQUENCY, theta)
        assert found == pytest.approx(ia.far_field(ka, theta, kg=0.2), rel=1e-13)


def test_an_endless_tube_loses_only_what_its_modes_carry_away():
    assert ia.Wire(0.08).efficiency(FREQUENCY) == pytest.approx(1, abs=1e-14)
    share = ia.admittance(3, 0.2).real / ia.admittance(3, 0.2, surface="total").real
    assert ia.Wire(3, gap=0.2).efficiency(FREQUENCY) == pytest.approx(share, rel=1e-12)


@pytest.mark.parametrize("ground", [False, True])
def test_a_long_lossy_wire_is_an_endless_one(ground):
    """Here w is about 14, so the current is gone long before the ends."""
    loads = [ia.Load(2.0, 300 + 900j, 0.2)]
    endless = ia.Wire(8e-5, gap=0.1, feed=1.0, conductivity=1e4, ground=ground, loads=loads)
    finite = dataclasses.replace(endless, length=1e5)
    z = np.linspace(0, 5, 9)
    assert laws.difference(finite.current(FREQUENCY, z), endless.current(FREQUENCY, z)) < 1e-12
    assert finite.efficiency(FREQUENCY) == pytest.approx(endless.efficiency(FREQUENCY), rel=1e-7)
    share = laws.radiated_power(endless) / endless.admittance(FREQUENCY).real
    assert endless.efficiency(FREQUENCY) == pytest.approx(share, rel=1e-11)


@pytest.mark.parametrize("ohms", [1e-6j, 73, 1e12 - 1e12j])
def test_a_load_in_the_gap_is_in_series_with_the_generator(ohms):
    wire = ia.Wire(0.01, 3.0, gap=0.1, feed=0.4)
    loaded = dataclasses.replace(wire, loads=[ia.Load(0.4, lambda _: ohms, 0.1)])
    own = wire.impedance(FREQUENCY)
    assert loaded.impedance(FREQUENCY) == pytest.approx(own + ohms, rel=1e-13)
    share = own.real / (own + ohms).real
    assert loaded.efficiency(FREQUENCY) == pytest.approx(share, rel=1e-12, abs=0)


@pytest.mark.parametrize("seed", range(10))
def test_the_parts_add_up_to_the_current(seed):
    wire = laws.random_wire(np.random.default_rng(seed), seed % 2, seed > 5, longest=30)
    z = laws.samples(wire)[1:-2]
    parts = current_parts(wire, FREQUENCY, z)
    assert laws.difference(sum(parts.values()), wire.current(FREQUENCY, z)) < 1e-10
    alone = wire.replace(length=math.inf, ground=False, loads=(), feed=wire.feed)
    assert laws.difference(parts["feed"], alone.current(FREQUENCY, z)) < 1e-12
