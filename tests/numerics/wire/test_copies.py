"""Copies of a wire with changes, and the test for Kunz's tube."""

import dataclasses
import pickle

import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.spec import WireSpec

MONOPOLE = ia.Wire(0.002, 0.49, gap=0.02, ground=True)


@pytest.mark.parametrize("replace", [ia.Wire.replace, dataclasses.replace])
@pytest.mark.parametrize(
    "wire",
    [
        MONOPOLE,
        pickle.loads(pickle.dumps(MONOPOLE)),
        ia.Wire(0.002, 0.49, gap=0.02, feed=0.01, ground=True),
    ],
)
def test_a_default_feed_follows_the_gap_and_the_ground(replace, wire):
    assert replace(wire, gap=0.004) == ia.Wire(0.002, 0.49, gap=0.004, ground=True)
    assert replace(wire, gap=0.1).feed == 0.05
    assert replace(wire, ground=False).feed == 0
    assert replace(replace(wire, ground=False), ground=True) == wire
    assert replace(wire, gap=0.004, feed=0.01).feed == 0.01


@pytest.mark.parametrize("replace", [ia.Wire.replace, dataclasses.replace])
def test_any_other_feed_stays(replace):
    assert replace(MONOPOLE.replace(feed=0.2), gap=0.004, length=1).feed == 0.2


def test_a_feed_that_is_given_stays():
    assert MONOPOLE.replace(gap=0.004, feed=MONOPOLE.feed).feed == 0.01
    assert ia.Wire(0.002, 0.49, gap=0.004, feed=MONOPOLE.feed, ground=True).feed == 0.01


def test_a_copy_holds_only_its_fields_and_is_checked():
    copy = MONOPOLE.replace(length=1)
    assert list(vars(copy)) == list(dataclasses.asdict(copy))
    with pytest.raises(ia.InputError, match="gap must be at most"):
        MONOPOLE.replace(gap=1)
    with pytest.raises(TypeError, match="height"):
        MONOPOLE.replace(height=1)


def test_any_field_away_from_its_default_makes_a_wire_other_than_kunzs_tube():
    tube = ia.Wire(0.01, gap=0.02)
    changes = {"length": 1, "feed": 1, "conductivity": 1e7, "ground": True, "solid": True}
    assert tube.is_plain
    assert not tube.replace(loads=[ia.Load(1, 50, 0.1)]).is_plain
    assert not any(tube.replace(**{name: value}).is_plain for name, value in changes.items())

    @dataclasses.dataclass(frozen=True)
    class Coated(WireSpec):
        coat: float | None = None

    assert Coated(0.01).is_plain
    assert not Coated(0.01, coat=1e-3).is_plain
