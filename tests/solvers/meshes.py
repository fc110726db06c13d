"""openEMS and gprMax on the benchmarks. Each function runs one mesh, unless it has been run."""

import os
import subprocess
from pathlib import Path

import numpy as np

from fdtd import FOLDER as SCRIPTS
from infinite_antenna.readers.edge import edge_radius

OPENEMS_PYTHON = os.environ.get("OPENEMS_PYTHON", "/usr/bin/python3")
GPRMAX_PYTHON = os.environ.get("GPRMAX_PYTHON", "python3")


def openems(case, cells, folder):
    if case.wire.aperture:
        cell = 1e3 * case.wire.length / cells
        _run_once([OPENEMS_PYTHON, SCRIPTS / "run_coax.py", folder, "--cell", cell], folder)
        return sorted(folder.glob("port_*"))
    script = [SCRIPTS / "run_openems.py", folder, *_bare_edge(case, cells)]
    if case.wire.solid:
        script = [Path(__file__).with_name("openems_rod.py"), folder, *_staircase(case, cells)]
    _run_once([OPENEMS_PYTHON, *script], folder)
    return [folder / "port_ut_1", folder / "port_it_1"]


def gprmax(case, cells, folder):
    if case.excitation:
        return _gprmax_in_time(case, cells, folder)
    # Its mesh is uniform, so fine cells across the wire are paid for all the way to the absorber.
    options = [*_bare_edge(case, cells), "--clearance", 0.25]
    _run_once([GPRMAX_PYTHON, SCRIPTS / "run_gprmax.py", folder / "wire.in", *options], folder)
    return [folder / "wire.h5"]


def _gprmax_in_time(case, cells, folder):
    duration = case.times[-1]
    t = np.linspace(0, 1.2 * duration, 20_001)
    np.savetxt(folder / "pulse.txt", np.column_stack([t, case.excitation.at(t)]))
    across = f"{case.wire.radius / edge_radius(1, 1):.4g}"
    options = ["--length", case.wire.length, "--across", across, "--cells", cells]
    options += ["--duration", duration]
    _run_once(
        [GPRMAX_PYTHON, Path(__file__).with_name("gprmax_pulse.py"), folder, *options], folder
    )
    return [folder / "current.csv"]


def _bare_edge(case, cells):
    """Across the wire, the cells have the one size at which a bare edge has the case's radius."""
    length, across = 1e3 * case.wire.length, 1e3 * case.wire.radius / edge_radius(1, 1)
    return ["--length", length, "--cell", length / cells, "--across", f"{across:.4g}"]


def _staircase(case, cells):
    wire = case.wire
    sizes = ["--length", wire.length, "--radius", wire.radius, "--gap", wire.gap]
    return [*sizes, "--frequency", case.frequency, "--cells", cells]


def _run_once(command, folder):
    log = folder / "log.txt"
    if not log.exists():
        environment = {**os.environ, "OMP_NUM_THREADS": "1"}
        done = subprocess.run(
            list(map(str, command)), env=environment, check=True, stdout=subprocess.PIPE
        )
        log.write_bytes(done.stdout)
