"""Write the printouts in this folder again. Needs nec2c."""

import subprocess
import tempfile
from pathlib import Path

# Two wavelengths at 300 MHz, in 41 segments of 0.05 m.
WIRE = "GW 1 41 0 0 -1.025 0 0 1.025 0.003"
FEED = "GE 0; EX 0 1 21 0 1 0"
RUN = "FR 0 1 0 0 300 0; XQ"
STUB = "GW 1 3 0 0 0 0 0 0.15 0.001"
STUB_FEED = "GE 0; EX 0 1 2 0 1 0"

DECKS = {
    "plain": f"{WIRE}; {FEED}; {RUN}",
    # The same wire in millimetres: in pieces, some reversed, then tilted, moved and scaled.
    "pieces": "GW 3 15 0 0 1025 0 0 275 3; GW 1 20 0 0 -1025 0 0 -25 3; GW 7 1 0 0 25 0 0 -25 3; "
    "GW 2 5 0 0 25 0 0 275 3; GM 0 0 10 20 30 500 -700 9000 0; GS 0 0 0.001; GE 0; "
    f"EX 0 7 1 0 3 -4; {RUN}",
    "off_centre": f"GW 1 60 0 -1.5 0 0 1.5 0 0.003; GE 0; EX 0 1 20 0 0 2; {RUN}",
    "end_fed": f"{WIRE}; GE 0; EX 0 1 2 0 1 0; {RUN}",
    "sweep": f"{WIRE}; {FEED}; FR 0 2 0 0 250 50; XQ; FR 0 2 0 0 400.001 0.001; XQ",
    "slope_source": f"{WIRE}; {FEED.replace('EX 0', 'EX 5')}; {RUN}",
    "coarse_radius": f"{WIRE.replace('0.003', '0.000024')}; {FEED}; {RUN}",
    "zero_radius": f"{WIRE.replace('0.003', '1e-6')}; {FEED}; {RUN}",
    "loaded": f"{WIRE}; {FEED}; LD 0 0 1 2 100; LD 4 1 39 39 0 50; LD 5 0 0 0 5.8e7; {RUN}",
    "dipole": f"GW 1 11 0 0 -0.25 0 0 0.25 0.001; GE 0; EX 0 1 6 0 1 0; {RUN}",
    "ground": f"{STUB}; GE 1; GN 1; EX 0 1 1 0 1 0; {RUN}",
    "network": f"{STUB}; {STUB_FEED}; TL 1 1 1 3 50 0; {RUN}",
    "two_sources": f"{STUB}; {STUB_FEED}; EX 0 1 3 0 1 0; {RUN}",
    "plane_wave": f"{STUB}; GE 0; EX 1 1 1 0 90 0 0; {RUN}",
    "current_source": f"{STUB}; GE 0; EX 4 0 0 0 1 1 1 0 0 1; {RUN}",
    "loaded_source": f"{STUB}; {STUB_FEED}; LD 2 1 0 0 5; {RUN}",
    "bent": f"{STUB}; GW 2 3 0 0 0.15 0.01 0 0.3 0.001; {STUB_FEED}; {RUN}",
    "parallel": f"{STUB}; GW 2 3 0.01 0 0 0.01 0 0.15 0.001; {STUB_FEED}; {RUN}",
    "gap": f"{STUB}; GW 2 3 0 0 0.16 0 0 0.3 0.001; {STUB_FEED}; {RUN}",
    "unjoined": f"{STUB}; GW 2 3 0 0 0.1502 0 0 0.3 0.001; {STUB_FEED}; {RUN}",
    "stepped": f"{STUB}; GW 2 3 0 0 0.15 0 0 0.3 0.00102; {STUB_FEED}; {RUN}",
    "patch": f"{STUB}; SP 0 0 1 1 1 0 0 0.01; {STUB_FEED}; {RUN}",
    "some_currents": f"{STUB}; {STUB_FEED}; PT 0 1 1 2; {RUN}",
    "no_currents": f"{STUB}; {STUB_FEED}",
}

if __name__ == "__main__":
    for name, cards in DECKS.items():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "deck").write_text("\n".join(["CE", *cards.split("; "), "EN", ""]))
            subprocess.run(["nec2c", "-i", "deck", "-o", "out"], cwd=folder, check=True)
            Path(__file__).with_name(f"{name}.out").write_text(Path(folder, "out").read_text())
