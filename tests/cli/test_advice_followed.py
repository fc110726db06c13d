"""New options together, and advice that must work when it is followed."""

import json
import re
import shlex
from pathlib import Path

import pytest

from infinite_antenna.cli import main

THICK = "--radius 25mm --length 1m --gap 5mm --width 6ns"
LIT = "--radius 5mm --length 0.5m --incidence 60deg"


@pytest.fixture
def said(capsys, tmp_path, monkeypatch):
    """Gives the standard output and error of a line."""
    monkeypatch.chdir(tmp_path)

    def output(line):
        main(shlex.split(line))
        return capsys.readouterr()

    return output


def without_comments(text):
    return "\n".join(line for line in text.splitlines() if not line.startswith("#"))


@pytest.mark.parametrize(
    ("z", "given", "advice"),
    [
        ("0m", "", "--solid --surface total"),
        ("0m", "--solid", "--surface total"),
        ("20cm", "--load 200@-20cm:2mm", "--solid"),
    ],
)
def test_a_rods_record_is_not_blamed_for_the_tube(said, z, given, advice):
    record = said(f"pulse {THICK} {given} --solid --z {z} --t 0:30ns:61").out
    Path("a.csv").write_text(without_comments(record))
    line = f"compare a.csv {THICK} {given} --json"
    first = json.loads(said(line).out)
    assert first["max_error"] > 0.01
    assert re.search(r"solid rod.* use (.*)\.$", first["hints"][0])[1] == advice
    assert json.loads(said(f"{line} {advice}").out)["max_error"] < 1e-8


def test_a_tubes_late_record_is_not_taken_for_a_rods(said):
    record = said(f"pulse {THICK} --delay 1ns --t 0:30ns:61").out
    Path("a.csv").write_text(without_comments(record))
    (hint,) = json.loads(said(f"compare a.csv {THICK} --json").out)["hints"]
    assert "--delay 1ns" in hint


def test_the_pulse_in_a_records_comments_is_named_and_not_overruled_in_silence(said):
    lines = said(f"pulse {LIT} --width 4ns --delay 1ns --t 0:20ns:41").out.splitlines()
    Path("a.csv").write_text("\n".join(lines))
    pulse, delay = lines.index("# pulse = Gaussian") + 1, lines.index("# delay_s = 1e-09") + 1
    words = said("compare a.csv").err
    assert f"the pulse (line {pulse})" in words
    assert f"the delay (line {delay})" in words
    assert "Warning" not in said("compare a.csv --width 4ns --delay 1ns").err
    assert "file says 'width_s = 4e-09'" in said("compare a.csv --width 5ns").err
    assert "file says 'delay_s = 1e-09'" in said("compare a.csv --delay 2ns").err


@pytest.mark.parametrize("command", ["current --frequency 300MHz", "pulse --width 4ns"])
def test_an_amplitude_needs_no_incidence_if_the_file_gives_that(said, command):
    Path("a.csv").write_text(said(f"{command} {LIT}").out)
    result = json.loads(said("compare a.csv --amplitude 2V/m --json").out)
    assert result["max_error"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    "command", ["current --frequency 300MHz --z 10cm", "pulse --width 4ns --t 9ns --z 10cm"]
)
@pytest.mark.parametrize("ground", ["", "--ground"])
def test_a_rod_takes_a_receiver_though_its_gap_has_no_width(run, command, ground):
    line = f"{command} {LIT} {ground} --solid --load 50@gap:8mm"
    assert run(line) == run(f"{line} --gap 8mm")


def test_a_resistor_in_the_gap_is_not_added_to_the_receiver_in_silence(said):
    line = f"admittance {LIT} --gap 1cm --frequency 300MHz"
    assert "in series with the receiver" in said(f"{line} --load 50@gap").err
    assert not said(f"{line} --load 1uH@gap --load 50@10cm").err


def test_refusals_name_the_true_cause(said):
    Path("a.csv").write_text(said(f"pulse {THICK} --theta 90deg --t 0:20ns:5").out)
    assert "this is a radiated pulse" in said(f"compare a.csv {THICK}").err
    Path("b.csv").write_text("t (ns),I (A)\n0,0\n1,1\n3,0\n")
    assert "is a current" in said("pulse --radius 5mm --z 1m --waveform b.csv").err
    below = said(f"pulse {THICK} --ground --theta 120deg").err
    assert "at most 90 deg" in below
    assert "radians" not in below


def test_an_fdtd_model_is_told_what_to_give_but_a_table_may_quote_one(said):
    model = "#domain: 0.1 0.1 0.2\n#dx_dy_dz: 0.002 0.002 0.002\n#time_window: 12e-9\n"
    Path("a.in").write_text(model)
    assert "this is a gprMax model" in said("compare a.in").err
    Path("a.xml").write_text('<?xml version="1.0"?>\n<openEMS>\n</openEMS>\n')
    assert "port_ut_1" in said("compare a.xml").err
    Path("a.csv").write_text(f"{model}frequency (MHz),R (ohm),X (ohm)\n300,85,49\n")
    assert "is off by" in said("compare a.csv --radius 1mm --length 0.5m --gap 2cm").err
