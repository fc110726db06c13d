"""Whether a record of current against time is a solid rod's."""

import math
from collections.abc import Callable, Generator
from dataclasses import replace

import numpy as np

from ..numerics.checks import Floats, InputError, SurfaceName
from ..numerics.wire import Wire
from ..readers.trace import Trace
from ..steps import Steps
from .rods import MOST_LEFT, Rod, advice

_LEAST_ERROR = 0.01
"""Each rod that is tried takes as long as the verdict did."""
_MOST_FROM_ENDS = 3.0
"""Times the radius over the length. Flat ends only lengthen the wire by a fifth of its radius."""


def has_faces(wire: Wire) -> bool:
    """Whether, as a rod, it would have a cut whose faces are a capacitor."""
    return bool(wire.gap or wire.loads)


def better_rod(
    trace: Trace, error: float, exact_of: Callable[[Trace], Generator[float, None, Floats]]
) -> Generator[float, None, Rod | None]:
    """The rod that would remove most of the `error`, if one would."""
    wire, best, goal = trace.wire, None, MOST_LEFT * error
    could_explain = has_faces(wire) or error < _MOST_FROM_ENDS * wire.radius / wire.length
    if error < _LEAST_ERROR or trace.bare_edge or not could_explain:
        return None
    cuts = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    is_in_a_cut = any(width and abs(trace.z - z) <= width / 2 for z, width in cuts)
    # Away from a cut, all of a rod's current is on its outer surface.
    surfaces: tuple[SurfaceName, ...] = ("total", "outer") if is_in_a_cut else (trace.surface,)
    for surface in surfaces:
        if wire.solid and surface == trace.surface:
            continue
        try:
            rod = replace(trace, wire=replace(wire, solid=True), surface=surface)
            solving = Steps(exact_of(rod))
            for _ in solving:
                yield 1.0
        except InputError:
            return None  # Such as a gap that touches a free end, which no rod has.
        peak = np.abs(solving.result).max()
        left = float(np.abs(trace.current - solving.result).max() / peak) if peak else math.inf
        if left < goal:
            settings = {} if wire.solid else {"solid": "on"}
            if is_in_a_cut:
                settings["surface"] = surface
            best, goal = advice(left, settings, surface if is_in_a_cut else None), 0.8 * left
    return best
