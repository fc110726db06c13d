"""The frequencies that a pulse on a wire needs, and the requests that are refused."""

import math
import reprlib

import numpy as np

from ...quantities.formatting import in_hertz, in_seconds
from ...quantities.number_format import at_least, at_most
from ..checks import Floats, InputError, positive_array, single
from ..constants import SPEED_OF_LIGHT
from ..pulses.bandwidth import suited_bandwidth
from ..pulses.laplace import Accuracy, Band, Line
from ..pulses.sampled import AnyPulse, start_of
from ..pulses.waveforms import Gaussian
from .limits import highest_frequency, lowest_frequency
from .plane_wave import PlaneWave
from .spec import WireSpec, ports_of

MAX_SOLUTIONS = 20_000

_STEP_WAVELENGTHS = 20
_STEP_KA = 0.1
"""By default a step is seen up to this many wavelengths on the wire or, if endless, this ka."""


def bandwidth_for(wire: WireSpec, pulse: AnyPulse, bandwidth: float | None) -> float | None:
    """In hertz: the one that is given, or else the default. A Gaussian's default is None."""
    if not isinstance(pulse, AnyPulse):
        raise TypeError(
            "pulse must be Step(), Gaussian(width), DoubleExponential(rise, decay) or"
            f" Sampled(t, values); got {reprlib.repr(pulse)}"
        )
    if bandwidth is not None:
        return single("bandwidth", positive_array("bandwidth", bandwidth, "Hz"))
    for_a_jump = _STEP_KA * SPEED_OF_LIGHT / (2 * math.pi * wire.radius)
    if math.isfinite(wire.length):
        for_a_jump = _STEP_WAVELENGTHS * SPEED_OF_LIGHT / (2 * wire.span[1])
    suited = suited_bandwidth(pulse, min(for_a_jump, highest_frequency(wire)[0]))
    return suited and at_most(suited)


def line_for(
    wire: WireSpec,
    pulse: AnyPulse,
    source: PlaneWave | None,
    *,
    z: Floats,
    radiates: bool,
    end: float,
    delay: float,
    bandwidth: float | None,
    accuracy: Accuracy,
) -> Line:
    """The rule for the currents at `z`, and perhaps the radiated field, up to the time `end`."""
    band = Band(pulse, bandwidth_for(wire, pulse, bandwidth), accuracy)
    _check_top(wire, band)
    earliest, advance = (metres / SPEED_OF_LIGHT for metres in _paths(wire, source, z, radiates))
    start = delay + start_of(pulse) + earliest
    period = band.period_for(end - start, advance)

    lowest, limit = lowest_frequency(wire)
    within_limits = math.hypot(accuracy.damping, math.pi) / (2 * math.pi * lowest)
    longest = min(within_limits, MAX_SOLUTIONS / band.top)
    if period <= longest * (1 + 1e-12):
        return Line(band, period)

    reason = f"needs frequencies below {in_hertz(at_least(lowest))}, the wire's lowest ({limit})"
    remedies = []
    if band.period_for(0.0, advance) <= longest:
        remedies.append(f"end at {in_seconds(at_most(start + band.duration_in(longest)))}")
    if period <= within_limits:
        reason = f"needs {band.top * period:,.0f} solutions, and the limit is {MAX_SOLUTIONS:,}"
        remedies.append(f"give a bandwidth of at most {in_hertz(at_most(MAX_SOLUTIONS / period))}")
    elif not remedies:
        remedies.append(_quicker(band, within_limits))
    raise InputError(f"the response up to {in_seconds(end)} {reason}: {', or '.join(remedies)}")


def _check_top(wire: WireSpec, band: Band) -> None:
    highest, limit = highest_frequency(wire)
    if band.top <= highest * (1 + 1e-12):
        return
    remedy = f"give a bandwidth of at most {in_hertz(at_most(highest))}"
    if isinstance(band.pulse, Gaussian) and not band.bandwidth:
        width = at_least(band.pulse.width * band.top / highest)
        remedy += f", or make the pulse at least {in_seconds(width)} wide"
    raise InputError(
        f"the pulse reaches {in_hertz(at_least(band.top))}, but the wire can be solved only up to"
        f" {in_hertz(at_most(highest))} ({limit}): {remedy}"
    )


def _quicker(band: Band, period: float) -> str:
    """What would make the pulse itself fit into the `period`."""
    if band.bandwidth and band.precursor > period / 2:
        least = at_least(2 * band.bandwidth * band.precursor / period)
        return f"give a bandwidth of at least {in_hertz(least)}, and an earlier end"
    if isinstance(band.pulse, Gaussian) and 8 * band.pulse.width > band.duration_in(period):
        return f"make the pulse at most {in_seconds(at_most(band.duration_in(period) / 8))} wide"
    return "ask for points that are nearer to the feed"


def _paths(
    wire: WireSpec, source: PlaneWave | None, z: Floats, radiates: bool
) -> tuple[float, float]:
    """In metres of light's path: the earliest that anything in the solution starts, and the most
    by which a part of it is early, or all of it is late.
    """
    reach = wire.span[1]
    if math.isinf(reach):
        reach = max(abs(centre) + width / 2 for centre, width in ports_of(wire))
    earliest = 0.0
    if source:
        lit = reach if math.isfinite(wire.length) else max(reach, np.abs(z).max(initial=0.0))
        earliest -= lit * abs(math.cos(source.theta)) + wire.radius
    if radiates:
        earliest -= wire.radius + (reach if source else abs(wire.feed) + wire.gap / 2)
        return earliest, max(2 * (reach + wire.radius), -earliest)
    if source:
        return earliest, max(2 * reach, -earliest)
    if math.isinf(wire.length) and not wire.loads and z.size:
        # With nothing to send rounding errors ahead of it, the wait for the front costs nothing.
        earliest = max(float(np.abs(z - wire.feed).min()) - wire.gap / 2, 0.0)
    return earliest, earliest
