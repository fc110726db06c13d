"""Sweeps of impedance as a solver would write them."""

import numpy as np

import infinite_antenna as ia

DIPOLE = ia.Wire(1e-3, 0.156, gap=2e-3)
BAND = np.linspace(700e6, 1100e6, 17)


def impedance_table(frequency, impedance):
    rows = (
        f"{f:.17g}, {z.real:.17g}, {z.imag:.17g}" for f, z in zip(frequency, impedance, strict=True)
    )
    return "\n".join(["f (Hz), R (ohm), X (ohm)", *rows]).encode()


def s11_table(frequency, magnitude):
    rows = (f"{f:.17g}, {20 * np.log10(s):.17g}" for f, s in zip(frequency, magnitude, strict=True))
    return "\n".join(["f (Hz), |S11| (dB)", *rows]).encode()


def through_line(impedance, frequency, delay):
    """A line of 50 Ω delays the reflection twice."""
    s11 = (impedance - 50) / (impedance + 50) * np.exp(-4j * np.pi * frequency * delay)
    return 50 * (1 + s11) / (1 - s11)
