"""A solver that modelled a solid rod is told so, and is not told of a convention."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.cli import main
from support.findings import codes
from support.sweeps import BAND, DIPOLE, impedance_table

TUBE = ia.Wire(0.025, 1.0, gap=0.005)
ROD = replace(TUBE, solid=True)
VHF = np.linspace(120e6, 160e6, 9)
ONE_POINT = b"# MHz S RI R 50\n150 0.409907 -0.060544\n"
CASES = json.loads((Path(__file__).parents[1] / "reference/rods.json").read_text("utf-8"))


def test_the_rod_is_advised_and_the_option_gives_what_was_promised(tmp_path, capsys):
    (tmp_path / "rod.s1p").write_bytes(ONE_POINT)
    line = ["compare", str(tmp_path / "rod.s1p"), "--length=1m", "--radius=25mm", "--gap=5mm"]
    assert main([*line, "--json"]) == 0
    (hint,) = json.loads(capsys.readouterr().out)["hints"]
    assert hint.startswith("The error would be 2.6% against a solid rod")
    assert hint.endswith("use --solid.")
    assert main([*line, "--solid", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["impedance_error"], data["hints"]) == (pytest.approx(0.026, abs=5e-4), [])


def test_a_rod_from_spectral_elements_is_told_from_a_tube():
    case = next(
        case for case in CASES if case["wire"].keys() <= {"radius", "length", "gap", "solid"}
    )
    table = impedance_table([case["frequency"]], [1 / complex(*case["admittance"])])
    result = ia.compare_file(table, wire=ia.Wire(**case["wire"] | {"solid": False}))
    assert result.suggested == {"solid": "on"}


@pytest.mark.parametrize(
    ("given", "surface", "advised"),
    [
        (TUBE, "total", {"solid": "on"}),
        (TUBE, "outer", {"solid": "on", "surface": "outer"}),
        (ROD, "outer", {"surface": "outer"}),
    ],
)
def test_a_sweep_says_whether_it_has_the_faces(given, surface, advised):
    table = impedance_table(VHF, ROD.impedance(VHF, surface=surface))
    result = ia.compare_file(table, wire=given)
    assert (result.suggested, len(result.hints), result.best_fit) == (advised, 1, None)
    assert ia.compare_file(table, wire=ROD, surface=surface).worst_error < 1e-10


def test_a_tenth_of_a_percent_is_no_evidence_of_a_rod():
    short = ia.Wire(5e-4, 0.5, gap=0.005)
    table = impedance_table([3e6], replace(short, solid=True).impedance([3e6], surface="outer"))
    result = ia.compare_file(table, wire=short)
    assert 1e-4 < result.worst_error < 1e-3
    assert not result.suggested


def test_one_point_is_no_evidence_of_a_convention_but_a_sweep_is():
    conjugate = DIPOLE.impedance(BAND).conj()
    assert ia.compare_file(impedance_table(BAND[:1], conjugate[:1]), wire=DIPOLE).hints == ()
    (hint,) = ia.compare_file(impedance_table(BAND, conjugate), wire=DIPOLE).hints
    assert "conjugated" in hint


def test_the_ends_excuse_only_what_flat_ends_do():
    def hints(radii):
        longer = replace(DIPOLE, length=DIPOLE.length + 2 * radii * DIPOLE.radius)
        table = impedance_table([900e6], longer.impedance([900e6]))
        return codes(ia.compare_file(table, wire=DIPOLE), "hint")

    assert hints(0.35) == []
    assert hints(-0.05) == ["ends_or_gap"]
