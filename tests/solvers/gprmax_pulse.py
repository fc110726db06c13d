"""Runs gprMax on a bare edge that a pulse drives, and writes the current at its middle.

FOLDER has pulse.txt, a table of time and value, and is left with current.csv. The generator has
no resistance. Sizes are in metres.
"""

import argparse
from pathlib import Path

import gprMax
import h5py
import numpy as np

CLEARANCE = 0.4  # In lengths of the wire.
ABSORBER = 10  # In cells.


def run(args):
    cell, across = args.length / args.cells, args.across
    side, margin = (
        size * (ABSORBER + round(CLEARANCE * args.length / size)) for size in (across, cell)
    )
    low, top = margin + (args.length - cell) / 2, margin + args.length
    times, values = np.loadtxt(args.folder / "pulse.txt").T

    def at(z):
        return (side, side, z)

    parts = [
        gprMax.Domain(p1=(2 * side, 2 * side, top + margin)),
        gprMax.Discretisation(p1=(across, across, cell)),
        gprMax.TimeWindow(time=args.duration),
        gprMax.Waveform(wave_type="user", user_values=values, user_time=times, id="pulse"),
        gprMax.Rx(p1=at(low), id="middle", outputs=["Iz"]),
        gprMax.VoltageSource(p1=at(low), polarisation="z", resistance=0, waveform_id="pulse"),
        gprMax.Edge(p1=at(margin), p2=at(low), material_id="pec"),
        gprMax.Edge(p1=at(low + cell), p2=at(top), material_id="pec"),
    ]
    scene = gprMax.Scene()
    for part in parts:
        scene.add(part)
    gprMax.run(scenes=[scene], n=1, outputfile=args.folder / "wire", hide_progress_bars=True)

    with h5py.File(args.folder / "wire.h5") as output:
        current = output["rxs/rx1/Iz"][:]
        # The magnetic field is half a step behind.
        t = (np.arange(len(current)) - 0.5) * output.attrs["dt"]
    heading = f"# gap = {cell} m\ntime (s),current (A)"
    rows = np.column_stack([t, current])[t >= 0]
    np.savetxt(args.folder / "current.csv", rows, delimiter=",", header=heading, comments="")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    for name in ("length", "across", "cells", "duration"):
        parser.add_argument(f"--{name}", type=float, required=True)
    run(parser.parse_args())
