"""Where a solver's insulation may not be the exact wire's, whose sleeve runs on past its ends."""

import math
from collections.abc import Iterator

from ...model.findings import Finding, Mention
from ...numerics.wire import Wire
from ...numerics.wire.materials import Insulation
from ...numerics.wire.propagation import flush_shortening
from ...numerics.wire.spec import has_far_field
from ...quantities.formatting import in_metres, in_percent
from ...readers.findings import warning
from ...readers.solution import SolverResult, with_length, with_wire
from ..comparison import Comparison
from ..measure.rounding import exact_change, noticeable_beside
from .trial import SolvedWire, Trial, hint, small_percent

_RUNS_ON = "The exact wire's insulation runs on past its ends"
_NOTABLE = 0.01
_PERMITTIVITIES = (2.0, 10.0)  # The range of solid insulation.


def try_flush_coat(solved: SolvedWire) -> Iterator[Trial | None]:
    """Try a coat that is cut flush, which in air acts as a shorter wire in the exact sleeve."""
    wire = solved.worst[1].wire
    if _has_coated_ends(wire) and not wire.medium:
        residual = yield from solved.error_with(_cut_flush)
        shift = flush_shortening(wire)
        message = (
            f"{_RUNS_ON}. If the solver's is cut flush, each end acts about {in_metres(shift, 2)} "
            f"shorter, which is no error of the solver's. That leaves {small_percent(residual)}."
        )
        yield Trial(
            hint("flush_coat", message, shortening=shift), solved.result.worst_error, residual
        )


def coated_ends(result: Comparison, solution: SolverResult | None = None) -> list[Finding]:
    """Say that some of the error may lie in the ends of the insulation, and how much if known."""
    wire = result.antenna.wire
    if not _has_coated_ends(wire):
        return []
    if solution and not wire.medium:
        change = exact_change(result, lambda: _cut_flush(solution))
        message = (
            f"{_RUNS_ON}. Cutting it flush would move the exact answer by about "
            f"{in_percent(change)}, and that much may not be the solver's error."
        )
        is_a_fair_part = change > result.worst_error / 5
        return [hint("insulated_ends", message, change=change)] if is_a_fair_part else []
    flush = "cut flush, it makes the wire act a little shorter"
    if not has_far_field(wire):
        flush = "cut flush, it leaves a bare electrode in the medium, which is another antenna"
    message = f"{_RUNS_ON}. If the solver's is {flush}, and that difference is not its error."
    return [hint("insulated_ends", message)] if result.worst_error > _NOTABLE else []


def equivalent_coat(solution: SolverResult, worst: Comparison) -> list[Finding]:
    """Warn if the coats that a printout cannot tell apart differ by a fair part of the error."""
    coat, radius = solution.wire.insulation, solution.wire.radius
    if coat is None or "insulation" not in solution.assumed:
        return []
    logarithm = (1 - 1 / coat.permittivity) * math.log1p(coat.thickness / radius)

    def change_with(permittivity: float) -> float:
        other = Insulation(radius * math.expm1(logarithm / (1 - 1 / permittivity)), permittivity)
        return exact_change(worst, lambda: with_wire(solution, insulation=other))

    change = max(map(change_with, _PERMITTIVITIES))
    lead = (
        "Another insulation with the same inductance moves the exact answer by up to "
        f"{in_percent(change)}. Give "
    )
    message = (lead, Mention("insulation"), " to remove this doubt.")
    is_noticeable = change > noticeable_beside(worst.worst_error)
    return [warning("insulation_in_doubt", message, change=change)] if is_noticeable else []


def _has_coated_ends(wire: Wire) -> bool:
    return wire.insulation is not None and math.isfinite(wire.length)


def _cut_flush(solution: SolverResult) -> SolverResult:
    wire = solution.wire
    return with_length(solution, wire.length - (1 if wire.ground else 2) * flush_shortening(wire))
