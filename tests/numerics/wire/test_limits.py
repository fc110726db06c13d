"""An impossible wire, or one past a limit, gets a message with the value and what is allowed."""

import dataclasses
import math
import pickle

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.circuits import Circuit
from oracles.wire_identities import FREQUENCY

LOAD = ia.Load(0.1, 50, 0.01)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"radius": 0}, "radius must be above 0 m; got 0"),
        ({"length": -2}, "length must be above 0 m, or infinite; got -2"),
        ({"length": math.nan}, "length must be.*nan"),
        ({"length": 1e-4}, "at least the radius, 1 mm; got 100 µm"),
        ({"gap": 1.5}, "gap must be at most the wire's length, 1 m; got 1.5"),
        ({"gap": -1}, "gap must be.*at least 0 m; got -1"),
        ({"gap": 1e-30}, "gap must be at least 1e-15 of the radius"),
        ({"feed": 0.6}, "feed must be from -500 to 500 mm.*got 600 mm"),
        ({"feed": 0.5, "gap": 0.1}, "from -450 to 450 mm.*width of 100 mm.*got 500 mm"),
        ({"feed": -0.5}, "short of the wire's end.*got -500 mm"),
        ({"feed": 0, "gap": 0.1, "ground": True}, "from 50 to 950 mm from the ground"),
        ({"conductivity": 10}, "conductivity must be at least 10000 S/m.*got 10"),
        ({"loads": [ia.Load(0.499, 1, 0.01)]}, "load's z must be from -495 to 495 mm"),
        ({"loads": [LOAD] * 33}, "at most 32 loads; got 33"),
    ],
)
def test_an_impossible_wire(arguments, words):
    with pytest.raises(ia.InputError, match=words):
        ia.Wire(**{"radius": 0.001, "length": 1.0, **arguments})


@pytest.mark.parametrize(
    "arguments",
    [{"radius": "1"}, {"length": [1, 2]}, {"ground": 1}, {"loads": LOAD}, {"loads": [(0, 1, 1)]}],
)
def test_an_argument_of_the_wrong_kind(arguments):
    with pytest.raises(TypeError, match=next(iter(arguments))):
        ia.Wire(**{"radius": 0.001, **arguments})


@pytest.mark.parametrize(
    ("wire", "words"),
    [
        (ia.Wire(11, 20, gap=1), "ka from 1e-9 to 10 for a wire with ends.*got 11"),
        (ia.Wire(0.4, gap=1, conductivity=1e7), "ka from 1e-9 to 0.3 for a wire with loss"),
        (ia.Wire(1e-10, gap=1), "radius must be from 1 nm to 1 km"),
        (ia.Wire(1e-9, 1e-8, gap=1e-9), "kL from 1e-7 to 1e6.*got 10 nm"),
        (ia.Wire(1, 2e6, gap=1), "length must be from 100 nm to 1e6 m"),
        (ia.Wire(1, 900, gap=101), "gap must be from 0 to 100 m"),
        (ia.Wire(1, gap=1, loads=[ia.Load(2e6, 1, 1)]), "distance of a gap or a load"),
        (ia.Wire(1, 9), "gap must be above 0 m.*conductance"),
        (ia.Wire(1, 9, gap=1, loads=[ia.Load(1, lambda _: math.nan, 1)]), "z = 1 m must be finite"),
    ],
)
def test_a_wire_past_a_limit(wire, words):
    with pytest.raises(ia.InputError, match=words):
        wire.impedance([FREQUENCY, FREQUENCY])


def test_other_bad_input():
    dipole, monopole = ia.Wire(0.01, 3, gap=0.1), ia.Wire(0.01, 3, gap=0.1, ground=True)
    for call, words in [
        (lambda: ia.Load(0, -1, 1), "resistance of 0 ohm or more; got -1"),
        (lambda: ia.Load(0, 1, 0), "width must be above 0"),
        (lambda: dipole.current(-1, 0), "frequency must be above 0"),
        (lambda: dipole.current(FREQUENCY, 0, surface="both"), "surface must be one of"),
        (lambda: dipole.current([FREQUENCY] * 2, [0, 1, 2]), "broadcast"),
        (lambda: dipole.far_field(FREQUENCY, 90), "from 0 to π radians; got 90"),
        (lambda: monopole.far_field(FREQUENCY, 2), "from 0 to π/2"),
        (lambda: monopole.current(FREQUENCY, -1), "ground is at z = 0"),
        (lambda: ia.Wire(0.01).far_field(FREQUENCY, 0), "no far field on its axis"),
        (lambda: ia.Wire(1e-8, conductivity=1e4).current(1e14, 1), "good conductor"),
    ]:
        with pytest.raises(ia.InputError, match=words):
            call()


@pytest.mark.parametrize(
    "wire",
    [
        ia.Wire(1e-9, 1e-3, gap=1e-3),
        ia.Wire(1e-9, 1e-7, gap=1e-9),
        ia.Wire(1e-7, 5e-8, gap=1e-8, ground=True, solid=True, conductivity=1e4),
        ia.Wire(1e-9, 1e6, gap=100, conductivity=1e4),
        ia.Wire(10, 10, gap=1e-9, feed=5 - 5e-10),
        ia.Wire(0.3, 0.3, gap=0.1, feed=0.1, conductivity=1e4),
        ia.Wire(1e-3, 5e-4, gap=1e-4, ground=True),
        ia.Wire(1e-3, 9, gap=0.1, loads=[ia.Load(n / 8 - 2, 9j * n, 0.125) for n in range(32)]),
    ],
)
def test_the_limits_themselves_are_solved(wire):
    admittance = wire.admittance(FREQUENCY)
    assert np.isfinite(admittance)
    assert admittance.real > 0
    assert np.isfinite(wire.current(FREQUENCY, np.linspace(*wire.span, 5))).all()
    assert wire.far_field(FREQUENCY, 0) == 0


def test_a_wire_is_a_value():
    wire = ia.Wire(1e-3, 1, gap=0.02, ground=True, loads=iter([ia.Load(0.5, Circuit(5), 0.1)]))
    assert (wire.feed, wire.span) == (0.01, (0, 1))
    assert {wire, pickle.loads(pickle.dumps(wire)), dataclasses.replace(wire)} == {wire}
    with pytest.raises(dataclasses.FrozenInstanceError):
        wire.length = 2


def test_circuits():
    omega = 1e7
    values, hertz = (50, 2e-6, 1e-9), omega / (2 * math.pi)
    assert Circuit(*values)(hertz) == pytest.approx(50 + 20j - 100j)
    assert Circuit(*values, parallel=True)(hertz) == pytest.approx(1 / (0.02 - 0.05j + 0.01j))
    assert Circuit(inductance=2e-6)(hertz) == pytest.approx(20j)
