"""The commands in a plane wave.

The expected values are from Hallén's equation, solved by collocation, or from closed forms.
"""

import json
import math
import shlex
from pathlib import Path

import numpy as np
import pytest
from scipy.special import hankel2

import infinite_antenna as ia
from infinite_antenna.cli import main
from infinite_antenna.numerics.constants import Z0
from oracles.exported import read_export

CASES = json.loads((Path(__file__).parents[1] / "reference/reception.json").read_text("utf-8"))
DIPOLE = "--frequency 299792458 --radius 1mm --length 0.5m --gap 1cm"


def options_of(case):
    wire = dict(case["wire"])
    loads = [
        f"--load '{complex(*load['impedance'])}@{load['z']}:{load['width']}'"
        for load in wire.pop("loads", [])
    ]
    sizes = [
        f"--{name}" if value is True else f"--{name} {value}{'m' * (name == 'radius')}"
        for name, value in wire.items()
    ]
    return " ".join(
        [f"--frequency {case['frequency']} --incidence {case['theta']}", *sizes, *loads]
    )


def phasor(columns, name, unit):
    return columns[f"{name}_real_{unit}"] + 1j * columns[f"{name}_imag_{unit}"]


def rows(case, name):
    """The places as a grid, and the values there."""
    places, real, imag = np.transpose(case[name])
    return "'" + ";".join(map(repr, places.tolist())) + "'", real + 1j * imag


@pytest.mark.parametrize("case", CASES)
def test_current_pattern_and_admittance(run, capsys, case):
    options = f"{options_of(case)} --amplitude 2mV/m"
    z, amperes = rows(case, "current")
    inputs, columns = read_export(run(f"current {options} --z {z}"))
    error = phasor(columns, "current", "A") / 2e-3 - amperes
    assert abs(error).max() < case["tolerance"] * abs(amperes).max()
    assert float(inputs["incidence_deg"]) == pytest.approx(math.degrees(case["theta"]))
    assert (inputs["amplitude_V_per_m"], "voltage_V" in inputs) == ("0.002", False)

    theta, field = rows(case, "far_field")
    inputs, columns = read_export(run(f"pattern {options} --theta {theta}"))
    assert phasor(columns, "field", "V") == pytest.approx(2e-3 * field, rel=1e-5)
    assert columns["cross_section_m2"] == pytest.approx(4 * math.pi * abs(field) ** 2, rel=1e-5)
    assert columns["cross_section_dBsm"] == pytest.approx(
        10 * np.log10(columns["cross_section_m2"])
    )
    assert "the same all round" in inputs["scattered_field"]

    # A resistor in the gap gets a warning here.
    assert main(shlex.split(f"admittance {options}")) == 0
    _, swept = read_export(capsys.readouterr().out)
    length = complex(*case["effective_length"])
    assert phasor(swept, "effective_length", "m") == pytest.approx(length, rel=case["tolerance"])
    assert swept["cross_section_m2"] == pytest.approx(float(inputs["backscatter_m2"]))


@pytest.mark.parametrize("surface", ["total", "outer"])
def test_the_receivers_voltage_is_that_across_a_load_in_the_gap(run, surface):
    wire = "--frequency 200MHz --radius 1mm --length 0.9m --gap 1mm --incidence 50deg --amplitude 3"
    _, swept = read_export(run(f"admittance {wire} --reference 75 --surface {surface}"))
    # The midpoint rule gives the mean current over the gap.
    _, along = read_export(run(f"current {wire} --load 75@0 --z -0.495mm:0.495mm:100"))
    volts = 75 * phasor(along, "current", "A").mean()
    assert phasor(swept, "received", "V") == pytest.approx(volts, rel=1e-4)
    assert swept["received_power_W"] == pytest.approx(abs(volts) ** 2 / 150, rel=1e-4)
    assert swept["antenna_factor_dB_per_m"] == pytest.approx(
        20 * np.log10(3 / abs(volts)), abs=1e-3
    )


@pytest.mark.parametrize(
    ("option", "grid"), [("frequency", "200MHz:400MHz:3"), ("length", "0.4m:0.6m:3")]
)
def test_a_row_of_a_sweep_is_what_that_value_gives_alone(run, option, grid):
    line = f"admittance {DIPOLE} --incidence 60deg --{option}"
    _, swept = read_export(run(f"{line} {grid}"))
    _, alone = read_export(run(f"{line} {grid.split(':')[1]}"))
    for name, values in alone.items():
        assert swept[name][-1] == pytest.approx(values[0], rel=1e-9), name


def test_an_endless_tube_has_a_current_and_no_cross_section(run, refusal):
    _, columns = read_export(run("current --ka 0.08 --incidence 60deg --kz 0:5:6"))
    sine, k = math.sin(math.pi / 3), 2 * math.pi
    forced = 4 * np.exp(0.5j * columns["kz"]) / (k * Z0 * sine * hankel2(0, 0.08 * sine))
    assert phasor(columns, "current", "A") == pytest.approx(forced, rel=1e-10)
    assert "series_error" not in columns
    line = "admittance --ka 0.08 --kg 0.01 --incidence 60deg --reference 75"
    assert "cross_section_m2" not in read_export(run(line))[1]
    assert "cross-section" not in run(line, terminal=True).lower()
    assert "no cross-section" in refusal("pattern --ka 0.08 --incidence 60deg")


@pytest.mark.parametrize("angle", ["0", "180deg"])
def test_along_the_axis_a_dipole_receives_nothing(run, angle):
    options = f"{DIPOLE} --incidence {angle}"
    assert not read_export(run(f"current {options}"))[1]["current_magnitude_A"].any()
    assert read_export(run(f"admittance {options}"))[1]["antenna_factor_dB_per_m"] == math.inf
    assert "no field along the wire" in " ".join(run(f"current {options}", terminal=True).split())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"current {DIPOLE} --amplitude 2", "needs --incidence"),
        (f"pattern {DIPOLE} --incidence 1 --voltage 2", "not both"),
        (f"current {DIPOLE} --incidence 90", "in radians"),
        (f"admittance {DIPOLE} --ground --incidence 91deg", "at most 90 deg"),
        (f"admittance {DIPOLE} --incidence 1 --out feed.s1p", "Touchstone"),
        ("current --ka 0.08 --kz 1 --incidence 0", "axis of an endless wire"),
        ("current --ka 0.08 --kz 1 --incidence 1 --a-terms 3", "for a generator"),
    ],
)
def test_refusals(refusal, line, words):
    assert words in refusal(line)


@pytest.mark.parametrize("command", ["pattern", "admittance"])
def test_a_terminal_says_which_part_of_the_field_is_counted(run, command):
    text = " ".join(run(f"{command} {DIPOLE} --incidence 90deg", terminal=True).split())
    assert "plane wave of 1 V/m peak from broadside" in text
    assert "only the part of the scattered field that is the same all round" in text


@pytest.mark.parametrize("command", ["current", "admittance"])
def test_compare_opens_the_export_of_a_rod_in_a_wave(run, command):
    run(f"{command} {DIPOLE} --solid --incidence 50deg --amplitude 3mV/m --out export.csv")
    assert ia.compare_file("export.csv").worst_error < 1e-10
