"""The lobes of a wire's pattern: the angles that resolve them, the peak gain and the beamwidth."""

import functools
import math
from typing import NamedTuple

import numpy as np

from ..model.extent import reach
from ..model.surroundings import wavelength_in_medium
from ..numerics.checks import Floats
from ..numerics.wire import Wire
from ..numerics.wire.spec import has_far_field
from ..quantities.number_format import rounded

STEP_DEGREES = 0.5
_PER_LOBE = 8
_MOST_STEPS = 3600


class MainLobe(NamedTuple):
    """The highest gain in dBi, its angle from the axis, and its half-power width, in degrees."""

    gain: float
    degrees: float
    beamwidth: float
    meets_ground: bool
    """Whether the ground cuts the lobe off before it has fallen to half its power."""

    def describe_width(self) -> str:
        ends = (
            "the ground and its half-power point" if self.meets_ground else "its half-power points"
        )
        return f"The main lobe has a beamwidth of {rounded(self.beamwidth, 3)}°, between {ends}."


def has_resolved_lobes(wire: Wire, frequency: float) -> bool:
    """Tell whether `lobe_angles` has several angles in each lobe."""
    return _steps_wanted(wire, frequency) <= _MOST_STEPS


def lobe_angles(wire: Wire, frequency: float) -> Floats:
    """Choose angles from the axis, several to a lobe. An endless wire has no field on its axis."""
    steps = min(_steps_wanted(wire, frequency), _MOST_STEPS)
    degrees = np.arange(steps + 1) * (180 / steps)
    if math.isinf(wire.length):
        degrees = degrees[1:-1]
    if wire.ground:
        degrees = degrees[degrees < 90 + 90 / steps]
    return np.minimum(degrees * (math.pi / 180), math.pi / 2 if wire.ground else math.pi)


@functools.lru_cache(maxsize=2)
def gain_pattern(wire: Wire, frequency: float) -> Floats:
    """Compute the gain at each of `lobe_angles`, as a ratio to isotropic."""
    return wire.gain(frequency, lobe_angles(wire, frequency))


@functools.lru_cache(maxsize=2)
def main_lobe(wire: Wire, frequency: float) -> MainLobe | None:
    """Find the strongest lobe, if the wire has ends and a far field whose lobes can be resolved."""
    if (
        math.isinf(wire.length)
        or not has_far_field(wire)
        or not has_resolved_lobes(wire, frequency)
    ):
        return None
    theta, gain = lobe_angles(wire, frequency), gain_pattern(wire, frequency)
    n = int(np.argmax(gain > gain.max() * (1 - 1e-9)))  # Of two lobes that are alike, the upper.
    close = np.linspace(theta[max(n - 1, 0)], theta[min(n + 1, theta.size - 1)], 21)
    finer = wire.gain(frequency, close)

    def edge(angles: Floats, gains: Floats) -> float:
        """Find where the gain first falls to half, on the way out from the peak."""
        below = np.flatnonzero(gains < finer.max() / 2)
        if not below.size:
            return float(angles[-1])
        pair = [below[0], below[0] - 1]
        return float(np.interp(finer.max() / 2, gains[pair], angles[pair]))

    upper, lower = edge(theta[n::-1], gain[n::-1]), edge(theta[n:], gain[n:])
    return MainLobe(
        10 * math.log10(finer.max()),
        math.degrees(close[finer.argmax()]),
        math.degrees(lower - upper),
        wire.ground and lower == theta[-1],
    )


def _steps_wanted(wire: Wire, frequency: float) -> int:
    """Count the steps from 0° to 180°. The count is even, so that broadside is sampled."""
    lobes = math.pi * reach(wire) / wavelength_in_medium(wire, frequency)
    return max(round(180 / STEP_DEGREES), 2 * math.ceil(_PER_LOBE * lobes / 2))
