"""The commands, given a solid rod. The expected values are from spectral elements."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from oracles.exported import read_export
from support.exports import wire_arguments

CASE = json.loads((Path(__file__).parents[1] / "reference/rods.json").read_text("utf-8"))[0]
TUBE = "--frequency 74.9MHz --radius 5cm --length 2.01m --gap 1cm"
COMMANDS = ["current", "admittance", "pattern", "field --rho 1m"]


@pytest.mark.parametrize(
    ("surface", "key"), [("total", "admittance"), ("outer", "outer_admittance")]
)
def test_admittance(run, surface, key):
    _, columns = read_export(run(f"admittance {TUBE} --solid --surface {surface}"))
    siemens = columns["conductance_S"] + 1j * columns["susceptance_S"]
    assert siemens == pytest.approx(complex(*CASE[key]), rel=CASE["tolerance"])


def test_a_sweep_of_lengths_is_of_rods(run):
    _, columns = read_export(run(f"admittance {TUBE} --solid --length 1.01m:2.01m:2"))
    assert columns["susceptance_S"][-1] == pytest.approx(CASE["admittance"][1], rel=1e-8)


@pytest.mark.parametrize("command", COMMANDS)
def test_only_a_rods_export_has_the_line(run, command):
    rod, tube = (read_export(run(f"{command} {TUBE} {flag}"))[0] for flag in ("--solid", ""))
    assert wire_arguments(rod)["solid"] is True
    assert set(rod) - set(tube) == {"solid"}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_terminal_calls_it_a_rod(run, command):
    text = " ".join(run(f"{command} {TUBE} --solid", terminal=True).split())
    assert "solid rod" in text
    assert not re.search("tube|guide", text)


def test_an_endless_rod_has_an_inner_current_only_in_its_gap(run):
    _, columns = read_export(run("current --ka 3 --kg 0.2 --solid --surface inner --kz 0:4:5"))
    assert np.flatnonzero(columns["current_magnitude_A"]).tolist() == [0]


def test_a_cut_cannot_touch_an_end(refusal):
    assert "end" in refusal(f"admittance {TUBE} --solid --feed 0%")
