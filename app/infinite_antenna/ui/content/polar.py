"""A polar plot in decibels, drawn on plain axes."""

import math

import numpy as np

from ...numerics.checks import Floats
from .plots import GREY, LABELS, LINES, Axis, Curve, Plot, Style

_RING_DB = 10
_RULE = Style(GREY, width=0.5)


def polar_plot(title: str, theta: Floats, decibels: Floats, label: str) -> Plot:
    """A pattern that is symmetric about an upright axis, from which `theta` is measured."""
    top = _RING_DB * math.ceil(decibels.max() / _RING_DB)
    floor = max(_RING_DB * math.floor(decibels.min() / _RING_DB - 0.5), top - 6 * _RING_DB)
    radius = np.maximum(decibels - floor, 0) / (top - floor)

    def both_sides(values: Floats, sign: int = 1) -> Floats:
        return np.concatenate([values, [np.nan], sign * values])

    x, y = both_sides(radius * np.sin(theta), -1), both_sides(radius * np.cos(theta))
    levels = np.arange(floor + _RING_DB, top + 1, _RING_DB)
    rings = (levels - floor) / (top - floor)
    degrees = np.arange(0, 360, 30)
    spokes = 1j * np.exp(-1j * np.radians(degrees))
    circle = np.append(np.exp(1j * np.linspace(0, 2 * math.pi, 73)), complex(np.nan, np.nan))
    rules = np.append(np.outer(rings, circle), np.outer(spokes, [0, 1, np.nan]))
    # The last two are blank, and keep room for the labels at the sides.
    places = np.concatenate([1.13 * spokes, (rings + 0.06) * np.exp(0.26j), [-1.3, 1.3]])
    texts = [f"{min(angle, 360 - angle)}°" for angle in degrees] + [*map(str, levels), "", ""]
    return Plot(
        title,
        Axis(""),
        Axis(""),
        [
            Curve(f"Field, in {label}", x, y, LINES[0]),
            Curve("", rules.real, rules.imag, _RULE),
            Curve("", places.real, places.imag, LABELS, texts=texts),
        ],
        readout={
            "Angle from the axis (°)": both_sides(np.degrees(theta)),
            label: both_sides(decibels),
        },
    )
