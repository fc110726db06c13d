"""What each release pickled still opens, holds the values that it held, and can be used."""

import dataclasses
import json
import pickle

import pytest

import infinite_antenna as ia
from released.pickles import HERE, put_to_use, sample_of

PICKLES = sorted(path.relative_to(HERE).as_posix() for path in HERE.glob("v*/pickles/*.pickle"))


def opened(path):
    return pickle.loads((HERE / path).read_bytes())


def assert_holds(value, stored, where):
    """Check a value against the record that `pickles.recorded` made of it."""
    match stored:
        case {"class": name, "attributes": attributes}:
            if name in ia.__all__:
                assert isinstance(value, getattr(ia, name)), where
            for attribute, expected in attributes.items():
                if attribute == "summary":  # It is worded afresh each time it is read.
                    assert value.summary, where
                else:
                    assert_holds(getattr(value, attribute), expected, f"{where}.{attribute}")
            if stored.get("use"):
                assert_holds(put_to_use(value), stored["use"], f"{where}, put to use")
        case {"items": items}:
            assert set(value) == set(items), where
            for key, expected in items.items():
                assert_holds(value[key], expected, f"{where}[{key!r}]")
        case {"shape": shape, "sample": sample}:
            assert list(value.shape) == shape, where
            assert_holds(sample_of(value), sample, where)
        case list():
            assert len(value) == len(stored), where
            for index, expected in enumerate(stored):
                assert_holds(value[index], expected, f"{where}[{index}]")
        case {"complex": parts}:
            assert value == pytest.approx(complex(*parts), rel=1e-10, abs=1e-17, nan_ok=True), where
        case float():
            assert value == pytest.approx(stored, rel=1e-10, abs=0, nan_ok=True), where
        case _:
            assert value == stored, where


@pytest.mark.parametrize("path", PICKLES)
def test_a_pickle_opens_with_its_values_and_can_be_stored_again(path):
    stored = json.loads((HERE / path).with_suffix(".json").read_text("utf-8"))
    thing = opened(path)
    assert_holds(thing, stored, path)
    assert_holds(pickle.loads(pickle.dumps(thing)), stored, f"{path}, pickled again")
    if dataclasses.is_dataclass(thing):
        assert_holds(dataclasses.replace(thing), stored, f"{path}, replaced")
    assert type(thing).__name__ in repr(thing)


@pytest.mark.parametrize("release", ["v2", "v3"])
def test_a_pickled_wire_equals_the_one_that_is_made_today(release):
    load = ia.Load(0.2, 50 - 30j, 0.01)
    whip = ia.Wire(0.01, 1.0, gap=0.05, ground=True, conductivity=3.5e7, loads=[load])
    assert {opened(f"{release}/pickles/whip.pickle")} == {whip}
    assert {opened(f"{release}/pickles/endless-wire.pickle")} == {ia.Wire(0.001)}


def test_every_public_class_is_among_the_pickles():
    classes = {getattr(ia, name) for name in ia.__all__ if isinstance(getattr(ia, name), type)}
    released = json.loads((HERE / "v3/library.json").read_text("utf-8"))["attributes"]["package"]
    pickled = {type(opened(path)) for path in PICKLES}
    assert {each for each in classes if each.__name__ in released} <= pickled
