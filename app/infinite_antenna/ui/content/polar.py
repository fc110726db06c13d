"""A polar plot in decibels, drawn on plain axes."""

import math

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Floats
from ...quantities.formatting import with_minus_sign
from .plots import GREY, LABELS, LINES, Axis, Curve, Plot, Style

_RING_DB = 10
_DEEPEST_NULL_DB = 200
_RULE = Style(GREY, width=0.5)
_GROUND = Style(GREY, width=3)


def polar_plot(
    title: str, theta: Floats, decibels: Floats, label: str, *, rings: int = 6, ground: bool = False
) -> Plot:
    """Draw a pattern that is symmetric about an upright axis, from which `theta` is measured.

    `rings` is the most 10 dB rings to draw. Over a `ground` only its upper half is drawn.
    """
    top = _RING_DB * math.ceil(decibels.max() / _RING_DB)
    decibels = np.maximum(decibels, top - _DEEPEST_NULL_DB)
    floor = max(_RING_DB * math.floor(decibels.min() / _RING_DB - 0.5), top - rings * _RING_DB)
    radius = np.maximum(decibels - floor, 0) / (top - floor)

    def both_sides(values: Floats, sign: int = 1) -> Floats:
        return np.concatenate([values, [np.nan], sign * values])

    x, y = both_sides(radius * np.sin(theta), -1), both_sides(radius * np.cos(theta))
    levels = np.arange(floor + _RING_DB, top + 1, _RING_DB)
    return Plot(
        title,
        Axis(""),
        Axis(""),
        [Curve(label, x, y, LINES[0]), *_rules(levels, (levels - floor) / (top - floor), ground)],
        readout={
            "Angle from the axis (°)": both_sides(np.degrees(theta)),
            label: both_sides(decibels),
        },
    )


def _rules(levels: NDArray[np.int_], radii: Floats, ground: bool) -> list[Curve]:
    """Draw the rings and the spokes, and their labels."""
    degrees = np.arange(-90, 91, 30) if ground else np.arange(-150, 181, 30)
    spokes = 1j * np.exp(-1j * np.radians(degrees))
    arc = np.exp(1j * np.linspace(0, math.pi if ground else 2 * math.pi, 73))
    arc = np.append(arc, complex(np.nan, np.nan))
    rules = np.append(np.outer(radii, arc), np.outer(spokes, [0, 1, np.nan]))
    # The levels stand beside the axis, where a wire radiates least.
    beside = radii - 0.09j if ground else (radii - 0.07) * np.exp(1.31j)
    # The last two are blank, and keep room for the labels at the sides.
    places = np.concatenate([1.13 * spokes, beside, [-1.3, 1.3]])
    texts = [f"{abs(angle)}°" for angle in degrees]
    texts += [with_minus_sign(str(level)) for level in levels] + ["", ""]
    curves = [
        Curve("", rules.real, rules.imag, _RULE),
        Curve("", places.real, places.imag, LABELS, texts=texts),
    ]
    if ground:
        curves.append(Curve("Perfect ground", [-1.02, 1.02], [0, 0], _GROUND))
    return curves
