"""No failure exits 1, and no file has a name that misleads."""

import subprocess
import sys

import pytest

from infinite_antenna.cli import main
from infinite_antenna.cli.commands import coefficients

WRITERS = {
    "current --ka 0.1 --kz 1": ".csv",
    "coefficients": ".csv",
    "admittance --frequency 1GHz --ka 0.1 --kg 0.1": ".csv or .s1p",
    "pattern --ka 0.1": ".csv",
    "field --frequency 1GHz --ka 0.1 --rho 1m": ".csv",
    "pulse --radius 1mm --z 1m": ".csv",
    "deck --ka 0.1": ".nec",
    "paper": ".txt",
}


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (MemoryError(), "not enough memory"),
        (ZeroDivisionError("by\nzero"), "a fault in this program"),
        (RecursionError(), "a fault in this program"),
        (SystemExit("stopped"), "a fault in this program"),
    ],
)
def test_any_failure_exits_2(error, words, monkeypatch, capsys):
    def fail(_):
        raise error

    monkeypatch.setattr(coefficients, "coefficients_csv", fail)
    assert main(["coefficients"]) == 2
    assert words in capsys.readouterr().err.splitlines()[-1]


@pytest.mark.parametrize("ending", ["5 >&-", "5 >/dev/full 2>/dev/full", "99 2>&-"])
def test_a_closed_or_full_stream_exits_2(ending):
    line = f'"$0" -m infinite_antenna coefficients {ending}'
    result = subprocess.run(["sh", "-c", line, sys.executable], capture_output=True)
    assert (result.returncode, result.stdout) == (2, b"")
    assert b"Traceback" not in result.stderr


@pytest.mark.parametrize("suffix", [".csv", ".s1p", ".nec", ".JSON", ".xlsx", ".png", ".csv.gz"])
@pytest.mark.parametrize(("line", "written"), WRITERS.items())
def test_a_suffix_for_another_format_is_refused(line, written, suffix, refusal):
    if suffix in written:
        suffix = ".tsv"
    assert f"ends in {written}\n" in refusal(f"{line} --out result{suffix}")


@pytest.mark.parametrize("name", ["a.CSV", "a.txt", "a.dat", "a", "14.2MHz", "a.json.csv"])
def test_a_name_that_promises_nothing_else_is_written(name, run, tmp_path):
    run(f"coefficients --out {name}")
    assert (tmp_path / name).read_text() == run("coefficients")
