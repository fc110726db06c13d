"""The NEC deck to try next, as the settings that the `deck` command and the page both take."""

import math

from ..formats.load_text import loads_text
from ..formats.solution import GroundError
from ..formats.wire_text import material_name
from ..numerics.wire import Wire
from .comparison import Comparison
from .exports import recordable

_FEWEST_RADII = 2  # In a segment, for NEC-2's extended kernel.


def deck_in_free_space(error: GroundError) -> dict[str, str]:
    """The wire whose ground could not be compared, with as many segments."""
    solution = error.solution
    return _settings(
        solution.wire, solution.frequency, solution.mesh.segments if solution.mesh else 21
    )


def finer_deck(result: Comparison) -> dict[str, str] | None:
    """The same wire in more segments, unless they would be too short for NEC-2."""
    wire, count = result.wire, result.segments
    if wire is None or count is None or result.frequency is None or result.sweep:
        return None
    # Thirds keep the middle of a segment at every source and load.
    is_simple = not wire.loads and wire.feed == (wire.gap / 2 if wire.ground else 0)
    count = 2 * count + 1 if is_simple else 3 * count
    if wire.length / count < _FEWEST_RADII * wire.radius:
        return None
    return _settings(wire, result.frequency, count)


def _settings(wire: Wire, frequency: float, segments: int) -> dict[str, str]:
    settings = {
        "frequency": f"{frequency / 1e6:.9g}MHz",
        "radius": f"{wire.radius:.9g}m",
        "length": f"{wire.length:.9g}m",
    }
    if wire.ground:
        settings["ground"] = "on"
    if wire.feed != (wire.gap / 2 if wire.ground else 0):
        settings["feed"] = f"{wire.feed:.9g}m"
    if math.isfinite(wire.conductivity):
        settings["conductivity"] = material_name(wire.conductivity) or f"{wire.conductivity:.9g}"
    if wire.loads:
        settings["load"] = loads_text(recordable(load, frequency) for load in wire.loads)
    return settings | {"segments": str(segments)}
