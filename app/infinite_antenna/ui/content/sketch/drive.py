"""What stands above the wire in the drawing. `gap` is the x of the gap's middle."""

from collections.abc import Iterator

from markupsafe import Markup

from ....formats.incident_wave import IncidentWave
from ....formats.quantities import format_quantity
from ....formats.wire_settings import has_usual_feed
from ....numerics.wire import Wire
from ..wording import metres, ohms
from .canvas import GAP, LEFT, MIDDLE, RIGHT, TOP, path, text

_ROOM_FOR_LABEL = 125


def generator(wire: Wire, voltage: float, gap: float) -> Iterator[Markup]:
    centre = _centre(gap)
    ring = f"M{centre - 12:.1f} 25a12 12 0 0 0 24 0a12 12 0 0 0-24 0m5 0q3.5-8 7 0t7 0"
    yield path(_leads(gap) + ring, "line feed")
    words = format_quantity(voltage, "voltage")
    if not has_usual_feed(wire):
        words += f" at z = {metres(wire.feed, 3)}"
    yield _beside(words, centre, on_right=_is_on_left(gap))


def receiver(resistance: float, gap: float) -> Iterator[Markup]:
    yield path(f"{_leads(gap)}M{_centre(gap) - 12:.1f} 18h24v14h-24z", "line feed")
    yield _away_from_wave(f"{ohms(resistance, 3)} receiver", gap)


def short(gap: float) -> Iterator[Markup]:
    yield path(f"{_leads(gap)}M{_centre(gap) - 12:.1f} 25h24", "line feed")
    yield _away_from_wave("gap shorted", gap)


def plane_wave(wave: IncidentWave, gap: float) -> Iterator[Markup]:
    """Three wavefronts, and an arrow along the way that they travel. The +z axis points right."""
    x, side = (MIDDLE + 100, 1) if _is_on_left(gap) else (MIDDLE - 100, -1)
    marks = (
        path("M0-17v34M9-17v34M18-17v34", "front")
        + path("M26 0H-14", "flow")
        + path("M-28 0l15-6v12z", "flow-tip")
    )
    turned = Markup('<g transform="translate({} 30) rotate({:.1f})">{}</g>')
    yield turned.format(x, -wave.degrees, marks)
    anchor = "start" if side > 0 else "end"
    yield text(format_quantity(wave.amplitude, "field strength", 3), x + 36 * side, 25, anchor)
    yield text(f"from {format_quantity(wave.theta, 'angle')}", x + 36 * side, 45, anchor)


def _is_on_left(gap: float) -> bool:
    return gap <= MIDDLE + 1


def _is_at_base(gap: float) -> bool:
    return gap - GAP < LEFT


def _centre(gap: float) -> float:
    return LEFT + 22 if _is_at_base(gap) else gap


def _leads(gap: float) -> str:
    centre = _centre(gap)
    lower = f"M{LEFT} 25" if _is_at_base(gap) else f"M{centre - 18:.1f} {TOP}V25"
    return f"{lower}H{centre - 12:.1f}M{centre + 18:.1f} {TOP}V25h-6"


def _beside(words: str, centre: float, *, on_right: bool) -> Markup:
    return (
        text(words, centre + 28, 30, "start") if on_right else text(words, centre - 28, 30, "end")
    )


def _away_from_wave(words: str, gap: float) -> Markup:
    """Toward the nearer end if there is room, and otherwise toward the middle."""
    has_room = min(gap - LEFT, RIGHT - gap) > _ROOM_FOR_LABEL
    return _beside(words, _centre(gap), on_right=_is_on_left(gap) != has_room)
