"""The figures that an engineer asks for: tuned lengths, S11, bandwidth, beamwidth, receivers."""

import re

import numpy as np
import pytest

import infinite_antenna as ia
from oracles.exported import read_export

DIPOLE = "--radius 1mm --gap 2cm"
ROD = "admittance --radius 3mm --length 41in --ground --gap 1cm --incidence 90deg"


def figures(pattern, text):
    return [float(x) for x in re.search(pattern, " ".join(text.split())).groups()]


def test_a_table_of_tuned_dipoles_is_one_command(run):
    line = f"admittance {DIPOLE} --frequency 7.1MHz,14.2MHz --length resonant"
    _, columns = read_export(run(line))
    for hertz, length in zip(columns["frequency_Hz"], columns["length_m"], strict=True):
        assert 0.47 < length * hertz / 299_792_458 < 0.5
        assert abs(ia.Wire(1e-3, length, gap=0.02).impedance(hertz).imag) < 1e-6
    metres, feet = figures(r"7\.10* ([\d.]+) ([\d.]+)", run(line, terminal=True))
    assert (metres, feet * 0.3048) == pytest.approx([columns["length_m"][0]] * 2, rel=1e-4)


def test_s11_and_the_matched_band_follow_from_the_impedance(run):
    line = f"admittance {DIPOLE} --frequency 14.2MHz --length 10.24m --reference 75"
    wire = ia.Wire(1e-3, 10.24, gap=0.02)

    def reflection(hertz):
        return abs((wire.impedance(hertz) - 75) / (wire.impedance(hertz) + 75))

    assert read_export(run(line))[1]["s11_dB"] == pytest.approx(20 * np.log10(reflection(14.2e6)))
    edges = figures(r"under 2 from ([\d.]+) MHz to ([\d.]+) MHz", run(line, terminal=True))
    assert reflection(1e6 * np.array(edges)) == pytest.approx([1 / 3, 1 / 3], abs=0.003)


@pytest.mark.parametrize(
    ("wire", "degrees"), [("0.01wl", 90), ("0.5wl", 78.08), ("0.25wl --ground", 39.04)]
)
def test_a_very_thin_wire_has_the_textbook_beamwidth(run, wire, degrees):
    inputs, _ = read_export(run(f"pattern --ka 1e-9 --theta 90deg --length {wire}"))
    assert float(inputs["beamwidth_deg"]) == pytest.approx(degrees, abs=0.2)


def test_a_search_in_frequency_finds_resonances_between_the_rows(run):
    _, columns = read_export(
        run(f"admittance {DIPOLE} --length 10m --frequency 10MHz,35MHz --resonances")
    )
    assert columns["frequency_Hz"] == pytest.approx([14.5e6, 28e6], rel=0.01)


def test_an_emc_rod_is_a_capacitive_divider_with_half_its_height(run):
    line = f"{ROD} --frequency 9kHz:30MHz:4 --log --receiver 1Mohm//10pF"
    _, columns = read_export(run(line))
    omega = 2 * np.pi * columns["frequency_Hz"]
    rod = columns["conductance_S"] + 1j * columns["susceptance_S"]
    height = columns["total_field_effective_height_m"]
    assert height[0] == pytest.approx(41 * 0.0254 / 2, rel=0.06)
    volts = abs(height * rod / (rod + 1e-6 + 1e-11j * omega))
    assert columns["total_field_antenna_factor_dB_per_m"] == pytest.approx(-20 * np.log10(volts))
    assert columns["received_power_W"] == pytest.approx((2 * volts) ** 2 / 2e6, rel=1e-9, abs=0)
    shown = run(line, terminal=True)
    assert "AF incident" in shown
    assert "AF total" in shown
    assert "cross-section" not in shown.lower()


def test_rms_values_and_decibels_are_converted(run):
    inputs, _ = read_export(run(f"{ROD} --frequency 1MHz --amplitude '120 dBuV/m rms'"))
    assert float(inputs["amplitude_V_per_m"]) == pytest.approx(2**0.5)
    field = f"field {DIPOLE} --frequency 14.2MHz --length 10m --rho 2m"
    assert float(read_export(run(f"{field} --power 50dBm"))[0]["input_power_W"]) == pytest.approx(
        100
    )
    assert float(read_export(run(f"{field} --voltage 10Vrms"))[0]["voltage_V"]) == pytest.approx(
        200**0.5
    )


def test_a_summary_gives_each_loads_width(run):
    line = f"admittance {DIPOLE} --frequency 7MHz --length 17m --load 8uH//60pF@-5m,5m"
    assert " ".join(run(line, terminal=True).split()).count("(20 mm wide)") == 2


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"admittance {DIPOLE} --frequency 7MHz --out dipole.cir", "SPICE"),
        (f"admittance {DIPOLE} --frequency 7MHz --receiver 75", "needs --incidence"),
        (f"{ROD} --frequency 7MHz --receiver 0", "short circuit"),
        (f"{ROD} --frequency 7MHz --receiver open", "1e12 for an open circuit"),
        (f"admittance {DIPOLE} --frequency 7MHz --length resonant --out a.s1p", "one wire"),
        (f"pulse {DIPOLE} --length resonant", "at a given frequency"),
        (f"pulse {DIPOLE} --voltage 1Vrms", "give its peak"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(refusal, line, cause):
    assert cause in refusal(line)
