"""The error of nec2c on a half-wave dipole, as its segments are refined. It needs nec2c."""

import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt

import infinite_antenna as ia


def impedance_error(radius, segments, kernel):
    deck = [
        "CE",
        f"GW 1 {segments} 0 0 -0.25 0 0 0.25 {radius}",
        "GE 0",
        f"EK {kernel}",
        f"EX 0 1 {segments // 2 + 1} 0 1 0",
        "FR 0 1 0 0 299.8 0",
        "XQ",
        "EN",
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "wire.nec").write_text("\n".join(deck) + "\n")
        subprocess.run(["nec2c", "-i", "wire.nec", "-o", "wire.out"], cwd=folder, check=True)
        return ia.compare_file(Path(folder, "wire.out"), radius=radius).impedance_error


counts = [5, 7, 11, 15, 21, 31, 51, 71, 101]
figure, panels = plt.subplots(1, 2, sharey=True, figsize=(7, 3.8), layout="constrained")
for axes, radius in zip(panels, [0.001, 0.007], strict=True):
    for kernel, label, style in [(-1, "Thin-wire kernel", "o-"), (0, "Extended kernel", "s--")]:
        errors = [100 * impedance_error(radius, count, kernel) for count in counts]
        axes.loglog(counts, errors, style, label=label)
    axes.set(title=f"Radius {radius} wavelengths", xlabel="Segments")
    axes.set_xticks(counts[::2], labels=counts[::2])
    axes.minorticks_off()
    axes.grid(alpha=0.3)
panels[0].yaxis.set_major_formatter("{x:g}%")
panels[0].set_ylabel("Error in the impedance")
panels[0].legend()
figure.savefig("nec_refinement.png", dpi=150)
