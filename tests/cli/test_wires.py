"""The commands, given a real wire.

The expected admittances and fields are from Hallén's equation with the exact kernel, solved by
collocation, and are good to 1e-8.
"""

import math
import sys

import numpy as np
import pytest
import skrf

from infinite_antenna.cli import main
from infinite_antenna.cli.output import writing as output
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.wire import Load, Wire
from oracles.exported import read_export
from support.exports import wire_arguments

DIPOLE = "--frequency 299792458 --radius 1mm --length 0.5wl --gap λ/42"
COPPER = "--diameter 14AWG --conductivity copper --gap 2cm"
LOADED = (
    "--frequency 3.6MHz --diameter 2cm --length 10m --gap 25cm --ground --conductivity aluminium"
    " --load 4+700j@5m:50cm"
)
ADMITTANCES = {
    DIPOLE: 0.008794907290244316 - 0.005108261141333491j,
    f"--ka {0.002 * math.pi} --kg {math.pi / 21} --length λ/2": (
        0.008794907290244316 - 0.005108261141333491j
    ),
    "--frequency 7.1MHz --radius 1mm --length 41m --gap 0.5m --feed -6.8m --conductivity 58MS/m": (
        0.006469828925020192 + 0.003184402801619143j
    ),
    LOADED: 0.028784376938723082 + 0.0315796812651719j,
}


def phasor(columns, name, unit):
    return columns[f"{name}_real_{unit}"] + 1j * columns[f"{name}_imag_{unit}"]


@pytest.mark.parametrize(("options", "expected"), ADMITTANCES.items())
def test_admittance_and_swr(run, options, expected):
    inputs, columns = read_export(run(f"admittance {options} --reference 75"))
    assert columns["conductance_S"] + 1j * columns["susceptance_S"] == pytest.approx(expected, 1e-7)
    reflection = abs((1 - 75 * expected) / (1 + 75 * expected))
    assert columns["swr"] == pytest.approx((1 + reflection) / (1 - reflection), 1e-6)
    assert columns["radiated_power_W"] == pytest.approx(columns["efficiency"] * expected.real / 2)
    assert (inputs["surface"], inputs["reference_ohm"]) == ("total", "75.0")


def test_current(run):
    _, columns = read_export(run(f"current {DIPOLE} --z 15.5cm,25cm,1m --voltage 2"))
    expected = [2 * (0.0052535201262207745 - 0.00383129761000821j), 0, 0]
    assert phasor(columns, "current", "A") == pytest.approx(expected, abs=1e-9)
    assert "series_error" not in columns


def test_by_default_the_current_runs_from_end_to_end_through_the_feed(run):
    _, columns = read_export(run("current --frequency 14.2MHz --radius 1mm --length 10.3m"))
    assert columns["z_m"][[0, 50, 100]].tolist() == [-5.15, 0, 5.15]
    assert columns["current_magnitude_A"][[0, 50, 100]].tolist() == [0, math.inf, 0]


@pytest.mark.parametrize(
    ("options", "surface"),
    [
        ("", "outer"),
        ("--length endless", "total"),
        ("--feed 0", "total"),
        ("--conductivity perfect", "total"),
        ("--ground", "total"),
        ("--length 1m --surface outer", "outer"),
    ],
)
def test_any_wire_option_makes_the_total_current_the_default(run, options, surface):
    tube = f"--frequency 1GHz --diameter 2mm --gap 1mm {options}"
    for line in (f"current {tube} --z 1cm", f"admittance {tube}"):
        inputs, _ = read_export(run(line))
        assert (inputs["surface"], inputs["radius_m"]) == (surface, "0.001")


@pytest.mark.parametrize("command", ["current", "admittance", "pattern", "field --rho 1m"])
def test_an_export_records_the_whole_wire(run, command):
    inputs, _ = read_export(run(f"{command} {LOADED} --load 50@7m,8m --feed 10%"))
    loads = [Load(5, 4 + 700j, 0.5), Load(7, 50, 0.25), Load(8, 50, 0.25)]
    recorded = Wire(float(inputs["radius_m"]), gap=float(inputs["gap_m"]), **wire_arguments(inputs))
    assert recorded == Wire(
        0.01, 10, gap=0.25, feed=1, conductivity=3.5e7, ground=True, loads=loads
    )


@pytest.mark.parametrize("options", [*ADMITTANCES, f"{LOADED} --load 8uH//60pF@7m,8m"])
def test_compare_opens_the_current_of_a_wire_with_no_further_input(run, options):
    run(f"current {options} --voltage 3 --out current.csv")
    assert main(["compare", "current.csv", "--tolerance", "1e-9"]) == 0


def test_touchstone_of_a_loaded_wire(run, tmp_path):
    run(f"admittance {LOADED} --frequency 3.7MHz:3.5MHz:3 --out wire.s1p")
    network = skrf.Network("wire.s1p")
    assert network.y[1, 0, 0] == pytest.approx(ADMITTANCES[LOADED], 1e-7)
    assert "! loads = 4+j700ohm@5m:0.5m\n" in (tmp_path / "wire.s1p").read_text()


