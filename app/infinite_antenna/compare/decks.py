"""The NEC deck to try next, as the settings that the `deck` command and the page both take."""

import math

from ..numerics.wire import Wire
from ..parsing.load_text import loads_text
from ..parsing.wire_text import material_name
from ..readers.solution import GroundError
from ..settings.wire_settings import has_usual_feed
from .comparison import Comparison
from .exports import recordable
from .rounding import NOTICEABLE
from .wording import RADIUS_DOUBT

_FEWEST_RADII = 2  # In a segment, for NEC-2's extended kernel.
_MOST_LOADS = 4  # More make a command too long to read, and likely stand for one spread load.


def nearest_deck(error: GroundError) -> tuple[str, dict[str, str]]:
    """Where a wire whose ground could not be compared can be, and its deck there."""
    solution = error.solution
    place = "upright on a perfect ground" if solution.wire.ground else "in free space"
    segments = solution.mesh.segments if solution.mesh else 21
    return place, _settings(solution.wire, solution.frequency, segments, solution.incidence)


def finer_deck(result: Comparison) -> dict[str, str] | None:
    """The same wire in more segments, if NEC-2's equal ones can make just that wire."""
    wire, count = result.wire, result.segments
    if wire is None or count is None or result.frequency is None or result.sweep:
        return None
    if result.length_doubt > NOTICEABLE or len(wire.loads) > _MOST_LOADS:
        return None
    if any(RADIUS_DOUBT in warning for warning in result.warnings):
        return None
    places = [load.z for load in wire.loads]
    if result.incidence is None and not (wire.ground and has_usual_feed(wire)):
        places.append(wire.feed)
    counts = range(2 * count + 1, 4 * count)
    finer = next((n for n in counts if _holds_in_place(wire, places, n)), None)
    if finer is None or wire.length / finer < _FEWEST_RADII * wire.radius:
        return None
    return _settings(wire, result.frequency, finer, result.incidence)


def _holds_in_place(wire: Wire, places: list[float], segments: int) -> bool:
    """Whether each place is the middle of one of so many equal segments."""
    steps = ((z - wire.span[0]) / wire.length * segments for z in places)
    return all(abs(step % 1 - 0.5) < 1e-3 for step in steps)


def _settings(
    wire: Wire, frequency: float, segments: int, incidence: float | None
) -> dict[str, str]:
    settings = {
        "frequency": f"{frequency / 1e6:.9g}MHz",
        "radius": f"{wire.radius:.9g}m",
        "length": f"{wire.length:.9g}m",
    }
    if wire.ground:
        settings["ground"] = "on"
    if not has_usual_feed(wire):
        settings["feed"] = f"{wire.feed:.9g}m"
    if math.isfinite(wire.conductivity):
        settings["conductivity"] = material_name(wire.conductivity) or f"{wire.conductivity:.9g}"
    if wire.loads:
        settings["load"] = loads_text(recordable(load, frequency) for load in wire.loads)
    if incidence is not None:
        settings["incidence"] = f"{math.degrees(incidence):.9g}deg"
    return settings | {"segments": str(segments)}
