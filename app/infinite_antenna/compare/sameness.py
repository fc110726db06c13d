"""Whether several results are of one antenna, and the band that they share."""

import math
from collections.abc import Sequence

import numpy as np

from ..model.excitation import are_alike
from ..numerics.wire import Wire
from ..quantities.formatting import format_quantity
from .comparison import Comparison
from .waves import angles_of
from .wording import hertz, metres

_SAME_FREQUENCY = 1e-4


def frequencies_of(result: Comparison) -> list[float]:
    return [each.frequency or 0.0 for each in result.sweep or (result,)]


def in_shared_band(results: Sequence[Comparison]) -> list[list[Comparison]]:
    """Of each result, the frequencies that lie within the band of every one."""
    bands = [frequencies_of(result) for result in results]
    low = max(band[0] for band in bands) * (1 - _SAME_FREQUENCY)
    high = min(band[-1] for band in bands) * (1 + _SAME_FREQUENCY)
    return [
        [each for each in result.sweep or (result,) if low <= (each.frequency or 0.0) <= high]
        for result in results
    ]


def frequency_difference(first: Comparison, other: Comparison) -> str:
    """The first way in which their frequencies differ, if there is one."""
    ours, theirs = frequencies_of(first), frequencies_of(other)
    if len(ours) != len(theirs):
        return f"their number of frequencies ({len(ours):,} and {len(theirs):,}; choose one)"
    for pair in zip(ours, theirs, strict=True):
        if not math.isclose(*pair, rel_tol=_SAME_FREQUENCY):
            return f"frequency ({hertz(pair[0])} and {hertz(pair[1])})"
    return ""


def wire_difference(first: Comparison, other: Comparison) -> str:
    """The first way in which two models are of different wires, if there is one."""
    a, b = first.antenna.wire, other.antenna.wire
    if a.ground != b.ground:
        return "their ground"
    if a.solid != b.solid:
        return "whether the wire is solid"
    ours, theirs = angles_of(first), angles_of(other)
    if len(ours) != len(theirs) or not np.allclose(ours, theirs, rtol=0, atol=1e-3):
        return "the angles of their waves" if ours and theirs else "what drives them"
    kinds = {"length": "length", "radius": "length", "conductivity": "conductivity"}
    if first.bare_edge or other.bare_edge:
        del kinds["radius"]  # It follows the cell, as the gap does.
    for name, kind in kinds.items():
        sizes = getattr(a, name), getattr(b, name)
        if not math.isclose(*sizes, rel_tol=1e-3 if name == "length" else 1e-2):
            return f"{name} ({' and '.join(format_quantity(size, kind) for size in sizes)})"
    # A source or a load moves to the nearest segment as the wire is cut up anew.
    widths = ([wire.gap, *(load.width for load in wire.loads)] for wire in (a, b))
    reach = 0.51 * sum(max(each) if ours else each[0] for each in widths)
    if min(abs(a.feed - b.feed), abs(a.feed + b.feed)) > reach:
        return "the place of the feed"
    if len(a.loads) != len(b.loads):
        return "their loads"
    # A record against time has no frequency, and any that suits its wire will do.
    frequency = frequencies_of(first)[0] or first.antenna.frequency or 0.0
    (z_a, ohms_a), (z_b, ohms_b) = (_loads(wire, frequency) for wire in (a, b))
    if not (np.allclose(z_a, z_b, rtol=0, atol=reach) and np.allclose(ohms_a, ohms_b, rtol=1e-2)):
        return "their loads"
    return ""


def record_difference(first: Comparison, other: Comparison) -> str:
    """The same for two records against time. Their clocks and their strengths may differ."""
    if not (first.in_time and other.in_time):
        return ""
    places = first.in_time.z, other.in_time.z
    if abs(places[0] - places[1]) > 1e-2 * first.antenna.wire.length:
        return f"position ({' and '.join(map(metres, places))})"
    return (
        "" if are_alike(first.in_time.excitation.pulse, other.in_time.excitation.pulse) else "pulse"
    )


def _loads(wire: Wire, frequency: float) -> tuple[list[float], list[complex]]:
    loads = sorted(wire.loads, key=lambda load: load.z)
    values = (load.impedance for load in loads)
    ohms = [complex(value(frequency) if callable(value) else value) for value in values]
    return [load.z for load in loads], ohms
