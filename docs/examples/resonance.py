"""Cut a dipole of 14 AWG copper for 14.2 MHz, and plot its SWR across the band."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

wire = ia.Wire.parse(diameter="14AWG", gap="2cm", conductivity="copper")
resonant = wire.resonant_length(14.2e6)
dipole = wire.replace(length=resonant)

lengths = np.linspace(10, 10.5, 11)
reactance = [wire.replace(length=length).impedance(14.2e6).imag for length in lengths]
megahertz = np.linspace(13.7, 14.7, 61)

figure, (left, right) = plt.subplots(1, 2, figsize=(7, 3.6), layout="constrained")
left.plot(lengths, reactance, "k", linewidth=2)
left.plot(resonant, 0, "C3o")
left.set(title=f"Resonant at {resonant:.3f} m", xlabel="Length (m)", ylabel="Reactance (Ω)")
right.axvspan(14, 14.35, color="0.92", label="20 m band")
for line, style in [(50, "-"), (75, "--")]:
    swr = dipole.swr(1e6 * megahertz, line)
    right.plot(megahertz, swr, style, linewidth=2, label=f"{line} Ω line")
right.set(title="SWR at that length", xlabel="Frequency (MHz)", ylabel="SWR", ylim=(1, 3))
right.legend(loc="upper center", framealpha=1)
left.grid(alpha=0.3)
right.grid(alpha=0.3)
figure.savefig("resonance.png", dpi=150)
