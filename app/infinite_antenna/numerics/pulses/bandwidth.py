"""The bandwidth through which a pulse with a corner is seen, as by an oscilloscope."""

import numpy as np

from ..checks import Complexes
from .sampled import AnyPulse, Sampled
from .waveforms import DoubleExponential, Gaussian

WINDOW_DEPTH = 25.0
WINDOW_ORDER = 16

_PER_SLOPE = 8.0
"""Times a corner's slope over the peak. The current is then off by about 3e-4 at that corner."""

_BEND = 0.02
_PER_BEND = 0.32
"""Over the time in which a sampled pulse bends by that share of its peak."""


def window(frequency: Complexes, bandwidth: float) -> Complexes:
    """exp(−25·(f/B)¹⁶): within 1e-3 of 1 up to B/2, a half at 0.8·B, and nothing past B."""
    return np.asarray(np.exp(-WINDOW_DEPTH * (frequency / bandwidth) ** WINDOW_ORDER))


def suited_bandwidth(pulse: AnyPulse, for_a_jump: float) -> float | None:
    """In hertz, or None for a Gaussian, which needs none. A jump has no time scale of its own."""
    if isinstance(pulse, Gaussian):
        return None
    if isinstance(pulse, DoubleExponential):
        return _PER_SLOPE * float(pulse._slope(np.zeros(1))[0])
    if isinstance(pulse, Sampled) and (needed := _for_the_bends(pulse)):
        has_jump = abs(pulse.values[0]) > _BEND * np.abs(pulse.values).max()
        return max(needed, for_a_jump) if has_jump else needed
    return for_a_jump


def _for_the_bends(pulse: Sampled) -> float | None:
    """From the shortest time over which the second difference is a notable share of the peak."""
    t, values = pulse.t, pulse.values
    notable, steepest = _BEND * np.abs(values).max(), np.abs(np.diff(values) / np.diff(t)).max()
    if not steepest:
        return None
    time = notable / (2 * steepest)
    while time < 2 * (t[-1] - t[0]):
        bends = np.interp(t - time, t, values) - 2 * values + np.interp(t + time, t, values)
        if np.abs(bends).max() >= notable:
            return float(_PER_BEND / time)
        time *= 2**0.25
    return None
