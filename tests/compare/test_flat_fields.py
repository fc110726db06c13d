"""A program may build, change and store a `Comparison` by the fields that release 0.2 gave it."""

import copy
import dataclasses
import pickle

import numpy as np
import pytest

import infinite_antenna as ia

RELEASED = """name program columns antenna voltage kz current exact model error left_out ends
reflections points rms_error max_error warnings hints reference wire segments impedance
exact_impedance impedance_frequency sweep notes suggested""".split()  # noqa: SIM905

TABLE = b"z (cm), real (mA), imag (mA)\n-10, 7.38, -5.00\n0, 8.93, -5.06\n10, 7.38, -5.00"


@pytest.fixture(scope="module")
def result():
    return ia.compare_file(TABLE, frequency=299.8e6, radius=1e-3, length=0.5, gap=0.024)


SENTENCES = {
    "notes": ("A note.",),
    "warnings": ("One warning.", "Another."),
    "hints": ("A hint.",),
    "suggested": {"solid": "on"},
}


def fields(result):
    return {name: getattr(result, name) for name in RELEASED}


def test_the_constructor_takes_them_by_place_and_by_name(result):
    given = {name: SENTENCES.get(name, object()) for name in RELEASED}
    assert fields(ia.Comparison(*given.values())) == given
    assert fields(ia.Comparison(**given)) == given
    least = ia.Comparison(*list(fields(result).values())[:18])
    assert (least.reference, least.impedance, least.sweep) == ("endless", None, ())
    assert least.worst_error == result.max_error
    with pytest.raises(TypeError, match="name"):
        ia.Comparison(*given.values(), name="twice")


@pytest.mark.parametrize("name", RELEASED)
def test_replace_changes_one_and_keeps_the_rest(result, name):
    new = SENTENCES.get(name, object())
    changed = dataclasses.replace(result, **{name: new})
    for other, value in (fields(result) | {name: new}).items():
        found = getattr(changed, other)
        assert found == value if other in SENTENCES else found is value
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, name, new)


def test_hints_and_their_suggestion_are_replaced_apart():
    rod = ia.compare_values(ia.Wire(0.025, 1.0, gap=0.005), 150e6, impedance=117.7 - 17.2j)
    assert rod.suggested == {"solid": "on"}
    no_hints, no_advice = dataclasses.replace(rod, hints=()), dataclasses.replace(rod, suggested={})
    assert (no_hints.hints, no_hints.suggested) == ((), rod.suggested)
    assert (no_advice.hints, no_advice.suggested) == (rod.hints, {})
    assert dataclasses.replace(rod, name="rod").findings == rod.findings


def test_pickles_of_both_shapes_open(result):
    class Released:
        def __reduce__(self):
            return object.__new__, (ia.Comparison,), fields(result)

    stored = [pickle.loads(pickle.dumps(each)) for each in (result, Released())]
    for again in [*stored, copy.deepcopy(result)]:
        assert again.summary == result.summary
        np.testing.assert_array_equal(again.error, result.error)


def test_a_large_error_is_not_said_to_be_within_anything():
    table = b"kz, real (mA), imag (mA)\n2, 9, 9\n3, 9, 9\n4, 9, 9"
    result = ia.compare_file(table, ka=0.01)
    assert result.rms_error > 1
    assert f"off by {result.rms_error:.0%} rms" in result.summary
    assert "within" not in result.summary
