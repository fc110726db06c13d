"""The places and times at which the view shows a pulse on a wire."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ....model.excitation import Excitation
from ....numerics.checks import Floats, InputError
from ....numerics.constants import SPEED_OF_LIGHT
from ....numerics.pulses.waveforms import Gaussian
from ....numerics.wire import Wire
from ....quantities.formatting import format_quantity
from ....results.pulse_span import even_times, longer_arm, time_span
from ....results.transient import Request
from ...content.drive import check_wave
from ...state.dependent_defaults import distances_on
from ...state.pulse_fields import ANGLE_STEP
from ...state.state import State
from ...state.waveform import excitation_of
from .real_parts import wire_of_real_parts

MAP_COLUMNS = 240
_FEWEST_FRAMES = 601


@dataclass(frozen=True)
class Scene:
    """Two scenes are equal if one set of solutions serves both. All is in SI units."""

    wire: Wire
    excitation: Excitation
    surface: str
    distances: tuple[float, ...]
    """From the feed, of the chosen points that are on the wire."""
    angles: tuple[float, ...]
    """The chosen angle, and each at which its slider stops, so that moving it solves nothing."""
    span: tuple[float, float]
    """The first and the last time."""
    off_the_wire: tuple[float, ...] = field(compare=False)
    theta: float | None = field(compare=False)
    """The chosen angle, or None if the wire has no far field there."""

    @property
    def points(self) -> Floats:
        return np.add(self.wire.feed, self.distances)

    @property
    def extent(self) -> tuple[float, float]:
        """The whole wire or, if it is endless, as much as holds the points and the loads."""
        wire = self.wire
        if math.isfinite(wire.length):
            return wire.span
        places = [*self.distances, *(load.z - wire.feed for load in wire.loads), 20 * wire.radius]
        reach = 1.2 * max(map(abs, places))
        return max(wire.feed - reach, wire.span[0]), wire.feed + reach

    @property
    def columns(self) -> Floats:
        """The z of the middle of each of the map's columns. None is in a delta gap."""
        low, high = self.extent
        step = (high - low) / MAP_COLUMNS
        z = low + (np.arange(MAP_COLUMNS) + 0.5) * step
        if not self.wire.gap:
            z[np.abs(z - self.wire.feed) < step / 4] = self.wire.feed + step / 4
        return z

    def for_plots(self) -> Request:
        """Its positions are the map's columns, and then the points."""
        t = even_times(self.wire, self.excitation, *self.span, fewest=_FEWEST_FRAMES)
        z = np.append(self.columns, self.points)
        return Request(self.wire, self.excitation, t, z, self.angles, self.surface)

    def at_points(self) -> Request:
        t = even_times(self.wire, self.excitation, *self.span)
        return Request(self.wire, self.excitation, t, self.points, surface=self.surface)

    def toward_angle(self) -> Request:
        if self.theta is None:
            raise InputError("this wire has no far field at that angle")
        return replace(self.at_points(), z=(), theta=[self.theta])

    def moment(self, typed: float | None) -> float:
        """The time shown: that typed, or else when the pulse is well on its way to an end."""
        first, last = self.span
        rounding = (last - first) / 100  # The page rounds the time at which its film stops.
        if typed is not None and first - rounding <= typed <= last + rounding:
            return min(max(typed, first), last)
        pulse, way = self.excitation.pulse, min(abs(longer_arm(self.wire)), self.extent[1])
        peak = 4 * pulse.width if isinstance(pulse, Gaussian) else 0.0
        suited = self.excitation.start + peak + 0.6 * way / SPEED_OF_LIGHT
        return min(max(suited, first + (last - first) / 50), (first + last) / 2)


def scene_of(state: State) -> Scene:
    check_wave(state)
    wire, excitation = wire_of_real_parts(state), excitation_of(state)
    low, high = wire.span
    chosen = state["distances"]
    off = tuple(distance for distance in chosen if not low <= wire.feed + distance <= high)
    distances = tuple(distance for distance in chosen if distance not in off)
    distances = distances or distances_on(wire, bool(state.wave))
    if 0 in distances and not (wire.gap or state.wave):
        raise InputError(
            "a pulse drives an infinite current into a delta gap: give the gap a width, or leave 0"
            " out of the distances"
        )

    stops = [math.radians(degrees) for degrees in range(0, 181, ANGLE_STEP)]
    theta = next((stop for stop in stops if math.isclose(stop, state["theta"])), state["theta"])
    angles = tuple(sorted(each for each in {*stops, theta} if _has_far_field(state, each)))

    first, last = time_span(wire, excitation, wire.feed + np.array(distances))
    if state["tmax"] is not None:
        last = state["tmax"]
    if last - first <= 1e-9 * abs(first):
        start = format_quantity(first, "time")
        raise InputError(f"the plots must end well after the pulse starts, which is at {start}")
    theta = theta if theta in angles else None
    return Scene(wire, excitation, state["surface"], distances, angles, (first, last), off, theta)


def _has_far_field(state: State, theta: float) -> bool:
    if state.wire.ground and theta > math.pi / 2:
        return False
    return math.isfinite(state.wire.length) or not (state.wave or theta in (0, math.pi))
