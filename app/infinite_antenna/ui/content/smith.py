"""A Smith chart, drawn on plain axes."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.wire.frequency.figures_of_merit import reflection_coefficient
from ...quantities.formatting import format_quantity
from .plots import GREY, LABELS, LINES, Axis, Curve, Plot, Style

MATCHED = Style(LINES[2].colour, (3, 4), width=1.5)
"""For the line at an SWR of 2, within which a match is commonly called good."""

_RULED = np.array([0.2, 0.5, 1, 2, 5])
"""The resistances and reactances that are ruled, over the reference."""

_RULE = Style(GREY, width=0.5)
_RIM = Style(GREY, width=1)
_BREAK = complex(np.nan, np.nan)


def smith_chart(
    title: str, reference: float, curves: Sequence[Curve], readout: Mapping[str, ArrayLike]
) -> Plot:
    """Draw `curves`, which are in the plane of Γ, over the rules for a `reference` in ohms."""
    circle = np.exp(1j * np.linspace(0, 2 * math.pi, 97))
    ruled = _RULED[:, None]
    resistances = (ruled + circle) / (1 + ruled)
    # Along an arc of one reactance, these resistances are evenly spaced.
    along = np.hypot(1, ruled) * np.tan(np.linspace(0, math.pi / 2, 33))
    reactances = reflection_coefficient(1 / (along + 1j * ruled), 1)
    lines = [*resistances, *reactances, *reactances.conj(), np.array([-1, 1])]
    rules = np.concatenate([np.append(line, _BREAK) for line in lines])

    ohms = [format_quantity(value * reference, "number", 3) for value in _RULED]
    rim = reflection_coefficient(1 / (1j * _RULED), 1)
    outside = 1.1 * rim + 0.07 * rim.real
    # The last two are blank, and keep room for the labels at the sides.
    below_axis = reflection_coefficient(1 / _RULED, 1) - 0.07j
    places = np.concatenate([below_axis, outside, outside.conj(), [-1.2, 1.2]])
    texts = [*ohms, *(f"j{x}" for x in ohms), *(f"−j{x}" for x in ohms), "", ""]
    grid = [
        Curve("", rules.real, rules.imag, _RULE),
        Curve("", circle.real, circle.imag, _RIM),
        Curve("SWR of 2", circle.real / 3, circle.imag / 3, MATCHED),
        Curve("", places.real, places.imag, LABELS, texts=texts),
    ]
    return Plot(title, Axis(""), Axis(""), [*curves, *grid], readout=readout)
