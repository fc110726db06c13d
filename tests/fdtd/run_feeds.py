"""Runs gprMax on one coarse dipole of 55 mm with each kind of feed, and keeps the outputs here.

It needs the Python that has gprMax. The page's tour uses the output with a line.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
TOUR = HERE.parents[1] / "app/infinite_antenna/ui/drawing/tour.h5"

COMMON = """\
#time_window: 4e-9
#waveform: gaussiandot 1 2e9 drive
"""
ALONG_Z = """\
#domain: 0.18 0.18 0.235
#dx_dy_dz: 0.005 0.005 0.005
#edge: 0.09 0.09 0.09 0.09 0.09 0.115 pec
#edge: 0.09 0.09 0.12 0.09 0.09 0.145 pec
"""
MODELS = {
    TOUR: ALONG_Z + "#transmission_line: z 0.09 0.09 0.115 73 drive",
    "hard_source.h5": ALONG_Z + "#voltage_source: z 0.09 0.09 0.115 0 drive",
    "network.h5": f"""{ALONG_Z}\
#rational_network: resistor 0.0137 0 0
#network_terminal: z 0.09 0.09 0.115 resistor feed
#network_excitation: feed drive
#network_port: feed""",
    "two_lines.h5": f"""{ALONG_Z}\
#transmission_line: z 0.09 0.09 0.115 73 drive
#transmission_line: z 0.11 0.09 0.115 73 drive""",
    "flat_cells.h5": """\
#domain: 0.235 0.18 0.14
#dx_dy_dz: 0.005 0.005 0.0025
#edge: 0.09 0.09 0.07 0.115 0.09 0.07 pec
#edge: 0.12 0.09 0.07 0.145 0.09 0.07 pec
#voltage_source: x 0.115 0.09 0.07 73 drive""",
    "frill.h5": """\
#domain: 0.18 0.18 0.18
#dx_dy_dz: 0.005 0.005 0.005
#box: 0 0 0.055 0.18 0.18 0.06 pec
#thin_wire: 0.09 0.09 0.06 0.09 0.09 0.09 0.0005
#magnetic_frill_source: z 0.09 0.09 0.06 50 drive""",
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for output, model in MODELS.items():
            (path := Path(folder, "dipole.in")).write_text(f"{COMMON}{model}\n")
            subprocess.run([sys.executable, "-m", "gprMax", path], check=True)
            shutil.move(path.with_suffix(".h5"), HERE / output)
