"""Several sweeps of one wire that have no segments."""

import json

import numpy as np
import pytest

import infinite_antenna as ia
from fdtd import GPRMAX, OPENEMS
from infinite_antenna.cli import main
from infinite_antenna.compare import comparison_csv, comparison_json, refinement, report_lines
from infinite_antenna.compare.report import refinement_rows
from support.sweeps import BAND, DIPOLE, impedance_table, s11_table


def scaled(name, factor, frequency=BAND):
    table = impedance_table(frequency, factor * DIPOLE.impedance(frequency))
    return ia.compare_file(table, name=name, wire=DIPOLE)


def test_two_solvers_keep_their_order_and_the_closer_is_named():
    study = refinement([scaled("b.csv", 1.04), scaled("a.csv", 1.005)])
    data = json.loads(comparison_json(study))
    assert (data["segments"], data["errors"]) == ([None, None], pytest.approx([0.04, 0.005]))
    assert study.summary.startswith("The closest is a.csv")
    assert study.advice(0.01) == "Only a.csv is within 1%."
    assert [row[-2:] for row in refinement_rows(study)[1:]] == [
        ("4.00%", "b.csv"),
        ("0.500%", "a.csv"),
    ]


def test_sweeps_are_ranked_where_they_overlap_and_the_tolerance_sees_all_of_each():
    wide = np.linspace(500e6, 1300e6, 9)
    study = refinement([scaled("a", 1.02), scaled("a", np.where(wide < 650e6, 1.3, 1.01), wide)])
    assert (study.errors, study.worst_error) == (pytest.approx([0.02, 0.01]), pytest.approx(0.3))
    assert "closest is a (2)" in study.summary
    assert "from 700 MHz to 1.1 GHz, which they all cover" in report_lines(study)[1]
    with pytest.raises(ia.InputError, match=r"frequency \(700 MHz to 1.1 GHz and 1.4 GHz to"):
        refinement([scaled("a", 1), scaled("b", 1, 2 * BAND)])


def test_an_impedance_beside_a_magnitude_of_s11_has_a_warning():
    study = refinement([scaled("z", 1), ia.compare_file(s11_table(BAND, BAND / 2e9), wire=DIPOLE)])
    assert "only |S11|" in study.warnings[0]
    assert "s11_error" in comparison_csv(study)


def test_two_programs_in_the_same_cells_are_side_by_side():
    study = refinement([ia.compare_file(files, length=0.205) for files in (OPENEMS, GPRMAX)])
    assert study.summary.startswith("The files are about as far off as one another")


def test_cells_show_convergence(tmp_path, capsys):
    line = ["compare", "--length", "156mm", "--json", "--tolerance", "2%"]
    files = []
    for cell in (2e-3, 4e-3, 1e-3):
        edge = ia.Wire(0.1985 * cell, 0.156 + 0.8 * cell, gap=cell)
        files.append(tmp_path / f"{cell}.csv")
        files[-1].write_bytes(impedance_table(BAND, edge.impedance(BAND)))
        line += ["--cell", f"{cell}m"]
    assert main([*line, *map(str, files)]) == 1
    out, err = capsys.readouterr()
    assert [file["cell_m"] for file in json.loads(out)["files"]] == [4e-3, 2e-3, 1e-3]
    assert "Refining helps: the error falls from" in err
    assert "with cells of 1 mm. None of these is within 2%. If the error keeps falling" in err
    assert err.count("0.80 cells longer") == 3

    assert main([*line, *map(str, files[:2])]) == 2
    assert "--cell has 3 sizes for 2 results" in capsys.readouterr().err
