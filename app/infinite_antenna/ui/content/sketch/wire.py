"""The wire itself in the drawing: its metal, ends, ground, loads and sizes."""

import math
from collections.abc import Callable, Iterator

from markupsafe import Markup

from ....formats.quantities import format_quantity
from ....formats.wire_settings import has_usual_feed
from ....formats.wire_text import material_name
from ....numerics.wire import Wire
from ..wording import metres
from .canvas import BOTTOM, GAP, LEFT, MIDDLE, RIGHT, TOP, path, text

Scale = Callable[[float], float]
"""Gives the x in the drawing of a z in metres."""


def body(wire: Wire, wavelength: float) -> list[Markup]:
    x_of = _scale(wire, wavelength)
    return [
        *_metal(wire, gap_place(wire, wavelength)),
        *_ends(wire),
        *(_load(x_of(load.z)) for load in wire.loads),
        _material(wire),
        *_length(wire, wavelength),
    ]


def gap_place(wire: Wire, wavelength: float) -> float:
    """The x of the gap's middle. It is drawn wider than it is, so it is moved in from an end."""
    if wire.ground and has_usual_feed(wire):
        return LEFT + GAP / 2
    return min(max(_scale(wire, wavelength)(wire.feed), LEFT + 1.5 * GAP), RIGHT - 1.5 * GAP)


def _scale(wire: Wire, wavelength: float) -> Scale:
    low, high = wire.span
    if math.isinf(wire.length):
        places = [wire.feed, *(load.z for load in wire.loads)]
        margin = (max(places) - min(places)) / 3 or wavelength
        low, high = max(min(places) - margin, low), max(places) + margin
    return lambda z: LEFT + (RIGHT - LEFT) * (z - low) / (high - low)


def _metal(wire: Wire, feed: float) -> Iterator[Markup]:
    metal = _metal_style(wire)
    for left, right in ((LEFT, feed - GAP / 2), (feed + GAP / 2, RIGHT)):
        if right > left:
            across = f"H{right:.1f}"
            yield path(f"M{left:.1f} {TOP}{across}V{BOTTOM}H{left:.1f}z", metal)
            yield path(f"M{left:.1f} {TOP + 7}{across}", "gleam")
            yield path(f"M{left:.1f} {TOP}{across}M{left:.1f} {BOTTOM}{across}", "line")
    yield path(f"M{feed + GAP / 2:.1f} {TOP}V{BOTTOM}", "line")
    if feed - GAP / 2 > LEFT:
        yield _face(wire, feed - GAP / 2)


def _metal_style(wire: Wire) -> str:
    return f"metal {material_name(wire.conductivity) or ''}"


def _face(wire: Wire, x: float) -> Markup:
    """Where the metal stops, seen at a slant: a rod's flat face, or a tube's open mouth."""
    ellipse = Markup('<ellipse cx="{:.1f}" cy="74" rx="{}" ry="{}" class="{}"/>')
    face = ellipse.format(x, 5, 12, f"face {_metal_style(wire)}")
    return face if wire.solid else face + ellipse.format(x, 3.5, 10, "bore")


def _ends(wire: Wire) -> Iterator[Markup]:
    if wire.ground:
        hatching = "".join(f"M{LEFT} {y}l-12 10" for y in range(6, 126, 10))
        yield path(f"M{LEFT} 4V132{hatching}", "line")
        label = text("ground", -70, 22, style="soft")
        yield Markup('<g transform="rotate(-90)">{}</g>').format(label)
    elif math.isinf(wire.length):
        yield path(f"M{LEFT} {TOP}h-20M{LEFT} {BOTTOM}h-20", "line faint")
        yield text("−∞", 2, 80, "start")
    else:
        yield path(f"M{LEFT} {TOP}V{BOTTOM}", "line")
    if math.isinf(wire.length):
        yield path(f"M{RIGHT} {TOP}h20M{RIGHT} {BOTTOM}h20", "line faint")
        yield text("+∞", 518, 80, "end")
    else:
        yield _face(wire, RIGHT)


def _load(x: float) -> Markup:
    box = path(f"M{x - 11:.1f} {TOP - 4}h22V{BOTTOM + 4}h-22z", "load")
    return box + text(Markup("<tspan>Z</tspan>"), x, 80)


def _material(wire: Wire) -> Markup:
    name = material_name(wire.conductivity) or format_quantity(wire.conductivity, "conductivity")
    if name == "perfect":
        name = "perfect conductor"
    kind = "solid rod" if wire.solid else "hollow tube"
    return text(f"{kind}, {name}, {metres(2 * wire.radius, 3)} thick", MIDDLE, 108, style="soft")


def _length(wire: Wire, wavelength: float) -> Iterator[Markup]:
    if math.isinf(wire.length):
        return
    in_wavelengths = format_quantity(wire.length / wavelength, "number", 3)
    words = f"{'height' if wire.ground else 'length'} {metres(wire.length, 4)} = {in_wavelengths} λ"
    yield path(f"M{LEFT} 92v42M{RIGHT} 92v42", "line thin")
    yield path(f"M{LEFT} 126h84M{RIGHT} 126h-84", "line")
    yield path(f"M{LEFT} 126l9-4v8zM{RIGHT} 126l-9-4v8z", "")
    yield text(words, MIDDLE, 132)
