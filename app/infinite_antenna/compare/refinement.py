"""Several models of one wire: side by side, or the error against their segments or cells."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..numerics.checks import InputError
from ..readers.text import listed_in_words
from .comparison import Comparison
from .sameness import frequency_difference, in_shared_band, record_difference, wire_difference
from .wording import hertz, metres, percent

_CLEAR = 1.1  # Two errors differ if one is this many times the other.
_MOST_FORECAST = 8  # How many times finer than the finest model a forecast may be.
_ONE_WIRE = "several files are taken as models of one wire, so compare these one at a time"


@dataclass(frozen=True, eq=False)
class Refinement:
    """Comparisons of one wire, from coarse to fine if they show that. Each has its own gap."""

    comparisons: tuple[Comparison, ...]

    @property
    def measure(self) -> Literal["segments", "cells"] | None:
        """What says how fine each model is. With None they are only side by side."""
        if all(self.segments):
            return "segments"
        cells = {float(f"{result.cell or 0:.4g}") for result in self.comparisons}
        return "cells" if all(cells) and len(cells) > 1 else None

    @property
    def segments(self) -> list[int]:
        """A table's rows of current count as its segments. 0 for a file that has neither."""
        return [0 if x.in_time else x.segments or len(x.kz) for x in self.comparisons]

    @property
    def errors(self) -> list[float]:
        """The worst of each, in the band that they all cover."""
        return [max(x.worst_error for x in band) for band in in_shared_band(self.comparisons)]

    @property
    def worst_error(self) -> float:
        """Of all the files, over the whole of each."""
        return max(result.worst_error for result in self.comparisons)

    @property
    def names(self) -> list[str]:
        """The files' names, with a number wherever two would be the same."""
        names = [result.name or "file" for result in self.comparisons]
        return [
            f"{name} ({place})" if names.count(name) > 1 else name
            for place, name in enumerate(names, 1)
        ]

    @property
    def warnings(self) -> tuple[str, ...]:
        warnings = []
        programs = sorted({result.program or "a table" for result in self.comparisons})
        if len(programs) > 1 and self.measure:
            warnings.append(
                f"The files are from {' and '.join(programs)}, so more than the {self.measure} "
                "differs."
            )
        if len({result.match is None for result in self.comparisons}) > 1:
            warnings.append("Some of the files give only |S11|, whose error is of another kind.")
        return tuple(warnings)

    @property
    def summary(self) -> str:
        """Whether refining helps, or else which file is the closest, in a sentence."""
        return "{}: {}.".format(*self.finding())

    def finding(self) -> tuple[str, str]:
        """The two halves of the `summary`: the answer, and the figures that show it."""
        errors = self.errors
        spread = f"the error runs from {percent(min(errors))} to {percent(max(errors))}"
        if percent(min(errors)) == percent(max(errors)):
            spread = f"each is off by up to {percent(max(errors))}"
        if self.measure is None:
            if max(errors) <= _CLEAR * min(errors):
                return "The files are about as far off as one another", spread
            return f"The closest is {self.names[errors.index(min(errors))]}", spread
        if len(set(self.fineness)) < len(errors):
            same = "number of segments" if self.measure == "segments" else "cells"
            doubt = "so they do not show whether refining helps"
            return f"Some of the files have the same {same}, {doubt}", spread
        first, best, last = (self._at(place) for place in (0, errors.index(min(errors)), -1))
        gains, loses = (error > _CLEAR * min(errors) for error in (errors[0], errors[-1]))
        if gains and loses:
            course = f"the error falls from {first} to {best}, and then rises to {last}"
            return "Refining helps only so far", course
        if loses:
            return "Refining makes it worse", f"the error rises from {first} to {last}"
        if gains:
            steady = all(b < a for a, b in itertools.pairwise(errors))
            how = "helps" if steady else "helps, though not at every step"
            return f"Refining {how}", f"the error falls from {first} to {last}"
        return "Refining does not help", f"the error goes from {first} to {last}"

    def advice(self, tolerance: float) -> str:
        """Which models are within `tolerance`, or how fine one must be as far as the files show."""
        goal = f"{100 * tolerance:g}%"
        good = [at for at, each in enumerate(self.comparisons) if each.worst_error <= tolerance]
        if not good:
            return f"None of these is within {goal}.{self._forecast(tolerance)}"
        if self.measure:
            return f"The coarsest of these that is within {goal} has {self._mesh(good[0])}."
        if len(good) == len(self.comparisons):
            return f"All are within {goal}."
        names = listed_in_words([self.names[place] for place in good])
        return f"Only {names} {'is' if len(good) == 1 else 'are'} within {goal}."

    @property
    def fineness(self) -> list[float]:
        """The segments of each, or else its cells in a metre."""
        if self.measure == "cells":
            return [float(f"{1 / (result.cell or 1):.4g}") for result in self.comparisons]
        return list(self.segments)

    def _forecast(self, tolerance: float) -> str:
        if self.measure is None or len(self.comparisons) < 2:
            return ""
        (coarser, finest), (before, error) = self.fineness[-2:], self.errors[-2:]
        if not (finest > coarser and before > _CLEAR * error and error > tolerance > 0):
            return ""
        order = math.log(before / error) / math.log(finest / coarser)
        growth = math.log(error / tolerance) / order
        if growth >= math.log(_MOST_FORECAST):
            return ""
        needed = finest * math.exp(growth)
        mesh = f"cells of {metres(1 / needed, 2)}"
        if self.measure == "segments":
            count = math.ceil(needed)
            count += (count - round(finest)) % 2  # So that a feed at the centre stays there.
            mesh = f"{count:,} segments"
        return f" If the error keeps falling at its last rate, try {mesh}."

    def _mesh(self, place: int) -> str:
        if self.measure == "cells":
            return f"cells of {metres(self.comparisons[place].cell or 0.0)}"
        return f"{self.segments[place]:,} segments"

    def _at(self, place: int) -> str:
        return f"{percent(self.errors[place])} with {self._mesh(place)}"


def refinement(comparisons: Sequence[Comparison]) -> Refinement:
    """The comparisons in order, or an InputError if they are not of one wire."""
    for result in comparisons:
        if result.in_time and not all(each.in_time for each in comparisons):
            raise InputError(f"'{result.name}' is a record against time, and not every file is")
        if result.reference != "finite":
            raise InputError(
                f"'{result.name}' is compared with the endless antenna, not a wire of known "
                f"length; {_ONE_WIRE}"
            )
    study, first = Refinement(tuple(comparisons)), comparisons[0]
    # A port's band follows from its run, so sweeps without segments need only overlap.
    needs_one_grid = study.measure == "segments" or not all(in_shared_band(comparisons))
    for other in comparisons[1:]:
        difference = frequency_difference(first, other) if needs_one_grid else ""
        if difference and study.measure != "segments":
            difference = f"frequency ({_band(first)} and {_band(other)})"
        if (
            difference := difference
            or wire_difference(first, other)
            or record_difference(first, other)
        ):
            raise InputError(
                f"'{first.name}' and '{other.name}' differ in {difference}; {_ONE_WIRE}"
            )
    if study.measure is None:
        return study
    ranked = sorted(zip(study.fineness, comparisons, strict=True), key=lambda pair: pair[0])
    return Refinement(tuple(result for _, result in ranked))


def _band(result: Comparison) -> str:
    ends = (result.sweep[0], result.sweep[-1]) if result.sweep else (result,)
    return " to ".join(hertz(each.frequency or 0.0) for each in ends)
