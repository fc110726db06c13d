"""The coil or the capacitor that resonates an antenna at its feed."""

import math

from ..quantities.formatting import format_quantity


def resonating_part(reactance: float, frequency: float) -> tuple[str, str]:
    """The kind of part that cancels so many ohms in series, and its value in words."""
    omega = 2 * math.pi * frequency
    if reactance < 0:
        return "coil", format_quantity(-reactance / omega, "inductance", 5)
    return "capacitor", format_quantity(1 / (omega * reactance), "capacitance", 5)


def is_resonant(impedance: complex) -> bool:
    """Whether the reactance is too small a part of it to be worth cancelling."""
    return abs(impedance.imag) <= 1e-3 * impedance.real
