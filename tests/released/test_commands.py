"""Today's commands give every column, key and value that each release gave, and open its files.

The files in `v1/`, `v2/` and `v3/` were written by those releases, and are never written again.
"""

import json
import shlex

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.cli import main
from released.cases import HERE, RELEASES, cases
from released.outputs import command_output
from released.same_values import PULSE_ACCURACY, assert_file_kept

V1 = HERE / "v1"


@pytest.mark.parametrize(("release", "name"), cases("COMMANDS"))
def test_a_command_writes_what_it_wrote(release, name):
    assert_file_kept(HERE / release / name, command_output(release, name))


def test_a_comparison_with_no_flags_keeps_its_keys(monkeypatch, capsys):
    monkeypatch.chdir(V1)
    assert main(shlex.split(RELEASES["v1"].DEFAULT_COMPARISON)) == 0
    new = json.loads(capsys.readouterr().out)
    old = json.loads((V1 / "compare-fit.json").read_text("utf-8"))
    assert set(old) <= set(new)
    assert set(old["data"]) <= set(new["data"])


@pytest.mark.parametrize(
    "name", ["current.csv", "current-metres.csv", "current-gap.csv", "links/current/current.csv"]
)
def test_compare_opens_an_exported_current(name):
    assert ia.compare_file(V1 / name).max_error < 1e-12


@pytest.mark.parametrize(("release", "name"), cases("EXACT_EXPORTS"))
def test_compare_opens_an_export_of_a_wire(release, name):
    result = ia.compare_file(HERE / release / name)
    assert result.worst_error < (PULSE_ACCURACY if result.in_time else 1e-10)


def test_compare_opens_an_exported_comparison():
    stored = json.loads((V1 / "compare-fit.json").read_text("utf-8"))["data"]
    result = ia.compare_file(V1 / "compare-fit.csv")
    np.testing.assert_allclose(result.kz, stored["kz"], rtol=1e-14)
    np.testing.assert_allclose(result.current.real, stored["current_real_A"], rtol=1e-14)
    np.testing.assert_allclose(result.exact.real[:5], stored["exact_real_A"][:5], rtol=1e-12)
