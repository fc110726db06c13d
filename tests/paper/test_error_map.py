import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from infinite_antenna.numerics.endless.current import current
from infinite_antenna.numerics.series.asymptotic import asymptotic_current
from infinite_antenna.paper.error_map import LEVELS, error_map
from infinite_antenna.paper.errors import MEASURES, accurate_beyond, series_error


def error_of(ka, kz, measure, **terms):
    return series_error(asymptotic_current(ka, kz, **terms), current(ka, kz), measure)


@pytest.mark.parametrize("measure", MEASURES)
def test_the_map_follows_the_terms_and_the_measure(measure):
    terms = {"a_terms": 7, "b_terms": 2, "thickness": True}
    result = error_map(measure=measure, **terms)
    expected = error_of(result.ka[45], result.kz, measure, **terms)
    assert_allclose(result.error[45], expected, rtol=1e-9, atol=1e-12)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("terms", [{}, {"a_terms": 12, "b_terms": 8, "thickness": True}])
def test_the_contours_are_where_the_series_becomes_accurate(measure, terms):
    contours = error_map(measure=measure, **terms).contours
    for level, line in zip(LEVELS, contours, strict=True):
        choice = {"tolerance": level, "measure": measure, **terms}
        expected = np.array([accurate_beyond(ka, **choice) for ka in line.ka])
        expected[(expected < 0.1) | (expected > 1e4)] = np.nan
        assert np.isfinite(expected).sum() > 15
        assert_allclose(line.kz, expected, rtol=0.02)  # A fifth of a cell.


def test_the_contours_are_labelled_in_the_unit_of_the_measure():
    assert [line.label for line in error_map().contours] == ["0.1%", "1%", "10%"]
    assert error_map(measure="phase").contours[1].label == "0.01 rad"


def test_the_claimed_region_is_within_about_one_percent():
    result = error_map(measure="magnitude")
    corner = result.claimed.ka.max(), result.claimed.kz.min()
    assert corner == (0.3, 1.8)
    assert 0.01 < result.error[result.ka <= corner[0]][:, result.kz > corner[1]].max() < 0.012


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize(("a_terms", "b_terms"), [(1, 0), (1, 39), (40, 0), (40, 39)])
def test_survives_the_extreme_terms(a_terms, b_terms, measure):
    result = error_map(a_terms=a_terms, b_terms=b_terms, thickness=True, measure=measure)
    assert np.isfinite(np.log(result.error)).all()
    for line in result.contours:
        assert not (abs(np.log10(line.kz) - 1.5) > 2.5 + 1e-12).any()


def test_changing_a_map_does_not_change_the_next():
    first = error_map()
    expected = first.error.copy()
    first.ka[:] = first.kz[:] = first.error[:] = 1
    assert_array_equal(error_map().error, expected)
