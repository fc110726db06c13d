"""Many positions on one tube come from tables, and must equal a few positions at a time."""

import math
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.constants import SURFACES, Z0
from infinite_antenna.numerics.endless.current import current
from oracles import spectrum

MANY, FEW = 30_000, 150


def spreads(ka, kg):
    rng = np.random.default_rng(5)
    return {
        "along the tube": rng.uniform(-200, 200, MANY),
        "around the gap": rng.uniform(-1, 1, MANY) * (kg or ka),
        "every decade": 10 ** rng.uniform(-17, 12, MANY),
        "far away": 1e12 - rng.uniform(0, 50, MANY),
    }


@pytest.mark.parametrize("surface", ["inner", "total"])
@pytest.mark.parametrize(
    ("ka", "kg"), [(1e-9, 0), (0.08, 1e-3), (0.5, 100), (2.4048, 0), (3, 2 * math.pi), (40, 0.1)]
)
def test_many_positions_match_a_few(ka, kg, surface):
    for name, kz in spreads(ka, kg).items():
        if name == "around the gap" and kg:
            kz[:3] = kg / 2, kg / 2 * (1 + 1e-6), kg / 2 * (1 - 1e-6)
        with np.errstate(all="raise"):
            many, few = (current(ka, z, kg=kg, surface=surface)[:FEW] for z in (kz, kz[:FEW]))
        # Propagating modes can cancel. With none, the error is relative until underflow.
        floor = 1e-14 * np.median(abs(few)) if ka > 2.405 else 1e-300
        assert_allclose(many, few, rtol=3e-14, atol=floor, err_msg=name)


@pytest.mark.parametrize(("ka", "kg"), [(0.08, 0.0), (0.6, 0.5), (9.0, 0.0)])
def test_many_positions_match_equation_1(ka, kg):
    kz = np.linspace(0.01, 300, MANY)
    total = Z0 * current(ka, kz, kg=kg, surface="total")
    for n in (217, -2):
        outer = spectrum.distant_outer_current(ka, kz[n], kg)
        assert_allclose(total[n], outer + spectrum.distant_inner_current(ka, kz[n], kg), rtol=4e-15)


def test_the_feed_among_many_positions_is_infinite():
    kz = np.arange(-MANY, MANY) / 1000
    i = current(0.08, kz, surface="total")
    assert kz[np.isinf(i)].tolist() == [0]
    assert_allclose(i[MANY].real, current(0.08, 0).real, rtol=1e-14)


def test_modes_that_decay_carry_no_power():
    assert not current(1.0, np.linspace(-5, 5, MANY), kg=0.5, surface="inner").real.any()


def test_a_cut_off_is_refused():
    with pytest.raises(InputError, match="cut-off"):
        current(2.404825557695773, np.linspace(1, 2, MANY), surface="total")


@pytest.mark.parametrize("surface", SURFACES)
def test_several_tubes_and_gaps_each_with_many_positions(surface):
    ka, kg = np.array([0.1, 3.0])[:, None, None], np.array([0.0, 0.2])
    kz = np.linspace(1, 9, 2000)[:, None]
    many, few = (current(ka, z, kg=kg, surface=surface) for z in (kz, kz[::100]))
    assert many.shape == (2, 2000, 2)
    assert_allclose(many[:, ::100], few, rtol=1e-14)


@pytest.mark.parametrize(("ka", "reach"), [(0.08, 1e3), (9.0, 2e4), (0.5, 1e9)])
def test_memory_beyond_the_result_is_bounded(ka, reach):
    kz = np.linspace(-reach, reach, 10**6)
    tracemalloc.start()
    result = current(ka, kz, kg=0.1, surface="total")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < result.nbytes + 15e6
