import dataclasses
import math
import pickle

import pytest

from infinite_antenna.model.antenna import Antenna
from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.wire import Wire
from support.antennas import sized


def test_without_a_frequency_it_has_no_size():
    antenna = Antenna(0.08, kg=0.1)
    assert (antenna.wavenumber, antenna.wavelength, antenna.radius, antenna.gap) == (None,) * 4


def test_sizes_at_a_wavelength_of_one_metre():
    antenna = sized(299_792_458, 0.01, gap=0.002)
    assert antenna.wavelength == 1
    assert (antenna.ka, antenna.kg) == pytest.approx((0.02 * math.pi, 0.004 * math.pi), rel=1e-15)


def test_a_typed_length_comes_back_as_typed():
    for millimetres in range(1, 300):
        radius = millimetres / 1000
        assert sized(144e6, radius).radius == radius


@pytest.mark.parametrize(
    "field",
    [
        {"ka": 0},
        {"kg": -1},
        {"frequency": 0},
        {"voltage": 0},
        {"voltage": math.nan},
        {"surface": "x"},
    ],
)
def test_it_is_checked_on_creation(field):
    with pytest.raises(InputError, match=f"^{next(iter(field))} must be"):
        Antenna(**{"ka": 0.1, **field})


def test_limits_on_a_length_are_given_as_lengths():
    with pytest.raises(
        InputError, match=r"radius must be from 160 pm to 159 m at 300 MHz.*got 1 km"
    ):
        sized(300e6, 1000)
    with pytest.raises(InputError, match=r"gap must be from 0 to 15.9 m.*got -1 mm"):
        sized(300e6, 0.01, gap=-0.001)


def test_the_wire_follows_a_replaced_size():
    antenna = dataclasses.replace(Antenna(0.08, 299_792_458), ka=0.02 * math.pi)
    assert antenna.wire.radius == pytest.approx(0.01, rel=1e-15)


def test_it_keeps_the_wire_that_it_was_given():
    wire = Wire(0.001, 0.5, gap=0.01, solid=True)
    assert dataclasses.replace(Antenna.of(wire, 3e8), voltage=2).wire is wire


@pytest.mark.parametrize("old_wire", [{}, {"_wire": None}, {"_wire": Wire(0.01, 0.5)}])
def test_the_state_of_an_old_pickle_gives_a_wire(old_wire):
    sizes = {"ka": 0.02 * math.pi, "frequency": 299_792_458.0, "kg": 0.0}
    antenna = object.__new__(Antenna)
    antenna.__setstate__({**sizes, "voltage": 1.0, "surface": "outer", **old_wire})
    assert antenna.wire.radius == pytest.approx(0.01, rel=1e-15)
    assert antenna.wire.length == (0.5 if old_wire.get("_wire") else math.inf)
    assert pickle.loads(pickle.dumps(antenna)) == antenna
