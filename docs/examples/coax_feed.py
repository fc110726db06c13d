"""A whip on an SMA connector, beside the same whip with gaps of two widths."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

whip = ia.Wire.parse(length="155mm", ground=True, solid=True, coax="SMA")
feeds = {
    "SMA connector": (whip, "k"),
    "Gap of 0.1 mm": (whip.replace(aperture=None, gap=1e-4), "C0--"),
    "Gap of 5 mm": (whip.replace(aperture=None, gap=5e-3), "C1-."),
}
megahertz = np.linspace(400, 1100, 71)

figure, (left, right) = plt.subplots(1, 2, figsize=(7, 3.6), layout="constrained")
for label, (wire, style) in feeds.items():
    impedance = wire.impedance(1e6 * megahertz)
    left.plot(megahertz, impedance.real, style, linewidth=2, label=label)
    right.plot(megahertz, impedance.imag, style, linewidth=2)
left.set(xlabel="Frequency (MHz)", ylabel="Resistance (Ω)")
right.set(xlabel="Frequency (MHz)", ylabel="Reactance (Ω)")
figure.legend(loc="outside upper center", ncols=3)
left.grid(alpha=0.3)
right.grid(alpha=0.3)
figure.savefig("coax_feed.png", dpi=150)
