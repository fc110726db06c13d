"""Write the printouts in this folder again. Needs nec2c and pymininec."""

import subprocess
import tempfile
from pathlib import Path

# Two wavelengths at 300 MHz, in 41 segments of 0.05 m.
WIRE = "GW 1 41 0 0 -1.025 0 0 1.025 0.003"
FEED = "GE 0; EX 0 1 21 0 1 0"
RUN = "FR 0 1 0 0 300 0; XQ"
STUB = "GW 1 3 0 0 0 0 0 0.15 0.001"
STUB_FEED = "GE 0; EX 0 1 2 0 1 0"
AT_ONE_METRE = "FR 0 1 0 0 299.8 0; XQ"
HALF_WAVE = "GW 1 21 0 0 -0.25 0 0 0.25 0.001"
CENTRE_FED = "GE 0; EX 0 1 11 0 1 0"
# The current source that 4nec2 writes: a far, tiny wire with a voltage source, and a gyrator.
DUMMY = "GW 9901 1 -1.2e-4 0 9901 1.2e-4 0 9901 1e-5; GE 0; EX 0 9901 1 0 0 1"


def dipole(segments, length, radius, *cards):
    wire = f"GW 1 {segments} 0 0 {-length / 2} 0 0 {length / 2} {radius}"
    return "; ".join([wire, "GE 0", f"EX 0 1 {segments // 2 + 1} 0 1 0", *cards])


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
    "waves": "GW 1 21 0.3 0.4 0.7 0.1 0.2 0.3 0.001; GE 0; EX 1 4 2 0 10 10 20 50 100; " + RUN,
    "waves_on_a_monopole": "GW 1 21 1 2 0.5 1 2 0 0.001; GE 1; GN 1; LD 4 1 21 21 50 0; "
    "LD 5 0 0 0 5.8e7; EX 1 5 1 0 0 30 30 30 0; FR 0 1 0 0 200 0; XQ",
    "receiving_pattern": "GW 1 41 0 0 -0.75 0 0 0.75 0.001; GE 0; LD 4 1 21 21 73 0; PT 1 1 21 21; "
    "EX 1 19 1 0 0 0 0 10 0; FR 0 2 0 0 300 10; XQ",
    "both_drives": f"{HALF_WAVE}; {CENTRE_FED}; {AT_ONE_METRE}; EX 1 2 1 0 60 0 0 30 0; XQ",
    "crossed_wave": f"{STUB}; GE 0; EX 1 1 1 0 90 0 90; {RUN}",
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
    "long_wire": dipole(101, 10.4, 0.005, "FR 0 1 0 0 144 0; XQ"),
    "half_wave": f"{HALF_WAVE}; {CENTRE_FED}; {AT_ONE_METRE}",
    "thin_11": dipole(11, 0.5, 0.001, AT_ONE_METRE),
    "nine_segments": dipole(9, 0.4836, 1e-4, RUN),
    "extended_kernel": dipole(9, 5, 0.001, "EK 0; FR 0 1 0 0 30 0; XQ"),
    "short_sweep": dipole(21, 0.15, 0.001, "FR 0 3 0 0 500 250; XQ"),
    "impedance_sweep": dipole(21, 0.15, 0.001, "PT -1; FR 0 21 0 0 500 50; XQ"),
    "five_waves": dipole(101, 5, 0.001, AT_ONE_METRE),
    "coarse_segments": dipole(21, 5, 0.001, AT_ONE_METRE),
    "three_halves": dipole(31, 1.5, 0.001, AT_ONE_METRE),
    "under_one_wave": dipole(101, 0.8, 0.001, AT_ONE_METRE),
    **{f"thick_{n}": dipole(n, 0.5, 0.007022, AT_ONE_METRE) for n in (11, 21, 51, 101)},
    "fed_at_the_end": f"GW 1 101 0 0 -2.5 0 0 2.5 0.001; GE 0; EX 0 1 1 0 1 0; {AT_ONE_METRE}",
    "few_segments": "GW 1 7 0 0 10 21.66 0 10 0.001; GE 0; EX 0 1 1 0 1 0; FR 0 1 0 0 29 0; XQ",
    "monopole": f"GW 1 50 0 0 0 0 0 2.5 0.001; GE 1; GN 1; EX 0 1 1 0 1 0; {AT_ONE_METRE}",
    "monopole_downward": "GW 1 50 0 0 2.5 0 0 0 0.001; GE 1; GN 1; EX 0 1 50 0 1 0; "
    f"{AT_ONE_METRE}",
    "traps": "GW 1 31 -3.1 0 0 3.1 0 0 0.005; GW 2 6 -4.3 0 0 -3.1 0 0 0.005; "
    "GW 3 6 3.1 0 0 4.3 0 0 0.005; GE 0; LD 4 1 3 3 99 0; EX 0 1 16 0 1 0; LD 5 0 0 0 3.5e7; "
    "LD 1 2 6 6 5e4 1.5e-6 3e-11; LD 1 0 38 38 5e4 1.5e-6 3e-11; FR 0 1 0 0 14.1 0; XQ",
    "thin_steel": dipole(11, 80, 1e-4, "LD 5 0 0 0 1.4e6; FR 0 1 0 0 1.8 0; XQ"),
    "short_feed_wire": "GW 1 5 0 0 -5 0 0 -0.05 0.001; GW 2 1 0 0 -0.05 0 0 0.05 0.001; "
    "GW 3 5 0 0 5 0 0 0.05 0.001; GE 0; EX 0 2 1 0 1 0; FR 0 1 0 0 14.2 0; XQ",
    # EZNEC has NEC print a load's current by putting a tiny source there.
    "probed_load": dipole(9, 0.5, 0.001, f"EX 0 1 2 0 1e-10 0; LD 4 1 2 2 50 20; {AT_ONE_METRE}"),
    "load_between_runs": f"{STUB}; {STUB_FEED}; {RUN}; LD 4 1 1 1 50 0; FR 0 1 0 0 310 0; XQ",
    # NEC mirrors the loads of the first half, and drops the one on the second.
    "mirrored": "GW 1 5 0 0 0 0 0 5 0.001; GX 1 001; GE 0; LD 4 1 3 3 100 200; LD 4 2 1 1 500 0; "
    "LD 5 1 0 0 5.8e7; EX 0 1 1 0 1 0; FR 0 1 0 0 14.2 0; XQ",
    "two_metals": f"{HALF_WAVE}; {CENTRE_FED}; LD 5 1 1 10 5.8e7; {AT_ONE_METRE}",
    "insulated": f"{HALF_WAVE}; {CENTRE_FED}; LD 2 0 0 0 0 1e-7; {AT_ONE_METRE}",
    "gyrator": f"{HALF_WAVE}; {DUMMY}; NT 9901 1 1 11 0 0 0 1 0 0; {AT_ONE_METRE}",
    "gyrator_bent": f"{STUB}; GW 2 3 0 0 0.15 0.1 0 0.3 0.001; {DUMMY}; "
    f"NT 9901 1 1 2 0 0 0 1 0 0; {RUN}",
    "loop": f"GA 1 8 0.15 0 360 0.001; {STUB_FEED}; {RUN}",
    "real_ground": "GW 1 11 -5 0 8 5 0 8 0.001; GE 1; GN 2 0 0 0 13 0.005; LD 5 0 0 0 5.8e7; "
    "LD 0 1 2 2 0 1e-6; EX 0 1 5 0 1 0; FR 0 1 0 0 14.2 0; XQ",
    "raised": f"GW 1 3 0 0 0.1 0 0 0.25 0.001; GE 1; GN 1; EX 0 1 2 0 1 0; {RUN}",
    "leaning": f"GW 1 3 0 0 0 0.05 0 0.15 0.001; GE 1; GN 1; EX 0 1 1 0 1 0; {RUN}",
    "not_grounded": f"{STUB}; GE -1; GN 1; EX 0 1 2 0 1 0; {RUN}",
    "no_ground_card": f"{STUB}; GE 1; EX 0 1 1 0 1 0; {RUN}",
    "stopped": f"{STUB}; GE 0; EX 0 3 1 0 1 0; {RUN}",
}

