"""Whether a solver modelled a solid rod. A cut's two faces are a capacitor that a tube lacks."""

import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..numerics.checks import InputError, SurfaceName
from ..readers.solution import SolverResult
from .comparison import Comparison
from .wires import compare_blocks
from .wording import as_options, percent

MOST_LEFT = 0.45  # The share of the error that a rod may leave.
_LEAST_ERROR = 1e-3  # A good mesh of a tube is this far off, and may meet the rod by chance.
_MEANINGS: dict[SurfaceName, str] = {
    "total": "with the current that charges the faces of its gap",
    "outer": "without the current that charges the faces of its gap",
}


class Rod(NamedTuple):
    """`left` is the worst error against it, and `settings` are the options that choose it."""

    sentence: str
    left: float
    settings: dict[str, str]


def better_rod(
    result: Comparison, solutions: Sequence[SolverResult], worst: SolverResult
) -> Generator[None, None, Rod | None]:
    """The rod, with or without its faces, that would remove most of the error, if one would."""
    best, goal = None, MOST_LEFT * result.worst_error
    if result.worst_error < _LEAST_ERROR:
        return None
    for surface in _other_surfaces(worst):
        # One solution, at the worst frequency, rules out most files.
        left = yield from _error([worst], surface, goal)
        if left < goal and len(solutions) > 1:
            left = yield from _error(solutions, surface, goal)
        if left < goal:
            # Of two that do about as well, the first is the simpler to ask for.
            best, goal = _advised(result, worst, surface, left), 0.8 * left
    return best


def _other_surfaces(solution: SolverResult) -> Iterator[SurfaceName]:
    """A bare edge is no rod, and the source of NEC or MININEC has no faces."""
    if not solution.bare_edge:
        for surface in _MEANINGS:
            is_tried = solution.wire.solid and surface == solution.surface
            if not (is_tried or (solution.mesh and surface == "total")):
                yield surface


def _error(
    solutions: Sequence[SolverResult], surface: SurfaceName, goal: float
) -> Generator[None, None, float]:
    """The worst against the rod. It gives up once that has passed the `goal`."""
    error = 0.0
    try:
        rods = {wire: replace(wire, solid=True) for wire in {each.wire for each in solutions}}
        on_rods = [replace(each, wire=rods[each.wire], surface=surface) for each in solutions]
        for block in compare_blocks(on_rods):
            error = max(error, *(each.worst_error for each in block))
            if error >= goal:
                break
            yield
    except InputError:
        return math.inf  # Such as a gap that touches a free end, which no rod has.
    return error


def _advised(result: Comparison, solution: SolverResult, surface: SurfaceName, left: float) -> Rod:
    settings = {} if solution.wire.solid else {"solid": "on"}
    # On a rod, a port's records are taken to be of the outer surface.
    usual = "outer" if result.kind == "port" else "total"
    if surface != solution.surface or surface != usual:
        settings["surface"] = surface
    return advice(left, settings, surface)


def advice(left: float, settings: dict[str, str], surface: SurfaceName | None) -> Rod:
    """The `surface` is None where it makes no difference."""
    error = percent(left) if left >= 1e-4 else "under 0.01%"
    meaning = f", {_MEANINGS[surface]}" if surface else ""
    sentence = (
        f"The error would be {error} against a solid rod{meaning}. If the "
        f"solver modelled that, add {as_options(settings)}."
    )
    return Rod(sentence, left, settings)
