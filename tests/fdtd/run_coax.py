"""Runs openEMS, on its cylindrical mesh, on a solid monopole that a round air line feeds.

    python3 run_coax.py FOLDER --cell 0.5

Sizes are in millimetres. The rod is 50 high with a radius of 2, in a line of radius 5 that opens
in the ground at z = 0. `--cell` is the size at the rod's corners and across the line: 1 over a
whole number, by which every cell of the coarsest mesh is divided. It needs the Python that has
openEMS, and leaves in FOLDER the five probes of a transmission line's port, 10 down the line.
"""

import argparse
from pathlib import Path

import numpy as np
from CSXCAD import ContinuousStructure
from CSXCAD.SmoothMeshLines import SmoothMeshLines
from openEMS import openEMS

RADIUS, OUTER, HEIGHT = 2, 5, 50
PROBES, SOURCE, BOTTOM = -10, -16, -20
# The radial absorber reflects a few percent, so it is so far off that the run ends before its echo.
LARGEST, CLEARANCE, ABSORBER, DURATION = 8, 480, 8, 3.8e-9


def divided(lines, parts):
    """Grade the mesh between these lines, and divide each of its cells into equal parts."""
    lines = SmoothMeshLines(np.array(lines, float), LARGEST, 1.4)
    return np.interp(np.arange(parts * (len(lines) - 1) + 1) / parts, np.arange(len(lines)), lines)


def absorber_after(lines):
    return np.append(lines, lines[-1] + (lines[-1] - lines[-2]) * np.arange(1, ABSORBER + 1))


def run(folder, cell):
    parts, turn = round(1 / cell), 2 * np.pi
    fdtd = openEMS(CoordSystem=1, EndCriteria=1e-9, MaxTime=DURATION, OverSampling=3)
    fdtd.SetGaussExcite(1.9e9, 1.6e9)
    fdtd.SetBoundaryCond(["PEC", "PML_8", "PEC", "PEC", "PML_8", "PML_8"])
    model = ContinuousStructure(CoordSystem=1)
    fdtd.SetCSX(model)

    # Nothing varies round the axis, so four cells serve there.
    mesh = model.GetGrid()
    mesh.SetDeltaUnit(1e-3)
    mesh.SetLines("r", absorber_after(divided([*range(OUTER + 2), CLEARANCE], parts)))
    mesh.SetLines("a", np.linspace(0, turn, 5))
    along = divided([*range(BOTTOM, 3), *range(HEIGHT - 1, HEIGHT + 2), CLEARANCE], parts)
    mesh.SetLines("z", absorber_after(-absorber_after(-along[::-1])[::-1]))

    metal, far = model.AddMetal("metal"), 1000
    metal.AddBox([0, 0, -far], [RADIUS, turn, HEIGHT], priority=10)
    metal.AddBox([OUTER, 0, -far], [far, turn, 0], priority=10)
    source = model.AddExcitation("source", exc_type=0, exc_val=[1, 0, 0])
    source.SetWeightFunction(["1/rho", "0", "0"])
    source.AddBox([RADIUS, 0, SOURCE], [OUTER, turn, SOURCE])

    for name, z in zip("ABC", PROBES + cell * np.arange(-1, 2), strict=True):
        model.AddProbe(f"port_ut1{name}", p_type=0).AddBox([RADIUS, 0, z], [OUTER, 0, z])
    # A loop stops one cell short of a whole turn, so it has 3/4 of the current.
    for name, z in zip("AB", PROBES + cell * np.array([-0.5, 0.5]), strict=True):
        loop = model.AddProbe(f"port_it1{name}", p_type=1, norm_dir=2, weight=4 / 3)
        loop.AddBox([0, 0, z], [RADIUS + cell / 2, turn, z])
    fdtd.Run(str(folder.resolve()), numThreads=1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cell", type=float, default=1)
    args = parser.parse_args()
    run(args.folder, args.cell)
