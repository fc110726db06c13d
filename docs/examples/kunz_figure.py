"""Kunz's Figure 9: the imaginary part of the current for ka = 0.08."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

ka = 0.08
kz = np.linspace(0.5, 12, 400)
exact = ia.current(ka, kz)

figure, (top, bottom) = plt.subplots(
    2, sharex=True, figsize=(7, 5), height_ratios=(2, 1), layout="constrained"
)
top.plot(kz, 1e3 * exact.imag, "k", linewidth=2, label="Exact")
for terms, label, style in [(5, "Five terms", "C1--"), (1, "One term", "C0:")]:
    series = ia.asymptotic_current(ka, kz, a_terms=terms)
    top.plot(kz, 1e3 * series.imag, style, linewidth=2, label=label)
    bottom.semilogy(kz, 100 * abs(series / exact - 1), style, linewidth=2)

top.set(title=f"The series of Kunz beside the exact current, ka = {ka}", ylabel="Im I/V (mA/V)")
bottom.set(xlabel="Distance from the feed, kz", ylabel="Complex error")
bottom.yaxis.set_major_formatter("{x:g}%")
top.legend(loc="lower right")
top.grid(alpha=0.3)
bottom.grid(alpha=0.3)
figure.savefig("kunz_figure.png", dpi=150)
