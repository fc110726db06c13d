"""Errors that may come from what the file leaves open about its wire, and not from the solver."""

from dataclasses import replace

from ...model.findings import Finding
from ...quantities.formatting import in_percent
from ...readers.solution import SolverResult, with_wire
from ..comparison import Comparison
from ..measure.rounding import exact_change, noticeable_beside, radius_warning
from ..measure.wires import compare_solution
from .trial import hint

_SMALL = 0.05


def infinite_ground(result: Comparison, unexplained: float) -> list[Finding]:
    """Point out that the exact ground is infinite, unless the file says that its own is too."""
    is_grounded = result.wire is not None and result.wire.ground
    if not is_grounded or result.kind == "printout" or unexplained < _SMALL:
        return []
    message = (
        "The exact wire stands on an infinite, perfect ground plane. On radials, a plate or real "
        "earth a monopole is another antenna, and the difference is not the solver's error."
    )
    return [hint("infinite_ground", message)]


def ends_or_gap(solution: SolverResult, worst: Comparison) -> list[Finding]:
    """Say if the error is within what end caps, or an uneven field in the gap, would change."""
    wire = solution.wire
    if worst.worst_error > _SMALL or worst.reference != "finite" or wire.gap == 0 or wire.solid:
        return []
    by_ends = _change_by_flat_ends(solution)
    by_gap = exact_change(worst, lambda: with_wire(solution, gap=wire.gap / 2))
    if worst.worst_error > max(by_ends, by_gap):
        return []
    ends = f", and flat caps on the ends by {in_percent(by_ends)}" if by_ends else ""
    message = (
        "The error is small enough that the solver's model of the ends or of the gap may account "
        f"for it: a gap of half the width moves the exact answer by {in_percent(by_gap)}{ends}."
    )
    return [hint("ends_or_gap", message, change_by_gap=by_gap, change_by_ends=by_ends)]


def rounded_radius(solution: SolverResult, worst: Comparison) -> list[Finding]:
    """Warn if the rounding of the printed radius could be a fair part of the error."""
    spread, radius = solution.radius_spread, solution.wire.radius
    least = noticeable_beside(worst.worst_error)
    if spread < least:
        return []
    change = exact_change(worst, lambda: with_wire(solution, radius=radius / (1 - spread)))
    return [radius_warning(radius, spread, change)] if change > least else []


def _change_by_flat_ends(solution: SolverResult) -> float:
    """Measure a rod against a tube on the outer surface, where the gap's faces play no part."""
    tube = replace(solution, surface="outer")
    return exact_change(compare_solution(tube), lambda: with_wire(tube, solid=True))
