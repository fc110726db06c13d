"""Rows that a port's records lack, at their start or in their middle."""

import numpy as np

from ...quantities.formatting import format_quantity
from .port import Port

_NOTABLE = 0.05  # Of the peak.
_LEAP = 4  # An adaptive solver's step grows by less than this from one row to the next.


def missing_parts(port: Port) -> list[str]:
    """A warning if the current is flowing where a part of its record is missing."""
    t, level = port.current.t, np.abs(port.current.values) / port.current.peak
    if level[0] > _NOTABLE:
        return [
            f"The current is already at {level[0]:.0%} of its peak when the record starts. If the "
            "drive began earlier, the impedance is wrong; give the record from its start."
        ]
    steps = np.diff(t)
    is_a_hole = steps[1:-1] > _LEAP * np.maximum(steps[:-2], steps[2:])
    is_a_hole &= np.maximum(level[1:-2], level[2:-1]) > _NOTABLE
    if not is_a_hole.any():
        return []
    row = int(is_a_hole.argmax()) + 1
    start, stop = (format_quantity(time, "time") for time in t[row : row + 2])
    return [
        f"The record has no rows from {start} to {stop}, while the current flows. That may put "
        "the impedance far off; give every row."
    ]
