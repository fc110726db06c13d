"""Runs openEMS on a centre-fed dipole that is a bare edge of its mesh.

    python3 run_openems.py FOLDER --length 205 --cell 5

Sizes are in millimetres, and the length is an odd number of cells. It needs the Python that has
openEMS, and leaves port_ut_1 and port_it_1 in FOLDER.
"""

import argparse
from pathlib import Path

import numpy as np
from CSXCAD import ContinuousStructure
from openEMS import openEMS

np.float = float  # noqa: NPY001 (openEMS 0.0.35 still uses it.)


def beyond(cell, length):
    """Lines away from the wire: cells that grow to a fortieth of its length, then the absorber."""
    steps = [cell] * 5
    while sum(steps) < length / 2:
        steps.append(min(1.3 * steps[-1], max(cell, length / 40)))
    return np.cumsum(steps + [steps[-1]] * 8)


def run(folder, length, cell, across, end):
    centre = 0.7 * 3e11 / length  # The band runs from 0.2 to 1.2 wavelengths of wire.
    fdtd = openEMS(EndCriteria=end)
    fdtd.SetGaussExcite(centre, centre * 5 / 7)
    fdtd.SetBoundaryCond(["PML_8"] * 6)
    model = ContinuousStructure()
    fdtd.SetCSX(model)

    beside, past = beyond(across, length), beyond(cell, length)
    wire = np.linspace(-length / 2, length / 2, round(length / cell) + 1)
    mesh = model.GetGrid()
    mesh.SetDeltaUnit(1e-3)
    for axis in "xy":
        mesh.SetLines(axis, [*-beside[::-1], 0, *beside])
    mesh.SetLines("z", [*(wire[0] - past[::-1]), *wire, *(wire[-1] + past)])

    low, high = wire[len(wire) // 2 - 1], wire[len(wire) // 2]
    arms = model.AddMetal("arms")
    arms.AddBox([0, 0, wire[0]], [0, 0, low], priority=10)
    arms.AddBox([0, 0, high], [0, 0, wire[-1]], priority=10)
    fdtd.AddLumpedPort(1, 73, [0, 0, low], [0, 0, high], "z", excite=1, priority=5)
    fdtd.Run(str(folder.resolve()), numThreads=1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--length", type=float, default=205)
    parser.add_argument("--cell", type=float, default=5)
    parser.add_argument("--across", type=float, help="the cell across the wire (default: a cube)")
    parser.add_argument("--end", type=float, default=1e-7, help="the energy at which to stop")
    args = parser.parse_args()
    if abs(args.length / args.cell % 2 - 1) > 1e-6:
        parser.error("the length must be an odd number of cells")
    run(args.folder, args.length, args.cell, args.across or args.cell, args.end)
