"""Runs openEMS on a centre-fed solid rod, as a staircase in a graded rectangular mesh.

Sizes are in metres. It needs the Python that has openEMS, and leaves the port's files in FOLDER.
"""

import argparse
from pathlib import Path

import numpy as np
from CSXCAD import ContinuousStructure
from CSXCAD.SmoothMeshLines import SmoothMeshLines
from openEMS import openEMS


def mirrored(lines, largest, clearance):
    """These lines, cells that grow between and beyond them, the absorber, and their images."""
    lines = SmoothMeshLines([*lines, lines[-1] + clearance], largest, 1.4)
    lines = np.append(lines, lines[-1] + (lines[-1] - lines[-2]) * np.arange(1, 9))
    return np.unique([*-lines, *lines])


def run(args):
    # The drive leaves a little static charge, so the energy never falls far: stop by the clock.
    fdtd, model = openEMS(EndCriteria=1e-7, MaxTime=8 / args.frequency), ContinuousStructure()
    fdtd.SetCSX(model)
    fdtd.SetGaussExcite(2 * args.frequency, 1.4 * args.frequency)
    fdtd.SetBoundaryCond(["PML_8"] * 6)

    # The rod is `cells` long in cubes, which it has across it and at its ends.
    a, half, edge, cell = args.radius, args.length / 2, args.gap / 2, args.length / args.cells
    largest, clearance = 3e8 / args.frequency / 40, 0.4 * args.length
    rim = round(a / cell)
    mesh = model.GetGrid()
    mesh.SetDeltaUnit(1)
    for axis in "xy":
        mesh.SetLines(axis, mirrored(a / rim * np.arange(rim + 3), largest, clearance))
    along = [edge, 3 * edge, half - cell, half, half + cell]
    mesh.SetLines("z", mirrored(along, largest, clearance))

    # Whole cells. `AddCylinder` would leave edges that stick out as fins, which slow the wave.
    arms, step = model.AddMetal("arms"), a / rim
    for row in range(1, rim + 1):
        x, y = (1 + 1e-6) * step * np.array([row, round(np.sqrt(rim**2 - (row - 0.5) ** 2))])
        for side in (-1, 1):
            arms.AddBox([-x, -y, side * edge], [x, y, side * half], priority=10)
    # The drive lies within the gap. The voltage is taken at its rim, and the current round it.
    within = [-a / 2, -a / 2, -edge], [a / 2, a / 2, edge]
    model.AddLumpedElement("resistor", ny=2, caps=True, R=50).AddBox(*within)
    model.AddExcitation("source", exc_type=0, exc_val=[0, 0, -1]).AddBox(*within)
    model.AddProbe("port_ut_1", p_type=0, weight=-1).AddBox([a, 0, -edge], [a, 0, edge])
    model.AddProbe("port_it_1", p_type=1, norm_dir=2).AddBox([-a, -a, 0], [a, a, 0])
    fdtd.Run(str(args.folder.resolve()), numThreads=1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    for name in ("length", "radius", "gap", "frequency", "cells"):
        parser.add_argument(f"--{name}", type=float, required=True)
    run(parser.parse_args())
