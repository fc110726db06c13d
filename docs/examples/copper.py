"""How far along an endless copper wire the perfect conductor is a good model."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

perfect = ia.Wire(0.001)
copper = ia.Wire(0.001, conductivity=5.8e7)
z = np.geomspace(0.1, 1e4, 200)

figure, (top, bottom) = plt.subplots(2, sharex=True, figsize=(7, 5.5), layout="constrained")
for colour, megahertz in [("C0", 10), ("C1", 100), ("C2", 1000)]:
    ideal = perfect.current(1e6 * megahertz, z)
    real = copper.current(1e6 * megahertz, z)
    top.semilogx(z, 1e3 * abs(ideal), "--", color=colour)
    top.semilogx(z, 1e3 * abs(real), color=colour, linewidth=2, label=f"{megahertz} MHz")

    percent = 100 * abs(real / ideal - 1)
    reach = z[np.argmax(percent > 1)]
    bottom.loglog(z, percent, color=colour, linewidth=2, label=f"Within 1% to {reach:.2g} m")

top.set(title="A wire 2 mm thick: copper (solid) and perfect (dashed)", ylabel="|I/V| (mA/V)")
bottom.axhline(1, color="k", linewidth=0.8)
bottom.set(xlabel="Distance from the feed (m)", ylabel="Complex difference")
bottom.xaxis.set_major_formatter("{x:g}")
bottom.yaxis.set_major_formatter("{x:g}%")
for axes in (top, bottom):
    axes.legend()
    axes.grid(alpha=0.3)
figure.savefig("copper.png", dpi=150)
