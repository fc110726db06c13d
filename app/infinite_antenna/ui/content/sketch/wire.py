"""A wire in free space, which lies across the drawing: its metal, ends, loads and sizes."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from ....numerics.wire import Wire
from .canvas import (
    BOTTOM,
    GAP,
    LEFT,
    MIDDLE,
    RIGHT,
    TOP,
    face,
    load_box,
    metal_style,
    path,
    share_along,
    text,
)
from .subject import Subject

_AXIS = (TOP + BOTTOM) / 2


def body(subject: Subject) -> Iterator[Markup]:
    wire, gap = subject.wire, gap_place(subject.wire)
    yield from _metal(wire, gap)
    yield from _no_ends() if math.isinf(wire.length) else _ends(wire)
    for load in subject.loads_along:
        # One in the gap is drawn beside it, so that both show.
        yield load_box(gap + 32 if load.z == wire.feed else _x_of(wire, load.z), _AXIS, 22, 32)
    yield text(f"{subject.material_words}, {subject.thickness_words}", MIDDLE, 108, style="soft")
    yield text(subject.length_words, MIDDLE, 132, style="strong")


def gap_place(wire: Wire) -> float:
    """The x of the gap's middle. It is drawn wider than it is, so it is moved in from an end."""
    return min(max(_x_of(wire, wire.feed), LEFT + 1.5 * GAP), RIGHT - 1.5 * GAP)


def _x_of(wire: Wire, z: float) -> float:
    return LEFT + (RIGHT - LEFT) * share_along(wire, z)


def _metal(wire: Wire, feed: float) -> Iterator[Markup]:
    for left, right in ((LEFT, feed - GAP / 2), (feed + GAP / 2, RIGHT)):
        across = f"H{right:.1f}"
        yield path(f"M{left:.1f} {TOP}{across}V{BOTTOM}H{left:.1f}z", metal_style(wire))
        yield path(f"M{left:.1f} {TOP + 7}{across}", "gleam")
        yield path(f"M{left:.1f} {TOP}{across}M{left:.1f} {BOTTOM}{across}", "line")
    yield path(f"M{feed + GAP / 2:.1f} {TOP}V{BOTTOM}", "line")
    yield face(wire, feed - GAP / 2, _AXIS, 5, 12)


def _no_ends() -> Iterator[Markup]:
    for y in (TOP, BOTTOM):
        yield path(f"M{LEFT} {y}h-20M{RIGHT} {y}h20", "line faint")
    yield text("−∞", 2, 80, "start") + text("+∞", 518, 80, "end")


def _ends(wire: Wire) -> Iterator[Markup]:
    yield path(f"M{LEFT} {TOP}V{BOTTOM}", "line") + face(wire, RIGHT, _AXIS, 5, 12)
    yield path(f"M{LEFT} 116v18M{RIGHT} 116v18", "line thin")
    yield path(f"M{LEFT} 126h70M{RIGHT} 126h-70", "line")
    yield path(f"M{LEFT} 126l9-4v8zM{RIGHT} 126l-9-4v8z", "")
