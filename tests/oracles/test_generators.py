"""The command that rebuilds the reference tables, on meshes that are too coarse to store."""

import json
import shutil

import pytest

from oracles import wires
from oracles.generators.command import REFERENCE, main
from oracles.generators.table_files import TABLES

COARSE = ["--order", "4", "--finest", "0.01"]


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(REFERENCE, tmp_path / "reference")


def cases_in(folder, name):
    return json.loads((folder / f"{name}.json").read_text("utf-8"))


@pytest.mark.parametrize("name", TABLES)
def test_a_table_is_written_as_it_is_stored(name):
    table = TABLES[name]
    text = (REFERENCE / f"{name}{table.suffix}").read_text("utf-8")
    assert table.text_of(table.read(text)) == text


@pytest.mark.parametrize(("name", "row"), [("rods", 4), ("layers", 5), ("apertures", 5)])
def test_a_rebuilt_row_comes_near_the_stored_one_and_the_others_stay(name, row, folder):
    assert main([name, "--rows", str(row), *COARSE], folder) == 0
    stored, rebuilt = cases_in(REFERENCE, name), cases_in(folder, name)
    old, new = stored.pop(row), rebuilt.pop(row)
    assert rebuilt == stored
    assert new != old
    assert complex(*new["admittance"]) == pytest.approx(complex(*old["admittance"]), rel=1e-4)
    assert max(error for error, _ in TABLES[name].differences(old, new).values()) < 1e-2


def test_a_check_fails_on_a_coarse_mesh_and_writes_nothing(folder):
    assert main(["layers", "--rows", "3", "--check", *COARSE], folder) == 1
    assert cases_in(folder, "layers") == cases_in(REFERENCE, "layers")


def test_an_added_rod_agrees_with_the_library(folder):
    inputs = {
        "frequency": 2e8,
        "wire": {"radius": 0.05, "length": 0.4, "gap": 0.04, "solid": True},
        "tolerance": 1e-2,
        "point_tolerance": 5e-2,
        "current": [0.1],
        "far_field": [1.0],
        "near_field": [[0.1, 0.1]],
    }
    assert main(["rods", "--add", json.dumps(inputs), "--order=3", "--finest=0.03"], folder) == 0
    *others, added = cases_in(folder, "rods")
    assert others == cases_in(REFERENCE, "rods")
    assert added["wire"] == inputs["wire"]
    errors = wires.errors(added)
    assert set(errors) == {"admittance", "outer_admittance", "current", "far_field", "near_field"}
    assert max(errors.values()) < 1e-2


def test_a_property_that_is_not_modelled_is_refused_by_name(folder, capsys):
    wire = {"radius": 0.05, "length": 0.4, "gap": 0.04, "solid": True, "loads": [{"z": 0.1}]}
    with pytest.raises(SystemExit):
        main(["rods", "--add", json.dumps({"frequency": 2e8, "wire": wire})], folder)
    assert "does not model a wire's loads" in capsys.readouterr().err
