"""How far the exact answer may move because a printout gives its wire with too few digits."""

from collections.abc import Callable
from dataclasses import replace

from ...model.findings import Finding, Mention
from ...numerics.checks import InputError
from ...quantities.formatting import in_metres, in_percent
from ...readers.findings import warning, with_findings
from ...readers.solution import SolverResult, with_length
from ..comparison import Comparison
from .wires import compare_solution

NOTICEABLE = 2e-3
"""A smaller change in the exact answer is not reported."""

_MOST_SENSITIVE = 1e3  # No error grows faster with the length than this.


def noticeable_beside(error: float) -> float:
    """Return the least change in the exact answer that is a fair part of this error."""
    return max(NOTICEABLE, error / 5)


def exact_change(result: Comparison, other: Callable[[], SolverResult]) -> float:
    """Measure the exact answer in `result` against that of the `other` wire, as an error is.

    It is 0 if that wire cannot be made or solved, being beyond the model's limits.
    """
    s11 = result.match.exact_magnitude if result.match else None
    exact = {"current": result.exact, "impedance": result.exact_impedance, "s11_magnitude": s11}
    try:
        return compare_solution(replace(other(), **exact)).worst_error  # type: ignore[arg-type]
    except InputError:
        return 0.0


def with_length_doubt(result: Comparison, worst: Comparison, solution: SolverResult) -> Comparison:
    """Record what the length's rounding may cost at the `worst` frequency, and warn if much."""
    length, spread = solution.wire.length, solution.length_spread
    if _MOST_SENSITIVE * spread < NOTICEABLE:
        return result
    change = exact_change(worst, lambda: with_length(solution, length * (1 + spread)))
    result = replace(result, length_doubt=change)
    if change <= noticeable_beside(worst.worst_error):
        return result
    doubt = f"{in_metres(length, 5)} may be off by {in_metres(spread * length, 2)}"
    return with_findings(result, _warning("length", doubt, change))


def radius_warning(radius: float, spread: float, change: float) -> Finding:
    """Warn that the radius may be off by the fraction `spread`, and the answer by `change`."""
    return _warning("radius", f"{in_metres(radius, 4)} may be off by {in_percent(spread)}", change)


def _warning(size: str, doubt: str, change: float) -> Finding:
    lead = (
        f"The {size} is printed with too few digits: {doubt}, which moves the exact answer by up "
        f"to {in_percent(change)}. Give "
    )
    message = (lead, Mention(size), " in full to remove this doubt.")
    return warning(f"rounded_{size}", message, change=float(change))
