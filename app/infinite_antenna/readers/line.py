"""A solver's segments as one straight wire, or the reason why they are not."""

import itertools
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..numerics.checks import Floats, InputError
from ..quantities.formatting import format_quantity
from .solution import GroundError, Mesh, Method, SolverResult

ONE_WIRE = "the exact current is for one straight wire"


class Gap(NamedTuple):
    """The stretch of wire that stands for a source or a load. All is in metres."""

    z: float
    width: float
    probe: float
    """Where the solver takes its current."""


@dataclass(frozen=True, eq=False)
class Line:
    """Each segment's place along the wire, in metres and in the solver's order of numbering."""

    centre: Floats
    length: Floats
    sense: Floats
    """+1 where a segment points along the axis, and −1 where it points back."""
    heights: tuple[float, float]
    """Of the two ends above the plane z = 0 of the model, in the order of the axis."""
    rounding: float
    """How far the file's rounding may have moved a point."""
    origin: Floats
    """The point of the model from which `centre` is measured."""
    axis: Floats
    """The unit vector along which it is measured."""

    @property
    def span(self) -> tuple[float, float]:
        half = self.length / 2
        return float((self.centre - half).min()), float((self.centre + half).max())

    @property
    def extent(self) -> float:
        low, high = self.span
        return tidy(high - low)

    @property
    def touches_ground(self) -> bool:
        # NEC joins an end to the ground within a thousandth of its segment.
        return abs(min(self.heights)) <= 2 * self.rounding + 1e-3 * float(self.length.min())

    @property
    def stands(self) -> bool:
        """Whether it rises straight up from the plane z = 0."""
        rise = abs(self.heights[1] - self.heights[0])
        return self.touches_ground and rise >= self.extent * (1 - 1e-5) - 4 * self.rounding

    @property
    def rises(self) -> bool:
        """Whether it rises from the plane z = 0, if only at a slant."""
        return self.touches_ground and max(self.heights) > 0.1 * self.extent

    def stretched(self, extent: float) -> "Line":
        scale = extent / self.extent
        return replace(self, centre=scale * self.centre, length=scale * self.length)

    def placed(self, fed: int, ground: bool) -> "Line":
        """The line on `Wire`'s axis: up from a ground, or from the middle the way `fed` points."""
        rise = self.heights[1] - self.heights[0]
        sign = math.copysign(1, rise if ground else self.sense[fed])
        low, high = sorted(sign * end for end in self.span)
        origin = low if ground else (low + high) / 2
        centre = sign * self.centre - origin
        centre[np.abs(centre) < 1e-9 * (high - low)] = 0.0
        axis = sign * self.axis
        return replace(
            self,
            centre=centre,
            sense=sign * self.sense,
            origin=self.origin + origin * axis,
            axis=axis,
        )

    def on_segment(self, index: int) -> Gap:
        """A gap that fills a segment, as in NEC-2."""
        z = float(self.centre[index])
        return self._inside(z, float(self.length[index]), z)

    def at_junction(self, z: float) -> Gap:
        """A gap one segment wide about the junction at `z`. At an end, half of it remains."""
        beside = self.length[np.abs(self.centre - z) < 0.75 * self.length]
        low, high = self.span
        if len(beside) < 2:
            end = low if z - low < high - z else high
            width = float(self.length[np.abs(self.centre - end).argmin()]) / 2
            return self._inside(end, width, end)
        if abs(z) < 1e-6 * (high - low):
            z = 0.0
        room = 2 * min(z - low, high - z)
        return self._inside(z, min(float(beside.mean()), room), z)

    def end_of(self, index: int, far: bool) -> float:
        """The z of a segment's far end, or of its start."""
        reach = float(self.sense[index] * self.length[index]) / 2
        return float(self.centre[index]) + (reach if far else -reach)

    def mesh(self, method: Method, fed: int | None = None) -> Mesh:
        """`fed` is the segment that a source fills, if one does."""
        at_source = None
        if fed is not None:
            order = np.argsort(self.centre).tolist()
            place, own = order.index(fed), float(self.length[fed])
            near = self.length[order[max(place - 1, 0) : place + 2]]
            at_source = own, float(near[np.abs(np.log(near / own)).argmax()])
        shortest, longest = float(self.length.min()), float(self.length.max())
        return Mesh(method, len(self.length), shortest, longest, at_source)

    def _inside(self, z: float, width: float, probe: float) -> Gap:
        """The gap, moved where need be so that it lies wholly on the wire."""
        extent = self.extent
        width = min(tidy(width), extent)
        low = 0.0 if self.span[0] > -extent / 4 else -extent / 2
        z = min(max(tidy(z), low + width / 2), low + extent - width / 2)
        return Gap(z, width, min(max(tidy(probe), low), low + extent))