@pytest.mark.parametrize(
    ("option", "values", "column"),
    [
        ("--length", ["9m", "11m"], "length_m"),
        ("--feed", ["0m", "-1m"], "feed_m"),
        ("--gap", ["1cm", "5cm"], "gap_m"),
        ("--diameter", ["12AWG", "16SWG"], "radius_m"),
    ],
)
def test_each_row_of_a_sweep_is_that_wire(run, option, values, column):
    line = (
        f"admittance --frequency 14.2MHz --diameter 2mm --gap 2cm --length 10m --feed 40% {option}"
    )
    inputs, swept = read_export(run(f"{line} {','.join(values)}"))
    assert column not in inputs
    for row, value in enumerate(values):
        _, single = read_export(run(f"{line} {value}"))
        assert {name: x[row] for name, x in swept.items()} == {n: x[0] for n, x in single.items()}


def test_a_sweep_of_several_blocks_shows_progress(run, capsys, monkeypatch):
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["admittance", *DIPOLE.split(), "--length", "0.4:0.6:21"])
    out, err = capsys.readouterr()
    assert "\r20 of 21 rows (95%)" in err
    np.testing.assert_array_equal(read_export(out)[1]["length_m"], np.linspace(0.4, 0.6, 21))


def test_the_resonant_length_resonates_at_that_frequency(run):
    line = f"admittance {COPPER} --resonances"
    _, found = read_export(run(f"{line} --frequency 14.2MHz --length 22m:9m:4"))
    first, second = found["length_m"].tolist()
    assert first == pytest.approx(0.485 * 299.79 / 14.2, rel=2e-3)
    assert found["resistance_ohm"][1] > 4000
    assert first < second
    assert abs(found["reactance_ohm"] / found["resistance_ohm"]).max() < 1e-9
    _, back = read_export(run(f"{line} --frequency 13MHz:15MHz:2 --length {first}"))
    assert back["frequency_Hz"] == pytest.approx(14.2e6, 1e-9)


def test_a_delta_gaps_message_gives_an_option_that_works(run, refusal):
    line = "admittance --frequency 14.2MHz --diameter 14AWG --length 10m"
    assert "such as --gap 20mm," in refusal(line)
    assert run(f"{line} --gap 20mm")


def test_the_far_field(run):
    _, columns = read_export(run(f"pattern {DIPOLE} --theta 1"))
    expected = 0.28743968035399514 + 0.42790418989388745j
    assert phasor(columns, "field", "V") == pytest.approx(expected, 1e-7)


@pytest.mark.parametrize(
    ("options", "last"), [(LOADED, 90), ("--frequency 7MHz --radius 1mm --length 20m", 180)]
)
def test_the_gain_over_the_default_angles_adds_up_to_the_efficiency(run, options, last):
    inputs, columns = read_export(run(f"pattern {options}"))
    assert columns["theta_deg"].tolist() == list(range(last + 1))
    theta = columns["theta_rad"]
    for name, total in (("gain_dBi", float(inputs["efficiency"])), ("directivity_dBi", 1)):
        mean = np.trapezoid(10 ** (columns[name] / 10) * np.sin(theta), theta) / 2
        assert mean == pytest.approx(total, 1e-6)
    assert columns["pattern_dB"][90] == pytest.approx(0, abs=1e-12)


def test_an_endless_wire_over_a_ground_has_no_angle_on_its_axis(run):
    _, columns = read_export(run("pattern --frequency 1GHz --radius 1mm --ground"))
    assert columns["theta_deg"].tolist() == list(range(1, 91))


def test_the_near_field(run):
    inputs, columns = read_export(run(f"field {DIPOLE} --rho 13mm,1m --z 0m,10cm,1m --voltage -2"))
    assert columns["rho_m"].tolist() == [0.013] * 3 + [1] * 3
    assert columns["z_m"].tolist() == [0, 0.1, 1] * 2
    e_rho, e_z = -10.810473868740859 - 21.861806140398365j, -1.5096196219085016 + 0.511568009391691j
    h_phi = 0.08895613311143964 - 0.06151061574508245j
    assert phasor(columns, "e_rho", "V_per_m")[1] == pytest.approx(-2 * e_rho, abs=1e-5)
    assert phasor(columns, "e_z", "V_per_m")[1] == pytest.approx(-2 * e_z, abs=1e-5)
    assert phasor(columns, "h_phi", "A_per_m")[1] == pytest.approx(-2 * h_phi, 1e-6)
    assert inputs["amplitudes"].startswith("peak")


def test_far_away_the_field_for_a_power_is_that_of_the_gain(run):
    inputs, far = read_export(run(f"pattern {LOADED} --theta 45deg"))
    inputs, near = read_export(run(f"field {LOADED} --power 100W --rho 1000km --z 1000km"))
    flow = 100 * 10 ** (far["gain_dBi"] / 10) / (4 * math.pi * 2e12)
    assert float(inputs["input_power_W"]) == pytest.approx(100)
    assert near["e_rms_V_per_m"] == pytest.approx(np.sqrt(Z0 * flow), 1e-4)
    assert near["h_rms_A_per_m"] == pytest.approx(np.sqrt(flow / Z0), 1e-4)
    for name in ("flow_rho_W_per_m2", "flow_z_W_per_m2"):
        assert near[name] == pytest.approx(flow / math.sqrt(2), rel=1e-4, abs=0)


