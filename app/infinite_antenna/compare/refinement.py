"""Several models of one wire: the error against the number of segments."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..formats.quantities import format_quantity
from ..numerics.checks import InputError
from ..numerics.wire import Wire
from .comparison import Comparison
from .wording import hertz, percent

_CLEAR = 1.1  # Two errors differ if one is this many times the other.
_MOST_FORECAST = 8  # How many times the finest model's segments a forecast may reach.
_ONE_WIRE = "several files show the effect of refining one wire, so compare these one at a time"


@dataclass(frozen=True, eq=False)
class Refinement:
    """Comparisons of one wire, in rising order of their segments. Each has its own gap."""

    comparisons: tuple[Comparison, ...]

    @property
    def segments(self) -> list[int]:
        """A table's rows count as its segments."""
        return [_segments(result) for result in self.comparisons]

    @property
    def errors(self) -> list[float]:
        return [result.worst_error for result in self.comparisons]

    @property
    def worst_error(self) -> float:
        return max(self.errors)

    @property
    def warnings(self) -> tuple[str, ...]:
        programs = sorted({result.program or "a table" for result in self.comparisons})
        if len(programs) == 1:
            return ()
        return (f"The files are from {' and '.join(programs)}, so more than the segments differs.",)

    @property
    def summary(self) -> str:
        """Whether refining helps, in a sentence."""
        errors = self.errors
        if len(set(self.segments)) < len(errors):
            return (
                "Some of the files have the same number of segments, so they do not show whether "
                f"refining helps. The error runs from {percent(min(errors))} to "
                f"{percent(max(errors))}."
            )
        first, best, last = (self._at(place) for place in (0, errors.index(min(errors)), -1))
        gains, loses = (error > _CLEAR * min(errors) for error in (errors[0], errors[-1]))
        if gains and loses:
            return (
                f"Refining helps only so far: the error falls from {first} to {best}, and then "
                f"rises to {last}."
            )
        if loses:
            return f"Refining makes it worse: the error rises from {first} to {last}."
        if gains:
            steady = all(b < a for a, b in itertools.pairwise(errors))
            how = "helps" if steady else "helps, though not at every step"
            return f"Refining {how}: the error falls from {first} to {last}."
        return f"Refining does not help: the error goes from {first} to {last}."

    def advice(self, tolerance: float) -> str:
        """How many segments bring the error within `tolerance`, as far as the files show."""
        goal = f"{100 * tolerance:g}%"
        counts, errors = self.segments, self.errors
        for count, error in zip(counts, errors, strict=True):
            if error <= tolerance:
                return f"The coarsest of these that is within {goal} has {count:,} segments."
        advice = f"None of these is within {goal}."
        if counts[-1] > counts[-2] and errors[-2] > _CLEAR * errors[-1] and tolerance > 0:
            order = math.log(errors[-2] / errors[-1]) / math.log(counts[-1] / counts[-2])
            growth = math.log(errors[-1] / tolerance) / order
            if growth < math.log(_MOST_FORECAST):
                needed = math.ceil(counts[-1] * math.exp(growth))
                needed += (needed - counts[-1]) % 2  # So that a feed at the centre stays there.
                advice += f" If the error keeps falling at its last rate, try {needed:,} segments."
        return advice

    def _at(self, place: int) -> str:
        return f"{percent(self.errors[place])} with {self.segments[place]:,} segments"


def refinement(comparisons: Sequence[Comparison]) -> Refinement:
    """The comparisons in order, or an InputError if they are not of one wire."""
    for result in comparisons:
        if result.reference != "finite":
            raise InputError(
                f"'{result.name}' is compared with the endless antenna, not a wire of known "
                f"length; {_ONE_WIRE}"
            )
        if not _segments(result):
            raise InputError(f"'{result.name}' does not show its number of segments; {_ONE_WIRE}")
    first = comparisons[0]
    for other in comparisons[1:]:
        if difference := _difference(first, other):
            raise InputError(
                f"'{first.name}' and '{other.name}' differ in {difference}; {_ONE_WIRE}"
            )
    return Refinement(tuple(sorted(comparisons, key=_segments)))


def _segments(result: Comparison) -> int:
    return result.segments or len(result.kz)


def _difference(first: Comparison, other: Comparison) -> str:
    """The first way in which two models are of different antennas, if there is one."""
    ours, theirs = (_frequencies(result) for result in (first, other))
    if len(ours) != len(theirs):
        return f"their number of frequencies ({len(ours):,} and {len(theirs):,}; choose one)"
    for pair in zip(ours, theirs, strict=True):
        if not math.isclose(*pair, rel_tol=1e-4):
            return f"frequency ({hertz(pair[0])} and {hertz(pair[1])})"
    a, b = first.antenna.wire, other.antenna.wire
    if a.ground != b.ground:
        return "their ground"
    for kind, name in (
        ("length", "length"),
        ("length", "radius"),
        ("conductivity", "conductivity"),
    ):
        sizes = getattr(a, name), getattr(b, name)
        if not math.isclose(*sizes, rel_tol=1e-3 if name == "length" else 1e-2):
            return f"{name} ({' and '.join(format_quantity(size, kind) for size in sizes)})"
    # A source or a load moves to the nearest segment as the wire is cut up anew.
    reach = 0.51 * (a.gap + b.gap)
    if min(abs(a.feed - b.feed), abs(a.feed + b.feed)) > reach:
        return "the place of the feed"
    if len(a.loads) != len(b.loads):
        return "their loads"
    (z_a, ohms_a), (z_b, ohms_b) = (_loads(wire, ours[0]) for wire in (a, b))
    if not (np.allclose(z_a, z_b, rtol=0, atol=reach) and np.allclose(ohms_a, ohms_b, rtol=1e-2)):
        return "their loads"
    return ""


def _frequencies(result: Comparison) -> list[float]:
    return [each.frequency or 0.0 for each in result.sweep or (result,)]


def _loads(wire: Wire, frequency: float) -> tuple[list[float], list[complex]]:
    loads = sorted(wire.loads, key=lambda load: load.z)
    values = (load.impedance for load in loads)
    ohms = [complex(value(frequency) if callable(value) else value) for value in values]
    return [load.z for load in loads], ohms
