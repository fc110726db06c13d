"""How fast and how long a pulse is, whatever it drives."""

import numpy as np

from .sampled import AnyPulse, Sampled, start_of
from .waveforms import DoubleExponential, Gaussian, Step

_PER_SLOPE = 8.0
"""The bandwidth over a corner's slope, for a peak of 1. A current is then off by 3e-4 there."""

_NOTABLE = 0.02
"""The share of a record's peak from which a bend or a jump counts."""

_PER_BEND = 0.32
"""The bandwidth times the time in which a record bends notably."""

_FEWEST_IN_A_RECORD = 32
_DECAYS = 5


def corner_bandwidth(pulse: AnyPulse, highest: float) -> float:
    """Return the bandwidth in hertz that follows the pulse's sharpest corner, up to `highest`.

    It is 0 for a pulse with no corner, or with nothing but jumps.
    """
    if isinstance(pulse, DoubleExponential):
        return min(_PER_SLOPE * float(pulse._slope(np.zeros(1))[0]), highest)
    if not isinstance(pulse, Sampled):
        return 0.0
    t, notable = pulse.t, _NOTABLE * np.abs(pulse.values).max()
    is_edge = np.diff(t) < 1e-3 / highest
    rises = np.where(is_edge, 0.0, np.diff(pulse.values))
    if not rises.any():
        return 0.0
    values = np.append(0.0, np.cumsum(rises))
    steepest = np.abs(rises[~is_edge] / np.diff(t)[~is_edge]).max()
    time = max(notable / (2 * steepest), _PER_BEND / highest)
    while time < 2 * (t[-1] - t[0]):
        bends = np.interp(t - time, t, values) - 2 * values + np.interp(t + time, t, values)
        if np.abs(bends).max() >= notable:
            return float(_PER_BEND / time)
        time *= 2**0.25
    return 0.0


def has_jump(pulse: AnyPulse, highest: float) -> bool:
    """Return whether the pulse changes notably in far less than a cycle of `highest` hertz."""
    if not isinstance(pulse, Sampled):
        return isinstance(pulse, Step)
    rises = np.diff(pulse.values)[np.diff(pulse.t) < 1e-3 / highest]
    largest = np.abs(np.append(rises, pulse.values[0])).max()
    return bool(largest > _NOTABLE * np.abs(pulse.values).max())


def nyquist_frequency(pulse: AnyPulse) -> float | None:
    """Return half the sampling rate of an evenly sampled record, or None for any other pulse.

    The times may be rounded, and a few rows may be missing. A short list of corners is no record.
    """
    if not isinstance(pulse, Sampled) or len(pulse.t) < _FEWEST_IN_A_RECORD:
        return None
    steps = np.sort(np.diff(pulse.t))
    usual = steps[len(steps) // 2]
    even = steps[np.abs(steps - usual) < 0.3 * usual]
    if steps[0] < 0.4 * usual or len(even) < 0.95 * len(steps):
        return None
    return float(f"{0.5 / even.mean():.6g}")


def duration_of(pulse: AnyPulse) -> float:
    """Return the seconds from the pulse's start until it is over, or has fallen below 1%."""
    if isinstance(pulse, Gaussian):
        return 8 * pulse.width
    if isinstance(pulse, DoubleExponential):
        return _DECAYS * pulse.decay + 3 * pulse.rise
    return float(pulse.t[-1]) - start_of(pulse) if isinstance(pulse, Sampled) else 0.0