@pytest.mark.parametrize("block", [2, 3, 7])
def test_a_field_in_blocks_is_the_same_field(run, monkeypatch, block):
    line = f"field {DIPOLE} --rho 0.2:1:3 --z 0:1:3"
    _, whole = read_export(run(line))
    monkeypatch.setattr("infinite_antenna.cli.commands.field._BLOCK", block)
    _, pieces = read_export(run(line))
    for name in ("rho_m", "z_m", "e_rms_V_per_m"):
        np.testing.assert_allclose(pieces[name], whole[name], rtol=1e-8)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("current --ka 0.1 --length 1m", "--length needs --frequency, unless it is in wavelengths"),
        ("current --ka 0.1 --kz 1 --conductivity copper", "--conductivity needs --frequency"),
        ("current --diameter 14AWG --kz 1", "--diameter needs --frequency"),
        (f"current {DIPOLE} --diameter 2mm", "--radius or --diameter, not both"),
        (f"current {DIPOLE} --length -1m", "length must be above 0 m"),
        (f"current {DIPOLE} --feed 1m", "feed must be from"),
        (f"current {DIPOLE} --feed 120%", "from 0% to 100%"),
        (f"current {DIPOLE} --load 50", "--load must be VALUE@Z"),
        (f"current {DIPOLE} --load -50@0.1m", "resistance of 0 ohm or more"),
        (f"current {DIPOLE} --a-terms 3", "on the endless, perfect tube"),
        (f"current {LOADED} --z -1:1:3", "the ground is at z = 0"),
        (f"admittance {DIPOLE} --length 1:2:3 --feed 0:0.1:3", "got --length and --feed"),
        (f"admittance {DIPOLE} --length 1:0.001:500", "at most the wire's length"),
        (f"admittance {DIPOLE} --length 1:2:3 --out a.s1p", "no grid in any other option"),
        (f"admittance {DIPOLE} --feed 10%:50%:5", "in lengths, not percentages"),
        (f"admittance {DIPOLE} --resonances", "needs a grid"),
        (f"admittance {DIPOLE} --length 0.1:0.2:2 --resonances", "negative at every point"),
        (f"admittance {COPPER} --frequency 1MHz:100GHz:5000", "for a wire with loss"),
        (f"admittance {COPPER} --frequency 1MHz --diameter 10AWG:14AWG:3", "gauges as a list"),
        ("admittance --frequency 1GHz,2GHz --ka 0.1 --gap 1mm --length 1m", "give --radius, not"),
        (f"pattern {LOADED} --theta 91deg", "at most 90 deg over a ground"),
        (f"pattern {DIPOLE} --theta 45", "from 0 to 180 deg"),
        (f"field {DIPOLE} --rho 1m --power 1W --voltage 1V", "--voltage or --power, not both"),
        (f"field {DIPOLE} --rho 1m --power 0", "--power must be from"),
        (f"field {DIPOLE} --rho 1:0:100 --z 0:1:100", "inside"),
        (f"field {LOADED} --rho 1m --z 1:-1:9000", "the ground is at z = 0"),
        (f"field {DIPOLE} --rho 1:2:1e4 --z 1:2:1e4", "at most 10,000,000 rows"),
        ("field --ka 0.1 --rho 1m", "need --frequency"),
        ("deck --ka 0.1 --segments 11", "give a --length"),
        ("deck --frequency 1GHz --radius 1mm --ground", "give a --length"),
        (f"deck {DIPOLE} --segments 0", "segments must be a whole number from 1"),
        ("pulse --z 1m", "give --radius or --diameter"),
    ],
)
def test_bad_input(refusal, line, words):
    assert words in refusal(line)


def test_deck_says_what_it_moved_on_standard_error(capsys):
    assert main(["deck", *DIPOLE.split(), "--segments", "21", "--feed", "3cm"]) == 0
    out, err = capsys.readouterr()
    assert "\nEX 0 1 12 0 1 0\n" in out
    assert err == "Note: The feed moved from z = 30 mm to 23.81 mm, the middle of segment 12.\n"


@pytest.mark.parametrize("command", ["admittance", "current --z 1m"])
@pytest.mark.parametrize(
    ("typed", "middle"),
    [("0%", "-4.75m"), ("100%", "4.75m"), ("5m", "4.75m"), ("0 --ground", "0.25m --ground")],
)
def test_a_feed_at_an_end_is_a_gap_that_touches_it(run, command, typed, middle):
    line = f"{command} --frequency 14MHz --radius 1mm --length 10m --gap 0.5m --feed"
    assert run(f"{line} {typed}") == run(f"{line} {middle}")


def test_a_deck_is_fed_at_an_end_with_no_gap_given(capsys):
    line = "deck --frequency 14MHz --radius 1mm --length 10m --segments 11 --feed 100%"
    assert main(line.split()) == 0
    assert "EX 0 1 11 " in capsys.readouterr().out
