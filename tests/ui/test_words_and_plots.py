"""A view's words, captions and tables agree with its plots."""

import html
import re

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.parsing.quantities import parse_quantity
from infinite_antenna.quantities.formatting import format_phasor
from infinite_antenna.ui.content.wording import explained
from support.page import opened, words

DIPOLE = "length=0.5m&radius=1mm&gap=1cm"


def phase_in_words(page):
    return float(re.search(r"phase of (\S+)°", words(page, "summary"))[1].replace("−", "-"))


@pytest.mark.parametrize(
    "link",
    [
        "length=2.5wl&radius=1mm",
        "length=2.5wl&radius=1mm&z=-1.1m&voltage=-1",
        "length=30wl&radius=1mm&z=7.3m",
        "length=4wl&radius=1mm&incidence=30deg&z=1.6m",
        "ka=3&surface=inner&kz=17",
    ],
)
def test_the_mark_has_the_phase_of_the_words(link):
    page = opened(link)
    (mark,) = page.outputs["current-2"].curves[-1].y
    assert mark == pytest.approx(phase_in_words(page), abs=1)


@pytest.mark.parametrize("link", ["", "kz=-13&voltage=-1", "conductivity=1e5&radius=1mm&z=2m"])
def test_a_phase_relative_to_a_wave_is_tied_to_the_words(link):
    page = opened(link)
    plot = page.outputs["current-2"]
    drawn, phase = map(float, re.findall(r"(-?\d+)°", plot.note.replace("−", "-")))
    assert drawn == pytest.approx(plot.curves[-1].y[0], abs=0.5)
    assert phase == pytest.approx(phase_in_words(page), abs=0.6)
    assert np.abs(plot.curves[0].y - plot.curves[1].y).max() <= 180


def test_a_caption_gives_the_peak_of_a_curve_that_has_one():
    plot = opened(f"view=feed&{DIPOLE}").outputs["power"]
    peak = parse_quantity(re.search(r"highest .*?with (.*?),", plot.note)[1], "power", name="")
    assert peak == pytest.approx(1e-3 * plot.curves[0].y.max(), rel=5e-3)
    assert "goes from" in opened("view=feed&gap=1cm").outputs["power"].note


def copied(page):
    text = html.unescape(re.search(r'data-table="([^"]*)"', page.outputs["numbers"]())[1])
    header, *rows = (line.split("\t") for line in text.splitlines())
    return dict(zip(header, np.array(rows, float).T, strict=True))


def test_a_sweeps_table_has_its_numbers():
    page = opened(f"view=feed&{DIPOLE}&fmin=200MHz&fmax=400MHz&points=5&incidence=1")
    columns, wire = copied(page), ia.Wire(1e-3, 0.5, gap=1e-2)
    frequency = np.linspace(2e8, 4e8, 5)
    assert 1e6 * columns["Frequency (MHz)"] == pytest.approx(frequency)
    assert columns["R (Ω)"] + 1j * columns["X (Ω)"] == pytest.approx(wire.impedance(frequency))
    lengths = 1e3 * abs(wire.effective_length(frequency, 1.0))
    assert columns["Effective length (mm)"] == pytest.approx(lengths)
    assert page.outputs["numbers"]().count("<tr>") == 6


def test_the_rows_of_a_narrow_sweep_can_be_told_apart():
    page = opened(f"view=feed&{DIPOLE}&fmin=300MHz&fmax=300.0002MHz&points=3")
    assert "300.0001" in re.sub("<[^>]*>", "", page.outputs["numbers"]())


def test_a_small_resistance_beside_a_large_reactance_has_its_own_unit():
    assert format_phasor(0.01971 - 20400j, "resistance", 4) == "19.71 mΩ − j 20.4 kΩ"
    assert format_phasor(50.08 - 3796j, "resistance", 4) == "50.08 Ω − j 3.796 kΩ"
    assert format_phasor(73.1 + 42.5j, "resistance", 4) == "(73.1 + j 42.5) Ω"


@pytest.mark.parametrize(
    ("link", "name", "instant"),
    [
        ("view=pulse&width=2ns&tmax=9ns&moment=7.5ns", "film", "7.5 ns"),
        ("view=field&instant=135", "field-map", "ωt = 135°"),
    ],
)
def test_only_the_saved_copy_of_a_moving_plot_names_an_instant(link, name, instant):
    page = opened(f"{link}&{DIPOLE}")
    assert page.outputs[name].instant == instant
    assert instant not in page.view.describe(page.state)


@pytest.mark.parametrize("start", ["xnec2c's", "gprMax", "kL", "z", "the"])
def test_an_explained_error_keeps_its_spelling(start):
    assert explained("No result", f"{start} fails") == f"No result: {start} fails."
