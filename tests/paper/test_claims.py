import mpmath
import numpy as np
import pytest

from infinite_antenna.numerics.endless.current import current
from infinite_antenna.numerics.series.asymptotic import asymptotic_current
from infinite_antenna.paper import claims as module
from infinite_antenna.paper.verdicts import Check, Claim


@pytest.fixture(scope="module")
def claims():
    return module.claims()


def ratio(ka, kz, **terms):
    return asymptotic_current(ka, kz, **terms) / current(ka, kz)


def values(claim):
    return [check.value for check in claim.checks]


@pytest.mark.parametrize(
    ("figures", "verdict"),
    [([1, 2], "holds"), ([1, 3], "holds in part"), ([3, float("nan")], "does not hold")],
)
def test_the_verdict_follows_from_the_figures(figures, verdict):
    assert Claim("", "", "", tuple(Check("", value, 2) for value in figures), "").verdict == verdict


def test_figures_are_shown_in_their_unit():
    checks = [Check("", 0.013, 0.015), Check("", 194.4, 20, "°"), Check("", 0.2771, 1, "")]
    shown = [(check.value_text, check.limit_text) for check in checks]
    assert shown == [("1.30%", "1.5%"), ("194°", "20°"), ("0.277", "1")]


def test_which_figures_are_within_their_limits(claims):
    marks = ["".join("+" if check.passed else "-" for check in claim.checks) for claim in claims]
    assert marks == ["++++", "++--", "+", "-+", "+---", "+-", "++-"]


def test_a_series_that_is_two_percent_off_would_fail(monkeypatch):
    def scaled(*point, **terms):
        return 1.02 * asymptotic_current(*point, **terms)

    monkeypatch.setattr(module, "asymptotic_current", scaled)
    assert module.claims()[0].verdict == "does not hold"


def test_a_finer_search_finds_no_worse_magnitude(claims):
    kz = np.geomspace(1.8, 1e12, 500)
    worst = max(abs(abs(ratio(ka, kz)) - 1).max() for ka in np.linspace(0.005, 0.3, 60))
    assert values(claims[0])[-1] == pytest.approx(worst, rel=2e-3)
    assert values(claims[0])[:3] == pytest.approx([0.0078, 0.0102, 0.0098], abs=5e-5)
    assert values(claims[2]) == pytest.approx([abs(ratio(0.6, 4)) - 1])


def test_the_phase_is_a_share_of_the_lag_unwrapped_from_the_feed(claims):
    kz = np.linspace(0.01, 2 * np.pi / 3)
    lag = -np.unwrap(np.angle(current(0.3, kz)))[-1]
    assert values(claims[1])[2] == pytest.approx(abs(np.angle(ratio(0.3, kz[-1]))) / lag)
    assert "1.20°, 1.57° and 3.95°" in claims[1].remark


def test_a_finer_search_finds_no_worse_phase(claims):
    worst = [abs(np.angle(ratio(1.2, np.geomspace(kz, 1e3, 2000)), True)).max() for kz in (1.8, 4)]
    assert values(claims[3]) == pytest.approx(worst, rel=2e-3)


def test_the_error_of_13_by_mpmath(claims):
    def quotient(x):
        small = 1 + (2 / mpmath.pi * (mpmath.log(x / 2) + mpmath.euler)) ** 2
        return complex((mpmath.besselj(0, x) ** 2 + mpmath.bessely(0, x) ** 2) / small)

    def on_path(alpha):
        y = mpmath.findroot(lambda y: alpha**2 * y * abs(y + 2j) - 0.25, 0.5 / alpha)
        return quotient(alpha * mpmath.sqrt(y * (y + 2j)))

    ray = quotient(0.5 * mpmath.expjpi(0.25))
    expected = [abs(ray) - 1, ray - 1, abs(on_path(0.02)) - 1, on_path(1.2) - 1]
    assert values(claims[4]) == pytest.approx(np.abs(expected))


def test_the_share_that_the_b_terms_leave(claims):
    left = [
        abs((ratio(ka, kz, b_terms=2) - 1) / (ratio(ka, kz) - 1))
        for ka, kz in [(0.08, 5), (0.6, 20)]
    ]
    assert values(claims[5]) == pytest.approx(left)


def test_the_one_term_formulas(claims):
    assert (
        "11.7% (Kunz), 45.6% (Chen–Keller), 28.1% (Northover) and 3.26% (Hallén)"
        in claims[6].remark
    )
