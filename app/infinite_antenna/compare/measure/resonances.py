"""The first series resonance in a sweep, of the solver and of the exact wire."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ...numerics.checks import Complexes, Floats
from ...quantities.formatting import in_percent
from ...readers.findings import note, warning
from ...results.resonances import resonances
from ..comparison import Comparison, with_findings
from ..records import Resonance
from .exact import exact_impedance
from .sweeps import SolverSweep

# As fractions of a resonance's frequency and of its resistance.
_LEAST_DOUBTS = (1e-5, 1e-3)
_LARGE_DOUBTS = (0.01, 0.05)


def with_resonances(result: Comparison, sweep: SolverSweep | None) -> Comparison:
    """Add both resonances. The solver's is interpolated from its own values, and nothing else."""
    if sweep is None or not sweep.has_impedance:
        return result
    solver = _first_resonance(sweep.frequency, sweep.found)
    exact = interpolated = _first_resonance(sweep.frequency, sweep.exact)
    if sweep.solution:
        solve = partial(exact_impedance, sweep.solution)
        exact = _first_resonance(sweep.frequency, sweep.exact, solve)
    result = replace(result, resonance=solver, exact_resonance=exact)
    if not (solver and exact and interpolated):
        return result
    # Interpolating the exact values in the same way shows how far off the solver's may be.
    doubts = np.abs(np.divide(interpolated, exact) - 1)
    shifts = np.abs(np.divide(solver, exact) - 1)
    if (doubts < np.maximum(_LEAST_DOUBTS, shifts / 10)).all():
        return result
    in_frequency, in_resistance = doubts.tolist()
    message = (
        "The sweep is coarse near the resonance, so the solver's, which is interpolated, is "
        f"uncertain by about {in_percent(in_frequency, 1)} in frequency and "
        f"{in_percent(in_resistance, 1)} in resistance."
    )
    make = warning if (doubts > _LARGE_DOUBTS).any() else note
    values = {"uncertainty": in_frequency, "resistance_uncertainty": in_resistance}
    return with_findings(result, [make("coarse_near_resonance", message, **values)])


def _first_resonance(
    frequency: Floats, impedance: Complexes, solve: Callable[[Floats], Complexes] | None = None
) -> Resonance | None:
    """Find where the reactance first rises through zero, by `solve` or else by interpolation."""
    rising = np.flatnonzero((impedance.imag[:-1] < 0) & (impedance.imag[1:] >= 0))
    if not rising.size:
        return None
    row = int(rising[0])
    impedance_at = solve or _interpolant(frequency, impedance, row)

    def reactive(values: Complexes) -> Complexes:
        """Make an admittance with the same reactance, whose phase cannot jump at zero."""
        return np.asarray(np.abs(impedance[row]) - 1j * values.imag)

    ends = slice(row, row + 2)
    roots = resonances(
        lambda at: reactive(impedance_at(at)), frequency[ends], reactive(impedance[ends]), 1e-9
    )
    root = roots if roots.size else frequency[row + 1 : row + 2]
    return Resonance(float(root[0]), float(impedance_at(root)[0].real))


def _interpolant(
    frequency: Floats, impedance: Complexes, row: int
) -> Callable[[Floats], Complexes]:
    """Interpolate between `row` and the next, through those and a neighbour on each side.

    A wire's impedance has a pole at zero frequency, and another near its antiresonance. So f·Z is
    taken as a polynomial over a linear factor, unless noise would put that pole near the rows.
    """
    low, step = frequency[row], frequency[row + 1] - frequency[row]
    rows = [row, row + 1]
    for start, neighbour in ((row - 1, row - 1), (row + 1, row + 2)):
        is_there = 0 <= neighbour < len(impedance)
        if is_there and 0.3 < (frequency[start + 1] - frequency[start]) / step < 3:
            rows.append(neighbour)
    x, y = (frequency[rows] - low) / step, impedance[rows] * frequency[rows] / low
    slope = 0j  # Of the denominator, 1 + slope·x.
    if len(rows) > 2:
        system = np.column_stack([np.vander(x, len(rows) - 1), -x * y])
        slope = complex(np.linalg.lstsq(system, y, rcond=None)[0][-1])
    if abs(slope) > abs(1 + slope / 2):
        # The pole is within one step of the middle of the interval, so only a line is safe.
        x, y, slope = x[:2], y[:2], 0j
    numerator = np.linalg.solve(np.vander(x), y * (1 + slope * x))

    def impedance_at(at: Floats) -> Complexes:
        share = (at - low) / step
        return np.asarray(np.polyval(numerator, share) / (1 + slope * share) * low / at)

    return impedance_at
