"""Tuning: whether a wire resonates, the part that would make it, and the band that is matched."""

import math

import numpy as np

from ..numerics.wire.frequency.figures_of_merit import standing_wave_ratio
from ..numerics.wire.frequency.resonance import AdmittanceAt
from ..quantities.formatting import format_quantity, in_hertz, in_percent

_MATCHED_SWR = 2.0


def resonating_part(reactance: float, frequency: float) -> tuple[str, str]:
    """Name the coil or capacitor that cancels a `reactance` in series, and format its value."""
    omega = 2 * math.pi * frequency
    if reactance < 0:
        return "coil", format_quantity(-reactance / omega, "inductance", 5)
    return "capacitor", format_quantity(1 / (omega * reactance), "capacitance", 5)


def is_resonant(impedance: complex) -> bool:
    """Whether the reactance is too small a part of the impedance to be worth cancelling."""
    return abs(impedance.imag) <= 1e-3 * impedance.real


def describe_matched_band(
    admittance_at: AdmittanceAt, frequency: float, limits: tuple[float, float], reference: float
) -> str:
    """Give the band around `frequency` with an SWR under 2, or "" if there is none.

    Its edges are sought no farther than the `limits`, in hertz.
    """
    if standing_wave_ratio(admittance_at(np.array([frequency])), reference)[0] >= _MATCHED_SWR:
        return ""
    low, high = (_band_edge(admittance_at, frequency, limit, reference) for limit in limits)
    if low is None or high is None:
        start = in_hertz(low, 4) if low else f"below {in_hertz(limits[0], 5)}"
        end = in_hertz(high, 4) if high else f"above {in_hertz(limits[1], 5)}"
        return f"The SWR is under 2 from {start} to {end}."
    digits = max(4, 3 + math.floor(math.log10(high / (high - low))))
    width = f"{in_hertz(high - low, 3)}, or {in_percent(2 * (high - low) / (high + low))}"
    edges = f"{in_hertz(low, digits)} to {in_hertz(high, digits)}"
    return f"The SWR is under 2 from {edges}: a bandwidth of {width}."


def _band_edge(
    admittance_at: AdmittanceAt, frequency: float, limit: float, reference: float
) -> float | None:
    """Find where the SWR first reaches 2 on the way to `limit`, if it does."""
    grid = frequency + (limit - frequency) * np.append(0, np.geomspace(1e-6, 1, 48))
    for _ in range(3):
        swr = standing_wave_ratio(admittance_at(grid), reference)
        outside = np.flatnonzero(swr[1:] >= _MATCHED_SWR)
        if not outside.size:
            return None
        bracket = slice(outside[0], outside[0] + 2)
        edge = float(np.interp(_MATCHED_SWR, swr[bracket], grid[bracket]))
        grid = np.linspace(grid[outside[0]], grid[outside[0] + 1], 7)
    return edge
