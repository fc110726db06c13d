"""Runs gprMax on a centre-fed dipole that is a bare edge of its mesh.

    python run_gprmax.py NAME.in --length 205 --cell 5

Sizes are in millimetres, and the length is an odd number of cells. It needs the Python that has
gprMax, writes NAME.in, and leaves NAME.h5 beside it.
"""

import argparse
import subprocess
import sys
from pathlib import Path

FEEDS = {"line": "transmission_line", "source": "voltage_source"}


def model(length, cell, feed):
    """The input file. Lengths are in metres."""
    margin = cell * (10 + round(0.4 * length / cell))  # The absorber takes ten cells.
    low, high = margin + (length - cell) / 2, margin + (length + cell) / 2
    axis = f"{margin:g} {margin:g}"
    return f"""\
#title: Dipole of {1e3 * length:g} mm
#domain: {2 * margin:g} {2 * margin:g} {2 * margin + length:g}
#dx_dy_dz: {cell:g} {cell:g} {cell:g}
#time_window: {30 * length / 3e8:.3g}
#waveform: gaussian 1 {1.5e8 / length:.3g} drive
#{FEEDS[feed]}: z {axis} {low:g} 73 drive
#edge: {axis} {margin:g} {axis} {low:g} pec
#edge: {axis} {high:g} {axis} {margin + length:g} pec
"""


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path)
    parser.add_argument("--length", type=float, default=205)
    parser.add_argument("--cell", type=float, default=5)
    parser.add_argument("--feed", choices=FEEDS, default="source")
    args = parser.parse_args()
    if abs(args.length / args.cell % 2 - 1) > 1e-6:
        parser.error("the length must be an odd number of cells")
    args.file.write_text(model(args.length / 1e3, args.cell / 1e3, args.feed))
    subprocess.run([sys.executable, "-m", "gprMax", args.file], check=True)
