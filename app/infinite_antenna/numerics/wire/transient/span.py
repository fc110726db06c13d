"""How long a wire's response to a pulse lasts."""

import math

import numpy as np

from ....quantities.number_format import at_least, at_most
from ...pulses.filtering import FilteredPulse
from ...pulses.sampled import start_of
from ...pulses.time_scales import duration_of
from ...pulses.waveforms import Gaussian
from ..circuits import Circuit
from ..propagation import echo_index
from ..spec import WireSpec
from .probes import Probes

_TRANSITS = 3
"""How many times the pulse's front may run the length of the wire, and of any image."""

_RISE_CYCLES = 30
"""A filtered front and its ripples last this many cycles of the bandwidth."""

_MOST_CAPACITANCE = 3e-11
"""In farads for each metre of its length: more than any but the stoutest wire has in air."""


def default_span(probes: Probes, filtered: FilteredPulse) -> tuple[float, float]:
    """Return round times from before the first front until the pulse has passed, and has echoed."""
    wire, pulse = probes.wire, filtered.pulse
    is_finite = math.isfinite(wire.length)
    fronts = probes.latest_arrivals(np.append(probes.z, wire.span if is_finite else wire.feed))
    first, last = min(float(fronts.min()), 0.0), max(float(fronts.max()), 0.0)
    if is_finite:
        echoes = _TRANSITS * 2 * wire.span[1] / probes.echo_speed
    else:
        farthest = max((abs(load.z - wire.feed) for load in wire.loads), default=0.0)
        echoes = 1.25 * last + 2 * farthest / probes.echo_speed

    if isinstance(pulse, Gaussian):
        duration = at_most(max(4 * pulse.width + echoes, last + duration_of(pulse)), 2)
    else:
        duration = at_least(max(duration_of(pulse), _RISE_CYCLES / filtered.top) + echoes, 2)
    early = at_least(-first, 2) if -first > 1e-6 * duration else 0.0
    return start_of(pulse) - early, start_of(pulse) + duration


def slowest_ringing(wire: WireSpec) -> float:
    """Return a bound in seconds on the period at which the wire rings with its coils."""
    circuits = [load.impedance for load in wire.loads if isinstance(load.impedance, Circuit)]
    inductance = sum(circuit.inductance for circuit in circuits)
    capacitance = sum(circuit.capacitance for circuit in circuits if circuit.parallel)
    if math.isfinite(wire.length):
        capacitance += _MOST_CAPACITANCE * wire.length * echo_index(wire, wire.length) ** 2
    return 2 * math.pi * math.sqrt(inductance * capacitance)
