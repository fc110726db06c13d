"""Runs other solvers on the benchmarks, and records their errors in the package's runs.csv.

    PYTHONPATH=tests python -m solvers FOLDER [SOLVER ...]

It needs `pip install -e '.[solvers]'`, and nec2c on PATH. $OPENEMS_PYTHON and $GPRMAX_PYTHON name
the Pythons that have those two. The solvers' files are left in FOLDER, and an FDTD run that is
there already is not repeated.
"""

import argparse
import csv
import json
import re
import subprocess
from collections.abc import Callable
from importlib import metadata, resources
from pathlib import Path
from typing import NamedTuple

from infinite_antenna.benchmarks.cases import BENCHMARKS
from infinite_antenna.benchmarks.runs import SolverRun, all_runs
from infinite_antenna.cli import main
from solvers import meshes, splines, wires


class Solver(NamedTuple):
    run: Callable
    """Takes a case, its mesh and a folder, and gives the files to compare."""
    version: Callable
    """Takes the folder of a run."""
    meshes: dict
    """For each case that it is run on, its segments or cells along the wire."""


def printed_version(command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()[-1]


def logged_version(folder):
    return re.search(r"\bv(\d+\.\d+\.\d+)", (folder / "log.txt").read_text("utf-8"))[1]


USUAL = (11, 25, 51, 101, 201)
IN_FREE_SPACE = {
    "thin-dipole": USUAL,
    "thick-dipole": USUAL,
    "short-dipole": USUAL[1:4],
    "long-wire": (175, 351, 701),
    "copper-wire": USUAL[1:4],
}
FED = IN_FREE_SPACE | {"monopole": USUAL[1:4], "loading-coil": USUAL[1:4]}
INSULATED = {"insulated-dipole": USUAL[1:]}
BARE_EDGES = {"thin-dipole": (25, 51), "thick-dipole": (11, 25, 51, 101)}
SOLVERS = {
    "nec2c": Solver(
        wires.nec2c,
        lambda folder: printed_version(["nec2c", "-v"]),
        FED | {"plane-wave": (37, 75, 151), "endless-tube": (771,)},
    ),
    "pymininec": Solver(
        wires.pymininec, lambda folder: metadata.version("pymininec"), FED | INSULATED
    ),
    "momwire": Solver(splines.equal, lambda folder: metadata.version("momwire"), FED | INSULATED),
    "momwire graded": Solver(
        splines.graded, lambda folder: metadata.version("momwire"), IN_FREE_SPACE | INSULATED
    ),
    "openEMS": Solver(
        meshes.openems,
        logged_version,
        BARE_EDGES
        | {"thin-dipole": (25, 51, 101), "solid-rod": (80, 160), "coax-monopole": (50, 100, 200)},
    ),
    "gprMax": Solver(meshes.gprmax, logged_version, BARE_EDGES | {"gaussian-pulse": (25, 51, 101)}),
}


def error_by_compare(case, files, folder):
    options = ["--benchmark", case.name, "--json", "--out", str(folder / "comparison.json")]
    if case.frequency and (folder / "log.txt").exists():  # An FDTD run covers a band.
        options += ["--frequency", case.settings["frequency"]]
    assert main(["compare", *map(str, files), *options]) == 0
    result = json.loads((folder / "comparison.json").read_text("utf-8"))
    return result["impedance_error"] or result["max_error"]


def runs_of(name, root):
    solver = SOLVERS[name]
    for benchmark, counts in solver.meshes.items():
        for count in counts:
            case, folder = BENCHMARKS[benchmark], root / name.lower() / f"{benchmark}-{count}"
            folder.mkdir(parents=True, exist_ok=True)
            error = error_by_compare(case, solver.run(case, count, folder), folder)
            yield SolverRun(benchmark, name, solver.version(folder), count, float(f"{error:.3g}"))


def record(runs):
    """In the order of the benchmarks, the solvers and the meshes."""
    cases, solvers = list(BENCHMARKS), list(SOLVERS)
    runs.sort(key=lambda run: (cases.index(run.benchmark), solvers.index(run.solver), run.mesh))
    path = resources.files("infinite_antenna.benchmarks") / "runs.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([SolverRun._fields, *runs])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("solvers", nargs="*", help=f"by default all: {', '.join(SOLVERS)}")
    args = parser.parse_args()
    if unknown := set(args.solvers) - set(SOLVERS):
        parser.error(f"there is no solver {unknown.pop()!r}")
    for chosen in args.solvers or SOLVERS:
        others = [run for run in all_runs() if run.solver != chosen]
        record([*others, *runs_of(chosen, args.folder.resolve())])
