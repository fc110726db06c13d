"""The antenna factor and the radar cross-section of a 1 m dipole, for a wave from two angles."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

dipole = ia.Wire(radius=0.001, length=1.0, gap=0.01)
megahertz = np.linspace(50, 500, 151)
frequency = 1e6 * megahertz

figure, (left, right) = plt.subplots(1, 2, figsize=(7, 3.6), layout="constrained")
for degrees, style in [(90, "-"), (60, "--")]:
    theta = np.radians(degrees)
    factor = 20 * np.log10(dipole.antenna_factor(frequency, theta))
    left.plot(megahertz, factor, style, linewidth=2, label=f"From {degrees}°")
    right.semilogy(megahertz, dipole.cross_section(frequency, theta), style, linewidth=2)
left.set(title="Into 50 Ω", xlabel="Frequency (MHz)", ylabel="Antenna factor (dB/m)")
right.set(title="With the gap shorted", xlabel="Frequency (MHz)", ylabel="Cross-section (m²)")
left.legend(framealpha=1)
left.grid(alpha=0.3)
right.grid(alpha=0.3)
figure.savefig("receiving.png", dpi=150)
