"""Whether a solver modelled a solid rod. A cut's two faces are a capacitor that a tube lacks."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from ...numerics.checks import InputError, SurfaceName
from ...numerics.wire import Wire
from ...readers.solution import SolverResult
from ...steps import Steps
from ..measure.traces import SolvedRecord, exact_record
from .trial import SolvedWire, Trial, advice, small_percent

_LEAST_ERROR = 1e-3  # A good mesh of a tube is this far off, and may match the rod by chance.
_LEAST_ERROR_IN_TIME = 0.01  # Each rod that is tried takes as long as the verdict did.
# Flat ends lengthen a wire by a fifth of its radius, so they explain at most this times a/L.
_MOST_FROM_ENDS = 3.0
_SURFACES: dict[SurfaceName, str] = {
    "total": "with the current that charges the faces of its gap",
    "outer": "without the current that charges the faces of its gap",
}


def try_rod(solved: SolvedWire) -> Iterator[Trial | None]:
    """Try a solid rod, with and without the current on the faces of its gap."""
    result, (_, solution) = solved.result, solved.worst
    # Neither a thin-wire code such as NEC nor a bare edge of a mesh can model a rod.
    is_wire_code = result.program is not None and result.kind != "port"
    if is_wire_code or solution.bare_edge or result.worst_error < _LEAST_ERROR:
        return
    for surface in _SURFACES:
        if solution.wire.solid and surface == solution.surface:
            continue
        residual = yield from solved.error_with(partial(_on_a_rod, surface))
        settings = {} if solution.wire.solid else {"solid": "on"}
        # On a rod, a port's records are taken to be of the outer surface.
        default = "outer" if result.kind == "port" else "total"
        if surface != solution.surface or surface != default:
            settings["surface"] = surface
        yield _trial(result.worst_error, residual, settings, surface)


def try_rod_in_time(record: SolvedRecord) -> Iterator[Trial | None]:
    """Try a solid rod on a record of current against time."""
    trace, wire, error = record.trace, record.trace.wire, record.result.max_error
    could_explain = wire.gap or wire.loads or error < _MOST_FROM_ENDS * wire.radius / wire.length
    if error < _LEAST_ERROR_IN_TIME or trace.bare_edge or not could_explain:
        return
    cuts = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    is_in_a_cut = any(width and abs(trace.z - z) <= width / 2 for z, width in cuts)
    # Away from a cut, all of a rod's current is on its outer surface.
    for surface in _SURFACES if is_in_a_cut else [trace.surface]:
        if wire.solid and surface == trace.surface:
            continue
        try:
            rod = replace(trace, wire=replace(wire, solid=True), surface=surface)
            solving = Steps(exact_record(rod, trace.t))
            for _ in solving:
                yield None
        except InputError:
            return  # Such as a gap that touches a free end, which no rod has.
        exact = solving.result.values[0]
        peak = np.abs(exact).max()
        residual = float(np.abs(trace.current - exact).max() / peak) if peak else math.inf
        settings = {} if wire.solid else {"solid": "on"}
        if is_in_a_cut:
            settings["surface"] = surface
        yield _trial(error, residual, settings, surface if is_in_a_cut else None)


def _on_a_rod(surface: SurfaceName, solution: SolverResult) -> SolverResult:
    return replace(solution, wire=_rod(solution.wire), surface=surface)


@lru_cache(maxsize=1)
def _rod(wire: Wire) -> Wire:
    return replace(wire, solid=True)


def _trial(
    error: float, residual: float, settings: dict[str, str], surface: SurfaceName | None
) -> Trial:
    """Word the trial of a rod. The `surface` is None where it makes no difference."""
    meaning = f", {_SURFACES[surface]}" if surface else ""
    lead = (
        f"The error would be {small_percent(residual)} against a solid rod{meaning}. If the solver "
        "modelled that"
    )
    return Trial(advice("solid_rod", lead, settings), error, residual, is_partial=True)
