"""A port that drives a series R, L and C through 50 Ω: records whose impedance is known exactly."""

import numpy as np
from scipy.signal import lsim

R, L, C = 70.0, 120e-9, 0.22e-12
"""It resonates at 980 MHz."""
WIRE = {"length": 0.145, "radius": 5e-4, "gap": 2e-3}


def impedance(frequency):
    s = 2j * np.pi * np.asarray(frequency)
    return R + s * L + 1 / (s * C)


def gaussian(t):
    return np.exp(-(((t - 1e-9) / 0.25e-9) ** 2))


def records(drive=gaussian, stop=30e-9, every=10):
    """Time, voltage and current, at every so many steps of 2 ps."""
    t = np.arange(0, stop, 2e-12)
    # In nanoseconds, so that the coefficients are near 1.
    _, current, _ = lsim(([1e9 * C, 0], [1e18 * L * C, 1e9 * (R + 50) * C, 1]), drive(t), 1e9 * t)
    return t[::every], (drive(t) - 50 * current)[::every], current[::every]


def table(*columns, header="time (s), voltage (V), current (A)"):
    rows = (", ".join(f"{value:.10g}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([header, *rows, ""]).encode()
