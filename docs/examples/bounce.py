"""A pulse bounces along a 1 m dipole, and radiates each time that it starts or turns back."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

dipole = ia.Wire(radius=0.005, length=1.0, gap=0.02)
pulse = ia.Gaussian(0.5e-9)
z = np.linspace(-0.5, 0.5, 151)
nanoseconds = np.linspace(0, 12, 301)
t = 1e-9 * nanoseconds
current = dipole.pulse_response(z, t[:, None], pulse)  # A row for each time.
field = dipole.radiated_pulse(np.pi / 2, t, pulse)

figure, (left, right) = plt.subplots(1, 2, figsize=(7, 3.6), sharey=True, layout="constrained")
colours = left.pcolormesh(z, nanoseconds, 1e3 * current, cmap="RdBu", vmin=-3, vmax=3)
figure.colorbar(colours, label="Current (mA)")
left.set(title="Along the wire", xlabel="z (m)", ylabel="Time (ns)")
right.plot(field, nanoseconds, linewidth=2)
right.set(title="Radiated broadside", xlabel="r·E, r/c later (V)")
right.grid(alpha=0.3)
figure.savefig("bounce.png", dpi=150)
