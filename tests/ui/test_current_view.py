"""The `current` view of a real wire."""

import math
import re

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.textbook import fitted_sine
from infinite_antenna.quantities.formatting import format_phasor
from infinite_antenna.settings.drive import VOLTAGE
from infinite_antenna.settings.wire import LENGTH
from oracles.exported import read_export
from support.findings import finding_codes
from support.page import curves, opened, words

C = 299_792_458
METRE_WAVE = f"frequency={C}&radius=1mm&gap=1cm"
WIRES = [
    "length=0.5m",
    "length=0.25m&ground=on",
    "length=3.3m&feed=20%25&conductivity=brass",
    "length=2m&load=100@0.5m",
    "load=300@1m&voltage=-2",
    "ground=on&feed=70cm",
]


def in_amperes(plot, curve):
    unit = re.search(r"\((.?)A\)", plot.y.label)[1]
    return np.asarray(curve.y) * {"": 1, "m": 1e-3, "µ": 1e-6}[unit]


@pytest.mark.parametrize("wire", WIRES)
def test_the_whole_wire_is_drawn_and_not_aliased(wire):
    page = opened(f"{METRE_WAVE}&{wire}")
    state, plot = page.state, page.outputs["current-1"]
    z, drawn = plot.curves[0].x, in_amperes(plot, plot.curves[0])
    if math.isfinite(state[LENGTH]):
        assert (z[0], z[-1]) == pytest.approx(state.wire.span)
    between = abs(state[VOLTAGE] * state.wire.current(C, (z[1:] + z[:-1]) / 2))
    assert np.abs((drawn[1:] + drawn[:-1]) / 2 - between).max() < 0.03 * drawn.max()


@pytest.mark.parametrize("wire", WIRES)
def test_the_waves_that_play_add_up_to_the_current_at_that_instant(wire):
    page = opened(f"{METRE_WAVE}&{wire}")
    page.advance(0.4)
    plot = page.outputs["wave"]
    total, *waves = (in_amperes(plot, c) for c in plot.curves if c.label not in ("", "Envelope"))
    phasor = page.state[VOLTAGE] * page.state.wire.current(C, plot.curves[0].x)
    now = (phasor * np.exp(1j * page.state.phase)).real
    assert len(waves) > 1
    np.testing.assert_allclose([total, sum(waves)], [now, now], atol=1e-8 * abs(phasor).max())


def test_the_feeds_wave_alone_is_the_endless_tubes():
    plot = opened(f"{METRE_WAVE}&length=2m&waves=feed").outputs["wave"]
    k = 2 * math.pi
    endless = ia.current(k * 1e-3, k * plot.curves[0].x, kg=k * 0.01, surface="total")
    assert in_amperes(plot, plot.curves[0]) == pytest.approx(endless.real, abs=1e-12)


@pytest.mark.parametrize(
    ("wire", "shape"),
    [
        (ia.Wire(1e-3, 0.5), lambda z: np.cos(2 * np.pi * z)),
        (ia.Wire(1e-3, 1.0), lambda z: np.sin(2 * np.pi * (0.5 - abs(z)))),
        (ia.Wire(1e-3, 1.0, feed=-0.25), lambda z: np.sin(2 * np.pi * z)),
        (ia.Wire(1e-3, 0.6, ground=True), lambda z: np.sin(2 * np.pi * (0.6 - z))),
    ],
)
def test_the_sine_is_the_textbooks(wire, shape):
    z = np.linspace(*wire.span, 50)
    current = (2 - 1j) * shape(z)
    assert fitted_sine(wire, C, z, current) == pytest.approx(current, abs=1e-12)


def test_a_thinner_dipole_is_nearer_the_sine():
    def departure(radius):
        summary = words(opened(f"length=0.5wl&gap=0.01wl&radius={radius}wl"), "summary")
        return float(re.search(r"off by up to ([\d.]+)%", summary)[1])

    assert departure(1e-8) < departure(1e-5) < departure(1e-2)


def test_a_long_wires_standing_wave_swings_between_the_crests_and_troughs():
    page = opened(f"{METRE_WAVE}&length=1000.3m")
    plot, drawn = page.outputs["current-1"], curves(page, "current-1")
    crests, troughs = (in_amperes(plot, drawn[name]) for name in ("Crests", "Troughs"))
    for n in (30, 60, 150):
        swing = abs(page.state.wire.current(C, drawn["Crests"].x[n] + np.linspace(0, 0.5, 200)))
        assert (swing.max(), swing.min()) == pytest.approx((crests[n], troughs[n]), rel=0.01)


def test_a_lossy_tube_says_how_far_the_perfect_one_is_within_1_percent():
    page = opened("frequency=1GHz&radius=1mm&conductivity=copper")
    kz = float(re.search(r"within 1%.*\(kz = ([\d.]+)\)", words(page, "summary"))[1])
    k = ia.wavenumber(1e9)
    places = kz * np.array([0.01, 0.3, 0.98, 1.02])
    lossy = page.state.wire.current(1e9, places / k)
    errors = abs(lossy / ia.current(k * 1e-3, places, surface="total") - 1)
    assert list(errors > 0.01) == [False, False, False, True]


def test_a_position_off_the_wire_is_said_to_be_so():
    assert finding_codes(opened("length=1m&z=3m")) == ["off_the_wire"]


def test_the_answer_and_its_code_give_the_series_and_its_error_at_the_position(capsys):
    page = opened("ka=0.08&kz=10&voltage=2")
    # Kunz's (55) with the five A terms of his Table 2, which has them to four decimals.
    logarithm = np.log(2 * 10 / (np.exp(np.euler_gamma) * 0.08) ** 2) - 0.5j * np.pi
    terms = np.polyval([3.9969, 0.2520, -1.3118, -0.5772, 1, 0], 1 / logarithm)
    series, exact = 2 * 2 * np.pi * np.exp(-10j) * terms / ia.Z0, 2 * ia.current(0.08, 10)
    variables, answer = {}, words(page, "summary")
    exec(page.view.code(page.state).python, variables)
    printed = [complex(line.split()[0]) for line in capsys.readouterr().out.splitlines()]
    error = 100 * abs(series / exact - 1)
    assert printed[2:5] == pytest.approx([series, series - exact, error], rel=1e-3)
    assert format_phasor(printed[2], "current") in answer
    assert f"Series − exact {format_phasor(printed[3], 'current', 3)}" in answer
    assert f"complex error of {error:.3f}%" in answer
    mark = curves(page, "series-error")["kz = 10"]
    assert (*mark.x, *mark.y) == pytest.approx((10, error), rel=2e-3)


@pytest.mark.parametrize("link", ["kz=0", "kg=0.1", "surface=total", "incidence=1", "length=1m"])
def test_no_series_is_quoted_for_a_current_that_it_does_not_approximate(link):
    assert "Series − exact" not in words(opened(link), "summary")


@pytest.mark.parametrize(
    ("link", "column", "position", "rows"),
    [
        ("kz=10", "kz", 10, 4),
        ("kz=3.3", "kz", 3.3, 5),
        ("kz=-50&scale=log", "kz", -50, 5),
        ("length=1m&z=0.123m", "z_m", 0.123, 5),
        ("conductivity=copper&radius=1mm&z=7m", "z_m", 7, 5),
    ],
)
def test_the_csv_has_one_row_at_the_position(link, column, position, rows):
    page = opened(f"rows=4&{link}")
    places = read_export(page.view.downloads["Download CSV"](page.state)[1])[1][column]
    assert (places.size, np.count_nonzero(places == position)) == (rows, 1)
    assert (np.diff(places) > 0).all()
