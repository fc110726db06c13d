"""The `compare` and `deck` commands."""

import io
import json
import shlex

import pytest

from infinite_antenna.cli import main
from infinite_antenna.formats.nec.deck import example_printout
from printouts import FOLDER

PLAIN = str(FOLDER / "plain.out")


def test_csv_goes_to_standard_output_and_words_to_standard_error(capsys):
    assert main(["compare", PLAIN]) == 0
    out, err = capsys.readouterr()
    rows = [line for line in out.splitlines() if not line.startswith("#")]
    assert rows[0].startswith("kz,z_m,current_real_A,current_imag_A,exact_real_A")
    assert len(rows) == 42
    assert "# file = plain.out" in out
    assert all(words in err for words in ("radius 3 mm", "Fitted", "Left out 13 of 41", "% rms"))


@pytest.mark.parametrize(
    ("options", "status"),
    [("--tolerance 1%", 0), ("--tolerance 0.001", 1), ("--tolerance 0.01 --no-fit-ends", 1)],
)
def test_the_tolerance_sets_the_exit_status(options, status, capsys):
    assert main(["compare", PLAIN, "--json", *options.split()]) == status
    out, err = capsys.readouterr()
    assert json.loads(out)["points"] == 28
    assert ("Failed" in err) == bool(status)


def test_a_bare_table_with_its_options(tmp_path):
    # Z0·I/V at ka = 0.08 and kz = 10 is −0.74205728 + 0.29399850j, here times 2j V.
    (tmp_path / "bare.txt").write_text("1.591549431 -1.5607902 -3.9394615\n")
    options = "--frequency 300MHz --radius 0.0127323954wl --voltage 2jV --tolerance 1e-6 --json"
    arguments = ["--columns", "z wavelengths, real mA, imag mA", "--out", str(tmp_path / "o.json")]
    assert main(["compare", str(tmp_path / "bare.txt"), *options.split(), *arguments]) == 0
    assert json.loads((tmp_path / "o.json").read_text())["points"] == 1


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(example_printout())))
    assert main(["compare", "-", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["frequency_Hz"] == 144e6


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["compare", "absent.out"], "cannot read 'absent.out'"),
        (["compare", PLAIN, "--tolerance", "-1"], "--tolerance must be 0 or more"),
        (["compare", PLAIN, "--radius", "thick"], "--radius"),
        (["compare", str(FOLDER / "sweep.out")], "choose a frequency"),
        (["deck"], "give the antenna"),
        (["deck", "--ka", "2"], "thin wires"),
    ],
)
def test_bad_input_exits_2_with_one_line(arguments, message, capsys):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def test_a_short_wire_offers_a_deck_command_that_works(capsys):
    assert main(["compare", str(FOLDER / "dipole.out")]) == 2
    assert main(shlex.split(capsys.readouterr().err.rpartition("infinite-antenna")[2])) == 0
    deck = capsys.readouterr().out
    assert " 0.001\nGE 0\n" in deck
    assert "\nFR 0 1 0 0 300 0\n" in deck


def test_the_solvers_file_is_never_overwritten(tmp_path, capsys):
    (path := tmp_path / "run.out").write_bytes(example_printout())
    assert main(["compare", str(path), "--out", str(path)]) == 2
    assert "would be lost" in capsys.readouterr().err
    assert path.read_bytes() == example_printout()


def test_a_tolerance_that_was_likely_meant_in_percent_gets_a_warning(capsys):
    assert main(["compare", PLAIN, "--tolerance", "1"]) == 0
    assert "so 100%" in capsys.readouterr().err
