"""Whether an antenna is resonant, and the coil or capacitor that would make it so."""

import math

from ..numerics.wire.frequency.resonance import reactance_zeros
from ..quantities.formatting import format_quantity

resonances = reactance_zeros  # Its former name.


def resonating_part(reactance: float, frequency: float) -> tuple[str, str]:
    """Name the coil or capacitor that cancels a `reactance` in series, and format its value."""
    omega = 2 * math.pi * frequency
    if reactance < 0:
        return "coil", format_quantity(-reactance / omega, "inductance", 5)
    return "capacitor", format_quantity(1 / (omega * reactance), "capacitance", 5)


def is_resonant(impedance: complex) -> bool:
    """Whether the reactance is too small a part of the impedance to be worth cancelling."""
    return abs(impedance.imag) <= 1e-3 * impedance.real
