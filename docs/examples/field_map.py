"""The electric field lines of a half-wave dipole at one instant, over the field's strength."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

frequency = 299_792_458  # The wavelength is 1 m.
dipole = ia.Wire(0.002, length=0.5, gap=0.01)
x = np.linspace(-1.6, 1.6, 260)  # An even count keeps the points off the axis, out of the wire.
z = np.linspace(-1.1, 1.1, 180)
e_rho, e_z, h_phi = dipole.near_field(frequency, abs(x), z[:, np.newaxis])

strength = 20 * np.log10(np.hypot(abs(e_rho), abs(e_z)))
flux = (1j * abs(x) * h_phi).real  # The field lines at t = 0 are its contours.
lines = abs(flux).max() * np.linspace(-0.9, 0.9, 10)

figure, axes = plt.subplots(figsize=(7, 4.1), layout="constrained")
shades = axes.contourf(x, z, strength, np.arange(-21, 22, 3), cmap="magma", extend="both")
axes.contour(x, z, flux, lines, colors="w", linewidths=0.8, linestyles="solid")
axes.plot([0, 0], [-0.25, 0.25], "k", linewidth=3)
axes.set(aspect="equal", xlabel="x (wavelengths)", ylabel="z (wavelengths)")
figure.colorbar(shades, label="|E| for 1 V at the feed (dB above 1 V/m)")
figure.savefig("field_map.png", dpi=150)
