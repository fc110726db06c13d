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


def model(length, cell, feed, across=None, clearance=0.4):
    """The input file. Lengths are in metres, and the `clearance` is a share of the length."""
    across = across or cell
    # The absorber takes ten cells.
    side, margin = (size * (10 + round(clearance * length / size)) for size in (across, cell))
    low, high = margin + (length - cell) / 2, margin + (length + cell) / 2
    axis = f"{side:g} {side:g}"
    return f"""\
#title: Dipole of {1e3 * length:g} mm
#domain: {2 * side:g} {2 * side:g} {2 * margin + length:g}
#dx_dy_dz: {across:g} {across:g} {cell:g}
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
    parser.add_argument("--across", type=float, help="the cell across the wire (default: a cube)")
    parser.add_argument("--clearance", type=float, default=0.4, help="to the absorber, in lengths")
    parser.add_argument("--feed", choices=FEEDS, default="source")
    args = parser.parse_args()
    if abs(args.length / args.cell % 2 - 1) > 1e-6:
        parser.error("the length must be an odd number of cells")
    across = args.across and args.across / 1e3
    text = model(args.length / 1e3, args.cell / 1e3, args.feed, across, args.clearance)
    args.file.write_text(text)
    subprocess.run([sys.executable, "-m", "gprMax", args.file], check=True)
