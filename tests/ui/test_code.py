"""Each view's Python and command run, and give what the page shows and downloads."""

import shlex

import numpy as np
import pytest

from infinite_antenna.cli import main
from infinite_antenna.quantities.formatting import format_phasor
from infinite_antenna.settings.sizes import GAP
from oracles.exported import read_export
from support.page import curves, opened, words

ANTENNAS = [
    "",
    "ka=0.3&kg=0.1&surface=total&voltage=-2&scale=log&spacing=log&reference=75",
    "b_terms=3&thickness=on",
    "length=0.5wl",
    "length=0.3wl&ground=on&radius=1mm&gap=2mm&surface=outer&voltage=3&reference=36",
    "frequency=14.2MHz&diameter=14AWG&conductivity=copper",
    "length=1m&radius=1mm&feed=33%25&conductivity=2e6&load=50-j30@-30cm;5nH%2B2ohm%2B9pF@10cm",
    "radius=1mm&load=80nH//3pF//9kohm@20cm:1cm;70@-1m",
    "length=0.5wl&solid=on&gap=5mm",
    "solid=on&gap=5mm",
    "length=0.4wl&radius=1mm&gap=2mm&conductivity=steel&insulation=1mm:PVC&loss_tangent=0.01",
    "length=5cm&radius=1mm&gap=2mm&medium=seawater",
    "length=0.2wl&ground=on&coax=SMA&reference=50&load=20nH@feed",
]
IN_A_WAVE = [
    "length=41in&ground=on&radius=3mm&gap=1cm&incidence=90deg&receiver=1Mohm//10pF",
    "incidence=60deg&reference=75&voltage=3",
    "length=0.7wl&gap=5mm&solid=on&surface=outer&incidence=1.1&amplitude=-2mV/m&reference=75",
]


def run_both(page, tmp_path):
    """The script's variables, and the command's output."""
    code, variables = page.view.code(page.state), {}
    exec(code.python, variables)
    program, *arguments = shlex.split(code.command)
    assert (program, main([*arguments, "--out", str(tmp_path / "out")])) == ("infinite-antenna", 0)
    return variables, (tmp_path / "out").read_text("utf-8")


def downloaded(page):
    return read_export(page.view.downloads["Download CSV"](page.state)[1])[1]


def assert_same_table(columns, text):
    written = read_export(text)[1]
    assert list(written) == list(columns)
    for name, column in columns.items():
        if "phase" not in name:
            scale = np.abs(column[np.isfinite(column)]).max(initial=0)
            np.testing.assert_allclose(written[name], column, 1e-9, 1e-9 * scale, err_msg=name)


@pytest.mark.parametrize("antenna", [*ANTENNAS, *IN_A_WAVE, "kz=-3&scale=log", "kz=300"])
def test_current(antenna, tmp_path):
    page = opened(f"rows=6&{antenna}")
    (variables, text), columns = run_both(page, tmp_path), downloaded(page)
    assert_same_table(columns, text)
    amperes = columns["current_real_A"] + 1j * columns["current_imag_A"]
    assert variables["current"] == pytest.approx(amperes, rel=1e-9)
    assert format_phasor(variables["at_position"], "current") in words(page, "summary")


@pytest.mark.parametrize("antenna", ANTENNAS)
def test_feed(antenna, tmp_path):
    page = opened(f"view=feed&points=3&{antenna}")
    variables, text = run_both(page, tmp_path)
    written = read_export(text)[1]
    ohms = written["resistance_ohm"] + 1j * written["reactance_ohm"]
    assert variables["impedance"] == pytest.approx(ohms, rel=1e-9)
    if "swr" in variables:
        assert variables["swr"] == pytest.approx(curves(page, "swr")["SWR"].y, rel=1e-9)
    if page.state[GAP] or not page.state.wire.is_plain:
        assert_same_table(downloaded(page), text)


@pytest.mark.parametrize("antenna", IN_A_WAVE)
def test_feed_in_a_wave(antenna, tmp_path):
    page = opened(f"view=feed&points=3&{antenna}")
    (variables, text), columns = run_both(page, tmp_path), downloaded(page)
    assert_same_table(columns, text)
    factor = variables["wire"].antenna_factor(*map(variables.get, ("sweep", "theta", "receiver")))
    assert 20 * np.log10(factor) == pytest.approx(columns["antenna_factor_dB_per_m"])


@pytest.mark.parametrize("link", ["", "ka=0.6&b_terms=2&thickness=on&measure=phase&order=3"])
def test_series(link, tmp_path):
    page = opened(f"view=series&{link}")
    variables, text = run_both(page, tmp_path)
    assert 100 * variables["error"] == pytest.approx(page.outputs["error-by-terms"].curves[0].y)
    assert_same_table(downloaded(page), text)


def test_paper(tmp_path):
    page = opened("view=paper")
    variables, text = run_both(page, tmp_path)
    for name, curve in zip(("exact", "five_terms"), page.outputs["figure-2"].curves, strict=True):
        assert 1e3 * abs(variables[name]) == pytest.approx(curve.y)
    assert "Table 2" in text


@pytest.mark.parametrize("link", ["", "pulse=step", "pulse=double&voltage=9kV&distances=-2m;1km"])
def test_pulse(link, tmp_path):
    page = opened(f"view=pulse&{link}")
    (variables, text), columns = run_both(page, tmp_path), downloaded(page)
    assert_same_table(columns, text)
    for z, current in zip(variables["z"], variables["current"], strict=True):
        t, amperes = (columns[name][columns["z_m"] == z] for name in ("t_s", "current_A"))
        late = variables["t"] > t[len(t) // 3]
        between = np.interp(variables["t"][late], t, amperes)
        assert current[late] == pytest.approx(between, abs=0.01 * amperes.max())


@pytest.mark.parametrize(
    "link",
    [
        "length=0.4m&ground=on&radius=2mm&load=50@gap&width=2ns&voltage=-3&surface=outer&tmax=12ns",
        "length=1m&pulse=hemp&incidence=60deg&amplitude=2&bandwidth=500MHz&delay=1ns&tmax=9ns",
        "bandwidth=300MHz&pulse=step&distances=1m&tmax=9ns",
    ],
)
def test_pulse_on_a_wire(link, tmp_path):
    page = opened(f"view=pulse&{link}")
    (variables, text), columns = run_both(page, tmp_path), downloaded(page)
    assert_same_table(columns, text)
    amperes = columns["current_A"]
    t = np.unique(columns["t_s"])
    found = [np.interp(t, variables["t"], row) for row in variables["current"]]
    assert np.ravel(found) == pytest.approx(amperes, abs=1e-9 * np.ptp(amperes))
    _, radiated = page.view.downloads["CSV of the radiated pulse"](page.state)
    volts = read_export(radiated)[1]["field_V"]
    assert np.interp(t, variables["t"], variables["field"]) == pytest.approx(
        volts, abs=1e-9 * np.ptp(volts)
    )


def test_current_runs_with_a_position_below_the_ground(tmp_path):
    page = opened("rows=6&ground=on&z=-1m")
    assert_same_table(downloaded(page), run_both(page, tmp_path)[1])
