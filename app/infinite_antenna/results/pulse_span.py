"""The places and the times at which a pulse on a wire is shown, unless others are asked for."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..model.excitation import Excitation
from ..numerics.checks import Floats
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.pulses.laplace import FULL, Accuracy, Band
from ..numerics.pulses.sampled import Sampled
from ..numerics.pulses.waveforms import DoubleExponential, Gaussian
from ..numerics.wire import Wire
from ..numerics.wire.limits import lowest_frequency
from ..numerics.wire.timing import bandwidth_for
from ..quantities.number_format import at_least, at_most

_CROSSINGS = 3
"""How many times the pulse may run the length of the wire, and of any image."""

_MOST_CYCLES = 1500
"""Of the highest frequency. Each takes two solutions."""

_MOST_TIMES = 2000


def longer_arm(wire: Wire) -> float:
    """From the feed to the farther end, in metres. It is negative if that is the lower end."""
    below, above = (end - wire.feed for end in wire.span)
    return above if above >= -below else below


def top_frequency(wire: Wire, excitation: Excitation, accuracy: Accuracy = FULL) -> float:
    bandwidth = bandwidth_for(wire, excitation.pulse, excitation.bandwidth)
    return Band(excitation.pulse, bandwidth, accuracy).top


def arrivals(wire: Wire, excitation: Excitation, z: ArrayLike) -> Floats:
    """How long after its start the front of the pulse, or of the wave, reaches each `z`."""
    if excitation.wave:
        return np.multiply(z, -math.cos(excitation.wave.theta) / SPEED_OF_LIGHT)
    return np.asarray(np.abs(np.subtract(z, wire.feed)) / SPEED_OF_LIGHT)


def time_span(wire: Wire, excitation: Excitation, z: ArrayLike) -> tuple[float, float]:
    """From the start until the pulse has passed each `z`, and if that is quick, has echoed too."""
    places = np.append(z, wire.span if math.isfinite(wire.length) else wire.feed)
    fronts = arrivals(wire, excitation, places)
    first, last = min(float(fronts.min()), 0.0), max(float(fronts.max()), 0.0)
    top, pulse = top_frequency(wire, excitation), excitation.pulse

    # The pulse has risen after `front`, and is over after `body`.
    front = body = 30 / top
    if isinstance(pulse, Gaussian):
        front, body = 4 * pulse.width, 8 * pulse.width
    elif isinstance(pulse, DoubleExponential):
        body = max(body, 3 * pulse.decay)
    elif isinstance(pulse, Sampled):
        body = max(body, excitation.delay + float(pulse.t[-1]) - excitation.start)

    if math.isfinite(wire.length):
        echoes = _CROSSINGS * 2 * wire.span[1] / SPEED_OF_LIGHT
    else:
        farthest = max((abs(load.z - wire.feed) for load in wire.loads), default=0.0)
        echoes = 1.25 * last + 2 * farthest / SPEED_OF_LIGHT
    wanted = max(front + echoes, last + body)
    quick = max(first + _MOST_CYCLES / top, last + 2 * front)
    duration = min(wanted, quick, first + 0.7 / lowest_frequency(wire)[0])
    duration = at_most(max(duration, front), 2)
    early = at_least(-first, 2) if -first > 1e-6 * duration else 0.0
    return excitation.start - early, excitation.start + duration


def even_times(
    wire: Wire, excitation: Excitation, start: float, end: float, fewest: int = 301
) -> Floats:
    """Times that are close enough to follow the current, if not too many would be."""
    needed = 3 * top_frequency(wire, excitation) * (end - start)
    return np.linspace(start, end, round(min(max(needed, fewest), _MOST_TIMES)))
