"""Real outputs of openEMS 0.0.35 and gprMax 4.0.1, each beside the script that ran it.

`OPENEMS` and `GPRMAX` are of one bare edge, 205 mm long in cells of 5 mm. The others are of the
dipole of 55 mm in `run_feeds.py`.
"""

from pathlib import Path

FOLDER = Path(__file__).parent
OPENEMS = [FOLDER / "openems/port_ut_1", FOLDER / "openems/port_it_1"]
GPRMAX = FOLDER / "gprmax.h5"
GPRMAX_LINE = FOLDER.parents[1] / "app/infinite_antenna/ui/drawing/tour.h5"
