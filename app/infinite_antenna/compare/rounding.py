"""Whether a printout's length has too few digits for its verdict."""

from collections.abc import Sequence
from dataclasses import replace

from ..numerics.checks import InputError
from ..quantities.formatting import format_quantity
from ..readers.solution import SolverResult, with_length
from .comparison import Comparison
from .wires import compare_solution
from .wording import percent

NOTICEABLE = 2e-3
"""A smaller change in the exact answer is not worth a word."""

_MOST_SENSITIVE = 1e3  # No error grows faster with the length than this.


def with_length_doubt(result: Comparison, solutions: Sequence[SolverResult]) -> Comparison:
    """The result with what the rounding may cost, and a warning if that is a fair part of it."""
    each = result.sweep or (result,)
    worst, solution = max(zip(each, solutions, strict=True), key=lambda pair: pair[0].worst_error)
    length, spread = solution.wire.length, solution.length_spread
    if _MOST_SENSITIVE * spread < NOTICEABLE:
        return result
    exact = replace(solution, current=worst.exact, impedance=worst.exact_impedance)
    try:
        change = compare_solution(with_length(exact, length * (1 + spread))).worst_error
    except InputError:
        return result  # The longer wire is beyond the model's limits.
    warnings = result.warnings
    if change > max(NOTICEABLE, worst.worst_error / 5):
        warnings += (
            f"The length is printed with too few digits: {format_quantity(length, 'length', 5)} "
            f"may be off by {format_quantity(spread * length, 'length', 2)}, which moves the exact "
            f"answer by up to {percent(change)}. Give --length in full to remove this doubt.",
        )
    return replace(result, warnings=warnings, length_doubt=change)
