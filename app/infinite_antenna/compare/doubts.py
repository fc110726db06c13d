"""Errors that are no larger than what the file leaves open about its wire."""

from dataclasses import replace

from ..numerics.checks import InputError
from ..numerics.wire import Wire
from ..readers.solution import SolverResult, with_gap
from .comparison import Comparison
from .wires import compare_solution
from .wording import percent, radius_doubt

_SMALL = 0.05


def ends_or_gap(solution: SolverResult, worst: Comparison) -> list[str]:
    """A solver's tube may have caps, and an uneven field across its gap. A rod leaves less open."""
    wire = solution.wire
    if worst.worst_error > _SMALL or worst.reference != "finite" or wire.gap == 0 or wire.solid:
        return []
    by_ends, by_gap = _by_ends(solution), _change(solution, worst, with_gap(wire, wire.gap / 2))
    if worst.worst_error > max(by_ends, by_gap):
        return []
    ends = f", and flat ends, as a solid rod has, by {percent(by_ends)}" if by_ends else ""
    return [
        "The error is small enough that the solver's model of the ends or of the gap may account "
        f"for it: a gap of half the width moves the exact answer by {percent(by_gap)}{ends}."
    ]


def coarse_radius(solution: SolverResult, worst: Comparison) -> list[str]:
    """A warning if the rounding of the printed radius could be a fair part of the error."""
    spread, radius = solution.radius_spread, solution.wire.radius
    matters = max(2e-3, worst.worst_error / 5)
    if spread < matters:
        return []
    try:
        change = _change(solution, worst, replace(solution.wire, radius=radius / (1 - spread)))
    except InputError:
        return []
    return [radius_doubt(radius, spread, change)] if change > matters else []


def _by_ends(solution: SolverResult) -> float:
    """A rod against a tube, on the outer surface, so that the faces of the gap play no part."""
    outer = replace(solution, surface="outer")
    try:
        return _change(outer, compare_solution(outer), replace(solution.wire, solid=True))
    except InputError:
        return 0.0  # A cut in a rod cannot touch its end.


def _change(solution: SolverResult, result: Comparison, wire: Wire) -> float:
    """How far the exact answer in `result` is from that of this wire, measured as the error is."""
    exact = replace(
        solution,
        wire=wire,
        current=result.exact,
        impedance=result.exact_impedance,
        s11_magnitude=result.match.exact_magnitude if result.match else None,
    )
    try:
        return compare_solution(exact).worst_error
    except InputError:
        return 0.0  # The changed wire is beyond the model's limits.
