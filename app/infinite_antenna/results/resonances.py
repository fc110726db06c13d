"""Resonance: where the reactance passes through zero, and the part that cancels it."""

import math
from collections.abc import Callable

import numpy as np

from ..numerics.checks import Complexes, Floats
from ..quantities.formatting import format_quantity

_MOST_STEPS = 100


def resonances(
    admittance_at: Callable[[Floats], Complexes],
    grid: Floats,
    on_grid: Complexes,
    tolerance: float = 1e-12,
) -> Floats:
    """Each value between neighbours in `grid` at which the admittance is real, in rising order.

    `on_grid` is `admittance_at(grid)`. Two resonances between the same neighbours go unseen.
    A search ends once the phase in radians, or its relative bracket, is within `tolerance`.
    """
    grid, first = np.unique(grid, return_index=True)
    phase = np.angle(on_grid[first])
    before = np.flatnonzero(np.signbit(phase[:-1]) != np.signbit(phase[1:]))
    far, near = grid[before], grid[before + 1]
    far_phase, near_phase = phase[before], phase[before + 1]

    # False position in its Illinois form, for all the resonances at once.
    for _ in range(_MOST_STEPS):
        unsettled = np.abs(near - far) > tolerance * np.abs(near)
        (i,) = np.nonzero(unsettled & (np.abs(near_phase) > tolerance))
        if not i.size:
            break
        new = near[i] + (far[i] - near[i]) * near_phase[i] / (near_phase[i] - far_phase[i])
        new_phase = np.angle(admittance_at(new))
        crossed = np.signbit(new_phase) != np.signbit(near_phase[i])
        far[i] = np.where(crossed, near[i], far[i])
        far_phase[i] = np.where(crossed, near_phase[i], far_phase[i] / 2)
        near[i], near_phase[i] = new, new_phase
    return near


def resonating_part(reactance: float, frequency: float) -> tuple[str, str]:
    """Name the coil or capacitor that cancels a `reactance` in series, and format its value."""
    omega = 2 * math.pi * frequency
    if reactance < 0:
        return "coil", format_quantity(-reactance / omega, "inductance", 5)
    return "capacitor", format_quantity(1 / (omega * reactance), "capacitance", 5)


def is_resonant(impedance: complex) -> bool:
    """Whether the reactance is too small a part of the impedance to be worth cancelling."""
    return abs(impedance.imag) <= 1e-3 * impedance.real
