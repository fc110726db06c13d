"""A wire that stands on the ground, with its sizes listed beside it."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from ....numerics.wire import Wire
from ....quantities.formatting import format_quantity
from ....settings.wire import has_usual_feed
from .canvas import face, load_box, metal_style, path, share_along, terminal, text, wavefronts
from .subject import Subject

_AXIS, _HALF_WIDTH = 140, 8
_TIP, _GROUND = 6, 130
_GAP = 9
_WORDS = 200


def upright(subject: Subject) -> Iterator[Markup]:
    wire = subject.wire
    gap = _GROUND - _GAP / 2
    if not has_usual_feed(wire):
        gap = min(max(_y_of(wire, wire.feed), _TIP + 24), _GROUND - 1.5 * _GAP)
    hatching = "".join(f"M{x} {_GROUND}l-9 10" for x in range(50, 191, 10))
    yield path(f"M40 {_GROUND}H190{hatching}", "line")
    yield from _metal(wire, gap)
    yield from _top(wire)
    for load in subject.loads_along:
        # One in the gap is drawn above it, so that both show.
        y = gap - 34 if load.z == wire.feed else _y_of(wire, load.z)
        yield load_box(_AXIS, min(max(y, 12), _GROUND - 22), 26, 20)

    side, lower, upper = _AXIS - _HALF_WIDTH, gap + _GAP / 2, gap - _GAP / 2 - 3
    leads = f"M{side} {upper:.1f}h-8V{gap - 14:.1f}h-8M{side} {lower:.1f}H84V{gap - 14:.1f}h8"
    yield path(leads + terminal(subject, 104, round(gap - 14, 1)), "line feed")
    if subject.wave:
        yield wavefronts(46, 50, -90 - subject.wave.degrees)
    yield from _words(subject)


def _y_of(wire: Wire, z: float) -> float:
    return _GROUND - (_GROUND - _TIP) * share_along(wire, z)


def _metal(wire: Wire, gap: float) -> Iterator[Markup]:
    left, right = _AXIS - _HALF_WIDTH, _AXIS + _HALF_WIDTH
    for top, bottom in ((_TIP, gap - _GAP / 2), (gap + _GAP / 2, _GROUND)):
        if bottom > top:
            outline = f"M{left} {top:.1f}V{bottom:.1f}H{right}V{top:.1f}"
            yield path(outline, metal_style(wire))
            yield path(f"M{left + 5} {top:.1f}V{bottom:.1f}", "gleam")
            yield path(outline if top == _TIP else f"{outline}z", "line")


def _top(wire: Wire) -> Iterator[Markup]:
    if math.isinf(wire.length):
        yield text("+∞", _AXIS + 14, 16, "start")
        return
    yield face(wire, _AXIS, _TIP, _HALF_WIDTH, 3.5)
    yield path(f"M154 {_TIP}h30", "line thin") + path(f"M176 {_TIP}V{_GROUND}", "line")
    yield path(f"M176 {_TIP}l-4 9h8zM176 {_GROUND}l-4-9h8z", "")


def _words(subject: Subject) -> Iterator[Markup]:
    lines = [
        (subject.length_words, "strong"),
        (subject.material_words, "soft"),
        (subject.thickness_words, "soft"),
        (f"{subject.drive_words}, {subject.gap_words}", ""),
    ]
    if wave := subject.wave:
        strength = format_quantity(wave.amplitude, "field strength", 3)
        lines.append((f"{strength} from {format_quantity(wave.theta, 'angle')}", ""))
    lines.append(("on a perfect ground", "soft"))
    step = 115 / (len(lines) - 1)
    for n, (words, style) in enumerate(lines):
        yield text(words, _WORDS, round(20 + n * step), "start", style)
