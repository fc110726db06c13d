"""The first resonance in a sweep, of the solver and of the exact wire."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..numerics.checks import Complexes, Floats
from ..readers.solution import SolverResult
from ..results.resonances import resonances
from .comparison import Comparison
from .exact import exact_impedance
from .feeds import Feed, feed_of
from .records import Resonance


def with_resonances(result: Comparison, solutions: Sequence[SolverResult]) -> Comparison:
    feed = feed_of(result, solutions)
    if feed is None or not feed.has_impedance:
        return result
    return replace(
        result, resonance=_first(feed, feed.found), exact_resonance=_first(feed, feed.exact)
    )


def _first(feed: Feed, impedance: Complexes) -> Resonance | None:
    """Where the reactance first rises through zero.

    What is interpolated is only the difference from the exact wire, so that a solver with no error
    has the exact resonance however coarse its sweep.
    """
    rising = np.flatnonzero((impedance.imag[:-1] < 0) & (impedance.imag[1:] >= 0))
    if not rising.size:
        return None
    row = int(rising[0])
    solution, (low, high) = feed.solution, feed.frequency[row : row + 2]
    difference = impedance - feed.exact if solution else impedance
    near = _smooth_rows(feed, impedance, row)
    shares = (feed.frequency[near] - low) / (high - low)
    coefficients = np.linalg.solve(np.vander(shares), difference[near])

    def impedance_at(frequency: Floats) -> Complexes:
        between = np.asarray(np.polyval(coefficients, (frequency - low) / (high - low)))
        return between + exact_impedance(solution, frequency) if solution else between

    def reactive(values: Complexes) -> Complexes:
        """An admittance with the same reactance, whose phase cannot jump as it passes zero."""
        return np.asarray(np.abs(impedance[row]) - 1j * values.imag)

    ends = slice(row, row + 2)
    roots = resonances(
        lambda at: reactive(impedance_at(at)), feed.frequency[ends], reactive(impedance[ends]), 1e-9
    )
    frequency = roots if roots.size else np.array([high])
    return Resonance(float(frequency[0]), float(impedance_at(frequency)[0].real))


def _smooth_rows(feed: Feed, impedance: Complexes, row: int) -> list[int]:
    """`row` and the next, and each neighbour that is on the same rise and a fair step away."""
    step = feed.frequency[row + 1] - feed.frequency[row]
    rows = [row, row + 1]
    for low, neighbour in ((row - 1, row - 1), (row + 1, row + 2)):
        if 0 <= neighbour < len(impedance):
            rises = all(x[low].imag < x[low + 1].imag for x in (impedance, feed.exact))
            if rises and 0.3 < (feed.frequency[low + 1] - feed.frequency[low]) / step < 3:
                rows.append(neighbour)
    return rows
