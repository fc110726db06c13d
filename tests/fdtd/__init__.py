"""Real outputs of openEMS 0.0.35 and gprMax 4.0.1, each beside the script that ran it.

`OPENEMS` and `GPRMAX` are of one bare edge, 205 mm long in cells of 5 mm. The other .h5 files are
of the dipole of 55 mm in `run_feeds.py`.

`coax_N` is of `run_coax.py`, with cells of 1/N mm. `square_line` is a run of a monopole on a square
line, whose script is not kept. `probes_in_a_line` is no run: it imitates one pair of probes 8 mm
down an air line of radius 1.38 mm, from the exact values for a rod 40 mm high on a gap of 1 mm.
"""

from pathlib import Path

FOLDER = Path(__file__).parent
OPENEMS = [FOLDER / "openems/port_ut_1", FOLDER / "openems/port_it_1"]
GPRMAX = FOLDER / "gprmax.h5"
GPRMAX_LINE = FOLDER.parents[1] / "app/infinite_antenna/ui/drawing/tour.h5"


def probes(folder):
    """The files of the openEMS port in this folder."""
    return sorted((FOLDER / folder).glob("port_*"))
