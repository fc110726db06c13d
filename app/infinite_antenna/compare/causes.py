"""Why a solver is off on the wire that it modelled. A cause is named only if the file shows it."""

import cmath
import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics.checks import Floats, InputError
from ..numerics.wavenumber import wavenumber
from ..readers.solution import SolverResult
from ..steps import Steps
from .behaviour import behaviour
from .comparison import Comparison
from .conventions import best_change, best_impedance_change
from .doubts import coarse_radius, ends_or_gap
from .ends import rms
from .feeds import feed_of
from .modelling import modelling_hints
from .rods import better_rod
from .wave_hints import wave_hint
from .wires import compare_solution
from .wording import as_options, percent

_NEGLIGIBLE = 1e-4
_NOTABLE = 0.01
_SMALL = 0.05
_LARGE = 0.1
_IMPROVEMENT = 0.25  # A change is worth a hint if it leaves no more than this part of the error.


def explained(result: Comparison, solutions: Sequence[SolverResult]) -> Comparison:
    return Steps(explaining(result, solutions)).finish()


def explaining(
    result: Comparison, solutions: Sequence[SolverResult]
) -> Generator[None, None, Comparison]:
    """The result with its hints, in short steps. Its errors stay as they are."""
    if not solutions or result.worst_error < _NEGLIGIBLE:
        return result
    each = result.sweep or (result,)
    worst, solution = max(zip(each, solutions, strict=True), key=lambda pair: pair[0].worst_error)
    result = replace(result, warnings=(*result.warnings, *coarse_radius(solution, worst)))
    if advice := wave_hint(solution, worst):
        return replace(result, hints=advice[:1], suggested=advice[1])
    rod = yield from better_rod(result, solutions, solution)
    if rod:
        result = replace(result, hints=(rod.sentence,), suggested=rod.settings)
    # The rod comes first, and after it only a cause that does far better.
    to_beat = rod.left / 2 if rod else math.inf
    if hints := convention_hints(solution, worst, each, to_beat):
        return replace(result, hints=(*result.hints, *hints))
    if not rod and (better := _better_wire(solution, worst)):
        error, what, settings = better
        hint = f"The error would be {percent(error)} {what}. If it was, add {as_options(settings)}."
        return replace(result, hints=(hint,), suggested=settings)

    found, feed = None, feed_of(result, solutions)
    if feed and feed.errors(feed.exact).max() >= _NEGLIGIBLE and to_beat >= _NEGLIGIBLE:
        found = yield from behaviour(result, feed)
    if found and found.left < to_beat:
        result = replace(result, hints=(*result.hints, found.sentence), best_fit=found.best_fit)
    hints = [*result.hints, *modelling_hints(solution, worst, bool(result.sweep))]
    hints = hints or ends_or_gap(solution, worst)
    if found and not result.hints and result.worst_error > _NOTABLE:
        hints.append(found.sentence)  # It says that no cause was fitted.
    return replace(result, hints=tuple(hints))


def convention_hints(
    solution: SolverResult, worst: Comparison, each: Sequence[Comparison], to_beat: float = math.inf
) -> list[str]:
    """A change of convention or scale that would do, at `worst` or across the sweep `each`."""
    if "convention" not in solution.assumed or worst.worst_error < _SMALL:
        return []
    if not worst.points:
        if len(each) < 2 or worst.impedance is None:
            return []  # One point may agree by chance, and |S11| shows no convention.
        pairs = np.array([(result.impedance, result.exact_impedance) for result in each])
        left, changes = best_impedance_change(*pairs.T)
        if changes and left < min(_LARGE, _IMPROVEMENT * worst.worst_error, to_beat):
            return [f"The impedance would agree within {percent(left)} if it were {changes}."]
        return []
    used = ~np.isnan(worst.error)
    exact = np.abs(worst.exact[used]) if worst.magnitude_only else worst.exact[used]
    size = np.abs(exact).max()
    no_waves = np.empty((worst.points, 0), complex)
    left, changes = best_change(
        worst.kz[used], worst.current[used] / size, exact / size, no_waves, _is_a_voltage
    )
    if changes and worst.points > 2 and left < min(_SMALL, _IMPROVEMENT * worst.rms_error, to_beat):
        return [f"The current would agree within {percent(left)} rms if it were {changes}."]
    return _normalised(worst.kz[used], worst.current[used], exact)


def _normalised(kz: Floats, current: NDArray[Any], exact: NDArray[Any]) -> list[str]:
    """A hint if the current is 1 at the feed or at its peak, and has the right shape."""
    sizes = np.abs(current)
    ones = [abs(size - 1) < 1e-3 for size in (sizes[np.abs(kz).argmin()], sizes.max())]
    if len(current) < 3 or not any(ones):
        return []
    scaled = current * np.vdot(current, exact) / np.vdot(current, current)
    left = rms(np.abs(scaled - exact)) / np.abs(exact).max()
    if not left < _SMALL:
        return []
    return [
        f"The current is 1 A at {'the feed' if ones[0] else 'its peak'}, as if it were normalised "
        f"or set by a current source. Its shape alone agrees within {percent(left)} rms. To check "
        "its size too, give it in amperes, with the voltage across the source."
    ]


def _is_a_voltage(factor: complex) -> bool:
    """A wrong length scales the current of a resonant wire too, but it also turns its phase."""
    return abs(cmath.phase(factor)) < 0.03 and not 0.7 < abs(factor) < 1.4


def _better_wire(
    solution: SolverResult, worst: Comparison
) -> tuple[float, str, dict[str, str]] | None:
    """The error, description and options of a ground or another feed that fits far better."""
    if worst.worst_error < _LARGE or worst.points < 5 or worst.reference != "finite":
        return None
    found = []
    for what, settings, z, changes in _other_wires(solution):
        try:
            other = replace(solution, wire=replace(solution.wire, **changes), z=z)
            error = compare_solution(replace(other, impedance=None, probe=None)).max_error
        except InputError:
            continue  # Such as a gap that would hang over an end.
        if error < min(2 * _LARGE, _IMPROVEMENT * worst.max_error):
            found.append((error, what, settings))
    return min(found, key=lambda entry: entry[0], default=None)


def _other_wires(
    solution: SolverResult,
) -> Iterator[tuple[str, dict[str, str], Any, dict[str, Any]]]:
    """Each is a description, its options, the rows' z on it, and how the `Wire` differs."""
    wire, z = solution.wire, solution.z
    if "ground" in solution.assumed and not wire.ground and z[0] < -wire.length / 4:
        heights = z + wire.length / 2
        gap = wire.gap / 2 if heights[0] < 0.02 * wire.gap else wire.gap
        changes = {"ground": True, "feed": None, "gap": gap}
        yield "had the wire stood on a perfect ground", {"ground": "on"}, heights, changes
    if "feed" in solution.assumed and np.iscomplexobj(solution.current):
        # Away from a source the current is nearly a sinusoid, so a source shows as a kink.
        current = np.nan_to_num(solution.current)
        steps = float(wavenumber(solution.frequency)) * np.diff(z)
        before, after = steps[:-1], steps[1:]
        kink = current[2:] * np.sin(before) + current[:-2] * np.sin(after)
        kink -= current[1:-1] * np.sin(before + after)
        rows = np.argsort(-np.abs(kink) / np.maximum(before + after, 1e-100))[:3] + 1
        for feed in z[rows].tolist():
            settings = {"feed": f"{feed:.6g}m"}
            yield f"had the wire been fed at z = {feed:.4g} m", settings, z, {"feed": feed}
