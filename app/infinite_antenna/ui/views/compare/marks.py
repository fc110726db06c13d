"""What the plots of every kind of comparison share."""

import dataclasses

import numpy as np
from numpy.typing import ArrayLike

from ....numerics.checks import Floats
from ....quantities.formatting import in_percent, scale_for
from ...content.plots import MARK, Axis, Curve, Style, level, percent

MOST_DRAWN = 4000


def dots(line: Style, width: float = 6) -> Style:
    return dataclasses.replace(MARK, colour=line.colour, width=width)


def worst_mark(x: Floats, errors: Floats) -> Curve:
    """Mark the point of the largest error, which the verdict names."""
    row = [int(np.nanargmax(errors))]
    label = f"Worst, {in_percent(float(errors[row[0]]), 3)}"
    return Curve(label, x[row], percent(errors[row]), MARK)


def tolerance_line(x: ArrayLike, tolerance: float) -> Curve:
    """Draw the `tolerance`, which is in percent, across these positions."""
    return level(f"Tolerance, {tolerance:g}%", x, tolerance)


def frequency_axis(frequency: ArrayLike) -> tuple[float, Axis]:
    """Choose the unit of an axis of frequency, and return its size in hertz and the axis."""
    size, unit = scale_for(frequency, "frequency")
    return size, Axis(f"Frequency ({unit})")