def tidy(length: float) -> float:
    """A length without the last digits, which arithmetic on the file's numbers has disturbed."""
    return float(f"{length:.12g}")


def straight_line(centres: Floats, lengths: Floats, directions: Floats, rounding: float) -> Line:
    """Lay segments along one axis, given their centres and the unit vectors of their currents."""
    if lengths.min() <= 0:
        raise InputError(f"segment {lengths.argmin() + 1} has no length")
    middle = centres.mean(axis=0)
    offsets = centres - middle
    axis = np.linalg.eigh(offsets.T @ offsets)[1][:, -1] if len(centres) > 1 else directions[0]
    axis = axis * math.copysign(1, axis @ directions[0])
    along = offsets @ axis
    aside = np.linalg.norm(offsets - np.outer(along, axis), axis=1)
    if aside.max() > 2 * rounding:
        raise InputError(
            f"the model is bent or branched, or has wires side by side: "
            f"segment {aside.argmax() + 1} lies "
            f"{format_quantity(aside.max(), 'length', 2)} off the line through it; {ONE_WIRE}"
        )
    cosines = directions @ axis
    if np.abs(cosines).min() < 0.99:
        segment = np.abs(cosines).argmin() + 1
        raise InputError(f"the model is bent: segment {segment} lies across the rest; {ONE_WIRE}")
    _check_joined(along, lengths, rounding)

    along = _evened(along, lengths, rounding)
    ends = (along - lengths / 2).min(), (along + lengths / 2).max()
    low, high = (float(middle[2] + axis[2] * end) for end in ends)
    # The segments' own directions have more digits than the line through their centres.
    chord = (np.sign(cosines) * lengths) @ directions
    axis = chord / np.linalg.norm(chord)
    return Line(along, lengths, np.sign(cosines), (low, high), rounding, middle, axis)


def line_between(starts: Floats, stops: Floats, rounding: float) -> Line:
    """The line of segments whose two ends are given."""
    steps = stops - starts
    lengths = np.linalg.norm(steps, axis=1)
    directions = steps / np.maximum(lengths, 1e-100)[:, None]
    return straight_line((starts + stops) / 2, lengths, directions, rounding)


def ground_refusal(line: Line, real: bool, solution: SolverResult) -> GroundError:
    """Why a straight wire's ground cannot be compared."""
    if real and min(line.heights) < 0 and not line.touches_ground:
        place = "in a real ground"
    elif real:
        place = "on a real ground" if line.touches_ground else "over a real ground"
    elif line.stands:
        place = "that touches a perfect ground but is not joined to it, as GE 1 would join it"
    elif line.touches_ground:
        place = "that leans from a perfect ground"
    else:
        place = f"raised {format_quantity(min(line.heights), 'length', 3)} above a perfect ground"
    message = (
        f"the model is a straight wire {place}; the exact answer is for a wire in free space, or "
        "one that stands upright on a perfect ground"
    )
    if real and line.stands:
        message += ", as this one would with GE 1 and GN 1"
    return GroundError(message, solution)


def _check_joined(along: Floats, lengths: Floats, rounding: float) -> None:
    order = np.argsort(along, kind="stable")
    gaps = np.diff(along[order]) - (lengths[order[1:]] + lengths[order[:-1]]) / 2
    if gaps.size and (np.abs(gaps).max() > 3 * rounding):
        place = np.abs(gaps).argmax()
        fault = "overlap" if gaps[place] < 0 else "have a gap between them"
        first, second = order[place : place + 2] + 1
        raise InputError(f"segments {first} and {second} {fault}; {ONE_WIRE}")


def _evened(along: Floats, lengths: Floats, rounding: float) -> Floats:
    """Undo the rounding of the centres: equal segments in a row lie at equal steps."""
    jumps = np.abs(np.abs(np.diff(along)) - lengths[1:]) > 3 * rounding
    cuts = np.flatnonzero(jumps | (np.diff(lengths) != 0)) + 1
    evened = along.copy()
    for start, stop in itertools.pairwise([0, *cuts.tolist(), len(along)]):
        if stop - start > 2:
            part = along[start:stop]
            index = np.arange(stop - start) - (stop - start - 1) / 2
            line = part.mean() + index * (index @ part) / (index @ index)
            if np.abs(line - part).max() < rounding:
                evened[start:stop] = line
    return evened
