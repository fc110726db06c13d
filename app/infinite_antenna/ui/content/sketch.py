"""A drawing of a real wire. Places along it are to scale; its thickness and its gap are not."""

import math
from collections.abc import Callable, Iterator

from markupsafe import Markup

from ...formats.quantities import format_quantity
from ...formats.wire_settings import has_usual_feed
from ...formats.wire_text import describe_wire, material_name
from ...numerics.wire import Wire
from ..state.state import State
from .markup import join
from .wording import metres

_LEFT, _RIGHT, _MIDDLE = 44, 476, 260
_TOP, _BOTTOM = 62, 86
_GAP = 16

Scale = Callable[[float], float]
"""Gives the x in the drawing of a z in metres."""


def sketch(state: State) -> Markup:
    """The content of a view's place "drawing"."""
    wire = state.wire
    x_of = _scale(wire, state.wavelength)
    # The gap is drawn wider than it is, so it is moved in from an end.
    feed = min(max(x_of(wire.feed), _LEFT + _GAP / 2), _RIGHT - _GAP / 2)
    if not wire.ground:
        feed = min(max(feed, _LEFT + 1.5 * _GAP), _RIGHT - 1.5 * _GAP)
    parts = [
        *_metal(wire, feed),
        *_ends(wire),
        *(_load(x_of(load.z)) for load in wire.loads),
        *_generator(state, feed),
        *_length(wire, state.wavelength),
    ]
    svg = Markup('<svg class="drawing" viewBox="0 0 520 142" role="img" aria-label="{}">{}</svg>')
    return svg.format(f"A drawing of {describe_wire(wire)}.", join(parts))


def _scale(wire: Wire, wavelength: float) -> Scale:
    low, high = wire.span
    if math.isinf(wire.length):
        places = [wire.feed, *(load.z for load in wire.loads)]
        margin = (max(places) - min(places)) / 3 or wavelength
        low, high = max(min(places) - margin, low), max(places) + margin
    return lambda z: _LEFT + (_RIGHT - _LEFT) * (z - low) / (high - low)


def _path(outline: str, style: str) -> Markup:
    return Markup('<path d="{}" class="{}"/>').format(outline, style)


def _text(words: str, x: float, y: float, anchor: str = "middle", style: str = "") -> Markup:
    text = Markup('<text x="{:.1f}" y="{}" text-anchor="{}" class="{}">{}</text>')
    return text.format(x, y, anchor, style, words)


def _metal(wire: Wire, feed: float) -> Iterator[Markup]:
    metal = _metal_style(wire)
    for left, right in ((_LEFT, feed - _GAP / 2), (feed + _GAP / 2, _RIGHT)):
        if right > left:
            across = f"H{right:.1f}"
            yield _path(f"M{left:.1f} {_TOP}{across}V{_BOTTOM}H{left:.1f}z", metal)
            yield _path(f"M{left:.1f} {_TOP + 7}{across}", "gleam")
            yield _path(f"M{left:.1f} {_TOP}{across}M{left:.1f} {_BOTTOM}{across}", "line")
    yield _path(f"M{feed + _GAP / 2:.1f} {_TOP}V{_BOTTOM}", "line")
    if feed - _GAP / 2 > _LEFT:
        yield _face(wire, feed - _GAP / 2)


def _metal_style(wire: Wire) -> str:
    return f"metal {material_name(wire.conductivity) or ''}"


def _face(wire: Wire, x: float) -> Markup:
    """Where the metal stops, seen at a slant: a rod's flat face, or a tube's open mouth."""
    ellipse = Markup('<ellipse cx="{:.1f}" cy="74" rx="{}" ry="{}" class="{}"/>')
    face = ellipse.format(x, 5, 12, f"face {_metal_style(wire)}")
    return face if wire.solid else face + ellipse.format(x, 3.5, 10, "bore")


def _ends(wire: Wire) -> Iterator[Markup]:
    if wire.ground:
        hatching = "".join(f"M{_LEFT} {y}l-12 10" for y in range(6, 126, 10))
        yield _path(f"M{_LEFT} 4V132{hatching}", "line")
        label = _text("ground", -70, 22, style="soft")
        yield Markup('<g transform="rotate(-90)">{}</g>').format(label)
    elif math.isinf(wire.length):
        yield _path(f"M{_LEFT} {_TOP}h-20M{_LEFT} {_BOTTOM}h-20", "line faint")
        yield _text("−∞", 2, 80, "start")
    else:
        yield _path(f"M{_LEFT} {_TOP}V{_BOTTOM}", "line")
    if math.isinf(wire.length):
        yield _path(f"M{_RIGHT} {_TOP}h20M{_RIGHT} {_BOTTOM}h20", "line faint")
        yield _text("+∞", 518, 80, "end")
    else:
        yield _face(wire, _RIGHT)


def _load(x: float) -> Markup:
    box = _path(f"M{x - 11:.1f} {_TOP - 4}h22V{_BOTTOM + 4}h-22z", "load")
    return box + _text(Markup("<tspan>Z</tspan>"), x, 80)


def _generator(state: State, feed: float) -> Iterator[Markup]:
    wire = state.wire
    is_at_base = feed - _GAP < _LEFT
    centre = _LEFT + 22 if is_at_base else feed
    lower = f"M{_LEFT} 25" if is_at_base else f"M{centre - 18:.1f} {_TOP}V25"
    leads = f"{lower}H{centre - 12:.1f}M{centre + 18:.1f} {_TOP}V25h-6"
    ring = f"M{centre - 12:.1f} 25a12 12 0 0 0 24 0a12 12 0 0 0-24 0m5 0q3.5-8 7 0t7 0"
    yield _path(leads + ring, "line feed")

    words = format_quantity(state["voltage"], "voltage")
    if not has_usual_feed(wire):
        words += f" at z = {metres(wire.feed, 3)}"
    material = material_name(wire.conductivity) or format_quantity(
        wire.conductivity, "conductivity"
    )
    if material == "perfect":
        material = "perfect conductor"
    if feed <= _MIDDLE + 1:
        yield _text(words, centre + 28, 30, "start")
    else:
        yield _text(words, centre - 28, 30, "end")
    kind, thickness = "solid rod" if wire.solid else "hollow tube", metres(2 * wire.radius, 3)
    yield _text(f"{kind}, {material}, {thickness} thick", _MIDDLE, 108, style="soft")


def _length(wire: Wire, wavelength: float) -> Iterator[Markup]:
    if math.isinf(wire.length):
        return
    in_wavelengths = format_quantity(wire.length / wavelength, "number", 3)
    words = f"{'height' if wire.ground else 'length'} {metres(wire.length, 4)} = {in_wavelengths} λ"
    yield _path(f"M{_LEFT} 92v42M{_RIGHT} 92v42", "line thin")
    yield _path(f"M{_LEFT} 126h84M{_RIGHT} 126h-84", "line")
    yield _path(f"M{_LEFT} 126l9-4v8zM{_RIGHT} 126l-9-4v8z", "")
    yield _text(words, _MIDDLE, 132)
