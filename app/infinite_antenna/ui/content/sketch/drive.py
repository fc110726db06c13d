"""What stands above a wire that lies across the drawing. `gap` is the x of the gap's middle."""

from collections.abc import Iterator

from markupsafe import Markup

from ....model.incident_wave import IncidentWave
from ....quantities.formatting import format_quantity
from .canvas import LEFT, MIDDLE, RIGHT, TOP, path, terminal, text, wavefronts
from .subject import Subject

_ROOM_FOR_LABEL = 125


def across_gap(subject: Subject, gap: float) -> Iterator[Markup]:
    leads = f"M{gap - 18:.1f} {TOP}V25h6M{gap + 18:.1f} {TOP}V25h-6"
    yield path(leads + terminal(subject, gap, 25), "line feed")
    # The words go toward the middle, or if there is room, away from what is drawn there.
    is_on_left = gap <= MIDDLE + 1
    has_room = min(gap - LEFT, RIGHT - gap) > _ROOM_FOR_LABEL
    makes_way = has_room and bool(subject.wave or subject.wire.is_plain)
    x, anchor = (gap + 28, "start") if is_on_left != makes_way else (gap - 28, "end")
    yield text(subject.drive_words, x, 25, anchor)
    yield text(subject.gap_words, x, 45, anchor)
    if subject.wave:
        yield from _plane_wave(subject.wave, 1 if is_on_left else -1)
    elif subject.wire.is_plain:
        yield path("M346 46h70", "flow") + path("M414 40l14 6l-14 6z", "flow-tip")
        yield text(Markup("current <tspan>I</tspan>(<tspan>z</tspan>)"), 385, 30)


def _plane_wave(wave: IncidentWave, side: int) -> Iterator[Markup]:
    """The +z axis points right."""
    x, anchor = MIDDLE + 100 * side, "start" if side > 0 else "end"
    yield wavefronts(x, 30, -wave.degrees)
    yield text(format_quantity(wave.amplitude, "field strength", 3), x + 36 * side, 25, anchor)
    yield text(f"from {format_quantity(wave.theta, 'angle')}", x + 36 * side, 45, anchor)
