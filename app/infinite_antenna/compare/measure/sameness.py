"""Whether several results are of one antenna, and the band that they share."""

import math
from collections.abc import Sequence

import numpy as np

from ...model.excitation import are_alike
from ...model.wire_differences import differing_properties
from ...quantities.formatting import format_quantity, in_hertz, in_metres
from ..comparison import Comparison, angles_of

_SAME_FREQUENCY = 1e-4
_UNITS = {"length": "length", "radius": "length", "conductivity": "conductivity"}
_PROPERTY_WORDS = {"solid": "whether the wire is solid", "feed": "the place of the feed"}


def frequencies_of(result: Comparison) -> list[float]:
    return [each.frequency or 0.0 for each in result.sweep or (result,)]


def in_shared_band(results: Sequence[Comparison]) -> list[list[Comparison]]:
    """Keep, of each result, the frequencies that lie within the band of every one."""
    bands = [frequencies_of(result) for result in results]
    low = max(band[0] for band in bands) * (1 - _SAME_FREQUENCY)
    high = min(band[-1] for band in bands) * (1 + _SAME_FREQUENCY)
    return [
        [each for each in result.sweep or (result,) if low <= (each.frequency or 0.0) <= high]
        for result in results
    ]


def frequency_difference(first: Comparison, other: Comparison) -> str:
    """Name the first way in which their frequencies differ, or return ""."""
    ours, theirs = frequencies_of(first), frequencies_of(other)
    if len(ours) != len(theirs):
        return f"their number of frequencies ({len(ours):,} and {len(theirs):,}; choose one)"
    for pair in zip(ours, theirs, strict=True):
        if not math.isclose(*pair, rel_tol=_SAME_FREQUENCY):
            return f"frequency ({in_hertz(pair[0])} and {in_hertz(pair[1])})"
    return ""


def wire_difference(first: Comparison, other: Comparison) -> str:
    """Name the first way in which two models are of different wires or drives, or return ""."""
    a, b = first.antenna.wire, other.antenna.wire
    ours, theirs = angles_of(first), angles_of(other)
    if len(ours) != len(theirs) or not np.allclose(ours, theirs, rtol=0, atol=1e-3):
        return "the angles of their waves" if ours and theirs else "what drives them"
    # A record against time has no frequency, and any that suits its wire will do.
    frequency = frequencies_of(first)[0] or first.antenna.frequency or 0.0
    for name in differing_properties(a, b, frequency):
        if name == "radius" and (first.bare_edge or other.bare_edge):
            continue  # It follows the cell, as the gap does.
        if name not in _UNITS:
            return _PROPERTY_WORDS.get(name, f"their {name}")
        sizes = (format_quantity(getattr(wire, name), _UNITS[name]) for wire in (a, b))
        return f"{name} ({' and '.join(sizes)})"
    return ""


def record_difference(first: Comparison, other: Comparison) -> str:
    """Name the way in which two records against time differ in their problem, or return "".

    Their clocks and the strengths of their drives may differ.
    """
    if not (first.in_time and other.in_time):
        return ""
    places = first.in_time.z, other.in_time.z
    if abs(places[0] - places[1]) > 1e-2 * first.antenna.wire.length:
        return f"position ({' and '.join(in_metres(z, 4) for z in places)})"
    return (
        "" if are_alike(first.in_time.excitation.pulse, other.in_time.excitation.pulse) else "pulse"
    )