MININEC_DIPOLE = "-f 7 -w 10,0,0,0,21.414285,0,0,0.01 --excitation-pulse 5"
MININEC_MONOPOLE = "-f 7.15 -w 20,0,0,0,0,0,10,0.01 --excitation-pulse 1"
MININEC = {
    "dipole": MININEC_DIPOLE,
    # The same wire in three pieces, of which one is reversed, fed at a junction.
    "pieces": "-f 7 -w 2,0,0,0,4.282857,0,0,0.01 -w 5,21.414285,0,0,10.7071425,0,0,0.01 "
    "-w 3,4.282857,0,0,10.7071425,0,0,0.01 --excitation-pulse 9 --excitation-voltage 3-4j",
    "microwave": "-f 4200 -w 10,0,0,0,0.0123456,0.0234567,0.0212345,2e-5 --excitation-pulse 5",
    "five_waves": "-f 299.8 -w 100,0,0,-2.5,0,0,2.5,0.001 --excitation-pulse 50",
    "sweep": f"{MININEC_DIPOLE} --frequency-steps 3 --frequency-increment 0.5",
    "loaded": "-f 7 -w 30,0,0,0,15,0,0,0.001 --excitation-pulse 15 --load 50+30j --attach-load 1,4 "
    "--rlc-load 5,1e-5,1e-9 --attach-load 2,20 --trap-load 1,1e-6,1e-10 --attach-load 3,25 "
    "--skin-effect-conductivity 5.8e7",
    "insulated": f"{MININEC_DIPOLE} --insulation-load 0.02,3",
    "insulated_monopole": "-f 7.15 -w 20,0,0,0,0,0,9,0.001 --excitation-pulse 1 --medium 0,0,0 "
    "--insulation-load 0.002,2.3 --skin-effect-conductivity 5.8e7 --load 0+10j --attach-load 1,10",
    "monopole": f"{MININEC_MONOPOLE} --medium 0,0,0",
    "monopole_downward": "-f 7.15 -w 20,0,0,10,0,0,0,0.01 --excitation-pulse 20 --medium 0,0,0",
    "real_ground": f"{MININEC_MONOPOLE} --medium 13,0.005,0 --skin-effect-conductivity 3.5e7",
    "raised": "-f 7 -w 10,0,0,9,21,0,9,0.01 --excitation-pulse 5 --medium 0,0,0",
    "bent": "-f 7 -w 3,0,0,0,5,0,0,0.01 -w 3,5,0,0,9,3,0,0.01 --excitation-pulse 2",
    "two_sources": f"{MININEC_DIPOLE} --excitation-pulse 3 --excitation-voltage 1 "
    "--excitation-voltage 1",
}

if __name__ == "__main__":
    for name, cards in DECKS.items():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "deck").write_text("\n".join(["CE", *cards.split("; "), "EN", ""]))
            subprocess.run(["nec2c", "-i", "deck", "-o", "out"], cwd=folder, check=False)
            Path(__file__).with_name(f"{name}.out").write_text(Path(folder, "out").read_text())
    for name, options in MININEC.items():
        command = ["pymininec", *options.split(), "--option", "none"]
        text = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        Path(__file__).with_name(f"mininec_{name}.out").write_text(text)
