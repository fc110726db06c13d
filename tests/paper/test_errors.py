import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.endless.current import current
from infinite_antenna.numerics.series.asymptotic import asymptotic_current
from infinite_antenna.paper.errors import (
    MEASURES,
    NEAREST,
    ROUNDING,
    accurate_beyond,
    error_by_terms,
    ladder,
    series_error,
)


def error_of(ka, kz, measure="complex", **terms):
    return series_error(asymptotic_current(ka, kz, **terms), current(ka, kz), measure)


@pytest.mark.parametrize(
    ("measure", "expected"),
    [("complex", [0.1, 2**0.5]), ("magnitude", [0.1, 0]), ("phase", [0, np.pi / 2])],
)
def test_the_three_measures(measure, expected):
    assert_allclose(series_error([-1.8, 2j], -2, measure), expected, atol=1e-15)


def test_accurate_beyond_is_the_last_crossing_to_three_digits():
    random = np.random.default_rng(3)
    for _ in range(60):
        ka, tolerance = 10 ** random.uniform(-9, 3), 10 ** random.uniform(-4, -0.5)
        choice = {
            "a_terms": random.integers(1, 41),
            "b_terms": random.integers(0, 40) * random.integers(2),
            "thickness": random.random() < 0.5,
            "measure": MEASURES[random.integers(3)],
        }
        found = accurate_beyond(ka, tolerance=tolerance, **choice)
        if found is None:
            assert error_of(ka, 1e12, **choice) > tolerance
            continue
        assert error_of(ka, np.geomspace(found * 1.0002, 1e12, 3000), **choice).max() <= tolerance
        assert found == NEAREST or error_of(ka, found * 0.9998, **choice) > tolerance


def test_accurate_beyond_sees_a_peak_that_barely_passes_the_tolerance():
    kz = np.linspace(5, 9, 4001)
    error = error_of(1.2, kz, "phase")
    peak, height = kz[error.argmax()], error.max()
    assert peak < accurate_beyond(1.2, tolerance=height * 0.99999, measure="phase") < peak * 1.01
    assert accurate_beyond(1.2, tolerance=height * 1.00001, measure="phase") < 4


def test_accurate_beyond_sees_a_swing_narrower_than_its_first_grid():
    choice = {"a_terms": 16, "b_terms": 39, "measure": "magnitude"}
    assert error_of(11.6937, 1496, **choice) > 0.215 > error_of(11.6937, 1428, **choice)
    assert accurate_beyond(11.6937, tolerance=0.215, **choice) > 1496


def test_accurate_beyond_says_never_and_everywhere():
    assert accurate_beyond(0.08, a_terms=1) is None
    assert accurate_beyond(1e-9, tolerance=2) == NEAREST


@pytest.mark.parametrize("measure", MEASURES)
def test_error_by_terms_is_that_of_each_partial_sum(measure):
    terms = {"b_terms": 4, "thickness": True}
    result = error_by_terms(0.3, -20, measure=measure, **terms)
    expected = [error_of(0.3, 20, measure, a_terms=n, **terms) for n in range(1, 41)]
    assert result.a_terms == tuple(range(1, 41))
    assert_allclose(result.error, expected, rtol=1e-12, atol=1e-14)
    assert result.best_terms == 1 + np.argmin(expected)
    assert result.best_error == result.error[result.best_terms - 1]


def test_the_series_improves_and_then_diverges():
    result = error_by_terms(0.6, 5)
    assert result.diverges
    assert 3 < result.best_terms < 20
    assert min(result.error[0], result.error[-5:].max()) > 20 * result.best_error


def test_far_from_the_feed_the_error_levels_off_at_what_the_b_terms_supply():
    result = error_by_terms(0.02, 100)
    assert not result.diverges
    assert result.error[-1] > 100 * error_of(0.02, 100, a_terms=40, b_terms=20, thickness=True)


def test_the_best_stop_is_not_chosen_among_rounding_errors():
    result = error_by_terms(1e-9, 1e12, b_terms=5)
    assert result.best_error == ROUNDING
    assert result.best_terms < 13


def test_each_step_of_the_ladder_costs_accuracy():
    rungs = ladder(0.08, [300.0, 1000.0], a_terms=6, b_terms=4, thickness=True)
    assert [rung.label for rung in rungs] == [
        "Integrals (28) with the thickness term",
        "Series (55), six A and four B terms with the thickness term",
        "Series (55), six A terms",
        "One term (72)",
    ]
    assert (np.diff([rung.error for rung in rungs], axis=0) > 0).all()
    assert_allclose(rungs[2].error, error_of(0.08, [300.0, 1000.0], a_terms=6))


def test_the_ladder_keeps_its_b_rung_without_b_terms():
    rung = ladder(0.08, [5.0], a_terms=1, measure="phase")[1]
    assert rung.label == "Series (55), one A and three B terms"
    assert_array_equal(rung.error, error_of(0.08, [5.0], "phase", a_terms=1, b_terms=3))


@pytest.mark.parametrize(("ka", "measure"), list(itertools.product([1e-9, 1, 1e3], MEASURES)))
def test_survives_the_limits(ka, measure):
    choice = {"b_terms": 39, "thickness": True, "measure": measure}
    curves = [error_by_terms(ka, kz, **choice).error for kz in (1e-9, 1, 1e12)]
    curves += [rung.error for rung in ladder(ka, np.geomspace(1e-9, 1e12), a_terms=40, **choice)]
    errors = np.concatenate(curves)
    assert np.isfinite(errors).all()
    assert errors.min() > 0
    assert NEAREST <= accurate_beyond(ka, a_terms=40, **choice) < 1e12


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: series_error(1, 1, "real"), "measure must be one of"),
        (lambda: accurate_beyond(0.1, tolerance=0), "tolerance must be"),
        (lambda: error_by_terms(0.1, 0), "kz must not be 0"),
        (lambda: ladder(0.1, [0, 1]), "kz must not be 0"),
        (lambda: ladder(0.1, [1], b_terms=-1), "b_terms must be"),
    ],
)
def test_refuses_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_refuses_an_array_of_radii():
    with pytest.raises(TypeError, match="ka must be a single number"):
        accurate_beyond([0.1, 0.2])
