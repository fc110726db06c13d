"""NEC printouts for the tests: runs of nec2c, and imitations of the other dialects.

`generate.py` writes most of them. It does not write `microwave` (a deck of release 0.2.0),
`monopole_real_ground`, `necpp_long`, `xnec2c_long`, or pymininec's `partly_insulated`,
`resistor_on_each_pulse` and `copper_small_load`.
"""

import subprocess
from pathlib import Path

FOLDER = Path(__file__).parent


def printout(name):
    """The text that nec2c printed for the deck of this name in `generate.py`."""
    return (FOLDER / f"{name}.out").read_text()


def run_nec2c(deck, folder):
    """The path of what nec2c prints for this deck."""
    (folder / "wire.nec").write_text(deck)
    subprocess.run(["nec2c", "-i", "wire.nec", "-o", "wire.out"], cwd=folder, check=True)
    return folder / "wire.out"
