"""Large calls interpolate and work in blocks, and must give what single points do."""

import math
import tracemalloc

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.solver import solution
from infinite_antenna.numerics.wire.circuits import Circuit
from oracles.wire_identities import FREQUENCY, difference

TRAP = Circuit(2e5, 4e-7, 4e-11, parallel=True)
WIRES = {
    "dipole": ia.Wire(0.006, 3.1, gap=0.15),
    "long": ia.Wire(0.006, 3000, gap=0.15, feed=900, conductivity=1e6),
    "thick": ia.Wire(6.0, 700, gap=30),
    "delta gap": ia.Wire(0.1, 9.0, feed=1.0),
    "endless": ia.Wire(0.002, gap=0.1, conductivity=1e4, loads=[ia.Load(4, TRAP, 0.3)]),
    "monopole": ia.Wire(0.01, 2.0, gap=0.05, ground=True, loads=[ia.Load(1, TRAP, 0.1)]),
}


@pytest.mark.parametrize("name", WIRES)
def test_many_positions(name):
    wire, random = WIRES[name], np.random.default_rng(1)
    low, high = max(wire.span[0], -2000), min(wire.span[1], 2000)
    z = np.concatenate([np.linspace(low, high, 30_000), random.uniform(low, high, 30_000)])
    chosen = np.append(random.choice(len(z), 200), [0, 1, 29_998, 29_999])
    surface = "outer" if name == "delta gap" else "total"
    together = wire.current(FREQUENCY, z, surface=surface)[chosen]
    assert difference(together, wire.current(FREQUENCY, z[chosen], surface=surface)) < 2e-12


@pytest.mark.parametrize(
    ("wire", "low", "high"),
    [
        (ia.Wire(0.001, 1.0, gap=0.01), 60e6, 600e6),
        (ia.Wire(1e-7, 1.0, gap=0.01, feed=0.2), 1e6, 160e6),
        (ia.Wire(0.001, 1.0, gap=0.02, feed=-0.3, conductivity=5.8e7), 120e6, 180e6),
        (ia.Wire(0.002, 1.0, gap=0.01, ground=True, conductivity=1.5e7), 1e5, 30e6),
        (ia.Wire(0.001, 2.0, gap=0.01, solid=True), 1e5, 150e6),
        (WIRES["monopole"], 10e6, 60e6),
        (WIRES["endless"], 30e6, 50e6),
    ],
)
def test_a_sweep_needs_few_solutions_and_loses_no_digits(wire, low, high):
    frequency = np.random.default_rng(2).permutation(np.linspace(low, high, 500))
    before = solution.solved.cache_info().misses
    admittance = wire.admittance(frequency)
    assert solution.solved.cache_info().misses - before < 150
    efficiency = wire.efficiency(frequency)
    for n in (*range(5), frequency.argmin(), frequency.argmax()):
        alone = wire.admittance(frequency[n])
        assert admittance[n] == pytest.approx(alone, rel=1e-11, abs=0)
        assert admittance[n].real == pytest.approx(alone.real, rel=1e-10, abs=0)
        assert efficiency[n] == pytest.approx(wire.efficiency(frequency[n]), rel=1e-10, abs=0)


@pytest.mark.parametrize("source", [None, ia.PlaneWave(1.1)])
@pytest.mark.parametrize(
    ("wire", "low", "high"),
    [
        (ia.Wire(0.001, 3.0, gap=0.03, feed=0.2), 20e6, 150e6),
        (ia.Wire(0.02, 1.3, gap=0.03, loads=[ia.Load(0, 50, 0.03)], solid=True), 3e6, 100e6),
        (WIRES["monopole"], 10e6, 60e6),
        (WIRES["endless"], 30e6, 50e6),
    ],
)
def test_so_does_a_sweep_of_currents_or_far_fields(wire, low, high, source):
    frequency = np.linspace(high, low, 300)
    for method, points in ((wire.current, [0.01, 0.65, 1.3]), (wire.far_field, [0.2, 1.5])):
        before = solution.solved.cache_info().misses
        swept = method(frequency[:, None], points, source=source)
        assert solution.solved.cache_info().misses - before < 120
        for n in (0, 170, 299):
            assert swept[n] == pytest.approx(
                method(frequency[n], points, source=source), rel=1e-10, abs=0
            )


def test_a_sweep_keeps_the_digits_of_a_current_that_loss_has_all_but_ended():
    wire, frequency = ia.Wire(1e-4, gap=0.1, conductivity=1e4), np.linspace(1e6, 1e7, 60)
    swept = wire.current(frequency, 300.0)
    assert abs(swept[-1]) < 1e-5 * abs(wire.current(1e7, 0.0))
    assert swept[-1] == pytest.approx(wire.current(1e7, 300.0), rel=1e-9, abs=0)


def test_a_sweep_through_a_cut_off():
    wire = ia.Wire(2.0, 3.0, gap=0.2)
    frequency = FREQUENCY * np.append(np.linspace(0.6, 1.3, 40), 2.404825557695773 / 2)
    admittance = wire.admittance(frequency)
    assert admittance[[3, 30]] == pytest.approx([wire.admittance(f) for f in frequency[[3, 30]]])
    beside = wire.admittance(frequency[-1] * np.array([1 - 4e-4, 1 + 4e-4])).mean()
    assert admittance[-1] == pytest.approx(beside, rel=1e-4)


@pytest.mark.parametrize("wire", [WIRES["dipole"], ia.Wire(0.01, gap=0.1)])
def test_arguments_broadcast_and_scalars_give_scalars(wire):
    frequency, x = FREQUENCY * np.array([[1.0], [0.7], [1.0]]), np.array([0.2, 1.1])
    for method in (wire.current, wire.far_field, lambda f, x: wire.near_field(f, x, 0.3).e_z):
        table = method(frequency, x)
        assert table.shape == (3, 2)
        assert isinstance(method(FREQUENCY, 1.1), complex)
        assert table[1:, 1] == pytest.approx([method(f, 1.1) for f in frequency[1:, 0]], rel=1e-12)
        assert method([], 1.0).shape == method(FREQUENCY, []).shape == (0,)
    for method, kind in ((wire.admittance, complex), (wire.efficiency, float)):
        assert method(frequency).shape == (3, 1)
        assert method([FREQUENCY]).shape == (1,)
        assert isinstance(method(FREQUENCY), kind)
        assert method([]).shape == (0,)


def test_memory_beyond_the_result_does_not_grow():
    def extra(count):
        z = np.linspace(-1.5, 1.5, count)
        tracemalloc.start()
        size = WIRES["dipole"].current(FREQUENCY, z).nbytes
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak - size

    assert extra(2_000_000) < 1.5 * extra(600_000) < math.inf
