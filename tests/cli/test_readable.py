"""What a person at a terminal is shown."""

import re

import numpy as np
import pytest

from oracles.exported import read_export

DIPOLE = "--frequency 14.2MHz --diameter 14AWG --conductivity copper --length 10.24m --gap 2cm"
PREFIXES = {"n": 1e-9, "µ": 1e-6, "m": 1e-3, "": 1, "k": 1e3}


@pytest.fixture(autouse=True)
def eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


@pytest.mark.parametrize(
    ("line", "label", "unit", "column"),
    [
        ("current --frequency 144MHz --radius 1mm --z 3m", "Real", "A", "current_real_A"),
        ("current --ka 0.08 --kz 0", "Real", "A", "current_real_A"),
        (f"admittance {DIPOLE}", "Reactance", "Ω", "reactance_ohm"),
        (f"admittance {DIPOLE}", "SWR", "", "swr"),
        ("admittance --ka 0.08 --kg 0.01", "Conductance", "S", "conductance_S"),
        (f"pattern {DIPOLE} --theta 60deg", "Gain", "dBi", "gain_dBi"),
        ("pattern --ka 0.08 --theta 1", "Directivity", "dBi", "directivity_dBi"),
        ("pulse --radius 5mm --z 1m --t 5ns", "Current", "A", "current_A"),
        (f"field {DIPOLE} --power 100W --rho 2m", "E, rms", "V/m", "e_rms_V_per_m"),
    ],
)
def test_one_row_is_a_short_answer_with_the_files_value(run, line, label, unit, column):
    text = run(line, terminal=True)
    assert len(text.splitlines()) <= 18
    assert max(map(len, text.splitlines())) < 80
    assert not re.search(r"\d{7}|nan", text)
    number, prefix = re.search(rf"^  {label} +(\S+) ?([nµmk]?){unit}$", text, re.MULTILINE).groups()
    expected = read_export(run(line))[1][column][0]
    assert float(number) * PREFIXES[prefix] == pytest.approx(expected, 1e-4)


def test_several_rows_are_a_table_with_its_points_in_line(run):
    line = f"admittance {DIPOLE} --length 9m:11m:5"
    text = run(line, terminal=True)
    labels, units, *rows = text.split("\n\n")[1].splitlines()
    assert labels.split()[:4] == ["Length", "Length", "Resistance", "Reactance"]
    assert units.split() == ["m", "ft", "Ω", "Ω", "mS", "mS", "dB", "%"]
    assert len({tuple(m.start() for m in re.finditer(r"\.", row)) for row in rows}) == 1
    shown, columns = np.loadtxt(rows), read_export(run(line))[1]
    np.testing.assert_allclose(shown[:, 3], columns["reactance_ohm"], atol=0.005)
    np.testing.assert_allclose(shown[:, 8], 100 * columns["efficiency"], atol=0.0005)
    assert "Resonance at length = 10.243 m" in text
    assert "long" not in text.split("\n\n")[0]


def test_a_component_that_symmetry_removes_is_zero(run):
    assert "Eρ, peak  0 V/m" in run(f"field {DIPOLE} --rho 2m", terminal=True)


def test_values_that_range_widely_keep_their_digits(run):
    text = run("current --ka 0.08 --kz 1e-3:1e9:5 --log", terminal=True)
    shown = np.loadtxt(text.split("\n\n")[1].splitlines()[2:])
    np.testing.assert_allclose(shown[:, 0], np.geomspace(1e-3, 1e9, 5), rtol=1e-3)


@pytest.mark.parametrize("options", ["--kz 1 --out -", "--kz 1:2:2001"])
def test_a_terminal_gets_csv_on_request_or_for_a_long_table(run, options):
    line = f"current --ka 0.08 {options}"
    assert run(line, terminal=True) == run(line)


def test_a_file_gets_csv_even_from_a_terminal(run, tmp_path):
    assert run("current --ka 0.08 --kz 1 --out a.csv", terminal=True) == ""
    assert (tmp_path / "a.csv").read_text() == run("current --ka 0.08 --kz 1")
