import numpy as np
import pytest

from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.series.asymptotic import asymptotic_current
from infinite_antenna.paper.figures import figures


@pytest.fixture(scope="module")
def by_number():
    return {figure.number: figure for figure in figures()}


def test_the_figures_are_those_that_the_text_describes(by_number):
    found = {n: (f.ka, f.quantity, [c.a_terms for c in f.curves]) for n, f in by_number.items()}
    assert found == {
        2: (0.08, "magnitude", [None, 5]),
        3: (0.3, "magnitude", [None, 5]),
        4: (0.6, "magnitude", [None, 5]),
        5: (1.2, "magnitude", [None, 5]),
        6: (0.08, "phase", [None, 5]),
        7: (0.6, "phase", [None, 5]),
        8: (1.2, "phase", [None, 5]),
        9: (0.08, "imaginary", [None, 5, 1]),
        10: (0.6, "real", [None, 5, 1]),
    }


@pytest.mark.parametrize("number", range(2, 11))
def test_each_curve_has_the_right_value_and_unit(by_number, number, request):
    figure, kz = by_number[number], 10.0
    reference = np.loadtxt(
        request.config.rootpath / "tests/reference/current.csv", delimiter=",", skiprows=1
    )
    ((re, im),) = reference[(reference[:, 0] == figure.ka) & (reference[:, 1] == kz), 2:]
    for curve in figure.curves:
        value = (re + 1j * im) / Z0
        if curve.a_terms:
            value = asymptotic_current(figure.ka, kz, a_terms=curve.a_terms)
        expected = {
            "magnitude": (1e3 * abs(value), "mA/V"),
            "real": (1e3 * value.real, "mA/V"),
            "imaginary": (1e3 * value.imag, "mA/V"),
            "phase": (np.degrees(np.angle(value) + kz) % 360, "degrees"),
        }[figure.quantity]
        assert curve.values[figure.kz == kz] == pytest.approx(expected[0], rel=1e-12)
        assert figure.axis_label.endswith(f"({expected[1]})")


@pytest.mark.parametrize("number", [6, 7, 8])
def test_no_phase_wraps(by_number, number):
    assert max(abs(np.diff(curve.values)).max() for curve in by_number[number].curves) < 30
