"""Insulation, media, steel and coaxial feeds in the commands."""

import math
import re

import numpy as np
import pytest

import infinite_antenna as ia
from oracles.exported import read_export

AWG14 = "--diameter 14AWG --gap 20cm --frequency 7.1MHz"
SEA = "--radius 1mm --gap 2mm --length 1m --frequency 1MHz --medium seawater"
WHIP = "--coax SMA --ground --solid --length 155mm"


def in_one_line(text):
    return " ".join(text.split())


def test_an_insulated_dipole_has_the_impedance_of_another_solver(run):
    """momwire 0.84.3, at 101 segments, gives 69.08 + j5.12 Ω."""
    _, columns = read_export(run(f"admittance {AWG14} --length 20m --insulation 0.8mm:PVC"))
    ohms = columns["resistance_ohm"] + 1j * columns["reactance_ohm"]
    assert abs(ohms[0] - (69.08 + 5.12j)) < 0.7
    assert 0.96 < columns["velocity_factor"][0] < 0.99


def test_an_insulated_dipole_is_cut_beside_the_bare_one_and_a_flush_coat(run):
    line = f"admittance {AWG14} --length resonant"
    _, cut = read_export(run(f"{line} --insulation 0.8mm:PVC"))
    assert cut["bare_length_m"] == read_export(run(line))[1]["length_m"]
    assert 0.96 < cut["length_m"] / cut["bare_length_m"] < 0.98
    assert cut["flush_length_m"] - cut["length_m"] == pytest.approx(1.55e-3, rel=0.02)


def test_sea_water_has_its_skin_depth_and_takes_all_the_power(run):
    _, columns = read_export(run(f"admittance {SEA}"))
    assert columns["skin_depth_m"] == pytest.approx(
        1 / math.sqrt(math.pi * 1e6 * 4e-7 * math.pi * 4), rel=1e-3
    )
    assert columns["medium_share"] == pytest.approx(1)
    assert not {"efficiency", "radiated_power_W"} & set(columns)
    shown = in_one_line(run(f"admittance {SEA} --insulation 2mm:PE", terminal=True))
    for words in ("Skin depth", "Attenuation", "no far field", "ends are insulated"):
        assert words in shown


def test_an_insulated_wire_in_the_sea_is_kings_transmission_line(run):
    """Its inductance and resistance reach a skin depth into the water; its capacitance does not."""
    _, columns = read_export(run(f"admittance {SEA} --insulation 2mm:2.3"))
    k, inside = 2 * math.pi * 1e6 / 299_792_458, math.log(3)
    kb = k * np.sqrt(81 - 4j * ia.Z0 / k) * 3e-3
    index = np.sqrt(2.3 * (1 + (np.log(2 / (1.781072 * kb)) - 0.5j * math.pi) / inside))
    assert columns["velocity_factor"] == pytest.approx(1 / index.real, rel=2e-3)
    assert columns["attenuation_dB_per_m"] == pytest.approx(-8.686 * k * index.imag, rel=5e-3)


def test_the_shares_of_the_power_add_up(run):
    lossy = "--conductivity steel --insulation 0.8mm:PVC --loss-tangent 0.05 --load 5@3m"
    _, columns = read_export(run(f"admittance {AWG14} --length 20m {lossy}"))
    shares = [columns[f"{sink}_share"][0] for sink in ("radiated", "metal", "sleeve", "loads")]
    assert min(shares) > 0
    assert (sum(shares), shares[0]) == pytest.approx((1, columns["efficiency"][0]))


def test_a_whip_on_a_connector_has_the_spectral_elements_impedance(run):
    inputs, columns = read_export(run(f"admittance {WHIP} --frequency 868MHz"))
    ohms = columns["resistance_ohm"] + 1j * columns["reactance_ohm"]
    assert ohms[0] == pytest.approx(684.17 - 268.02j, abs=0.01)
    line = 59.9585 * math.log(4.1 / 1.27) / math.sqrt(2.1)
    assert float(inputs["reference_ohm"]) == pytest.approx(line, rel=1e-5)
    assert "infinite" in run(f"admittance {WHIP} --frequency 868MHz", terminal=True)


def test_a_generator_that_is_not_matched_still_gives_the_returning_wave(run):
    """The wave is (V − Z·I)/2, where the generator's 100 Ω has the load's voltage across it."""
    line = "pulse --coax 50ohm --radius 2mm --ground --length 8cm --width 400ps --load 100@feed"
    _, columns = read_export(run(line))
    drop = columns["load_voltage_V"]
    wave = (columns["feed_voltage_V"] - drop - 50 * drop / 100) / 2
    assert columns["reflected_voltage_V"] == pytest.approx(wave, abs=1e-7)


@pytest.mark.parametrize("pulse", ["--width 400ps", "--rise 0.1ns --decay 1ns --bandwidth 3GHz"])
def test_the_reflected_pulse_is_the_incident_one_times_s11(run, pulse):
    _, columns = read_export(
        run(f"pulse --coax 50ohm --radius 2mm --ground --length 8cm {pulse} --t -12ns:30ns:2101")
    )
    t, hertz = columns["t_s"], np.array([4e8, 9e8])
    reflected = (
        np.exp(-2j * np.pi * np.outer(hertz, t)) @ columns["reflected_voltage_V"] * (t[1] - t[0])
    )
    shape = ia.Gaussian(4e-10) if "--width" in pulse else ia.DoubleExponential(1e-10, 1e-9)
    fine = np.linspace(0, 30e-9, 300_001)
    incident = np.exp(-2j * np.pi * np.outer(hertz, fine)) @ shape.voltage(fine) * fine[1] / 2
    wire = ia.Wire.parse(coax="50ohm", radius="2mm", ground=True, length="8cm")
    assert reflected / incident == pytest.approx(wire.reflection(hertz), abs=1e-4)


@pytest.mark.parametrize(
    "wire", [f"{SEA} --conductivity steel --wall 0.2mm", f"{WHIP} --frequency 868MHz --load 5@feed"]
)
def test_an_export_is_read_back_as_the_same_wire(run, wire):
    assert ia.compare_file(run(f"current {wire}").encode()).worst_error < 1e-10


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"current {AWG14} --length 20m --conductivity 4", "--medium 81:4S/m"),
        (f"pattern {SEA}", "no far field"),
        (f"field {SEA.replace('--gap 2mm', '')} --rho 1m --power 1W", "infinite power"),
        (f"admittance {WHIP} --frequency 1GHz --radius 0.5mm,0.6mm", "give a --reference"),
        ("current --ka 0.01 --kz 1 --medium seawater", "needs --frequency"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(refusal, line, cause):
    assert re.search(cause, refusal(line))
