"""A dipole's standing wave is the endless tube's travelling wave plus its echoes."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

frequency = 299_792_458  # The wavelength is 1 m.
endless = ia.Wire(0.001, gap=0.01)
dipole = ia.Wire(0.001, length=1.5, gap=0.01)

z = np.linspace(-0.75, 0.75, 601)
outgoing = 1e3 * endless.current(frequency, z)
whole = 1e3 * dipole.current(frequency, z)
parts = {
    "The endless tube's wave": outgoing,
    "+ the echoes from the two ends": whole - outgoing,
    "= the current on a dipole of 1.5 wavelengths": whole,
}

figure, panels = plt.subplots(3, sharex=True, sharey=True, figsize=(7, 6), layout="constrained")
for axes, (title, current) in zip(panels, parts.items(), strict=True):
    axes.fill_between(z, -abs(current), abs(current), color="0.88", label="Envelope")
    axes.plot(z, current.real, linewidth=2, label="Real")
    axes.plot(z, current.imag, "--", linewidth=2, label="Imaginary")
    axes.set_title(title, loc="left")
    axes.set(ylabel="I/V (mA/V)", xlim=(-0.75, 0.75))
panels[0].legend(ncols=3, loc="upper center", frameon=False)
panels[-1].set_xlabel("z (wavelengths)")
figure.savefig("echoes.png", dpi=150)
